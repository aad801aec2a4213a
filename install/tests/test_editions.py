"""The lectures, the assignments and exams in the edition of 2010, and whose stackbook.toml grades.

The other files have the edition of 2002.
"""

import re

import nbformat
import pytest
from nbformat.v4 import new_code_cell
from nbgrader.api import Gradebook

from clients import notebook_of
from courses import cells, nbgrader, read, submit
from exercises import notebooks, started_judge
from stackbook import Refusal, commands, course_file
from stackbook.edition import passages
from stackbook.markers import STUB

OLD_FORMS = re.compile(r"\b(letrec|fn)\b|bf\{case\}|\bcase \w+ of|`case`|\bcall \d|\{call\}\\ m")
# Proll and lambda terms are the same in both editions.
HAS_EDITIONS = re.compile(r"%%(check )?(c|cpp|threadedc|cma|puf)\b")


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """Making the lectures runs them, and fails if a cell does that is not meant to."""
    folder = tmp_path_factory.mktemp("book")
    commands.main(["lectures", str(folder), "--edition", "2010"])
    commands.main(["new-course", str(folder / "course"), "--edition", "2010"])
    return folder


def test_the_lectures_and_assignments_hold_in_the_book(book):
    assert not list(book.rglob("*.2010"))
    for path in book.rglob("*.ipynb"):
        for cell in nbformat.read(path, as_version=4).cells:
            assert not OLD_FORMS.search(cell.source), (path.name, cell.source)
            failed = any(it.output_type == "error" for it in cell.get("outputs", []))
            assert failed == ("raises-exception" in cell.metadata.get("tags", [])), cell.source
    stored = (book / "lectures" / "02-c-storage-and-functions.ipynb").read_text(encoding="utf-8")
    assert "%task c-function --seed 3 --level 2 --edition 2010" in stored

    with started_judge(book) as judge:
        for path in notebooks(book):
            if not HAS_EDITIONS.search(path.read_text(encoding="utf-8")):
                continue
            for exercise in judge.walk(path):
                if exercise.wrong_answer:
                    error = judge.error(exercise, exercise.wrong_answer)
                    assert error == "CheckFailed", exercise.name
                assert judge.error(exercise, exercise.model) is None, exercise.name


def test_a_passage_that_a_lecture_has_lost_is_refused(tmp_path):
    file = tmp_path / "lecture.2010"
    file.write_text("@@ 2002\nloadr 1\n@@ 2010\nloadr -3\n")
    with pytest.raises(Refusal, match="0 times there:\nloadr 1"):
        passages.replace([new_code_cell("loadr 2")], file)


def graded(source, name, **marks):
    usual = {"grade": False, "locked": False, "solution": False, "schema_version": 3}
    cell = new_code_cell(source)
    cell.metadata.nbgrader = {**usual, **marks, "grade_id": name}
    return cell


BOOK = "_f: enter 1; loadr -3; storer -3; return"
OLD_SETTINGS = 'edition = 2002\n[c]\nwith = ["more/twice.extend"]\n'
TWICE = "code_R (twice e) rho = code_R e rho; loadc {}; mul\n"


def test_only_the_lecturers_file_grades(tmp_path):
    course = tmp_path / "course"
    (course / "source" / "frames").mkdir(parents=True)
    (course / "more").mkdir()
    (course / "nbgrader_config.py").write_text(
        "from stackbook.grading import configure\nc = get_config()\n"
        'c.CourseDirectory.directory_structure = "{nbgrader_step}/{student_id}/{assignment_id}"\n'
        'c.CourseDirectory.autograded_directory = "done/marked"\nconfigure(c)\n'
    )
    settings = course / "stackbook.toml"
    settings.write_text(OLD_SETTINGS.replace("2002", "2010"))
    (course / "more" / "twice.extend").write_text(TWICE.format(2))
    assignment = notebook_of([])
    test = {"grade": True, "locked": True}
    assignment.cells = [
        graded(f"%%cma --name f --no-run\n{BOOK}", "f", solution=True),
        graded("%%c --compare f --scheme S\nint f(int x) { return x; }", "t1", points=2, **test),
        graded("%%c\nint six(void) { return twice 3; }", "six", solution=True),
        graded("%%check c\nsix() ==> 6", "t2", points=1, **test),
    ]
    nbformat.write(assignment, course / "source" / "frames" / "frames.ipynb")
    nbgrader(course, "generate_assignment", "frames")
    release = course / "release" / "frames"
    assert (release / "stackbook.toml").read_text() == settings.read_text()
    assert (release / "more" / "twice.extend").read_text() == TWICE.format(2)

    # By the lecturer's file the first answer is right, and by the student's the second.
    notebook = read(course, "release", "frames")
    answers = [BOOK, "int six(void) { return twice 1; }"]
    for cell, answer in zip(cells(notebook, "solution"), answers, strict=True):
        cell.source = cell.source.replace(STUB, answer)
    writes = 'FILE *f = fopen("stackbook.toml", "w"); fputs("edition = 2002", f); fclose(f);'
    notebook.cells[:0] = [new_code_cell(f"%default c --edition 2002\n{writes}")]
    folder = submit(course, "frames", "sly", notebook).parent
    (folder / "more").mkdir()
    (folder / "more" / "twice.extend").write_text(TWICE.format(6))
    for above in (folder, folder.parent, course / "done" / "marked" / "sly"):
        above.mkdir(parents=True, exist_ok=True)
        (above / "stackbook.toml").write_text(OLD_SETTINGS)
    nbgrader(course, "autograde", "frames")
    with Gradebook(f"sqlite:///{course}/gradebook.db") as gradebook:
        assert gradebook.find_submission("frames", "sly").score == 2

    settings.write_text("edition = 2010\nedtion = 2010\n")
    with pytest.raises(Refusal, match=r"line 2 of `stackbook\.toml`: `edtion`"):
        course_file.files(course / "source" / "frames")


def test_an_exam_keeps_the_edition_in_which_it_was_made(tmp_path):
    (tmp_path / "stackbook.toml").write_text("edition = 2010")
    commands.main(
        [
            "exam",
            str(tmp_path / "exam"),
            "--tasks",
            "c-function:2,query",
            "--pdf",
            "none",
            "--seed",
            "1",
        ]
    )
    source = nbformat.read(next(tmp_path.glob("exam/source/*/exam.ipynb")), as_version=4)
    assert "loadr -3" in cells(source, "solution")[0].source
    assert ["--edition 2010" in it.source for it in cells(source, "grade")] == [True, True]


def test_lectures_within_a_course_need_an_edition(tmp_path):
    (tmp_path / "stackbook.toml").write_text("edition = 2010")
    with pytest.raises(Refusal, match="Add `--edition 2002` or"):
        commands.copy_lectures(tmp_path / "lectures")
    commands.copy_lectures(tmp_path / "lectures", "2002")
    assert "edition = 2002" in (tmp_path / "lectures" / "stackbook.toml").read_text()
