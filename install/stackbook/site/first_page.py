"""The page with which a site opens."""

import html
import re
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from urllib.parse import quote

import jinja2

from stackbook.site.contents import Contents, is_notebook, read_notebook


@dataclass(frozen=True)
class Entry:
    title: str
    path: str
    address: str


def render(title: str, course: Contents, given: Contents) -> str:
    template = Path(__file__).with_name("index.html").read_text(encoding="utf-8")
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    # The course begins with the tour, and ends with what lies beside that.
    places = sorted(course, key=lambda place: (place.stem != "tour", len(place.parts) == 1))
    return environment.from_string(template).render(
        title=title,
        course=_entries({place: course[place] for place in places}),
        given=_entries({place: given[place] for place in sorted(given, key=_naturally)}),
    )


def _naturally(place: PurePosixPath) -> str:
    """Sheet 2 comes before sheet 10."""
    return re.sub(r"\d+", lambda number: number[0].zfill(12), str(place).casefold())


def _entries(contents: Contents) -> list[Entry]:
    return [
        Entry(_heading(file) or place.stem, str(place), f"lab/index.html?path={quote(str(place))}")
        for place, file in contents.items()
        if is_notebook(place)
    ]


def _heading(notebook: Path) -> str | None:
    for cell in read_notebook(notebook.read_bytes()).cells:
        heading = re.search(r"^#+ +(.*\S)", cell.source, re.MULTILINE)
        if heading and cell.cell_type == "markdown":
            return html.unescape(re.sub(r"`|\*\*|</?su[bp]>| #+\s*$", "", heading[1]))
    return None
