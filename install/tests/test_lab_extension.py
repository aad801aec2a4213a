"""The extension and the debugger in real JupyterLab."""

import contextlib
import functools
import re

import nbformat
import pytest
from playwright.sync_api import TimeoutError as BrowserTimeout
from playwright.sync_api import expect

from clients import notebook_of, wait_until

SAMPLES = {
    "puf": "let n = 3 in (* why *) n + 1",
    "proll": "p(X) :- member(X, [1, 'a']). % why",
    "c": "int main() { return 3; } // why",
    "threadedc": "int main() { return 3; } // why",
    "cpp": "class a { virtual int f() { return 3; } }; // why",
    "lambda": "(\\x. x + 1) 2 // why",
    "cma": "A: loadc 1 // why\njump A",
    "mama": "A: loadc 1 // why\nmkbasic",
    "wim": "A: pushenv 1 // why\npopenv",
    "extend puf": "instruction drop k { SP = SP - 1; } // why",
    "check puf": "let n = 3 in n ==> 3\n// why",
}

COLOURS = """(editor, first) => new Set(
  [...editor.querySelectorAll('.cm-line')].slice(first)
    .flatMap(line => [...line.querySelectorAll('span')])
    .map(span => getComputedStyle(span).color)).size"""


def editor(lab, index):
    return lab.cell(index).locator(".cm-content")


def source(lab, index):
    script = "i => jupyterapp.shell.currentWidget.model.cells.get(i).sharedModel.getSource()"
    return lab.page.evaluate(script, index)


def colour(place, word):
    """Waits until the word is a token of its own."""
    token = place.locator("span", has_text=re.compile(f"^{re.escape(word)}$")).first
    return token.evaluate("span => getComputedStyle(span).color")


def test_each_language_has_colours_and_its_own_comment_sign(lab):
    cells = [f"%%{name} --steps 100\n{text}" for name, text in SAMPLES.items()]
    lab.open(cells)
    for index, cell in enumerate(cells):
        editor(lab, index).locator(".cm-line").nth(1).click()
        wait_until(lambda index=index: editor(lab, index).evaluate(COLOURS, 1) >= 3, 20)
        assert colour(editor(lab, index), "--steps") != colour(editor(lab, index), "100")
        lab.page.keyboard.press("Control+/")
        sign = "%" if "proll" in cell else "//"
        assert source(lab, index) == cell.replace("\n", f"\n{sign} ", 1)
        lab.page.keyboard.press("Control+/")
        for _ in range(2):
            lab.page.keyboard.press("Control+a")
            lab.page.keyboard.press("Control+/")
        assert source(lab, index) == cell
    light = colour(editor(lab, 0), "let")
    lab.theme("Dark")
    assert colour(editor(lab, 0), "let") != light


@pytest.mark.parametrize("app", ["lab", "notebook"])
def test_colours_follow_the_magic_and_the_default(lab, app):
    lab.open(["%default puf", "let % why"], app=app)
    comment = editor(lab, 1).locator("span", has_text="% why")
    keyword = colour(editor(lab, 1), "let")
    expect(comment).to_have_count(0)
    editor(lab, 0).fill("%default proll")
    expect(comment).to_have_count(1)
    editor(lab, 1).click()
    lab.page.keyboard.press("Control+Home")
    lab.page.keyboard.type("%%puf\n")
    expect(comment).to_have_count(0)
    assert colour(editor(lab, 1), "let") == keyword


def test_the_words_of_an_extension_are_keywords_where_it_is_used(lab):
    extension = "%%extend c loops\ncode (repeat s until (e);) ρ = A: code s ρ; code_R e ρ; jumpz A"
    program = "\nrepeat if (1) ; until (1);"
    lab.open([extension, "%%c --with loops" + program, "%%c" + program])
    keyword = colour(editor(lab, 1), "if")
    wait_until(lambda: colour(editor(lab, 1), "until") == keyword, 20)
    words = editor(lab, 2).locator("span", has_text="until")
    assert keyword not in words.evaluate_all("all => all.map(it => getComputedStyle(it).color)")


