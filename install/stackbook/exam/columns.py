"""Finds out which columns of a class list hold the ids and the names."""

import re
from dataclasses import dataclass

from stackbook import Refusal

_NUMBER = "(id|n[or]|num|number|nummer|kennung)"

# Headings in English and German, by their letters alone. Of the ids, the earlier kind wins.
IDS = [
    "id",
    f"(student(en)?|studierenden|matr?(ikel|ic|iculation)?|mtk|reg(istration)?|candidate){_NUMBER}"
    "|matrikel|idnumber|idnummer|学号|學號",
    f"(sis)?(user|login|benutzer|nutzer|anmelde|account|net|tum|rz)({_NUMBER}|name)?|kennung|uid",
    "e?mail(address|adresse)?",
]
FIRST_NAME = "(first|given|fore|vor)name[ns]?"
LAST_NAME = "(last|family|sur|nach|familien|zu)name[ns]?"
NAME = (
    "(full|student|vollständiger)?name[ns]?|students?|participants?|studierender?|studenten"
    "|teilnehme(r|rin|rinnen|nde)|(nach)?name(und)?vorname|vor(name)?(und)?nachname"
    "|vornamename|nombre|nome|naam|фио|имя|姓名|氏名|이름"
)


@dataclass(frozen=True)
class Columns:
    """Counted from 0. Without a column of ids, they are made from the names."""

    id: int | None
    names: list[int]


def _named(pattern: str, row: list[str]) -> list[int]:
    letters = [re.sub(r"[\W_]", "", cell.lower()) for cell in row]
    return [at for at, word in enumerate(letters) if re.fullmatch(pattern, word)]


def known(row: list[str], chosen: list[str]) -> int:
    """How many cells of this row are headings that are usual, or that the user has named."""
    own = [word.casefold() for word in chosen if not word.isdecimal()]
    usual = _named("|".join([*IDS, FIRST_NAME, LAST_NAME, NAME]), row)
    return sum(at in usual or cell.casefold() in own for at, cell in enumerate(row))


def means_id(cell: str) -> bool:
    return bool(_named("|".join(IDS), [cell]))


def choose(head: list[str], id_column: str | None, name_columns: list[str]) -> Columns:
    names = [_find(word, head) for word in name_columns] or _names(head)
    if id_column:
        own = _find(id_column, head)
        return Columns(own, [at for at in names if name_columns or at != own])
    ids = next((found for kind in IDS if (found := _named(kind, head))), [])
    if len(ids) > 1 or not (ids or name_columns or len(names) == sum(map(bool, head))):
        trouble = "several columns" if ids else "no column"
        raise Refusal(
            f"it has {trouble} whose heading means an id. "
            f"Choose one with `--id-column`: {_listed(head)}."
        )
    return Columns(ids[0] if ids else None, names)


def _names(head: list[str]) -> list[int]:
    """The first name comes first. Beside `Vorname`, a plain `Name` is the last name."""
    first, last, whole = (_named(kind, head)[:1] for kind in (FIRST_NAME, LAST_NAME, NAME))
    return first + (last or whole) if first else whole or last


def _find(word: str, head: list[str]) -> int:
    found = [at for at, cell in enumerate(head) if cell.casefold() == word.casefold()]
    if word.isdecimal() and 1 <= int(word) <= len(head):
        return int(word) - 1
    if len(found) != 1:
        raise Refusal(
            f"it has {'several columns' if found else 'no column'} `{word}`. "
            f"Give a heading or a number: {_listed(head)}."
        )
    return found[0]


def _listed(head: list[str]) -> str:
    return ", ".join(f"{number} `{cell[:40]}`" for number, cell in enumerate(head, 1))
