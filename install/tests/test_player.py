"""The player and the other views in a real browser."""

import re
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from clients import notebook_of, python
from players import OPEN, PANE_HEIGHT, WIDTHS, at_step, next_is, opened, recorded
from test_front_ends import MARKUP

PUF = "letrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 3"
C = 'int twice(int n) {\n  return 2 * n;\n}\nint main() {\n  printf("%d", twice(21));\n}'
THREADS = """int twice(int n) { return 2 * n; }
int same(int n) { return n; }
int first(int n) { return twice(n) + 100; }
int second(int n) { return same(same(same(same(n)))); }
int main() { int a = create(first, 1), b = create(second, 2); return join(a) + join(b); }"""
SUM = "%%cma\nloadc 2\nloadc 3\nadd\njump A\nloadc 9\nA: halt"
LIST = """%%c
struct node { int value; struct node *next; };
int main() {
  struct node *p = malloc(sizeof *p);
  p->value = 7;
  p->next = p;
  printf("%d", p->value);
}"""
PROGRAMS = {
    "puf": PUF,
    "proll": "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n?- app(X, [b], [a, b]).",
    "c": C,
    "threadedc": "int f(int n) { return n + 1; }\nint main() { return join(create(f, 1)); }",
    "lambda": "(\\f x. f (f x)) (\\n. n + 1) 0",
}

# Gives up at each question, and gives its answer with the texts that the step has marked. What a
# cell points to need not be new.
ANSWERS = """(host) => {
  const all = (selector) => [...host.shadowRoot.querySelectorAll(selector)];
  const answers = [];
  all("#ask")[0].click();
  while (!host.hasAttribute("data-at-end")) {
    const follows = all("#question")[0].textContent.includes("point to");
    all(all(".asking").length ? "#check" : "#forward")[0].click();
    const answer = all("#verdict")[0].textContent.match(/^It is (.*)[.] /)?.[1];
    const marked = all(follows ? "text" : "#registers .changed, #memory g:has(.changed) text");
    if (answer) answers.push([answer, marked.map((it) => it.textContent)]);
  }
  return answers;
}"""


def words(text):
    return sorted(re.findall(r"[^\s,=]+", text))


@pytest.fixture
def play(kernel, page):
    """`player = play(cell)`"""
    return lambda cell: opened(page, recorded(kernel, cell))


def test_the_player_shows_each_machines_own_state(play, kernel):
    for magic, text in PROGRAMS.items():
        player = play(f"%%{magic}\n{text}")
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


def test_over_out_next_line_and_running_to_an_instruction(play):
    player = play(f"%%c\n{C}")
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


def test_the_player_follows_one_thread_through_forced_switches(play):
    player = play(f"%%threadedc --preempt 1\n{THREADS}")
    player.locator("#code > div", has_text="mul").click()
    player.locator("#forward").click()
    expect(player.locator("#done")).to_contain_text(re.compile("mul.*then switches to thread"))
    player.locator("#back").click()
    player.locator("#over").click()
    next_is(player, "storer")
    player.locator("#out").click()
    next_is(player, "loadc 100")


def test_ask_me_waits_for_the_answer_and_counts_first_tries(play, page):
    player = play(SUM)
    player.locator("#ask").click()
    expect(player.locator("#question")).to_have_text("What will the top of the stack hold?")
    expect(player.get_by_text("Pushes the constant 2")).to_be_hidden()
    for reply, verdict, step in [
        (" 02", "Right. (1 of 1)", 1),
        ("o", "Not o. Try again, or Step to see it. (1 of 2)", 1),
        ("3", "Right. (1 of 2)", 2),
        ("", "It is 5. (1 of 3)", 3),
        ("a", "Right. (2 of 4)", 4),
    ]:
        page.keyboard.type(reply + "\n")
        expect(player.locator("#verdict")).to_have_text(verdict)
        at_step(player, step)


@pytest.mark.parametrize("magic", PROGRAMS)
def test_each_answer_is_to_be_seen_behind_its_step(play, magic):
    answers = play(f"%%{magic}\n{PROGRAMS[magic]}").evaluate(ANSWERS)
    assert len(answers) > 10
    assert not [(answer, marked) for answer, marked in answers if answer not in marked]


def test_pointing_tells_the_step_that_wrote_and_a_click_goes_there(play):
    player = play(LIST)
    for field, instruction in [(1, "loadc 0"), (2, "loadc 1")]:
        player.locator("#code > div", has_text="lib printf").click()
        node = player.locator("#memory > g", has_text="value")
        node.locator(".zone").nth(field).hover()
        tip = re.fullmatch(r"Written in step (\d+) bystore", player.locator("#tip").text_content())
        node.locator(".zone").nth(field).click()
        at_step(player, tip[1])
        expect(node.locator(".zone").nth(field)).to_have_class("zone changed")
        player.locator("#back").click(click_count=3)
        next_is(player, instruction)


