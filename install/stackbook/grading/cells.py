"""nbgrader's kinds of cells, as the steps of grading ask for them."""

from typing import Any

from nbformat import NotebookNode
from nbgrader import utils

from stackbook.export.displays import is_stackbook as is_stackbook

Resources = dict[str, Any]


def grade_id(cell: NotebookNode) -> str | None:
    name: str | None = cell.metadata.get("nbgrader", {}).get("grade_id")
    return name


def is_test(cell: NotebookNode) -> bool:
    return bool(cell.cell_type == "code" and utils.is_grade(cell) and utils.is_locked(cell))


def is_read_only(cell: NotebookNode) -> bool:
    return bool(cell.cell_type == "code" and not utils.is_grade(cell) and utils.is_locked(cell))
