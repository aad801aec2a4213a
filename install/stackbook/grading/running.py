"""Runs a notebook for its marks: the lecturer's cells give, and counts end what is endless."""

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell
from nbgrader import utils
from nbgrader.preprocessors import Execute

from stackbook.grading import magics, settings
from stackbook.grading.cells import Resources, is_read_only, is_stackbook, is_test

# The kernel's limits end a run. The clock is only the last resort, for steps that each take
# long, as `strlen` of a long string does. So a line gets this many times nbgrader's timeout.
PATIENCE = 5


class RunForMarks(Execute):  # type: ignore[misc]
    """What the kernel gets differs from the cells in their magics. The notebook keeps its own."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        self._language: str | None = None
        self._given: list[str] = []
        seconds = str((self.timeout or 0) * PATIENCE)
        with utils.setenv(STACKBOOK_LINE_SECONDS=seconds, **settings.variables(self, resources)):
            result: tuple[NotebookNode, Resources] = super().preprocess(nb, resources)
        return result

    def preprocess_cell(
        self, cell: NotebookNode, resources: Resources, index: int
    ) -> tuple[NotebookNode, Resources]:
        written = cell.source
        if is_stackbook(self.nb) and cell.cell_type == "code":
            if not utils.is_locked(cell):
                cell.source = magics.without_privileges(written)
            elif is_read_only(cell):
                self._language = magics.default_language(written) or self._language
                cell.source = magics.as_given(written, self._language)
                self._given = [*([] if magics.resets(written) else self._given), cell.source]
        super().preprocess_cell(cell, resources, index)
        cell.source = written
        if cell.cell_type == "code" and not utils.is_locked(cell) and magics.resets(written):
            self._give_again(resources, index)
        return cell, resources

    def _give_again(self, resources: Resources, index: int) -> None:
        """A student's `%reset` has forgotten the given cells too."""
        cell = self.nb.cells[index]
        for source in self._given:
            super().preprocess_cell(new_code_cell(source), resources, index)
        self.nb.cells[index] = cell

    def _get_timeout(self, cell: NotebookNode | None) -> int | None:
        seconds: int | None = super()._get_timeout(cell)
        if not seconds or cell is None or not is_stackbook(self.nb):
            return seconds
        lines = cell.source.count("==>") if is_test(cell) else 0
        return seconds * PATIENCE * (lines + 1)
