"""Serves the transport `ipc`, for which the kernel's JeroMQ has no Unix domain sockets.

pyzmq listens on those, and passes each message on to the kernel on loopback. Whoever chooses `ipc`
wants other users kept out, so that leg is encrypted, with keys that only this process hands out.
"""

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import Any

import zmq
from jupyter_client.connect import write_connection_file

from stackbook import Refusal, java

PORTS = ("shell_port", "iopub_port", "stdin_port", "control_port", "hb_port")

# How many messages a client may fall behind, as in the kernel's `Sockets`.
BACKLOG = 100_000

# For the kernel's last messages to pass.
LINGER_SECONDS = 0.2

Socket = zmq.Socket[bytes]


def serve(command: list[str], file: str) -> int:
    """Runs the kernel as a child until it ends, and gives its exit code."""
    with tempfile.TemporaryDirectory() as folder:
        try:
            outer = json.loads(Path(file).read_bytes())
            inner_file, inner = _loopback(outer, folder)
            for port in PORTS:
                ends = _listen(outer, port), _connect(inner, port)
                threading.Thread(target=zmq.proxy, args=ends, daemon=True).start()
        except KeyError as field:
            raise Refusal(f"cannot use {file}: {field} is missing") from None
        except (ValueError, zmq.ZMQError) as reason:
            raise Refusal(f"cannot use {file}: {reason}") from None
        kernel = subprocess.Popen([*command, inner_file], env=java.environment())
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Jupyter signals the whole group.
        signal.signal(signal.SIGTERM, lambda *_: kernel.terminate())
        code = kernel.wait()
    time.sleep(LINGER_SECONDS)
    for port in PORTS:
        with contextlib.suppress(OSError):
            os.remove(_path(outer, port))
    return code


def _loopback(outer: dict[str, Any], folder: str) -> tuple[str, dict[str, Any]]:
    """A connection file for the kernel. It signs with the clients' key, so messages pass as is."""
    file, free = write_connection_file(os.path.join(folder, "kernel.json"), ip="127.0.0.1")
    public, secret = (key.decode() for key in zmq.curve_keypair())
    signing = {name: outer[name] for name in ("key", "signature_scheme") if name in outer}
    inner: dict[str, Any] = dict(free, **signing, curve_publickey=public, curve_secretkey=secret)
    Path(file).write_text(json.dumps(inner), encoding="utf-8")
    return file, inner


def _path(outer: dict[str, Any], port: str) -> str:
    return f"{outer['ip']}-{outer[port]}"


def _socket(kind: int) -> Socket:
    socket: Socket = zmq.Context.instance().socket(kind)
    socket.sndhwm = BACKLOG
    socket.linger = 0
    return socket


def _listen(outer: dict[str, Any], port: str) -> Socket:
    is_broadcast = port == "iopub_port"
    socket = _socket(zmq.XPUB if is_broadcast else zmq.ROUTER)
    socket.set(zmq.XPUB_VERBOSE if is_broadcast else zmq.ROUTER_HANDOVER, 1)
    if "curve_publickey" in outer or "curve_secretkey" in outer:
        socket.curve_secretkey = outer["curve_secretkey"].encode()
        socket.curve_server = True
    socket.bind(f"ipc://{_path(outer, port)}")
    return socket


def _connect(inner: dict[str, Any], port: str) -> Socket:
    socket = _socket(zmq.XSUB if port == "iopub_port" else zmq.DEALER)
    # The kernel asks for input under the name from which the cell came.
    socket.identity = b"relay"
    socket.curve_publickey, socket.curve_secretkey = zmq.curve_keypair()
    socket.curve_serverkey = inner["curve_publickey"].encode()
    socket.reconnect_ivl = 10
    socket.connect(f"tcp://{inner['ip']}:{inner[port]}")
    return socket
