"""The steps of `autograde` that are mended, so that no submission stops it or floods its log."""

import itertools
import logging
import re
from typing import Any

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell
from nbgrader.api import Gradebook
from nbgrader.preprocessors import DeduplicateIds, OverwriteCells, SaveAutoGrades

from stackbook.grading import magics
from stackbook.grading.cells import Resources, grade_id, is_stackbook

# What our judging cells say when all is right.
SUCCESS = (
    r"\d+ of \d+ checks passed|.+ matches|the (?:prediction|answer) is right"
    r"|this cell's checks are hidden"
)


class UnmarkCopies(DeduplicateIds):  # type: ignore[misc]
    """Of cells with one id the last counts, and the others become ordinary cells.

    nbgrader leaves them an empty `nbgrader` key, which it then takes for an old format.
    """

    def preprocess_cell(
        self, cell: NotebookNode, resources: Resources, cell_index: int
    ) -> tuple[NotebookNode, Resources]:
        name = grade_id(cell)
        if name in self.grade_ids:
            self.log.warning("Cell with id '%s' exists multiple times!", name)
            del cell.metadata["nbgrader"]
        elif name:
            self.grade_ids.add(name)
        elif not cell.metadata.get("nbgrader", True):
            del cell.metadata["nbgrader"]
        return cell, resources


class RestoreCells(OverwriteCells):  # type: ignore[misc]
    """Puts back what a student has deleted or moved: tests, read-only cells and magic lines."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        self.add_missing_cells = self.config.OverwriteCells.get(
            "add_missing_cells", is_stackbook(nb)
        )
        nb, resources = super().preprocess(nb, resources)
        if is_stackbook(nb):
            with Gradebook(self.db_url) as gradebook:
                source = gradebook.find_notebook(self.notebook_id, self.assignment_id)
                _unmark_strangers(nb)
                _restore_magics(nb, source)
                _put_tests_behind_their_answers(nb, source)
                _restore_read_only_cells(nb, source)
        return nb, resources

    def add_missing_grade_cells(
        self, nb: NotebookNode, resources: Resources
    ) -> tuple[NotebookNode, Resources]:
        """Each goes behind the nearest cell above it that is still there.

        nbgrader gives up on a submission unless the very cell above is an answer or a test.
        """
        source = self.gradebook.find_notebook(self.notebook_id, self.assignment_id)
        points = {cell.name: cell.max_score for cell in source.grade_cells}
        answers = {cell.name for cell in source.solution_cells}
        place = 0
        for original in source.source_cells:
            present = [grade_id(cell) for cell in nb.cells]
            if original.name in present:
                place = present.index(original.name) + 1
            elif original.name in points:
                self.log.warning("Missing grade cell %s is added back", original.name)
                cell = self.missing_cell_transform(
                    original, points[original.name], is_solution=original.name in answers
                )
                # An answer in a cell of the student's own stands before the next given cell.
                while place < len(nb.cells) and present[place] is None:
                    place += 1
                nb.cells.insert(place, from_dict(cell))
                place += 1
        return nb, resources


def _unmark_strangers(nb: NotebookNode) -> None:
    """nbgrader has taken the id from each cell that is not of this assignment."""
    for cell in nb.cells:
        if not grade_id(cell):
            cell.metadata.pop("nbgrader", None)


def _restore_magics(nb: NotebookNode, source: Any) -> None:
    stubs = {cell.name: cell.source for cell in source.source_cells if not cell.locked}
    for cell in nb.cells:
        if cell.cell_type == "code" and grade_id(cell) in stubs:
            cell.source = magics.restored(cell.source, stubs[grade_id(cell)])


def _put_tests_behind_their_answers(nb: NotebookNode, source: Any) -> None:
    """A test's answers are those that stood between it and the tests of the task before."""
    answers = {cell.name for cell in source.solution_cells}
    tests = {cell.name for cell in source.grade_cells} - answers
    names = [cell.name for cell in source.source_cells if cell.name in answers | tests]
    own: list[str] = []
    for are_tests, group in itertools.groupby(names, tests.__contains__):
        if not are_tests:
            own = list(group)
            continue
        for test in reversed(list(group)):
            present = [grade_id(cell) for cell in nb.cells]
            last = max((at for at, name in enumerate(present) if name in own), default=0)
            if test in present[:last]:
                nb.cells.insert(last, nb.cells.pop(present.index(test)))


def _restore_read_only_cells(nb: NotebookNode, source: Any) -> None:
    """Each must run before the assignment's cells that follow it, or it would give them nothing."""
    graded = {cell.name for cell in source.grade_cells}
    later = set()
    for original in reversed(source.source_cells):
        if original.locked and original.cell_type == "code" and original.name not in graded:
            present = [grade_id(cell) for cell in nb.cells]
            latest = next((at for at, name in enumerate(present) if name in later), len(present))
            if original.name not in present:
                nb.cells.insert(latest, _read_only_cell(original, nb))
            elif present.index(original.name) > latest:
                nb.cells.insert(latest, nb.cells.pop(present.index(original.name)))
        later.add(original.name)


def _read_only_cell(original: Any, nb: NotebookNode) -> NotebookNode:
    marks: dict[str, Any] = {"grade": False, "solution": False, "locked": True, "schema_version": 3}
    marks |= {"grade_id": original.name, "checksum": original.checksum}
    cell: NotebookNode = new_code_cell(original.source, metadata={"nbgrader": marks})
    if nb.nbformat_minor < 5:
        del cell["id"]
    return cell


class QuietAboutSentences(logging.Filter):
    """Drops nbgrader's warning that one of our sentences of success is no number of points."""

    WARNING = re.compile(rf"Cell output is (?:{SUCCESS}), which cannot be converted")

    def filter(self, record: logging.LogRecord) -> bool:
        return not self.WARNING.match(record.getMessage())

    def __eq__(self, other: object) -> bool:
        """A logger takes no filter twice."""
        return isinstance(other, QuietAboutSentences)


class SaveGradesQuietly(SaveAutoGrades):  # type: ignore[misc]
    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        self.log.addFilter(QuietAboutSentences())
        result: tuple[NotebookNode, Resources] = super().preprocess(nb, resources)
        return result
