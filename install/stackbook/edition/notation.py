"""Rewrites the PuF of a lecture with `let rec`, `fun`, `match` and `::`, as the book has it."""

import re

from nbformat import NotebookNode

_MAGIC = re.compile(r"%%(?:check |extend )?(?!answer)(\w+)")
_PROGRAM = re.compile(r"%%(?:check )?puf\b")
_SPAN = re.compile(r"(?s)(```text\n|`)(.*?)(\n```|`)")
_PARAMETERS = re.compile(r"\bfn (\w+(?:, \w+)*) =>")
_DEFINITION = re.compile(r"(?m)^(?!let(?:rec)?\b)([a-z]\w*)((?: \w+)* =\s(?:.*\n +)*.*);$")
_STRUCTURE = re.compile(r"\b(?:letrec|let|in|case|of)\b|;(?!;)(?<!;;)")
_WORDS = {"letrec": "let rec", "case": "match", "of": "with"}

# What a `;` stands for, within each construct that has several parts.
_NEXT_PART = {"letrec": " and", "let": " in let", "case": " |"}


def rewrite(cells: list[NotebookNode]) -> None:
    """Prose is taken to be about the language of the nearest cell that names one."""
    named = {
        at: magic[1]
        for at, cell in enumerate(cells)
        if cell.cell_type == "code" and (magic := _MAGIC.match(cell.source))
    }
    for at, cell in enumerate(cells):
        if cell.cell_type == "code" and _PROGRAM.match(cell.source):
            cell.source = program(cell.source)
            if wrong := cell.metadata.get("stackbook", {}).get("wrong_answer"):
                cell.metadata.stackbook.wrong_answer = program(wrong)
        elif cell.cell_type == "markdown" and named:
            nearest = min(named, key=lambda other: abs(other - at))
            if named[nearest] in ("puf", "mama"):
                cell.source = _SPAN.sub(lambda it: it[1] + program(it[2]) + it[3], cell.source)


def program(text: str) -> str:
    """A program, some lines of a check, or a mere keyword."""
    text = _DEFINITION.sub(_definition, text)
    text = _PARAMETERS.sub(lambda it: f"fun {it[1].replace(',', '')} ->", text)
    text = re.sub(r"\bfn\b", "fun", re.sub(r"(?<!\S):(?!\S)", "::", text))
    open_: list[str] = []

    def structure(token: re.Match[str]) -> str:
        word = token[0]
        if word in _NEXT_PART:
            open_.append(word)
        elif word == "in" and open_:
            open_.pop()
        elif word == ";" and open_:
            return _NEXT_PART[open_.pop() if open_[-1] == "case" else open_[-1]]
        elif word == "of" and open_[-1:] != ["case"]:
            return word
        return _WORDS.get(word, word)

    return _STRUCTURE.sub(structure, text).replace("\0", "let")


def _definition(found: re.Match[str]) -> str:
    """This `let` has no `in`, so it is hidden from the search for one."""
    name, rest = found.groups()
    recursive = " rec" if re.search(rf"\b{name}\b", rest) else ""
    return f"\0{recursive} {name}{rest};;"
