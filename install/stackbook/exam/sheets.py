"""One student's variant of the exam, in each of its forms."""

import re
import textwrap
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from nbformat import NotebookNode, from_dict

from stackbook.exam.students import ANYONE, Student
from stackbook.exam.tasks import Task
from stackbook.markers import ALL_HIDDEN, STUB

KERNEL = {"display_name": "Stackbook", "language": "stackbook", "name": "stackbook"}
POINTS = 1

Cell = dict[str, Any]


@dataclass(frozen=True)
class Exam:
    title: str
    student: Student
    tasks: list[Task]

    def for_student(self) -> NotebookNode:
        """What nbgrader releases of `for_nbgrader`."""
        return self._notebook(lambda name, task: _graded(name, STUB, ALL_HIDDEN))

    def for_nbgrader(self) -> NotebookNode:
        hidden = "### BEGIN HIDDEN TESTS\n{}\n### END HIDDEN TESTS"
        return self._notebook(
            lambda name, task: _graded(name, task.solution, hidden.format(task.words))
        )

    def solved(self) -> NotebookNode:
        return self._notebook(
            lambda name, task: [
                _code(name, f"%%answer {task.words}\n{task.solution}"),
                _code(f"{name}-derivation", "%task " + task.words + " --solution"),
            ],
            ": solutions",
        )

    def on_paper(self, with_solutions: bool) -> NotebookNode:
        """All in one cell, since LaTeX's exporter starts pandoc for each."""
        parts = [self._heading(": solutions" if with_solutions else "")]
        for number, task in enumerate(self.tasks, 1):
            parts.append(_question(number, task))
            if with_solutions:
                parts.append("**Solution**\n\n" + textwrap.indent(task.solution, "    "))
        return _notebook([_markdown("exam", "\n\n".join(parts))])

    def _heading(self, suffix: str) -> str:
        name = "" if self.student == ANYONE else self.student.name or self.student.id
        return f"# {_literal(self.title)}{suffix}\n\n{_literal(name)}".strip()

    def _notebook(
        self, cells_of: Callable[[str, Task], list[Cell]], suffix: str = ""
    ) -> NotebookNode:
        # `nbgrader export` takes the name from here.
        names = {"first_name": self.student.first_name, "last_name": self.student.last_name}
        cells = [_markdown("title", self._heading(suffix)) | {"metadata": {"stackbook": names}}]
        for number, task in enumerate(self.tasks, 1):
            cells.append(_markdown(f"task{number}-question", _question(number, task)))
            cells += cells_of(f"task{number}", task)
        return _notebook(cells)


def _literal(text: str) -> str:
    return re.sub(r"([\\`*_{}\[\]<>#$&~^|@])", lambda sign: f"&#{ord(sign[1])};", text)


def _question(number: int, task: Task) -> str:
    return f"## Task {number}\n\n{task.question}"


def _graded(name: str, answer: str, test: str) -> list[Cell]:
    """The task is named in the locked cell alone, so a student cannot choose an easier one."""
    return [
        _code(name, f"%%answer --name {name}\n{answer}", solution=True),
        _code(
            f"{name}-test",
            f"%%answer --grade {name}\n{test}",
            grade=True,
            locked=True,
            points=POINTS,
        ),
    ]


def _markdown(name: str, source: str) -> Cell:
    return {"cell_type": "markdown", "id": name, "metadata": {}, "source": source}


def _code(name: str, source: str, **marks: int) -> Cell:
    usual = {"grade": False, "locked": False, "solution": False, "task": False}
    grading = {**usual, **marks, "grade_id": name, "schema_version": 3}
    return _markdown(name, source) | {
        "cell_type": "code",
        "metadata": {"nbgrader": grading} if marks else {},
        "execution_count": None,
        "outputs": [],
    }


def _notebook(cells: list[Cell]) -> NotebookNode:
    whole = {"cells": cells, "metadata": {"kernelspec": KERNEL}, "nbformat": 4, "nbformat_minor": 5}
    notebook: NotebookNode = from_dict(whole)
    return notebook
