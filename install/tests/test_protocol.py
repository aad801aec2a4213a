"""The wire protocol, as jupyter_client speaks it."""

import json
import signal
import subprocess
import sys

import psutil
import pytest
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session
from nbclient import NotebookClient

from clients import TIMEOUT, Client, notebook_of, python, started_kernel, wait_until

SUM = "%%puf --show none\n1 + 2"
FAILING = "%%puf\nnothing"
ENDLESS = '%%c --show none --steps 1000000000000\nint main() { printf("begun"); for (;;); }'
QUIETLY_ENDLESS = "%%cma --show none --steps 1000000000000\nA: jump A"
ECHO = '%%c --show none\nint main() { int n = -1; printf("n? "); scanf("%d", &n); return n; }'


def begin_endless(kernel):
    """What a program prints arrives while it runs."""
    request = kernel.wire.execute(ENDLESS)
    assert kernel.broadcast(request, "stream")["content"]["text"] == "begun"
    return request


def request_on(channel, kernel, kind, content):
    message = kernel.wire.session.msg(kind, content)
    channel.send(message)
    return message["header"]["msg_id"]


def test_no_message_of_the_first_request_is_lost(new_kernel):
    outcome = new_kernel.run(SUM)
    assert outcome.types == ["status", "execute_input", "execute_result", "status"]
    assert outcome.reply["execution_count"] == 1


def test_broadcasts_wait_for_a_late_subscriber():
    with started_kernel(subscribed=False) as kernel:
        request = kernel.wire.execute(SUM)
        kernel.reply(request)
        assert kernel.wire.get_iopub_msg(timeout=TIMEOUT)["msg_type"] == "iopub_welcome"
        assert kernel.broadcast(request, "execute_result")["content"]["data"]["text/plain"] == "3"


def test_kernel_info(kernel):
    info = kernel.outcome(kernel.wire.kernel_info())
    assert [state["execution_state"] for state in info.contents("status")] == ["busy", "idle"]
    assert info.reply["protocol_version"] == "5.5"
    assert "%help" in info.reply["banner"]


def test_only_stored_cells_are_counted_and_silent_ones_send_nothing(kernel):
    count = kernel.run(SUM).reply["execution_count"]
    silent = kernel.run("%%puf\nquiet = 5;", silent=True)
    assert silent.types == ["status", "status"]
    unstored = kernel.run("%%puf\nquiet", store_history=False)
    assert unstored.result == "5"
    assert silent.reply["execution_count"] == unstored.reply["execution_count"] == count
    history = kernel.reply(kernel.wire.history(hist_access_type="tail", n=1, output=True))
    assert history["history"] == [[1, count, [SUM, "3"]]]
    assert kernel.run(SUM).reply["execution_count"] == count + 1


@pytest.mark.parametrize(("stop", "status"), [(True, "aborted"), (False, "ok")])
def test_an_error_aborts_the_queued_cells_but_no_later_one(kernel, stop, status):
    first = kernel.wire.execute(ENDLESS, stop_on_error=stop)
    queued = [kernel.wire.execute(SUM), kernel.wire.kernel_info(), kernel.wire.execute(SUM)]
    kernel.broadcast(first, "stream")
    kernel.manager.interrupt_kernel()
    assert kernel.outcome(first).reply["status"] == "error"
    assert [kernel.outcome(request).reply["status"] for request in queued] == [status, "ok", status]
    assert kernel.run(SUM).result == "3"


def test_a_reaction_to_an_error_is_never_aborted(kernel):
    for _ in range(20):
        kernel.broadcast(kernel.wire.execute(FAILING), "error")
        assert kernel.run(SUM).result == "3"


def test_user_expressions_and_comms_are_declined(kernel):
    reply = kernel.run(SUM, user_expressions={"x": "1"}).reply
    assert reply["user_expressions"]["x"]["ename"] == "UsageError"
    assert kernel.reply(kernel.wire.comm_info()) == {"status": "ok", "comms": {}}
    content = {"comm_id": "c", "target_name": "jupyter.widget", "data": {}}
    opened = request_on(kernel.wire.shell_channel, kernel, "comm_open", content)
    assert kernel.broadcast(opened, "comm_close")["content"]["comm_id"] == "c"


