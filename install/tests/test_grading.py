"""What `stackbook.grading.configure` does for a lecturer's own assignment."""

import html
import re

import nbformat
import pytest

from clients import notebook_of
from courses import cells, nbgrader, read, scores, submit

CONFIG = """
from stackbook.grading import configure
configure(get_config(), hide_hidden_checks=True)
"""


def hidden(text):
    return f"### BEGIN HIDDEN TESTS\n{text}\n### END HIDDEN TESTS"


ANSWER = "#| label: double\n// It is n + n.\n%%puf --show none\ndouble n = n + n;"

# Each with its points. All hidden text has a number that begins with 777.
TESTS = [
    (f"%%check puf --points 3\n{hidden('double 7771 ==> 15542')}\ndouble 1 ==> 2\n2 ==> 2", 3),
    (f"%%check puf\n{hidden('double 7772 ==> 15544')}", 1),
    (f"%%check puf --points 2\nk = 2;\n---\n{hidden('double 7773 ==> 15546')}", 2),
    (f"%%c --scheme R --compare code\n{hidden('7774')}", 1),
]


def make_course(folder, tests):
    (folder / "nbgrader_config.py").write_text(CONFIG)
    answers = [ANSWER, "%%cma --name code\nloadc 7774"]
    notebook = notebook_of([*answers, *(source for source, _ in tests)])
    kinds = [{"solution": True}] * 2 + [{"grade": True, "points": points} for _, points in tests]
    for number, (cell, kind) in enumerate(zip(notebook.cells, kinds, strict=True)):
        plain = {"grade": False, "solution": False, "locked": False, "schema_version": 3}
        cell.metadata.nbgrader = plain | kind | {"grade_id": f"cell-{number}"}
    (folder / "source/own").mkdir(parents=True)
    nbformat.write(notebook, folder / "source/own/own.ipynb")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own course")
    make_course(folder, TESTS)
    nbgrader(folder, "generate_assignment", "own")
    for student, body, number in [("right", "2 * n", 7774), ("wrong", "0", 1)]:
        notebook = read(folder, "release", "own")
        double, code = cells(notebook, "solution")
        double.source = f"%%puf\ndouble n = {body};"
        code.source = f"%%cma --name code\nloadc {number}"
        submit(folder, "own", student, notebook)
    return folder


def test_a_stub_keeps_the_magic_and_drops_the_comment_above_it(course):
    stub = read(course, "release", "own").cells[0].source
    assert stub == "#| label: double\n%%puf --show none\n<<< YOUR CODE HERE >>>"


def test_a_right_answer_passes_cells_whose_checks_are_all_hidden(course):
    report = nbgrader(course, "validate", "submitted/right/own/own.ipynb")
    assert "Success!" in report
    assert "float" not in report


def test_validate_names_the_visible_line_that_fails(course):
    report = nbgrader(course, "validate", "submitted/wrong/own/own.ipynb")
    assert "FAILED ON 1 CELL" in report
    assert re.search(r"line 2: double 1\s+expected  2\s+but got   0", report)


def test_feedback_only_counts_the_hidden_checks(course):
    nbgrader(course, "autograde", "own")
    assert scores(course) == {("own", "right"): 7, ("own", "wrong"): 1}
    nbgrader(course, "generate_feedback", "own")
    page = (course / "feedback/wrong/own/own.html").read_text(encoding="utf-8")
    text = html.unescape(re.sub(r"(?s)<(style|script).*?</\1>|<[^>]*>", "", page))
    assert not re.search(r"777\d|1554\d", text)
    assert text.count("1 hidden check failed") == 3
    assert "line 2: double 1\n  expected  2" in text


@pytest.mark.parametrize("source", ["%%check puf\n// later", f"%%check puf\n{hidden('')}"])
def test_an_empty_test_cell_stops_the_generation(tmp_path, source):
    make_course(tmp_path, [(source, 1)])
    log = nbgrader(tmp_path, "generate_assignment", "own", check=False)
    assert "The test cell 'cell-2' holds no check" in log
    assert not (tmp_path / "release/own/own.ipynb").exists()