def test_new_lines_are_indented_and_brackets_match(lab):
    nested = [
        "%%c",
        "int f(int n) {",
        "    while (n) { // }",
        "        if (n > 1 &&",
        "            n < 9) {",
        '            puts("{");',
        "            n--;",
        "        }",
        "        if (n)",
        "            n--;",
        "        switch (n) {",
        "            case 1:",
        "                n--;",
        "                break;",
        "            default:",
        "                n = 0;",
        "        }",
        "    }",
        "}",
    ]
    typed = {
        "%%c\nint f() {\nreturn 1;\n}": "%%c\nint f() {\n    return 1;\n}",
        "%%puf\nf x =\nx\n+ 1": "%%puf\nf x =\n    x\n    + 1",
        "%%cma\nA: pop\npop": "%%cma\nA: pop\n   pop",
        "%%proll\np :-\nq,\nr.\nq([1])": "%%proll\np :-\n    q,\n    r.\nq([1])",
    }
    typed["\n".join(line.strip() for line in nested)] = "\n".join(nested)
    lab.open([""] * len(typed))
    for index, (keys, text) in enumerate(typed.items()):
        editor(lab, index).click()
        lab.page.keyboard.type(keys)
        assert source(lab, index) == text
    expect(editor(lab, 4).locator(".cm-matchingBracket")).to_have_text(["{", "}"])


def test_errors_and_notes_are_underlined_until_the_cell_is_edited(lab):
    lab.open(["%%puf\nhalf n = n / 0;\nf = late;", "%%puf\nhalf 4", "%%puf\nlet 𝑥 = 1 in totl"])
    for index in range(3):
        editor(lab, index).click()
        lab.command("notebook:run-cell")
        if index == 0:
            expect(editor(lab, 0).locator(".stackbook-note")).to_have_text("late")
    marked = editor(lab, 2).locator(".stackbook-error")
    expect(marked).to_have_text("totl")
    assert "".join(editor(lab, 0).locator(".stackbook-error").all_inner_texts()) == "n / 0"
    marked.hover()
    expect(lab.page.locator(".stackbook-hover")).to_contain_text("NameError: totl is not defined")
    editor(lab, 2).press(" ")
    expect(marked).to_have_count(0)


def test_fenced_code_and_files_have_colours(lab):
    notebook = notebook_of(["%%proll\np :- q."])
    fenced = "```proll\np :- q.\n```\n\n```stackbook\n%%puf\nlet\n```"
    notebook.cells.append(nbformat.v4.new_markdown_cell(fenced))
    lab.open(notebook)
    keyword = colour(editor(lab, 0), ":-")
    rendered = lab.page.locator(".jp-RenderedMarkdown")
    assert colour(rendered, ":-") == colour(rendered, "let") == keyword
    rendered.dblclick()
    assert colour(lab.page.locator(".jp-MarkdownCell .cm-content"), "let") == keyword
    for name, text, word in [("a.pl", "p :- q.", ":-"), ("a.puf", "let x = 1 in x", "let")]:
        (lab.server.folder / name).write_text(text)
        lab.command("docmanager:open", path=name)
        assert colour(lab.page.locator(".jp-FileEditor:visible"), word) == keyword


def switch_debugger(lab, on):
    lab.page.locator(".jp-DebuggerBugButton[aria-disabled=false]").click()
    expect(lab.cell(0).locator(".cm-gutter.cm-breakpoint-gutter")).to_have_count(int(on))


def debug(lab, cell, line, *others):
    lab.open([cell, *others])
    switch_debugger(lab, on=True)
    box = lab.cell(0).locator(".cm-gutter.cm-breakpoint-gutter").bounding_box()
    row = editor(lab, 0).locator(".cm-line").nth(line - 1).bounding_box()
    lab.page.mouse.click(box["x"] + box["width"] / 2, row["y"] + row["height"] / 2)
    expect(lab.page.locator(".jp-DebuggerBreakpoint")).to_have_count(1)
    lab.page.evaluate("() => { jupyterapp.commands.execute('notebook:run-all-cells'); }")