@pytest.mark.parametrize("kind", ["comm_msg", "comm_close"])
def test_a_message_to_a_comm_has_its_busy_and_idle(kernel, kind):
    request = request_on(kernel.wire.shell_channel, kernel, kind, {"comm_id": "c", "data": {}})
    states = [kernel.broadcast(request)["content"]["execution_state"] for _ in range(2)]
    assert states == ["busy", "idle"]


def test_cursor_positions_count_code_points(kernel):
    kernel.run("%%puf\ntriple x = 3 * x;")
    before = "%%puf\n(* 😀😀 *) "
    reply = kernel.reply(kernel.wire.complete(before + "tri + 1", len(before) + 3))
    assert reply["matches"] == ["triple"]
    assert (reply["cursor_start"], reply["cursor_end"]) == (len(before), len(before) + 3)
    assert kernel.reply(kernel.wire.complete("%%pu", 99))["matches"] == ["%%puf"]


def test_printed_text_is_gathered_and_comes_before_the_displays(kernel):
    outcome = kernel.run('%%c\nint main() { for (int i = 0; i < 5000; i++) printf("%d ", i); }')
    assert outcome.stdout == "".join(f"{i} " for i in range(5000))
    assert outcome.types.count("stream") < 500
    assert outcome.types[-4:] == ["display_data", "display_data", "execute_result", "status"]


@pytest.mark.parametrize("by", ["message", "signal"])
def test_an_interrupt_ends_the_cell_and_keeps_the_definitions(kernel, by):
    kernel.run("%%puf\nkept = 7;")
    request = begin_endless(kernel)
    if by == "message":
        kernel.manager.interrupt_kernel()
    else:
        kernel.manager.signal_kernel(signal.SIGINT)
    assert kernel.outcome(request).reply["ename"] == "KeyboardInterrupt"
    assert kernel.run("%%puf\nkept").result == "7"


def test_an_interrupt_between_cells_has_no_effect(kernel):
    request_on(kernel.wire.control_channel, kernel, "interrupt_request", {})
    assert kernel.wire.get_control_msg(timeout=TIMEOUT)["content"] == {"status": "ok"}
    assert kernel.run(SUM).result == "3"


def test_heartbeat_and_control_answer_while_a_cell_runs(kernel):
    request = begin_endless(kernel)
    with kernel.manager.connect_hb() as heart:
        heart.send(b"ping")
        assert heart.poll(TIMEOUT * 1000) and heart.recv() == b"ping"
    request_on(kernel.wire.control_channel, kernel, "kernel_info_request", {})
    assert kernel.wire.get_control_msg(timeout=TIMEOUT)["msg_type"] == "kernel_info_reply"
    kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "KeyboardInterrupt"


def test_progress_is_one_line_that_updates(kernel):
    request = kernel.wire.execute(QUIETLY_ENDLESS)
    shown = kernel.broadcast(request, "display_data")["content"]
    updated = kernel.broadcast(request, "update_display_data")["content"]
    kernel.manager.interrupt_kernel()
    assert updated["transient"] == shown["transient"]
    assert updated["data"] != shown["data"]
    assert "display_data" not in kernel.outcome(request).types


def test_progress_leaves_nothing_to_see_in_a_notebook():
    notebook = notebook_of([QUIETLY_ENDLESS, ENDLESS])
    NotebookClient(notebook, timeout=4, interrupt_on_timeout=True, allow_errors=True).execute()
    quiet, printing = (cell.outputs for cell in notebook.cells)
    assert [output.output_type for output in quiet] == ["error"]
    assert printing[0].text == "begun"
    assert not any(output.get("data") for output in printing)


@pytest.mark.parametrize(("line", "returned"), [("42", 42), ("\x04", -1), ("^D", -1)])
def test_a_program_asks_the_user(new_kernel, line, returned):
    request = new_kernel.wire.execute(ECHO, allow_stdin=True)
    assert new_kernel.wire.get_stdin_msg(timeout=TIMEOUT)["content"]["prompt"].startswith("(^D ")
    assert new_kernel.broadcast(request, "stream")["content"]["text"] == "n? "
    new_kernel.wire.input(line)
    assert new_kernel.outcome(request).result == f"main returned {returned}"


def test_a_client_without_stdin_is_not_asked(kernel):
    assert kernel.run(ECHO, allow_stdin=False).result == "main returned -1"
    assert not kernel.wire.stdin_channel.msg_ready()


