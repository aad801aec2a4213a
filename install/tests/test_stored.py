"""What users have stored with a release still works. `format-1/` was written by that release."""

import contextlib
import copy
import shutil
import sqlite3
import sys
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient

from clients import Client
from courses import cells, nbgrader, read, scores, submit

STORED = Path(__file__).with_name("format-1")


def outcomes(notebook):
    return [
        output.get("text") or output.get("ename") or output.data["text/plain"]
        for cell in notebook.cells
        for output in cell.outputs
        if output.output_type != "display_data"
    ]


def test_a_notebook_gives_what_it_has_stored():
    stored = nbformat.read(STORED / "notebook.ipynb", as_version=4)
    again = NotebookClient(copy.deepcopy(stored), allow_errors=True).execute()
    assert outcomes(again) == outcomes(stored)


def test_an_assignment_that_is_out_can_still_be_graded(tmp_path):
    course = Path(shutil.copytree(STORED / "course", tmp_path / "course"))
    with contextlib.closing(sqlite3.connect(course / "gradebook.db")) as gradebook:
        gradebook.executescript((course / "gradebook.sql").read_text(encoding="utf-8"))
    notebook = read(course, "release", "puf")
    solutions = cells(read(course, "source", "puf"), "solution")
    for answer, solution in zip(cells(notebook, "solution"), solutions, strict=True):
        answer.source = solution.source
    submit(course, "puf", "right", notebook)
    nbgrader(course, "autograde", "puf")
    assert scores(course) == {("puf", "right"): 5}


def test_a_kernelspec_starts_the_kernel():
    specs = KernelSpecManager(kernel_dirs=[str(STORED / "kernels")])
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