def expect_stop(lab, text):
    expect(editor(lab, 0).locator(".jp-DebuggerEditor-highlight")).to_contain_text(text)


def press(lab, command):
    lab.page.locator(f".jp-DebuggerSidebar [data-command='{command}']").click()


@pytest.mark.parametrize(
    ("cell", "variable", "result"),
    [
        ("%%c\nint f(int n) {\n  n++;\n  return 2 * n;\n}\nf(20) // é𝑥", r"n\W*20", "42"),
        ("%%puf --cbv\nf n =\n  if n > 0\n  then 2 * n\n  else 0;\nmain = f 21;", r"n\W*21", "42"),
        ("%%proll\nf(N, R) :-\n  N > 0,\n  R is 2 * N.\n?- f(21, R).", r"N\W*21", "R = 42"),
    ],
    ids=["c", "puf", "proll"],
)
def test_a_click_sets_a_breakpoint_and_the_buttons_step(lab, cell, variable, result):
    debug(lab, cell, 3)
    lines = [line.strip() for line in cell.splitlines()]
    expect_stop(lab, lines[2])
    expect(lab.page.locator(".jp-DebuggerVariables")).to_contain_text(re.compile(variable))
    for command, line in [("debugger:next", 3), ("stackbook:step-back", 2)]:
        press(lab, command)
        expect_stop(lab, lines[line])
    press(lab, "debugger:continue")
    expect(lab.output(0).locator(".jp-OutputArea-executeResult")).to_contain_text(result)


def test_a_reloaded_page_finds_the_paused_run_and_terminates_it(lab):
    debug(lab, "%%c --steps 1e15\nint i = 0;\nfor (;;) i++;", 2)
    expect_stop(lab, "int i")
    lab.command("docmanager:save")
    lab.page.reload()
    expect(lab.page.locator(".jp-DebuggerCallstack")).to_contain_text("top level")
    lab.command("debugger:terminate")
    run = """async () => (await jupyterapp.shell.currentWidget.sessionContext.session.kernel
        .requestExecute({code: '%%puf\\n1'}).done).content.status"""
    wait_until(lambda: lab.page.evaluate(run) == "ok")


def test_underlines_outlast_the_debugger_and_go_with_their_cause(lab):
    endless = '%%c --steps 1e15\nputs("begun");\nfor (;;);'
    lab.open(["%%puf\nf n = 6 / n;", "%%puf\nf 0", "%%puf\ntotal", "%%puf\ntotal = 1;", endless])
    switch_debugger(lab, on=True)
    switch_debugger(lab, on=False)
    errors = lab.page.locator(".stackbook-error")
    lab.run(0)
    lab.run(1)
    expect(editor(lab, 0).locator(".stackbook-error").first).to_be_visible()
    editor(lab, 1).fill("%%puf\nf 2")
    expect(errors).to_have_count(0)
    lab.run(2)
    lab.run(1)
    expect(errors).to_have_text(["total"])
    lab.run(3)
    expect(errors).to_have_count(0)
    lab.start(4)
    expect(lab.output(4)).to_contain_text("begun")
    lab.command("notebook:interrupt-kernel")
    expect(lab.output(4)).to_contain_text("KeyboardInterrupt")
    lab.run(1)
    expect(errors).to_have_count(0)


FIELDS = """%%c
struct node { int val; struct node *next; };
int main() {
  struct { int x; } a = {11};
  struct node last = {33, 0}, first = {22, &last};
  int x = 44;
  a.x++;
  return x / (a.x - 12);
}"""


