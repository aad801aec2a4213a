"""Holds the installed kernel against gcc and its sanitizers, on the programs below some folders.

    python install/tools/against_gcc.py CACHE.json FOLDER...

A program counts if it is one file with a `main`, gcc builds it, and on one of the inputs below it
ends within two seconds, without a complaint of the sanitizers, and without printing what it has
never set. One that prints nothing is compared by its exit status.
One in C++ must have a class, and name nothing that `%%cpp` leaves out.
It runs natively, so use only programs that you trust.
gcc's answers are kept in the cache.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import run_kernel

INPUTS = ["3\n5\n2\n7\n4\n1\n6\n9\n8\n" * 4 + "0\n" * 3, "Hello big world.\n2\nab\n0\nq\n", ""]
INPUTS += ["3/4/2005\n5/6/2007\n0/0/0\n", "9:15 PM\n", "6/12+3/4\n"]
THREAD_ARGUMENTS = [[], ["20"], ["3", "10", "2"], ["4", "2"]]

SYSTEM_CALL = re.compile(
    r"\b(system|fork|exec[lv]p?|popen|socket|getpid|signal|getenv|unlink|open|write)\s*\("
)
NEEDS_SYSTEM = re.compile(
    SYSTEM_CALL.pattern + r"|\b(asm|__asm__|environ|envp)\b"
    r"|#\s*include\s*<(sys/(?!time|types|stat)|signal|dirent|termios|arpa|netdb|omp|ncurses|GL)"
)
PRINTS_SIZES = re.compile(
    r"%\d*p|offsetof|printf\s*\([^;]*(,\s*(\([\w ]+\)\s*)?(sizeof|&\w))"
    r"|for\s*\([^)]*[=<]\s*sizeof\s*\((int|long)\)"  # as many parts as a number has bytes
)
PRINTS_SIZES_IN_CPP = re.compile(r"<<\s*\(?\s*(sizeof|&|this\s*[<;)]|void\s*\*)")
COMMENT_OR_TEXT = re.compile(r"""//.*|/\*(?s:.*?)\*/|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])'""")
BEYOND_CLASSES = re.compile(
    r"\b(template|try|throw|typeid|w?string(_view)?|[io]?(f|string)stream|ios|ios_base)\b(?![.>])"
    r"|\b(vector|array|list|deque|queue|stack|pair|map|set|\w+_ptr|numeric_limits)\s*<[^<]"
    r"|\b(setw|setprecision|setfill)\b|<<\s*(std::)?(fixed|boolalpha|hex|oct|showpoint)\b"
    r"|\bcout\.(width|precision|fill|setf)|\bnamespace\s*\w*\s*\{"
    r"|[:,]\s*(virtual\s+(public|protected|private)|(public|protected|private)\s+virtual)\b"
)

# Output in the order of its writing, and the kernel's start of time.
PRELUDE = """
#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, 0, _IONBF, 0); }
__attribute__((weak)) long time(long *also) { return also ? *also = 1017619200 : 1017619200; }
"""
# A program is built twice, with other bytes in the cells that it has not set.
FILLS = {"zero": 0, "pattern": 190}
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def has_threads(text: str) -> bool:
    return bool(re.search(r"pthread\.h|_threads\.h|semaphore\.h", text))


def why_not_of_classes(text: str) -> str | None:
    code = COMMENT_OR_TEXT.sub(" ", text)
    if not re.search(r"\bclass\b", code):
        return "has no class"
    elif BEYOND_CLASSES.search(code):
        return "uses more of C++"
    return "prints sizes or addresses" if PRINTS_SIZES_IN_CPP.search(code) else None


def oracle(path: Path) -> dict[str, Any]:
    text = path.read_text(errors="replace")
    if not re.search(r"\bmain\s*\(", text):
        return {"out": "has no main"}
    headers = [path.parent / name for name in re.findall(r'#\s*include\s*"(.+?)"', text)]
    included = "".join(it.read_text(errors="replace") for it in headers if it.is_file())
    if NEEDS_SYSTEM.search(text) or SYSTEM_CALL.search(included):
        return {"out": "needs the operating system"}
    if path.suffix == ".cpp" and (reason := why_not_of_classes(text + included)):
        return {"out": reason}
    if PRINTS_SIZES.search(text):
        return {"out": "prints sizes or addresses"}
    if re.search(r"\bclock\s*\(", text):
        return {"out": "prints its running time"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "prelude.c").write_text(PRELUDE)
        for fill in FILLS:
            compiler = "g++" if path.suffix == ".cpp" else "gcc"
            build = [compiler, "-w", *SANITIZE, f"-ftrivial-auto-var-init={fill}", "-o", fill]
            sources = [str(path), "-xc", "prelude.c", "-lm"]
            if subprocess.run([*build, *sources], cwd=folder, capture_output=True).returncode != 0:
                return {"out": "gcc does not build it"}
        threads = has_threads(text)
        tries = [("", it) for it in THREAD_ARGUMENTS] if threads else [(it, []) for it in INPUTS]
        verdict = {"out": "does not end"}
        for given, arguments in tries:
            output = natively(Path(folder, "zero"), path, given, arguments, 20 if threads else 2)
            if output is None or (threads and "sage" in output):
                continue
            if "Sanitizer" in output or "runtime error:" in output:
                return {"out": "a sanitizer complains", "input": given}
            if threads or output == natively(Path(folder, "pattern"), path, given, arguments, 2):
                return {"input": given, "arguments": arguments, "output": output}
            verdict = {"out": "prints what it has never set", "input": given}
        return verdict


