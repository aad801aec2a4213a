"""A site in Chromium and Firefox, served below a path by a host without special headers.

Each further visit takes long, so the tests that need one are left to install/test-sites.
"""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sys
import types

import nbformat
import pytest
from playwright.sync_api import expect

from browsers import SIZES, ChromiumTab, FirefoxTab
from clients import notebook_of, python, wait_until
from sites import DOWNLOAD, PANEL, Student, hosted

TITLE = "<b>Machines</b> & {{ 1 + 1 }}"
READ = """%%c --show none
#include "twice.h"
int main() {
  char word[40]; int n;
  fscanf(fopen("data/wörter.txt", "r"), "%s", word);
  scanf("%d", &n);
  printf("%s %d.", word, twice(n));
}"""
ENDLESS = '%%c --steps 10^15 --show none\nint main() { printf("endless\\n"); for (;;); }'
CELLS = [
    "%%puf --show none\nsquare x = x * x;",
    "%%puf --show none\nsquare 12",
    READ,
    ENDLESS,
    "%%puf --show none\nlet total = 1 in totl + 1",
    "%%puf --show steps\nlet x = 6 in x * 7",
    "%%c --show code\nint edition(int n) { return n; }",
    "%%puf --show none\n// an answer\n<<< YOUR CODE HERE >>>",
]
SHEET = "sheet 1/task.ipynb"


def write_sheet(folder, cells, factor):
    (folder / "data").mkdir(parents=True, exist_ok=True)
    (folder / "twice.h").write_text(f"int twice(int n) {{ return {factor} * n; }}")
    (folder / "data" / "wörter.txt").write_text("λόγος", encoding="utf-8")
    notebook = notebook_of(cells)
    notebook.cells.insert(0, nbformat.v4.new_markdown_cell(f"# The `{folder.name}` <i>&</i>"))
    nbformat.write(notebook, folder / "task.ipynb")
    return folder / "task.ipynb"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    home = tmp_path_factory.mktemp("lecturer")
    first = write_sheet(home / "sheet 1", CELLS, 2)
    second = write_sheet(home / "sheet 10", CELLS, 20)
    (home / "sheet 10" / "stackbook.toml").write_text("edition = 2010")
    meant = notebook_of(["%%puf\nmeant", "%%puf --show none\n1 + 1", "%%puf\nslip", "%%puf\n2"])
    meant.cells[0].metadata.tags = ["raises-exception"]
    nbformat.write(meant, home / "errors.ipynb")
    site = home / "www" / "~lecturer" / "winter term"
    given = [second, first, "errors.ipynb"]
    python("-m", "stackbook", "site", site, *given, "--lectures", "--title", TITLE, cwd=home)
    return site


@pytest.fixture(scope="module")
def student(site, browser):
    """The tests share one visit, which takes seconds to begin."""
    with hosted(site) as host:
        tab = ChromiumTab(browser)
        student = Student(tab, host)
        student.visit(SHEET)
        yield student
        tab.close()


def type_input(student, text):
    student.tab.until("document.activeElement.matches('.jp-Stdin-input')")
    student.tab.type(f"{text}\n")


def stop(student, index):
    student.tab.until(f"{PANEL}.model.cells.get({index}).outputs.length > 0")
    student.tab.click(".jp-NotebookPanel:not(.lm-mod-hidden) [data-command$=interrupt-kernel]")
    student.wait_until_idle()
    assert student.outputs(index) == "endless\nKeyboardInterrupt"


def test_cells_that_are_sent_before_the_kernel_is_up_run_in_order(student):
    student.tab.value(
        """jupyterapp.commands.execute('docmanager:open', {path: 'sheet 10/task.ipynb'})
        .then(panel => panel.context.ready.then(() => Promise.all([1, 2].map(index => {
            window.early = !panel.sessionContext.session;
            jupyterapp.shell.activateById(panel.id);
            panel.content.activeCellIndex = index;
            return jupyterapp.commands.execute('notebook:run-cell');
        })))).then(() => null)"""
    )
    assert student.tab.value("early")
    assert student.outputs(2) == "144"


def test_two_notebooks_of_one_name_are_busy_at_once_each_with_its_own_files(student):
    student.open("sheet 10/task.ipynb")
    reading = student.start("twice.h")
    student.open(SHEET)
    student.run("square x")
    endless = student.start("endless")
    student.open("sheet 10/task.ipynb")
    student.tab.click(".jp-Stdin-input")
    type_input(student, "21")
    student.wait_until_idle()
    assert "λόγος 420." in student.outputs(reading)
    student.open(SHEET)
    stop(student, endless)
    assert student.run("square 12") == "144"


def frames_of(student):
    """The first parameter has the address 1 in the lecture, and -3 in the book."""
    listing = student.show("int edition")
    return {"1": 2002, "-3": 2010}[re.search(r"loadrc? (-?\d)", listing)[1]]


