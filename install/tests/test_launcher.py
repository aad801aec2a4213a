"""Finding Java, its options, locales and the class-data archive."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest
from jupyter_client.manager import KernelManager

from clients import ROOT, TIMEOUT, Client, python, started_kernel, wait_until
from stackbook import java

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the stand-ins for Java are scripts")

SUM = "%%puf --show none\n1 + 2"

needs_jar = pytest.mark.skipif(
    not os.path.isfile(os.environ.get("STACKBOOK_CLASSPATH", __file__)),
    reason="an archive needs a single jar",
)


def stackbook(*arguments, cwd=None, **variables):
    return python("-m", "stackbook", *arguments, check=False, cwd=cwd, env=os.environ | variables)


def real_java():
    return Path(stackbook("--version").stdout.partition(" on ")[2].strip())


def stand_in(home, script):
    file = home / "bin" / "java"
    file.parent.mkdir(parents=True)
    file.write_text(f"#!/bin/sh\n{script}\n")
    file.chmod(0o755)
    return str(home)


@pytest.fixture
def program(tmp_path):
    path = tmp_path / "a folder" / "six sevens.puf"
    path.parent.mkdir()
    path.write_text("main = 6 * 7;")
    return path


def answer(done):
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip().splitlines()[-1]


@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        (None, "there is none in JAVA_HOME or on the PATH"),
        ("echo 'openjdk version \"1.8.0_392\"' >&2", "is Java 8, which is too old"),
        ("echo 'openjdk version \"11.0.2\" 2019-01-15' >&2", "is Java 11, which is too old"),
        ("echo 'Unable to locate a Java Runtime.' >&2; exit 1", "does not run"),
    ],
)
def test_a_missing_or_old_java_is_explained_in_one_line(tmp_path, program, script, complaint):
    home = stand_in(tmp_path / "old jdk", script) if script else ""
    done = stackbook("run", program, JAVA_HOME=home, PATH=str(tmp_path))
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1
    assert complaint in done.stderr and "Java 17 or newer" in done.stderr


def test_java_home_comes_before_the_path(tmp_path, program):
    home = stand_in(tmp_path / "my jdk", "echo 'openjdk version \"26-ea\"'; echo chosen")
    assert answer(stackbook("run", program, JAVA_HOME=home)) == "chosen"


def test_an_old_java_home_yields_to_the_path(tmp_path, program):
    home = stand_in(tmp_path / "old", "echo 'java version \"1.8.0\"'")
    assert answer(stackbook("run", program, JAVA_HOME=home, PATH=str(real_java().parent))) == "42"


def test_the_users_java_options_win(program):
    options = "-Xmx100m -XX:+UseG1GC -XX:+PrintCommandLineFlags"
    done = stackbook("run", program, STACKBOOK_JAVA_OPTIONS=options)
    assert answer(done) == "42"
    assert f"MaxHeapSize={100 << 20}" in done.stdout and "UseSerialGC" not in done.stdout


def test_java_runs_as_a_child_where_a_process_cannot_be_replaced():
    script = "from stackbook import launcher; print(launcher.supervise(['sh', '-c', 'exit 7']))"
    assert python("-c", script).stdout == "7\n"


def test_a_students_python_files_do_not_disturb_the_launcher(tmp_path):
    for name in ("zlib", "shlex", "subprocess", "signal"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('a student wrote this')")
    with started_kernel(tmp_path, STACKBOOK_JAVA_OPTIONS="-Xmx64m") as kernel:
        assert kernel.run(SUM).result == "3"


def test_install_registers_this_python_with_a_logo(tmp_path):
    assert stackbook("install", "--user", JUPYTER_DATA_DIR=str(tmp_path)).returncode == 0
    folder = tmp_path / "kernels" / "stackbook"
    assert json.loads((folder / "kernel.json").read_text())["argv"][0] == sys.executable
    assert (folder / "logo-64x64.png").read_bytes().startswith(b"\x89PNG")


@pytest.fixture(params=["C", "tr_TR.UTF-8", "tr_TR.ISO-8859-9"])
def locale(request, tmp_path):
    """The variables that select a locale. The Turkish ones are compiled for the occasion."""
    if request.param == "C":
        return {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    if not shutil.which("localedef") or not Path("/usr/share/i18n/locales/tr_TR").exists():
        pytest.skip("needs glibc's sources of locales")
    language, _, encoding = request.param.partition(".")
    subprocess.run(
        ["localedef", "-i", language, "-f", encoding, tmp_path / request.param], check=True
    )
    return {
        "LC_ALL": request.param,
        "LOCPATH": str(tmp_path),
        "STACKBOOK_JAVA_OPTIONS": "-Duser.language=tr -Duser.country=TR",
    }


def test_any_locale_gives_the_same_results(tmp_path, locale):
    name = "ışık.puf".encode(locale["LC_ALL"].partition(".")[2] or "utf-8")
    (tmp_path / os.fsdecode(name)).write_text("größe = 6;", encoding="utf-8")
    with started_kernel(tmp_path, **locale) as kernel:
        assert kernel.run("%%PUF --file ışık.puf").reply["status"] == "ok"
        assert kernel.run("%%puf\nlet İ = 7 in İ · größe").result == "42"
        assert kernel.run("%%MAMA\nLOADC 1\nMKBASIC\nLOADC 2\nMKBASIC\nSLIDE 1\nHALT").result == "2"
        assert kernel.reply(kernel.wire.is_complete("%%puf"))["status"] == "incomplete"


def test_the_command_line_in_the_c_locale(tmp_path):
    (tmp_path / "größe.puf").write_text("main = größe;", encoding="utf-8")
    done = stackbook("run", "größe.puf", cwd=tmp_path, LC_ALL="C")
    assert "`größe` is not defined" in done.stderr


# Those that make an ahead-of-time cache, if the machine has any.
NEWER_JAVAS = sorted(Path("/usr/lib/jvm").glob("*-2[5-9]-*"))


def maps_archive(kernel, cache):
    assert kernel.run(SUM).result == "3"
    mapped = psutil.Process(kernel.manager.provisioner.pid).memory_maps()
    return any(region.path.startswith(str(cache)) for region in mapped)


@needs_jar
@pytest.mark.skipif(sys.platform != "linux", reason="reads the process's memory map")
@pytest.mark.parametrize("home", [None, *NEWER_JAVAS[:1]])
def test_the_first_kernel_has_an_archive_made_and_a_damaged_one_does_no_harm(
    tmp_path, program, monkeypatch, home
):
    if home:
        monkeypatch.setenv("JAVA_HOME", str(home))
    cache = tmp_path / "my cache"
    with started_kernel(STACKBOOK_CACHE=str(cache)) as first:
        assert not maps_archive(first, cache)
    [archive] = wait_until(lambda: [*cache.glob("*.jsa"), *cache.glob("*.aot")])
    assert archive.suffix == ".aot" or not home
    with started_kernel(STACKBOOK_CACHE=str(cache)) as second:
        assert maps_archive(second, cache)

    sound = archive.read_bytes()
    half = len(sound) // 2
    archive.chmod(0o644)
    for damaged in (b"", b"rubbish" * 1000, sound[:half], sound[:half] + bytes(len(sound) - half)):
        archive.write_bytes(damaged)
        done = stackbook("run", program, "--show=none", cwd=tmp_path, STACKBOOK_CACHE=str(cache))
        assert (done.stdout, done.stderr) == ("42\n", "")


def shim_to(home):
    return f'exec "{home}/bin/java" "$@"'


@needs_jar
@pytest.mark.skipif(not NEWER_JAVAS, reason="needs two Javas")
def test_the_archive_of_the_java_that_a_shim_led_to_is_left_alone(tmp_path, program):
    link = tmp_path / "current"
    link.symlink_to(NEWER_JAVAS[0])
    home = stand_in(tmp_path / "shim", shim_to(link))
    variables = {"JAVA_HOME": home, "STACKBOOK_CACHE": str(tmp_path / "cache")}
    assert stackbook("prepare", **variables).stdout.endswith(".aot\n")
    # With Java's own default, it would use whatever machine code the cache holds.
    loading = "-XX:+AOTAdapterCaching -Xlog:aot+codecache+init"
    done = stackbook("run", program, **variables, STACKBOOK_JAVA_OPTIONS=loading)
    assert "AOT Code Cache is empty" in done.stdout
    link.unlink()
    link.symlink_to(real_java().parents[1])
    assert answer(stackbook("run", program, **variables)) == "42"


@pytest.mark.parametrize("variable", java.OPTION_VARIABLES)
def test_a_collector_in_javas_own_variables_wins(program, variable):
    done = stackbook("run", program, "--show=none", **{variable: "-XX:+UseParallelGC"})
    assert done.stdout == "42\n"
    assert "fewer options" not in done.stderr


def test_a_start_that_fails_for_our_options_is_made_without_them(tmp_path, program):
    refusal = 'case "$*" in *ClipInlining*) echo "Unrecognized VM option" >&2; exit 1; esac'
    home = stand_in(tmp_path / "picky", f"{refusal}\n{shim_to(real_java().parents[1])}")
    with started_kernel(JAVA_HOME=home, STACKBOOK_CACHE=str(program / "none")) as kernel:
        assert kernel.run(SUM).result == "3"
    done = stackbook("run", program, "--show=none", _JAVA_OPTIONS="-Xms600m")
    assert done.stdout == "42\n" and "fewer options" in done.stderr


def test_a_mistake_in_the_users_options_is_reported(program):
    done = stackbook("run", program, STACKBOOK_JAVA_OPTIONS="-XX:+Mistaken")
    assert done.returncode == 1 and done.stderr.count("Unrecognized VM option 'Mistaken'") == 1


def test_a_command_line_is_tried_only_once(tmp_path, program):
    calls = tmp_path / "calls"
    home = stand_in(tmp_path / "jdk", f'echo "$*" >> "{calls}"')
    Path(home, "release").write_text('JAVA_VERSION="21"')
    for _ in range(3):
        stackbook("run", program, JAVA_HOME=home, STACKBOOK_CACHE=str(tmp_path / "cache"))
    tried = ["--dry-run" in call for call in calls.read_text().splitlines()]
    assert tried == [True, False, False, False]


def test_the_kernelspec_starts_literally_where_there_is_only_python3(tmp_path):
    Path(stand_in(tmp_path, f'exec "{sys.executable}" "$@"'), "bin/java").rename(
        tmp_path / "python3"
    )
    spec = json.loads((ROOT / "install/stackbook/kernelspec/kernel.json").read_text())
    variables = os.environ | {"PATH": f"{tmp_path}:{real_java().parent}"}
    done = subprocess.run(spec["argv"], env=variables, capture_output=True, text=True)
    assert "there is no connection file" in done.stderr


def test_the_transport_ipc():
    with tempfile.TemporaryDirectory() as folder:  # The path of a socket must be short.
        manager = KernelManager(kernel_name="stackbook", transport="ipc", ip=f"{folder}/kernel")
        manager.start_kernel()
        kernel = Client(manager, manager.client())
        try:
            kernel.wire.start_channels()
            kernel.wire.wait_for_ready(TIMEOUT)
            assert kernel.run(SUM).result == "3"
            asking = '%%c\nint main() { int n; scanf("%d", &n); return 2 * n; }'
            request = kernel.wire.execute(asking, allow_stdin=True)
            kernel.wire.get_stdin_msg(timeout=TIMEOUT)
            kernel.wire.input("21")
            assert kernel.outcome(request).result == "main returned 42"
            wait_until(kernel.wire.hb_channel.is_beating)
            assert kernel.wire.shutdown(reply=True, timeout=TIMEOUT)["content"]["status"] == "ok"
            assert manager.provisioner.process.wait(TIMEOUT) == 0
            assert not os.listdir(folder)
        finally:
            kernel.wire.stop_channels()
            manager.shutdown_kernel(now=True)


def test_an_unwritable_cache_does_no_harm(program):
    with started_kernel(STACKBOOK_CACHE=str(program / "below a file")) as kernel:
        assert kernel.run(SUM).result == "3"
