"""A notebook as Markdown, reStructuredText or AsciiDoc, with its pictures as files beside it."""

from nbconvert import exporters
from nbformat import NotebookNode
from nbformat.v4 import new_output
from traitlets import default

from stackbook.export import displays, folds, predictions
from stackbook.export.adapting import TEMPLATES, Adapting, replace_outputs


def _parts(output: NotebookNode) -> list[NotebookNode]:
    if not displays.view(output):
        return [output]
    data = [{"image/svg+xml": svg.decode()} for svg in displays.pictures(output)]
    if text := displays.text_beside_pictures(output):
        data.insert(0, {"text/plain": text})
    return [new_output("display_data", each) for each in data]


class Markup(Adapting):
    @default("extra_template_basedirs")
    def _default_extra_template_basedirs(self) -> list[str]:
        return [TEMPLATES]

    def adapt(self, notebook: NotebookNode) -> None:
        replace_outputs(notebook, _parts)
        self.hide_answers(notebook)

    def hide_answers(self, notebook: NotebookNode) -> None:
        predictions.fold_in_markup(notebook)


class Markdown(exporters.MarkdownExporter, Markup):
    pass


class Rst(exporters.RSTExporter, Markup):
    @default("template_name")
    def _template_name_default(self) -> str:
        return "stackbook-rst"


class AsciiDoc(exporters.ASCIIDocExporter, Markup):
    @default("template_name")
    def _template_name_default(self) -> str:
        return "stackbook-asciidoc"

    def hide_answers(self, notebook: NotebookNode) -> None:
        folds.move_to_end(notebook)
