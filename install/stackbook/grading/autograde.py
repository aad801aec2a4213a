"""The steps of `autograde` that are mended, so that no submission stops it or floods its log."""

import logging
import re

from nbformat import NotebookNode, from_dict
from nbgrader.preprocessors import DeduplicateIds, OverwriteCells, SaveAutoGrades

from stackbook.grading.release import Resources


def _grade_id(cell: NotebookNode) -> str | None:
    name: str | None = cell.metadata.get("nbgrader", {}).get("grade_id")
    return name


class UnmarkCopies(DeduplicateIds):  # type: ignore[misc]
    """Of cells with one id the last counts, and the others become ordinary cells.

    nbgrader leaves them an empty `nbgrader` key, which it then takes for an old format.
    """

    def preprocess_cell(
        self, cell: NotebookNode, resources: Resources, cell_index: int
    ) -> tuple[NotebookNode, Resources]:
        name = _grade_id(cell)
        if name in self.grade_ids:
            self.log.warning("Cell with id '%s' exists multiple times!", name)
            del cell.metadata["nbgrader"]
        elif name:
            self.grade_ids.add(name)
        elif not cell.metadata.get("nbgrader", True):
            del cell.metadata["nbgrader"]
        return cell, resources


class RestoreCells(OverwriteCells):  # type: ignore[misc]
    """Puts a missing test cell back behind the nearest cell above it that is still there.

    nbgrader gives up on a submission unless the very cell above is an answer or a test.
    """

    def add_missing_grade_cells(
        self, nb: NotebookNode, resources: Resources
    ) -> tuple[NotebookNode, Resources]:
        source = self.gradebook.find_notebook(self.notebook_id, self.assignment_id)
        points = {cell.name: cell.max_score for cell in source.grade_cells}
        answers = {cell.name for cell in source.solution_cells}
        place = 0
        for original in source.source_cells:
            present = [_grade_id(cell) for cell in nb.cells]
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


class QuietAboutSentences(logging.Filter):
    """Drops nbgrader's warning that one of our sentences of success is no number of points."""

    WARNING = re.compile(
        r"Cell output is (\d+ of \d+ checks passed|.+ matches|this cell's checks are hidden),"
        r" which cannot be converted"
    )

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
