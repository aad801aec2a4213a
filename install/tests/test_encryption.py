"""CurveZMQ, as a server with `transport_encryption` asks for it."""

import pytest
import zmq

from clients import TIMEOUT, started_kernel

KINDS = {
    "shell": zmq.DEALER,
    "control": zmq.DEALER,
    "stdin": zmq.DEALER,
    "iopub": zmq.SUB,
    "hb": zmq.DEALER,
}


@pytest.fixture(scope="module")
def encrypted():
    with started_kernel(encryption="required") as kernel:
        yield kernel


def test_a_client_with_the_key_is_served_on_every_socket(encrypted):
    wire = encrypted.wire
    request = wire.execute("%%c --show none\ngetchar()", allow_stdin=True)
    wire.get_stdin_msg(timeout=TIMEOUT)
    wire.input("a")
    assert encrypted.outcome(request).result == "97"
    wire.control_channel.send(wire.session.msg("kernel_info_request", {}))
    assert wire.get_control_msg(timeout=TIMEOUT)["content"]["status"] == "ok"
    with encrypted.manager.connect_hb() as heart:
        heart.send(b"ping")
        assert heart.poll(TIMEOUT * 1000) and heart.recv() == b"ping"
    large = encrypted.run("%%c\nfor (int i = 0; i < 500000; i++) putchar('x');")
    assert large.stdout == "x" * 500_000


@pytest.mark.parametrize("guesses", [False, True], ids=["plain text", "another key"])
@pytest.mark.parametrize("channel", KINDS)
def test_a_client_without_the_key_gets_nothing(encrypted, channel, guesses):
    manager = encrypted.manager
    with zmq.Context() as context, context.socket(KINDS[channel]) as socket:
        socket.linger = 0
        if guesses:
            socket.curve_publickey, socket.curve_secretkey = zmq.curve_keypair()
            socket.curve_serverkey = zmq.curve_keypair()[0]
        with socket.get_monitor_socket(zmq.EVENT_HANDSHAKE_SUCCEEDED) as handshakes:
            socket.connect(f"tcp://127.0.0.1:{getattr(manager, f'{channel}_port')}")
            if channel == "iopub":
                socket.subscribe(b"")
            else:
                request = manager.session.serialize(manager.session.msg("kernel_info_request", {}))
                socket.send_multipart(request, zmq.DONTWAIT)
            assert encrypted.run("%%puf\n6 * 7").result == "42"
            assert not socket.poll(300)
            assert not handshakes.poll(0)
