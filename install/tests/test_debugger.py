"""Jupyter's debugger protocol, as a client speaks it. DebuggerTest has the languages."""

import pytest
from ipykernel.compiler import murmur2_x86

from clients import TIMEOUT

CELL = "%%c --show none\nint twice(int n) {\n  return 2 * n;\n}\ntwice(21)"


class Debugging:
    def __init__(self, client):
        self.client = client
        self.wire = client.wire

    def send(self, content):
        message = self.wire.session.msg("debug_request", content)
        self.wire.control_channel.send(message)
        return self.wire.get_control_msg(timeout=TIMEOUT)["content"]

    def ask(self, command, **arguments):
        request = {"type": "request", "seq": 7, "command": command, "arguments": arguments}
        reply = self.send(request)
        assert (reply["command"], reply["request_seq"]) == (command, 7)
        return reply

    def __call__(self, command, **arguments):
        reply = self.ask(command, **arguments)
        assert reply["success"], reply
        return reply["body"]

    def event(self, name):
        while True:
            content = self.wire.get_iopub_msg(timeout=TIMEOUT)["content"]
            if content.get("event") == name:
                return content["body"]

    def stop_at(self, cell, line):
        path = self("dumpCell", code=cell)["sourcePath"]
        self("setBreakpoints", source={"path": path}, breakpoints=[{"line": line}])
        request = self.wire.execute(cell)
        assert self.event("stopped")["reason"] == "breakpoint"
        return request


@pytest.fixture
def debug(kernel):
    debug = Debugging(kernel)
    assert debug("initialize", clientID="test")["supportsStepBack"]
    debug("attach")
    yield debug
    debug("disconnect", terminateDebuggee=True)


def test_the_debugger_is_announced(kernel):
    assert kernel.manager.kernel_spec.metadata["debugger"]
    info = kernel.reply(kernel.wire.kernel_info())
    assert info["debugger"] and "debugger" in info["supported_features"]


def test_both_sides_compute_the_same_path(debug):
    info = debug("debugInfo")
    for code in ["", "a", "ab", "abc", CELL]:
        path = (
            f"{info['tmpFilePrefix']}{murmur2_x86(code, info['hashSeed'])}{info['tmpFileSuffix']}"
        )
        assert debug("dumpCell", code=code)["sourcePath"] == path


def test_a_stop_from_the_breakpoint_to_the_result(debug):
    request = debug.stop_at(CELL, 2)
    info = debug("debugInfo")
    assert info["stoppedThreads"] == [1]
    assert info["breakpoints"][0]["breakpoints"][0]["line"] == 3
    inner, outer = debug("stackTrace", threadId=1)["stackFrames"]
    assert (inner["name"], inner["line"], outer["line"]) == ("twice", 3, 5)
    assert debug("stackTrace", threadId=1)["stackFrames"] == [inner, outer]
    assert debug("source", source=inner["source"])["content"] == CELL
    variables, registers = (
        debug("variables", variablesReference=scope["variablesReference"])["variables"]
        for scope in debug("scopes", frameId=inner["id"])["scopes"]
    )
    assert [(it["name"], it["value"]) for it in variables] == [("n", "21")]
    assert "SP" in [it["name"] for it in registers]
    assert debug("evaluate", expression="n", frameId=inner["id"])["result"] == "21"
    rich = debug("richInspectVariables", variableName="n", frameId=inner["id"])
    assert "data:image/svg+xml" in rich["data"]["text/html"]
    debug("stepBack", threadId=1)
    assert debug.event("stopped")["reason"] == "step"
    assert "no frame" in debug.ask("scopes", frameId=inner["id"])["message"]
    debug("disconnect")
    assert debug.client.outcome(request).result == "42"
    assert [it["name"] for it in debug("inspectVariables")["variables"]] == ["twice"]


@pytest.mark.parametrize("way", ["terminate", "interrupt"])
def test_a_paused_run_is_ended(debug, way):
    request = debug.stop_at(CELL, 3)
    if way == "terminate":
        debug("terminate")
    else:
        debug.client.manager.interrupt_kernel()
    debug.event("continued")
    assert debug.client.reply(request)["ename"] == "KeyboardInterrupt"
    assert debug("debugInfo")["stoppedThreads"] == []
    assert debug.client.run("%%puf\n6 * 7").result == "42"


def test_a_restart_ends_a_paused_run(new_kernel):
    debug = Debugging(new_kernel)
    assert "must come before" in debug.ask("continue", threadId=1)["message"]
    debug("initialize")
    debug.stop_at(CELL, 3)
    new_kernel.manager.restart_kernel()
    new_kernel.wire.wait_for_ready(TIMEOUT)
    assert new_kernel.run(CELL).result == "42"


@pytest.mark.parametrize(
    ("command", "arguments", "reason"),
    [
        ("next", {"threadId": 1}, "no run is paused"),
        ("stackTrace", {"threadId": 1}, "no run is paused"),
        ("variables", {"variablesReference": 1}, "no run is paused"),
        ("pause", {}, "nothing runs"),
        ("dumpCell", {"code": 1}, "must be a string"),
        ("setBreakpoints", {"source": "x"}, "must be an object"),
        ("setBreakpoints", {"source": {"path": "x"}, "breakpoints": [3]}, "list of objects"),
        ("setBreakpoints", {"source": {"path": "x"}, "breakpoints": [{"line": 0}]}, "from 1"),
        ("source", {"source": {"path": "x"}}, "no cell"),
        ("richInspectVariables", {"variableName": 1}, "must be a string"),
        ("fly", {}, "no command `fly`"),
    ],
)
def test_a_wrong_request_gets_an_error_reply(debug, command, arguments, reason):
    reply = debug.ask(command, **arguments)
    assert not reply["success"] and reason in reply["message"]


def test_a_request_without_a_form_gets_an_error_reply(debug):
    for content in [{}, {"command": 3}, {"command": "attach", "seq": "x"}]:
        assert debug.send(content)["success"] is False
    assert not debug.send({"command": "attach", "arguments": []})["success"]


EXTENSION = """%%extend c squares
instruction square { S[SP] = S[SP] * S[SP]; }
code_R (squared e) ρ = code_R e ρ; square
code (twice s) ρ = code s ρ; code s ρ"""

EXTENDED = """%%c --with squares --show none
int main() {
  int n = 3;
  twice {
    n = squared n;
    n++;
  }
  return n;
}"""


def test_the_words_of_an_extension_are_completed(kernel):
    kernel.run(EXTENSION)

    def matches(text):
        return kernel.reply(kernel.wire.complete(text))["matches"]

    assert "squares" in matches("%%c --with squ")
    assert "squared" in matches("%%c --with squares\nsqua")
    assert "square" in matches("%%cma --with squares\nsqua")


def test_a_breakpoint_in_an_invented_construct_is_met_each_time(kernel, debug):
    kernel.run(EXTENSION)
    request = debug.stop_at(EXTENDED, 5)
    seen = []
    for last in (False, True):
        [frame, *_] = debug("stackTrace", threadId=1)["stackFrames"]
        [scope, *_] = debug("scopes", frameId=frame["id"])["scopes"]
        [n] = debug("variables", variablesReference=scope["variablesReference"])["variables"]
        seen.append((frame["line"], n["value"]))
        debug("continue", threadId=1)
        if not last:
            debug.event("stopped")
    assert seen == [(5, "3"), (5, "10")]
    reply = kernel.wire.get_shell_msg(timeout=TIMEOUT)
    assert (reply["parent_header"]["msg_id"], reply["content"]["status"]) == (request, "ok")
