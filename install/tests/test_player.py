"""The player and the other views in a real browser."""

import re

import nbformat
import pytest
from playwright.sync_api import expect

from clients import notebook_of, python
from test_front_ends import MARKUP

PUF = "letrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 3"
C = 'int twice(int n) {\n  return 2 * n;\n}\nint main() {\n  printf("%d", twice(21));\n}'
THREADS = """int twice(int n) { return 2 * n; }
int same(int n) { return n; }
int first(int n) { return twice(n) + 100; }
int second(int n) { return same(same(same(same(n)))); }
int main() { int a = create(first, 1), b = create(second, 2); return join(a) + join(b); }"""
PROGRAMS = {
    "puf": PUF,
    "proll": "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n?- app(X, [b], [a, b]).",
    "c": C,
    "threadedc": "int f(int n) { return n + 1; }\nint main() { return join(create(f, 1)); }",
    "lambda": "(\\f x. f (f x)) (\\n. n + 1) 0",
}


def words(text):
    return sorted(re.findall(r"[^\s,=]+", text))


def at_step(player, step):
    expect(player.locator("#position")).to_have_text(re.compile(f"^Step {step} of"))


def next_is(player, instruction):
    expect(player.locator("#next code")).to_have_text(re.compile(f"^{instruction}"))


def test_the_player_shows_each_machines_own_state(lab, kernel):
    lab.open([f"%%{magic} --show steps\n{text}" for magic, text in PROGRAMS.items()])
    lab.run_all()
    for index, (magic, text) in enumerate(PROGRAMS.items()):
        player = lab.output(index)
        at_step(player, 0)
        for step, button, clicks in [(3, "#forward", 3), (12, "#forward", 9), (10, "#back", 2)]:
            for _ in range(clicks):
                player.locator(button).click()
            at_step(player, step)
            still = kernel.run(f"%%{magic} --show state --at {step}\n{text}").views["state"]
            heading, registers = still["text/plain"].splitlines()[:2]
            assert player.locator("#next code").inner_text() == heading.partition("next: ")[2]
            drawn = player.locator("#registers span > *").all_text_contents()
            assert words(" ".join(drawn)) == words(registers)
            summary = player.locator("#memory").get_attribute("aria-label")
            assert summary.replace("'", "&#39;") in still["text/html"]


def test_over_out_next_line_and_running_to_an_instruction(lab):
    lab.open([f"%%c --show steps\n{C}"])
    lab.run_all()
    player = lab.output(0)
    inner_call = player.locator("#code > div", has_text="call 1")
    inner_call.click()
    next_is(player, "call 1")
    player.locator("#over").click()
    next_is(player, "lib printf")
    inner_call.click()
    player.locator("#forward").click()
    next_is(player, "enter")
    player.locator("#line").click()
    expect(player.locator("#source .now")).to_have_text("2")
    player.locator("#out").click()
    next_is(player, "lib printf")
    expect(player.locator("#output")).to_have_text("")
    player.locator("#end").click()
    expect(player.locator("#output")).to_have_text("42")

    player.locator("#code > div", has_text="mul").hover()
    assert "".join(player.locator("#source .pointed").all_text_contents()) == "2 * n"
    player.locator("#source span", has_text="21").hover()
    expect(player.locator("#code .pointed")).to_contain_text("loadc 21")


def test_the_player_follows_one_thread_through_forced_switches(lab):
    lab.open([f"%%threadedc --preempt 1 --show steps\n{THREADS}"])
    lab.run_all()
    player = lab.output(0)
    player.locator("#code > div", has_text="mul").click()
    player.locator("#forward").click()
    expect(player.locator("#done")).to_contain_text(re.compile("mul.*then switches to thread"))
    player.locator("#back").click()
    player.locator("#over").click()
    next_is(player, "storer")
    player.locator("#out").click()
    next_is(player, "loadc 100")


def test_keys_move_one_player_and_not_the_notebook(lab):
    lab.open([f"%%puf --show steps\n{PUF}"] * 2)
    lab.run_all()
    first, second = lab.output(0), lab.output(1)
    first.locator("#start").click(force=True)
    for key in ["ArrowRight", "ArrowRight", "d", "d", "x", "ArrowRight", "ArrowLeft"]:
        lab.page.keyboard.press(key)
    at_step(first, 2)
    at_step(second, 0)
    second.locator("#slider").fill("20")
    at_step(second, 20)
    second.locator("#speed").select_option("40")
    second.locator("#play").click()
    expect(second.locator("#forward")).to_have_attribute("aria-disabled", "true")
    at_step(first, 2)
    assert len(lab.saved().cells) == 2


@pytest.fixture(scope="module")
def executed(tmp_path_factory):
    """A notebook that was run elsewhere, with markup in every view."""
    folder = tmp_path_factory.mktemp("executed")
    views = "--show code,state,steps,trace,derivation,tree,search,gc,stats"
    cells = [
        f"%%puf --show steps,code,state\n{PUF}",
        f"%%proll {views} --versus -O\np('{MARKUP}', '$x$'). % {MARKUP}\n?- p(X, Y).",
        f'%%c {views}\nint main() {{ puts("{MARKUP}"); /* {MARKUP} */ }}',
    ]
    nbformat.write(notebook_of(cells), folder / "n.ipynb")
    python("-m", "nbconvert", "--execute", "--to=notebook", "--inplace", "n.ipynb", cwd=folder)
    return folder / "n.ipynb"


def assert_markup_is_text(page):
    expect(page.locator("#injected, img[src=x]")).to_have_count(0)
    assert page.evaluate("window.injected") is None
    expect(page.locator(".jp-OutputArea table", has_text="<img src=x").first).to_be_visible()


def test_an_untrusted_notebook_shows_still_pictures(lab, executed):
    lab.open(executed)
    expect(lab.output(0)).to_contain_text("This is a still picture")
    expect(lab.output(0).locator("img[src^='data:image/svg+xml']:visible")).to_have_count(2)
    expect(lab.output(0).locator("td", has_text="mkbasic").first).to_have_css("text-align", "left")
    expect(lab.output(0).locator("#forward")).to_have_count(0)
    assert_markup_is_text(lab.page)


def test_an_exported_page_plays_without_kernel_or_network(page, executed):
    python("-m", "nbconvert", "--to=html", executed)
    page.goto(executed.with_suffix(".html").as_uri())
    for player in page.locator(".stackbook-player").all():
        player.locator("#forward").click()
        at_step(player, 1)
        player.locator("#end").click()
    expect(page.locator("#output", has_text=MARKUP)).to_have_count(1)
    assert_markup_is_text(page)


def test_a_thousand_steps_take_less_than_a_megabyte(kernel):
    fib = "letrec fib = fn n => if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 12"
    shown = kernel.run(f"%%puf --show steps\n{fib}").views["steps"]
    assert "holds steps 0 to 1,000" in shown["text/plain"]
    assert len(shown["text/html"]) < 1_000_000
