"""A kernel with a small heap runs out of memory in each language, view and search, and lives."""

from collections.abc import Iterator

import pytest

from clients import TIMEOUT, Client, started_kernel
from test_debugger import Debugging

KEPT = {
    "%%puf\nkept = 1;": "%%puf\nkept",
    "%%c\nint kept(void) { return 1; }": "%%c\nkept()",
    "%%lambda\ndef kept = 1": "%%lambda\nkept",
    "%%proll\nkept(1).": "%%proll\n?- kept(X).",
}
LARGE_C = "".join(f"int f{i}(int x) {{ return x + {i}; }}\n" for i in range(25_000))
RACE = """%%threadedc --explore
int count;
void work(void *p) { for (int i = 0; i < 50; i++) count++; }
int main() { for (int i = 0; i < 4; i++) create(work, 0); return count; }"""

# Small objects fill the heap to its last byte. A large array fails with room to spare.
TOO_LARGE = {
    "clauses": "%%proll\n?- between(1, inf, I), assertz(p(I, I, I, I, I, I, I, I)), fail.",
    "solutions": "%%proll\n?- findall(f(I, I, I, I, I, I, I, I), between(1, inf, I), _).",
    "tables": "%%proll\n:- table n/1.\nn(X) :- between(1, inf, X).\n?- n(_).",
    "the WiM": "%%proll\nr(X) :- r(f(X)), fail.\n?- r(a).",
    "the MaMa": "%%puf\nletrec f = fn n => n + f (n + 1) in f 1",
    "the CMa": "%%c\nint f(int n) { return n + f(n + 1); }\nf(1)",
    "the SECD": "%%lambda\n(\\x. x x x) (\\x. x x x)",
    "schedules": RACE,
    "compiling C": f"%%c\n{LARGE_C}",
    "compiling PuF": "%%puf\n" + "".join(f"f{i} x = [x, x, {i}];\n" for i in range(35_000)),
    "compiling Proll": "%%proll\n" + "".join(f"p({i}, [a, b]).\n" for i in range(50_000)),
    "reading terms": "%%lambda\n" + "".join(f"def f{i} = a b c d e f\n" for i in range(40_000)),
    "assembling": "%%cma\n" + "dup\npop\n" * 120_000,
}

ATOMS = (
    "?- format(atom(_A), '~*c', [100000, 97]), forall(between(1, {}, _I), atom_concat(_A, _I, _))."
)
VIEWS = ["steps", "trace --at 5000", "search", "ports", "gc", "files", "stats"]
VIEWS += ["state --at 5000", "change --at 5000"]

# For the other views: a magic, a program with room for more, and the piece that goes there.
STATEMENTS = ("int main() {{ int x = 0;\n{} }}", "x = x + 2 * (x - 1);\n")
GROWING = {
    "code": ("c", *STATEMENTS),
    "derivation": ("c", *STATEMENTS),
    "tree": ("c", *STATEMENTS),
    "threads": ("threadedc", *STATEMENTS),
    "reductions": ("lambda", "{}a", "X = (\\x. x) (a b c d e f);\n"),
}


@pytest.fixture(scope="module")
def small() -> Iterator[Client]:
    with started_kernel(STACKBOOK_JAVA_OPTIONS="-Xmx24m") as kernel:
        for definition in KEPT:
            kernel.run(definition)
        yield kernel


def assert_alive(kernel: Client) -> None:
    assert [kernel.run(use).result for use in KEPT.values()] == ["1", "1", "1", "X = 1"]


def run_while_asking(kernel: Client, cell: str) -> dict[str, str]:
    """Runs a cell, while the control channel has to answer all the time."""
    request = kernel.wire.execute(cell, stop_on_error=False)
    while not kernel.wire.shell_channel.msg_ready():
        kernel.wire.control_channel.send(kernel.wire.session.msg("kernel_info_request", {}))
        assert kernel.wire.get_control_msg(timeout=TIMEOUT)["content"]["status"] == "ok"
        kernel.wire.shell_channel.socket.poll(50)
    return kernel.outcome(request).reply


def first_failure(kernel: Client, cells: Iterator[str]) -> dict[str, str]:
    replies = (run_while_asking(kernel, cell) for cell in cells)
    return next(reply for reply in replies if reply["status"] != "ok")


def assert_out_of_memory(reply: dict[str, str]) -> None:
    assert reply.get("ename") == "LimitError", reply
    assert "memory" in reply["evalue"]


@pytest.mark.parametrize("name", TOO_LARGE)
def test_a_cell_that_needs_too_much(small: Client, name: str) -> None:
    assert_out_of_memory(run_while_asking(small, TOO_LARGE[name]))
    assert_alive(small)


def test_a_view_that_needs_too_much(small: Client) -> None:
    """The program fits, but not a second time, as the replay for a view would have it."""
    sizes = range(200, 0, -20)
    fitting = next(n for n in sizes if small.run(f"%%proll --show none\n{ATOMS.format(n)}").result)
    for view in VIEWS:
        # What fits varies with what the cells before have left to the collector.
        cells = (f"%%proll --show {view}\n{ATOMS.format(n)}" for n in range(fitting, 400, 20))
        assert_out_of_memory(first_failure(small, cells))
        assert_alive(small)


@pytest.mark.parametrize("view", GROWING)
def test_a_view_of_a_growing_program(small: Client, view: str) -> None:
    magic, program, piece = GROWING[view]
    sizes = (2400, 3400, 5000, 10_000, 30_000)
    cells = (f"%%{magic} --show {view}\n{program.format(piece * size)}" for size in sizes)
    assert_out_of_memory(first_failure(small, cells))
    assert_alive(small)


def test_completing_a_cell_that_needs_too_much(small: Client) -> None:
    cell = TOO_LARGE["compiling C"] + "ke"
    for request in (small.wire.complete(cell), small.wire.inspect(cell)):
        assert small.reply(request)["status"] == "ok"
    assert "kept" in small.reply(small.wire.complete("%%c\nkep"))["matches"]


def test_debugging_a_cell_that_needs_too_much(small: Client) -> None:
    debug = Debugging(small)
    debug("initialize", clientID="test")
    debug("attach")
    path = debug("dumpCell", code=TOO_LARGE["compiling C"])["sourcePath"]
    debug("setBreakpoints", source={"path": path}, breakpoints=[{"line": 2}])
    request = debug.stop_at(
        "%%proll\ngo :-\n  between(1, inf, I), assertz(p(I, I, I, I, I, I)), fail.\n?-\n  go.",
        5,
    )
    debug("continue", threadId=1)
    assert_out_of_memory(small.reply(request))
    debug("disconnect", terminateDebuggee=True)
    assert_alive(small)
