"""Finds the links and pictures in a lecturer's notebooks that lead nowhere on the site."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from urllib.parse import unquote

from stackbook.site.contents import Contents, is_notebook, read_notebook

_CODE = re.compile(r"(`+|\$+).*?\1", re.DOTALL)
_LINK = re.compile(r"""\]\(<([^>]+)>|\]\(((?:[^\s()]|\(\S*?\))+)|\b(?:src|href)=["']([^"']+)""")
_ELSEWHERE = re.compile(r"[\w+.-]+:|/")


def dead_links(own: Contents, site: Contents) -> list[str]:
    """A sentence for each. They do not keep a site back, since next week's sheet may follow."""
    present = {str(path) for place in site for path in [place, *place.parents]}
    return [
        f"{place} links to {target}, which is not on the site."
        for place, file in own.items()
        if is_notebook(place)
        for target in dict.fromkeys(_targets(file))
        if posixpath.normpath(PurePosixPath(place.parent, target)) not in present
    ]


def _targets(notebook: Path) -> Iterator[str]:
    for cell in read_notebook(notebook.read_bytes()).cells:
        if cell.cell_type == "markdown":
            for forms in _LINK.findall(_CODE.sub("", cell.source)):
                path = re.split("[#?]", "".join(forms))[0]
                if path and not _ELSEWHERE.match(path):
                    yield unquote(path)
