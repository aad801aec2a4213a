"""Removes from HTML whatever could run, and keeps what listings, pictures and prose are made of.

nbconvert's own sanitizer knows neither `img` nor `p`, and shows what it does not know as markup.
"""

import re

import nh3

ATTRIBUTES = {
    **nh3.ALLOWED_ATTRIBUTES,
    "*": {"class", "id", "style", "title"},
    "details": {"open"},
}

# Those of the displays. Without `position`, nothing can cover the page.
STYLES = {
    *("background", "background-color", "color", "opacity"),
    *("border", "border-collapse", "border-left", "border-radius", "table-layout"),
    *("display", "flex", "overflow", "overflow-x", "overflow-y", "vertical-align"),
    *("font-family", "font-size", "font-style", "font-weight", "line-height"),
    *("text-align", "text-decoration", "white-space"),
    *("height", "max-height", "width", "max-width", "min-width"),
    *("margin", "margin-left", "margin-right", "padding", "padding-left"),
}

# Any function but a colour might fetch something.
FUNCTION = re.compile(r"(?<!\brgb)(?<!\brgba)\(")


def clean(html: object) -> str:
    return nh3.clean(
        html.decode() if isinstance(html, bytes) else str(html),
        attributes=ATTRIBUTES,
        attribute_filter=_attribute,
        url_schemes={"http", "https", "mailto", "data"},
        filter_style_properties=STYLES,
    )


def _attribute(tag: str, name: str, value: str) -> str | None:
    """An SVG runs no script as an image, but would as the target of a link."""
    if name == "style" and FUNCTION.search(value):
        return None
    is_data = re.sub(r"[\x00-\x20]", "", value).lower().startswith("data:")
    return None if is_data and name in ("href", "cite") else value
