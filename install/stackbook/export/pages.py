"""A notebook as a web page, and as slides."""

from collections.abc import Iterator
from typing import Any

from nbconvert import exporters
from nbformat import NotebookNode
from traitlets import default

from stackbook.export import displays, predictions
from stackbook.export.adapting import Adapting, Resources


class Page(exporters.HTMLExporter, Adapting):
    def default_filters(self) -> Iterator[tuple[str, Any]]:
        yield from super().default_filters()  # type: ignore[no-untyped-call]
        if self.sanitize_html:
            from stackbook.export import sanitizing

            yield "clean_html", sanitizing.clean

    def from_notebook_node(  # type: ignore[override]
        self, nb: NotebookNode, resources: Resources | None = None, **options: Any
    ) -> tuple[str, Resources]:
        html, resources = super().from_notebook_node(nb, resources, **options)
        return predictions.hide_in_page(html), resources

    def adapt(self, notebook: NotebookNode) -> None:
        if self.theme == "light":
            displays.rewrite(notebook, displays.in_light)
        if self.sanitize_html:
            displays.rewrite(notebook, displays.without_player)


class Slides(exporters.SlidesExporter, Page):
    @default("reveal_scroll")
    def _scroll_default(self) -> bool:
        return True

    def adapt(self, notebook: NotebookNode) -> None:
        """A notebook that marks no slides would be a single one, of which only the top shows."""
        super().adapt(notebook)
        kinds = {cell.metadata.get("slideshow", {}).get("slide_type") for cell in notebook.cells}
        if kinds <= {None, "", "-"}:
            for cell in notebook.cells:
                cell.metadata["slideshow"] = {"slide_type": "slide"}
