"""Real clients for the end-to-end tests: a kernel's, and a Jupyter server with a browser page."""

import contextlib
import json
import os
import secrets
import socket
import subprocess
import sys
import time
import urllib.parse
from dataclasses import dataclass
from pathlib import Path

import nbformat
from jupyter_client.manager import KernelManager
from playwright.sync_api import expect

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT = 120
KERNELSPEC = {"name": "stackbook", "display_name": "Stackbook", "language": "stackbook"}


def wait_until(condition, timeout=TIMEOUT):
    deadline = time.monotonic() + timeout
    while not (value := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.05)
    return value


def python(*arguments, check=True, **options):
    """Runs this Python, as in `python("-m", "stackbook", "run", path)`."""
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0 or not check, done.stdout + done.stderr
    return done


def notebook_of(cells):
    cells = [nbformat.v4.new_code_cell(cell) for cell in cells]
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNELSPEC})


@dataclass
class Outcome:
    """A request's reply, and what was broadcast for it."""

    reply: dict
    messages: list

    @property
    def types(self):
        return [message["msg_type"] for message in self.messages]

    def contents(self, kind):
        return [message["content"] for message in self.messages if message["msg_type"] == kind]

    @property
    def result(self):
        results = self.contents("execute_result")
        return results[0]["data"]["text/plain"] if results else None

    @property
    def stdout(self):
        return "".join(stream["text"] for stream in self.contents("stream"))

    @property
    def views(self):
        """Each view's MIME bundle, by its name."""
        displays = self.contents("display_data")
        return {shown["metadata"]["stackbook"]["view"]: shown["data"] for shown in displays}


class Client:
    """One client of a kernel. `wire` is jupyter_client's own."""

    def __init__(self, manager, wire):
        self.manager = manager
        self.wire = wire

    def run(self, cell, **options):
        return self.outcome(self.wire.execute(cell, **options))

    def outcome(self, request):
        messages = [self.broadcast(request)]
        while messages[-1]["content"].get("execution_state") != "idle":
            messages.append(self.broadcast(request))
        return Outcome(self.reply(request), messages)

    def reply(self, request):
        return self._next(self.wire.get_shell_msg, request)["content"]

    def broadcast(self, request, kind=None):
        """The request's next broadcast, or the next of that kind."""
        while True:
            message = self._next(self.wire.get_iopub_msg, request)
            if kind in (None, message["msg_type"]):
                return message

    def _next(self, receive, request):
        while True:
            message = receive(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                return message


@contextlib.contextmanager
def started_kernel(cwd=None, subscribed=True, encryption="disabled", **variables):
    """A new kernel with further environment variables. It does not wait until that is ready."""
    manager = KernelManager(kernel_name="stackbook", transport_encryption=encryption)
    manager.start_kernel(cwd=cwd and str(cwd), env={**os.environ, **variables})
    wire = manager.client()
    wire.start_channels(iopub=subscribed)
    try:
        yield Client(manager, wire)
    finally:
        wire.stop_channels()
        manager.shutdown_kernel(now=True)


def announced_url(process, runtime_folder, log):
    """The address of a Jupyter server that is starting, once it listens there."""
    assert process.poll() is None, log.read_text()
    for announcement in runtime_folder.glob("jpserver-*.json"):
        with contextlib.suppress(ValueError, OSError):
            url = json.loads(announcement.read_text())["url"]
            socket.create_connection(("127.0.0.1", urllib.parse.urlsplit(url).port)).close()
            return url


class Server:
    """A Jupyter server on loopback. It serves both JupyterLab and Notebook 7 from `folder`."""

    def __init__(self, folder, home):
        self.folder = folder
        self.token = secrets.token_hex(16)
        settings = home / "labconfig"
        settings.mkdir()
        # No test needs these extensions, and the first asks the internet for news.
        unwanted = ["@jupyterlab/apputils-extension:announcements", "@jupyter/nbgrader"]
        page_config = {"disabledExtensions": dict.fromkeys(unwanted, True)}
        (settings / "page_config.json").write_text(json.dumps(page_config))
        # Keep every cell in the page. Set any later, this would strand the cells not yet drawn.
        overrides = {"@jupyterlab/notebook-extension:tracker": {"windowingMode": "none"}}
        (settings / "default_setting_overrides.json").write_text(json.dumps(overrides))
        self.log = home / "server.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"]
                + ["--ip=127.0.0.1", "--port=0", f"--IdentityProvider.token={self.token}"]
                + ["--expose-app-in-browser", "--JupyterNotebookApp.expose_app_in_browser=True"]
                + ["--LabApp.extension_manager=readonly"],
                cwd=folder,
                env={
                    **os.environ,
                    "JUPYTER_CONFIG_DIR": str(home),
                    "JUPYTER_RUNTIME_DIR": str(home),
                },
                stdout=log,
                stderr=log,
            )
        self.url = wait_until(lambda: announced_url(self.process, home, self.log))

    def stop(self):
        self.process.terminate()
        self.process.wait(TIMEOUT)


