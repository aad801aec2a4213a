"""The page for one program, its links, and the command that copies one in JupyterLab."""

import base64
import json
import re
import zlib

import nbformat
import pytest
from playwright.sync_api import expect

from browsers import ChromiumTab, FirefoxTab
from clients import notebook_of
from sites import hosted
from stackbook import site
from stackbook.lexers import VOCABULARY

ASKS = """%%c
int main() {
  int n, sum = 0;
  while (printf("n? "), scanf("%d", &n) == 1) sum += n;
  return sum;
}"""
PLAYER = "document.querySelector('[data-part=steps] .stackbook-player')"
IDLE = "[aria-busy=false]"


def fragment(cell, step=None, **more):
    """As the manual says it."""
    packed = zlib.compress(json.dumps({"cell": cell, **more}).encode())
    program = base64.urlsafe_b64encode(packed).decode().rstrip("=")
    return "#" + (f"step={step}&" if step is not None else "") + f"program={program}&v=1"


def program_in(address):
    packed = re.search(r"program=([\w-]+)", address)[1]
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(packed + "==")))


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    """The site of a course that has the book's edition. The page needs no JupyterLite."""
    home = tmp_path_factory.mktemp("course")
    (home / "stackbook.toml").write_text("edition = 2010")
    nbformat.write(notebook_of(["%%puf\n1"]), home / "a.ipynb")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(site.lite, "build", lambda scratch, *_: scratch)
        site.write(home / "www/~me/winter term", [home / "a.ipynb"], home / "none", "Title", home)
    with hosted(home / "www/~me/winter term") as host:
        yield host


@pytest.fixture(scope="module")
def shared_tab(browser):
    """It has no service worker, as in a private window."""
    tab = ChromiumTab(browser)
    tab.context.add_init_script("delete Navigator.prototype.serviceWorker")
    tab.context.grant_permissions(["clipboard-read", "clipboard-write"])
    yield tab
    tab.close()


@pytest.fixture
def tab(shared_tab, host):
    yield shared_tab
    errors, shared_tab.errors = shared_tab.errors, []
    assert errors == []
    assert [it for it in shared_tab.requests if it.startswith("http") and host.url not in it] == []


def visit(tab, address):
    tab.go("about:blank")
    tab.go(address)


def write(tab, text):
    tab.page.locator(".cells > .cm-editor .cm-content").fill(text)
    tab.page.keyboard.press("Shift+Enter")


def fits(tab):
    return tab.value("document.documentElement.scrollWidth <= innerWidth")


def test_each_language_has_an_example_on_the_first_page(tab, host):
    visit(tab, host.url)
    tab.wait_for(".result", "[5, 6, 7]")
    assert tab.page.url == host.url
    write(tab, "%%puf\n6 * 7")
    tab.wait_for(".result", "42")
    for example in reversed(VOCABULARY["examples"][1:]):
        tab.page.select_option("#try select", example["name"])
        tab.until(f"document.querySelector('{IDLE} [data-part=result]:not(.stale) .result')")
        expect(tab.page.locator(".cm-line span").first).to_have_text(f"%%{example['name']}")
        tab.until("document.querySelector('#try .view img').naturalWidth")
    tab.page.select_option("#try select", "puf")
    tab.wait_for(".result", "42")
    assert fits(tab)


def test_a_program_without_a_magic_has_the_language_of_the_list(tab, host):
    visit(tab, host.url)
    write(tab, "6 * 7")
    tab.wait_for(".result", "42")
    expect(tab.page.locator(".cm-line")).to_have_text(["%%puf", "6 * 7"])
    tab.page.locator(".cm-content").fill("int main() { return 54; }")
    tab.page.select_option("#try select", "c")
    tab.wait_for(".result", "54")
    write(tab, "%puf\n1")
    tab.wait_for(".error", "%%puf")
    expect(tab.page.locator(".cm-line")).to_have_text(["%puf", "1"])


