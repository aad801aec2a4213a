"""Times long runs in a browser beside the JVM's interpreter, both in a warm kernel.

Run it as `PYTHONPATH=install/tools .venv/bin/python bench/browser.py`.
"""

import argparse
import statistics
import time
from collections.abc import Callable
from functools import partial

import psutil

import hosts
from kernel import in_turns
from languages import PROGRAMS

ROUNDS = 3
TARGET = 2

# A magic, a program, and what follows it in the cell.
RUNS = [
    ("c", "c/calls.c", ""),
    ("c", "c/sorting.c", ""),
    ("puf", "puf/lazy/queens.puf", ""),
    ("puf --cbv", "puf/strict/msort.puf", ""),
    ("proll", "proll/nrev.pl", "?- main."),
    ("proll", "proll/zebra.pl", "?- main."),
]


def cpu_seconds() -> float:
    """Of both hosts. One waits while the other runs."""
    return sum(sum(each.cpu_times()[:4]) for each in psutil.Process().children(recursive=True))


def seconds(clock: Callable[[], float], host: hosts.Host, cell: str) -> float:
    start = clock()
    reply = host.request(*hosts.execute(cell))[-1][1]
    if reply["status"] != "ok" and "--steps" not in reply["evalue"]:
        raise SystemExit(f"{cell!r} failed: {reply['evalue']}")
    return clock() - start


def measure() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--browser", help="such as firefox-esr; Chromium by default")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a machine that is busy")
    parser.add_argument("--steps", default="2e8", help="a longer run is cut off there")
    options = parser.parse_args()
    timed = partial(seconds, cpu_seconds if options.cpu else time.perf_counter)
    ratios = []
    with hosts.jvm(PROGRAMS) as jvm, hosts.browser(options.browser) as browser:
        browser.start(PROGRAMS)
        for magic, name, query in RUNS:
            text = (PROGRAMS / name).read_text()
            cell = f"%%{magic} --no-jit --show none --steps {options.steps}\n{text}{query}"
            ours, peer = in_turns(partial(timed, browser, cell), partial(timed, jvm, cell), ROUNDS)
            ratios.append(ours / peer)
            print(f"  {name:<22} {ours:6.2f} s  {peer:6.2f} s  ratio {ours / peer:.2f}", flush=True)
    mean = statistics.geometric_mean(ratios)
    print(f"A browser against --no-jit: {mean:.2f} (at most {TARGET})")


if __name__ == "__main__":
    measure()
