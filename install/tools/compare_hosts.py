"""Runs the case files, the lectures and the tasks on the JVM and in a browser, and compares all
that they send: results, errors, underlines, HTML, SVG, completions and help.
"""

import argparse
import base64
import json
import os
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import nbformat

import hosts
from hosts import Request, execute

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "kernel/jupyter/src/test/resources/cases"

# The case files name their files from here.
DIRECTORY = ROOT / "kernel/jupyter"


@dataclass(frozen=True)
class Notebook:
    name: str
    requests: list[Request]
    reaches_a_limit: bool = False


def typing(code: str) -> list[Request]:
    """What an editor asks about the middle of a cell."""
    content = {"code": code, "cursor_pos": len(code) // 2}
    return [(f"{kind}_request", content, {}) for kind in ("complete", "inspect", "is_complete")]


def cases() -> Iterator[Notebook]:
    for file in sorted(CASES.rglob("*.cases")):
        for block in re.split(r"(?m)^=== ", file.read_text("utf-8"))[1:]:
            name, _, body = block.partition("\n")
            requests = []
            for cell in re.split(r"(?m)^--- then\n", body):
                code, *sections = re.split(r"(?m)^--- ", cell)
                told = {key: rest for key, *rest in map(str.split, sections)}
                metadata = {"deletedCells": told.get("deleted", [])}
                requests.append(
                    execute(code.strip("\n"), **metadata, cellId="".join(told.get("id", [])))
                )
            yield Notebook(f"{file.relative_to(CASES)}: {name}", requests, "LimitError" in body)


def lectures() -> Iterator[Notebook]:
    for file in sorted((ROOT / "notebooks").rglob("*.ipynb")):
        requests = []
        for number, cell in enumerate(nbformat.read(file, 4).cells):
            if cell.cell_type == "code":
                requests += [*typing(cell.source), execute(cell.source, cellId=str(number))]
        yield Notebook(str(file.relative_to(ROOT)), requests)


def tasks(jvm: hosts.Jvm, seeds: int) -> Iterator[Notebook]:
    """Each task with its solution and the marks for a wrong answer. The levels take turns."""
    for kind in jvm.request("complete_request", {"code": "%task "}, {})[-1][1]["matches"]:
        for seed in range(1, seeds + 1) if kind[0] != "-" else ():
            words = f"{kind} --seed {seed} --level {seed % 3 + 1}"
            cells = [f"%task {words}", f"%%answer {words}\n1", f"%task {words} --solution"]
            yield Notebook(f"task {words}", [execute(cell) for cell in cells])


def unpacked(found: re.Match[str]) -> str:
    """Two libraries may compress the same data to other bytes."""
    digits, parcel = found.groups()
    ascii85 = parcel.translate({ord(digit): ord("!") + at for at, digit in enumerate(digits)})
    return zlib.decompress(base64.a85decode(ascii85)).decode()


def comparable(messages: hosts.Messages) -> str:
    """Leaves out what depends on the clock: progress, and where printed text is cut."""
    if "MB of memory" in messages[-1][1].get("evalue", ""):
        return "out of memory"  # How much there is, and where it ends, depends on the host.
    kept: hosts.Messages = []
    for kind, content, *metadata in messages:
        if "transient" in content or kind == "clear_output":
            continue
        if kind == "stream" and kept and kept[-1][0] == "stream":
            kept[-1][1]["text"] += content["text"]
        else:
            kept.append([kind, dict(content), *metadata])
    text = json.dumps(kept, sort_keys=True, ensure_ascii=False)
    return re.sub(r'\\"([^"\\]{85})\\", \\"([^"\\]{200,})\\"', unpacked, text)


def difference(on_jvm: str, in_browser: str) -> str:
    start = max(0, len(os.path.commonprefix([on_jvm, in_browser])) - 100)
    return f"  JVM:     {on_jvm[start : start + 400]}\n  browser: {in_browser[start : start + 400]}"


def differences(
    jvm: hosts.Jvm, browser: hosts.Browser, notebooks: Iterable[Notebook]
) -> Iterator[str]:
    """The first difference in each notebook. The kernels must have run the same cells so far."""

    def run(host: hosts.Host, notebook: Notebook) -> list[str]:
        requests = [execute("%reset"), *notebook.requests]
        return [comparable(host.request(*request)) for request in requests]

    with ThreadPoolExecutor(2) as pool:
        for notebook in notebooks:
            for on_jvm, in_browser in zip(
                *pool.map(run, (jvm, browser), [notebook] * 2), strict=True
            ):
                if on_jvm != in_browser:
                    yield f"{notebook.name}\n{difference(on_jvm, in_browser)}"
                    break


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="only the names that match this")
    parser.add_argument("--browser", help="such as firefox-esr; Chromium by default")
    parser.add_argument("--seeds", type=int, default=200, help="of each kind of task")
    options = parser.parse_args()
    with hosts.jvm(DIRECTORY) as jvm, hosts.browser(options.browser) as browser:
        browser.start(DIRECTORY)
        every = [*cases(), *lectures(), *tasks(jvm, options.seeds)]
        chosen = [notebook for notebook in every if re.search(options.pattern, notebook.name)]
        found = 0
        for each in differences(jvm, browser, chosen):
            print(each, flush=True)
            found += 1
    print(f"{found} of {len(chosen)} notebooks differ.")
    return int(found > 0 or not chosen)


if __name__ == "__main__":
    sys.exit(main())
