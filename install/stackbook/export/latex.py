"""`--to stackbook-pdf`: a notebook through XeLaTeX."""

import base64
import re
import subprocess
import textwrap
from pathlib import Path
from typing import Any

from nbconvert.exporters import PDFExporter
from nbconvert.filters import escape_latex
from nbconvert.preprocessors import Preprocessor
from nbformat import NotebookNode
from nbformat.v4 import new_output
from traitlets import default

from stackbook import Refusal
from stackbook.export import displays

TEMPLATES = Path(__file__).with_name("templates")

# The text of these views only spells out their picture.
PICTURE_ALONE = {"state", "steps", "change", "gc", "tree", "search"}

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


class DisplaysForLatex(Preprocessor):
    """Replaces each display by its text and its pictures."""

    def preprocess_cell(
        self, cell: NotebookNode, resources: dict[str, Any], index: int
    ) -> tuple[NotebookNode, dict[str, Any]]:
        if cell.cell_type == "code":
            cell.outputs = [part for output in cell.outputs for part in self._parts(output)]
        return cell, resources

    @staticmethod
    def _parts(output: NotebookNode) -> list[NotebookNode]:
        view = displays.view(output)
        if not view:
            return [output]
        pictures = displays.pictures(output)
        data = [{"application/pdf": as_pdf(page)} for svg in pictures for page in pages(svg)]
        if view not in PICTURE_ALONE or not pictures:
            data.insert(0, {"text/latex": as_latex(output.data["text/plain"], view == "code")})
        return [new_output("display_data", each) for each in data]


class PdfExporter(PDFExporter):
    export_from_notebook = "PDF with Stackbook's pictures"

    @default("template_name")
    def _template_name_default(self) -> str:
        return "stackbook-latex"

    @default("extra_template_basedirs")
    def _default_extra_template_basedirs(self) -> list[str]:
        return [str(TEMPLATES)]

    def _preprocess(
        self, nb: NotebookNode, resources: dict[str, Any]
    ) -> tuple[NotebookNode, dict[str, Any]]:
        # The displays exist only behind `--execute`, and are needed before files are extracted.
        if not any(isinstance(each, DisplaysForLatex) for each in self._preprocessors):
            names = [type(each).__name__ for each in self._preprocessors]
            ours = DisplaysForLatex(enabled=True)  # type: ignore[no-untyped-call]
            self._preprocessors.insert(names.index("ExecutePreprocessor") + 1, ours)
        nb, resources = super()._preprocess(nb, resources)  # type: ignore[no-untyped-call]
        return nb, resources

    def run_latex(self, filename: str, *arguments: Any) -> Any:
        succeeded = super().run_latex(filename, *arguments)  # type: ignore[no-untyped-call]
        log = Path(filename).with_suffix(".log").read_text(encoding="utf-8", errors="replace")
        for missing in sorted(set(re.findall(r"Missing character: There is no (\S+)", log))):
            self.log.warning("No font has the character %s", missing)
        return succeeded
