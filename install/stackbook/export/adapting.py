"""Lets an exporter rewrite the notebook before nbconvert's own steps see it."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from nbconvert.exporters import TemplateExporter
from nbformat import NotebookNode

from stackbook.export import displays

TEMPLATES = str(Path(__file__).with_name("templates"))

Resources = dict[str, Any]


class Adapting(TemplateExporter):
    """Stands last among the bases, so that the defaults of nbconvert's exporter hold."""

    def adapt(self, notebook: NotebookNode) -> None:
        raise NotImplementedError

    def _init_preprocessors(self) -> None:
        super()._init_preprocessors()  # type: ignore[no-untyped-call]
        # The displays exist only behind `--execute`, and are needed before files are extracted.
        names = [type(each).__name__ for each in self._preprocessors]
        place = names.index("ExecutePreprocessor") + 1 if "ExecutePreprocessor" in names else 0
        self._preprocessors.insert(place, self._step)

    def _step(self, notebook: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        replace_outputs(notebook, lambda output: [] if displays.is_empty(output) else [output])
        self.adapt(notebook)
        return notebook, resources


def replace_outputs(
    notebook: NotebookNode, parts: Callable[[NotebookNode], list[NotebookNode]]
) -> None:
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [part for output in cell.outputs for part in parts(output)]
