"""The subcommands that are written in Python."""

import argparse
import importlib.util
import json
import shutil
import site
import sys
import tempfile
from pathlib import Path

from stackbook import Refusal, __version__, course_file, java

PACKAGE = Path(__file__).parent
EXTENSION = Path("labextensions", "stackbook-lab")


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(
        prog="stackbook", description="A Jupyter kernel for teaching abstract machines."
    )
    parser.add_argument("--version", action="store_true", help="show the version and the Java")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")
    commands.add_parser("run", help="compile and run a file (see `stackbook run --help`)")

    register = commands.add_parser("install", help="register the kernel for another Jupyter")
    place = register.add_mutually_exclusive_group()
    place.add_argument("--user", action="store_true", help="for this user (the default)")
    place.add_argument(
        "--sys-prefix",
        action="store_const",
        const=sys.prefix,
        dest="prefix",
        help="in this Python environment",
    )
    place.add_argument("--prefix", metavar="P", help="in P/share/jupyter/kernels")

    course = commands.add_parser("new-course", help="copy the nbgrader course into a new folder")
    course.add_argument("folder", metavar="DIR", type=Path)
    _describe_edition(course)

    lectures = commands.add_parser("lectures", help="copy the tour and the lectures into a folder")
    lectures.add_argument("folder", metavar="DIR", type=Path)
    _describe_edition(lectures)

    _describe_site(commands.add_parser("site", help="write a site that runs in the browser"))
    _describe_exam(commands.add_parser("exam", help="write sheets of tasks, and their solutions"))
    commands.add_parser("prepare", help="make the class-data archive that speeds up the start")
    commands.add_parser("kernel", help="serve a connection file (Jupyter calls this)")

    chosen = parser.parse_args(arguments)
    if chosen.version:
        print(f"stackbook {__version__} on {java.find()}")
    elif chosen.command == "install":
        print(f"Registered the kernel in {install(chosen.prefix)}")
        java.find()
    elif chosen.command == "new-course":
        new_course(chosen.folder, chosen.edition)
        print(f"Made a course in {chosen.folder}. Its README.md says how to go on.")
    elif chosen.command == "lectures":
        copy_lectures(chosen.folder, chosen.edition)
        print(f"Copied the lectures. Begin with `jupyter lab {chosen.folder / 'tour.ipynb'}`.")
    elif chosen.command == "site":
        _site(chosen)
    elif chosen.command == "exam":
        print(_exam(chosen))
    elif chosen.command == "prepare":
        from stackbook import rehearsal

        print(f"Made {rehearsal.prepare()}")
    else:
        parser.print_help()


def _describe_edition(parser: argparse.ArgumentParser, default: str = "2002") -> None:
    parser.add_argument(
        "--edition",
        choices=course_file.EDITIONS,
        help=f"the frames and notation of the lecture or of the book (default: {default})",
    )


def _describe_site(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", metavar="DIR", type=Path, help="a new folder, or a site that is to be renewed")
    add(
        "notebooks",
        metavar="NOTEBOOKS",
        type=Path,
        nargs="*",
        help="notebooks, which bring the files beside them, or whole folders "
        "(default: the tour and the lectures)",
    )
    add("--lectures", action="store_true", help="the tour and the lectures, beside the NOTEBOOKS")
    _describe_edition(parser)
    add("--title", default="Abstract Machines", help="of the first page (default: %(default)s)")
    add("--serve", action="store_true", help="show the site on this machine")
    add("--port", metavar="N", type=_port, default=0, help="for --serve (default: a free one)")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f"{text} is no number from 0 to 65535")
    return int(text)


def _site(chosen: argparse.Namespace) -> None:
    if not all(map(importlib.util.find_spec, ["deflate", "jupyterlite_core", "jupyter_server"])):
        raise Refusal("a site needs JupyterLite. Install Stackbook with its extra `site`.")
    from stackbook.site import serving, write

    extension = _built_extension()
    if not extension:
        raise Refusal("this installation lacks the extension for JupyterLab. Install it with pip.")
    has_lectures = chosen.lectures or not chosen.notebooks
    if chosen.edition and not has_lectures:
        raise Refusal(
            "`--edition` is for the lectures: add `--lectures`. For your own notebooks, put the "
            f"line `edition = {chosen.edition}` into a {course_file.NAME} beside or above them."
        )
    with tempfile.TemporaryDirectory() as lectures:
        if has_lectures:
            copy_lectures(Path(lectures), chosen.edition)
        _tell(write(chosen.folder, chosen.notebooks, Path(lectures), chosen.title, extension))
    if chosen.serve:
        serving.serve(chosen.folder, chosen.port)


def _tell(text: str) -> None:
    """Not every terminal can show every name."""
    print(text.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding))


