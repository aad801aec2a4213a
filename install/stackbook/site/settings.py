"""On the site, each notebook gets the `stackbook.toml` that holds for it here, and no other."""

import base64
import filecmp
from pathlib import Path, PurePosixPath

import tomlkit

from stackbook import Refusal, course_file
from stackbook.course_file import NAME
from stackbook.site.contents import Contents, add, is_notebook

NO_SETTINGS = Path(__file__).with_name("default.toml")


def with_settings(given: Contents, lectures: Contents) -> Contents:
    """Adds that file, and the extensions that it names, where a notebook lacks them."""
    own = dict(given)
    for place in sorted(filter(is_notebook, given), key=lambda place: len(place.parts)):
        files = course_file.files(given[place].parent, _extensions)
        site = lectures | own
        holding = next((it / NAME for it in place.parents if it / NAME in site), None)
        if holding and not files:
            files = {Path(NAME): NO_SETTINGS}
        is_there = holding and site[holding].samefile(files[Path(NAME)])
        folder = holding.parent if holding and is_there else place.parent
        for name, file in files.items():
            add(own, folder / name.as_posix(), file)

    top = PurePosixPath(NAME)
    if lectures and top in own and not filecmp.cmp(own[top], lectures.get(top, NO_SETTINGS)):
        raise Refusal(
            f"the notebooks of the current folder would share one {NAME} with the lectures, "
            "but have other settings. Name them from the folder above, or move them into one."
        )
    return own


def for_one_program(contents: Contents) -> dict[str, str]:
    """The page for one program gets the topmost settings, unless folders disagree. In Base64."""
    places = [it for it, file in contents.items() if it.name == NAME and file != NO_SETTINGS]
    topmost = [it for it in places if len(it.parts) == min(len(other.parts) for other in places)]
    if len({contents[place].read_bytes() for place in topmost}) != 1:
        return {}
    files = course_file.files(contents[topmost[0]].parent, _extensions)
    return {
        name.as_posix(): base64.b64encode(file.read_bytes()).decode()
        for name, file in files.items()
        if topmost[0].parent / name.as_posix() in contents
    }


def _extensions(file: Path, content: bytes) -> list[Path]:
    """Writing a site takes no Java, so the kernel cannot be asked."""
    try:
        settings = tomlkit.parse(content.decode("utf-8-sig")).unwrap()
    except (ValueError, tomlkit.exceptions.TOMLKitError) as reason:
        raise Refusal(f"{file} is not TOML in UTF-8: {reason}") from reason
    tables = (table for table in settings.values() if isinstance(table, dict))
    lists = (
        it for table in tables for key, it in table.items() if key.strip("-").lower() == "with"
    )
    text = ",".join(",".join(map(str, it)) if isinstance(it, list) else str(it) for it in lists)
    names = [Path(name.strip()) for name in text.split(",") if "." in name or "/" in name]
    for name in names:
        if not (file.parent / name).is_file():
            raise Refusal(f"{file} names {name}, but there is no such file.")
    return names