class Lab:
    """JupyterLab or Notebook 7 in a browser. `page` is Playwright's."""

    def __init__(self, server, page):
        self.server = server
        self.page = page

    def open(self, notebook, app="lab", name=None):
        """Opens a list of cells, a notebook or a notebook's file. Stored outputs are untrusted."""
        if isinstance(notebook, Path):
            notebook = nbformat.read(notebook, as_version=4)
        elif isinstance(notebook, list):
            notebook = notebook_of(notebook)
        name = name or secrets.token_hex(4)
        self.path = self.server.folder / f"{name}.ipynb"
        nbformat.write(notebook, self.path)
        route = f"lab/workspaces/{name}/tree" if app == "lab" else "notebooks"
        self.page.goto(f"{self.server.url}{route}/{name}.ipynb?token={self.server.token}")
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
            " === 'idle'"
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def command(self, name, **arguments):
        """Executes one of JupyterLab's commands and waits until it is done."""
        script = "async ([name, args]) => { await jupyterapp.commands.execute(name, args); }"
        self.page.evaluate(script, [name, arguments])

    def start(self, index):
        """Runs a cell, and does not wait for it."""
        script = """i => { jupyterapp.shell.currentWidget.content.activeCellIndex = i;
            window.running = jupyterapp.commands.execute('notebook:run-cell'); }"""
        self.page.evaluate(script, index)

    def run(self, index):
        self.start(index)
        self.page.evaluate("async () => { await running; }")

    def run_all(self):
        self.command("notebook:run-all-cells")
        # The command ends at the first error, even a meant one. This request waits for the rest.
        self.page.evaluate(
            "async () => { await jupyterapp.shell.currentWidget.sessionContext.session.kernel"
            ".requestExecute({code: '', silent: true}).done; }"
        )
        expect(self.page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)

    def cell(self, index):
        """The code cell with this index among the code cells."""
        return self.page.locator(".jp-Notebook .jp-CodeCell").nth(index)

    def output(self, index):
        return self.cell(index).locator(".jp-OutputArea")

    def theme(self, name):
        """Switches to the theme "Light" or "Dark"."""
        self.command("apputils:change-theme", theme=f"JupyterLab {name}")
        expect(self.page.locator("body")).to_have_attribute(
            "data-jp-theme-name", f"JupyterLab {name}"
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def saved(self):
        self.command("docmanager:save")
        return nbformat.read(self.path, as_version=4)

    def close(self):
        """Ends the kernels, and undoes a change of theme for the next test."""
        self.page.goto("about:blank")
        api, headers = (
            f"{self.server.url}api/sessions",
            {"Authorization": f"token {self.server.token}"},
        )
        for session in self.page.request.get(api, headers=headers).json():
            self.page.request.delete(f"{api}/{session['id']}", headers=headers)
        for setting in self.server.log.parent.rglob("themes.jupyterlab-settings"):
            setting.unlink()
