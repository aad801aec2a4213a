"""Prints the sheets with one of the two exporters."""

import os
import shutil
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from nbformat import NotebookNode

from stackbook import Refusal
from stackbook.export.latex import PdfExporter
from stackbook.export.web import WebPdfExporter


def choose(wish: str) -> str | None:
    """`latex` or `web`, or None if no PDF is wanted."""
    browser = os.environ.get("STACKBOOK_BROWSER", "chromium")
    needs = {"latex": ["xelatex", "pandoc"], "web": [browser]}
    if wish == "none":
        return None
    for printer, programs in needs.items():
        if wish in ("auto", printer) and all(map(shutil.which, programs)):
            return printer
    raise Refusal(
        f"the PDF needs xelatex and pandoc (`--pdf latex`), or {browser} (`--pdf web`). "
        "Install them, or write only the notebooks with `--pdf none`."
    )


def print_all(printer: str, pages: dict[Path, NotebookNode]) -> None:
    """Processes, not threads: LaTeX's exporter changes the current folder."""
    with ProcessPoolExecutor(min(len(pages), os.cpu_count() or 1)) as pool:
        list(pool.map(partial(_print, printer), map(Path.resolve, pages), pages.values()))


def _print(printer: str, path: Path, notebook: NotebookNode) -> None:
    if printer == "latex":
        exporter = PdfExporter(latex_count=1)  # type: ignore[no-untyped-call]
        printed, _ = exporter.from_notebook_node(notebook)
    else:
        # Chromium refuses its sandbox to root. The page holds nothing but our own text.
        is_root = hasattr(os, "geteuid") and os.geteuid() == 0
        browser = WebPdfExporter(disable_sandbox=is_root, mathjax_url="", require_js_url="")  # type: ignore[no-untyped-call]
        printed, _ = browser.from_notebook_node(notebook)  # type: ignore[no-untyped-call]
    path.write_bytes(printed)
