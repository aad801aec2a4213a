"""The outputs that a lecture stores, which a reader sees before running it.

Results, printed text and errors are always stored. So that the notebooks stay small, a large
display is stored as plain text, or not at all.
"""

from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbformat import NotebookNode

from stackbook.export.displays import COVER, view

MAX_HTML = 40_000
MAX_TEXT = 4_000


def renew(notebook: NotebookNode, kernel: AsyncKernelManager | None = None) -> None:
    """Runs it, in a new kernel or in this one. Only a cell tagged `raises-exception` may fail."""
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    covers = list(map(_covers, code))
    client = NotebookClient(notebook, km=kernel, record_timing=False, coalesce_streams=True)
    client.execute()
    if kernel and client.kc:
        client.kc.stop_channels()
    for cell, cover in zip(code, covers, strict=True):
        cell.outputs = cover + shrunk(cell.outputs)


def clear(notebook: NotebookNode) -> None:
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.update(outputs=_covers(cell), execution_count=None)


def _covers(cell: NotebookNode) -> list[NotebookNode]:
    return [output for output in cell.outputs if view(output) == COVER]


def shrunk(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """The outputs that are worth storing, with large displays as plain text."""
    kept = [output for output in outputs if view(output) not in ("steps", "progress")]
    large = [output for output in kept if len(_html(output)) > MAX_HTML]
    if any(view(output) == "state" for output in large):
        # By default the listing's HTML stands in the display of the state.
        large += [output for output in kept if _html(output) == "<div></div>"]
    for output in large:
        del output.data["text/html"]
    return [it for it in kept if it not in large or len(it.data["text/plain"]) <= MAX_TEXT]


def _html(output: NotebookNode) -> str:
    return str(output.get("data", {}).get("text/html", ""))
