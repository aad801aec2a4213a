"""The steps of `generate_assignment` that must know what a Stackbook cell looks like."""

import re
from typing import Any

from nbformat import NotebookNode
from nbgrader import utils
from nbgrader.preprocessors import ClearHiddenTests, ClearSolutions

from stackbook.markers import ALL_HIDDEN, STUB

_COMMENT = r"(?:#|//|--|;|%(?!%\w)).*|(?s:/\*.*?\*/|\(\*.*?\*\))[ \t]*"

# A cell up to the end of its cell magic. Blank lines, comments and line magics may stand above.
MAGIC = re.compile(rf"(?:[ \t]*(?:{_COMMENT})?\n)*?[ \t]*%%\w.*")

# Of these, a release keeps the magics and Quarto's options. A comment may give the answer away.
_DIRECTIVE = re.compile(r"[ \t]*(?:%%\w|%(?:default|reset|help|defs|more)\b|#\|)")

Resources = dict[str, Any]


def is_stackbook(notebook: NotebookNode) -> bool:
    return bool(notebook.metadata.get("kernelspec", {}).get("language") == "stackbook")


def lacks_checks(source: str) -> bool:
    """Whether this is a cell that checks or compares, but has nothing to do that with."""
    magic = MAGIC.match(source)
    if not magic:
        return False
    words = magic[0].rpartition("\n")[2].lower().split()
    lines = source[magic.end() :].splitlines()
    if words[0] == "%%check":
        rules = [at for at, line in enumerate(lines) if re.fullmatch(r"\s*-{3,}\s*", line)]
        lines = lines[rules[0] + 1 :] if rules else lines
    elif (
        not any(word.startswith(("--compare", "--predict", "--grade")) for word in words)
        or "--file" in words
    ):
        return False
    return all(
        re.fullmatch(r"\s*(?:(?://|%(?!task [a-z-]+ -)).*|#+(?: (?!.*==>).*)?)?", line)
        for line in lines
    )


class ClearSolutionsBelowMagic(ClearSolutions):  # type: ignore[misc]
    """nbgrader replaces all of a solution cell without markers. This keeps the magic line."""

    def preprocess_cell(
        self, cell: NotebookNode, resources: Resources, cell_index: int
    ) -> tuple[NotebookNode, Resources]:
        magic = MAGIC.match(cell.source)
        cell, resources = super().preprocess_cell(cell, resources, cell_index)
        if magic and cell.source == STUB:
            cell.source = "\n".join([*filter(_DIRECTIVE.match, magic[0].split("\n")), STUB])
        return cell, resources


class ClearHiddenChecks(ClearHiddenTests):  # type: ignore[misc]
    """Tells a test cell whose checks are all hidden from one that its author has left empty."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        tests = [
            cell
            for cell in nb.cells
            if is_stackbook(nb)
            and cell.cell_type == "code"
            and utils.is_grade(cell)
            and not utils.is_solution(cell)
        ]
        for cell in tests:
            if lacks_checks(cell.source) or not cell.source.strip():
                raise RuntimeError(
                    f"The test cell '{cell.metadata.nbgrader.grade_id}' holds no check. "
                    "Write one below its magic, or remove the cell."
                )
        nb, resources = super().preprocess(nb, resources)
        for cell in tests:
            if lacks_checks(cell.source):
                cell.source = f"{cell.source.rstrip()}\n{ALL_HIDDEN}"
        return nb, resources
