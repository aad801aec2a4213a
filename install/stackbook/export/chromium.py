"""Runs the system's Chromium on a page, which spares a download of Playwright's."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from stackbook import Refusal

NAMES = ("chromium", "chromium-browser", "google-chrome")

# Chromium refuses its sandbox to root.
CAN_SANDBOX = not hasattr(os, "geteuid") or os.geteuid() != 0

WIDTH = 1200
MEASURE = "<script>onload = () => document.title = `${document.body.scrollHeight} high`</script>"


def find() -> str | None:
    chosen = os.environ.get("STACKBOOK_BROWSER")
    return next(filter(None, map(shutil.which, [chosen] if chosen else NAMES)), None)


def pdf(html: str, sandbox: bool) -> bytes:
    return _run(html, sandbox, "--no-pdf-header-footer", "--print-to-pdf={file}", ending=".pdf")


def png(html: str, sandbox: bool) -> bytes:
    """A screenshot shows the window, so that is made as high as the page."""
    measured = _run(html + MEASURE, sandbox, f"--window-size={WIDTH},600", "--dump-dom")
    height = int(re.findall(rb"<title>(\d+) high</title>", measured)[0])
    window = f"--window-size={WIDTH},{height + 200}"  # The window's frame takes some of it.
    return _run(html, sandbox, window, "--screenshot={file}", ending=".png")


def _run(html: str, sandbox: bool, *task: str, ending: str = "") -> bytes:
    """The file with this ending that Chromium writes, or else its output."""
    browser = find()
    if not browser:
        raise Refusal("this export needs Chromium. Install it, or name it in STACKBOOK_BROWSER.")
    # A snap has a temporary folder of its own. It sees the home folder, but nothing hidden in it.
    home = Path.home() if os.access(Path.home(), os.W_OK) else None
    with tempfile.TemporaryDirectory(prefix="stackbook-export-", dir=home) as folder:
        page, made = Path(folder, "notebook.html"), Path(folder, f"made{ending}")
        page.write_text(html, encoding="utf-8")
        flags = ["--headless", "--hide-scrollbars", "--virtual-time-budget=5000"]
        flags += [f"--user-data-dir={folder}", *(flag.format(file=made) for flag in task)]
        flags += [] if sandbox else ["--no-sandbox"]
        done = subprocess.run([browser, *flags, page.as_uri()], capture_output=True)
        result = made.read_bytes() if made.exists() else b"" if ending else done.stdout
    if not result:
        raise Refusal(
            "Chromium made nothing. In a container it may need --disable-chromium-sandbox.\n"
            + done.stderr.decode(errors="replace")
        )
    return result
