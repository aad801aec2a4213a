"""The extension of Jupyter's server that answers File > Save and Export Notebook As.

A Stackbook notebook goes to our exporter for the chosen format, and any other to nbconvert's.
"""

import shutil
from typing import Any

from jupyter_core.utils import ensure_async
from jupyter_server.auth.decorator import authorized
from jupyter_server.base.handlers import path_regex
from jupyter_server.nbconvert.handlers import NbconvertFileHandler
from jupyter_server.serverapp import ServerApp
from jupyter_server.utils import url_path_join
from tornado import web
from traitlets.config import Config

from stackbook.export import chromium, displays

THROUGH_LATEX, THROUGH_CHROMIUM = "latex.PdfExporter", "web.WebPdfExporter"

# By name, so that the server need not import nbconvert to start.
EXPORTERS = {
    "asciidoc": "markup.AsciiDoc",
    "html": "pages.Page",
    "latex": "latex.Latex",
    "markdown": "markup.Markdown",
    "pdf": THROUGH_LATEX,
    "qtpdf": THROUGH_CHROMIUM,
    "qtpng": "web.Screenshot",
    "rst": "markup.Rst",
    "slides": "pages.Slides",
    "stackbook-pdf": THROUGH_LATEX,
    "stackbook-webpdf": THROUGH_CHROMIUM,
    "webhtml": "pages.Page",
    "webpdf": THROUGH_CHROMIUM,
}


def exporter_for(entry: str) -> str:
    """Who asks for a PDF gets one, from whichever of the two printers is installed."""
    name = EXPORTERS[entry]
    has_latex = all(map(shutil.which, ("xelatex", "pandoc", "rsvg-convert")))
    has_chromium = chromium.find() is not None
    if name in (THROUGH_LATEX, THROUGH_CHROMIUM) and has_latex != has_chromium:
        name = THROUGH_LATEX if has_latex else THROUGH_CHROMIUM
    return f"stackbook.export.{name}"


class ExportHandler(NbconvertFileHandler):
    sanitize: bool | None = None

    @property
    def config(self) -> Any:
        """The server passes the dialog's answer only to the exporter that is named `html`."""
        config = Config(super().config or {})
        if self.sanitize is not None:
            config.Page = Config(sanitize_html=self.sanitize)
        return config

    @web.authenticated
    @authorized
    async def get(self, format: str, path: str) -> None:
        self.check_xsrf_cookie()
        model = await ensure_async(self.contents_manager.get(path=path.strip("/")))
        if model["type"] == "notebook" and displays.is_stackbook(model["content"]):
            if answer := self.get_argument("sanitize_html", None):
                self.sanitize = answer.lower() == "true"
            if format == "webhtml":  # This entry promises a page without scripts.
                self.sanitize = True
            format = exporter_for(format)
        await super().get(format, path)  # type: ignore[misc]


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: ServerApp) -> None:
    """This route goes before the server's own, which takes no name with a hyphen."""
    route = f"/nbconvert/(?P<format>{'|'.join(EXPORTERS)}){path_regex}"
    server.web_app.add_handlers(".*$", [(url_path_join(server.base_url, route), ExportHandler)])
