"""The kernel on each of its hosts, behind one way to make a request: a JVM, and a real browser.

The browser is driven by its page, which asks this process what to do. So any browser will do that
starts without a window: Playwright can drive only a Firefox of its own.
"""

import base64
import contextlib
import json
import os
import queue
import signal
import subprocess
import tempfile
import threading
from collections.abc import Iterator
from concurrent.futures import Future
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import run_kernel

from stackbook.export import chromium

BUILT = Path(__file__).resolve().parents[2] / "kernel/browser/target/web"
TIMEOUT = 600

# What seeds the tasks of a user whom the environment names so: see Jvm.java.
USER = dict.fromkeys(("JUPYTERHUB_USER", "USER", "USERNAME"), "student")

# A message's type and content. The reply comes last, and has its metadata as a third part.
Messages = list[list[Any]]

# A request's type, content and metadata.
Request = tuple[str, dict[str, Any], dict[str, Any]]

PAGE = Path(__file__).with_suffix(".html")


def execute(code: str, **metadata: Any) -> Request:
    return "execute_request", {"code": code, "stop_on_error": False}, metadata


class Jvm:
    def __init__(self, client: BlockingKernelClient) -> None:
        self.client = client

    def request(self, kind: str, content: dict[str, Any], metadata: dict[str, Any]) -> Messages:
        self.client.shell_channel.send(self.client.session.msg(kind, content, metadata=metadata))
        messages = []
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_type") != kind:
                continue
            if message["content"].get("execution_state") == "idle":
                break
            if message["msg_type"] != "status":
                messages.append([message["msg_type"], message["content"]])
        while (reply := self.client.get_shell_msg(timeout=TIMEOUT))["parent_header"][
            "msg_type"
        ] != kind:
            pass
        return [*messages, ["reply", reply["content"], reply["metadata"]]]


class Browser:
    """A page with the kernel's client. The kernel's files are those of this machine."""

    def __init__(self) -> None:
        self.orders: queue.Queue[list[Any]] = queue.Queue()
        self.results: dict[int, Future[Any]] = {}

    def call(self, function: str, *parameters: Any) -> Any:
        """Awaits a function in JavaScript, which may use `kernel`, `start` and `request`."""
        result: Future[Any] = Future()
        self.results[id(result)] = result
        self.orders.put([id(result), function, parameters])
        return result.result(TIMEOUT)

    def start(self, directory: Path) -> None:
        user = " ".join([*USER.values(), os.environ.get("HOME", "null")])
        self.call("start", {"directory": directory.as_posix(), "user": user})

    def request(self, kind: str, content: dict[str, Any], metadata: dict[str, Any]) -> Messages:
        messages: Messages = self.call("request", kind, content, metadata)
        return messages

    def answer(self, path: str, body: Any) -> Any:
        if path == "/next":
            return self.orders.get()
        if path == "/ask":
            # Each cell looks for the course's file in all folders above. That need not go round.
            if "path" in body["data"] and not Path("/", body["data"]["path"]).exists():
                return {"value": None}
            return self.call("(question) => kernel.serve(question)", body["data"])
        if path == "/file":
            file = Path("/", body)
            return base64.b64encode(file.read_bytes()).decode() if file.is_file() else None
        number, value, error = body
        result = self.results.pop(number)
        return result.set_exception(RuntimeError(error)) if error else result.set_result(value)


Host = Jvm | Browser


class Handler(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def __init__(self, browser: Browser, secret: str, *arguments: Any) -> None:
        self.browser, self.secret = browser, secret
        super().__init__(*arguments, directory=str(BUILT))

    def parse_request(self) -> bool:
        """Other users of this machine must not read its files from here."""
        if not super().parse_request():
            return False
        if not self.path.startswith(f"/{self.secret}/"):
            self.send_error(404)
            return False
        self.path = self.path.removeprefix(f"/{self.secret}")
        return True

    def do_GET(self) -> None:
        if self.path == "/":
            self._send(PAGE.read_text("utf-8"), "text/html")
        else:
            super().do_GET()

    def do_POST(self) -> None:
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self._send(json.dumps(self.browser.answer(self.path, body)), "application/json")

    def _send(self, text: str, kind: str) -> None:
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(text.encode())))
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, format: str, *arguments: Any) -> None:
        pass


@contextlib.contextmanager
def jvm(directory: Path) -> Iterator[Jvm]:
    with run_kernel(kernel_name="stackbook", cwd=directory, env=os.environ | USER) as client:
        assert isinstance(client, BlockingKernelClient)
        yield Jvm(client)


@contextlib.contextmanager
def browser(program: str | None = None, *flags: str) -> Iterator[Browser]:
    """Chromium, unless another program is named."""
    program = program or chromium.find()
    assert program, "install Chromium, or name it in STACKBOOK_BROWSER"
    page, secret = Browser(), os.urandom(16).hex()
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, page, secret))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    with server, tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        if "firefox" in program:
            own = ["--no-remote", "--profile", profile]
        else:
            own = [f"--user-data-dir={profile}", "--no-sandbox", "--disable-background-networking"]
        url = f"http://127.0.0.1:{server.server_port}/{secret}/"
        command = [program, "--headless", *own, *flags, url]
        quiet = subprocess.DEVNULL
        with subprocess.Popen(command, stdout=quiet, stderr=quiet, start_new_session=True) as it:
            try:
                yield page
            finally:
                os.killpg(it.pid, signal.SIGKILL)
                server.shutdown()
