"""Turns a copy of the lectures or of the assignments into the edition of 2010.

Their one source is in the edition of 2002. A `stackbook.toml` gives the cells the book's frames,
`notation` rewrites PuF, and `passages` replaces the prose that speaks of frames.
"""

from pathlib import Path

import nbformat
from jupyter_client.kernelspec import NoSuchKernel
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

from stackbook import Refusal, java, stored
from stackbook.edition import notation, passages


def convert(source: Path, copy: Path) -> None:
    notebooks: dict[Path, NotebookNode] = {}
    for path in sorted(copy.rglob("*.ipynb")):
        notebook = notebooks[path] = nbformat.read(path, as_version=4)
        differences = source / path.relative_to(copy).with_suffix(".2010")
        if differences.exists():
            passages.replace(notebook.cells, differences)
        notation.rewrite(notebook.cells)
    _renew([it for it in notebooks.values() if any(cell.get("outputs") for cell in it.cells)], copy)
    for path, notebook in notebooks.items():
        nbformat.write(notebook, path)


def _renew(notebooks: list[NotebookNode], folder: Path) -> None:
    """The stored outputs are those of 2002. One kernel makes them all anew, which saves time."""
    if not notebooks:
        return
    try:
        java.find()
    except Refusal:
        print("Without Java, the lectures show no outputs until their cells are run.")
        for notebook in notebooks:
            stored.clear(notebook)
        return
    kernel = AsyncKernelManager(kernel_name="stackbook")
    try:
        run_sync(kernel.start_kernel)(cwd=str(folder))
    except NoSuchKernel as reason:
        raise Refusal("the kernel is not registered. Run `stackbook install`.") from reason
    try:
        for notebook in notebooks:
            notebook.cells.append(nbformat.v4.new_code_cell("%reset"))
            stored.renew(notebook, kernel)
            notebook.cells.pop()
    except CellExecutionError as reason:
        raise Refusal(f"a cell fails in the edition of 2010:\n{reason}") from reason
    finally:
        run_sync(kernel.shutdown_kernel)(now=True)
