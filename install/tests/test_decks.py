"""The lectures as slides, and the answers to their predictions."""

import os
import re

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

import decks
import gallery
import players
import slideshows
from clients import Lab, Server, notebook_of, python
from refresh_notebooks import NOTEBOOKS, is_lecture, paths, refreshed
from stackbook.export import markup, pages, web

LECTURES = [path for path in paths() if is_lecture(path)]
(SAMPLE,) = NOTEBOOKS.glob("lectures/*-puf-basics.ipynb")
slow = pytest.mark.exports

FAC = "letrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 5"
APP = "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n?- app(X, Y, [a, b, c])."
RACE = "int f(int n) { return n + 1; }\nint main() { return join(create(f, 1)); }"
VIEWS = [
    "%help call",
    "%help targ",
    "%help options",
    "%help",
    f"%%puf --at deepest --detail exact\n{FAC}",
    f"%%puf --versus --cbv\n{FAC}",
    *(
        f"%%puf --at 40 --show {view}\n{FAC}"
        for view in ("code", "state", "change", "trace", "derivation", "tree", "gc", "code,stats")
    ),
    *(f"%%proll --solutions all --show {view}\n{APP}" for view in ("search", "ports")),
    f"%%threadedc --preempt 1 --show threads\n{RACE}",
    "%%lambda --show reductions\n(\\f x. f (f (f x))) (\\f x. f (f x))",
]


def read(path):
    return nbformat.read(path, as_version=4)


def predicted():
    """A lecture whose stored answer is 42."""
    notebook = notebook_of(["%%puf --show none\n6 * 7"])
    (cell,) = notebook.cells
    cell.outputs = [nbformat.v4.new_output("execute_result", {"text/plain": "42"})]
    question, remark = "# Products\n\n> **Predict.** How much?", "Six sevens.\n\nOn we go."
    notebook.cells = [nbformat.v4.new_markdown_cell(question), cell]
    notebook.cells.append(nbformat.v4.new_markdown_cell(remark))
    return decks.arranged(notebook)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("decks")
    slideshows.fetch_scripts(folder)
    return folder


@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_a_lecture_is_arranged_as_a_deck(path):
    lecture = read(path)
    assert lecture == decks.arranged(lecture), "run install/tools/refresh_notebooks.py --no-run"
    for cell, below in zip(lecture.cells, lecture.cells[1:], strict=False):
        assert decks.QUESTION not in cell.source or "prediction" in below.metadata.get(
            "tags", []
        ), f"a question must end its cell, and stand above the code that answers it: {cell.source}"


def test_rise_has_the_style_of_the_decks():
    assert (SAMPLE.parent / "rise.css").read_text(encoding="utf-8") == decks.rise_css()


def test_long_text_is_cut_between_paragraphs_and_joined_again():
    paragraphs = ["# Title", "```text\n# no heading\n\nmore\n```", *["word " * 99 + "end."] * 8]
    notebook = notebook_of([])
    notebook.cells = [nbformat.v4.new_markdown_cell("\n\n".join(paragraphs))]
    deck = decks.arranged(notebook)
    *pieces, _ = deck.cells
    assert [piece.metadata.slideshow.slide_type for piece in pieces] == ["slide"] * 3
    assert "\n\n".join(piece.source for piece in pieces) == notebook.cells[0].source
    for piece in pieces:
        piece.source = "Short."
    assert decks.arranged(deck).cells[0].source == "Short.\n\nShort.\n\nShort."


def test_jupyterlab_shows_a_stored_answer_when_asked_or_run(lab):
    lecture = predicted()
    lecture.cells.insert(2, nbformat.from_dict({**lecture.cells[1], "id": "again"}))
    lab.open(lecture)
    notebook = lab.page.locator(".jp-Notebook")
    expect(notebook.get_by_text("Click here to see the answer")).to_have_count(2)
    assert not re.search("42|Six sevens|querySelector|reveal", notebook.inner_text())
    lab.cell(0).get_by_text("Click here to see the answer").click()
    expect(lab.output(0)).to_have_text(re.compile(r"^\W*42\s*$"))
    lab.run(2)
    expect(lab.output(1)).to_contain_text("42")


