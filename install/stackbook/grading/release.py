"""The steps of `generate_assignment` that must know what a Stackbook cell looks like."""

import re

from nbformat import NotebookNode
from nbgrader.preprocessors import ClearHiddenTests, ClearSolutions, NbGraderPreprocessor

from stackbook.grading import magics
from stackbook.grading.cells import Resources, is_read_only, is_stackbook, is_test
from stackbook.grading.magics import MAGIC
from stackbook.markers import ALL_HIDDEN, STUB

# Of the lines down to a cell magic, a release keeps the magics and Quarto's options. A comment
# may give the answer away.
_DIRECTIVE = re.compile(r"[ \t]*(?:%%\w|%(?:default|reset|help|defs|more)\b|#\|)")


def lacks_checks(source: str) -> bool:
    """Whether this is a cell that checks or compares, but has nothing to do that with."""
    magic = MAGIC.match(source)
    if not magic:
        return False
    words = magics.words(source)
    lines = source[magic.end() :].splitlines()
    if words[0] == "%%check":
        rules = [at for at, line in enumerate(lines) if re.fullmatch(r"\s*-{3,}\s*", line)]
        lines = lines[rules[0] + 1 :] if rules else lines
    elif not magics.judges(source) or "--file" in words:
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
    """Marks a test cell whose checks are all hidden, so that it passes in the release."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        nb, resources = super().preprocess(nb, resources)
        for cell in filter(is_test, nb.cells):
            if is_stackbook(nb) and lacks_checks(cell.source):
                cell.source = f"{cell.source.rstrip()}\n{ALL_HIDDEN}"
        return nb, resources


class GiveReadOnlyCells(NbGraderPreprocessor):  # type: ignore[misc]
    """So a student who replaces a given definition learns it at once, and not from the marks."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        language = None
        for cell in nb.cells if is_stackbook(nb) else []:
            language = magics.default_language(cell.source) or language
            if is_read_only(cell):
                cell.source = magics.as_given(cell.source, language)
        return nb, resources
