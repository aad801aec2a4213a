"""Makes a lecture a deck of slides, and puts the answers to its predictions out of sight.

All follows from the cells' sources, so nothing is set by hand, and doing it again changes nothing.
"""

import copy
import math
import re
from dataclasses import dataclass
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell, new_output

from stackbook.export import displays, predictions

TOOLS = Path(__file__).resolve().parent
VIEWS = TOOLS.parents[1] / "kernel/core/src/main/resources/stackbook/messages/slides.css"

# In pixels and characters, as deck.css sets a slide.
WIDTH, HEIGHT = 960, 700
TEXT_LINE, TEXT_COLUMNS = 26, 96
CODE_LINE, CODE_COLUMNS = 20, 100
SHRINKING = 90

# The room that a cell's output needs, by the first pattern that its magic line has.
OUTPUTS = {
    r"--exercise|^%%(check|answer|extend)": 50,
    r"--show none": 130,
    r"^%task": 220,
    r"--show \S*(steps|search|gc)": 580,
    r"--detail exact": 520,
    r"--scheme.*--show code": 330,
    r"": 440,
}

QUESTION = "> **Predict.**"
FOLD = '<details class="explanation"><summary>Explanation</summary>\n\n{}\n\n</details>'
BLOCK = re.compile(r"(?ms)^(?!\n)(?:^```.*?^```|<details.*?</details>|[^\n]|\n(?=[^\n]))+")
PIECE = "_"
COLOPHON = "*This lecture is also a deck of slides, for RISE and `jupyter nbconvert --to slides`.*"


@dataclass
class Block:
    """A code cell, or a paragraph, table, formula or fold of a Markdown cell."""

    cell: NotebookNode
    text: str

    @property
    def is_code(self) -> bool:
        return bool(self.cell.cell_type == "code")

    def height(self) -> int:
        text, lines = self.text, self.text.split("\n")
        if self.is_code:
            output = next(room for magic, room in OUTPUTS.items() if re.search(magic, lines[0]))
            failure = 110 if "raises-exception" in self.cell.metadata.get("tags", []) else 0
            return _lines(lines, CODE_COLUMNS) * CODE_LINE + 30 + output + failure
        if text.startswith("#"):
            return 60
        if text.startswith("$$"):
            return 28 * (text.count("\\\\") + 1) + 44
        if text.startswith("|"):
            return 24 * _lines(lines, TEXT_COLUMNS) + 14 * len(lines) - 20
        if text.startswith("```"):
            return CODE_LINE * len(lines)
        if text.startswith("<details>"):
            return 36
        shown = re.sub(r"<[^>]*>|\]\(.*?\)|[`*]", "", text)
        return (
            TEXT_LINE * _lines(shown.replace("\n\n", "\n").strip().split("\n"), TEXT_COLUMNS) + 14
        )

    def holds(self, following: "Block") -> bool:
        """Whether the two belong on one slide."""
        if self.is_code:
            return following.text.startswith("<details>")
        leads = self.text.startswith(("#", QUESTION, "<details>")) or self.text.endswith(":")
        return leads or following.text.startswith("$$")


def _lines(lines: list[str], columns: int) -> int:
    return sum(math.ceil(max(1, len(line)) / columns) for line in lines)


def arranged(lecture: NotebookNode) -> NotebookNode:
    deck = copy.deepcopy(lecture)
    cells = _joined([cell for cell in deck.cells if cell.id != "deck"])
    _hide_answers(cells)
    deck.cells = [*_cut(_slides(cells)), _colophon()]
    deck.metadata["rise"] = {"width": WIDTH, "height": HEIGHT, "margin": 0.04, "minScale": 0.2}
    return deck


def _joined(cells: list[NotebookNode]) -> list[NotebookNode]:
    """The cells as they were before they were cut into slides."""
    whole: list[NotebookNode] = []
    for cell in cells:
        cell.metadata.pop("slideshow", None)
        if whole and cell.cell_type == "markdown" and cell.id.startswith(whole[-1].id + PIECE):
            whole[-1].source += "\n\n" + cell.source
        else:
            whole.append(cell)
    return whole