def _describe_exam(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", metavar="DIR", type=Path, nargs="?", default="exam", help="default: exam")
    add("--students", metavar="FILE", type=Path, help="one on each line, or a table in CSV")
    add("--id-column", metavar="COLUMN", help="the heading or number of the column with the ids")
    add("--name-columns", metavar="COLUMN,…", help="those with the name, the last name last")
    add(
        "--tasks",
        metavar="KIND[:LEVEL],…",
        default="c-statement,environment,puf-cbv,proll-clause,query,schedule,reduce",
        help="`%%task` lists the kinds (default: %(default)s)",
    )
    add("--level", type=int, choices=[1, 2, 3], default=2, help="for tasks without one (default 2)")
    add("--seed", metavar="N", type=int, help="make the same exam again (default: any)")
    _describe_edition(parser, "as a stackbook.toml above DIR says, or 2002")
    add("--title", default="Abstract Machines")
    add(
        "--pdf",
        choices=["auto", "latex", "web", "none"],
        default="auto",
        help="print through XeLaTeX or Chromium (default: whichever is installed)",
    )


def _exam(chosen: argparse.Namespace) -> str:
    _require_empty(chosen.folder)
    try:
        from stackbook import exam
        from stackbook.exam import students
    except ModuleNotFoundError as missing:
        raise Refusal(f'an exam needs {missing.name}: pip install "stackbook[teach]"') from missing
    people = [students.ANYONE]
    if chosen.students:
        names = [name.strip() for name in (chosen.name_columns or "").split(",") if name.strip()]
        roll = students.read(chosen.students, chosen.id_column, names)
        _tell(roll.how_read)
        people = roll.students
    elif chosen.id_column or chosen.name_columns:
        raise Refusal("`--id-column` and `--name-columns` need a list: add `--students FILE`.")
    return exam.write(
        chosen.folder,
        people=people,
        kinds=chosen.tasks,
        level=chosen.level,
        seed=chosen.seed,
        edition=chosen.edition,
        title=chosen.title,
        pdf=chosen.pdf,
    )


def install(prefix: str | None) -> str:
    """Registers a kernelspec that names this very Python, so that any Jupyter can start it."""
    from jupyter_client.kernelspec import KernelSpecManager

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(PACKAGE / "kernelspec", Path(scratch, "stackbook")))
        description = folder / "kernel.json"
        spec = json.loads(description.read_text(encoding="utf-8"))
        spec["argv"][0] = sys.executable
        description.write_text(json.dumps(spec, indent=2), encoding="utf-8")
        place = KernelSpecManager().install_kernel_spec(
            str(folder), user=prefix is None, prefix=prefix
        )
    _copy_extension(Path(place).parents[1] / EXTENSION)
    return place


def _copy_extension(target: Path) -> None:
    built = _built_extension()
    if built and built.resolve() != target.resolve():
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(built, target)


def _built_extension() -> Path | None:
    """pip has put it below this Python's prefix, or below the user's."""
    bases = (sys.prefix, site.getuserbase())
    return next(
        filter(Path.is_dir, (Path(it, "share", "jupyter", EXTENSION) for it in bases)), None
    )


def _shipped(folder: str) -> Path:
    """A folder of the repository: its copy in the package, or else that of the checkout."""
    packaged = PACKAGE / Path(folder).name
    return packaged if packaged.is_dir() else PACKAGE.parents[1] / folder


def _require_empty(folder: Path) -> None:
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise Refusal(f"{folder} exists and is not an empty folder. Choose another name.")


def _copy_in_edition(source: Path, folder: Path, edition: str | None, *litter: str) -> None:
    """The folder gets all of it or nothing."""
    if not edition and (settings := course_file.nearest(folder)):
        raise Refusal(
            f"{settings} would hold for these notebooks, and could make their prose false. Add "
            "`--edition 2002` or `--edition 2010`, which gives them a file of their own."
        )
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "copy")
        ignore = shutil.ignore_patterns(*litter, "*.2010", ".ipynb_checkpoints", "__pycache__")
        # Without their modes: an installed file may be read-only.
        shutil.copytree(source, copy, ignore=ignore, copy_function=shutil.copyfile)
        if edition:
            (copy / course_file.NAME).write_text(course_file.text(edition), encoding="utf-8")
        if edition == "2010":
            try:
                from stackbook.edition import convert
            except ModuleNotFoundError as missing:
                message = f'this edition needs {missing.name}: pip install "stackbook[lab]"'
                raise Refusal(message) from missing
            convert(source, copy)
        shutil.copytree(copy, folder, dirs_exist_ok=True)


def copy_lectures(folder: Path, edition: str | None = None) -> None:
    _require_empty(folder)
    _copy_in_edition(_shipped("notebooks"), folder, edition, "course")


def new_course(folder: Path, edition: str | None = None) -> None:
    _require_empty(folder)
    course = _shipped("notebooks/course")
    if not course.is_dir():
        raise Refusal(
            "this installation was built without the course, which holds model solutions. "
            "Build the image with `--build-arg COURSE=yes`, or use `pip install .` in a checkout."
        )
    _copy_in_edition(course, folder, edition)