def test_a_folder_has_its_own_settings(student):
    for notebook, edition in [("sheet 10/task.ipynb", 2010), (SHEET, 2002)]:
        student.open(notebook)
        assert frames_of(student) == edition


def test_the_stop_button_ends_a_wait_for_input_and_a_restart_forgets(student):
    student.open(SHEET)
    student.run("square x")
    reading = student.start("twice.h")
    student.tab.wait_for(".jp-Stdin-input")
    student.command("notebook:interrupt-kernel")
    student.wait_until_idle()
    assert student.outputs(reading).endswith("KeyboardInterrupt")
    student.start("endless")
    student.tab.value(f"{PANEL}.sessionContext.restartKernel()")
    assert student.run("square 12") == "NameError"


def test_run_all_goes_on_behind_an_error_that_is_meant_and_stops_at_another(student):
    student.open("errors.ipynb")
    student.tab.value("jupyterapp.commands.execute('notebook:run-all-cells').catch(() => null)")
    student.wait_until_idle()
    assert [student.outputs(index) for index in range(4)] == ["NameError", "2", "NameError", ""]
    student.tab.until(f"!{PANEL}.node.textContent.includes('[*]')")


def test_underlines_completion_help_and_the_player(student):
    student.open(SHEET)
    student.run("totl")
    student.tab.wait_for(".stackbook-error", "totl")
    student.run("square x")
    student.answer("an answer", "squa")
    student.tab.page.keyboard.press("Tab")
    student.tab.wait_for(".jp-Completer-item", "square")
    student.tab.page.keyboard.press("Enter")
    wait_until(lambda: student.cells()[-1]["source"].endswith("\nsquare"))
    student.tab.page.keyboard.press("Shift+Tab")
    student.tab.wait_for(".jp-Tooltip", "square")
    student.tab.page.keyboard.press("Escape")
    assert student.run("--show steps") == "42"
    player = student.tab.page.locator(".jp-NotebookPanel:not(.lm-mod-hidden)")
    player.locator("#forward").click()
    expect(player.locator("#position")).to_contain_text("Step 1 of")


def test_what_is_typed_during_a_save_is_saved_too(student):
    student.open(SHEET)
    student.tab.value(
        f"""(({{context, model}}) => {{
            const saved = context.save();
            model.cells.get(0).sharedModel.setSource('# Late');
            return saved;
        }})({PANEL})"""
    )
    student.wait_until_saved()
    stored = student.tab.value(
        f"jupyterapp.serviceManager.contents.get('{SHEET}', {{content: true}})"
    )
    assert stored["content"]["cells"][0]["source"] == "# Late"


def test_reading_a_lecture_makes_no_copy_that_would_hide_its_next_version(student):
    student.open("lectures/03-puf-basics.ipynb")
    student.wait_until_idle()
    student.wait_until_saved()
    address = "jupyterapp.serviceManager.contents.getDownloadUrl('lectures/03-puf-basics.ipynb')"
    assert student.tab.value(address).startswith("http")


def test_nothing_was_asked_of_another_host_or_path_and_the_console_has_no_errors(student):
    student.wait_for_the_copy()
    assert {path.split("/")[1] for path in student.host.asked} == {"~lecturer"}
    asked = [url for url in student.tab.requests if not url.startswith(("blob:", "data:"))]
    assert [url for url in asked if not url.startswith(student.host.url)] == []
    # A worker sees the stop button in that a blob is gone.
    assert [error for error in student.tab.errors if "(blob:" not in error] == []


@pytest.mark.sites
@pytest.mark.parametrize("device", SIZES)
@pytest.mark.parametrize("name", ["chromium", "firefox"])
def test_after_one_look_at_the_first_page_all_works_offline(site, browser, tmp_path, name, device):
    tab = ChromiumTab(browser, device) if name == "chromium" else FirefoxTab(tmp_path, device)
    try:
        with hosted(site) as host:
            tab.go(host.url)
            tab.wait_for("#offline", "works offline")
            host.online = False
            assert (
                tab.value("[document.title, document.querySelector('h1').innerText]") == [TITLE] * 2
            )
            links = tab.value("[...document.querySelectorAll('.index a')].map(it => it.innerText)")
            assert links[:4] == [
                "errors",
                "The sheet 1 <i>&</i>",
                "The sheet 10 <i>&</i>",
                "A tour of Stackbook",
            ]
            assert tab.value("document.documentElement.scrollWidth <= innerWidth")

            student = Student(tab, host)
            tab.click("a[href$='sheet%201/task.ipynb']")
            student.wait_for_notebook(SHEET)
            tab.until(f"{PANEL}.node.offsetWidth > 700")
            reading = student.start("twice.h")
            type_input(student, "21")
            student.wait_until_idle()
            assert "λόγος 42." in student.outputs(reading)
            stop(student, student.start("endless"))
            student.answer("an answer", "6 * 9")
            student.wait_until_saved()

            tab.replace()
            student.visit(SHEET)
            assert student.run("an answer") == "54"
            tab.wait_for("[data-jp-item-name=stackbook-download] + [data-jp-item-name=spacer]")
            file = tab.download(DOWNLOAD, tmp_path)
            assert file.name == "task.ipynb"
            assert nbformat.read(file, as_version=4).cells[-1].source.endswith("\n6 * 9")
    finally:
        tab.close()