def test_an_interrupt_ends_a_question(kernel):
    request = kernel.wire.execute(ECHO, allow_stdin=True)
    kernel.wire.get_stdin_msg(timeout=TIMEOUT)
    kernel.manager.interrupt_kernel()
    assert kernel.reply(request)["ename"] == "KeyboardInterrupt"


def bad_messages(session):
    def signed(header, content):
        parts = [header, b"{}", b"{}", content]
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    def header(kind):
        return session.pack(session.msg_header(kind))

    cell = json.dumps({"code": SUM}).encode()
    forger = Session(key=b"another key")
    return [
        forger.serialize(forger.msg("execute_request", {"code": SUM})),
        forger.serialize(forger.msg("shutdown_request", {"restart": False})),
        [b"<IDS|MSG>", b"", header("execute_request"), b"{}", b"{}", cell],
        [b""],
        [b"\xff" * 100, b"\x00"],
        [b"<IDS|MSG>", b"short"],
        signed(b"not JSON {", cell),
        signed(b"[]", cell),
        signed(b"{}", cell),
        signed(b'{"msg_type": 5}', cell),
        signed(header("unheard_of_request"), b"{}"),
        signed(header("execute_request"), b"\xff\xfe"),
        signed(header("execute_request"), b"{}"),
        signed(header("execute_request"), b'{"code": 5}'),
        signed(header("execute_request"), b'{"code": "1", "silent": []}'),
        signed(header("execute_request"), b'{"code":' + b"[" * 100_000),
        signed(header("complete_request"), b'{"code": "", "cursor_pos": "far"}'),
        signed(header("input_reply"), b'{"value": "unasked"}'),
    ]


@pytest.mark.parametrize("channel", ["shell", "control", "stdin"])
def test_bad_messages_are_dropped(kernel, channel):
    count = kernel.run(SUM).reply["execution_count"]
    session = Session(key=kernel.wire.session.key)
    with getattr(kernel.manager, f"connect_{channel}")() as socket:
        for frames in bad_messages(session):
            socket.send_multipart(frames)
        if channel != "stdin":
            session.send(socket, "kernel_info_request", {})
            assert socket.poll(TIMEOUT * 1000)
            assert session.recv(socket)[1]["msg_type"] == "kernel_info_reply"
    assert kernel.run(SUM).reply["execution_count"] == count + 1


def test_a_replayed_message_is_dropped(kernel):
    session = kernel.wire.session
    message = session.msg("execute_request", {"code": SUM})
    for _ in range(2):
        kernel.wire.shell_channel.socket.send_multipart(session.serialize(message))
    count = kernel.reply(message["header"]["msg_id"])["execution_count"]
    assert kernel.run(SUM).reply["execution_count"] == count + 1


def test_a_huge_cell_is_refused_with_an_error(kernel):
    assert kernel.run("%%puf\n" + "1 + " * 3_000_000 + "1").reply["ename"] == "LimitError"


def test_two_clients_get_their_own_replies_and_all_broadcasts(kernel):
    wire = BlockingKernelClient()
    wire.load_connection_file(kernel.manager.connection_file)
    wire.start_channels()
    try:
        assert wire.get_iopub_msg(timeout=TIMEOUT)["msg_type"] == "iopub_welcome"
        clients = [kernel, Client(kernel.manager, wire)]
        requests = [clients[n % 2].wire.execute(f"%%puf --show none\n{n}") for n in range(20)]
        for parity, client in enumerate(clients):
            replies = [client.wire.get_shell_msg(timeout=TIMEOUT) for _ in range(10)]
            assert [reply["parent_header"]["msg_id"] for reply in replies] == requests[parity::2]
            results = []
            while len(results) < 20:
                message = client.wire.get_iopub_msg(timeout=TIMEOUT)
                if message["msg_type"] == "execute_result":
                    results.append(int(message["content"]["data"]["text/plain"]))
            assert sorted(results) == list(range(20))
    finally:
        wire.stop_channels()