@pytest.mark.parametrize("magic", ["c", "threadedc", "cpp"])
@pytest.mark.parametrize("cell", ["global", "local", "row[1]", "*block"])
def test_storing_what_a_cell_holds_is_a_write(play, magic, cell):
    variables = "int local = 77, row[3] = {77, 77, 77}, *block = (int *) malloc(1); *block = 77;"
    body = f"{variables}\n{cell} = 77;\nreturn 3 * 5;"
    player = play(f"%%{magic}\nint global = 77;\nint main() {{ {body} }}")
    player.locator("#code > div", has_text="loadc 5").click()
    player.locator("#back").click(click_count=2)
    expect(player.locator("#done code")).to_contain_text("store")
    expect(player.locator("#memory .changed")).to_have_count(1)
    expect(player.locator("#memory > g:has(.changed)")).to_contain_text("77")


@pytest.mark.parametrize("magic", ["cma", "mama"])
def test_a_question_does_not_depend_on_its_answer(play, page, magic):
    player = play(f"%%{magic}\nloadc 1\nloadc 2\nle\njumpz A\nloadc 9\nA: halt")
    player.locator("#forward").click(click_count=2)
    player.locator("#ask").click()
    for question, reply in [("the top of the stack hold", "1"), ("PC be", "4")]:
        expect(player.locator("#question")).to_have_text(f"What will {question}?")
        page.keyboard.type(reply + "\n")
        expect(player.locator("#verdict")).to_contain_text("Right.")


def test_the_picture_is_zoomed_and_dragged_and_a_key_fits_it(play, page):
    player = play(SUM)
    player.locator("#end").click()
    cell = player.locator("#memory .zone")
    home = cell.bounding_box()
    page.keyboard.press("+")
    zoomed = cell.bounding_box()
    assert zoomed["width"] == pytest.approx(1.25 * home["width"])
    assert zoomed["x"] >= home["x"]
    player.locator("#sight").hover()
    page.mouse.down()
    sight = player.locator("#sight").bounding_box()
    page.mouse.move(sight["x"] + sight["width"] / 2 + 90, sight["y"] + sight["height"] / 2)
    page.mouse.up()
    assert cell.bounding_box()["x"] == pytest.approx(zoomed["x"] + 90, abs=1)
    at_step(player, 5)
    page.keyboard.press("0")
    assert cell.bounding_box() == home


def test_what_must_move_glides_unless_the_user_wants_no_motion(play, page):
    glides = """(host) => Array.from({length: 100}, () => {
      host.shadowRoot.querySelector("#forward").click();
      return host.shadowRoot.getAnimations().some((it) => it.effect.getKeyframes()[0].transform);
    }).filter(Boolean).length"""
    player = play(f"%%puf\n{PUF}")
    assert player.evaluate(glides) > 0
    page.emulate_media(reduced_motion="reduce")
    player.locator("#start").click()
    assert player.evaluate(glides) == 0


def test_a_page_sets_the_step_and_hears_of_others(kernel, page):
    html = recorded(kernel, SUM).replace('"stackbook-player"', '"stackbook-player" data-step="2"')
    player = opened(page, html)
    at_step(player, 2)
    page.evaluate("addEventListener('stackbook-step', (event) => (window.heard = event.detail))")
    player.locator("#forward").click()
    assert page.evaluate("heard") == {"step": 3, "total": 5}
    player.evaluate("(host) => { host.dataset.step = 99; }")
    at_step(player, 5)


def test_a_stored_player_works_beside_a_new_one(kernel, page):
    stored = Path(__file__).with_name("format-2").joinpath("player.html").read_text("utf-8")
    opened(page, stored + recorded(kernel, SUM))
    for player, last in zip(page.locator(".stackbook-player").all(), [28, 5], strict=True):
        player.locator("#end").click()
        at_step(player, last)


def test_in_jupyterlab_it_has_the_gallerys_room_and_follows_the_theme(lab):
    lab.page.set_viewport_size({"width": 1366, "height": 768})
    lab.open([LIST.replace("%%c", "%%c --show steps")])
    lab.run(0)
    player = lab.page.locator(OPEN)
    for window, width in WIDTHS.items():
        lab.page.set_viewport_size({"width": window, "height": 768})
        expect(player).to_have_js_property("offsetWidth", width)
        expect(player.locator(".beside")).to_have_count(int(window == 1366))
        pane = lab.page.locator(".jp-WindowedPanel-outer")
        expect(pane).to_have_js_property("clientHeight", PANE_HEIGHT)
        assert player.bounding_box()["height"] <= PANE_HEIGHT
    lab.theme("Dark")
    expect(player.locator(".player")).to_have_css("color-scheme", "dark")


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
