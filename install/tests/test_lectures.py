"""The exercises of the lectures and the course, with right, wrong and damaged answers.

test_notebooks.py runs each lecture untouched.
"""

import json
import random
import re

import nbformat
import pytest

from clients import ROOT
from exercises import Exercise, notebooks, parts, started_judge
from mutate_solutions import EQUIVALENT, mutants, survivors
from other_answers import RIGHT, WRONG
from stackbook.markers import STUB

FOLDER = ROOT / "notebooks" / "lectures"
INDEX, *LECTURES = sorted(FOLDER.glob("*.ipynb"))


def cells_of(path):
    return nbformat.read(path, as_version=4).cells


@pytest.fixture(scope="module")
def judge():
    with started_judge() as started:
        yield started


@pytest.mark.parametrize("path", notebooks(), ids=lambda path: path.stem)
def test_each_exercise_takes_right_answers_and_refuses_others(judge, path):
    exercises = 0
    for exercise in judge.walk(path):
        exercises += 1
        assert judge.error(exercise, ""), exercise.name
        stored = [exercise.wrong_answer] if path in LECTURES else []
        for answer in stored + WRONG.get(exercise.name, []):
            assert judge.error(exercise, answer) == "CheckFailed", (exercise.name, answer)
        sample = random.Random(0).choices(mutants(exercise), k=5)
        assert survivors(judge, exercise, sample) == [], exercise.name
        for answer in [*RIGHT.get(exercise.name, []), exercise.model]:
            assert judge.error(exercise, answer) is None, (exercise.name, answer)
    assert exercises >= (4 if path in LECTURES else 2)


def test_the_tables_of_answers_name_exercises():
    cells = [part for path in notebooks() for part in parts(path)]
    names = {part.name for part in cells if isinstance(part, Exercise)}
    assert {*WRONG, *RIGHT, *json.loads(EQUIVALENT.read_text(encoding="utf-8"))} <= names


def test_a_weak_check_has_survivors(judge):
    cells = [f"%%puf\n{STUB}", "%%check puf\ndouble 2 ==> 4"]
    exercise = Exercise("double", cells, "double n = n + n;")
    assert survivors(judge, exercise, mutants(exercise)) == ["-1 +1 double n = n * n;"]


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_a_lecture_is_no_sketch(path):
    text = "\n".join(cell.source for cell in cells_of(path) if cell.cell_type == "markdown")
    prose = re.sub(r"(?s)\$\$.*?\$\$|```.*?```|<details>.*?</details>", "", text)
    assert len(re.findall(r"\S*\w\S*", prose)) >= 1000
    for part in ["After this lecture", "$$", "**Predict.**", "## Summary", "usual mistakes"]:
        assert part in text


def test_the_index_has_a_place_for_each_section():
    text = "\n".join(cell.source for cell in cells_of(INDEX))
    sections = set()
    for numbers, name, heading in re.findall(r"(?m)^\| ([\d., ]+) \|.*\((.+)\) \| (.+) \|$", text):
        sections |= set(numbers.split(", "))
        first_lines = [cell.source.split("\n")[0] for cell in cells_of(FOLDER / name)]
        assert f"## {heading}" in first_lines or heading == "the opening"
    assert sections >= {str(number) for number in range(50)}
    assert all(f"({path.name})" in text for path in LECTURES)


@pytest.mark.parametrize(
    "path", [FOLDER.parent / "tour.ipynb", INDEX, *LECTURES], ids=lambda path: path.stem
)
def test_links_lead_somewhere(path):
    text = "\n".join(cell.source for cell in cells_of(path))
    links = re.findall(r"\]\((\S+\.ipynb)\)", text)
    assert links and all((path.parent / link).is_file() for link in links)


def test_run_all_reaches_the_end_of_an_untouched_lecture(lab):
    """This one has errors that are meant, before its exercises."""
    notebook = nbformat.read(FOLDER / "09-garbage-collection.ipynb", as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    lab.open(notebook)
    lab.run_all()
    last = [cell for cell in lab.saved().cells if cell.cell_type == "code"][-1]
    assert "Exercise 4 is open" in last.outputs[0].data["text/plain"]
