"""Times each language in a warm kernel beside the interpreter of a real language.

Both sides run the same algorithm, take turns, and must print the same. A time is a median. The
time that a peer needs for an empty program is taken off, since our kernel is running already.
The untouched programs are also timed as the first cell of a new kernel.
"""

import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from kernel import OURS, Running, in_turns, running

PROGRAMS = Path(__file__).resolve().parent / "programs"
ROUNDS = 3

# Nothing was profiled or tuned on these. Whoever does so replaces them with new ones.
UNTOUCHED = {
    *("distance", "harbour", "life", "orbits", "paths", "trees"),
    *("combinators", "interpreter", "knapsack", "layout", "regex"),
    *("church", "cycle", "memo", "orders", "queue", "railway", "symbolic"),
    *("draughts", "huffman", "integrals", "inventory", "polynomials", "sudoku"),
    *("timetable", "typing"),
}


def ocaml(source: Path) -> list[str]:
    subprocess.run(["ocamlc", "-o", "program", source.name], cwd=source.parent, check=True)
    return ["ocamlrun", str(source.parent / "program")]


def from_haskell(text: str) -> str:
    plain = text.replace("`mod`", "%").replace("`div`", "/")
    return re.sub(r"(?m)^--", "//", plain) + "answer"


@dataclass(frozen=True)
class Match:
    """`command` prepares a peer's program, and says how to run it.

    Our program lies beside the peer's, with the ending `ours`. If there is none, the peer's file
    only defines `answer`: `adapt` makes a cell of it, and `printing` a whole program.
    """

    magic: str
    ours: str
    peer: str
    programs: str
    command: Callable[[Path], list[str]]
    target: float
    empty: str = ""
    query: str = ""
    adapt: Callable[[str], str] = str
    printing: str = ""


PROLL = Match(
    "proll -O --no-occurs-check",
    ".pl",
    "SWI-Prolog",
    "proll/*.pl",
    lambda file: ["swipl", "-q", "-g", "main", "-t", "halt", str(file)],
    0.7,
    empty="main.",
    query="?- main.",
)
MATCHES = [
    Match("c", ".c", "Lua", "c/*.lua", lambda file: ["lua5.4", str(file)], 0.45),
    Match(
        "puf --cbv -O",
        ".puf",
        "OCaml",
        "puf/strict/*.ml",
        ocaml,
        1.0,
        adapt=lambda text: text + ";; answer",
        printing="let () = print_int answer",
    ),
    Match(
        "puf -O",
        ".puf",
        "Hugs",
        "puf/lazy/*.hs",
        lambda file: ["runhugs", "-h8M", str(file)],
        0.08,
        empty="main = putStr []",
        adapt=from_haskell,
        printing="main = print answer",
    ),
    PROLL,
    replace(PROLL, magic="proll", target=1.0),
]


@dataclass(frozen=True)
class Ratio:
    """Our time over the peer's. Only an untouched program has one as a first cell."""

    warm: float
    first: float | None


def output_of(command: list[str]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def peer_on(match: Match, text: str, scratch: Path) -> Callable[[], str]:
    file = scratch / f"program{Path(match.programs).suffix}"
    file.write_text(text)
    return partial(output_of, match.command(file))


def seconds_as_first_cell(cell: str) -> float:
    with running(OURS) as kernel:
        return seconds(partial(kernel.run, cell))


def ratio_of(match: Match, program: Path, kernel: Running, scratch: Path, start_up: float) -> Ratio:
    kernel.run("%reset")  # Else a predicate that one program declares dynamic stays so.
    twin, text = program.with_suffix(match.ours), program.read_text()
    body = twin.read_text() if twin.exists() else match.adapt(text)
    cell = f"%%{match.magic} --show none --steps 1e11\n{body}{match.query}"
    ours = partial(kernel.run, cell)
    peer = peer_on(match, text if twin.exists() else text + match.printing, scratch)
    if ours().split()[0] != peer().split()[0]:
        raise SystemExit(f"{program.name} and its peer print different things")
    mine, theirs = in_turns(partial(seconds, ours), partial(seconds, peer), ROUNDS)
    theirs -= start_up
    print(f"  {program.stem:<12} {mine:6.3f} s  {theirs:6.3f} s  ratio {mine / theirs:.3f}")
    first = seconds_as_first_cell(cell) / theirs if program.stem in UNTOUCHED else None
    return Ratio(mine / theirs, first)


def play(match: Match, kernel: Running, scratch: Path) -> None:
    idle = peer_on(match, match.empty, scratch)
    start_up = statistics.median(seconds(idle) for _ in range(ROUNDS))
    programs = sorted(PROGRAMS.glob(match.programs))
    ratios = [ratio_of(match, program, kernel, scratch, start_up) for program in programs]
    parts = {
        "tuned": [ratio.warm for ratio in ratios if ratio.first is None],
        "untouched": [ratio.warm for ratio in ratios if ratio.first is not None],
        "untouched, first cell": [ratio.first for ratio in ratios if ratio.first is not None],
    }
    for part, chosen in parts.items():
        mean = statistics.geometric_mean(chosen)
        print(
            f"%%{match.magic} against {match.peer}, {part}: {mean:.3f} (at most {match.target})",
            flush=True,
        )


def measure(chosen: list[str]) -> None:
    with running(OURS) as kernel, tempfile.TemporaryDirectory() as scratch:
        for match in MATCHES:
            if not chosen or match.peer in chosen:
                play(match, kernel, Path(scratch))


if __name__ == "__main__":
    measure(sys.argv[1:])
