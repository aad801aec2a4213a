"""`--to stackbook-webpdf`: a notebook through Chromium."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from nbconvert.exporters import WebPDFExporter
from nbformat import NotebookNode

from stackbook.export import displays

# A page is narrower than a notebook, and a long listing must be able to go on on the next one.
STYLE = """<style>
@page { size: A4; margin: 15mm }
body { zoom: 0.68; print-color-adjust: exact }
.jp-Cell, .jp-OutputArea, .jp-OutputArea-child, .jp-OutputArea-output, .jp-Cell-outputWrapper {
  break-inside: auto !important; overflow: visible !important }
.jp-OutputArea img { break-inside: avoid }
.jp-Cell pre { white-space: pre-wrap }
</style>"""


class WebPdfExporter(WebPDFExporter):
    export_from_notebook = "PDF via HTML with Stackbook's pictures"

    def _preprocess(
        self, nb: NotebookNode, resources: dict[str, Any]
    ) -> tuple[NotebookNode, dict[str, Any]]:
        nb, resources = super()._preprocess(nb, resources)  # type: ignore[no-untyped-call]
        for output in displays.displays(nb):
            if "text/html" in output.data:
                output.data["text/html"] = displays.for_paper(output.data["text/html"])
        return nb, resources

    def run_playwright(self, html: str, *arguments: Any, **options: Any) -> Any:
        """Prints with the system's Chromium if there is one, which spares a download."""
        html = html.replace("</head>", STYLE + "</head>", 1)
        browser = shutil.which(os.environ.get("STACKBOOK_BROWSER", "chromium"))
        if not browser:
            return super().run_playwright(html, *arguments, **options)  # type: ignore[no-untyped-call]
        with tempfile.TemporaryDirectory() as folder:
            page, printed = Path(folder, "notebook.html"), Path(folder, "notebook.pdf")
            page.write_text(html, encoding="utf-8")
            flags = ["--headless", "--no-pdf-header-footer", "--virtual-time-budget=5000"]
            flags += [f"--user-data-dir={folder}", f"--print-to-pdf={printed}"]
            flags += ["--no-sandbox"] if self.disable_sandbox else []
            done = subprocess.run([browser, *flags, page.as_uri()], capture_output=True, text=True)
            if not printed.exists():
                raise RuntimeError(
                    f"Chromium printed nothing. As root it needs --disable-chromium-sandbox."
                    f"\n{done.stderr}"
                )
            return printed.read_bytes()
