"""The kernel in a browser's worker, beside the one on the JVM. compare_hosts.py has all cases."""

import random
import re

import pytest

import compare_hosts
import hosts
from compare_hosts import Notebook
from hosts import execute

NUMBERS = ", ".join(map(str, range(10_000)))
LONG = {
    "a list in PuF": (f"%%puf\nn l = case l of [] -> 0; h : t -> 1 + n t;\nn [{NUMBERS}]", "10000"),
    "a list in Proll": (f"%%proll\nl([{NUMBERS}]).\n?- l(_L), length(_L, N).", "N = 10000"),
    "else if in PuF": (
        "%%puf\nf x = {}0;\nf 2999".format(
            "".join(f"if x == {i} then {i} else " for i in range(3000))
        ),
        "2999",
    ),
    "else if in C": (
        "%%c\nint f(int x) {{\n{}return 0; }}\nf(2999)".format(
            "".join(f"if (x == {i}) return {i}; else\n" for i in range(3000))
        ),
        "2999",
    ),
    "a check": (f"%%check puf\n[{NUMBERS}] ==> [{NUMBERS}]", "1 of 1 checks passed"),
    "a sum": ("%%c\n" + " + ".join(["1"] * 5000), "5000"),
}
ECHO = '%%c\nint main() { int n, sum = 0; while (scanf("%d", &n) == 1) sum += n; return sum; }'

# Chromium has Promise Integration and WasmGC. These make a worker that lacks one.
OLDER = {
    "one stack": "delete WebAssembly.Suspending;",
    "no GC": "WebAssembly.validate = () => false;",
}
START_OLDER = """async (prelude) => {
  const Real = Worker;
  const script = `const folder = '${location.href}', [get, load] = [fetch, importScripts];
    fetch = (name) => get(folder + name);
    importScripts = (name) => load(folder + name);
    ${prelude} importScripts('worker.js');`;
  window.Worker = function () { return new Real(URL.createObjectURL(new Blob([script]))); };
  start({ relay: undefined });
  window.Worker = Real;
}"""


@pytest.fixture(scope="module")
def tab():
    with hosts.browser() as browser:
        yield browser


@pytest.fixture
def web(tab, tmp_path):
    tab.start(tmp_path)
    return tab


def said(messages):
    """The result, or the error."""
    reply = messages[-1][1]
    if reply["status"] == "error":
        return f"{reply['ename']}: {reply['evalue']}"
    return "".join(it[1]["data"]["text/plain"] for it in messages if it[0] == "execute_result")


def run(host, cell):
    return said(host.request(*execute(cell)))


def run_with(web, cell, listener):
    """The listener is a function in JavaScript, which gets the type of each message."""
    function = f"(...all) => request(...all, {listener})"
    return said(web.call(function, "execute_request", {"code": cell, "allow_stdin": True}, {}))


def test_a_sample_of_cases_lectures_and_tasks_is_the_same_on_both_hosts(tab):
    """A case of each file, a seed of each task, and the tour."""
    by_file = {}
    for case in compare_hosts.cases():
        by_file.setdefault(case.name.partition(":")[0], []).append(case)
    # A case that runs into a limit takes seconds.
    chosen = map(random.Random(1).choice, by_file.values())
    sample = [case for case in chosen if not case.reaches_a_limit]
    sample += [it for it in compare_hosts.lectures() if it.name.endswith("tour.ipynb")]
    with hosts.jvm(compare_hosts.DIRECTORY) as jvm:
        tab.start(compare_hosts.DIRECTORY)
        tasks = list(compare_hosts.tasks(jvm, 1))
        assert len(sample) > 40 and len(tasks) > 10
        assert list(compare_hosts.differences(jvm, tab, sample + tasks)) == []


