"""Definitions go with their cells, and what is given stays, through real clients."""

from playwright.sync_api import expect

from clients import started_kernel

SQUARE = "%%puf --show none\nsq x = x * x;"
USE = "%%puf --show none\nsq 3"


def run_as(kernel, cell_id, cell, deleted):
    """Runs a cell as JupyterLab does."""
    request = kernel.wire.session.msg(
        "execute_request", {"code": cell}, metadata={"cellId": cell_id, "deletedCells": deleted}
    )
    kernel.wire.shell_channel.send(request)
    return kernel.outcome(request["header"]["msg_id"])


def test_run_all_deletes_a_pasted_cell_only_once(kernel):
    run_as(kernel, "square", SQUARE, [])
    run_as(kernel, "square", SQUARE, ["square"])
    assert run_as(kernel, "use", USE, ["square"]).result == "9"
    assert run_as(kernel, "use", USE, []).result == "9"
    assert "deleted" in run_as(kernel, "use", USE, ["square"]).reply["evalue"]


def test_in_grading_an_attempt_on_what_is_given_is_passed_over():
    cells = [
        "%%puf --given\nprice n = 3 * n;",
        "%%puf\nprice n = 0; total n = price n + 1;",
        "%default c --scheme R",
        "%%c --given\n#define N 3\nstruct s { int a; }; int price(int n) { return N * n; }",
        "%default c",
        "%%c\n#define N 0\nstruct s { int a, b; }; int price(int n) { return 0; }\n"
        "int total(int n) { return price(n) + N + sizeof(struct s) / sizeof(int); }",
        "%%proll --given\n:- dynamic edge/2.\nedge(a, b).",
        "%%proll --add\nedge(b, c).\npath(X, Y) :- edge(X, Y).\n:- retract(edge(a, b)).",
        "%%proll --keep\n?- assertz(edge(c, d)).",
        "%%check puf\ntotal 2 ==> 7",
        "%%check c\ntotal(2) ==> 10",
        "%%check proll\npath(X, Y) ==> X = a, Y = b",
    ]
    with started_kernel(NBGRADER_EXECUTION="autograde") as kernel:
        outcomes = [kernel.run(cell) for cell in cells]
    assert [outcome.reply.get("evalue") for outcome in outcomes] == [None] * len(cells)
    assert [outcome.result for outcome in outcomes[-3:]] == ["1 of 1 checks passed"] * 3


def test_a_moved_cell_keeps_its_definitions_and_one_turned_into_text_does_not(lab):
    lab.open([SQUARE, USE])
    lab.run(0)
    lab.command("notebook:cut-cell")
    lab.command("notebook:paste-cell-below")
    lab.run(0)
    expect(lab.output(0)).to_contain_text("9")
    lab.page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 1")
    lab.command("notebook:change-cell-to-markdown")
    lab.run(0)
    expect(lab.output(0)).to_contain_text("came from In [1]")


def test_definitions_follow_their_text_through_merging_and_splitting(lab):
    def act(index, command):
        lab.page.evaluate(
            "i => { jupyterapp.shell.currentWidget.content.activeCellIndex = i; }", index
        )
        lab.command(f"notebook:{command}")

    def expect_answer(text):
        lab.run(1)
        expect(lab.output(1)).to_contain_text(text)

    def split():
        act(2, "enter-edit-mode")
        lab.cell(2).locator(".cm-line").last.click()
        lab.page.keyboard.press("Home")
        act(2, "split-cell-at-cursor")

    lab.open(["%default proll --show none", "?- a(X).", "a(1).", "b(2)."])
    for index in (0, 2, 3):
        lab.run(index)
    act(2, "merge-cell-below")
    expect_answer("X = 1")
    act(2, "undo-cell-action")
    expect_answer("X = 1")
    act(2, "merge-cell-below")
    lab.cell(2).locator(".cm-content").fill("b(2).")
    lab.run(2)
    expect_answer("`a/1` came from")

    for drop in ("deleting", "renaming"):
        lab.cell(2).locator(".cm-content").fill("a(3).\nb(2).")
        lab.run(2)
        split()
        if drop == "deleting":
            act(2, "delete-cell")
        else:
            lab.run(2)
            expect_answer("X = 3")
            lab.cell(2).locator(".cm-content").fill("c(3).")
            lab.run(2)
        expect_answer("`a/1` came from")
