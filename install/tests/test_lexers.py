"""The colours of exported notebooks."""

import nbformat
import pytest
from nbconvert import HTMLExporter, LatexExporter
from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, Keyword, Name

from clients import ROOT
from stackbook.lexers import NOTATIONS


def tokens(text, lexer="stackbook"):
    return list(get_lexer_by_name(lexer, stripnl=False, ensurenl=False).get_tokens(text))


@pytest.mark.parametrize(
    ("cell", "kind", "text"),
    [
        ("%%puf --cbv\nletrec", Keyword, "letrec"),
        ("%%puf --cbv\nletrec", Name.Attribute, "--cbv"),
        ("// why\n%%proll\np :- member(X, L). % so", Name.Builtin, "member"),
        ("%%proll\np. % so", Comment, "% so"),
        ("%%c\nreturn 1;", Keyword, "return"),
        ("%%cpp\nvirtual int f();", Keyword, "virtual"),
        ("class a { public: int n; };", Keyword, "public"),
        ("%%mama\nA: mkbasic ; so", Keyword, "mkbasic"),
        ("%%cma\nadd # the sum", Comment, "# the sum"),
        ("%%cma\n/* no\nadd */ mul", Comment, "/* no\nadd */"),
        ("%%wim\ncall #=/2", Name, "#=/2"),
        ("%%wim\nputatom #", Name, "#"),
        ("%%check proll\np(X) ==> X = 1", Name.Variable, "X"),
        ("%default lambda\n\\x. x", Keyword, "\\"),
        ("p(X) :- q(X).", Name.Variable, "X"),
        ("loadc 1\nstorea 3", Keyword, "storea"),
    ],
)
def test_a_token(cell, kind, text):
    assert (kind, text) in tokens(cell)


@pytest.mark.parametrize("language", sorted(NOTATIONS.keys() - {"extend"}))
def test_each_language_has_a_lexer(language):
    assert language in get_lexer_by_name(language).aliases


def test_fenced_code_needs_no_magic():
    assert (Keyword, "letrec") in tokens("letrec", "puf")


def test_no_character_is_lost_and_exports_have_colours():
    for path in (ROOT / "notebooks").rglob("*.ipynb"):
        for cell in nbformat.read(path, as_version=4).cells:
            for text in (cell.source, cell.source[: len(cell.source) // 2]):
                assert "".join(part for _, part in tokens(text)) == text
    tour = nbformat.read(ROOT / "notebooks" / "tour.ipynb", as_version=4)
    tour.cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    assert '<span class="k">letrec</span>' in HTMLExporter().from_notebook_node(tour)[0]
    assert r"\PY{k}{letrec}" in LatexExporter().from_notebook_node(tour)[0]
