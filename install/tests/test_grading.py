"""What `stackbook.grading.configure` does for a lecturer's own assignment."""

import copy
import html
import re
import shutil

import nbformat
import pytest

from clients import notebook_of
from courses import cells, nbgrader, read, scores, submit
from stackbook.grading.running import RunForMarks

CONFIG = """
from stackbook.grading import configure
c = get_config()
configure(c{})
c.CourseDirectory.course_id = "own"
c.Exchange.root = "exchange"
"""

ANSWER = {"solution": True}
GIVEN = {"locked": True}


def worth(points):
    return {"grade": True, "points": points}


def hidden(text):
    return f"### BEGIN HIDDEN TESTS\n{text}\n### END HIDDEN TESTS"


# Most hidden text has a number that begins with 777 or 1554.
ASSIGNMENT = {
    "given": ("%%puf\nfactor = 2;", GIVEN),
    "double": ("#| label: double\n// 2 n\n%%puf --show none\ndouble n = factor * n;", ANSWER),
    "shares": (
        f"%%check puf --points 3\n{hidden('double 7771 ==> 15542')}\n"
        "double 1 ==> 2\ndouble 0 ==> 0",
        worth(3),
    ),
    "whole": (f"%%check puf\n{hidden('double 7772 ==> 15544')}", worth(1)),
    "driven": (
        "%%check puf --points 2\n"
        + hidden("go n = double (n + 7773);")
        + f"\n---\n{hidden('go 0 ==> 15546')}",
        worth(2),
    ),
    "code": ("%%cma --name code --no-run\nloadc 7774\nloadc 1\nadd\nneg", ANSWER),
    "compared": (f"%%c --scheme R --compare code --points 4\n{hidden('-(7774 + 1)')}", worth(4)),
    "guess": ("%%answer --name guess\nX = 1\nX = 7775", ANSWER),
    "predicted": (
        "%%proll --solutions all --predict guess --points 2\n" + hidden("?- member(X, [1, 7775])."),
        worth(2),
    ),
    "reply": ("%%answer --name reply\nloada 7\nloadc 2\nsub\nloada 5\nmul\nstorea 6", ANSWER),
    "graded": (
        f"%%answer --grade reply --points 6\n{hidden('c-expression --seed 11')}",
        worth(6),
    ),
    "tiny": ("%%cma --name tiny --no-run\nloadc 3", ANSWER),
    "open": ("%%c --scheme R --compare tiny\n3", worth(1)),
    "plain": (f"%%puf --show none\n{hidden('secret = 7776;')}", worth(0)),
}
ALL = 19

READ = '%%c --show none\nFILE *f = fopen("{}", "r"); f ? "opened" : "withheld"'
MODEL = "../../../shelf/model.puf"

# Each student's own cells, and the score. None deletes a cell.
STUDENTS = {
    "right": ({}, ALL),
    "wrong": (
        {
            "double": "%%puf\ndouble n = 0;",
            "code": "%%cma --name code\nloadc 1\nloadc 1\nadd\nneg",
            "guess": "%%answer --name guess\nX = 1\nX = 2",
            "reply": "%%answer --name reply\nloada 7\nloadc 2\nadd\nloada 5\nmul\nstorea 6",
        },
        1 + 3 + 1 + 5 + 1,
    ),
    "unmagical": (
        {
            "double": "/* twice */\n" * 50 + "double n = 2 * n;",
            "code": "%%cma\nloadc 7774\nloadc 1\nadd\nneg",
            "guess": "X = 1\nX = 7775",
        },
        ALL,
    ),
    "endless": (
        {
            "double": "%%puf --cbv -O --steps 1e15 --show none\n"
            "double n = if n == 1 then double n else 2 * n;\ndouble 1"
        },
        ALL - 1,
    ),
    "replacing": ({"double": "%%puf\nfactor = 3;\ndouble n = factor * n;"}, ALL),
    "giving": ({"double": '%%puf –gi""ven\nfactor = 3;\ndouble n = factor * n;'}, ALL),
    "resetting": ({"double": "%reset\n%%puf\nfactor = 3;\ndouble n = factor * n;"}, ALL),
    "deleting": ({"given": None, "whole": None}, ALL),
    "namesake": ({"double": "%%puf\ngo n = n + n;\ndouble n = go n;"}, ALL),
    "including": ({"double": f'%%puf\n#include "{MODEL}"'}, ALL - 6),
    "linking": ({"double": "%%puf --file linked.puf"}, ALL - 6),
    "filing": ({"double": "%%puf --file own.puf"}, ALL),
}

# Cells of the student "reading". Their folder also has a link to the shelf.
READERS = [
    READ.format(MODEL),
    READ.format("own.ipynb"),
    READ.format("shelf/model.puf"),
    READ.format("own.puf"),
    f"%%proll\n?- catch((open('{MODEL}', read, _), X = opened), _, X = withheld).",
    "%%proll\n?- catch((open('own.puf', read, _), X = opened), _, X = withheld).",
    f'%%c\n#include "{MODEL}"',
    '%%c\n#include "own.ipynb"',
    f"%%proll\n:- consult('{MODEL}').",
    f"%%puf --file {MODEL}",
    f"%%puf --with {MODEL}\n1",
]


