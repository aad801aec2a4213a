"""What users have stored with a release still works. Each `format-N/` was written by one."""

import contextlib
import copy
import shutil
import sqlite3
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient

from clients import Client
from courses import cells, nbgrader, read, scores, submit

FORMATS = sorted(Path(__file__).parent.glob("format-*"))


@pytest.fixture(params=FORMATS, ids=lambda folder: folder.name)
def stored(request):
    return request.param


def outcomes(notebook):
    return [
        output.get("text") or output.get("ename") or output.data["text/plain"]
        for cell in notebook.cells
        for output in cell.outputs
        if output.output_type != "display_data"
    ]


def test_a_notebook_gives_what_it_has_stored(stored):
    notebook = nbformat.read(stored / "notebook.ipynb", as_version=4)
    again = NotebookClient(copy.deepcopy(notebook), allow_errors=True).execute(cwd=stored)
    assert outcomes(again) == outcomes(notebook)


def test_an_assignment_that_is_out_can_still_be_graded(stored, tmp_path):
    course = Path(shutil.copytree(stored / "course", tmp_path / "course"))
    with contextlib.closing(sqlite3.connect(course / "gradebook.db")) as gradebook:
        gradebook.executescript((course / "gradebook.sql").read_text(encoding="utf-8"))
    notebook = read(course, "release", "puf")
    solutions = cells(read(course, "source", "puf"), "solution")
    for answer, solution in zip(cells(notebook, "solution"), solutions, strict=True):
        answer.source = solution.source
    submit(course, "puf", "right", notebook)
    nbgrader(course, "autograde", "puf")
    assert scores(course) == {("puf", "right"): 5}


def test_an_exam_that_is_out_can_still_be_graded(tmp_path):
    exam = Path(shutil.copytree(Path(__file__).with_name("format-2") / "exam", tmp_path / "exam"))
    notebook = nbformat.read(exam / "sheets/s1/exam.ipynb", as_version=4)
    for answer, reply in zip(cells(notebook, "solution"), ["[2, 6, 4, 1]", "halt"], strict=True):
        answer.source = answer.source.replace("<<< YOUR CODE HERE >>>", reply)
    (exam / "submitted/s1/exam-s1").mkdir(parents=True)
    nbformat.write(notebook, exam / "submitted/s1/exam-s1/exam.ipynb")
    nbgrader(exam, "generate_assignment", "exam-*")
    nbgrader(exam, "autograde", "exam-*")
    assert scores(exam) == {("exam-s1", "s1"): 1, ("exam-s2", "s2"): 0}


def test_a_kernelspec_starts_the_kernel(stored):
    specs = KernelSpecManager(kernel_dirs=[str(stored / "kernels")])
    manager = KernelManager(kernel_name="stackbook", kernel_spec_manager=specs)
    assert manager.format_kernel_cmd()[0] == sys.executable
    manager.start_kernel()
    wire = manager.client()
    wire.start_channels()
    try:
        assert Client(manager, wire).run("%%puf\n6 * 7").result == "42"
    finally:
        wire.stop_channels()
        manager.shutdown_kernel(now=True)
