"""Measures the kernel beside ipykernel: launch, a cell's round trip and resident memory.

Run it with the Python that has both kernels: `.venv/bin/python bench/kernel.py`. The two take
turns, so that both meet the same load, and each figure is a median.
"""

import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import nbformat
import psutil
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

TOUR = Path(__file__).resolve().parents[1] / "notebooks" / "tour.ipynb"
TIMEOUT_SECONDS = 120

OURS, PEER = "stackbook", "python3"
PEER_CELL = "1+1"

# Cells of the lecture's size. They show the default displays, a listing and a picture.
LECTURE_CELLS = {
    "PuF": "%%puf\nletrec fac = fn n => if n <= 1 then 1 else n * fac (n - 1) in fac 7",
    "PuF lists": (
        "%%puf\nletrec app = fn x, y => case x of [] -> y; h : t -> h : app t y in app [1, 2] [3]"
    ),
    "Proll": (
        "%%proll\napp([], Y, Y).\napp([H|T], Y, [H|Z]) :- app(T, Y, Z).\n?- app([a, b], [c], Z)."
    ),
    "C": (
        "%%c\nint fac(int x) { if (x <= 0) return 1; else return x * fac(x - 1); }\n"
        "int main() { return fac(5); }"
    ),
    "lambda": "%%lambda\n(\\m. \\n. \\f. \\x. m f (n f x)) (\\f. \\x. f x) (\\f. \\x. f (f x))",
}


@dataclass(frozen=True)
class Comparison:
    """One figure for both kernels. The target is the greatest ratio that is wanted."""

    name: str
    unit: str
    ours: float
    peer: float
    target: float

    @property
    def ratio(self) -> float:
        return self.ours / self.peer

    def __str__(self) -> str:
        return (
            f"{self.name:<34} {self.ours:8.1f} {self.unit}  ipykernel {self.peer:7.1f} {self.unit}"
            f"  ratio {self.ratio:4.2f} (at most {self.target})"
        )


class Running:
    """A kernel with a client."""

    def __init__(self, manager: KernelManager, client: BlockingKernelClient) -> None:
        self.manager = manager
        self.client = client

    def run(self, cell: str, may_fail: bool = False) -> str:
        """Gives the printed text and the result, once the reply and all outputs have come."""
        text = ""
        request = self.client.execute(cell, allow_stdin=False)
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT_SECONDS)
            if message["msg_type"] == "stream":
                text += message["content"]["text"]
            elif message["msg_type"] == "execute_result":
                text += message["content"]["data"]["text/plain"]
            idle = message["content"].get("execution_state") == "idle"
            if idle and message["parent_header"].get("msg_id") == request:
                break
        while True:
            reply = self.client.get_shell_msg(timeout=TIMEOUT_SECONDS)
            if reply["parent_header"]["msg_id"] == request:
                break
        if reply["content"]["status"] != "ok" and not may_fail:
            raise RuntimeError(f"{cell!r} failed: {reply['content']}")
        return text

    def megabytes(self) -> float:
        return psutil.Process(getattr(self.manager.provisioner, "pid", -1)).memory_info().rss / 1e6


@contextmanager
def running(name: str) -> Iterator[Running]:
    """Starts a kernel, and waits for its greeting, so that no output can be missed."""
    manager = KernelManager(kernel_name=name)
    manager.start_kernel(cwd=str(TOUR.parent), stderr=subprocess.DEVNULL)
    client = manager.blocking_client()
    client.start_channels(hb=False)
    try:
        client.get_iopub_msg(timeout=TIMEOUT_SECONDS)
        yield Running(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def in_turns(
    ours: Callable[[], float], peer: Callable[[], float], rounds: int
) -> tuple[float, float]:
    mine, theirs = zip(*[(ours(), peer()) for _ in range(rounds)], strict=True)
    return statistics.median(mine), statistics.median(theirs)


def launch(title: str, first_cell: str, rounds: int = 41) -> Comparison:
    """From starting the process to the last output of a first cell, displays included."""

    def milliseconds(name: str, cell: str) -> float:
        start = time.perf_counter()
        with running(name) as kernel:
            kernel.run(cell)
            return (time.perf_counter() - start) * 1000

    ours, peer = in_turns(
        lambda: milliseconds(OURS, first_cell),
        lambda: milliseconds(PEER, PEER_CELL),
        rounds,
    )
    return Comparison(f"Launch to first result: {title}", "ms", ours, peer, target=0.75)


def round_trips(rounds: int = 100, warm_up: int = 20) -> list[Comparison]:
    """Each lecture-sized cell against `1+1`, from sending it to its last output."""

    def timer(kernel: Running, cell: str) -> Callable[[], float]:
        def milliseconds() -> float:
            start = time.perf_counter()
            kernel.run(cell)
            return (time.perf_counter() - start) * 1000

        return milliseconds

    comparisons = []
    with running(OURS) as ours, running(PEER) as peer:
        for name, cell in LECTURE_CELLS.items():
            timers = timer(ours, cell), timer(peer, PEER_CELL)
            in_turns(*timers, warm_up)
            mine, theirs = in_turns(*timers, rounds)
            comparisons.append(Comparison(f"A lecture-sized cell: {name}", "ms", mine, theirs, 3))
    return comparisons


def memory(rounds: int = 3) -> Comparison:
    """Resident memory two seconds after the tour, against ipykernel's after `1+1`."""
    tour = [cell.source for cell in nbformat.read(TOUR, 4).cells if cell.cell_type == "code"]

    def megabytes(name: str, cells: list[str]) -> float:
        with running(name) as kernel:
            for cell in cells:
                kernel.run(cell, may_fail=True)  # The tour shows error messages too.
            time.sleep(2)
            return kernel.megabytes()

    ours, peer = in_turns(
        lambda: megabytes(OURS, tour), lambda: megabytes(PEER, [PEER_CELL]), rounds
    )
    return Comparison("Resident memory after the tour", "MB", ours, peer, target=1.5)


def measure() -> list[Comparison]:
    """All figures. Run `stackbook prepare` first, or the launch lacks its class-data archive."""
    launches = [launch("1+1", f"%%puf\n{PEER_CELL}"), launch("lecture", LECTURE_CELLS["PuF"])]
    return [*launches, *round_trips(), memory()]


if __name__ == "__main__":
    for comparison in measure():
        print(comparison)
