"""Class lists as registries export them and as people type them."""

import pytest

from stackbook import Refusal
from stackbook.exam import students

TWO = [("17", "Erste Prüfung"), ("18", "Zweite Übung")]


def read(folder, data, *columns):
    (folder / "list").write_bytes(data if isinstance(data, bytes) else data.encode())
    return [(one.id, one.name) for one in students.read(folder / "list", *columns).students]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "MATRIKELNUMMER;FAMILIENNAME;VORNAME\r\n17;Prüfung;Erste\r\n18;Übung;Zweite\r\n;;\r\n",
        'Student ID,Name\n17, "Erste Prüfung" \n\n18,Zweite Übung',
        "sep=,\nid,first_name,last_name\n17,Erste,Prüfung\n18,Zweite,Übung\n",
        "Teilnehmer\n\nNr\tName\tVorname\tMatr.-Nr.\n1\tPrüfung\tErste\t17\n2\tÜbung\tZweite\t18",
        'id,name,note\n17,Erste Prüfung,"two\nlines"\nid,name,note\n18,Zweite Übung,',
    ],
)
def test_tables_as_spreadsheets_save_them(tmp_path, encoding, text):
    assert read(tmp_path, text.encode(encoding)) == TWO


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("Erste Prüfung\r\n\r\n s2 \r\n", ["Erste-Prüfung", "s2"]),
        ("Prüfung, Erste\nÜbung, Zweite", ["Prüfung-Erste", "Übung-Zweite"]),
        ("Matrikelnummer\n007\n018", ["007", "018"]),
        ("Teilnehmer\n\nMatrikelnummer\n1\n2", ["1", "2"]),
        ("Name\nErste Prüfung", ["Erste-Prüfung"]),
        ("Nachname;Vorname\nPrüfung;Erste", ["Erste-Prüfung"]),
        ("id\no'brien\na+b@x.org", ["o'brien", "a+b@x.org"]),
        ("राम क\nरमा क\nरीमा क\n一 二\n一 三", ["राम-क", "रमा-क", "रीमा-क", "一-二", "一-三"]),
    ],
)
def test_ids_are_kept_or_made_from_names(tmp_path, text, ids):
    assert [found for found, _ in read(tmp_path, text)] == ids


@pytest.mark.parametrize(
    ("text", "id_column", "name_columns"),
    [
        ("nom;prénom;n°\nPrüfung;Erste;17\nÜbung;Zweite;18", "N°", ["prénom", "nom"]),
        ("Prüfung,Erste,17\nÜbung,Zweite,18", "3", ["2", "1"]),
        ("17;Erste Prüfung;Student\n18;Zweite Übung;Student", "1", ["2"]),
        ("numéro,nom\n17,Erste Prüfung\n18,Zweite Übung", "1", ["2"]),
        ("id,Matrikel,name\n1,17,Erste Prüfung\n2,18,Zweite Übung", "2", []),
    ],
)
def test_the_options_settle_the_columns(tmp_path, text, id_column, name_columns):
    assert read(tmp_path, text, id_column, name_columns) == TWO


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        ("s1\nS1\n", "two students have the id `S1`"),
        ("\n", "no student"),
        ("id,name\n", "no student"),
        ("Nr;Name\n1;x", "no column whose heading means an id.*1 `Nr`, 2 `Name`"),
        ("Student ID;Matrikelnummer\n1;2", "several columns"),
        ("numéro,nom\n17,x", "line 2 looks like a table's"),
        ("Numéro\n17\n18", "`Numéro` in line 1 may be a heading"),
        ("s1\ns2\nstudent\ns3", "what stands above it may be students"),
        ("Inscrits\nErste Prüfung\nZweite Übung", "may be a heading"),
        ("Teilnehmer am Montag\nErste Prüfung", "may be a heading"),
        ('id,name\n1,"a\n2,b\n3,c', "line 2 has a quote"),
        ('id,name,note\n1,a,"x\n2,b,y"\n3,c,z', "line 2 has a quote"),
        ('"a b\nc d\ne f"', "line 1 has a quote"),
        ("id,name\n1,Prüfung, Erste", "line 2 has more than 2 cells"),
        ("id,name\n1,a\n,b", "line 3 has no id in column 1: `b`. Remove the line"),
        ("id,name\n1,a\n2,b\nTotal,2", "`Total` in line 4"),
        ("id;name\n1,23457E+11;a", "rounded the id"),
        ("id\n../s2", "`../s2` in line 2 cannot serve"),
        (b"PK\x03\x04", "no text"),
    ],
)
def test_a_list_that_is_unclear_is_refused(tmp_path, data, complaint):
    with pytest.raises(Refusal, match=complaint):
        read(tmp_path, data)
