"""Times JupyterLite from the request to a first result, with our kernel and with Pyodide's.

It also times our stop button. Run it with `.venv/bin/python bench/lite.py`. Both sites are served
on loopback. They take turns, each time in a new Chromium with an empty cache, and each
figure is a median.
"""

import argparse
import hashlib
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

import nbformat
from playwright.sync_api import Playwright, sync_playwright

from stackbook.site.serving import Server

NOTEBOOK = "first.ipynb"
OURS = "%%puf\nletrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 7"
PEER = "fac = lambda n: 1 if n <= 1 else n * fac(n - 1)\nfac(7)"
PEER_KERNEL = "jupyterlite-pyodide-kernel==0.8.8"
PYODIDE = "pyodide@314.0.8"
TARGET = 0.5

# JupyterLite may drop a cell that is sent before Pyodide is up, so both wait for their kernel.
FIRST_RESULT = """async () => {
  const until = async (condition) => {
    while (!condition()) await new Promise((resolve) => setTimeout(resolve, 10));
    return condition();
  };
  const panel = () => window.jupyterapp?.shell.currentWidget;
  const kernel = await until(() => panel()?.sessionContext?.session?.kernel);
  await kernel.info;
  await until(() => kernel.status === 'idle');
  jupyterapp.commands.execute('notebook:run-cell');
  const result = () => document.querySelector('.jp-OutputArea-executeResult');
  await until(() => result()?.textContent.includes('5040'));
  return performance.now() / 1000;
}"""

STOP = """async () => {
  const { kernel } = jupyterapp.shell.currentWidget.sessionContext.session;
  const cell = kernel.requestExecute({ code: '%%c --steps 10^15\\nint main() { for (;;); }' });
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const pressed = performance.now();
  jupyterapp.commands.execute('notebook:interrupt-kernel');
  const { content } = await cell.done;
  if (content.ename !== 'KeyboardInterrupt') throw new Error(content.evalue);
  return (performance.now() - pressed) / 1000;
}"""


def python(*arguments: str | Path, cwd: Path) -> None:
    subprocess.run([sys.executable, "-m", *arguments], cwd=cwd, check=True, capture_output=True)


def write_notebook(folder: Path, kernel: str, cell: str) -> None:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)])
    notebook.metadata.kernelspec = {"name": kernel, "display_name": kernel}
    folder.mkdir(parents=True)
    nbformat.write(notebook, folder / NOTEBOOK)


def our_site(folder: Path) -> Path:
    write_notebook(folder, "stackbook", OURS)
    python("stackbook", "site", folder / "site", NOTEBOOK, cwd=folder)
    return folder / "site"


def peer_site(folder: Path) -> Path:
    """It would load Pyodide from another host, so that is put together from npm and PyPI."""
    write_notebook(folder / "files", "python", PEER)
    python("pip", "install", "--no-deps", "--target=kernel", PEER_KERNEL, cwd=folder)
    [extension] = folder.glob("kernel/share/jupyter/labextensions/*/*")
    settings = {"pyodideUrl": "./pyodide/pyodide.mjs", "disablePyPIFallback": True}
    options = {
        "exposeAppInBrowser": True,
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": settings},
    }
    (folder / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": options}))
    builder = {"federated_extensions": [str(extension)], "ignore_sys_prefix": True}
    (folder / "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": builder}))
    python("jupyterlite_core", "build", "--apps=lab", "--output-dir=site", cwd=folder)

    subprocess.run(["npm", "pack", PYODIDE], cwd=folder, check=True, capture_output=True)
    shutil.unpack_archive(next(folder.glob("pyodide-*.tgz")), folder)
    add_wheels((folder / "package").rename(folder / "site" / "pyodide"))
    return folder / "site"


def add_wheels(pyodide: Path) -> None:
    """Those that the kernel loads at its start, in the versions of Pyodide's own list."""
    lock = json.loads((pyodide / "pyodide-lock.json").read_bytes())
    packages = lock["packages"]
    packages["comm"] = packages["six"] | {"name": "comm", "version": "0.2.3", "imports": ["comm"]}
    wanted = ["micropip", "ipython", "jedi", "comm"]
    for name in wanted:
        needs = {it.replace("_", "-") for it in packages[name]["depends"]}
        wanted.extend(needs.difference(wanted))
    pins = [f"{name}=={packages[name]['version']}" for name in wanted]
    only_wheels = ["--no-deps", "--only-binary=:all:", "--python-version=3.14"]
    python("pip", "download", *only_wheels, *pins, cwd=pyodide)
    for wheel in pyodide.glob("*.whl"):
        entry = packages[wheel.name.partition("-")[0].lower().replace("_", "-")]
        entry.update(file_name=wheel.name, sha256=hashlib.sha256(wheel.read_bytes()).hexdigest())
    (pyodide / "pyodide-lock.json").write_text(json.dumps(lock))


def visit(playwright: Playwright, server: Server, *scripts: str) -> list[float]:
    executable = shutil.which(os.environ.get("STACKBOOK_BROWSER", "chromium"))
    only_here = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    with playwright.chromium.launch(executable_path=executable, args=[only_here]) as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(f"{server.url}lab/index.html?path={NOTEBOOK}", wait_until="commit")
        return [page.wait_for_function(it, timeout=300_000).json_value() for it in scripts]


def main(rounds: int) -> None:
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        our, other = (
            Server(our_site(Path(scratch, "our"))),
            Server(peer_site(Path(scratch, "peer"))),
        )
        for server in (our, other):
            threading.Thread(target=server.serve_forever, daemon=True).start()
        times = [
            visit(playwright, our, FIRST_RESULT, STOP) + visit(playwright, other, FIRST_RESULT)
            for _ in range(rounds)
        ]
    ours, stop, peer = map(statistics.median, zip(*times, strict=True))
    print(
        f"JupyterLite, to a first result {ours:6.2f} s  with Pyodide {peer:6.2f} s"
        f"  ratio {ours / peer:4.2f} (at most {TARGET})"
    )
    print(f"JupyterLite, the stop button   {stop:6.2f} s  (at most 1)")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7)
    main(parser.parse_args().rounds)
