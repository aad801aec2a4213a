"""The default output of ordinary programs, in an untrusted notebook in JupyterLab at 1366 px."""

import base64
from functools import partial

import pytest
from nbclient import NotebookClient
from playwright.sync_api import expect

import gallery
from clients import notebook_of, wait_until
from stackbook.export import displays

CELLS = gallery.cells()
MAX_HEIGHT = 760
LEAST_TYPE = 11
MAX_CROSSINGS = 4

# So many cells share a page.
AT_ONCE = 32

WINDOWING = "jupyterapp.shell.currentWidget.content.notebookConfig.windowingMode"

OUTPUT = """(index) => {
  const notebook = jupyterapp.shell.currentWidget.content;
  const area = notebook.widgets[index].node.querySelector(".jp-OutputArea");
  if (!area?.querySelector("img")?.width || !area.offsetHeight) return null;
  const shown = [...area.querySelectorAll("*")].filter((each) => each.checkVisibility());
  const [picture] = area.querySelectorAll("img");
  const written = shown.filter((each) => !each.children.length && each.textContent.trim());
  const rolls = (each) => /auto|scroll/.test(getComputedStyle(each).overflowX);
  return {
    height: area.offsetHeight,
    scale: picture.width / picture.naturalWidth,
    alt: picture.alt,
    smallest: Math.min(...written.map((each) => parseFloat(getComputedStyle(each).fontSize))),
    scrolls: shown.some((each) => rolls(each) && each.scrollWidth > each.clientWidth + 1),
  };
}"""


@pytest.fixture(scope="module")
def notebook():
    notebook = notebook_of(list(CELLS.values()))
    NotebookClient(notebook, allow_errors=True).execute()
    return notebook


def state(cell):
    (output,) = [each for each in cell.outputs if displays.view(each) == "state"]
    return output


def test_it_has_all_machines():
    assert len(gallery.programs()) >= 20
    magics = {magic.split()[0] for _, magic, _ in gallery.programs()}
    assert magics >= {"%%puf", "%%proll", "%%c", "%%threadedc", "%%lambda"}


@pytest.mark.parametrize("first", range(0, len(CELLS), AT_ONCE))
def test_each_output_fits_the_screen(lab, notebook, first):
    names = list(CELLS)[first : first + AT_ONCE]
    chosen = notebook_of([])
    chosen.cells = [notebook.cells[list(CELLS).index(name)] for name in names]
    lab.open(chosen)
    assert lab.page.evaluate(WINDOWING) == "none"
    outputs = {
        name: wait_until(partial(lab.page.evaluate, OUTPUT, index), timeout=20)
        for index, name in enumerate(names)
    }
    print("highest:", max(each["height"] for each in outputs.values()))
    unfit = {
        name: each
        for name, each in outputs.items()
        if not 100 < each["height"] <= MAX_HEIGHT
        or each["scale"] < 1
        or each["smallest"] < LEAST_TYPE
        or each["scrolls"]
    }
    assert not unfit
    assert all("heap object" in each["alt"] for each in outputs.values())


def test_code_and_state_stand_side_by_side_above_the_exact_state(lab, notebook):
    chosen = notebook_of([])
    chosen.cells = notebook.cells[:1]
    lab.open(chosen)
    first = lab.output(0)
    table, picture = first.locator("table").first, first.locator("img").first
    assert table.bounding_box()["x"] + table.bounding_box()["width"] <= picture.bounding_box()["x"]
    expect(first.locator("details pre")).to_be_hidden()
    first.get_by_text("Open for every cell").click()
    expect(first.locator("details pre")).to_contain_text("heap", use_inner_text=True)

    lab.page.set_viewport_size({"width": 820, "height": 900})
    lab.page.wait_for_function(
        "([a, b]) => b.getBoundingClientRect().x < a.getBoundingClientRect().right",
        arg=[table.element_handle(), picture.element_handle()],
    )
    assert picture.bounding_box()["y"] > table.bounding_box()["y"] + 100
    assert picture.evaluate("(it) => it.width >= Math.min(it.naturalWidth, 350)")


def test_the_alt_text_has_the_result(notebook):
    lazy = state(notebook.cells[list(CELLS).index("lazy stream, end")])
    assert (
        "Cons(1, an arrow to Cons), Cons(4, an arrow to Cons), Cons(9, [])"
        in lazy.data["text/html"]
    )


def test_nothing_overlaps_and_few_arrows_cross(page, notebook):
    files = [displays.pictures(state(cell))[0].decode() for cell in notebook.cells]
    measured = dict(zip(CELLS, page.evaluate(gallery.MEASURE, files), strict=True))
    print("crossings:", sorted(each["crossings"] for each in measured.values()))
    assert not {name: each["faults"] for name, each in measured.items() if each["faults"]}
    assert not {name: each for name, each in measured.items() if each["crossings"] > MAX_CROSSINGS}
    assert min(each["smallest"] for each in measured.values()) >= LEAST_TYPE


def test_the_measure_sees_a_tangle(page, kernel):
    exact = kernel.run(CELLS["append in Proll, end"].replace("\n", " --detail exact\n", 1))
    (svg,) = displays.PICTURE.findall(exact.views["state"]["text/html"])
    (measured,) = page.evaluate(gallery.MEASURE, [base64.b64decode(svg).decode()])
    assert measured["crossings"] > MAX_CROSSINGS
