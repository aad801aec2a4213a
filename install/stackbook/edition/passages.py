"""The passages of a notebook that the book's edition has in other words.

They stand in a file beside the notebook, with the ending `.2010`. Each is a line `@@ 2002`, the
passage, a line `@@ 2010`, and what replaces it. In the passage, `[...]` skips part of a cell.
"""

import re
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from stackbook import Refusal

_PAIR = re.compile(r"(?ms)^@@ 2002\n(.*?)\n@@ 2010\n(.*?)\n*(?=^@@ 2002$|\Z)")


def replace(cells: list[NotebookNode], file: Path) -> None:
    """A passage that the notebook has lost, or has twice, is refused: its prose would be false."""
    texts: list[tuple[dict[str, Any], str]] = [(cell, "source") for cell in cells]
    marks = [cell.metadata.get("stackbook", {}) for cell in cells]
    texts += [(it, "wrong_answer") for it in marks if "wrong_answer" in it]
    for old, new in _PAIR.findall(file.read_text(encoding="utf-8")):
        passage = re.compile(".*?".join(map(re.escape, old.split("[...]"))), re.S)
        found = [(owner, key, it) for owner, key in texts for it in passage.finditer(owner[key])]
        if len(found) != 1:
            raise Refusal(f"{file.name} has a passage that is {len(found)} times there:\n{old}")
        owner, key, place = found[0]
        owner[key] = owner[key][: place.start()] + new + owner[key][place.end() :]
