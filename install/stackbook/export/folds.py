"""Paper cannot fold hints, solutions and answers away, so they go to its end."""

import re
import textwrap
from collections.abc import Iterator

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_raw_cell

from stackbook.export import predictions

# Code is matched too, so that the tags in it are passed over.
TAG = re.compile(
    r"^ *(?P<fence>```+|~~~+).*?^ *(?P=fence)|(?P<ticks>`+)[^\n]*?(?P=ticks)"
    r"|(?P<start><details\b[^>]*>)|(?P<end></details\s*>)",
    re.S | re.M | re.I,
)
SUMMARY = re.compile(r"\s*<summary\b[^>]*>(.*?)</summary\s*>", re.S | re.I)


def move_to_end(notebook: NotebookNode, page_break: str = "") -> None:
    """The folds of a cell share a number, as long as their summaries tell them apart.

    So do a prediction's answer and the folds of the cell below it.
    """
    cells, moved = [], []
    number = 0
    answered: list[str] = []
    for cell in notebook.cells:
        cells.append(cell)
        names, answered = answered, []
        if predictions.has_answer(cell):
            name = predictions.SUMMARY
            number, answered = number + 1, [name]
            cells.append(new_markdown_cell(_pointer(name, number)))
            moved += [new_markdown_cell(f"**{number}. {name}**"), predictions.detach_answer(cell)]
        if cell.cell_type != "markdown":
            continue
        kept, copied = "", 0
        for start, end in _closed_folds(cell.source):
            name, body = _split(cell.source[start.end() : end.start()])
            if not names or name in names:
                number, names = number + 1, []
            names.append(name)
            kept += cell.source[copied : start.start()] + _pointer(name, number)
            copied = end.end()
            moved.append(new_markdown_cell(f"**{number}. {name}**\n\n{body}"))
            if "attachments" in cell:
                moved[-1].attachments = cell.attachments
        cell.source = kept + cell.source[copied:]
    if moved:
        heading = new_markdown_cell("## Hints and solutions")
        notebook.cells = [*cells, new_raw_cell(page_break), heading, *moved]


def _pointer(name: str, number: int) -> str:
    return f"\n\n*{name}: see {number} at the end.*\n\n"


def _closed_folds(markdown: str) -> Iterator[tuple[re.Match[str], re.Match[str]]]:
    """The two tags of each outermost fold."""
    starts = []
    for tag in TAG.finditer(markdown):
        if tag["start"]:
            starts.append(tag)
        elif tag["end"] and starts:
            start = starts.pop()
            if not starts and not re.search(r"\sopen\b", start[0]):
                yield start, tag


def _split(fold: str) -> tuple[str, str]:
    """The summary as plain text, and the rest, with the folds in it opened."""
    summary = SUMMARY.match(fold)
    name = " ".join(re.sub(r"<[^>]*>|\*", "", summary[1]).split()) if summary else ""
    body = textwrap.dedent(fold[summary.end() if summary else 0 :])
    return name or "Details", TAG.sub(
        lambda tag: "<details open>" if tag["start"] else tag[0], body
    )
