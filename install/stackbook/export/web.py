"""`--to stackbook-webpdf`: a notebook through Chromium."""

from typing import Any

from nbconvert.exporters import WebPDFExporter
from nbformat import NotebookNode
from traitlets import default

from stackbook.export import chromium, displays, folds
from stackbook.export.pages import Page

# A page is narrower than a notebook, and a long listing must be able to go on on the next one.
STYLE = """<style>
@page { size: A4; margin: 15mm }
body { zoom: 0.68; print-color-adjust: exact }
.jp-Cell, .jp-OutputArea, .jp-OutputArea-child, .jp-OutputArea-output, .jp-Cell-outputWrapper {
  break-inside: auto !important; overflow: visible !important }
.jp-OutputArea img { break-inside: avoid }
.jp-Cell pre { white-space: pre-wrap }
.new-page { break-before: page }
</style>"""


class WebPdfExporter(WebPDFExporter, Page):
    export_from_notebook = "PDF via HTML with Stackbook's pictures"

    @default("embed_images")
    def _embed_default(self) -> bool:
        """The page that is printed does not lie beside the notebook's images."""
        return True

    @default("sanitize_html")
    def _sanitize_default(self) -> bool:
        """Without the sandbox a notebook's scripts run only if the user has asked for that."""
        return not chromium.CAN_SANDBOX and not self.disable_sandbox

    @property
    def sandbox(self) -> bool:
        return not self.disable_sandbox and (chromium.CAN_SANDBOX or not self.sanitize_html)

    def adapt(self, notebook: NotebookNode) -> None:
        super().adapt(notebook)
        displays.rewrite(notebook, displays.for_paper)
        folds.move_to_end(notebook, '<div class="new-page"></div>')

    def run_playwright(self, html: str, *arguments: Any, **options: Any) -> Any:
        html = html.replace("</head>", STYLE + "</head>", 1)
        if chromium.find():
            return chromium.pdf(html, self.sandbox)
        return super().run_playwright(html, *arguments, **options)  # type: ignore[no-untyped-call]


class Screenshot(WebPdfExporter):
    """The whole notebook as one picture."""

    @default("file_extension")
    def _file_extension_default(self) -> str:
        return ".png"

    def run_playwright(self, html: str, *arguments: Any, **options: Any) -> Any:
        return chromium.png(html, self.sandbox)