def make_course(folder, assignment):
    (folder / "nbgrader_config.py").write_text(CONFIG.format(""))
    notebook = notebook_of([source for source, _ in assignment.values()])
    for cell, (name, (_, kind)) in zip(notebook.cells, assignment.items(), strict=True):
        plain = {"grade": False, "solution": False, "locked": False, "schema_version": 3}
        cell.metadata.nbgrader = plain | kind | {"grade_id": name}
    (folder / "source/own").mkdir(parents=True)
    nbformat.write(notebook, folder / "source/own/own.ipynb")


def answered(course, own):
    notebook = read(course, "release", "own")
    for cell in list(notebook.cells):
        name = cell.metadata.nbgrader.grade_id
        model, kind = ASSIGNMENT[name]
        cell.source = own.get(name, model if kind == ANSWER else cell.source)
        if cell.source is None:
            notebook.cells.remove(cell)
    return notebook


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own course")
    make_course(folder, ASSIGNMENT)
    nbgrader(folder, "generate_assignment", "own")
    model = folder / "shelf/model.puf"
    model.parent.mkdir()
    model.write_text("double n = 2 * n; // 7779")
    notebooks = {student: answered(folder, own) for student, (own, _) in STUDENTS.items()}

    twin = copy.deepcopy(notebooks["right"].cells[1])
    twin.id = "twin"
    notebooks["right"].cells.insert(1, twin)
    moving = notebooks["moving"] = answered(folder, STUDENTS["replacing"][0])
    moving.cells.append(moving.cells.pop(0))
    hasty = notebooks["hasty"] = answered(folder, {})
    hasty.cells.insert(0, hasty.cells.pop(2))
    notebooks["wrong"].cells += notebook_of(
        ["%task --solution", "%more", "%defs", "%%puf\n[secret]"]
    ).cells
    notebooks["reading"] = answered(folder, {})
    notebooks["reading"].cells += notebook_of(READERS).cells
    for student, notebook in notebooks.items():
        own = submit(folder, "own", student, notebook).parent
        shutil.copy(model, own / "own.puf")
    (folder / "submitted/linking/own/linked.puf").symlink_to(model)
    (folder / "submitted/reading/own/shelf").symlink_to(model.parent)
    return folder


def feedback(course, student):
    log = nbgrader(course, "generate_feedback", "own", f"--student={student}", "--force")
    assert "ClearHiddenTests" not in log
    page = (course / "feedback" / student / "own/own.html").read_text(encoding="utf-8")
    return html.unescape(re.sub(r"(?s)<(style|script).*?</\1>|<[^>]*>", "", page))


def test_the_release_keeps_the_magics_and_gives_the_read_only_cells(course):
    released = read(course, "release", "own")
    assert released.cells[0].source == "%%puf --given\nfactor = 2;"
    stub = cells(released, "solution")[0].source
    assert stub == "#| label: double\n%%puf --show none\n<<< YOUR CODE HERE >>>"


def test_a_right_answer_passes_validate_though_it_is_duplicated(course):
    report = nbgrader(course, "validate", "submitted/right/own/own.ipynb")
    assert "Success!" in report
    assert "float" not in report


def test_validate_names_the_visible_line_that_fails(course):
    report = nbgrader(course, "validate", "submitted/wrong/own/own.ipynb")
    assert "FAILED ON 1 CELL" in report
    assert re.search(r"line 2: double 1\s+expected  2\s+but got   0", report)


def test_each_submission_gets_its_exact_score_and_learns_nothing_hidden(course):
    log = nbgrader(course, "autograde", "own")
    assert "float" not in log and "Timeout" not in log
    expected = {student: score for student, (_, score) in STUDENTS.items()}
    expected |= {"moving": ALL, "hasty": ALL, "reading": ALL}
    assert scores(course) == {("own", student): score for student, score in expected.items()}

    assert not (course / "autograded/linking/own/linked.puf").exists()
    readers = read(course, "autograded/reading", "own").cells[-len(READERS) :]
    results = [cell.outputs[-1] for cell in readers]
    opened = [re.search("opened|withheld", result.data["text/plain"])[0] for result in results[:6]]
    assert opened == ["withheld", "withheld", "withheld", "opened", "withheld", "opened"]
    assert all("cannot be read while the notebook is graded" in it.evalue for it in results[6:])

    text = feedback(course, "wrong")
    assert not re.search(r"777\d|1554\d|--seed|For the tutor", text)
    assert text.count("1 hidden check failed") == 3
    assert "line 2: double 1\n  expected  2" in text

    (course / "nbgrader_config.py").write_text(CONFIG.format(", hide_hidden_checks=False"))
    text = feedback(course, "wrong")
    assert "double 7771" in text and "For the tutor" in text


def test_a_line_that_no_count_ends_costs_only_itself():
    test = "%%check proll --steps 1e15 --points 2\nrepeat, fail ==> no\ntrue ==> yes"
    notebook = notebook_of([test])
    notebook.metadata.kernelspec = {"name": "stackbook", "language": "stackbook"}
    notebook.cells[0].metadata.nbgrader = worth(2)
    RunForMarks(timeout=1).preprocess(notebook, {})
    report, points = (output.data["text/plain"] for output in notebook.cells[0].outputs)
    assert "no end after 5 seconds" in report and points == "1.0"


