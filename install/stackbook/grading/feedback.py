"""Keeps the hidden checks out of the feedback, in the source and in the output."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader import utils
from nbgrader.preprocessors import ClearHiddenTests, NbGraderPreprocessor

from stackbook.grading.release import Resources, is_stackbook

# The kernel's report: a summary, and three lines on each check that failed.
SUMMARY = re.compile(r"(\d+) of (\d+) checks passed")
FAILURE = re.compile(r"^line (\d+)(: .*\n  expected .*\n  but got .*)", re.MULTILINE)


class HideHiddenChecks(NbGraderPreprocessor):  # type: ignore[misc]
    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        for cell in nb.cells:
            if is_stackbook(nb) and cell.cell_type == "code" and utils.is_grade(cell):
                self._hide(cell)
        return nb, resources

    def _hide(self, cell: NotebookNode) -> None:
        lines = cell.source.split("\n")
        visible = self._visible(lines)
        if len(visible) < len(lines):
            cell.source = "\n".join(lines[number - 1] for number in visible)
            cell.outputs = [_censored(output, visible) for output in cell.outputs]

    def _visible(self, lines: list[str]) -> list[int]:
        """The numbers of the lines that the release has."""
        markers = ClearHiddenTests(parent=self)
        visible, hidden = [], False
        for number, line in enumerate(lines, 1):
            hidden = hidden or markers.begin_test_delimeter in line
            if not hidden:
                visible.append(number)
            hidden = hidden and markers.end_test_delimeter not in line
        return visible


def _censored(output: NotebookNode, visible: list[int]) -> NotebookNode:
    if output.output_type == "execute_result":
        return output
    if output.output_type == "error":
        text = _report(output.evalue, visible)
        traceback = [f"{output.ename}: {text}"]
        shown: NotebookNode = new_output(
            "error", ename=output.ename, evalue=text, traceback=traceback
        )
    else:
        text = _report(output.get("data", {}).get("text/plain", ""), visible)
        shown = new_output("display_data", data={"text/plain": text})
    return shown


def _report(text: str, visible: list[int]) -> str:
    """What may be said of a report. Any other text could quote a hidden line."""
    summary = SUMMARY.match(text)
    if not summary:
        return "the details are not shown, since this cell has hidden checks"
    shown = [
        f"line {visible.index(int(failure[1])) + 1}{failure[2]}"
        for failure in FAILURE.finditer(text)
        if int(failure[1]) in visible
    ]
    hidden = int(summary[2]) - int(summary[1]) - len(shown)
    counted = [f"{hidden} hidden check{'' if hidden == 1 else 's'} failed"] if hidden else []
    return "\n".join([summary[0], *shown, *counted])
