"""The lecturer's `stackbook.toml` goes out with an assignment, and is the only one that grades."""

import shutil
from pathlib import Path

from nbformat import NotebookNode
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import NbGraderPreprocessor

from stackbook import Refusal, course_file
from stackbook.grading.cells import Resources, is_stackbook

# The resource that names the source, when a copy of it is run.
SOURCE = "stackbook_source"


class VetSettings(NbGraderPreprocessor):  # type: ignore[misc]
    """A mistake in the file would fail each test of each student."""

    def preprocess(self, nb: NotebookNode, resources: Resources) -> tuple[NotebookNode, Resources]:
        if is_stackbook(nb):
            try:
                self.use(course_file.files(_folder(self, "source", resources)), resources)
            except Refusal as reason:
                raise RuntimeError(str(reason)) from None
        return nb, resources

    def use(self, files: dict[Path, Path], resources: Resources) -> None:
        pass


class ReleaseSettings(VetSettings):
    """Students get only the assignment's folder, and are to work as they will be graded."""

    def use(self, files: dict[Path, Path], resources: Resources) -> None:
        for name, file in files.items():
            copy = _folder(self, "release", resources) / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)


def variables(step: NbGraderPreprocessor, resources: Resources) -> dict[str, str]:
    """Tells the kernel where the lecturer's source is. A student who validates has none."""
    if SOURCE in resources:
        source = resources[SOURCE]
    elif "nbgrader" in resources:
        source = _folder(step, "source", resources)
    elif Path.cwd().parent.name == CourseDirectory(config=step.config).source_directory:
        source = Path.cwd()
    else:
        return {}
    return {"STACKBOOK_SOURCE": str(source.resolve())}


def _folder(step: NbGraderPreprocessor, kind: str, resources: Resources) -> Path:
    course = step.parent.parent.coursedir
    directory = getattr(course, f"{kind}_directory")
    return Path(course.format_path(directory, ".", resources["nbgrader"]["assignment"]))
