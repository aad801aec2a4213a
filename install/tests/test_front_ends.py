"""The kernel in the programs that people use it from."""

import io
import sys

import nbformat
import pexpect
import pytest
from playwright.sync_api import expect

from clients import ROOT, TIMEOUT, notebook_of, python

FACTORIAL = "%%puf\nletrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 7"
MARKUP = "<img src=x onerror=window.injected=1><script>window.injected=1</script><b id=injected>"


def expect_listing_and_picture(outputs):
    expect(outputs.locator("table", has_text="mkbasic").first).to_be_visible()
    picture = outputs.locator("img[src^='data:image/svg+xml']:visible").first
    expect(picture).to_be_visible()
    assert picture.evaluate("async image => { await image.decode(); return image.naturalWidth; }")


def test_the_tour_runs_in_jupyterlab(lab):
    tour = nbformat.read(ROOT / "notebooks" / "tour.ipynb", as_version=4)
    cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    for cell in cells:
        cell.outputs, cell.execution_count = [], None
    lab.open(tour)
    lab.run_all()
    expect_listing_and_picture(lab.page.locator(".jp-OutputArea"))
    ran = [cell for cell in lab.saved().cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in ran] == list(range(1, len(cells) + 1))
    for cell in ran:
        failed = any(output.output_type == "error" for output in cell.outputs)
        assert failed == ("raises-exception" in cell.metadata.get("tags", [])), cell.source


def test_notebook_7(lab):
    lab.open([FACTORIAL], app="notebook")
    lab.run_all()
    expect_listing_and_picture(lab.output(0))
    expect(lab.output(0).locator(".jp-OutputArea-executeResult")).to_contain_text("5040")


def test_a_question_and_the_stop_button(lab):
    lab.open(
        [
            '%%c --show none\nint main() { int n; scanf("%d", &n); return 2 * n; }',
            '%%c --show none --steps 1e12\nint main() { printf("begun"); for (;;); }',
        ]
    )
    lab.page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells'); }")
    lab.output(0).locator("input").fill("21")
    lab.output(0).locator("input").press("Enter")
    expect(lab.output(0)).to_contain_text("main returned 42")
    expect(lab.output(1)).to_contain_text("begun")
    lab.command("notebook:interrupt-kernel")
    expect(lab.output(1)).to_contain_text("KeyboardInterrupt")


def test_typing_the_end_of_the_input(lab):
    lab.open(["%%c --show none\nint main() { int n = 0; while (getchar() != EOF) n++; return n; }"])
    lab.page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells'); }")
    field = lab.output(0).locator("input").last
    for line in ["abc", "^D"]:
        # A field that has been answered stays for a moment, with its line in it.
        expect(field).to_have_value("")
        field.fill(line)
        field.press("Enter")
    expect(lab.output(0)).to_contain_text("main returned 4")


@pytest.mark.parametrize("text", ["\\1", "█"])
def test_the_server_lets_the_error_of_an_endless_output_through(lab, text):
    lab.open([f'%%c --show none\nfor (;;) printf("{text * 50}");'])
    # Laying out megabytes in one line would take the browser long.
    lab.page.add_style_tag(content=".jp-OutputArea { display: none; }")
    lab.run_all()
    printed, error = lab.saved().cells[0].outputs
    assert printed.name == "stdout"
    assert "bytes of output" in error.evalue


def test_an_edited_cell_is_the_same_cell_and_its_twin_is_another(lab):
    lab.open(["%%proll --show none\nedge(a, b).", "%%proll --show none\nedge(a, c)."])
    for index, text in [(0, "edge(a, b)."), (0, "edge(a, c)."), (1, "edge(a, c).")]:
        lab.cell(index).locator(".cm-content").fill(f"%%proll --show none\n{text}")
        lab.command("notebook:run-cell")
    expect(lab.output(1)).to_contain_text("replaces the clauses of edge/2")
    expect(lab.output(0)).to_be_empty()


def test_markup_stays_text_in_tracebacks_streams_and_results(lab):
    lab.open(
        [
            f'%%c\nint main() {{ printf("{MARKUP}"); }}',
            f"%%proll\n?- X = '{MARKUP}'.",
            f"%%proll\n?- '{MARKUP}'(1).",
            "%%puf\nnothing (* <b id=injected>\x1b[8m<script>injected=1</script> *)",
        ]
    )
    for index in range(4):
        lab.cell(index).locator(".cm-content").click()
        lab.command("notebook:run-cell")
        expect(lab.output(index).locator(".jp-RenderedText").last).to_be_visible()
        expect(lab.output(index)).to_contain_text("<b id=injected>")
    expect(lab.output(3)).to_contain_text("␛[8m<script>")
    expect(lab.page.locator("#injected, img[src=x]")).to_have_count(0)
    assert lab.page.evaluate("window.injected") is None


@pytest.mark.skipif(sys.platform == "win32", reason="pexpect needs a POSIX terminal")
def test_jupyter_console():
    arguments = ["-m", "jupyter_console", "--kernel=stackbook", "--simple-prompt"]
    with pexpect.spawn(sys.executable, arguments, encoding="utf-8", timeout=TIMEOUT) as console:
        console.logfile_read = transcript = io.StringIO()
        for count, line in enumerate(["%default puf --cbv", "triple x = 3 * x;", "triple 14"], 1):
            console.expect_exact(f"In [{count}]:")
            console.sendline(line)
        console.expect_exact("In [4]:")
    assert "%help" in transcript.getvalue()
    assert "mkbasic" in transcript.getvalue()
    assert "42" in transcript.getvalue().partition("Out[3]")[2]


def test_nbconvert_runs_a_notebook_and_exports_it(tmp_path, page):
    nbformat.write(notebook_of([FACTORIAL]), tmp_path / "fac.ipynb")
    python("-m", "nbconvert", "--execute", "--to=html", "fac.ipynb", cwd=tmp_path)
    page.goto((tmp_path / "fac.html").as_uri())
    expect_listing_and_picture(page.locator(".jp-OutputArea"))
    expect(page.locator(".jp-OutputArea-executeResult").first).to_contain_text("5040")