def test_the_address_holds_the_program_its_input_and_the_step(tab, host):
    visit(tab, f"{host.url}program.html{fragment(ASKS)}")
    tab.click(".asking textarea")
    tab.type("40\n")
    tab.wait_for(".printed", "n? 40\nn? ")
    tab.until("document.activeElement.matches('textarea')")
    tab.type("2")
    tab.click(".asking .end")
    tab.wait_for(".result", "42")
    tab.click("[data-part=to-steps]")
    tab.click(".stackbook-player #forward")
    tab.page.keyboard.press("ArrowRight")
    tab.until("location.hash.startsWith('#step=2&')")
    assert program_in(tab.page.url) == {"cell": ASKS, "input": ["40", "2", "^D"]}
    tab.click("[data-part=copy]")
    tab.wait_for("[data-part=copy]", "Copied")
    assert tab.value("navigator.clipboard.readText()") == tab.page.url
    tab.reload()
    expect(tab.page.locator(".stackbook-player #position")).to_contain_text("Step 2 of")
    assert fits(tab)


def test_errors_completion_stopping_and_further_solutions(tab, host):
    visit(tab, f"{host.url}program.html{fragment('%%puf' + chr(10) + 'total = 1; total')}")
    tab.wait_for(".result", "1")
    write(tab, "%%puf\n(* 😀 *) total")
    tab.wait_for(".error", "`total` is not defined")
    expect(tab.page.locator(".stackbook-error")).to_have_text("total")

    tab.page.locator(".cm-content").fill("%%c\n/* 😀 */ strl")
    tab.page.keyboard.press("Tab")
    tab.page.get_by_role("option", name="strlen").click()
    expect(tab.page.locator(".cm-line").last).to_have_text("/* 😀 */ strlen")

    write(tab, '%%c --steps 10^15 --show none\nint main() { printf("on\\n"); for (;;); }')
    tab.wait_for(".printed", "on")
    tab.click("[data-part=stop]")
    tab.wait_for(".error", "KeyboardInterrupt")

    write(tab, "%%proll\n?- member(X, [a, b, c]).")
    tab.click(".more")
    tab.wait_for(".result ~ .result", "X = b")

    # The site's course has the book's frames, whose `call` has no operand.
    write(tab, "%%c --show code\nint f() { return 1; } int main() { return f(); }")
    tab.wait_for("[data-view=code]", "slide")


def test_a_program_is_text_in_every_view(tab, host):
    markup = "</script></pre><img src=x onerror=alert(1)><b class=made>"
    views = "code,state,steps,trace,tree,derivation,search,ports,files,stats"
    cell = (
        f"%%proll --show {views} --solutions 2\np('{markup}', Unused). p(_, _) :- '{markup}'.\n"
        f"?- read(Y), write(Y), p(X, Y)."
    )
    files = {markup: base64.b64encode(markup.encode()).decode()}
    parts = {"earlier": [f"%%puf\n{markup}"], "files": files, "input": [f"'{markup}'."]}
    visit(tab, f"{host.url}program.html{fragment(cell, **parts)}")
    tab.wait_for(f"{IDLE} .error", markup)
    tab.wait_for(".printed", markup)
    expect(tab.page.locator(".stackbook-player #source")).to_contain_text(markup)
    expect(tab.page.locator(".made, img[src=x]")).to_have_count(0)


def test_a_link_is_read_whole_or_refused(tab, host):
    whole = fragment("%%puf --show none\n" + " + ".join(map(str, range(40))))
    changed = whole[:40] + ("A" if whole[40] != "A" else "B") + whole[41:]
    refused = {
        "#step=1": "cut short",
        whole[:50]: "cut short",
        whole[:-6]: "cut short",
        changed: "damaged",
        fragment(["<b>"]): "damaged",
        fragment(" " * 10**7): "at most 200 kB",
        fragment("", earlier=[""] * 201): "200 earlier cells",
        whole.replace("v=1", "v=2"): "later version",
    }
    # These need no kernel, which would only cost time.
    tab.context.route("**/worker.js", lambda route: route.fulfill(content_type="text/javascript"))
    for damaged, word in refused.items():
        visit(tab, f"{host.url}program.html{damaged}")
        tab.wait_for(".notice", word)
    tab.context.unroute("**/worker.js")
    posted = f"{whole[:30]}%0D%0A{whole[30:]}).".replace("_", "\\_").replace("&", "&amp;")
    tab.go(f"{host.url}program.html{posted}")
    expect(tab.page.locator(".result")).to_have_text("780")


