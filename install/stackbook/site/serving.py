"""Shows a site on this machine alone, as a static host would."""

import contextlib
import functools
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path


class Files(SimpleHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    # The registry of Windows may call scripts plain text, and a browser would refuse them.
    extensions_map = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}

    def log_message(self, *_: object) -> None:
        """A visit makes hundreds of requests."""

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):
            super().handle()


class Server(ThreadingHTTPServer):
    request_queue_size = 64

    def __init__(self, folder: Path, port: int = 0) -> None:
        super().__init__(("127.0.0.1", port), functools.partial(Files, directory=str(folder)))
        self.url = f"http://127.0.0.1:{self.server_port}/"


def serve(folder: Path, port: int) -> None:
    with Server(folder, port) as server, contextlib.suppress(KeyboardInterrupt):
        print(f"The site is at {server.url} until you press Ctrl+C.", flush=True)
        server.serve_forever()
