"""A test that the model solution fails would fail the whole class, so it stops the command."""

import copy
import itertools
import re
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

import nbformat
from nbformat import NotebookNode
from nbgrader import utils
from nbgrader.api import Gradebook
from nbgrader.preprocessors import IncludeHeaderFooter, NbGraderPreprocessor

from stackbook.grading import magics
from stackbook.grading.cells import Resources, grade_id, is_read_only, is_stackbook, is_test
from stackbook.grading.trial import try_out
from stackbook.markers import STUB

_SOLUTION = re.compile(r"BEGIN SOLUTION.*\n((?:.*\n)*?).*END SOLUTION")

# For each run of `autograde`, the faults of each notebook: the model runs once for the class.
_FAULTS: WeakKeyDictionary[Any, dict[Path, str]] = WeakKeyDictionary()


class TryModelBeforeRelease(NbGraderPreprocessor):  # type: ignore[misc]
    """Runs it as `validate` does, which passes over nothing that a student would see refused."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        path = Path(resources["metadata"]["path"], f"{resources['nbgrader']['notebook']}.ipynb")
        if faults := _faults(copy.deepcopy(nb), path, "validate", self):
            raise RuntimeError(f"{faults}\nMend the test or the model solution.")
        return nb, resources


class TryModelBeforeGrading(NbGraderPreprocessor):  # type: ignore[misc]
    """The assignment may be of an earlier release, or have been generated without `configure`."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        converter, names = self.parent.parent, resources["nbgrader"]
        course = converter.coursedir
        folder = course.format_path(course.source_directory, ".", names["assignment"])
        path = Path(folder, f"{names['notebook']}.ipynb")
        known = _FAULTS.setdefault(converter, {})
        if is_stackbook(nb) and path.exists() and path not in known:
            known[path] = _faults(self._as_released(path, resources), path, "autograde", self)
        if known.get(path):
            raise RuntimeError(
                f"{known[path]}\nSo this submission is not graded. Mend {path}, run "
                f"`nbgrader generate_assignment {names['assignment']} --force`, and grade again."
            )
        return nb, resources

    def _as_released(self, path: Path, resources: Resources) -> NotebookNode:
        """The locked cells that count are the gradebook's, whatever the source says by now."""
        names = resources["nbgrader"]
        model: NotebookNode = nbformat.read(path, as_version=4)
        IncludeHeaderFooter(parent=self).preprocess(model, resources)
        with Gradebook(names["db_url"]) as gradebook:
            released = gradebook.find_notebook(names["notebook"], names["assignment"])
            locked = {cell.name: cell.source for cell in released.source_cells if cell.locked}
        for cell in model.cells:
            cell.source = locked.get(grade_id(cell), cell.source)
        return model


def _faults(model: NotebookNode, path: Path, command: str, step: NbGraderPreprocessor) -> str:
    """The tests that fail, each with its report. Those behind a blank answer cannot be judged."""
    cells = [cell for cell in model.cells if cell.cell_type == "code"]
    solved = list(itertools.takewhile(lambda cell: not _is_blank(cell), cells))
    # `stackbook exam` has written its many variants itself.
    if not is_stackbook(model) or path.match("exam-*/exam.ipynb") or not any(map(is_test, solved)):
        return ""
    model.cells = solved
    try_out(model, path.parent, command, step)
    failed = [cell for cell in solved if is_test(cell) and _fails(cell, step)]
    broken = [cell for cell in solved if not is_test(cell) and grade_id(cell) and _errors(cell)]
    reports = [
        *(
            f"The test cell '{grade_id(it)}' fails the model solution:\n{_said(it)}"
            for it in failed
        ),
        *(f"The cell '{grade_id(it)}' has an error:\n{_said(it)}" for it in broken),
    ]
    if any(map(is_read_only, solved)):
        reports.append("Note that no answer can replace or add to what a read-only cell defines.")
    return "\n".join(reports) if failed else ""


def _is_blank(cell: NotebookNode) -> bool:
    parts = _SOLUTION.findall(cell.source) or [cell.source]
    is_written = any(map(magics.has_program, parts)) or "--file" in magics.words(cell.source)
    is_tested = utils.is_solution(cell) and not utils.is_grade(cell)
    return is_tested and (STUB in cell.source or not is_written)


def _fails(test: NotebookNode, step: NbGraderPreprocessor) -> bool:
    """With fewer `--points` than the cell is worth, the rest is the tutor's to give."""
    points, most = utils.determine_grade(test, step.log)
    offered = magics.points(test.source)
    return bool(points < (most if offered is None else min(offered, most)))


def _errors(cell: NotebookNode) -> list[str]:
    return [f"{it.ename}: {it.evalue}" for it in cell.outputs if it.output_type == "error"]


def _said(cell: NotebookNode) -> str:
    shown = [it.data["text/plain"] for it in cell.outputs if it.output_type == "display_data"]
    return re.sub("(?m)^", "    ", "\n".join(_errors(cell) or shown))
