"""What nbgrader has to know about Stackbook. A course's nbgrader_config.py calls `configure`."""

import logging
import secrets
from typing import Any

from nbgrader import converters, preprocessors
from traitlets.config import Config

from stackbook.grading.autograde import (
    QuietAboutSentences,
    RestoreCells,
    SaveGradesQuietly,
    UnmarkCopies,
)
from stackbook.grading.feedback import HideHiddenChecks
from stackbook.grading.release import MAGIC, ClearHiddenChecks, ClearSolutionsBelowMagic
from stackbook.markers import STUB

__all__ = ["MAGIC", "STUB", "ClearSolutionsBelowMagic", "configure"]

REPLACEMENTS = {
    preprocessors.ClearSolutions: ClearSolutionsBelowMagic,
    preprocessors.ClearHiddenTests: ClearHiddenChecks,
    preprocessors.DeduplicateIds: UnmarkCopies,
    preprocessors.OverwriteCells: RestoreCells,
    preprocessors.SaveAutoGrades: SaveGradesQuietly,
}


def configure(config: Config, *, hide_hidden_checks: bool = False) -> None:
    """Adds Stackbook to an nbgrader configuration. Notebooks in other languages work as before.

    With `hide_hidden_checks`, feedback says of the hidden checks only how many failed.
    """
    stubs = config.ClearSolutions.get("code_stub")
    if not isinstance(stubs, dict):
        stubs = preprocessors.ClearSolutions.code_stub.default()
    config.ClearSolutions.code_stub = {**stubs, "stackbook": STUB}
    for converter, name in [
        (converters.GenerateAssignment, "preprocessors"),
        (converters.Autograde, "sanitize_preprocessors"),
        (converters.Autograde, "autograde_preprocessors"),
    ]:
        steps = _steps(config, converter, name)
        config[converter.__name__][name] = [REPLACEMENTS.get(step, step) for step in steps]
    feedback = _steps(config, converters.GenerateFeedback, "preprocessors")
    if hide_hidden_checks and HideHiddenChecks not in feedback:
        config.GenerateFeedback.preprocessors = [HideHiddenChecks, *feedback]
    # A test cell that a student tags `skip-execution` has no error, and would get all its points.
    config.Execute.skip_cells_with_tag = secrets.token_hex(16)
    # The steps of `validate` cannot be replaced.
    logging.getLogger("ValidateApp").addFilter(QuietAboutSentences())


def _steps(config: Config, converter: Any, name: str) -> list[Any]:
    """A converter's preprocessors: those that the course has chosen, or else nbgrader's."""
    chosen = config[converter.__name__].get(name)
    return list(chosen if isinstance(chosen, list) else getattr(converter, name).default())
