"""The output of a cell with the tag `prediction` is an answer, which the reader must ask for."""

from bs4 import BeautifulSoup
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

TAG = "prediction"
SUMMARY = "Answer"


def has_answer(cell: NotebookNode) -> bool:
    return bool(cell.get("outputs")) and TAG in cell.metadata.get("tags", [])


def detach_answer(cell: NotebookNode) -> NotebookNode:
    """Moves the outputs to a cell that shows nothing else."""
    answer: NotebookNode = new_code_cell(metadata={"transient": {"remove_source": True}})
    answer.outputs, answer.execution_count, cell.outputs = cell.outputs, cell.execution_count, []
    return answer


def fold_in_markup(notebook: NotebookNode) -> None:
    cells = []
    for cell in notebook.cells:
        cells.append(cell)
        if has_answer(cell):
            start = new_markdown_cell(f"<details><summary>{SUMMARY}</summary>")
            cells += [start, detach_answer(cell), new_markdown_cell("</details>")]
    notebook.cells = cells


def hide_in_page(html: str) -> str:
    """On a slide an answer comes with the next key. Elsewhere it is folded."""
    if f"celltag_{TAG}" not in html:
        return html
    page = BeautifulSoup(html, "html.parser")
    for answer in page.select(f".celltag_{TAG} > .jp-Cell-outputWrapper"):
        if answer.find_parent(class_="reveal"):
            answer["class"] = "jp-Cell-outputWrapper fragment"
        else:
            summary = page.new_tag("summary")
            summary.string = SUMMARY
            answer.wrap(page.new_tag("details")).insert(0, summary)
    return str(page)
