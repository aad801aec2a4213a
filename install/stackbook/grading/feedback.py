"""Keeps the hidden checks out of the feedback, in the source and in the output."""

import itertools
import re

from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import ClearHiddenTests, NbGraderPreprocessor

from stackbook.grading import magics
from stackbook.grading.autograde import SUCCESS
from stackbook.grading.cells import Resources, is_stackbook

# The kernel's report: a summary, and for each check that failed a line with indented ones below.
SUMMARY = re.compile(r"(?:CheckFailed: )?((\d+) of (\d+) checks passed)")
FAILURE = re.compile(r"^line (\d+)(: .*)((?:\n  .*)*)", re.MULTILINE)
RULE = re.compile(r"\s*-{3,}\s*")
VERDICT = re.compile(rf"[\d.]+|{SUCCESS}")
WITHHELD = "the details are not shown, since they could tell of the hidden checks"


class HideHiddenChecks(NbGraderPreprocessor):  # type: ignore[misc]
    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        has_hidden_definitions = False
        for cell in nb.cells:
            if is_stackbook(nb) and cell.cell_type == "code":
                written = cell.source
                cell.outputs = [output for output in cell.outputs if not _is_for_tutor(output)]
                self._hide(cell, has_hidden_definitions)
                # A test that is a plain program leaves its definitions for later cells to show.
                has_hidden_definitions |= cell.source != written and not magics.judges(written)
        return nb, resources

    def _hide(self, cell: NotebookNode, sees_hidden: bool) -> None:
        lines = cell.source.split("\n")
        visible = self._visible(lines)
        if len(visible) < len(lines) or sees_hidden:
            cell.source = "\n".join(lines[number - 1] for number in visible)
            # What came of a visible line may quote a hidden definition, or be its value.
            rule = next((number for number, line in enumerate(lines, 1) if RULE.fullmatch(line)), 0)
            in_full = not sees_hidden and set(range(1, rule)) <= set(visible)
            shown = [_censored(output, visible, in_full) for output in cell.outputs]
            cell.outputs = [output for output, _ in itertools.groupby(shown)]

    def _visible(self, lines: list[str]) -> list[int]:
        """The numbers of the lines that the release has."""
        begin, end = (
            self.config.ClearHiddenTests.get(name, getattr(ClearHiddenTests, name).default())
            for name in ("begin_test_delimeter", "end_test_delimeter")
        )
        visible, hidden = [], False
        for number, line in enumerate(lines, 1):
            hidden = hidden or begin in line
            if not hidden:
                visible.append(number)
            hidden = hidden and end not in line
        return visible


def _is_for_tutor(output: NotebookNode) -> bool:
    """The answer beside the model. A course may have nbgrader clear the metadata that says so."""
    view = output.get("metadata", {}).get("stackbook", {}).get("view")
    text = output.get("data", {}).get("text/plain", "")
    return bool(view == "marking" or text.startswith("For the tutor"))


def _censored(output: NotebookNode, visible: list[int], in_full: bool) -> NotebookNode:
    shown: NotebookNode
    text = output.get("evalue") or output.get("data", {}).get("text/plain", "")
    if output.output_type != "execute_result" or not VERDICT.fullmatch(text):
        text = _report(text, visible, in_full)
    if output.output_type == "error":
        traceback = [f"{output.ename}: {text}"]
        shown = new_output("error", ename=output.ename, evalue=text, traceback=traceback)
    else:
        shown = new_output("display_data", data={"text/plain": text})
    return shown


def _report(text: str, visible: list[int], in_full: bool) -> str:
    """What may be said of a report. Any other text could quote a hidden line."""
    summary = SUMMARY.match(text)
    if not summary:
        return WITHHELD
    shown = [
        f"line {visible.index(int(failure[1])) + 1}{failure[2]}{failure[3] if in_full else ''}"
        for failure in FAILURE.finditer(text)
        if int(failure[1]) in visible
    ]
    hidden = int(summary[3]) - int(summary[2]) - len(shown)
    counted = [f"{hidden} hidden check{'' if hidden == 1 else 's'} failed"] if hidden else []
    return "\n".join([summary[1], *shown, *counted])
