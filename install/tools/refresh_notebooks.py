"""Runs the tour and the lectures, and stores what a reader sees before running them.

Results, printed text and errors are always stored. So that the notebooks stay small, a large
display is stored as plain text, or not at all. Each lecture is arranged as a deck of slides.
With `--no-run` nothing but that is done.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import decks
from stackbook.export.displays import view

NOTEBOOKS = Path(__file__).resolve().parents[2] / "notebooks"
MAX_HTML = 40_000
MAX_TEXT = 4_000


def paths() -> list[Path]:
    return [*sorted(NOTEBOOKS.glob("*.ipynb")), *sorted(NOTEBOOKS.glob("lectures/*.ipynb"))]


def is_lecture(path: Path) -> bool:
    return path.resolve().parent.name == "lectures" and path.stem != "00-index"


def arranged(path: Path, notebook: nbformat.NotebookNode) -> nbformat.NotebookNode:
    return decks.arranged(notebook) if is_lecture(path) else notebook


def refreshed(path: Path) -> nbformat.NotebookNode:
    """The notebook after a run. Only a cell tagged `raises-exception` may fail."""
    notebook: nbformat.NotebookNode = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, coalesce_streams=True).execute()
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = shrunk(cell.outputs)
    return arranged(path, notebook)


def shrunk(outputs: list[nbformat.NotebookNode]) -> list[nbformat.NotebookNode]:
    """The outputs that are worth storing, with large displays as plain text."""
    kept = [output for output in outputs if view(output) not in ("steps", "progress")]
    large = [output for output in kept if len(html(output)) > MAX_HTML]
    if any(view(output) == "state" for output in large):
        # By default the listing's HTML stands in the display of the state.
        large += [output for output in kept if html(output) == "<div></div>"]
    for output in large:
        del output.data["text/html"]
    return [it for it in kept if it not in large or len(it.data["text/plain"]) <= MAX_TEXT]


def html(output: nbformat.NotebookNode) -> str:
    return str(output.get("data", {}).get("text/html", ""))


if __name__ == "__main__":
    runs = "--no-run" not in sys.argv
    (NOTEBOOKS / "lectures" / "rise.css").write_text(decks.rise_css(), encoding="utf-8")
    for each in [Path(name) for name in sys.argv[1:] if name != "--no-run"] or paths():
        nbformat.write(refreshed(each) if runs else arranged(each, nbformat.read(each, 4)), each)
        print(f"{each.name}: {each.stat().st_size // 1000} kB")
