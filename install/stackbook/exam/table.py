"""Turns the file of a class list into rows of cells, and finds its heading."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from bs4 import UnicodeDammit

from stackbook import Refusal
from stackbook.exam import columns

DELIMITERS = "\t;,|"

# A title and the like may stand above the heading, in so many lines.
LONGEST_PREFACE = 20


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]


@dataclass(frozen=True)
class Table:
    encoding: str
    head: Row | None
    rows: list[Row]


def parse(data: bytes, chosen: list[str]) -> Table:
    """`chosen` are the columns that the user has named, by heading or by number."""
    decoded = UnicodeDammit(data, user_encodings=["utf-8", "windows-1252"])
    text = unicodedata.normalize("NFC", decoded.unicode_markup or "")
    if re.search("[\x00-\x08\x1b\x80-\x9f\ufffd]", text):
        raise Refusal("it is no text that can be read. Save the list as CSV in UTF-8.")
    encoding = (decoded.original_encoding or "utf-8").upper()
    lines = io.StringIO(re.sub("[\ufeff\u200b\u200e\u200f\x1a]", "", text), None).readlines()
    if heading := _heading(lines, chosen):
        start, delimiter = heading
        head, *rows = _rows(lines, start, delimiter)
        while rows and _is_all_headings(rows[0], chosen):
            head, *rows = rows  # That was a title.
        if len(head.cells) == 1 and start and lines[start - 1].strip():
            _refuse_late_heading(head, chosen)
        return Table(encoding, head, rows)
    if chosen:
        delimiter = max(DELIMITERS, key=lambda sign: sum(sign in line for line in lines))
        return Table(encoding, None, _rows(lines, 0, delimiter))
    for number, line in enumerate(lines, 1):
        # `Last, First` is a name, and `17, Name` is a row.
        if re.search(r"[\t;|]|,.*,|[\d@].*,|,.*[\d@]", line.strip().strip(DELIMITERS)):
            raise Refusal(
                f"line {number} looks like a table's, but no column has a heading such as `id`. "
                "Choose the columns with `--id-column` and `--name-columns`, by heading or number."
            )
    bare = [line.strip(DELIMITERS + "\n") + "\n" for line in lines]
    return Table(encoding, None, _rows(bare, 0, "\t"))


def _heading(lines: list[str], chosen: list[str]) -> tuple[int, str] | None:
    """The line and the delimiter that give the most known headings."""
    cells = {
        (at, sign): _tidy(next(_reader([line], sign, strict=False)))
        for at, line in enumerate(lines[:LONGEST_PREFACE])
        for sign in sorted(DELIMITERS, key=line.count, reverse=True)
    }
    # A row with a number may say `Student` too.
    counts = {place: columns.known(row, chosen) for place, row in cells.items()}
    counts = {place: n for place, n in counts.items() if n > any(map(str.isdecimal, cells[place]))}
    return max(counts, key=counts.__getitem__) if counts else None


def _is_all_headings(row: Row, chosen: list[str]) -> bool:
    return columns.known(row.cells, chosen) == sum(map(bool, row.cells))


def _refuse_late_heading(head: Row, chosen: list[str]) -> None:
    if not chosen and not columns.means_id(head.cells[0]):
        raise Refusal(
            f"`{head.cells[0]}` in line {head.line} looks like a heading, but what stands above "
            "it may be students. Make the heading the first line."
        )


def _reader(lines: list[str], delimiter: str, strict: bool) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def _tidy(cells: list[str]) -> list[str]:
    return [" ".join(cell.split()) for cell in cells]


def _rows(lines: list[str], start: int, delimiter: str) -> list[Row]:
    """An open quote would make one cell of the students below it."""
    padded = re.compile(rf'" +(?={re.escape(delimiter)}|$)')
    reader = _reader([padded.sub('"', line) for line in lines[start:]], delimiter, strict=True)
    rows, line = [], start + 1
    try:
        for cells in reader:
            within = [part for cell in cells for part in cell.splitlines()[1:]]
            if any(part.count(delimiter) >= len(cells) - 1 for part in within) or (
                within and delimiter in within[-1]
            ):
                raise csv.Error
            if re.search(r"\w", "".join(cells)):
                rows.append(Row(line, _tidy(cells)))
            line = start + reader.line_num + 1
    except csv.Error as reason:
        raise Refusal(f'line {line} has a quote (") that does not end with its cell.') from reason
    return rows