def test_files_and_the_settings_of_the_course_are_the_same_on_both_hosts(tab, tmp_path):
    week = tmp_path / "week 1"
    week.mkdir()
    (week / "a.puf").write_bytes("// Größe\r\nmain = 6 * 7;\r\n".encode("utf-16"))
    (week / "größe.h").write_bytes(b"\xef\xbb\xbf#define N 3\r\n")
    (week / "data.txt").write_text("12 30")
    reading = 'int a, b; fscanf(fopen("data.txt", "r"), "%d %d", &a, &b); a + b'
    cells = ["%%puf --file a.puf", '%%c\n#include "größe.h"\nN', f"%%c\n{reading}"]
    endless = "%%puf\nletrec f = fn n => f n in f 1"
    settings = tmp_path / "stackbook.toml"
    with hosts.jvm(week) as jvm:
        tab.start(week)
        for text in ["steps = = 1", "[pfu]", '\ufeffsteps = 5e2 # few\r\n[c]\r\nshow = ["code"]']:
            settings.write_text(text, encoding="utf-8")
            notebook = Notebook(text, [execute(cell) for cell in [*cells, endless]])
            assert list(compare_hosts.differences(jvm, tab, [notebook])) == []
    assert [run(tab, cell) for cell in cells] == ["42", "3", "42"]
    assert re.match("LimitError: .*500 steps", run(tab, endless))
    assert run(tab, "%%puf --file b.puf").startswith("UsageError: there is no file `b.puf`")


def test_long_lists_and_chains_compile(web):
    for name, (cell, result) in LONG.items():
        assert run(web, cell) == result, name


def test_what_is_too_deep_or_too_large_leaves_the_definitions(web):
    run(web, "%%puf\nkept = 1;")
    for cell in [
        "%%puf\n" + "(" * 30_000 + "1" + ")" * 30_000,
        "%%c --stack 1e9\nint a[400000000];\na[399999999]",
        "%%proll --heap 1e5\n?- findall(I, between(1, inf, I), _).",
    ]:
        assert run(web, cell).startswith("LimitError"), cell[:40]
        assert run(web, "%%puf\nkept") == "1"


def test_with_one_stack_a_long_list_is_a_limit(tab):
    tab.call(START_OLDER, OLDER["one stack"])
    run(tab, "%%puf\nkept = 1;")
    assert run(tab, LONG["a list in PuF"][0]).startswith("LimitError: this cell is nested too")
    assert run(tab, "%%puf\nkept") == "1"


def test_a_browser_without_garbage_collection_is_told_so(tab):
    tab.call(START_OLDER, OLDER["no GC"])
    assert "needs WebAssembly with garbage collection" in run(tab, "%%puf\n1")


@pytest.mark.parametrize(
    "endless",
    [
        '%%c --steps 1e15\nint i = 0; puts("go"); while (1) i = 1 - i;',
        "%%proll --steps 1e15\n?- write(go), nl, between(1, inf, _), fail.",
    ],
)
def test_the_stop_button_ends_a_run(web, endless):
    run(web, "%%puf\nkept = 1;")
    stop = "(type) => type === 'stream' && kernel.interrupt()"
    assert run_with(web, endless, stop).startswith("KeyboardInterrupt")
    assert run(web, "%%puf\nkept") == "1"


def test_a_cell_reads_lines_and_can_be_stopped_while_it_waits(web):
    typist = "((lines) => (type) => type === 'input_request' && kernel.answer(lines.shift()))"
    assert run_with(web, ECHO, f"{typist}(['1 2', '39', '^D'])") == "main returned 42"
    stop = "(type) => type === 'input_request' && kernel.interrupt()"
    assert run_with(web, ECHO, stop).startswith("KeyboardInterrupt")


def test_completion_help_and_underlines(web):
    run(web, "%%puf\ntotal = 1;")
    assert "total" in web.request("complete_request", {"code": "%%puf\ntot"}, {})[-1][1]["matches"]
    assert web.request("inspect_request", {"code": "%%cma\nloadc"}, {})[-1][1]["found"]
    [mark] = web.request(*execute("%%puf\n1 + totl"))[-1][2]["stackbook"]["marks"]
    assert (mark["start"], mark["end"]) == ([2, 4], [2, 8])


def test_a_line_break_is_blank(web):
    answer = "%%answer query --seed 3 --level 2\nY = kim\n{Y ↦ kim}\nY = ann"
    assert run(web, answer) == "the answer is right"
