"""Which files a site offers, and under which paths.

A browser keeps a student's work under the path of its notebook. So a path follows from the file's
own folder, and never from what else is published with it.
"""

import filecmp
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

import nbformat
from nbformat import NotebookNode

from stackbook import Refusal

Contents = dict[PurePosixPath, Path]

# JupyterLite puts a path into an address as it is, and JupyterLab reads `a:b` as a drive's file.
_UNFIT = re.compile(r"[#?%:\\]")
_LITTER = re.compile(r"\..*|.*~|__pycache__|__MACOSX|Thumbs\.db|desktop\.ini")


def is_notebook(path: PurePosixPath | Path) -> bool:
    return path.suffix == ".ipynb"


def read_notebook(data: bytes) -> NotebookNode:
    notebook: NotebookNode = nbformat.reads(data.decode("utf-8-sig"), as_version=4)
    return notebook


def gather(given: list[Path]) -> Contents:
    """All of each given folder, and each given notebook with the files beside it."""
    contents: Contents = {}
    for path in given:
        if path.is_dir():
            folder, files = path, list(_below(path))
            if not any(map(is_notebook, files)):
                raise Refusal(f"there is no notebook in {path}.")
        elif not path.exists():
            raise Refusal(f"there is no {path}.")
        elif is_notebook(path):
            folder, files = path.parent, [path, *_beside(path)]
        else:
            raise Refusal(f"{path} is no notebook. Name a notebook beside it, or its folder.")
        home = PurePosixPath("" if folder.samefile(".") else folder.resolve().name.lstrip("."))
        for file in files:
            add(contents, home / file.relative_to(folder).as_posix(), file)
    return contents


def add(contents: Contents, place: PurePosixPath, file: Path) -> None:
    if unfit := _UNFIT.search(str(place)):
        raise Refusal(f"JupyterLite cannot open {file}, whose path has a `{unfit[0]}`. Rename it.")
    other = contents.setdefault(place, file)
    if not filecmp.cmp(other, file, shallow=False):
        raise Refusal(f"both {other} and {file} would be the site's {place}. Rename one of them.")


def _beside(notebook: Path) -> Iterator[Path]:
    """Not the other notebooks, and only those folders that its text names, as in `data/a.txt`."""
    text = notebook.read_text(encoding="utf-8", errors="replace")
    for entry in _entries(notebook.parent):
        if not entry.is_dir() or re.search(rf"(?<![\w-]){re.escape(entry.name)}/", text):
            yield from (file for file in _below(entry) if not is_notebook(file))


def _below(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
    elif not (path / "stackbook" / "files.json").exists():  # An earlier site is no content.
        for entry in _entries(path):
            yield from _below(entry)


def _entries(folder: Path) -> list[Path]:
    entries = sorted(entry for entry in folder.iterdir() if not _LITTER.fullmatch(entry.name))
    for entry in entries:
        if entry.is_symlink() and entry.is_dir():
            raise Refusal(f"{entry} is a link to a folder. Put a copy there, or remove it.")
    return entries
