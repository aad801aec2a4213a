"""What the exporters need to know of the kernel's displays."""

import base64
import re
from collections.abc import Iterator

from nbformat import NotebookNode

# A fold that holds the exact state. On paper it cannot be opened.
EXACT_STATE = re.compile(r"<details><summary[^>]*>[^<]*--detail exact.*?</details>", re.S)
PICTURE = re.compile(r'<img [^>]*src="data:image/svg\+xml;base64,([^"]+)"')
PLAYER = re.compile(r"<p>This is a still picture\..*?</script>", re.S)


def view(output: NotebookNode) -> str:
    """The name of the view, or nothing if the output is no display of the kernel."""
    return str(output.get("metadata", {}).get("stackbook", {}).get("view", ""))


def displays(notebook: NotebookNode) -> Iterator[NotebookNode]:
    for cell in notebook.cells:
        yield from filter(view, cell.get("outputs", []))


def for_paper(html: str) -> str:
    """The HTML with nothing to scroll, to open or to click."""
    html = PLAYER.sub("", EXACT_STATE.sub("", html))
    return re.sub(r"max-height:\d+px;", "", html).replace("<details>", "<details open>")


def pictures(output: NotebookNode) -> list[bytes]:
    """Each picture of a display, as an SVG file."""
    html = for_paper(output.data.get("text/html", ""))
    return [base64.b64decode(encoded) for encoded in PICTURE.findall(html)]
