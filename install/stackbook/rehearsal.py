"""Makes the class-data archive: a kernel runs some cells, and Java stores the classes it needed."""

import os
import subprocess
import tempfile
from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file

from stackbook import Refusal, archive, java, launcher, trial

TIMEOUT_SECONDS = 120

FIRST_WITH_CACHE = 25

# For each kind of archive, the options of the run that records and of the one that writes `new`.
STEPS = {
    archive.SHARED: (
        ["-XX:DumpLoadedClassList=classes"],
        ["-Xshare:dump", "-XX:SharedClassListFile=classes", "-XX:SharedArchiveFile=new"],
    ),
    archive.AHEAD_OF_TIME: (
        ["-XX:AOTMode=record", "-XX:AOTConfiguration=classes"],
        ["-XX:AOTMode=create", "-XX:AOTConfiguration=classes", "-XX:AOTCache=new"]
        + archive.NO_MACHINE_CODE,
    ),
}

CELLS = [
    "%help",
    "%%puf\nletrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 7",
    "%%puf --cbv -O\nlet a = [1, 2] in (a, a)",
    "%%puf\nletrec f = fn n => if n < 2 then n else f (n - 1) + f (n - 2) in f 25",
    "%%puf\nundefined + 1",
    "%%mama\nloadc 1\nmkbasic\nhalt",
    "%%proll\napp([], Y, Y).\napp([H|T], Y, [H|Z]) :- app(T, Y, Z).\n?- app(X, Y, [a, b]).",
    "%more",
    "%%proll -O\n?- member(X, [1, 2]), Y is X + 1, write(Y), nl.",
    '%%c\nint f(int n) { return n ? n * f(n - 1) : 1; }\nint main() { printf("%d", f(3)); }',
    "%%cpp\nstruct a { virtual int f() { return 1; } };\ncout << (new a)->f();",
    "%%cma\nloadc 1\nloadc 2\nadd",
    "%%lambda\n(\\x. x + 1) 2",
    "%%c --strict --show steps\nint main() { int a[2]; a[2] = 1; }",
    "%%proll --solutions all --show search\n?- app(X, Y, [a]).",
    "%%threadedc --explore --show threads\nint f(int n) { assert(n); }\njoin(create(f, 0))",
    "%%extend c once\ncode (once s) rho = code s rho",
    "%task c-statement --seed 1",
    "%%answer\nloadc 1",
    "%%check puf\n1 + 1 ==> 2",
]


def prepare() -> Path:
    """Makes the archive for the Java and the jar in use, and removes those that it replaces."""
    if hasattr(os, "nice"):
        os.nice(10)
    runtime = java.find()
    if not os.path.isfile(launcher.class_path()):
        raise Refusal("an archive needs a single jar, and STACKBOOK_CLASSPATH names none")
    stem = archive.stem(runtime, launcher.class_path())
    folder = Path(archive.folder())
    folder.mkdir(parents=True, exist_ok=True)
    has_cache = (java.version_of(runtime) or 0) >= FIRST_WITH_CACHE
    ending = archive.AHEAD_OF_TIME if has_cache else archive.SHARED
    record, dump = STEPS[ending]
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        _rehearse(launcher.java_command(runtime, record), scratch)
        result = subprocess.run(
            launcher.java_command(runtime, dump),
            cwd=scratch,
            env=java.environment(),
            capture_output=True,
        )
        if result.returncode != 0:
            said = (result.stdout + result.stderr).decode(errors="replace").strip()
            raise Refusal(f"{runtime} could not make a class-data archive: {said}")
        for outdated in [
            *folder.glob(stem.partition("-")[0] + "-*"),
            *folder.glob(f"*{trial.MARK}"),
        ]:
            outdated.chmod(0o644)  # Java writes archives read-only, and Windows keeps such files.
            outdated.unlink()
        made = Path(scratch, "new")
        _seal(made)
        made = made.replace(folder / archive.file_name(stem, made.stat(), ending))
    launcher.working_command(launcher.COMMAND_LINE)  # So that no kernel has to wait for the trial.
    return made


def _seal(made: Path) -> None:
    """Brings the file to the disk, and dates it back so that any later change shows."""
    made.chmod(0o644)
    with made.open("r+b") as file:
        os.fsync(file.fileno())
    earlier = made.stat().st_mtime - 60
    os.utime(made, (earlier, earlier))
    made.chmod(0o444)


def _rehearse(command: list[str], folder: str) -> None:
    connection, _ = write_connection_file(
        os.path.join(folder, "kernel.json"), key=os.urandom(16).hex().encode()
    )
    client = BlockingKernelClient()
    client.load_connection_file(connection)
    variables = {**java.environment(), "JPY_PARENT_PID": str(os.getpid())}
    with subprocess.Popen(
        [*command, launcher.KERNEL, connection],
        cwd=folder,
        env=variables,
        stdout=subprocess.DEVNULL,
    ) as kernel:
        try:
            client.start_channels(hb=False)
            client.kernel_info(reply=True, timeout=TIMEOUT_SECONDS)
            for cell in CELLS:
                client.execute(cell, allow_stdin=False, reply=True, timeout=TIMEOUT_SECONDS)
            client.complete("%%p", reply=True, timeout=TIMEOUT_SECONDS)
            client.shutdown()
            kernel.wait(TIMEOUT_SECONDS)
        except (TimeoutError, subprocess.TimeoutExpired):
            raise Refusal("the kernel did not answer, so no archive was made") from None
        finally:
            client.stop_channels()
            kernel.kill()
