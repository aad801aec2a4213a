"""Measures the page for one program: its download, and the time to a result with its picture.

Run it with `.venv/bin/python bench/page.py`. The site is served on loopback. Each visit is in a new
Chromium with an empty cache, and the time is a median.
"""

import argparse
import gzip
import os
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from playwright.sync_api import Playwright, expect, sync_playwright

from stackbook.site.serving import Server

MOST_MEGABYTES = 2
MOST_SECONDS = 1

# The page's clock starts with its request. This notes the frame that has both result and picture.
WATCH = """
const look = () => {
  const hasPicture = document.querySelector('.view img')?.naturalWidth > 0;
  if (hasPicture && document.querySelector('.result')) document.title = performance.now() / 1000;
  else requestAnimationFrame(look);
};
look();"""


def visit(playwright: Playwright, url: str) -> tuple[float, set[str]]:
    """The seconds, and the files that were asked for."""
    executable = shutil.which(os.environ.get("STACKBOOK_BROWSER", "chromium"))
    only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    asked: set[str] = set()
    with playwright.chromium.launch(executable_path=executable, args=[only_here]) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.context.on("request", lambda request: asked.add(request.url))
        page.add_init_script(WATCH)
        page.goto(f"{url}program.html", wait_until="commit")
        # The page's policy forbids the `eval` by which Playwright would wait for a function.
        expect(page).to_have_title(re.compile(r"^\d"), timeout=60_000)
        seconds = page.title()
    return float(seconds), {it.removeprefix(url) for it in asked if it.startswith(url)}


def main(rounds: int) -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        site = Path(scratch, "site")
        command = [sys.executable, "-m", "stackbook", "site", str(site)]
        subprocess.run(command, check=True, capture_output=True)
        server = Server(site)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        times, files = zip(*(visit(playwright, server.url) for _ in range(rounds)), strict=True)
        assert any(".wasm.zlib" in name for name in files[0]), "the worker was not overheard"
        size = sum(len(gzip.compress((site / name).read_bytes(), 6)) for name in files[0])
    seconds = statistics.median(times)
    print(f"One program, download, gzipped {size / 1e6:6.2f} MB (at most {MOST_MEGABYTES})")
    print(f"One program, to a first result {seconds:6.2f} s  (at most {MOST_SECONDS})")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7)
    main(parser.parse_args().rounds)
