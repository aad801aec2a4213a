"""Drives real nbgrader for the tests of courses."""

import csv

import nbformat

from clients import python


def nbgrader(course, *arguments, check=True):
    done = python("-m", "nbgrader", *arguments, cwd=course, check=check)
    return done.stdout + done.stderr


def read(course, step, assignment):
    return nbformat.read(course / step / assignment / f"{assignment}.ipynb", as_version=4)


def cells(notebook, kind):
    return [cell for cell in notebook.cells if cell.metadata.get("nbgrader", {}).get(kind)]


def submit(course, assignment, student, notebook):
    path = course / "submitted" / student / assignment / f"{assignment}.ipynb"
    path.parent.mkdir(parents=True)
    nbformat.write(notebook, path)
    return path


def exported(course):
    nbgrader(course, "export")
    with (course / "grades.csv").open(encoding="utf-8") as grades:
        return list(csv.DictReader(grades))


def scores(course):
    """The score in each row of the export, by assignment and student."""
    rows = exported(course)
    found = {(row["assignment"], row["student_id"]): float(row["score"]) for row in rows}
    assert len(found) == len(rows)
    return found
