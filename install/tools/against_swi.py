"""Holds the installed kernel against SWI-Prolog, on programs and tests that others wrote.

    python install/tools/against_swi.py programs FOLDER...
    python install/tools/against_swi.py inria FOLDER

A program's queries are those that its comments give behind `?-`, and the bodies of its unit tests.
One counts if SWI-Prolog loads the file and gives up to five answers without an error, the same in
two runs. The programs run natively, so use only ones that you trust.
"""

import re
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import run_kernel

MOST_PER_FILE = 6
ASK = "Goal_ = (%s), forall(limit(5, Goal_), \\+ \\+ (numbervars(Goal_, 0, _), print(Goal_), nl))"
REFUSED_BY_NAME = re.compile(r"clpfd|clp/|clpr|library\((chr|pce)|thread_create|concurrent_")

JUDGE = """
:- op(20, xfx, <--).
run_tests(_).
exists(Name/Arity) :- functor(Goal, Name, Arity), call(Goal).
judge([Goal, Expected]) :-
    term_variables(Goal, Vars),
    catch(findall(Vars, Goal, Found), Ball, true),
    nl, ( agrees(Expected, Vars, Found, Ball) -> write(passed) ; print(Found-Ball) ), nl.
agrees(Expected, _, _, Ball) :-
    nonvar(Ball), !, ( Ball = error(Expected, _) ; Expected = unexpected_ball(Ball) ).
agrees(success, _, [_|_], _).
agrees(failure, _, [], _).
agrees([S|Ss], Vars, Found, _) :-
    maplist(solves(Vars), [S|Ss], Found).
solves(Vars, Subst, Found) :-
    \\+ \\+ ( maplist(bound, Subst), subsumes_term(Vars, Found) ).
bound(Var <-- Var).
"""


def swipl(program: Path, goal: str) -> str | None:
    """What the goal prints, or None if there is an error or no end."""
    goals = ["-g", f"consult('{program}')", "-g", goal]
    command = ["swipl", "-q", "--on-error=status", *goals, "-t", "halt"]
    with tempfile.TemporaryDirectory() as empty:
        try:
            done = subprocess.run(command, cwd=empty, input=b"", capture_output=True, timeout=2)
        except subprocess.TimeoutExpired:
            return None
    return None if done.returncode else without_numbers(done.stdout.decode(errors="replace"))


def without_numbers(text: str) -> str:
    return re.sub(r"\b_G?\d+", "_", text)


def ours(client: BlockingKernelClient, options: str, cell: str) -> str:
    """What the kernel prints, and behind that its error."""
    parts = []
    client.execute_interactive(
        f"%reset\n%%proll --show none --input '' {options}\n{cell}",
        output_hook=lambda it: parts.append(it["content"].get("text", it["content"].get("evalue"))),
    )
    return without_numbers("".join(filter(None, parts)))


def queries(path: Path) -> list[str]:
    text = path.read_text(errors="replace")
    found = re.findall(r"^[ \t]*[%*]*[ \t|]*\?-\s*(.+?)\.[ \t]*(?:%.*)?$", text, re.MULTILINE)
    if path.parent.name == ".meta":
        for tests in path.parents[1].glob("*.plt"):
            found += re.findall(r"test\(.*:-\s*((?s:.*?))\.\s*\n", tests.read_text())
    found = list(dict.fromkeys(found))
    return found[:: max(1, len(found) // MOST_PER_FILE)][:MOST_PER_FILE]


def programs(client: BlockingKernelClient, folders: list[Path]) -> Iterator[str]:
    for path in sorted(path.resolve() for folder in folders for path in folder.rglob("*.pl")):
        for query in queries(path):
            expected = swipl(path, ASK % query)
            if expected is None or expected != swipl(path, ASK % query):
                yield "left out: no answer, or not the same twice"
            elif REFUSED_BY_NAME.search(path.read_text(errors="replace")):
                yield "left out: constraints, threads or graphics"
            else:
                found = ours(client, "--swi", f":- consult('{path}').\n?- {ASK % query}.")
                if found != expected:
                    print(f"DIFFERS {path}: {query[:100]!r}\n {expected[:200]!r}\n {found[:300]!r}")
                yield "the same" if found == expected else "different"


def inria(client: BlockingKernelClient, folder: Path) -> Iterator[str]:
    names = re.findall(r"^file\('?(.+?)'?\)", (folder / "inriasuite.pl").read_text(), re.MULTILINE)
    for name in [*names, "functor-bis"]:
        text = re.sub(r"/\*(?s:.*?)\*/|%.*", "", (folder / name).read_text())
        for case in re.findall(r"^\s*(\[(?s:.*?)\])\s*\.\s*$", text, re.MULTILINE):
            if re.match(r"\[(halt|exists\(current_(in|out)put)", case):
                continue
            found = ours(client, "", f"{JUDGE}?- judge({case}).")
            with tempfile.NamedTemporaryFile("w", suffix=".pl") as file:
                print(f"{JUDGE}main :- judge({case}).", file=file, flush=True)
                peer = swipl(Path(file.name), "main") or ""
            yield "cases"
            yield from ["passed by SWI-Prolog"] * peer.endswith("\npassed\n")
            if found.endswith("\npassed\n"):
                yield "passed"
            else:
                print(f"FAILS {' '.join(case.split())}: {found.strip()[:100]!r}")


def main(mode: str, folders: list[Path]) -> None:
    with run_kernel(kernel_name="stackbook") as client:
        assert isinstance(client, BlockingKernelClient)
        verdicts = inria(client, folders[0]) if mode == "inria" else programs(client, folders)
        for name, count in sorted(Counter(verdicts).items()):
            print(f"{count:5} {name}")


if __name__ == "__main__":
    main(sys.argv[1], [Path(name) for name in sys.argv[2:]])
