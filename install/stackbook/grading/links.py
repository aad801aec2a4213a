"""nbgrader follows links when it copies a submission. A copy of what lay outside is removed."""

import logging
import shutil
from pathlib import Path

from nbformat import NotebookNode
from nbgrader.exchange.default import ExchangeCollect
from nbgrader.preprocessors import NbGraderPreprocessor

from stackbook.grading.cells import Resources, is_stackbook


def _leads_out(path: Path, folder: Path) -> bool:
    return not path.resolve().is_relative_to(folder.resolve())


def _remove_copies(original: Path, copy: Path, log: logging.Logger, spared: Path | None) -> None:
    """What the folder `spared` has as well is the lecturer's own file."""
    for link in sorted(path for path in original.rglob("*") if path.is_symlink()):
        name = link.relative_to(original)
        if _leads_out(link, original) and not (spared and (spared / name).exists()):
            log.warning("%s is a link that leaves the submission, and is left out", link)
            if (copy / name).is_dir():
                shutil.rmtree(copy / name)
            else:
                (copy / name).unlink(missing_ok=True)


class DropLinkedFiles(NbGraderPreprocessor):  # type: ignore[misc]
    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        if is_stackbook(nb):
            course, names = self.parent.parent.coursedir, resources["nbgrader"]
            submitted, autograded, source = (
                Path(course.format_path(step, student, names["assignment"]))
                for step, student in [
                    (course.submitted_directory, names["student"]),
                    (course.autograded_directory, names["student"]),
                    (course.source_directory, "."),
                ]
            )
            notebook = submitted / f"{names['notebook']}.ipynb"
            if _leads_out(notebook, submitted):
                raise RuntimeError(
                    f"{notebook} is a link to {notebook.resolve()}. "
                    "If that is this student's work, put a copy in place of the link."
                )
            _remove_copies(submitted, autograded, self.log, spared=source)
        return nb, resources


class CollectWithoutLinks(ExchangeCollect):  # type: ignore[misc]
    def do_copy(self, src: str, dest: str, log: logging.Logger | None = None) -> None:
        super().do_copy(src, dest, log)
        _remove_copies(Path(src), Path(dest), self.log, spared=None)
