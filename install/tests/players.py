"""Players on a bare page, which is cheaper than JupyterLab, with the room that they get there."""

import re

from playwright.sync_api import expect

# A player's width in JupyterLab, by that of a window which is 768 px high and shows the files.
WIDTHS = {1366: 914, 820: 368}
PANE_HEIGHT = 647
OPEN = ".stackbook-player[data-step]"


def recorded(kernel, cell):
    """The HTML of a cell's player."""
    kernel.run("%reset")
    return kernel.run(cell.replace("\n", " --show steps\n", 1)).views["steps"]["text/html"]


def opened(page, html, width=WIDTHS[1366]):
    page.set_viewport_size({"width": width, "height": PANE_HEIGHT})
    page.set_content(f'<!doctype html><body style="margin:0">{html}')
    player = page.locator(OPEN)
    player.wait_for()
    return player


def at_step(player, step):
    expect(player.locator("#position")).to_have_text(re.compile(f"^Step {step} of"))


def next_is(player, instruction):
    expect(player.locator("#next code")).to_have_text(re.compile(f"^{instruction}"))
