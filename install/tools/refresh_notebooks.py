"""Runs the tour and the lectures, and stores what a reader sees before running them.

Each lecture is arranged as a deck of slides.
With `--no-run` nothing but that is done.
"""

import sys
from pathlib import Path

import nbformat

import decks
from stackbook import stored

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"


def paths() -> list[Path]:
    return [*sorted(NOTEBOOKS.glob("*.ipynb")), *sorted(NOTEBOOKS.glob("lectures/*.ipynb"))]


def is_lecture(path: Path) -> bool:
    return path.resolve().parent.name == "lectures" and path.stem != "00-index"


def arranged(path: Path, notebook: nbformat.NotebookNode) -> nbformat.NotebookNode:
    return decks.arranged(notebook) if is_lecture(path) else notebook


def refreshed(path: Path) -> nbformat.NotebookNode:
    """The notebook after a run. Only a cell tagged `raises-exception` may fail."""
    notebook: nbformat.NotebookNode = nbformat.read(path, as_version=4)
    stored.renew(notebook)
    return arranged(path, notebook)


if __name__ == "__main__":
    runs = "--no-run" not in sys.argv
    (NOTEBOOKS / "lectures" / "rise.css").write_text(decks.rise_css(), encoding="utf-8")
    for each in [Path(name) for name in sys.argv[1:] if name != "--no-run"] or paths():
        nbformat.write(refreshed(each) if runs else arranged(each, nbformat.read(each, 4)), each)
        print(f"{each.name}: {each.stat().st_size // 1000} kB")
