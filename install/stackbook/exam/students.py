"""Reads the list of students: a name on each line, or a table with a column `id`."""

import codecs
import csv
import io
import itertools
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from stackbook import Refusal

LONGEST_ID = 100


@dataclass(frozen=True)
class Student:
    """The id names the student's folders, and the name stands on the sheet."""

    id: str
    name: str


ANYONE = Student("student", "")


def read(path: Path) -> list[Student]:
    found: dict[str, Student] = {}
    for written, name in _rows(path):
        student = Student(re.sub(r"[^\w.@-]+", "-", written).strip("-."), name)
        if not 0 < len(student.id) <= LONGEST_ID:
            raise Refusal(f"{path}: `{(written or name)[:60]}` cannot serve as a student's id.")
        # Some file systems do not tell the letter cases apart.
        if found.setdefault(student.id.casefold(), student) is not student:
            raise Refusal(f"{path}: two students have the id `{student.id}`.")
    if not found:
        raise Refusal(f"{path} names no student. Write one on each line.")
    return list(found.values())


def _text(path: Path) -> str:
    data = path.read_bytes()
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    if re.search("[\x00-\x08\ufffd]", text):
        raise Refusal(f"{path} is no text. Save the list as CSV, or with a student on each line.")
    return unicodedata.normalize("NFC", text)


def _rows(path: Path) -> list[tuple[str, str]]:
    """The id and the name of each student. A title may stand above the head of a table."""
    lines = [line for line in _text(path).splitlines() if line.strip(" \t\xa0,;")]
    for (at, line), delimiter in itertools.product(enumerate(lines), ",;\t"):
        head = [word.strip(' "').lower() for word in line.split(delimiter)]
        if "id" in head:
            table = csv.reader(io.StringIO("\n".join(lines[at + 1 :])), delimiter=delimiter)
            rows = [dict(zip(head, map(str.strip, row), strict=False)) for row in table]
            return [(row.get("id", ""), _name(row)) for row in rows]
    if any(re.search(r"\S\t+\S|;|,.*,", line) for line in lines):
        raise Refusal(f"{path} looks like a table, but has no column `id`. Give one that name.")
    return [(line.strip(), line.strip()) for line in lines]


def _name(row: dict[str, str]) -> str:
    parts = [row.get(column, "") for column in ("name", "first_name", "last_name")]
    return " ".join(" ".join(parts).split()) or row.get("id", "")
