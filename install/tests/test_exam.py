"""`stackbook exam`, graded by real nbgrader."""

import subprocess

import nbformat
import pytest

from clients import python
from courses import exported, nbgrader


def exam(folder, *arguments, check=True):
    return python("-m", "stackbook", "exam", *arguments, cwd=folder, check=check)


def read(path):
    return nbformat.read(path, as_version=4)


def text_of(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout


def test_each_student_is_graded_by_a_variant_of_their_own(tmp_path):
    roll = "Kürzel;VORNAME;FAMILIENNAME\ns1;Ä;Eins, Zwei\na+o'b@x.org;B;=Drei\ns3;C;Vier & Co"
    (tmp_path / "class.txt").write_text(roll, encoding="cp1252")
    tasks = "puf-cbv:1,query,schedule"
    reading = ["--students", "class.txt", "--id-column", "kürzel"]
    done = exam(tmp_path, *reading, "--tasks", tasks, "--seed", "4", "--pdf", "none")
    assert "ids from `Kürzel`, names from `VORNAME` and `FAMILIENNAME`" in done.stdout
    course = tmp_path / "exam"
    solved = read(course / "source/exam-s1/exam.ipynb")
    for student in ("s1", "a+o'b@x.org"):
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
    released = read(course / "release/exam-s3/exam.ipynb")
    given = read(course / "sheets/s3/exam.ipynb")
    assert [cell.source for cell in released.cells] == [cell.source for cell in given.cells]
    assert "WARNING] Cell output" not in nbgrader(course, "autograde", "exam-*")
    # Release 0.1 wrote the name only into the text of the title.
    older = read(course / "source/exam-s3/exam.ipynb")
    older.cells[0].metadata = {}
    nbformat.write(older, course / "source/exam-s3/exam.ipynb")
    shown = ("assignment", "student_id", "first_name", "last_name", "score", "max_score")
    assert [tuple(row[key] for key in shown) for row in exported(course)] == [
        ("exam-a+o'b@x.org", "a+o'b@x.org", "B", "'=Drei", "0.0", "3.0"),
        ("exam-s1", "s1", "Ä", "Eins, Zwei", "2.0", "3.0"),
        ("exam-s3", "s3", "", "C Vier & Co", "0.0", "3.0"),
    ]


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
