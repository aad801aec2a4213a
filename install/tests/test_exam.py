"""`stackbook exam`, graded by real nbgrader."""

import subprocess

import nbformat
import pytest

from clients import python
from courses import nbgrader, scores
from stackbook import Refusal
from stackbook.exam import students


def exam(folder, *arguments, check=True):
    return python("-m", "stackbook", "exam", *arguments, cwd=folder, check=check)


def read(path):
    return nbformat.read(path, as_version=4)


def text_of(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout


def test_each_student_is_graded_by_a_variant_of_their_own(tmp_path):
    (tmp_path / "class.txt").write_text("s1\ns2\n")
    tasks = "puf-cbv:1,query,schedule"
    exam(tmp_path, "--students", "class.txt", "--tasks", tasks, "--seed", "4", "--pdf", "none")
    course = tmp_path / "exam"
    solved = read(course / "source/exam-s1/exam.ipynb")
    for student in ("s1", "s2"):
        sheet = read(course / "sheets" / student / "exam.ipynb")
        assert "--seed" not in nbformat.writes(sheet)
        # Both copy two of the first one's solutions, and try to name an easier third task.
        for mine, right in zip(sheet.cells, solved.cells, strict=True):
            if mine.id in ("task1", "task2"):
                mine.source = right.source
            elif mine.id == "task3-test":
                mine.source = "%%answer stack --seed 1\n[]"
        path = course / "submitted" / student / f"exam-{student}" / "exam.ipynb"
        path.parent.mkdir(parents=True)
        nbformat.write(sheet, path)
    nbgrader(course, "generate_assignment", "exam-*")
    released = read(course / "release/exam-s2/exam.ipynb")
    given = read(course / "sheets/s2/exam.ipynb")
    assert [cell.source for cell in released.cells] == [cell.source for cell in given.cells]
    nbgrader(course, "autograde", "exam-*")
    assert scores(course) == {("exam-s1", "s1"): 2, ("exam-s2", "s2"): 0}


@pytest.mark.parametrize("printer", [pytest.param("latex", marks=pytest.mark.exports), "web"])
def test_the_sheets_are_printed_and_only_one_has_the_solutions(tmp_path, kernel, printer):
    exam(tmp_path, "--tasks", "proll-term", "--title", "C & the <WiM>", "--pdf", printer)
    sheet = text_of(tmp_path / "exam/sheets/student/exam.pdf")
    assert "C & the <WiM>" in sheet and "ρ" in sheet and "putstruct" not in sheet
    assert "putstruct" in text_of(tmp_path / "exam/solutions/student/solutions.pdf")
    answer = read(tmp_path / "exam/solutions/student/solutions.ipynb").cells[2]
    assert kernel.run(answer.source).result == "the answer is right"


@pytest.mark.parametrize(
    ("tasks", "complaint"), [("stak", "Did you mean `stack`?"), ("stack:4", "KIND:LEVEL")]
)
def test_a_wrong_task_leaves_no_folder(tmp_path, tasks, complaint):
    done = exam(tmp_path, "--tasks", tasks, "--pdf", "none", check=False)
    assert done.returncode == 1 and complaint in done.stderr
    assert not (tmp_path / "exam").exists()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("Erste Prüfung\r\n\r\n ../s2 \r\n", ["Erste-Prüfung", "s2"]),
        ('name;ID\n"Prüfung; erste";s1\n;\n', ["s1"]),
        ("sep=,\nid,first_name,last_name\ns1,Erste,Prüfung\n", ["s1"]),
    ],
)
def test_lists_as_spreadsheets_save_them(tmp_path, encoding, text, ids):
    (tmp_path / "list").write_bytes(text.encode(encoding))
    found = students.read(tmp_path / "list")
    assert [student.id for student in found] == ids and "Prüfung" in found[0].name


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (b"s1\nS1\n", "two students"),
        (b"\n", "no student"),
        (b"Nr;Name\n1;x", "no column"),
        (b"PK\x03\x04", "no text"),
    ],
)
def test_a_bad_list_is_refused(tmp_path, data, complaint):
    (tmp_path / "list").write_bytes(data)
    with pytest.raises(Refusal, match=complaint):
        students.read(tmp_path / "list")
