"""Times each language in a warm kernel beside the interpreter of a real language.

Both sides run the same algorithm, take turns, and must print the same. A time is a median. The
time that a peer needs for an empty program is taken off, since our kernel is running already.
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from kernel import OURS, Running, in_turns, running

PROGRAMS = Path(__file__).resolve().parent / "programs"
ROUNDS = 7


def ocaml(source: Path, scratch: Path) -> list[str]:
    (scratch / "program.ml").write_bytes(source.read_bytes())
    subprocess.run(["ocamlc", "-o", "program", "program.ml"], cwd=scratch, check=True)
    return ["ocamlrun", str(scratch / "program")]


@dataclass(frozen=True)
class Match:
    """`command` prepares a peer's program in a scratch folder, and says how to run it."""

    magic: str
    ours: str
    peer: str
    ending: str
    empty: str
    command: Callable[[Path, Path], list[str]]
    target: float
    query: str = ""


MATCHES = [
    Match("c", "c/*.c", "Lua", ".lua", "", lambda file, _: ["lua5.4", str(file)], 0.8),
    Match("puf --cbv -O", "puf/strict/*.puf", "OCaml", ".ml", "", ocaml, 1.5),
    Match(
        "puf -O",
        "puf/lazy/*.puf",
        "Hugs",
        ".hs",
        "main = putStr []",
        lambda file, _: ["runhugs", "-h8M", str(file)],
        0.1,
    ),
    Match(
        "proll -O --no-occurs-check",
        "proll/*.pl",
        "SWI-Prolog",
        ".pl",
        "main.",
        lambda file, _: ["swipl", "-q", "-g", "main", "-t", "halt", str(file)],
        1.0,
        query="?- main.",
    ),
]


def output_of(command: list[str]) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def play(match: Match, kernel: Running, scratch: Path) -> None:
    empty = scratch / f"empty{match.ending}"
    empty.write_text(match.empty)
    idle = partial(output_of, match.command(empty, scratch))
    start_up = statistics.median(seconds(idle) for _ in range(ROUNDS))
    ratios = []
    for program in sorted(PROGRAMS.glob(match.ours)):
        cell = f"%%{match.magic} --show none --steps 1e11\n{program.read_text()}{match.query}"
        ours = partial(kernel.run, cell)
        peer = partial(output_of, match.command(program.with_suffix(match.ending), scratch))
        if ours().split()[0] != peer().split()[0]:
            raise SystemExit(f"{program.name} and its peer print different things")
        mine, theirs = in_turns(partial(seconds, ours), partial(seconds, peer), ROUNDS)
        theirs -= start_up
        ratios.append(mine / theirs)
        print(f"  {program.stem:<12} {mine:6.3f} s  {theirs:6.3f} s  ratio {ratios[-1]:.3f}")
    mean = statistics.geometric_mean(ratios)
    print(f"%%{match.magic} against {match.peer}: {mean:.3f} (at most {match.target})", flush=True)


def measure(chosen: list[str]) -> None:
    with running(OURS) as kernel, tempfile.TemporaryDirectory() as scratch:
        for match in MATCHES:
            if not chosen or match.peer in chosen:
                play(match, kernel, Path(scratch))


if __name__ == "__main__":
    measure(sys.argv[1:])
