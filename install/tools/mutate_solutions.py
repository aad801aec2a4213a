"""Damages the model solutions of the lectures and the course, and prints what the checks let pass.

    mutate_solutions.py [--seed N] [NOTEBOOK ...]

A mutant that passes either behaves like its model, and belongs in equivalent_mutants.json, or
shows a gap in the check. That file covers the seed 0. Other seeds exchange other names.
"""

import argparse
import difflib
import json
import random
import re
import sys
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from exercises import Exercise, Judge, notebooks, started_judge

EQUIVALENT = Path(__file__).with_name("equivalent_mutants.json")

# Brackets and separators are no tokens: without them an answer is mostly just unreadable.
TOKEN = re.compile(r"[A-Za-z_]\w*'*|\d+|:-|->|=>|[-+=!<>]=|\+\+|--|&&|\|\||[-+*/%=!<>:|]")
KINDRED = [
    "+ - * / %",
    "< <= > >= == !=",
    "&& ||",
    "+= -= =",
    "++ --",
    "add sub mul div mod",
    "le leq gr geq eq neq",
    "neg not dup pop",
    "jump jumpz",
    "loada loadr loadc",
    "storea storer",
    "pushloc pushglob",
    "mkbasic getbasic eval",
    "code_B code_V code_C",
    "code_R code_L",
    "putvar putref",
    "uvar uref",
    "lock unlock",
    "signal broadcast",
    "while if",
]
LINE = r"[^\n]+"
STATEMENT = r"[^\s;{}][^\n;{}]*;"
GOAL = r"(?:[^\n,()]|\([^()]*\))+?"
# What is dropped, doubled and swapped. A goal takes the comma behind it along, or that before it.
PARTS = [LINE, STATEMENT, rf"(?:(?<=:- )|(?<=, )){GOAL},", rf"(?m), {GOAL}(?=,|\.$)"]
# A body in C, in an equation or lambda term, and in a clause, with the constants that replace it.
BODIES = [
    (r"(?s)(?<=\) \{).*?(?=\n\}|\}$|\}\n(?! ))", ["", " return 0; ", " return 1; "]),
    (r"(?m)(?<= = ).*?(?=;?$)", ["0", "1", "[]"]),
    (r"(?<=:- ).*(?=\.)", ["true", "fail"]),
]


def substitutes(token: str, names: list[str], chance: random.Random) -> list[str]:
    """What a token may become: nothing, a number close by, one of its kin, or another name."""
    found = [""]
    if token.isdigit():
        found += [str(int(token) + 1), str(int(token) - 1), "0"]
    for kin in map(str.split, KINDRED):
        if token in kin:
            found += kin
    if token in names:
        alike = [name for name in names if name != token and looks_alike(name, token)]
        found += [*chance.sample(alike, min(3, len(alike))), "0", "_"]
    return found


def looks_alike(one: str, other: str) -> bool:
    """Short names are mostly variables, and capitals mark labels and Proll's variables."""
    return one[0].isupper() == other[0].isupper() and (len(one) < 3) == (len(other) < 3)


def damaged(model: str, chance: random.Random) -> Iterator[str]:
    def replaced(match: re.Match[str], text: str) -> str:
        return model[: match.start()] + text + model[match.end() :]

    tokens = list(TOKEN.finditer(model))
    names = sorted({token[0] for token in tokens if token[0][0].isalpha()})
    for token in tokens:
        for text in substitutes(token[0], names, chance):
            yield replaced(token, text)
    for pattern in PARTS:
        parts = list(re.finditer(pattern, model))
        for part in parts:
            yield replaced(part, "")
            yield replaced(part, part[0] + ("\n" if pattern == LINE else " ") + part[0])
        for one, next_one in pairwise(parts):
            between = model[one.end() : next_one.start()]
            yield model[: one.start()] + next_one[0] + between + one[0] + model[next_one.end() :]
    for pattern, constants in BODIES:
        for body in re.finditer(pattern, model):
            yield from (replaced(body, constant) for constant in constants)


def mutants(exercise: Exercise, seed: int = 0) -> list[str]:
    """The damaged models, each once."""
    found = damaged(exercise.model, random.Random(f"{seed} {exercise.name}"))
    by_words = {tuple(mutant.split()): mutant for mutant in found}
    by_words.pop(tuple(exercise.model.split()), None)
    return list(by_words.values())


def change(model: str, mutant: str) -> str:
    """A mutant in one line, such as `-2 +2 dup`: the lines that went, and those that came."""
    old, new = ([" ".join(line.split()) for line in text.split("\n")] for text in (model, mutant))
    steps = []
    for tag, start, end, new_start, new_end in difflib.SequenceMatcher(a=old, b=new).get_opcodes():
        if tag != "equal":
            steps += [f"-{at + 1}" for at in range(start, end)]
            steps += [f"+{at + 1} {new[at]}" for at in range(new_start, new_end) if new[at]]
    return " ".join(steps)


def survivors(judge: Judge, exercise: Exercise, answers: list[str]) -> list[str]:
    """The changes of those mutants that pass and are not known to be equivalent."""
    reasons = json.loads(EQUIVALENT.read_text(encoding="utf-8")).get(exercise.name, {})
    known = {each for changes in reasons.values() for each in changes}
    passed = [change(exercise.model, it) for it in answers if not judge.error(exercise, it)]
    return [each for each in passed if each not in known]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("notebooks", nargs="*", type=Path, default=notebooks())
    options = parser.parse_args()
    tried = survived = 0
    with started_judge() as judge:
        for path in options.notebooks:
            for exercise in judge.walk(path):
                if error := judge.error(exercise, exercise.model):
                    sys.exit(f"{exercise.name}: the model itself fails with {error}")
                answers = mutants(exercise, options.seed)
                tried += len(answers)
                for survivor in survivors(judge, exercise, answers):
                    survived += 1
                    print(f"{exercise.name}: {survivor}", flush=True)
    print(f"{tried} mutants, {survived} new survivors")
    return 1 if survived else 0


if __name__ == "__main__":
    sys.exit(main())
