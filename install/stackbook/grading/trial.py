"""Runs the lecturer's own notebook, to learn what its tests give."""

import shutil
import tempfile
from pathlib import Path

from nbformat import NotebookNode
from nbgrader import utils
from nbgrader.preprocessors import NbGraderPreprocessor

from stackbook.grading.autograde import QuietAboutSentences
from stackbook.grading.running import RunForMarks
from stackbook.grading.settings import SOURCE


def try_out(nb: NotebookNode, folder: Path, command: str, step: NbGraderPreprocessor) -> None:
    """As that command of nbgrader would, in a copy of the folder. The cells keep the outputs."""
    step.log.addFilter(QuietAboutSentences())
    with tempfile.TemporaryDirectory() as scratch, utils.setenv(NBGRADER_EXECUTION=command):
        shutil.copytree(folder, scratch, dirs_exist_ok=True, ignore_dangling_symlinks=True)
        RunForMarks(parent=step).preprocess(nb, {"metadata": {"path": scratch}, SOURCE: folder})
