"""What nbgrader has to know about Stackbook. A course's nbgrader_config.py calls `configure`."""

import logging
import secrets
from typing import Any

from nbgrader import converters, preprocessors
from nbgrader.validator import Validator
from traitlets.config import Config
from traitlets.utils.importstring import import_item

from stackbook.grading.autograde import (
    QuietAboutSentences,
    RestoreCells,
    SaveGradesQuietly,
    UnmarkCopies,
)
from stackbook.grading.export import ExportOwnVariants
from stackbook.grading.feedback import HideHiddenChecks
from stackbook.grading.links import CollectWithoutLinks, DropLinkedFiles
from stackbook.grading.magics import MAGIC
from stackbook.grading.model import TryModelBeforeGrading, TryModelBeforeRelease
from stackbook.grading.release import ClearHiddenChecks, ClearSolutionsBelowMagic, GiveReadOnlyCells
from stackbook.grading.running import RunForMarks
from stackbook.grading.settings import ReleaseSettings, VetSettings
from stackbook.grading.vetting import TryWithoutAnswers, VetTestTexts
from stackbook.markers import STUB

__all__ = ["MAGIC", "STUB", "ClearSolutionsBelowMagic", "configure"]

REPLACEMENTS: dict[type, list[type]] = {
    preprocessors.ClearSolutions: [
        VetTestTexts,
        ReleaseSettings,
        TryModelBeforeRelease,
        ClearSolutionsBelowMagic,
        GiveReadOnlyCells,
        TryWithoutAnswers,
    ],
    preprocessors.ClearHiddenTests: [ClearHiddenChecks],
    preprocessors.DeduplicateIds: [UnmarkCopies],
    preprocessors.OverwriteCells: [
        DropLinkedFiles,
        VetSettings,
        TryModelBeforeGrading,
        RestoreCells,
    ],
    preprocessors.Execute: [RunForMarks],
    preprocessors.SaveAutoGrades: [SaveGradesQuietly],
}

VALIDATION = [UnmarkCopies, preprocessors.CheckCellMetadata, preprocessors.ClearOutput, RunForMarks]


def configure(config: Config, *, hide_hidden_checks: bool = True) -> None:
    """Adds Stackbook to an nbgrader configuration. Notebooks in other languages work as before.

    Feedback says of the hidden checks only how many failed. With `hide_hidden_checks=False` it
    shows them, and the model beside each answer that is compared with one.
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
        config[converter.__name__][name] = [
            own for step in steps for own in REPLACEMENTS.get(step, [step])
        ]
    feedback = _steps(config, converters.GenerateFeedback, "preprocessors")
    others = [step for step in feedback if step is not HideHiddenChecks]
    config.GenerateFeedback.preprocessors = [HideHiddenChecks] * hide_hidden_checks + others
    config.ExportApp.setdefault("plugin_class", ExportOwnVariants)
    config.ExchangeFactory.setdefault("collect", CollectWithoutLinks)
    # A test cell that a student tags `skip-execution` has no error, and would get all its points.
    config.Execute.skip_cells_with_tag = secrets.token_hex(16)
    # The steps of `validate` are no setting, so their default is changed.
    Validator.preprocessors.default_args = (VALIDATION,)
    logging.getLogger("ValidateApp").addFilter(QuietAboutSentences())


def _steps(config: Config, converter: Any, name: str) -> list[Any]:
    """A converter's preprocessors: those that the course has chosen, or else nbgrader's."""
    chosen = config[converter.__name__].get(name)
    steps = chosen if isinstance(chosen, list) else getattr(converter, name).default()
    return [import_item(step) if isinstance(step, str) else step for step in steps]