def test_ten_thousand_cells_lose_no_message_and_fit_a_small_heap():
    """A leak of 3 kB a cell would exhaust this heap."""
    with started_kernel(STACKBOOK_JAVA_OPTIONS="-Xmx32m") as kernel:
        for batch in range(0, 10_000, 100):
            numbers = range(batch, batch + 100)
            requests = [kernel.wire.execute(f"%%puf\nf x = x + {n};\nmain = f 0;") for n in numbers]
            for n, request in zip(numbers, requests, strict=True):
                outcome = kernel.outcome(request)
                assert (outcome.result, len(outcome.messages)) == (str(n), 6)
                assert outcome.reply["execution_count"] == n + 1


def test_a_client_that_reads_late_misses_nothing(kernel):
    requests = [kernel.wire.execute(f"%%puf --show code\n{n}") for n in range(3000)]
    for request in requests:
        kernel.reply(request)
    for n, request in enumerate(requests):
        result = kernel.broadcast(request, "execute_result")["content"]
        assert result["data"]["text/plain"] == str(n)


def test_memory_is_given_back_after_a_large_run(new_kernel):
    process = psutil.Process(new_kernel.manager.provisioner.pid)
    new_kernel.run(SUM)
    small = process.memory_info().rss
    deep = "%%puf --cbv --show none\nletrec f = fn n => 1 + f (n + 1) in f 0"
    request = new_kernel.wire.execute(deep)
    wait_until(lambda: process.memory_info().rss > small + 64e6)
    assert new_kernel.reply(request)["ename"] == "LimitError"
    wait_until(lambda: process.memory_info().rss < small + 64e6)


@pytest.mark.parametrize("restart", [False, True])
def test_shutdown_ends_the_process_even_during_a_cell(new_kernel, restart):
    begin_endless(new_kernel)
    new_kernel.wire.shutdown(restart=restart)
    reply = new_kernel.wire.get_control_msg(timeout=TIMEOUT)
    assert reply["content"] == {"status": "ok", "restart": restart}
    assert new_kernel.manager.provisioner.process.wait(TIMEOUT) == 0


def test_a_restart_forgets_the_definitions(new_kernel):
    new_kernel.run("%%puf\nkept = 7;")
    new_kernel.manager.restart_kernel()
    reply = new_kernel.run("%%puf\nkept").reply
    assert (reply["ename"], reply["execution_count"]) == ("NameError", 1)


@pytest.mark.parametrize("wait", ["", "client.wait_for_ready()"], ids=["starting", "ready"])
def test_the_kernel_exits_when_its_parent_dies(wait):
    script = f"""
import time
from jupyter_client.manager import KernelManager
manager = KernelManager(kernel_name="stackbook")
manager.start_kernel()
client = manager.client()
client.start_channels()
{wait}
print(manager.provisioner.pid, flush=True)
time.sleep({TIMEOUT})
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        kernel = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
        wait_until(lambda: has_ended(kernel))


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(("key", "scheme"), [(b"", "hmac-sha256"), (b"secret", "hmac-sha512")])
def test_other_keys_and_schemes(tmp_path, key, scheme):
    file, _ = write_connection_file(str(tmp_path / "k.json"), key=key, signature_scheme=scheme)
    wire = BlockingKernelClient()
    wire.load_connection_file(file)
    wire.start_channels()
    with subprocess.Popen([sys.executable, "-m", "stackbook", "kernel", file]) as process:
        try:
            assert Client(None, wire).run(SUM).result == "3"
        finally:
            wire.stop_channels()
            process.kill()


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"transport": "udp"}, "the transport is `udp`"),
        ({"transport": "ipc", "ip": "/dev/null/kernel"}, "cannot use"),
        ({"signature_scheme": "hmac-none"}, "`hmac-none` is unknown"),
        ({"curve_publickey": "0" * 40}, "`curve_secretkey` must be a key"),
        ({"shell_port": None}, "`shell_port` must be a number"),
    ],
)
def test_a_bad_connection_file_is_explained(tmp_path, change, complaint):
    file = tmp_path / "k.json"
    _, settings = write_connection_file(str(file), key=b"secret")
    file.write_text(json.dumps(settings | change))
    done = python("-m", "stackbook", "kernel", file, check=False, timeout=TIMEOUT)
    assert done.returncode == 1
    assert complaint in done.stderr and done.stderr.count("\n") == 1


def test_a_port_in_use_is_explained(kernel):
    file = kernel.manager.connection_file
    done = python("-m", "stackbook", "kernel", file, check=False, timeout=TIMEOUT)
    assert "cannot listen on tcp://127.0.0.1:" in done.stderr