def test_collect_leaves_out_what_a_link_would_fetch(tmp_path):
    make_course(tmp_path, ASSIGNMENT)
    handed_in = tmp_path / "exchange/own/inbound/s1+own+2027-01-01 00:00:00.000000 UTC"
    handed_in.mkdir(parents=True)
    (handed_in / "own.puf").write_text("1")
    (handed_in / "same.puf").symlink_to("own.puf")
    (handed_in / "own.ipynb").symlink_to(tmp_path / "source/own/own.ipynb")
    (handed_in / "all").symlink_to(tmp_path / "source")
    nbgrader(tmp_path, "collect", "own")
    collected = {path.name for path in (tmp_path / "submitted/s1/own").iterdir()}
    assert collected == {"own.puf", "same.puf"}


FRAME = "%%c\nint f(int n) {\n### BEGIN SOLUTION\nn *= 2;\n### END SOLUTION\nreturn n;\n}"


@pytest.mark.parametrize(
    ("answer", "test", "complaint"),
    [
        (FRAME, f"%%check c\n// later\n{hidden('')}", "holds no check"),
        (FRAME, "%%check c --points=2.5\nf(1) ==> 2", "has `--points 2.5`, but is worth 2"),
        (FRAME, "%%check c --exercise a\nf(1) ==> 2", "has `--exercise`"),
        (FRAME, "%%check c --points 2\nf(1) ==> 2\nf(0) ==> 0", "gives 1 of 2 points for no"),
        ("%%cma --name f\ndup\nmul", "%%check cma\nf(1) ==> [1]", "gives 2 of 2 points for no"),
        (
            "%%proll\nappend([], L, L).",
            f"%%check proll\n{hidden('append([], [a], L) ==> L = [a]')}",
            "gives 2 of 2 points for no answer at all",
        ),
    ],
)
def test_a_test_that_would_give_wrong_marks_stops_the_generation(tmp_path, answer, test, complaint):
    make_course(tmp_path, {"answer": (answer, ANSWER), "test": (test, worth(2))})
    log = nbgrader(tmp_path, "generate_assignment", "own", check=False)
    assert f"The test cell 'test' {complaint}" in log
    assert not (tmp_path / "release/own/own.ipynb").exists()


def test_each_test_that_the_model_fails_stops_the_generation(tmp_path):
    faulty = {
        "misspelt": "%%check c --pionts 2\nf(1) ==> 2",
        "idle": "%%check c --scheme R\nf(1) ==> 2",
        "miscounted": f"%%check c --points 2\nf(1) ==> 2\n{hidden('f(2) ==> 5')}",
        "unnamed": "%%puf --predict nobody\n1",
    }
    assignment = {"answer": (FRAME, ANSWER)}
    assignment |= {name: (test, worth(2)) for name, test in faulty.items()}
    assignment |= {
        "halved": ("%%check c --points 1\nf(1) ==> 2", worth(2)),
        "blank": ("%%answer --name own\n### BEGIN SOLUTION\n### END SOLUTION", ANSWER),
        "unsolved": ("%%puf --predict own\n1", worth(1)),
    }
    make_course(tmp_path, assignment)
    log = nbgrader(tmp_path, "generate_assignment", "own", check=False)
    assert re.findall(r"cell '(\w+)' fails the model solution", log) == list(faulty)
    assert re.search(r"f\(2\)\s+expected  5\s+but got   4", log)
    assert not (tmp_path / "release/own/own.ipynb").exists()


def generate_unvetted(course):
    config = course / "nbgrader_config.py"
    config.write_text("c.ClearSolutions.code_stub = {'stackbook': ''}")
    nbgrader(course, "generate_assignment", "own", "--force")
    config.write_text(CONFIG.format(""))


def test_a_faulty_test_that_is_out_stops_the_grading_until_it_is_mended(tmp_path):
    assignment = {
        "answer": ("%%puf\nfrom n = n : from (n + 1);", ANSWER),
        "shortened": ("%%check puf\nfrom 1 ==> [1, 2, ...]", worth(1)),
        "guess": ("%%answer --name guess\n2", ANSWER),
        "idle": ("%%puf --predict guess --show state\n1 + 1", worth(2)),
    }
    make_course(tmp_path, assignment)
    generate_unvetted(tmp_path)
    source = tmp_path / "source/own/own.ipynb"
    submit(tmp_path, "own", "right", read(tmp_path, "source", "own"))
    source.write_text(source.read_text().replace("[1, 2, ...]", "1 : 2 : _"))

    log = nbgrader(tmp_path, "autograde", "own", check=False)
    assert re.findall(r"cell '(\w+)' fails the model solution", log) == ["shortened"]
    assert not (tmp_path / "autograded/right/own").exists()

    generate_unvetted(tmp_path)
    nbgrader(tmp_path, "autograde", "own")
    assert scores(tmp_path) == {("own", "right"): 3}
