"""Has a kernel draw the tasks, as `%task` does in a notebook."""

import hashlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.kernelspec import NoSuchKernel
from jupyter_client.manager import run_kernel

from stackbook import Refusal

# How often a task is drawn again if another student has it. A large class may exhaust a kind.
ATTEMPTS = 20


@dataclass(frozen=True)
class Task:
    """`words` name it to `%task` and `%%answer`. The question is Markdown."""

    words: str
    question: str
    solution: str


def wanted(kinds: str, level: int) -> list[tuple[str, int]]:
    """Reads `stack,query:3`."""
    found = []
    for item in kinds.split(","):
        kind, _, own_level = (part.strip() for part in item.partition(":"))
        if not kind.replace("-", "a").isalpha() or kind[0] == "-" or own_level not in ("", *"123"):
            raise Refusal(f"`{item}` is no task. Write KIND or KIND:LEVEL, as in `stack,query:3`.")
        found.append((kind, int(own_level or level)))
    return found


def draw(
    ids: list[str], kinds: list[tuple[str, int]], seed: int, edition: str | None, folder: Path
) -> dict[str, list[Task]]:
    """A student's tasks follow from the seed and the id, so a latecomer changes no other sheet.

    Without an edition, they have that of the course in which the folder will lie.
    """
    place = next(it for it in [folder.resolve(), *folder.resolve().parents] if it.is_dir())
    variants: dict[str, list[Task]] = {student: [] for student in ids}
    taken = set()
    try:
        with run_kernel(kernel_name="stackbook", cwd=str(place)) as client:
            assert isinstance(client, BlockingKernelClient)
            # With its edition, no later `stackbook.toml` can change how a sheet is graded.
            option = f" --edition {edition or _edition_of_course(client)}"
            for student in ids:
                for number, (kind, level) in enumerate(kinds):
                    for attempt in range(ATTEMPTS):
                        own = _seed(f"{seed} {student} {number} {attempt}")
                        task = _ask(client, f"{kind} --seed {own} --level {level}{option}")
                        if task.question not in taken:
                            break
                    taken.add(task.question)
                    variants[student].append(task)
    except NoSuchKernel as reason:
        raise Refusal("the kernel is not registered. Run `stackbook install`.") from reason
    return variants


def _seed(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode()).digest(), "big") % 10**9


def _edition_of_course(client: BlockingKernelClient) -> str:
    """A task names its edition only where that makes a difference, as it does for frames."""
    return _views(client, "c-function --seed 1")["task"].partition(" --edition ")[2] or "2002"


def _ask(client: BlockingKernelClient, words: str) -> Task:
    views = _views(client, words)
    # The last paragraph names the seed, which would give the solution away.
    return Task(words, views["task"].rpartition("\n\n")[0], views["solution"])


def _views(client: BlockingKernelClient, words: str) -> dict[str, str]:
    views = {}

    def keep(message: dict[str, Any]) -> None:
        if message["msg_type"] == "display_data":
            content = message["content"]
            views[content["metadata"]["stackbook"]["view"]] = content["data"]["text/plain"]

    reply = client.execute_interactive(f"%task {words} --solution", output_hook=keep)["content"]
    if reply["status"] != "ok":
        raise Refusal(reply["evalue"])
    return views
