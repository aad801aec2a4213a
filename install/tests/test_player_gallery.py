"""Every step of the programs in player_gallery.txt, in the room that a notebook gives them."""

from pathlib import Path

import pytest

import gallery
from players import WIDTHS, opened, recorded

PROGRAMS = gallery.programs("player_gallery.txt")
NAMES = [name for name, _, _ in PROGRAMS]
WALK = Path(__file__).with_name("player_gallery.js").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def walks(shared_kernel, browser):
    """What the browser has measured of each program, by the width of the window."""
    page = browser.new_page(reduced_motion="reduce")
    walks = {window: {} for window in WIDTHS}
    for name, magic, text in PROGRAMS:
        html = recorded(shared_kernel, f"{magic}\n{text}")
        for window, width in WIDTHS.items():
            walks[window][name] = opened(page, html, width).evaluate(WALK)
    page.close()
    return walks


def test_it_has_twenty_programs_for_all_machines():
    assert len(PROGRAMS) == 20
    assert all(15 <= text.count("\n") <= 30 for _, _, text in PROGRAMS)
    magics = {magic.split()[0] for _, magic, _ in PROGRAMS}
    assert magics == {"%%puf", "%%proll", "%%c", "%%cpp", "%%threadedc", "%%lambda", "%%cma"}


@pytest.mark.parametrize("width", WIDTHS)
def test_each_step_is_whole_and_legible_within_the_notebooks_pane(walks, width):
    assert not {name: walk["faults"][:3] for name, walk in walks[width].items() if walk["faults"]}
    assert min(len(walk["objects"]) for walk in walks[width].values()) > 25


def test_what_the_current_frame_reaches_is_drawn(walks):
    """At one step, the closures of the lazy squares are too many, and two of them are folded."""
    cut = [name for name, walk in walks[1366].items() for _ in walk["cut"]]
    assert cut in ([], ["lazy squares"])
    assert walks[1366]["search tree in PuF"]["objects"][-1] == 7
    assert walks[1366]["search tree in C"]["objects"][-1] == 7


@pytest.mark.parametrize("width", WIDTHS)
def test_a_list_is_all_there_while_it_is_reversed(walks, width):
    assert set(walks[width]["reversing a list in C"]["objects"][160:280]) == {5}


def test_objects_seldom_move(walks):
    steps = sum(len(walk["objects"]) for walk in walks[1366].values())
    assert sum(walk["moves"] for walk in walks[1366].values()) < steps / 10