def test_a_browser_without_wasm_gc_is_told_so_and_shows_the_program(tab, host):
    def older(route):
        route.fulfill(
            response=(real := route.fetch()),
            body=f"WebAssembly.validate = () => false;{real.text()}",
        )

    tab.context.route("**/worker.js", older)
    visit(tab, f"{host.url}program.html{fragment(ASKS, step=3)}")
    tab.wait_for(".notice", "This browser cannot run Stackbook")
    tab.context.unroute("**/worker.js")
    expect(tab.page.locator(".cm-content")).to_contain_text("scanf")
    expect(tab.page.locator("[data-part=run]")).to_be_disabled()


def test_in_a_frame_of_another_host_on_a_dark_tablet(browser, host):
    tab = ChromiumTab(browser, "tablet")
    tab.page.emulate_media(color_scheme="dark")
    address = f"{host.url}program.html{fragment(ASKS, step=5, input=['1'])}"
    tab.go(f"{host.url.replace('127.0.0.1', 'localhost')}stackbook/course.json")
    tab.page.set_content(f'<iframe src="{address}" width="780" height="720"></iframe>')
    frame = tab.page.frame_locator("iframe")
    frame.locator(".asking .end").tap()
    expect(frame.locator(".stackbook-player #position")).to_contain_text("Step 5 of")
    expect(frame.locator(".stackbook-player .player")).to_have_class(re.compile("dark"))
    frame.locator("[data-part=copy]").tap()
    expect(frame.locator(".notice input")).to_have_value(re.compile("program.html#step=5&"))
    assert frame.locator("html").evaluate("it => it.scrollWidth <= innerWidth")
    tab.close()


def test_in_firefox(host, tmp_path):
    tab = FirefoxTab(tmp_path)
    try:
        tab.go(f"{host.url}program.html{fragment(ASKS)[:-9]}")
        tab.wait_for(".notice", "cut short")
        visit(tab, f"{host.url}program.html{fragment(ASKS, step=7, input=['42', '^D'])}")
        tab.until(
            f"{PLAYER}.shadowRoot.getElementById('position').textContent.includes('Step 7 of')"
        )
        tab.click("[data-part=to-result]")
        tab.wait_for(".result", "42")
        tab.until("location.hash.startsWith('#program=')")
        assert program_in(tab.value("location.hash"))["cell"] == ASKS
        assert fits(tab)
    finally:
        tab.close()


def test_a_link_from_jupyterlab_takes_along_what_the_cell_needs(lab, tab, host):
    folder = lab.server.folder / "linked"
    (folder / "sheet").mkdir(parents=True)
    (folder / "sheet" / "six.h").write_text("#define SIX 6")
    cells = [
        "%default c --show none",
        "int secret(void) { return 1; }",
        "int seven(void) { return 7; }",
        '#include "six.h"\nint main() { printf("%d", SIX * seven()); int a[1]; return a[1]; }',
    ]
    lab.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    lab.open(cells, name="linked/sheet/links", app="notebooks")
    dialog = lab.page.locator(".jp-Dialog")

    def copy():
        lab.cell(3).locator(".jp-InputPrompt").click(button="right")
        lab.page.locator(".lm-Menu-itemLabel", has_text="Copy Link to This Program").click()

    copy()
    expect(dialog).to_contain_text("this one has none")
    dialog.locator(".jp-mod-accept").click()
    (folder / "stackbook.toml").write_text(f'site = "{host.url[:-1]}"\n[c]\nstrict = true')
    copy()
    expect(dialog).to_contain_text("has not run")
    dialog.locator(".jp-mod-reject").click()
    lab.run_all()
    copy()
    expect(dialog.locator("pre")).to_have_text([cells[0], cells[2], "six.h"])
    dialog.locator(".jp-mod-accept").click()
    expect(lab.page.locator(".jp-Notification-Toast-success")).to_be_visible()

    visit(tab, lab.page.evaluate("navigator.clipboard.readText()"))
    tab.wait_for(".printed", "42")
    tab.wait_for(".error", "MachineError")
