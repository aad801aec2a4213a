"""Keeps solutions, hidden tests and marks out of a site, which anybody can read."""

import hashlib
import io
import re
import tarfile
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import nbformat
from nbformat import NotebookNode

from stackbook import Refusal
from stackbook.markers import STUB
from stackbook.site.contents import is_notebook, read_notebook

_MARKER = re.compile(rb"(?:BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)")
# A copy under another name, or jupytext's twin.
_SOLUTION_CELL = re.compile(rb"""grade_id.{0,200}?solution\\?["']?: *[Tt]rue""", re.DOTALL)
_GRADEBOOK = re.compile(rb"\ASQLite format 3.*CREATE TABLE solution_cell", re.DOTALL)
_GRADES = re.compile(rb"assignment\W+duedate\W+timestamp\W+student_id")
_MEANING = {
    b"SOLUTION": "a solution",
    b"HIDDEN TESTS": "hidden tests",
    b"MARK SCHEME": "a mark scheme",
}


def vet(files: list[Path]) -> None:
    found = [
        f"  {file} {secret}"
        for file in files
        if (secret := next(_secrets(file.name, file.read_bytes()), None))
    ]
    if found:
        raise Refusal(
            "\n".join(["no site was written, since students could read these:", *found])
            + "\nPublish what `nbgrader generate_assignment` has put into `release`,"
            " and keep other copies out of that folder."
        )


def _secrets(name: str, data: bytes) -> Iterator[str]:
    # In UTF-16, every second byte of a marker is 0.
    text = data.replace(b"\0", b"")
    if _GRADEBOOK.match(data):
        yield "is nbgrader's gradebook"
    if _GRADES.search(text):
        yield "has the grades that nbgrader exports"
    if marker := _MARKER.search(text):
        yield f"has {_MEANING[marker[1]]}: `{marker[0].decode()}`"
    if is_notebook(PurePosixPath(name)):
        yield from _answers(data)
    elif _SOLUTION_CELL.search(text):
        yield "is a copy of an assignment, and may have solutions"
    for inner, content in _members(data):
        yield from (f"holds {inner}, which {secret}" for secret in _secrets(inner, content))


def _answers(data: bytes) -> Iterator[str]:
    try:
        notebook = read_notebook(data)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        yield "is a damaged notebook, so its cells cannot be checked"
        return
    for number, cell in enumerate(notebook.cells, 1):
        marks = cell.metadata.get("nbgrader", {})
        if marks.get("solution") and not (_is_stub(cell) or _is_as_released(cell)):
            yield f"has a solution in cell {number}"
        if re.fullmatch(r"task\d+-derivation", cell.get("id", "")):
            yield "has the solutions of an exam"


def _is_stub(cell: NotebookNode) -> bool:
    return bool(re.fullmatch(rf"\s*(?:%%.*\n)?\s*{re.escape(STUB)}\s*", cell.source))


def _is_as_released(cell: NotebookNode) -> bool:
    """A course may have stubs of its own. This is nbgrader's checksum of a solution cell."""
    marks = cell.metadata.nbgrader
    graded = bool(marks.get("grade"))
    parts = [cell.source, cell.cell_type, graded, True, False, marks.get("grade_id")]
    parts += [float(marks.get("points", 0))] if graded else []
    checksum = hashlib.md5("".join(map(str, parts)).encode(), usedforsecurity=False)
    return bool(checksum.hexdigest() == marks.get("checksum"))


def _members(data: bytes) -> Iterator[tuple[str, bytes]]:
    """The files of an archive."""
    stream = io.BytesIO(data)
    if tarfile.is_tarfile(stream):
        with tarfile.open(fileobj=stream) as tar:
            for member in filter(tarfile.TarInfo.isfile, tar):
                if content := tar.extractfile(member):
                    yield member.name, content.read()
    elif zipfile.is_zipfile(stream):
        with zipfile.ZipFile(stream) as archive:
            # What is encrypted, students cannot read either.
            for entry in (entry for entry in archive.infolist() if not entry.flag_bits & 1):
                yield entry.filename, archive.read(entry)
