"""Runs a notebook without a browser, prints each cell's result and writes an HTML copy."""

import re
import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbconvert import HTMLExporter

COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def report(cell: nbformat.NotebookNode, **_: object) -> None:
    title = cell.source.strip().partition("\n")[0]
    print(f"[{cell.execution_count}] {title}")
    for output in cell.outputs:
        match output.output_type:
            case "stream":
                text = output.text
            case "execute_result":
                text = output.data["text/plain"]
            case "error":
                text = f"{output.ename}: {output.evalue}"
            case _:
                continue
        for line in text.splitlines():
            print(f"    {line}")


def check(source: Path, copy: Path) -> None:
    notebook = nbformat.read(source, as_version=4)
    client = NotebookClient(
        notebook, resources={"metadata": {"path": source.parent}}, on_cell_executed=report
    )
    try:
        client.execute()
    except CellExecutionError as failure:
        sys.exit(COLOUR.sub("", str(failure)))
    page, _ = HTMLExporter().from_notebook_node(notebook, {"metadata": {"name": source.stem}})
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_text(page, encoding="utf-8")
    print(f"Every cell ran as it should. An HTML copy is in {copy.resolve()}")


if __name__ == "__main__":
    check(Path(sys.argv[1]), Path(sys.argv[2]))
