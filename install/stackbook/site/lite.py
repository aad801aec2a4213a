"""Has JupyterLite's own builder write JupyterLab, our extensions and the notebooks."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from stackbook import Refusal
from stackbook.site.contents import Contents, is_notebook, read_notebook

# Ours take the place of the first two. A site has no use for the rest, which delay its start.
DISABLED = [
    "@jupyterlite/application-extension:service-worker-manager",
    "@jupyterlab/notebook-extension:cell-executor",
    "@jupyterlab/lsp-extension",
    "@jupyterlite/application-extension:lsp-connection-manager",
    "@jupyterlab/notebook-extension:language-server",
    "@jupyterlab/fileeditor-extension:language-server",
    "@jupyterlab/terminal-extension",
]

# Browsers that can run the kernel ask for none of these forms of the fonts.
UNUSED = ["build/fa-*.eot", "build/fa-*.svg", "build/fa-*.ttf", "rspack.config*.js"]

ICON = b'<link rel="icon" href="../stackbook/logo.svg">'


def build(scratch: Path, contents: Contents, extensions: list[Path]) -> Path:
    """Gives the folder of the site, which it makes in `scratch`."""
    files, project, site = scratch / "files", scratch / "project", scratch / "site"
    versions = {}
    for place, file in contents.items():
        (files / place).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, files / place)
        if is_notebook(place):
            versions[str(place)] = _stamp(files / place)
    builder = {
        "apps": ["lab"],
        "contents": [str(files)],
        "federated_extensions": list(map(str, extensions)),
        "ignore_contents": [],
        "ignore_sys_prefix": True,
        "lite_dir": str(project),
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(site),
    }
    options = {
        "defaultKernelName": "stackbook",
        "disabledExtensions": DISABLED,
        "exposeAppInBrowser": True,
        "faviconUrl": "./stackbook/logo.svg",
        "settingsOverrides": {
            # A slow device needs more than the usual second for its first completion.
            "@jupyterlab/completer-extension:manager": {"providerTimeout": 10_000},
            "@jupyterlab/notebook-extension:panel": {
                "toolbar": [{"name": "stackbook-download", "rank": 50}]
            },
            "@jupyterlab/notebook-extension:tracker": {"autoStartDefaultKernel": True},
        },
        "stackbookSiteUrl": "./",
        "stackbookVersions": versions,
    }
    project.mkdir()
    (project / "jupyter_lite_config.json").write_text(
        json.dumps({"LiteBuildConfig": builder, "ContentsManager": {"hide_globs": []}})
    )
    (project / "jupyter-lite.json").write_text(
        json.dumps({"jupyter-lite-schema-version": 0, "jupyter-config-data": options})
    )
    done = subprocess.run(
        [sys.executable, "-m", "jupyterlite_core", "build"],
        cwd=project,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode != 0:
        raise Refusal(f"JupyterLite could not build the site:\n{done.stderr[-2000:]}")
    # Without an icon, a browser asks the host's root for one.
    page = site / "lab" / "index.html"
    page.write_bytes(page.read_bytes().replace(b"<title>", ICON + b"<title>", 1))
    for pattern in UNUSED:
        for file in site.glob(pattern):
            file.unlink()
    return site


def _stamp(file: Path) -> str:
    """Notes the version of a notebook's text in it. A student's copy then says where it is from."""
    notebook = read_notebook(file.read_bytes())
    texts = [cell.source for cell in notebook.cells]
    version = hashlib.sha256(json.dumps(texts).encode()).hexdigest()[:16]
    notebook.metadata.stackbook_version = version
    file.write_text(json.dumps(notebook, indent=1))
    return version
