"""Tries a command line of Java before the launcher gives its process up to it.

A command line that has passed leaves a mark beside the archive, and is not tried again.
"""

import os
import sys
import zlib

from stackbook import archive, java

MARK = ".passed"

# A Java that takes longer has not refused its options. It may be waiting for a debugger.
TIMEOUT_SECONDS = 10


def first_that_starts(commands: list[list[str]], main_class: str) -> list[str]:
    """If none does, the last: it has none of our options, so Java's complaint is the user's."""
    best = commands[0]
    facts = (best, java.inherited_options(), archive.version(java.behind(best[0])))
    mark = os.path.join(archive.folder(), f"{zlib.crc32(ascii(facts).encode()):08x}{MARK}")
    if os.path.exists(mark):
        return best
    complaint = _complaint(best, main_class)
    if complaint is None:
        _leave(mark)
        return best
    for command in commands[1:]:
        if command != best and _complaint(command, main_class) is None:
            print(f"stackbook: starting with fewer options, since: {complaint}", file=sys.stderr)
            return command
    return commands[-1]


def _complaint(command: list[str], main_class: str) -> str | None:
    import subprocess

    try:
        done = subprocess.run(
            [*command, "--dry-run", main_class],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=java.environment(),
            timeout=TIMEOUT_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return None
    said = (done.stderr + done.stdout).decode(errors="replace")
    return " ".join(said.split())[:300] if done.returncode else None


def _leave(mark: str) -> None:
    import contextlib

    with contextlib.suppress(OSError):
        os.makedirs(os.path.dirname(mark), exist_ok=True)
        open(mark, "w").close()
