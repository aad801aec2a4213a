"""File > Save and Export Notebook As, in JupyterLab, with each dialog as it comes."""

import base64
import io
import json
import re
import subprocess
import zipfile

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from nbformat.v4 import new_markdown_cell, new_output
from playwright.sync_api import expect

from clients import ROOT, Lab, Server, notebook_of
from stackbook.export import chromium, displays, folds, menu, sanitizing

slow = pytest.mark.exports

PROSE = """# Sums

Work it *out*.

<details><summary>Solution</summary>

It is `folded_answer`.

</details>"""

CELLS = [
    "%%puf --cbv\nlet a = [19] in (a, 23)",
    "%%puf --show steps\n6 * 7",
    '%%c --show none\nint main() { printf("last_*words\\a\\n"); }',
]

HARM = (
    "<script>window.harm = 1</script><img src=x onerror='window.harm = 1'>"
    "<a href='javascript:window.harm = 1'>a</a><iframe srcdoc='<script>top.harm = 1</script>'>"
)


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    """One JupyterLab for all tests. The pages that its server prints fetch nothing."""
    home = tmp_path_factory.mktemp("server")
    offline = {f"{name}_url": "" for name in ("mathjax", "require_js", "jquery")}
    (home / "jupyter_server_config.json").write_text(json.dumps({"HTMLExporter": offline}))
    server = Server(tmp_path_factory.mktemp("notebooks"), home)
    context = browser.new_context(viewport={"width": 1366, "height": 900})
    context.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), lambda route: route.abort())
    lab = Lab(server, context.new_page())
    notebook = NotebookClient(notebook_of(CELLS)).execute()
    notebook.cells.insert(0, new_markdown_cell(PROSE))
    progress = new_output("display_data", {}, metadata={"stackbook": {"view": "progress"}})
    notebook.cells[1].outputs.append(progress)
    lab.open(notebook)
    yield lab
    context.close()
    server.stop()


def export(lab, entry, folder):
    page = lab.page
    page.get_by_role("menuitem", name="File", exact=True).click()
    page.locator(".lm-Menu-itemLabel", has_text="Save and Export Notebook As").click()
    with page.expect_download(timeout=120_000) as download:
        page.locator("#jp-mainmenu-file-notebookexport").get_by_text(entry, exact=True).click()
        if entry == "HTML":
            expect(page.locator(".jp-Dialog input")).to_be_checked()
            page.locator(".jp-Dialog .jp-mod-accept").click()
    file = folder / download.value.suggested_filename
    download.value.save_as(file)
    return file


def fetch(lab, notebook, route):
    """What the menu would fetch for another notebook than the open one."""
    nbformat.write(notebook, lab.server.folder / "other.ipynb")
    entry, _, query = route.partition("?")
    url = f"{lab.server.url}nbconvert/{entry}/other.ipynb?token={lab.server.token}&{query}"
    answer = lab.page.request.get(url, timeout=120_000)
    assert answer.ok, answer.text()
    return answer.body()


