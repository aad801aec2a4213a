"""`generate_assignment` refuses a test that would give wrong marks."""

import copy
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell
from nbgrader import utils
from nbgrader.preprocessors import NbGraderPreprocessor

from stackbook.grading import magics
from stackbook.grading.cells import Resources, grade_id, is_stackbook, is_test
from stackbook.grading.release import lacks_checks
from stackbook.grading.trial import try_out
from stackbook.markers import STUB


class VetTestTexts(NbGraderPreprocessor):  # type: ignore[misc]
    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        for test in filter(is_test, nb.cells if is_stackbook(nb) else []):
            _vet_text(test)
        return nb, resources


class TryWithoutAnswers(NbGraderPreprocessor):  # type: ignore[misc]
    """Sees the notebook with the stubs in place of the answers, and still with all its tests."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        if is_stackbook(nb) and any(map(_may_be_free, nb.cells)):
            self._try(nb, Path(resources["metadata"]["path"]))
        return nb, resources

    def _try(self, nb: NotebookNode, folder: Path) -> None:
        trial = _unanswered(nb)
        try_out(trial, folder, "autograde", self)
        for test in filter(is_test, trial.cells):
            points, most = utils.determine_grade(test, self.log)
            if points:
                raise _refusal(
                    test,
                    f"gives {points:g} of {most:g} points for no answer at all. Let each line need "
                    "the answer. If the library does the task, give the function another name, or "
                    "forbid it with `--without`.",
                )


def _unanswered(nb: NotebookNode) -> NotebookNode:
    """Twice for one kernel: with the stubs, and as if a student had only deleted their marks."""
    trial = copy.deepcopy(nb)
    code = [cell for cell in trial.cells if cell.cell_type == "code"]
    stubs = [cell for cell in code if _may_be_free(cell) or not is_test(cell)]
    bare = copy.deepcopy(stubs)
    for answer in filter(utils.is_solution, bare):
        answer.source = answer.source.replace(STUB, "")
    reset = new_code_cell("%reset", metadata={"nbgrader": {"locked": True}})
    trial.cells = [*stubs, reset, *bare]
    return trial


def _may_be_free(cell: NotebookNode) -> bool:
    """`--grade` refuses an empty reply, so an exam's many variants need no kernel."""
    return (
        is_test(cell)
        and float(cell.metadata.nbgrader.get("points", 0)) > 0
        and "--grade" not in magics.words(cell.source)
    )


def _vet_text(test: NotebookNode) -> None:
    points, most = magics.points(test.source), float(test.metadata.nbgrader.get("points", 0))
    if lacks_checks(test.source) or not test.source.strip():
        raise _refusal(test, "holds no check. Write one below its magic, or remove the cell.")
    if "--exercise" in magics.words(test.source):
        raise _refusal(test, "has `--exercise`, and so would pass without an answer. Remove it.")
    if points is not None and points > most:
        raise _refusal(
            test,
            f"has `--points {points:g}`, but is worth {most:g} in nbgrader. Make the two equal.",
        )


def _refusal(test: NotebookNode, reason: str) -> RuntimeError:
    return RuntimeError(f"The test cell '{grade_id(test)}' {reason}")