@pytest.mark.parametrize("sanitized", [False, True])
def test_a_page_folds_the_answer(page, sanitized):
    exporter = pages.Page(sanitize_html=True) if sanitized else HTMLExporter()
    page.set_content(exporter.from_notebook_node(predicted())[0])
    assert not re.search("42|Six sevens|Click here|querySelector", page.inner_text("body"))
    page.get_by_text("Answer", exact=True).click()
    expect(page.get_by_text("42", exact=True)).to_be_visible()


def test_markdown_folds_the_answer():
    text, _ = markup.Markdown().from_notebook_node(predicted())
    assert re.search(r"6 \* 7\s*```\s*<details><summary>Answer</summary>\s*42\s*</details>", text)


def test_paper_has_the_answer_at_its_end(monkeypatch):
    monkeypatch.setattr(web.WebPdfExporter, "run_playwright", lambda self, html, *_, **__: html)
    html, _ = web.WebPdfExporter().from_notebook_node(predicted())
    assert re.search(
        r"(?s)Answer: see 1 at.*Explanation: see 1 at.*On we go.*new-page.*>42<.*Six sevens", html
    )


@pytest.mark.installs
@pytest.mark.parametrize("options", [[], pytest.param(["--execute"], marks=slow)])
def test_on_a_slide_the_answer_comes_with_the_next_key(page, folder, options):
    nbformat.write(predicted(), folder / "predicted.ipynb")
    slideshows.open_converted(page, folder / "predicted.ipynb", folder, *options)
    slide = page.locator(slideshows.SLIDE)
    expect(slide.get_by_text("How much?")).to_be_visible()
    for answer in (slide.get_by_text("42", exact=True), slide.get_by_text("Six sevens")):
        expect(answer).to_be_hidden()
        page.keyboard.press("PageDown")
        expect(answer).to_be_visible()


@pytest.mark.installs
@pytest.mark.parametrize(
    "path",
    [path if path == SAMPLE else pytest.param(path, marks=slow) for path in LECTURES],
    ids=lambda path: path.stem,
)
def test_each_slide_of_a_lecture_fits(page, folder, path):
    slideshows.open_converted(page, path, folder, "--execute")
    assert slideshows.faults(page) == []


@pytest.mark.installs
@pytest.mark.parametrize(
    "cells", [VIEWS, pytest.param(list(gallery.cells(["end"]).values()), marks=slow)]
)
def test_each_view_fits_a_slide_of_any_deck(page, folder, cells):
    notebook = notebook_of(cells)
    for cell in notebook.cells:
        cell.metadata["slideshow"] = {"slide_type": "slide"}
    nbformat.write(notebook, folder / "views.ipynb")
    options = ["--execute", "--allow-errors", *([] if cells == VIEWS else ["--no-input"])]
    slideshows.open_converted(page, folder / "views.ipynb", folder, *options)
    assert slideshows.faults(page) == []


def played():
    """A deck of three slides. The second has a short run, and the third one that needs room."""
    tree = next(it for it in gallery.programs("player_gallery.txt") if "tree in C" in it[0])
    notebook = notebook_of(["%%cma --show steps\nloadc 2\nhalt", f"%%c --show steps\n{tree[2]}"])
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("# Players"))
    for cell in notebook.cells:
        cell.metadata["slideshow"] = {"slide_type": "slide"}
    return notebook


def present_players(page):
    slide = page.locator(slideshows.SLIDE)
    position = slide.locator("#position")
    expect(slide.get_by_role("heading", name="Players")).to_be_visible()
    expect(page.locator(players.OPEN)).to_have_count(2)
    for key, step in [
        *(("PageDown", f"{step} of 2") for step in range(3)),
        *(("PageDown", f"{step} of 622") for step in range(2)),
        *(("PageUp", step) for step in ("0 of 622", "2 of 2", "1 of 2", "0 of 2")),
    ]:
        page.keyboard.press(key)
        expect(position).to_have_text(f"Step {step}")
    page.keyboard.press("PageUp")
    expect(slide.get_by_role("heading", name="Players")).to_be_visible()
    assert slideshows.faults(page) == []
    assert slide.locator(".player").bounding_box()["height"] > 0.7 * slideshows.SCREEN["height"]


