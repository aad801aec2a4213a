"""`nbgrader export` for an exam, where each student has an assignment of their own."""

import csv
import html
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbgrader.api import Gradebook
from nbgrader.plugins import CsvExportPlugin

NAMES = ["last_name", "first_name", "email"]
SCORES = ["raw_score", "late_submission_penalty", "score"]
COLUMNS = ["assignment", "duedate", "timestamp", "student_id", *NAMES, *SCORES, "max_score"]

Row = dict[str, Any]


class ExportOwnVariants(CsvExportPlugin):  # type: ignore[misc]
    """nbgrader would give each student a zero for everybody else's variant."""

    def export(self, gradebook: Gradebook) -> None:
        owners = _owners(Path(self.parent.coursedir.root))
        if not owners:
            super().export(gradebook)
            return
        target = self.to or "grades.csv"
        self.log.info("Exporting grades to %s", target)
        with open(target, "w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, COLUMNS, lineterminator="\n")
            writer.writeheader()
            writer.writerows(row for row in _rows(gradebook, owners) if self._is_wanted(row))

    def _is_wanted(self, row: Row) -> bool:
        wishes = [(self.student, row["student_id"]), (self.assignment, row["assignment"])]
        return all(not wanted or own in map(str, wanted) for wanted, own in wishes)


def _owners(root: Path) -> dict[str, Row]:
    """The student of each variant, if `stackbook exam` has made this course."""
    owners = {}
    for path in sorted(root.glob("source/exam-*/exam.ipynb")):
        title = nbformat.read(path, as_version=4).cells[0]
        if title.get("id") == "title":
            # An exam of release 0.1 has the name only below the title.
            name = html.unescape(title.source.partition("\n\n")[2])
            names = title.metadata.get("stackbook", {"last_name": name})
            owners[path.parent.name] = {"student_id": path.parent.name[len("exam-") :], **names}
    return owners


def _rows(gradebook: Gradebook, owners: dict[str, Row]) -> Iterator[Row]:
    """A row for each submission, and a zero for each student who has none."""
    listed = {owner["student_id"]: owner for owner in owners.values()}
    students = {student.id: student for student in gradebook.students}
    for assignment in gradebook.assignments:
        owner = owners.get(assignment.name, {})
        submissions = {each.student.id: each for each in assignment.submissions}
        if not owner.get("last_name") and owner.get("student_id") == "student" or not owner:
            expected = set(students)  # an assignment for all
        else:
            expected = _absent(owner["student_id"], students, set(submissions) - set(listed))
        for name in sorted(expected | set(submissions)):
            yield {
                "assignment": assignment.name,
                "duedate": assignment.duedate,
                "student_id": name,
                **_names(students.get(name), listed.get(name, owner)),
                **_scores(submissions.get(name)),
                "max_score": assignment.max_score,
            }


def _absent(owner: str, students: dict[str, Any], unlisted: set[str]) -> set[str]:
    """Whoever hands in a variant under an id that is not on the list is taken for its owner."""
    has_submitted = owner in students and students[owner].submissions
    return set() if has_submitted or unlisted else {owner}


def _names(student: Any, listed: Row) -> Row:
    """The gradebook's, or else the sheet's. A spreadsheet must not take one for a formula."""
    known = {key: getattr(student, key, None) for key in NAMES}
    if not (known["last_name"] or known["first_name"]):
        known |= {key: listed.get(key) for key in ("last_name", "first_name")}
    return {key: f"'{name}" if name and name[0] in "=+-@" else name for key, name in known.items()}


def _scores(submission: Any) -> Row:
    if submission is None:
        return dict.fromkeys(SCORES, 0.0)
    penalty = submission.late_submission_penalty
    scores = [submission.score, penalty, max(0.0, submission.score - penalty)]
    return {"timestamp": submission.timestamp, **dict(zip(SCORES, scores, strict=True))}
