"""What the exporters need to know of the kernel's displays."""

import base64
import re
from collections.abc import Callable, Iterator

from nbformat import NotebookNode

# A fold that holds the exact state. On paper it cannot be opened.
EXACT_STATE = re.compile(r"<details><summary[^>]*>[^<]*--detail exact.*?</details>", re.S)
PICTURE = re.compile(r'<img [^>]*src="data:image/svg\+xml;base64,([^"]+)"')
PLAYER = re.compile(r"<p>This is a still picture\..*?</script>", re.S)
DARK_COLOURS = re.compile(rb"@media\(prefers-color-scheme:dark\)\{[^<]*\}(?=</style>)")

# The view of the output that covers a stored answer in JupyterLab.
COVER = "prediction"

# The text of these views only spells out their picture.
PICTURE_ALONE = {"state", "steps", "change", "gc", "tree", "search"}


def is_stackbook(notebook: NotebookNode) -> bool:
    return bool(notebook.metadata.get("kernelspec", {}).get("language") == "stackbook")


def is_empty(output: NotebookNode) -> bool:
    """Such a display is what remains of a line of progress, or a cover."""
    is_blank = output.output_type == "display_data" and not any(output.data.values())
    return is_blank or view(output) == COVER


def view(output: NotebookNode) -> str:
    """The name of the view, or nothing if the output is no display of the kernel."""
    return str(output.get("metadata", {}).get("stackbook", {}).get("view", ""))


def displays(notebook: NotebookNode) -> Iterator[NotebookNode]:
    for cell in notebook.cells:
        yield from filter(view, cell.get("outputs", []))


def rewrite(notebook: NotebookNode, change: Callable[[str], str]) -> None:
    """Changes the HTML of each display."""
    for output in displays(notebook):
        if "text/html" in output.data:
            output.data["text/html"] = change(output.data["text/html"])


def without_player(html: str) -> str:
    """What remains is the still picture."""
    return PLAYER.sub("", html)


def in_light(html: str) -> str:
    """The HTML with pictures that stay light when the system is dark."""

    def light(picture: re.Match[str]) -> str:
        svg = DARK_COLOURS.sub(b"", base64.b64decode(picture[1]))
        return picture[0].replace(picture[1], base64.b64encode(svg).decode())

    return PICTURE.sub(light, html)


def for_paper(html: str) -> str:
    """The HTML with nothing to scroll, to open or to click."""
    html = without_player(EXACT_STATE.sub("", html))
    return re.sub(r"max-height:\d+px;", "", html).replace("<details>", "<details open>")


def pictures(output: NotebookNode) -> list[bytes]:
    """Each picture of a display, as an SVG file."""
    html = in_light(for_paper(output.data.get("text/html", "")))
    return [base64.b64decode(encoded) for encoded in PICTURE.findall(html)]


def text_beside_pictures(output: NotebookNode) -> str:
    """What a display says that its pictures do not."""
    is_spelled_out = view(output) in PICTURE_ALONE and pictures(output)
    return "" if is_spelled_out else str(output.data.get("text/plain", ""))