@pytest.mark.installs
def test_a_presenter_steps_a_player_and_turns_the_slide_at_its_ends(page, folder):
    nbformat.write(played(), folder / "played.ipynb")
    slideshows.open_converted(page, folder / "played.ipynb", folder, "--execute")
    present_players(page)


@pytest.mark.installs
def test_a_program_is_in_sight_while_its_run_is_predicted(page, folder, kernel):
    cell = "%%proll --solutions all\n" + "% A long program.\n" * 12 + APP
    notebook = notebook_of([cell])
    player = {"text/html": players.recorded(kernel, cell)}
    notebook.cells[0].outputs = [nbformat.v4.new_output("display_data", player)]
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell("> **Predict.** How many?"))
    notebook.cells.append(nbformat.v4.new_markdown_cell("# Next"))
    nbformat.write(decks.arranged(notebook), folder / "asked.ipynb")
    slideshows.open_converted(page, folder / "asked.ipynb", folder)
    source = page.locator(f"{slideshows.SLIDE} .jp-Cell-inputWrapper", has_text="?- app")
    expect(page.locator(f"{players.OPEN}[data-crowded]")).to_have_count(1)
    expect(source).to_be_in_viewport(ratio=1)
    page.keyboard.press("PageDown")
    expect(page.locator("#position")).to_be_visible()
    expect(source).to_be_hidden()


@pytest.fixture(scope="module")
def rise(tmp_path_factory, jupyter_home):
    """A server with jupyterlab-rise, which the other tests are spared."""
    home, folder = tmp_path_factory.mktemp("rise"), tmp_path_factory.mktemp("lectures")
    packages = home / "packages"
    python("-m", "pip", "install", "--no-deps", "--target", packages, "jupyterlab-rise")
    (home / "jupyter_server_config.json").write_text(
        '{"ServerApp": {"jpserver_extensions": {"jupyterlab_rise": true}}}'
    )
    (folder / "rise.css").write_text(decks.rise_css(), encoding="utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(packages), prepend=os.pathsep)
        patch.setenv("JUPYTER_PATH", str(packages / "share" / "jupyter"), prepend=os.pathsep)
        server = Server(folder, home)
    yield server
    server.stop()


@slow
@pytest.mark.parametrize("path", LECTURES, ids=lambda path: path.stem)
def test_each_slide_fits_in_rise(rise, page, path, tmp_path):
    """The stored outputs are untrusted here, as they are when a lecture is first opened."""
    lecture = refreshed(path)
    lecture.metadata.rise.auto_select = "none"  # Its timer would turn slides back.
    nbformat.write(lecture, rise.folder / path.name)
    page.set_viewport_size(slideshows.SCREEN)
    page.goto(f"{rise.url}rise/{path.name}?token={rise.token}")
    try:
        page.locator(slideshows.SLIDE).wait_for()
        covers = page.locator(".jp-OutputPlaceholder .jp-Placeholder-content")
        assert covers.count() >= 3
        covers.evaluate_all("(covers) => covers.forEach((cover) => cover.click())")
        expect(covers).to_have_count(0)
        page.locator(".explanation").evaluate_all("(all) => all.forEach((it) => it.open = true)")
        assert slideshows.faults(page, tmp_path / "slide") == []
    finally:
        Lab(rise, page).close()


@slow
def test_a_presenter_steps_a_player_in_rise(rise, page):
    path = rise.folder / "played.ipynb"
    deck = played()
    deck.metadata["rise"] = {**decks.arranged(deck).metadata.rise, "auto_select": "none"}
    nbformat.write(deck, path)
    python("-m", "nbconvert", "--execute", "--to=notebook", "--inplace", path)
    python("-m", "jupyter", "trust", path)
    page.set_viewport_size(slideshows.SCREEN)
    page.goto(f"{rise.url}rise/{path.name}?token={rise.token}")
    try:
        present_players(page)
    finally:
        Lab(rise, page).close()