def natively(
    program: Path, source: Path, given: str, arguments: list[str], seconds: int
) -> str | None:
    """What a program prints beside copies of its data files, or None if it does not end."""
    command = ["bash", "-c", '(exec -a main "$0" "$@") 2>&1 | head -c 200000', str(program)]
    command[1:1] = ["-o", "pipefail"]
    options = f"detect_leaks=0:malloc_fill_byte={FILLS[program.name]}"
    try:
        with tempfile.TemporaryDirectory() as folder:
            copy_data(source, folder)
            done = subprocess.run(
                [*command, *arguments],
                cwd=folder,
                input=given.encode(),
                stdout=subprocess.PIPE,
                timeout=seconds,
                env={"PATH": os.environ["PATH"], "ASAN_OPTIONS": options, "TZ": "UTC"},
                preexec_fn=limit_time,
            )
    except subprocess.TimeoutExpired:
        return None
    has_status = not re.search(r"void\s+main", source.read_text(errors="replace"))
    text = done.stdout.decode(errors="replace") or f"status {done.returncode}" * has_status
    return text if len(done.stdout) < 200_000 else None


def copy_data(source: Path, folder: str) -> None:
    if "fopen" in source.read_text(errors="replace"):
        shutil.copytree(source.parent, folder, dirs_exist_ok=True)


def limit_time() -> None:
    """A program outlives the shell that the timeout kills."""
    import resource

    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def run(client: BlockingKernelClient, path: Path, case: dict[str, Any], more: str) -> list[str]:
    """What the kernel prints, and its error."""
    magic = "%%threadedc" if has_threads(path.read_text(errors="replace")) else "%%c"
    magic = "%%cpp" if path.suffix == ".cpp" else magic
    given = case["input"].replace("\n", "\\n")
    arguments = " ".join(case.get("arguments", []))
    options = f'--file "{path}" --input "{given}" --args "{arguments}" --show none {more}'
    found = ["", ""]

    def collect(message: dict[str, Any]) -> None:
        if message["msg_type"] == "stream":
            found[0] += message["content"]["text"]
        elif message["msg_type"] == "error":
            found[1] = message["content"]["evalue"]
        elif message["msg_type"] == "execute_result" and not found[0]:
            status = re.search(r"-?\d+$", message["content"]["data"]["text/plain"])
            found[0] = f"status {int(status[0]) % 256}" if status and case.get("output") else ""

    client.execute_interactive(f"%reset\n{magic} {options}", output_hook=collect)
    return found


def agrees(path: Path, expected: str, printed: str) -> bool:
    """Threads may print their lines in another order, and a race other numbers."""
    if has_threads(path.read_text(errors="replace")):
        lines = [sorted(re.sub(r"\d+", "0", it).splitlines()) for it in (expected, printed)]
        return lines[0] == lines[1]
    if "\ufffd" in path.read_text(errors="replace"):
        # Nothing tells which letters the bytes of such a source stand for.
        expected, printed = (re.sub(r"[^\0-\x7f]+", "?", it) for it in (expected, printed))
    # The kernel reports a failed assertion as an error, and not in the output.
    return re.sub(r"main: \S+ \w+: Assertion .* failed.\n$", "", expected) == printed


def main(cache: Path, folders: list[Path]) -> None:
    files = (path.resolve() for folder in folders for path in folder.rglob("*"))
    paths = sorted(path for path in files if path.suffix in (".c", ".cpp"))
    known = json.loads(cache.read_text()) if cache.exists() else {}
    missing = [path for path in paths if str(path) not in known]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        known |= dict(zip(map(str, missing), pool.map(oracle, missing), strict=True))
    cache.write_text(json.dumps(known))
    counts: Counter[str] = Counter()
    with (
        tempfile.TemporaryDirectory() as empty,
        run_kernel(kernel_name="stackbook", cwd=empty) as c,
    ):
        assert isinstance(c, BlockingKernelClient)
        for path in paths:
            case = known[str(path)]
            for left in Path(empty).iterdir():
                shutil.rmtree(left) if left.is_dir() else left.unlink()
            copy_data(path, empty)
            if "out" in case:
                counts[f"left out: {case['out']}"] += 1
                if "input" in case:
                    error = run(c, path, case, "--strict --steps 1e8")[1]
                    counts["… and so does --strict"] += bool(error)
                    print("" if error else f"UNSEEN {path}\n", end="")
                continue
            printed, error = run(c, path, case, "")
            same = agrees(path, case["output"], printed)
            alarm = run(c, path, case, "--strict")[1]
            kind = "with threads" if has_threads(path.read_text(errors="replace")) else "sequential"
            counts.update({kind: 1, f"{kind}, the same output": same})
            counts[f"{kind}, no further error with --strict"] += alarm in ("", error)
            if not same:
                at = len(os.path.commonprefix([case["output"], printed]))
                sides = [text[max(0, at - 15) : at + 25] for text in (case["output"], printed)]
                print(f"DIFFERS {path}: {error[:200]!r} {sides}")
            if alarm not in ("", error):
                print(f"ALARM {path}: {alarm.splitlines()[0][:200]}")
    for name, count in sorted(counts.items()):
        print(f"{count:5} {name}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