def test_the_glass_draws_the_field_beside_it_and_a_fault_shows_its_reason(lab):
    def row(name):
        label = re.compile(f"^{re.escape(name)}$")
        return lab.page.locator(".jp-DebuggerVariables-name", has_text=label)

    def unfolds(name, part):
        """A click is lost if JupyterLab is just drawing the tree anew."""
        if not row(part).is_visible():
            row(name).click()
            with contextlib.suppress(BrowserTimeout):
                row(part).wait_for(timeout=5000)
        return row(part).is_visible()

    debug(lab, FIELDS, 7)
    expect_stop(lab, "a.x++")
    for name, part in [("first", "first.next"), ("first.next", "first.next->val"), ("a", "a.x")]:
        wait_until(functools.partial(unfolds, name, part))
    for name, value in [("first.val", 22), ("first.next->val", 33), ("a.x", 11)]:
        row(name).hover()
        lab.page.get_by_title(f"Render variable: {name}", exact=True).first.click()
        expect(lab.page.get_by_alt_text(f"{name} = {value}.")).to_have_count(1)
    press(lab, "debugger:continue")
    expect(lab.output(0)).to_contain_text("MachineError: division by zero")
    expect(lab.cell(0).locator(".jp-InputPrompt")).to_contain_text("*")
    expect(lab.page.get_by_alt_text("a.x = 12.")).to_have_count(1)
    press(lab, "debugger:continue")
    expect(lab.output(0).get_by_text("division by zero")).to_have_count(1)


def test_a_breakpoint_follows_the_edits_of_its_cell(lab):
    debug(lab, "%%c\nint f(int n) {\n  return 6 / n;\n}", 3)
    expect(lab.cell(0).locator(".jp-InputPrompt")).to_have_text("[1]:")
    editor(lab, 0).locator(".cm-line").nth(1).click()
    lab.page.keyboard.press("End")
    lab.page.keyboard.type("\nn++;")
    expect(lab.page.locator(".jp-DebuggerBreakpoint-line")).to_have_text(["4"])
    lab.command("notebook:insert-cell-below")
    editor(lab, 1).fill("%%c\nf(2)")
    lab.run(1)
    expect(lab.output(1).locator(".jp-OutputArea-executeResult")).to_contain_text("3")

    # A fault in the old text does show that text, and the way back to the notebook is open.
    editor(lab, 1).fill("%%c\nf(0)")
    lab.start(1)
    old = lab.page.locator(".jp-DebuggerEditor-highlight:visible", has_text="6 / n")
    expect(old).to_have_count(1)
    notice = lab.page.locator(".jp-toast-message", has_text="division by zero")
    expect(notice).to_be_visible()
    lab.page.locator(".lm-DockPanel-tabBar .lm-TabBar-tab", has_text=lab.path.name).click()
    expect(lab.output(1).get_by_text("division by zero")).to_be_visible()
    press(lab, "debugger:continue")
    expect(notice).to_have_count(0)
    lab.run(0)
    lab.start(1)
    expect_stop(lab, "6 / n")


def test_a_cell_that_runs_right_after_an_edit_stops_at_its_breakpoint(lab):
    debug(lab, "%%c\nint n = 1;\nn++;\nn", 3)
    expect_stop(lab, "n++")
    press(lab, "debugger:continue")
    expect(lab.cell(0).locator(".jp-InputPrompt")).to_have_text("[1]:")
    lab.page.evaluate(
        """() => { const cell = jupyterapp.shell.currentWidget.content.widgets[0];
            cell.model.sharedModel.updateSource(4, 4, 'int m;\\n');
            jupyterapp.commands.execute('notebook:run-cell'); }"""
    )
    expect(editor(lab, 0)).to_contain_text("int m;")
    expect_stop(lab, "n++")


def test_control_d_ends_the_input_and_the_box_goes_with_its_run(lab):
    lab.open(['%%c\nint n, sum = 0;\nwhile (scanf("%d", &n) == 1) sum += n;\nsum'])
    box = lab.page.locator(".jp-OutputArea-stdin-item:not(.jp-OutputArea-stdin-hiding) input")
    lab.start(0)
    expect(box).to_have_count(1)
    lab.command("notebook:interrupt-kernel")
    expect(lab.output(0)).to_contain_text("KeyboardInterrupt")
    expect(box).to_have_count(0)
    lab.start(0)
    box.fill("20 22")
    box.press("Enter")
    expect(lab.output(0)).to_contain_text("20 22")
    box.press("Control+d")
    expect(lab.output(0).locator(".jp-OutputArea-executeResult")).to_contain_text("42")
