"""Finds the class-data archive, from which Java maps the kernel's classes instead of loading them.

From Java 25 on it is the ahead-of-time cache, in which the classes are linked too.

An archive fits one Java and one jar, so its name is a checksum of both. It is only an aid: without
a fitting one the kernel starts more slowly, and has one made in the background for the next time.
"""

import os
import sys
import time
import zlib

from stackbook import java

# After an attempt to make an archive, no kernel makes another for this long.
PAUSE_SECONDS = 3600

# The endings of the two kinds of archive, with the options that name one.
SHARED, AHEAD_OF_TIME = ".jsa", ".aot"
USE = {SHARED: "-XX:SharedArchiveFile", AHEAD_OF_TIME: "-XX:AOTCache"}

# Java 25 would keep machine code in the cache, and run it unchecked on a processor that lacks its
# instructions (JDK-8388703). Home folders and images do move between machines.
NO_MACHINE_CODE = [
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-AOTAdapterCaching",
    "-XX:-AOTStubCaching",
]


def folder() -> str:
    if chosen := os.environ.get("STACKBOOK_CACHE"):
        return os.path.abspath(chosen)
    caches = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return os.path.join(caches or os.path.expanduser(os.path.join("~", ".cache")), "stackbook")


def version(file: str) -> tuple[int, int]:
    status = os.stat(file)
    return status.st_size, int(status.st_mtime)


def stem(runtime: str, jar: str) -> str:
    """`PLACES-VERSIONS`. A newer archive for the same places makes the older ones useless."""
    places = [java.behind(runtime), jar]
    versions = [version(place) for place in places]
    return "-".join(f"{zlib.crc32(ascii(part).encode()):08x}" for part in (places, versions))


def file_name(stem: str, status: os.stat_result, ending: str = SHARED) -> str:
    """A damaged archive crashes Java. One that was written to again no longer fits its name."""
    return f"{stem}-{status.st_size}-{int(status.st_mtime)}{ending}"


def options(runtime: str, class_path: str, make: bool) -> list[str]:
    """The options that make Java use the archive, if there is one."""
    if not os.path.isfile(class_path):
        return []
    wanted = stem(runtime, class_path)
    if archive := _find(wanted):
        # At the address for which it was made, it needs no patching and all kernels share it.
        in_place = ["-XX:+UnlockDiagnosticVMOptions", "-XX:ArchiveRelocationMode=0"]
        ending = os.path.splitext(archive)[1]
        portable = NO_MACHINE_CODE if ending == AHEAD_OF_TIME else []
        return [f"{USE[ending]}={archive}", *in_place, *portable]
    if make and _claim(os.path.join(folder(), f"{wanted}.attempt")):
        _make_in_background()
    return []


def _find(wanted: str) -> str | None:
    try:
        with os.scandir(folder()) as entries:
            whole = (
                entry.path
                for entry in entries
                for ending in USE
                if entry.name == file_name(wanted, entry.stat(), ending)
            )
            return next(whole, None)
    except OSError:
        return None


def _claim(marker: str) -> bool:
    """Of the many kernels that may start at once, only one is to make the archive."""
    try:
        os.makedirs(os.path.dirname(marker), exist_ok=True)
        if os.path.exists(marker) and time.time() - os.path.getmtime(marker) > PAUSE_SECONDS:
            os.remove(marker)
        with open(marker, "x"):
            return True
    except OSError:
        return False


def _make_in_background() -> None:
    import contextlib
    import subprocess

    with contextlib.suppress(OSError):
        subprocess.Popen(
            [sys.executable, "-m", "stackbook", "prepare"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=folder(),
            env={**os.environ, "STACKBOOK_CACHE": folder()},
            start_new_session=True,
        )
