"""The exercises of the lectures and the course, and a kernel that judges answers to them."""

import contextlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path

import nbformat
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import run_kernel

from refresh_notebooks import NOTEBOOKS
from stackbook.markers import STUB

FOLDED_SOLUTION = re.compile(r"(?s)Hint</summary>.*Solution</summary>\s*```text\n(.*?)\n```")
MARKED_SOLUTION = re.compile(r"(?s)(?<=### BEGIN SOLUTION\n).*(?=\n### END SOLUTION)")
BELOW_MAGIC = re.compile(r"(?s)(?<=\n).*")
TIMEOUT = 120


@dataclass(frozen=True)
class Exercise:
    name: str
    cells: list[str]
    """The answer's cell, with the stub in it, and then those that judge it."""
    model: str
    wrong_answer: str | None = None


def notebooks(folder: Path = NOTEBOOKS) -> list[Path]:
    _index, *lectures = sorted(folder.glob("lectures/*.ipynb"))
    return [*lectures, *sorted(folder.glob("course/source/*/*.ipynb"))]


def exercise_at(path: Path, cells: list[nbformat.NotebookNode]) -> Exercise | None:
    """The exercise whose answer is the first of these cells, if there is one."""
    answer = cells[0]
    sources = [cell.source for cell in takewhile(lambda cell: cell.cell_type == "code", cells)]
    if answer.metadata.get("nbgrader", {}).get("solution"):
        model = MARKED_SOLUTION.search(answer.source) or BELOW_MAGIC.search(answer.source)
        assert model
        stubbed = answer.source[: model.start()] + STUB + answer.source[model.end() :]
        # Without --points, anything less than full marks is an error.
        checks = [re.sub(r" --points \d+", "", source) for source in sources[1:]]
        name = f"{path.stem}/{answer.metadata.nbgrader.grade_id}"
        return Exercise(name, [stubbed, *checks], model[0])
    if STUB in answer.source:
        number = re.findall(r"--exercise (\d+)", answer.source)[0]
        folded = FOLDED_SOLUTION.findall(cells[len(sources)].source)[0]
        wrong = answer.metadata.stackbook.wrong_answer
        return Exercise(f"{path.stem[:2]}/{number}", sources, folded, wrong)
    return None


def parts(path: Path) -> Iterator[Exercise | str]:
    """A notebook's exercises, and the code cells between them."""
    cells = nbformat.read(path, as_version=4).cells
    while cells:
        exercise = None
        if cells[0].cell_type == "code":
            exercise = exercise_at(path, cells)
            yield exercise or cells[0].source
        cells = cells[len(exercise.cells) if exercise else 1 :]


class Judge:
    """A kernel in which answers are tried, one after the other."""

    def __init__(self, client: BlockingKernelClient) -> None:
        self.client = client

    def walk(self, path: Path) -> Iterator[Exercise]:
        """Runs a notebook from the top, and stops at each exercise."""
        self.run("%reset", "reset")
        for at, part in enumerate(parts(path)):
            if isinstance(part, Exercise):
                yield part
            else:
                self.run(part, f"{path.stem} {at}")

    def error(self, exercise: Exercise, answer: str) -> str | None:
        """The name of the first error that an answer meets, or nothing if it passes."""
        for at, cell in enumerate(exercise.cells):
            if error := self.run(cell.replace(STUB, answer), f"{exercise.name} {at}"):
                return error
        return None

    def run(self, source: str, cell_id: str) -> str | None:
        """The name of a cell's error. By its id, a cell drops what its last run has defined."""
        content = {"code": source, "silent": False, "allow_stdin": False, "stop_on_error": False}
        request = self.client.session.msg("execute_request", content, metadata={"cellId": cell_id})
        self.client.shell_channel.send(request)
        reply = self.client.get_shell_msg(timeout=TIMEOUT)
        while reply["parent_header"]["msg_id"] != request["msg_id"]:
            reply = self.client.get_shell_msg(timeout=TIMEOUT)
        while self.client.iopub_channel.msg_ready():
            self.client.get_iopub_msg()
        name: str | None = reply["content"].get("ename")
        return name


@contextlib.contextmanager
def started_judge(folder: Path | None = None) -> Iterator[Judge]:
    with run_kernel(kernel_name="stackbook", cwd=folder) as client:
        assert isinstance(client, BlockingKernelClient)
        yield Judge(client)
