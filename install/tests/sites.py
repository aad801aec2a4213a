"""A static host for a site, and a student who uses JupyterLite there."""

import contextlib
import json
import threading
from urllib.parse import quote

from stackbook.site.serving import Files, Server

PANEL = "jupyterapp.shell.currentWidget"
DOWNLOAD = ".jp-NotebookPanel:not(.lm-mod-hidden) [data-jp-item-name=stackbook-download] jp-button"


class Host(Server):
    """Serves a site below a path, until the network goes."""

    def __init__(self, site):
        super().__init__(site.parents[1])
        self.url += f"{quote(site.parent.name)}/{quote(site.name)}/"
        self.online = True
        self.asked = []
        host = self

        class Unsteady(Files):
            def do_GET(self):
                self.close_connection = not host.online
                if host.online:
                    host.asked.append(self.path)
                    super().do_GET()

        self.RequestHandlerClass = lambda *parts: Unsteady(*parts, directory=site.parents[1])


@contextlib.contextmanager
def hosted(site):
    with Host(site) as host:
        threading.Thread(target=host.serve_forever, args=[0.05], daemon=True).start()
        yield host
        host.shutdown()


class Student:
    """Cells are named by a piece of their text, in the notebook that is in front."""

    def __init__(self, tab, host):
        self.tab = tab
        self.host = host

    def visit(self, path):
        self.tab.go(f"{self.host.url}lab/index.html?path={quote(path)}")
        self.wait_for_notebook(path)

    def wait_for_notebook(self, path):
        self.tab.until(f"{PANEL}.context.path === {json.dumps(path)} && {PANEL}.isRevealed")
        self.tab.until(
            "jupyterapp.restored.then(() => !document.getElementById('jupyterlab-splash'))"
        )

    def open(self, path):
        self.command("docmanager:open", path=path)
        self.wait_for_notebook(path)

    def command(self, name, **arguments):
        call = f"jupyterapp.commands.execute({json.dumps(name)}, {json.dumps(arguments)})"
        self.tab.value(f"{call}.then(() => null)")

    def cells(self):
        return self.tab.value(f"JSON.parse(JSON.stringify({PANEL}.model.toJSON().cells))")

    def index(self, text):
        return next(i for i, cell in enumerate(self.cells()) if text in cell["source"])

    def select(self, text):
        index = self.index(text)
        self.tab.value(f"void ({PANEL}.content.activeCellIndex = {index})")
        return index

    def answer(self, text, answer):
        """Types over the cell's last line, which is the stub."""
        self.select(text)
        self.tab.value(f"{PANEL}.content.scrollToCell({PANEL}.content.activeCell)")
        self.command("notebook:enter-edit-mode")
        self.tab.until(f"{PANEL}.content.activeCell.editor.hasFocus()")
        self.tab.value(
            "(editor => editor.setSelection({start: {line: editor.lineCount - 1, column: 0},"
            " end: editor.getPositionAt(editor.model.sharedModel.getSource().length)}))"
            f"({PANEL}.content.activeCell.editor)"
        )
        self.tab.type(answer)

    def start(self, text):
        index = self.select(text)
        self.tab.value("void jupyterapp.commands.execute('notebook:run-cell')")
        return index

    def run(self, text):
        index = self.select(text)
        self.command("notebook:run-cell")
        return self.outputs(index)

    def show(self, text):
        """Runs a cell, and gives the text of its displays."""
        self.run(text)
        outputs = self.cells()[self.index(text)]["outputs"]
        displays = (it["data"] for it in outputs if it["output_type"] == "display_data")
        return "".join("".join(data["text/plain"]) for data in displays)

    def wait_until_idle(self):
        self.tab.until(f"{PANEL}.sessionContext.isReady")
        request = "requestExecute({code: '', silent: true})"
        self.tab.value(f"{PANEL}.sessionContext.session.kernel.{request}.done.then(() => null)")

    def outputs(self, index):
        """A cell's printed text, result and the name of its error."""
        return "".join(
            "".join(it.get("text") or it.get("ename") or it["data"]["text/plain"])
            for it in self.cells()[index]["outputs"]
            if it["output_type"] != "display_data"
        )

    def wait_until_saved(self):
        self.tab.wait_for("#stackbook-saved", "Saved in this browser")

    def wait_for_the_copy(self):
        """Until the browser has all that it needs offline."""
        missing = f"(await fetch('{self.host.url}stackbook/missing')).json()"
        # Asking without a pause would slow the copying down.
        pause = "await new Promise(done => setTimeout(done, 1000))"
        self.tab.until(f"(await {missing}).length === 0 || {pause}")