def text_of(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout


def brightness(picture):
    """Of the paper in a picture, as it is on the screen: from 0 to 255."""
    shot = base64.b64encode(picture.screenshot()).decode()
    return picture.page.evaluate(
        """async (shot) => {
          const image = new Image();
          image.src = `data:image/png;base64,${shot}`;
          await image.decode();
          const canvas = new OffscreenCanvas(9, 9).getContext("2d");
          canvas.drawImage(image, 0, 0);
          return canvas.getImageData(4, 4, 1, 1).data[1];
        }""",
        shot,
    )


def test_each_entry_is_tested(lab):
    lab.page.get_by_role("menuitem", name="File", exact=True).click()
    lab.page.locator(".lm-Menu-itemLabel", has_text="Save and Export Notebook As").click()
    entries = lab.page.locator("#jp-mainmenu-file-notebookexport .lm-Menu-itemLabel")
    expect(entries.first).to_be_visible()
    names = set(entries.all_inner_texts())
    lab.page.mouse.click(1000, 10)
    tested = {*PAGES, *THROUGH_CHROMIUM, *THROUGH_LATEX, *MARKUP}
    assert names - {"Reveal.js Slides", "Qtpng", "Executable Script"} == tested


PAGES = ["HTML", "WebHTML"]
THROUGH_CHROMIUM = ["Stackbook-webpdf", "WebPDF", "Qtpdf"]
THROUGH_LATEX = ["PDF", "Stackbook-pdf"]
MARKUP = ["Markdown", "LaTeX", "ReStructured Text", "Asciidoc"]


@pytest.mark.parametrize("entry", PAGES)
def test_a_page_has_listings_and_light_pictures(lab, entry, page, tmp_path):
    page.emulate_media(color_scheme="dark")
    page.goto(export(lab, entry, tmp_path).as_uri())
    expect(page.locator("h1")).to_contain_text("Sums")
    expect(page.locator("td", has_text="mkbasic").first).to_be_visible()
    expect(page.get_by_text("folded_answer")).to_be_hidden()
    assert not re.search(r"<\w|still picture", page.inner_text("body"))
    assert [brightness(each) > 240 for each in page.locator("img:visible").all()] == [True, True]
    page.screenshot(path=tmp_path / "page.png", full_page=True)


@pytest.mark.parametrize(("theme", "system"), [("light", "dark"), ("dark", "light")])
def test_pictures_follow_nbconverts_own_page_and_not_the_system(lab, page, theme, system):
    notebook = nbformat.read(lab.path, as_version=4)
    page.emulate_media(color_scheme=system)
    page.set_content(HTMLExporter(theme=theme).from_notebook_node(notebook)[0])
    assert (brightness(page.locator("img").first) > 128) == (theme == "light")


def test_pictures_are_light_on_a_page_without_themes_such_as_nbgraders(lab, page):
    notebook = nbformat.read(lab.path, as_version=4)
    page.emulate_media(color_scheme="dark")
    page.set_content(HTMLExporter(template_name="basic").from_notebook_node(notebook)[0])
    assert brightness(page.locator("img").first) > 240


def test_pictures_follow_jupyterlabs_theme(lab):
    """The first cell is as it was stored, and untrusted; the last is run here."""
    lab.cell(2).locator(".cm-content").click()
    lab.command("notebook:insert-cell-below")
    lab.command("notebook:replace-selection", text=CELLS[0])
    lab.command("notebook:run-cell")
    for theme, system in [("Dark", "light"), ("Light", "dark")]:
        lab.page.emulate_media(color_scheme=system)
        lab.theme(theme)
        for cell in (0, 3):
            assert (brightness(lab.output(cell).locator("img")) > 128) == (theme == "Light")
    lab.command("notebook:delete-cell")


def test_slides_have_one_for_each_cell(lab, page, tmp_path):
    page.goto(export(lab, "Reveal.js Slides", tmp_path).as_uri())
    slides = page.locator(".slides > section")
    expect(slides).to_have_count(4)
    expect(slides.nth(1).locator("img")).to_have_count(1)
    expect(slides.nth(2).locator(".player")).to_have_count(1)


@pytest.mark.parametrize(
    "entry",
    [
        THROUGH_CHROMIUM[0],
        *(pytest.param(each, marks=slow) for each in THROUGH_CHROMIUM[1:] + THROUGH_LATEX),
    ],
)
def test_a_pdf_is_whole_and_ends_with_the_solutions(lab, entry, tmp_path):
    text = text_of(export(lab, entry, tmp_path))
    assert "mkbasic" in text and "After step" in text and "still picture" not in text
    assert "folded_answer" in text.partition("last_*words")[2].partition("\f")[2]


@pytest.mark.parametrize(
    "entry", [MARKUP[0], *(pytest.param(each, marks=slow) for each in MARKUP[1:])]
)
def test_markup_comes_with_its_pictures(lab, entry, tmp_path):
    with zipfile.ZipFile(export(lab, entry, tmp_path)) as files:
        document, *pictures = files.namelist()
        text = files.read(document).decode()
        assert len(pictures) == 2 and all(name in text for name in pictures)
        assert not any(b"prefers-color-scheme" in files.read(name) for name in pictures)
    assert "mkbasic" in text and "words" in text and "answer" in text
    assert "<script" not in text and "<table" not in text


@slow
def test_a_screenshot_shows_the_whole_notebook(lab, tmp_path):
    png = export(lab, "Qtpng", tmp_path).read_bytes()
    assert png.startswith(b"\x89PNG") and int.from_bytes(png[20:24], "big") > 1000


def test_without_tex_a_pdf_goes_through_chromium(monkeypatch, tmp_path):
    monkeypatch.setenv("STACKBOOK_BROWSER", chromium.find())
    monkeypatch.setenv("PATH", str(tmp_path))
    assert menu.exporter_for("pdf") == "stackbook.export.web.WebPdfExporter"


def test_a_script_has_each_cell(lab, tmp_path):
    script = export(lab, "Executable Script", tmp_path).read_text()
    assert all(cell in script for cell in CELLS)


def test_a_notebook_of_an_earlier_release(lab):
    notebook = nbformat.read(ROOT / "install/tests/format-1/notebook.ipynb", as_version=4)
    count = sum(len(displays.pictures(output)) for output in displays.displays(notebook))
    html = fetch(lab, notebook, "html?sanitize_html=true").decode()
    pictures = [base64.b64decode(each) for each in displays.PICTURE.findall(html)]
    assert len(pictures) >= count > 0 and "&lt;div" not in html
    assert not any(b"prefers-color-scheme" in each for each in pictures)
    assert (
        len(zipfile.ZipFile(io.BytesIO(fetch(lab, notebook, "markdown"))).namelist()) == count + 1
    )


def test_another_kernels_notebook_is_left_to_nbconvert(lab):
    notebook = nbformat.v4.new_notebook(cells=[new_markdown_cell(PROSE)])
    ours, theirs = (fetch(lab, notebook, entry) for entry in ("slides", "Slides"))
    assert ours == theirs
    assert b"&lt;details" in fetch(lab, notebook, "html?sanitize_html=true")


@pytest.mark.parametrize(("answer", "harm"), [("true", None), ("false", 1)])
def test_a_sanitized_page_runs_nothing(lab, page, tmp_path, answer, harm):
    notebook = notebook_of(["1"])
    notebook.cells[0].outputs = [
        new_output("display_data", {kind: HARM}, metadata={"stackbook": {"view": "state"}})
        for kind in ("text/html", "text/markdown")
    ]
    notebook.cells.append(new_markdown_cell(HARM))
    (tmp_path / "a.html").write_bytes(fetch(lab, notebook, f"html?sanitize_html={answer}"))
    page.goto((tmp_path / "a.html").as_uri())
    assert page.evaluate("window.harm") == harm
    assert bool(page.locator("[href^=javascript]").count()) == bool(harm)


def test_an_export_needs_the_token(lab, page):
    url = f"{lab.server.url}nbconvert/stackbook-pdf/{lab.path.name}"
    assert "/login" in page.request.get(url, max_redirects=0).headers["location"]


@pytest.mark.parametrize(
    "html",
    [
        '<a href=" Da\tta:image/svg+xml,secret">',
        '<p style="background:url(secret)">',
        '<p style="background:\\75rl(secret)">',
        '<p style="position:fixed;content:secret">',
        "<style>secret</style><form action=secret><object data=secret>",
    ],
)
def test_what_could_fetch_or_cover_is_removed(html):
    assert "secret" not in sanitizing.clean(html)


def test_folds_in_code_stay_and_nested_ones_move_together():
    code = "`<details>`\n```\n<details></details>\n```\n<details open>seen</details>"
    nested = "<DETAILS>\n<summary><b>Hint</b></summary>a<details>b</details></DETAILS>"
    notebook = nbformat.v4.new_notebook(cells=[new_markdown_cell(code + nested + nested)])
    folds.move_to_end(notebook)
    first, _, _, *moved = (cell.source for cell in notebook.cells)
    assert first.split() == f"{code} *Hint: see 1 at the end.* *Hint: see 2 at the end.*".split()
    assert moved == [f"**{number}. Hint**\n\na<details open>b</details>" for number in (1, 2)]