def _hide_answers(cells: list[NotebookNode]) -> None:
    """The answer to a closing question is the next cell's output, and the paragraph below that."""
    for question, cell, below in zip(cells, cells[1:], cells[2:], strict=False):
        if cell.cell_type == "code" and question.source.split("\n\n")[-1].startswith(QUESTION):
            _collapse(cell)
            if below.cell_type == "markdown" and not below.source.startswith(("#", "<", ">")):
                first = BLOCK.findall(below.source)[0]
                below.source = below.source.replace(first, FOLD.format(first), 1)


def _collapse(cell: NotebookNode) -> None:
    """JupyterLab quotes the first collapsed output, so that is a cover, which draws as nothing."""
    cell.metadata["tags"] = sorted({*cell.metadata.get("tags", []), predictions.TAG})
    cell.metadata["collapsed"] = True
    cell.metadata.setdefault("jupyter", {})["outputs_hidden"] = True
    cover = new_output(
        "display_data",
        {"text/plain": "Click here to see the answer, or run the cell.", "text/latex": ""},
        metadata={"stackbook": {"view": displays.COVER}},
    )
    cell.outputs = [cover, *(it for it in cell.outputs if displays.view(it) != displays.COVER)]


def _slides(cells: list[NotebookNode]) -> list[list[Block]]:
    """Each heading begins a slide, and so does what the last one has no room for."""
    groups: list[list[Block]] = []
    for cell in cells:
        for text in BLOCK.findall(cell.source) if cell.cell_type == "markdown" else [cell.source]:
            block = Block(cell, text)
            if groups and groups[-1][-1].holds(block) and not _begins(groups[-1][-1], block):
                groups[-1].append(block)
            else:
                groups.append([block])
    slides: list[list[Block]] = []
    for group in groups:
        is_heading = not group[0].is_code and group[0].text.startswith("#")
        if slides and not is_heading and _fits(slides[-1] + group):
            slides[-1] += group
        else:
            slides.append(group)
    return slides


def _fits(blocks: list[Block]) -> bool:
    """A large view shrinks a little, so that a remark on it needs no slide of its own."""
    *_, above, last = blocks
    is_remark = above.is_code and above.height() > HEIGHT / 2 and not last.is_code
    return sum(map(Block.height, blocks)) <= HEIGHT + (SHRINKING if is_remark else 0)


def _begins(last: Block, block: Block) -> bool:
    """A heading does, unless it stands right below another."""
    return block.text.startswith("#") and not block.is_code and not last.text.startswith("#")


def _cut(slides: list[list[Block]]) -> list[NotebookNode]:
    """A slide can only begin with a cell, so a Markdown cell that goes on becomes several."""
    cells: list[NotebookNode] = []
    last, pieces = None, 0
    for slide in slides:
        for block in slide:
            if block.cell is last and block is not slide[0]:
                cells[-1].source += "\n\n" + block.text
                continue
            last, pieces = block.cell, pieces + 1 if block.cell is last else 1
            cell = copy.deepcopy(block.cell)
            cell.source = block.text
            cell.id += f"{PIECE}{pieces}" if pieces > 1 else ""
            if block is slide[0]:
                cell.metadata["slideshow"] = {"slide_type": "slide"}
            cells.append(cell)
    return cells


def _colophon() -> NotebookNode:
    """nbconvert passes on the style and the script of a Markdown cell. JupyterLab drops them."""
    style, script = _packed(TOOLS / "deck.css"), _packed(TOOLS / "deck.js")
    source = f"{COLOPHON}\n\n<style>{style}</style>\n\n<script>{script}</script>"
    cell: NotebookNode = new_markdown_cell(source, id="deck")
    return cell


def rise_css() -> str:
    """RISE loads rise.css from a notebook's folder. The stored views are untrusted there, and
    have lost their own style."""
    styles = "\n".join(map(_packed, [TOOLS / "deck.css", VIEWS]))
    return f"/* Written by install/tools/refresh_notebooks.py. */\n{styles}\n"


def _packed(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    return " ".join(re.sub(r"(?sm)/\*.*?\*/|^//.*?$", "", text).split())
