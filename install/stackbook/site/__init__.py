"""`stackbook site`: a static site in which the kernel runs in the student's browser."""

import hashlib
import json
import shutil
import tempfile
import zlib
from pathlib import Path, PurePosixPath

import deflate

from stackbook import Refusal
from stackbook.site import first_page, lite
from stackbook.site.contents import Contents, add, gather, is_notebook
from stackbook.site.dead_links import dead_links
from stackbook.site.settings import for_one_program, with_settings
from stackbook.site.vetting import vet

HERE = Path(__file__).parent

# Each file of the site with a hash of its content. The service worker keeps its copies by these.
LIST = "stackbook/files.json"


def write(folder: Path, given: list[Path], lectures: Path, title: str, lab: Path) -> str:
    """Writes or renews a site, and tells what is in it.

    The folder of the lectures may be empty. `lab` is our extension for JupyterLab.
    """
    earlier = _earlier_files(folder)
    course = _course(lectures)
    own = with_settings(gather(given), course)
    vet(list(own.values()))
    contents = dict(course)
    for place, file in own.items():
        add(contents, place, file)

    with tempfile.TemporaryDirectory() as scratch:
        site = lite.build(Path(scratch), contents, [lab, HERE / "dist" / "extension"])
        _copy(HERE / "dist" / "root", site)
        _copy(_kernel(), site / "stackbook" / "kernel")
        _pack_tighter(site / "stackbook" / "kernel" / "stackbook.wasm.zlib")
        shutil.copyfile(HERE.with_name("kernelspec") / "logo-svg.svg", site / "stackbook/logo.svg")
        (site / "index.html").write_text(first_page.render(title, course, own), encoding="utf-8")
        (site / "stackbook/course.json").write_text(json.dumps(for_one_program(contents)))
        hashes = {_place(file, site): _hash(file) for file in _files(site)}
        (site / LIST).write_text(json.dumps(hashes, indent=0))
        # GitHub Pages would leave out the files whose names begin with `_`.
        (site / ".nojekyll").touch()
        _remove(folder, earlier)
        _copy(site, folder)

    count = sum(map(is_notebook, contents))
    summary = f"Wrote a site with {count} notebook{'s' * (count != 1)} to {folder}."
    listed = "".join(f"\n  {place}" for place in own)
    summary += f" Anybody with its address can read:{listed}" if own else ""
    return "\n".join([summary, *dead_links(own, contents)])


def _kernel() -> Path:
    """A wheel has it in the package, and a checkout where Maven has put it."""
    packaged = HERE.with_name("browser")
    return packaged if packaged.is_dir() else HERE.parents[2] / "kernel/browser/target/web"


def _pack_tighter(file: Path) -> None:
    """libdeflate saves each student a twentieth of what Java's own deflater has made."""
    file.write_bytes(deflate.zlib_compress(zlib.decompress(file.read_bytes()), 12))


def _course(lectures: Path) -> Contents:
    return {PurePosixPath(_place(file, lectures)): file for file in _files(lectures)}


def _earlier_files(folder: Path) -> list[Path]:
    """A site is renewed in place. What else lies there, such as `.git` or `CNAME`, stays."""
    if (folder / LIST).is_file():
        listed = json.loads((folder / LIST).read_bytes())
        return [file for file in _files(folder) if _place(file, folder) in listed]
    if is_notebook(folder):
        raise Refusal(f"the site's folder comes first, as in `stackbook site www {folder}`.")
    if folder.exists() and (folder.is_file() or any(folder.glob("[!.]*"))):
        raise Refusal(f"{folder} is neither a site nor an empty folder. Choose another name.")
    return []


def _remove(folder: Path, files: list[Path]) -> None:
    for file in files:
        file.unlink()
        for parent in file.parents:
            if parent == folder or any(parent.iterdir()):
                break
            parent.rmdir()


def _copy(source: Path, target: Path) -> None:
    """Without their modes: an installed file may be read-only, and a temporary one is private."""
    for file in _files(source):
        copy = target / file.relative_to(source)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)


def _files(folder: Path) -> list[Path]:
    return sorted(file for file in folder.rglob("*") if file.is_file())


def _place(file: Path, folder: Path) -> str:
    return file.relative_to(folder).as_posix()


def _hash(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()[:16]
