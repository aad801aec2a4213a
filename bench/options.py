"""Times one kind of run in our kernel beside another: watched, with threads, without end."""

import statistics
from functools import partial

from kernel import OURS, Running, in_turns, running
from languages import PROGRAMS, seconds

ROUNDS = 3
QUIET = "--show none --steps 1e11"
SOME_C = ("calls", "lists", "sieve", "sorting", "trees")
FIB = "%%c\nint fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }\nfib(36)"
ENDLESS = "%%lambda\n(\\x. x x) (\\x. x x)"


def ratio(kernel: Running, cell: str, base: str) -> float:
    first, second = (
        partial(seconds, partial(kernel.run, each, may_fail=each == ENDLESS))
        for each in (cell, base)
    )
    slow, fast = in_turns(first, second, ROUNDS)
    return slow / fast


def compare(kernel: Running, magic: str, base: str, target: float) -> None:
    ratios = {}
    for name in SOME_C:
        text = (PROGRAMS / "c" / f"{name}.c").read_text()
        ratios[name] = ratio(kernel, f"%%{magic} {QUIET}\n{text}", f"%%{base} {QUIET}\n{text}")
    each = ", ".join(f"{name} {value:.2f}" for name, value in ratios.items())
    mean = statistics.geometric_mean(ratios.values())
    print(f"%%{magic} against %%{base}: {mean:.2f} (at most {target}); {each}", flush=True)


def measure() -> None:
    with running(OURS) as kernel:
        compare(kernel, "threadedc", "c", 2)
        print(f"an endless term against fib(36): {ratio(kernel, ENDLESS, FIB):.2f} (at most 5)")
        compare(kernel, "c --strict", "c --no-jit", 3)


if __name__ == "__main__":
    measure()
