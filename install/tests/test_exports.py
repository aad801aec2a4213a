"""Paper, slides and text files, by real runs of nbconvert, XeLaTeX, reveal.js and jupytext."""

import os
import re
import subprocess
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from clients import ROOT, notebook_of, python
from stackbook.export import chromium, displays

LECTURES = sorted(ROOT.glob("notebooks/lectures/*.ipynb"))
WORD = re.compile(r'<word xMin="([\d.]+)" \S+ xMax="([\d.]+)"')
slow = pytest.mark.exports

# Chromium runs as root in CI, and must fetch nothing.
OFFLINE = ["--disable-chromium-sandbox"] + [
    f"--HTMLExporter.{name}_url=" for name in ("mathjax", "require_js", "mermaid_js", "jquery")
]


def tool(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def convert(notebook, exporter, folder, *options):
    arguments = ["--to", exporter, "--output-dir", folder, "--output", "out", *options]
    return python("-m", "nbconvert", *arguments, notebook)


def check_pdf(lecture, exporter, folder, margin):
    notebook = NotebookClient(nbformat.read(lecture, as_version=4)).execute()
    done = convert(lecture, exporter, folder, "--execute", *OFFLINE)
    assert "No font has" not in done.stderr
    pdf = folder / "out.pdf"
    words = tool("pdftotext", "-bbox", pdf, "-")
    width = float(re.search(r'<page width="([\d.]+)', words)[1])
    assert max(float(right) for _, right in WORD.findall(words)) <= width - margin
    assert "\ufffd" not in words
    text = re.sub(r"\s", "", tool("pdftotext", "-raw", pdf, "-"))
    for output in displays.displays(notebook):
        for picture in displays.pictures(output):
            assert (
                re.sub(r"\s|&#\d+;.*", "", re.findall(r">([^<]+)</text>", picture.decode())[0])
                in text
            )
        if displays.view(output) == "code":
            assert output.data["text/plain"].split()[-1] in text


def test_a_lecture_through_chromium(tmp_path):
    check_pdf(LECTURES[3], "stackbook-webpdf", tmp_path, margin=40)


def test_a_snap_gets_the_page_in_the_home_folder(tmp_path, monkeypatch):
    """Like a snap, this stand-in reaches only what is in the home folder and not hidden."""
    snap = tmp_path / "snap"
    snap.write_text(
        '#!/bin/sh\nfor a; do case "$a" in */.*) exit;; *"$HOME"/*) ;; */*) exit; esac; done\n'
        f'exec "{chromium.find()}" "$@"\n'
    )
    snap.chmod(0o755)
    (tmp_path / "home").mkdir()
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("STACKBOOK_BROWSER", str(snap))
    assert chromium.pdf("<p>text", sandbox=False).startswith(b"%PDF")
    assert not list(tmp_path.glob("home/stackbook*"))


@slow
def test_a_character_that_tex_has_no_font_for_goes_through_chromium(tmp_path):
    nbformat.write(notebook_of(["%%puf\n栈"]), tmp_path / "a.ipynb")
    done = convert(tmp_path / "a.ipynb", "stackbook-pdf", tmp_path, *OFFLINE)
    assert "No font has the characters 栈" in done.stderr
    assert "Chrom" in tool("pdfinfo", tmp_path / "out.pdf")


@slow
@pytest.mark.parametrize("lecture", LECTURES, ids=lambda path: path.stem)
@pytest.mark.parametrize(("exporter", "margin"), [("stackbook-pdf", 65), ("stackbook-webpdf", 40)])
def test_each_lecture_on_paper(lecture, exporter, margin, tmp_path):
    check_pdf(lecture, exporter, tmp_path, margin)


@pytest.fixture
def program(tmp_path):
    file = tmp_path / "list.pl"
    file.write_text("first([H|_], H).\n?- first(['a_b & c'], X).\n")
    return file


def test_the_command_writes_pdf_and_png(program):
    python(
        "-m", "stackbook", "run", program, "--pdf", "a.pdf", "--png", "a.png", cwd=program.parent
    )
    assert "query" in tool("pdftotext", program.with_name("a.pdf"), "-")
    assert program.with_name("a.png").read_bytes().startswith(b"\x89PNG")


def test_without_the_converter_it_names_the_package(program, tmp_path):
    java = python("-c", "from stackbook import java; print(java.find())").stdout.strip()
    variables = os.environ | {
        "PATH": str(tmp_path),
        "JAVA_HOME": str(Path(java).resolve().parents[1]),
    }
    done = python("-m", "stackbook", "run", program, "--pdf", "a", env=variables, check=False)
    assert done.returncode == 2
    assert "librsvg2-bin" in done.stderr


@slow
def test_latex_takes_the_table_and_the_picture(program, tmp_path):
    python("-m", "stackbook", "run", program, "--tex", "a.tex", "--pdf", "a.pdf", cwd=tmp_path)
    (tmp_path / "main.tex").write_text(
        r"\documentclass{article}\usepackage{graphicx}"
        r"\begin{document}\input{a}\par\includegraphics{a}\end{document}"
    )
    tool("xelatex", "-halt-on-error", "main", cwd=tmp_path)
    text = tool("pdftotext", "-layout", tmp_path / "main.pdf", "-")
    assert "a_b & c" in text and "putstruct [|]/2" in text and "query" in text


@slow
def test_myst_keeps_every_cell(tmp_path):
    python(
        "-m",
        "pip",
        "install",
        "--target",
        tmp_path,
        "--no-deps",
        "jupytext",
        "mdit-py-plugins",
        "markdown-it-py",
        "mdurl",
    )
    variables = os.environ | {"PYTHONPATH": str(tmp_path)}
    for lecture in LECTURES:
        text, back = tmp_path / "lecture.md", tmp_path / "lecture.ipynb"
        python("-m", "jupytext", "--to", "md:myst", "-o", text, lecture, env=variables)
        python("-m", "jupytext", "--to", "ipynb", "-o", back, text, env=variables)
        before, after = (nbformat.read(path, as_version=4).cells for path in (lecture, back))
        assert [(it.cell_type, it.source.strip()) for it in after] == [
            (it.cell_type, it.source.strip()) for it in before
        ]
