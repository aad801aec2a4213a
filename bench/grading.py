"""Times `nbgrader autograde` on a class's PuF assignment, beside trivial Python notebooks.

The Python assignment has the same cells with the same points, so nbgrader's own work is the same.
"""

import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import nbformat

from languages import seconds
from stackbook.commands import new_course

STUDENTS = 100
PYTHON = {"display_name": "Python 3", "language": "python", "name": "python3"}


def nbgrader(course: Path, *arguments: str) -> None:
    command = [sys.executable, "-m", "nbgrader", *arguments]
    subprocess.run(command, cwd=course, check=True, capture_output=True)


def add_python_twin(course: Path) -> None:
    notebook = nbformat.read(course / "source/puf/puf.ipynb", as_version=4)
    notebook.metadata.kernelspec = PYTHON
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.source = "assert 1 + 1 == 2"
    (course / "source/python").mkdir()
    nbformat.write(notebook, course / "source/python/python.ipynb")


def graded(course: Path, assignment: str, students: int) -> float:
    """Each student hands in the model solution, so that every check runs to its end."""
    nbgrader(course, "generate_assignment", assignment)
    for student in range(students):
        handed_in = course / "submitted" / f"s{student}" / assignment
        shutil.copytree(course / "source" / assignment, handed_in)
    return seconds(partial(nbgrader, course, "autograde", assignment))


def measure(students: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        course = Path(scratch, "course")
        new_course(course)
        add_python_twin(course)
        ours, theirs = (graded(course, name, students) for name in ("puf", "python"))
    print(
        f"autograde of {students}: {ours:.0f} s, Python {theirs:.0f} s, ratio {ours / theirs:.2f}"
    )


if __name__ == "__main__":
    measure(int(sys.argv[1]) if sys.argv[1:] else STUDENTS)
