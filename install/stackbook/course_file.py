"""A course's `stackbook.toml`. Only the kernel can check it, so that is asked what it needs."""

import functools
import subprocess
from collections.abc import Callable
from pathlib import Path

from stackbook import Refusal, java, launcher

NAME = "stackbook.toml"
EDITIONS = ["2002", "2010"]


def text(edition: str) -> str:
    return f"# The standing options of this course. See `%help course`.\nedition = {edition}\n"


def nearest(folder: Path) -> Path | None:
    around = [folder.resolve(), *folder.resolve().parents]
    return next((it / NAME for it in around if (it / NAME).is_file()), None)


@functools.cache
def _extensions(file: Path, _content: bytes) -> list[Path]:
    command = [*launcher.working_command(launcher.COMMAND_LINE), "course", str(file.parent)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", env=java.environment())
    if done.returncode:
        raise Refusal(f"in {file.parent}, {done.stderr.strip()}")
    return [Path(line) for line in done.stdout.splitlines()]


def files(
    folder: Path, extensions: Callable[[Path, bytes], list[Path]] = _extensions
) -> dict[Path, Path]:
    """The file that holds in a folder and its extensions, by their places beside a notebook.

    A mistake in it is refused.
    """
    file = nearest(folder)
    if not file:
        return {}
    names = [Path(NAME), *extensions(file, file.read_bytes())]
    for name in names:
        if name.is_absolute() or ".." in name.parts:
            raise Refusal(f"{file} names {name}. For students to get it, move it into that folder.")
    return {name: file.parent / name for name in names}
