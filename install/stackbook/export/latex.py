"""`--to stackbook-pdf`: a notebook through XeLaTeX."""

import base64
import re
import subprocess
import textwrap
from pathlib import Path
from typing import Any

from nbconvert.exporters import LatexExporter, PDFExporter
from nbconvert.filters import escape_latex
from nbformat import NotebookNode
from nbformat.v4 import new_output
from traitlets import default

from stackbook import Refusal
from stackbook.export import chromium, displays, folds
from stackbook.export.adapting import TEMPLATES, Adapting, replace_outputs
from stackbook.export.web import WebPdfExporter

TEMPLATE = "stackbook-latex"

# TeX stops at these, which a program may well print. Escape stays, since it begins a colour.
CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f\x7f]")

# In points: the width of the text, the height of a picture, and the sizes of a listing's type.
LINE = 465
PAGE = 600
LARGEST, SMALLEST = 8.5, 5.5
CHARACTER = 0.603
MAX_COLUMNS = 3


def as_latex(text: str, may_have_columns: bool) -> str:
    """Text in a type that lets it fit the page. A long listing is set in columns."""
    lines = text.splitlines() or [""]
    longest = max(len(line) for line in lines) + 1
    size = max(SMALLEST, min(LARGEST, LINE / CHARACTER / longest))
    room = int(LINE / CHARACTER / size)
    wrapped = [
        part
        for line in lines
        for part in textwrap.wrap(line, room, subsequent_indent="    ") or [""]
    ]
    columns = min(MAX_COLUMNS, room // (longest + 3), len(lines) // 8) if may_have_columns else 1
    body = "\n".join(map(escape_latex, wrapped))
    type_size = rf"\fontsize{{{size:.1f}}}{{{1.25 * size:.1f}}}\selectfont"
    block = f"{{{type_size}\n\\begin{{Display}}\n{body}\n\\end{{Display}}\n}}"
    return rf"\begin{{multicols}}{{{columns}}}{block}\end{{multicols}}" if columns > 1 else block


def pages(svg: bytes) -> list[bytes]:
    """A picture that is too tall for a page, cut between the parts that it is made of."""
    text = svg.decode()
    size = re.search(r"width='(\d+)' height='(\d+)' viewBox='[^']*'", text)
    if not size:
        return [svg]
    width, height = int(size[1]), int(size[2])
    most = max(width, 700) * PAGE // LINE
    cuts = [0]
    breaks = [*map(int, re.findall(r"<g id='break-(\d+)'", text)), height]
    for here, following in zip(breaks, breaks[1:], strict=False):
        if following - cuts[-1] > most and here > cuts[-1]:
            cuts.append(here)
    return [
        text.replace(
            size[0], f"width='{width}' height='{end - top}' viewBox='0 {top} {width} {end - top}'"
        ).encode()
        for top, end in zip(cuts, [*cuts[1:], height], strict=True)
    ]


def as_pdf(svg: bytes) -> str:
    """In Base64. A pixel becomes 0.6 points, so that the type is as large as that of the text."""
    command = ["rsvg-convert", "--format", "pdf", "--zoom", "0.8"]
    try:
        converted = subprocess.run(command, input=svg, capture_output=True, check=True)
    except FileNotFoundError:
        raise Refusal("pictures need `rsvg-convert`: sudo apt install librsvg2-bin") from None
    return base64.b64encode(converted.stdout).decode()


def _parts(output: NotebookNode) -> list[NotebookNode]:
    """A display becomes its text and its pictures."""
    if output.output_type == "stream":
        output.text = CONTROLS.sub("", output.text)
    view = displays.view(output)
    if not view:
        return [output]
    pictures = displays.pictures(output)
    data = [{"application/pdf": as_pdf(page)} for svg in pictures for page in pages(svg)]
    if text := CONTROLS.sub("", displays.text_beside_pictures(output)):
        data.insert(0, {"text/latex": as_latex(text, view == "code")})
    return [new_output("display_data", each) for each in data]


class Latex(LatexExporter, Adapting):
    @default("template_name")
    def _template_name_default(self) -> str:
        return TEMPLATE

    @default("extra_template_basedirs")
    def _default_extra_template_basedirs(self) -> list[str]:
        return [TEMPLATES]

    def adapt(self, notebook: NotebookNode) -> None:
        replace_outputs(notebook, _parts)
        folds.move_to_end(notebook, r"\clearpage")


class PdfExporter(PDFExporter, Latex):
    export_from_notebook = "PDF with Stackbook's pictures"

    missing: list[str]

    def from_notebook_node(self, nb: NotebookNode, resources: Any = None, **options: Any) -> Any:
        """TeX leaves out a character that its font lacks. Chromium looks for another font."""
        printed = super().from_notebook_node(nb, resources, **options)  # type: ignore[no-untyped-call]
        if not self.missing:
            return printed
        self.log.warning("No font has the characters %s", " ".join(self.missing))
        has_our_layout = (self.template_name, self.template_file) == (TEMPLATE, "index.tex.j2")
        if not (has_our_layout and chromium.find()):
            return printed
        self.log.warning("Printing through Chromium instead")
        browser = WebPdfExporter(config=self.config)  # type: ignore[no-untyped-call]
        return browser.from_notebook_node(nb, resources, **options)  # type: ignore[no-untyped-call]

    def run_latex(self, filename: str, *arguments: Any) -> Any:
        succeeded = super().run_latex(filename, *arguments)  # type: ignore[no-untyped-call]
        log = Path(filename).with_suffix(".log").read_text(encoding="utf-8", errors="replace")
        self.missing = sorted(set(re.findall(r"Missing character: There is no (\S+)", log)))
        return succeeded
