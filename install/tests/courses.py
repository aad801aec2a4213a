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


def scores(course):
    """The exported score of each submission, by assignment and student."""
    nbgrader(course, "export")
    with (course / "grades.csv").open(encoding="utf-8") as grades:
        rows = list(csv.DictReader(grades))
    return {
        (row["assignment"], row["student_id"]): float(row["score"])
        for row in rows
        if (course / "submitted" / row["student_id"] / row["assignment"]).is_dir()
    }