@pytest.mark.sites
def test_work_survives_a_new_version_which_arrives_at_once(site, browser, tmp_path):
    site = shutil.copytree(site, tmp_path / "www" / "course" / "site")
    (site / "CNAME").write_text("machines.example")
    with hosted(site) as host:
        tab = ChromiumTab(browser)
        student = Student(tab, host)
        student.visit("sheet 10/task.ipynb")
        student.answer("an answer", "10")
        student.open(SHEET)
        student.answer("an answer", "6 * 9")
        student.wait_until_saved()
        student.wait_for_the_copy()

        sheet = write_sheet(tmp_path / "sheet 1", [*CELLS, "%%puf\nnew task"], 3)
        python("-m", "stackbook", "site", site, sheet)
        assert (site / "CNAME").exists() and os.listdir(site / "files") == ["sheet 1"]
        host.asked.clear()
        student.visit(SHEET)
        assert student.run("an answer") == "54"
        tab.click(".jp-toast-button:has-text('Open the new one')")
        tab.until(f"{PANEL}.model.cells.length === {len(CELLS) + 2}")
        assert student.cells()[-2]["source"] == CELLS[-1]
        student.open("sheet 1/task (mine).ipynb")
        assert student.cells()[-1]["source"].endswith("6 * 9")

        # The site no longer has this folder.
        listing = "jupyterapp.serviceManager.contents.get('').then(it => it.content)"
        assert {entry["name"] for entry in tab.value(listing)} == {"sheet 1", "sheet 10"}
        student.open("sheet 10/task.ipynb")
        assert student.run("an answer") == "10"

        student.wait_for_the_copy()
        assert not [path for path in host.asked if "/build/" in path or path.endswith(".wasm")]
        host.online = False
        assert "3 * n" in tab.value(
            f"fetch('{host.url}files/sheet 1/twice.h').then(it => it.text())"
        )
        tab.close()


@pytest.mark.sites
def test_without_a_service_worker_files_and_settings_are_read_and_input_is_not(site, browser):
    with hosted(site) as host, contextlib.closing(ChromiumTab(browser)) as tab:
        # As on a host without https.
        tab.context.add_init_script("delete Navigator.prototype.serviceWorker")
        student = Student(tab, host)
        student.visit("sheet 10/task.ipynb")
        tab.wait_for(".jp-toast-message", "cannot ask for input")
        assert frames_of(student) == 2010
        index = student.index("twice.h")
        with_input = json.dumps(READ.replace("--show", "--input 2 --show"))
        tab.value(f"{PANEL}.model.cells.get({index}).sharedModel.setSource({with_input})")
        assert "λόγος 40." in student.run("twice.h")


@pytest.mark.sites
def test_a_browser_that_cannot_run_the_kernel_says_so(site, playwright, chromium):
    without_webassembly = chromium | {"args": [*chromium["args"], "--js-flags=--jitless"]}
    with hosted(site) as host, playwright.chromium.launch(**without_webassembly) as browser:
        student = Student(ChromiumTab(browser), host)
        student.visit(SHEET)
        student.tab.wait_for(".jp-toast-message", "This browser cannot run Stackbook")
        student.run("square 12")
        student.tab.wait_for(".jp-OutputArea", "Please use a current")


@pytest.mark.sites
def test_the_edition_of_2010_is_written_without_java_and_served(browser, tmp_path):
    command = [sys.executable, "-m", "stackbook", "site", "www", "--edition", "2010", "--serve"]
    no_java = os.environ | {"PATH": "", "JAVA_HOME": ""}
    with subprocess.Popen(command, cwd=tmp_path, env=no_java, stdout=subprocess.PIPE) as server:
        try:
            said = (re.search(r"http://127.0.0.1:\d+/", line.decode()) for line in server.stdout)
            host = types.SimpleNamespace(url=next(filter(None, said))[0])
            with contextlib.closing(ChromiumTab(browser)) as tab:
                student = Student(tab, host)
                student.visit("lectures/02-c-storage-and-functions.ipynb")
                student.command("notebook:insert-cell-below")
                source = json.dumps(CELLS[-2])
                tab.value(f"{PANEL}.content.activeCell.model.sharedModel.setSource({source})")
                assert frames_of(student) == 2010
        finally:
            server.terminate()
