"""Which task a cell gets, and which one an answer is judged by."""

import re

from playwright.sync_api import expect

from clients import started_kernel

COMMAND = re.compile(r"%task \S+ --seed \d+ --level \d")


def run(client, code, **metadata):
    request = client.wire.session.msg("execute_request", {"code": code}, metadata=metadata)
    client.wire.shell_channel.send(request)
    return client.outcome(request["header"]["msg_id"])


def named(outcome, view):
    return COMMAND.search(outcome.views[view]["text/plain"])[0]


def test_a_task_belongs_to_its_cell_and_its_user():
    def tasks(user):
        with started_kernel(JUPYTERHUB_USER=user) as client:
            return [named(run(client, "%task stack", cellId=cell), "task") for cell in "aab"]

    first, again, other = tasks("first")
    assert first == again != other
    assert tasks("first") == [first, again, other]
    assert not {first, other} & set(tasks("second"))


def test_the_task_that_is_meant(kernel):
    first = named(run(kernel, "%task stack", cellId="a"), "task")
    second = named(run(kernel, "%task stack", cellId="b"), "task")
    answer = "%%answer\n[1]"
    assert named(run(kernel, answer), "judged") == second
    assert named(run(kernel, answer, stackbookTaskCell="a"), "judged") == first
    solve = "%task stack --solution"
    assert named(run(kernel, solve, cellId="c", stackbookTaskCell="a"), "task") == first
    assert named(run(kernel, solve, cellId="b", stackbookTaskCell="a"), "task") == second
    assert "Run that cell first" in run(kernel, answer, stackbookTaskCell="d").reply["evalue"]


def test_an_answer_is_judged_by_the_task_above_it_also_after_a_restart(lab):
    lab.open(["%task stack --seed 11", "%%answer\n[5, 2, 1, 0]", "%task query"])
    lab.run_all()
    drawn = COMMAND.search(lab.output(2).inner_text())[0]
    for restart in (False, True):
        if restart:
            lab.page.evaluate("() => jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        lab.run(1)
        expect(lab.output(1)).to_contain_text("The answer to %task stack --seed 11 --level 1")
        expect(lab.output(1)).to_contain_text("the answer is right")
    lab.run_all()
    expect(lab.output(2)).to_contain_text(drawn)
