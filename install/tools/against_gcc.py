"""Holds the installed kernel against gcc and its sanitizers, on the C programs below some folders.

    python install/tools/against_gcc.py CACHE.json FOLDER...

A program counts if it is one file with a `main`, gcc builds it, and on one of the inputs below it
ends within two seconds and without a complaint of the sanitizers. It runs natively, so use only
programs that you trust. gcc's answers are kept in the cache.
"""

import json
import os
import re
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
THREAD_ARGUMENTS = [[], ["20"], ["3", "10", "2"], ["4", "2"]]

NEEDS_SYSTEM = re.compile(
    r"\b(system|fork|exec[lv]p?|popen|socket|getpid|signal|asm|__asm__|getenv|unlink|open)\s*(\(|vol)"
    r"|#\s*include\s*<(sys/(?!time|types|stat)|signal|dirent|termios|arpa|netdb|omp|ncurses|GL)"
)
PRINTS_SIZES = re.compile(r"%\d*p|printf\s*\([^;]*(,\s*(\([\w ]+\)\s*)?(sizeof|&\w))")

# Output in the order of its writing, and the kernel's start of time.
PRELUDE = """
#include <stdio.h>
__attribute__((constructor)) static void unbuffer(void) { setvbuf(stdout, 0, _IONBF, 0); }
__attribute__((weak)) long time(long *also) { return also ? *also = 1017619200 : 1017619200; }
"""
SANITIZE = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def has_threads(text: str) -> bool:
    return bool(re.search(r"pthread\.h|_threads\.h|semaphore\.h", text))


def oracle(path: Path) -> dict[str, Any]:
    text = path.read_text(errors="replace")
    if not re.search(r"\bmain\s*\(", text):
        return {"out": "has no main"}
    if NEEDS_SYSTEM.search(text):
        return {"out": "needs the operating system"}
    if PRINTS_SIZES.search(text):
        return {"out": "prints sizes or addresses"}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "prelude.c").write_text(PRELUDE)
        build = ["gcc", "-w", *SANITIZE, str(path)]
        built = subprocess.run([*build, "prelude.c", "-lm"], cwd=folder, capture_output=True)
        if built.returncode != 0:
            return {"out": "gcc does not build it"}
        threads = has_threads(text)
        tries = [("", it) for it in THREAD_ARGUMENTS] if threads else [(it, []) for it in INPUTS]
        verdict = {"out": "does not end"}
        for given, arguments in tries:
            try:
                done = subprocess.run(
                    ["sh", "-c", './a.out "$@" 2>&1 | head -c 200000', "sh", *arguments],
                    cwd=folder,
                    input=given.encode(),
                    stdout=subprocess.PIPE,
                    timeout=20 if threads else 2,
                    env={**os.environ, "ASAN_OPTIONS": "detect_leaks=0", "TZ": "UTC"},
                    preexec_fn=limit_time,
                )
            except subprocess.TimeoutExpired:
                continue
            output = done.stdout.decode(errors="replace")
            if "Sanitizer" in output or "runtime error:" in output:
                return {"out": "a sanitizer complains", "input": given}
            if len(done.stdout) < 200_000 and not (threads and "sage" in output):
                return {"input": given, "arguments": arguments, "output": output}
        return verdict


def limit_time() -> None:
    """A program outlives the shell that the timeout kills."""
    import resource

    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def run(client: BlockingKernelClient, path: Path, case: dict[str, Any], more: str) -> list[str]:
    """What the kernel prints, and its error."""
    magic = "%%threadedc" if has_threads(path.read_text(errors="replace")) else "%%c"
    given = case["input"].replace("\n", "\\n")
    arguments = " ".join(case.get("arguments", []))
    options = f'--file "{path}" --input "{given}" --args "{arguments}" --show none {more}'
    found = ["", ""]

    def collect(message: dict[str, Any]) -> None:
        if message["msg_type"] == "stream":
            found[0] += message["content"]["text"]
        elif message["msg_type"] == "error":
            found[1] = message["content"]["evalue"]

    client.execute_interactive(f"%reset\n{magic} {options}", output_hook=collect)
    return found


def agrees(path: Path, expected: str, printed: str) -> bool:
    """Threads may print their lines in another order."""
    if has_threads(path.read_text(errors="replace")):
        return sorted(expected.splitlines()) == sorted(printed.splitlines())
    return expected == printed


def main(cache: Path, folders: list[Path]) -> None:
    paths = sorted(path.resolve() for folder in folders for path in folder.rglob("*.c"))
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
        for path in paths:
            case = known[str(path)]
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
            counts.update({"programs": 1, "print what gcc prints": same})
            counts["pass --strict"] += alarm in ("", error) and (same or not alarm)
            if not same:
                at = len(os.path.commonprefix([case["output"], printed]))
                sides = [text[max(0, at - 15) : at + 25] for text in (case["output"], printed)]
                print(f"DIFFERS {path}: {error[:200]!r} {sides}")
            elif alarm != error:
                print(f"ALARM {path}: {alarm.splitlines()[0][:200]}")
    for name, count in sorted(counts.items()):
        print(f"{count:5} {name}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]])
