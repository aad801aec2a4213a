"""The lectures' exercises, with the solutions that they show and the wrong answers that they store.

test_notebooks.py runs each lecture untouched.
"""

import re

import nbformat
import pytest

from clients import ROOT
from stackbook.markers import STUB

FOLDER = ROOT / "notebooks" / "lectures"
INDEX, *LECTURES = sorted(FOLDER.glob("*.ipynb"))
SOLUTION = re.compile(r"(?s)Hint</summary>.*Solution</summary>\s*```text\n(.*?)\n```")


def cells_of(path):
    return nbformat.read(path, as_version=4).cells


def errors(kernel, sources):
    return [error["ename"] for cell in sources for error in kernel.run(cell).contents("error")]


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_each_exercise_takes_its_solution_and_refuses_other_answers(kernel, path):
    cells = cells_of(path)
    exercises = 0
    for at, cell in enumerate(cells):
        if cell.cell_type == "code" and STUB in cell.source:
            exercises += 1
            end = next(i for i in range(at, len(cells)) if cells[i].cell_type == "markdown")
            sources = [each.source for each in cells[at:end]]
            wrong, right = cell.metadata.stackbook.wrong_answer, SOLUTION.search(cells[end].source)
            for answer, outcome in [
                ("", ["CheckFailed"]),
                (wrong, ["CheckFailed"]),
                (right[1], []),
            ]:
                found = errors(kernel, [source.replace(STUB, answer) for source in sources])
                assert found[-1:] == outcome, f"{cell.source}\n{answer}"
        elif cell.cell_type == "code" and "--exercise" not in cell.source:
            failed = bool(errors(kernel, [cell.source]))
            assert failed == ("raises-exception" in cell.metadata.get("tags", [])), cell.source
    assert exercises >= 4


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
