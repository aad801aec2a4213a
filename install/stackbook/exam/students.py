"""Reads the list of students: one on each line, or a table as a registry exports it."""

import csv
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from stackbook import Refusal
from stackbook.exam import columns, table
from stackbook.exam.columns import Columns
from stackbook.exam.table import Row

LONGEST_ID = 100

# An id names folders, which nbgrader finds by patterns, and stands in a spreadsheet.
UNFIT = re.compile(r'[/\\:*?"<>|\[\]]|^[.=+@-]|\.$')
ROUNDED = re.compile(r"\d[.,]\d+E\+\d+", re.IGNORECASE)
TITLE = re.compile(
    r":$|\b(students|participants|roster|names|exam|class|course|teilnehmer\w*|klausur|\w*liste)(?!\S)",
    re.IGNORECASE,
)
FOOTER = re.compile(r"(total|sum|count|summe|gesamt|anzahl)\b.*\d.*|total|\d+ students", re.I)


@dataclass(frozen=True)
class Student:
    """The id names the student's folders. A name in one piece counts as the last name."""

    id: str
    first_name: str = ""
    last_name: str = ""

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()


ANYONE = Student("student")


@dataclass(frozen=True)
class ClassList:
    students: list[Student]
    how_read: str


def read(path: Path, id_column: str | None = None, name_columns: Sequence[str] = ()) -> ClassList:
    try:
        return _read(path.read_bytes(), id_column, list(name_columns))
    except (Refusal, csv.Error) as reason:
        raise Refusal(f"{path}: {reason}") from reason


def _read(data: bytes, id_column: str | None, name_columns: list[str]) -> ClassList:
    chosen = [id_column, *name_columns] if id_column else name_columns
    found = table.parse(data, chosen)
    head, rows = found.head, found.rows
    if head:
        rows = [row for row in rows if row.cells != head.cells]
    if not rows:
        raise Refusal("it names no student. Write one on each line.")
    first = head or rows[0]
    is_table = head or chosen
    used = columns.choose(first.cells, id_column, name_columns) if is_table else Columns(None, [0])
    if not head and used.id is not None and _has_own_heading(_column(rows, used.id)):
        head, *rows = rows
    elif not head:
        _refuse_unknown_heading(rows, used)
    students: dict[str, Student] = {}
    for row in rows:
        student = _student(row, used, len(first.cells))
        # Some file systems do not tell the letter cases apart.
        if students.setdefault(student.id.casefold(), student) is not student:
            raise Refusal(f"two students have the id `{student.id}`, one in line {row.line}.")
    people = list(students.values())
    _refuse_footer(rows[-1], people)
    return ClassList(people, _report(found.encoding, head, used, people))


def _student(row: Row, used: Columns, width: int) -> Student:
    cells = row.cells + [""] * width
    if any(cells[width:]):
        raise Refusal(
            f"line {row.line} has more than {width} cells. "
            "Put quotes around a cell that holds the delimiter."
        )
    *first, last = [cells[at] for at in used.names] or [""]
    whole = " ".join([*first, last]).strip()
    written = _id_of(whole) if used.id is None else cells[used.id]
    if not written:
        raise Refusal(
            f"line {row.line} has no id in column {(used.id or 0) + 1}: "
            f"`{' '.join(filter(None, row.cells))[:60]}`. Remove the line if it is no student. "
            "If it is one, fill in the id, or choose another column with `--id-column`."
        )
    if ROUNDED.fullmatch(written):
        raise Refusal(
            f"a spreadsheet has rounded the id `{written}` in line {row.line}. "
            "Export the list again, with that column as text."
        )
    if UNFIT.search(written) or len(written) > LONGEST_ID or len(written.encode()) > 250:
        raise Refusal(
            f"`{written[:60]}` in line {row.line} cannot serve as a student's id, which names a "
            f'folder: at most {LONGEST_ID} characters, none of / \\ : * ? " < > | [ ], '
            "and none of . = + - @ in front."
        )
    return Student(written, " ".join(first).strip(), last)


def _id_of(name: str) -> str:
    """One word is an id already. Many scripts write their vowels as marks, so those stay."""
    if " " not in name:
        return name
    kept = (c if unicodedata.category(c)[0] in "LMN" or c in "_.@-" else " " for c in name)
    return "-".join("".join(kept).split()).strip("-.")


def _column(rows: list[Row], at: int) -> list[str]:
    return ["".join(row.cells[at : at + 1]) for row in rows]


def _has_own_heading(ids: list[str]) -> bool:
    return _is_word_above_numbers(ids) and all(map(str.isdecimal, ids[1:]))


def _is_word_above_numbers(cells: list[str]) -> bool:
    first, *others = [bool(re.search(r"[\d@']", cell)) for cell in cells]
    return not first and set(others) == {True}


def _refuse_unknown_heading(rows: list[Row], used: Columns) -> None:
    """A first line that is unlike all the others may be a heading that we do not know."""
    cells = _column(rows, used.names[0] if used.id is None else used.id)
    first, *others = cells
    has_other_blanks = all((" " in other) != (" " in first) for other in others)
    is_set_off = len(rows) > 2 and rows[1].line - rows[0].line > rows[2].line - rows[1].line
    is_unlike = len(others) > 1 and (
        _is_word_above_numbers(cells) or has_other_blanks or is_set_off
    )
    if is_unlike or TITLE.search(first):
        raise Refusal(
            f"`{first}` in line {rows[0].line} may be a heading or a student. If it is a heading, "
            f'give `--id-column "{first}"` or `--name-columns "{first}"`. '
            "If not, write a line of headings above it, such as `id` or `name`."
        )


def _refuse_footer(row: Row, people: list[Student]) -> None:
    """A sum or a date may stand below the students."""
    *others, last = people
    is_text = " " in last.id and not last.name and not any(" " in other.id for other in others)
    if others and (is_text or FOOTER.fullmatch(" ".join(row.cells).strip())):
        raise Refusal(
            f"`{last.id}` in line {row.line} looks like a note below the list. "
            "Remove that line, or move it up if it is a student."
        )


def _report(encoding: str, head: Row | None, used: Columns, people: list[Student]) -> str:
    def title(at: int) -> str:
        return f"`{head.cells[at]}`" if head else f"column {at + 1}"

    def example(person: Student) -> str:
        return f"`{person.id}` ({person.name or 'no name'})"

    heading = f"the heading in line {head.line}" if head else "no heading"
    ids = "the names" if used.id is None else title(used.id)
    names = " and ".join(map(title, used.names)) or "no column (see `--name-columns`)"
    return (
        f"Read {len(people)} student{'s' * (len(people) > 1)} in {encoding}, with {heading}: "
        f"ids from {ids}, names from {names}.\n"
        f"The first is {example(people[0])}, and the last {example(people[-1])}."
    )
