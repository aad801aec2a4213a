"""What `stackbook site` publishes, and what it refuses."""

import os
import shutil
import zipfile
from pathlib import Path, PurePosixPath

import nbformat
import pytest

from clients import ROOT, notebook_of, python
from stackbook import Refusal, site
from stackbook.site.contents import gather
from stackbook.site.dead_links import dead_links
from stackbook.site.settings import with_settings
from stackbook.site.vetting import vet

COURSE = ROOT / "install" / "tests" / "format-2" / "course"
EXAM = COURSE.with_name("exam")
SOURCE = COURSE / "source" / "puf" / "puf.ipynb"
RELEASE = COURSE / "release" / "puf" / "puf.ipynb"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text=""):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    is_notebook = path.suffix == ".ipynb"
    path.write_text(nbformat.writes(notebook_of([text])) if is_notebook else text, encoding="utf-8")
    return path


def published(*given):
    return {str(place) for place in gather(list(map(Path, given)))}


def test_a_notebook_brings_the_files_beside_it_and_the_folders_that_it_names():
    write("week/a.ipynb", '#include "lib/list.h"')
    for name in ["draft.ipynb", "in.txt", ".secret", "in.txt~", "lib/list.h", "private/notes.txt"]:
        write(f"week/{name}")
    assert published("week/a.ipynb") == {"week/a.ipynb", "week/in.txt", "week/lib/list.h"}
    assert published("week") - published("week/a.ipynb") == {
        "week/draft.ipynb",
        "week/private/notes.txt",
    }


@pytest.mark.parametrize(
    ("files", "given", "reason"),
    [
        ([], ["a.ipynb"], "there is no a.ipynb"),
        (["a.c"], ["a.c"], "a.c is no notebook"),
        (["week/a.c"], ["week"], "there is no notebook in week"),
        (["C#.ipynb"], ["C#.ipynb"], "whose path has a `#`"),
        (["x/w/a.ipynb", "y/w/a.ipynb"], ["x/w", "y/w"], "would be the site's w/a.ipynb"),
    ],
)
def test_what_cannot_be_published_is_named(files, given, reason):
    for name in files:
        write(name, name)
    with pytest.raises(Refusal, match=reason):
        published(*given)


def test_links_that_lead_nowhere_are_named():
    text = (
        "[a](in%20put.txt#top) [b](<in put.txt>) [c](#top) [d](https://example.org) [e](..) "
        "`f[0](x)` $g[0](y)$ [h](../sheets/1.pdf) <img src='b.png'> [i](b.ipynb 'next')"
    )
    for name in ["week/in put.txt", "week/b.ipynb", "sheets/1.pdf"]:
        write(name)
    cells = [nbformat.v4.new_markdown_cell(text)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), "week/a.ipynb")
    contents = gather([Path("week/a.ipynb")])
    assert dead_links(contents, contents) == [
        f"week/a.ipynb links to {target}, which is not on the site."
        for target in ["../sheets/1.pdf", "b.png", "b.ipynb"]
    ]


def test_a_notebook_is_not_taken_for_the_folder_of_the_site():
    with pytest.raises(Refusal, match="folder comes first"):
        site.write(write("a.ipynb"), [], Path("none"), "Title", Path("none"))


def test_a_notebook_has_the_settings_that_it_has_here_whatever_the_lectures_have():
    write("course/stackbook.toml", '[c]\nwith = ["more/a.extend, b.extend"] # "model.extend"')
    for name in ["more/a.extend", "b.extend", "model.extend", "week/a.ipynb", "week/x/b.ipynb"]:
        write(f"course/{name}")
    write("other/c.ipynb")
    lectures = {PurePosixPath("stackbook.toml"): write("lectures/stackbook.toml", "edition = 2010")}
    given = gather([Path("course/week"), Path("other")])
    added = {
        str(k): v.read_text() for k, v in with_settings(given, lectures).items() if k not in given
    }
    assert added.pop("other/stackbook.toml").startswith("#")
    assert added.pop("week/stackbook.toml").startswith("[c]")
    assert set(added) == {"week/more/a.extend", "week/b.extend"}
    assert PurePosixPath("other/stackbook.toml") not in with_settings(given, {})
    with pytest.raises(Refusal, match="would share one stackbook.toml with the lectures"):
        with_settings(gather([write("d.ipynb")]), lectures)


@pytest.mark.parametrize(
    ("text", "reason"),
    [("edition: 2010", "is not TOML"), ('[c]\nwith = "a.extend"', "there is no such file")],
)
def test_settings_that_cannot_work_are_refused(text, reason):
    write("stackbook.toml", text)
    with pytest.raises(Refusal, match=reason):
        with_settings(gather([write("a.ipynb")]), {})


def test_releases_exam_sheets_and_lectures_may_be_published():
    lectures = sorted(ROOT.glob("notebooks/lectures/*.ipynb"))
    assert len(lectures) > 10
    vet([RELEASE, EXAM / "sheets" / "s1" / "exam.ipynb", *lectures])


@pytest.mark.parametrize(
    "source",
    [
        *sorted(ROOT.glob("notebooks/course/source/*/*.ipynb")),
        EXAM / "source" / "exam-s1" / "exam.ipynb",
        EXAM / "solutions" / "s1" / "solutions.ipynb",
    ],
    ids=lambda path: path.parent.name,
)
def test_sources_and_solutions_are_refused(source):
    with pytest.raises(Refusal, match=f"{source.name} has (a solution|hidden tests|the solutions)"):
        vet([RELEASE, source])


def test_a_solution_without_markers_is_refused_and_so_are_hidden_tests_alone():
    for kind, addition, reason in [
        ("solution", "\nsum n = 0;", "has a solution in cell"),
        ("grade", "\n### BEGIN HIDDEN TESTS\nsum 1 ==> 1\n### END HIDDEN TESTS", "hidden tests"),
    ]:
        notebook = nbformat.read(RELEASE, as_version=4)
        marked = (cell for cell in notebook.cells if cell.metadata.get("nbgrader", {}).get(kind))
        next(marked).source += addition
        nbformat.write(notebook, "puf.ipynb")
        with pytest.raises(Refusal, match=reason):
            vet([Path("puf.ipynb")])


def test_secrets_are_found_in_the_files_beside_a_notebook():
    shutil.copyfile(SOURCE, "puf.ipynb.bak")
    with zipfile.ZipFile("old.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(SOURCE, "puf.ipynb")
    Path("list.c").write_text("// BEGIN SOLUTION", encoding="utf-16")
    write("grades.csv", '"assignment";"duedate";"timestamp";"student_id"\n')
    Path("cut.ipynb").write_bytes(RELEASE.read_bytes()[:200])
    with pytest.raises(Refusal) as refusal:
        vet(sorted(Path().iterdir()))
    assert [line.split()[0] for line in str(refusal.value).splitlines()[1:-1]] == sorted(
        os.listdir()
    )


def test_the_command_writes_nothing_if_it_refuses_and_overwrites_no_other_folder():
    done = python("-m", "stackbook", "site", "www", SOURCE, check=False)
    assert done.returncode == 1 and "no site was written" in done.stderr
    assert os.listdir() == []
    write("www/index.html", "my page")
    done = python("-m", "stackbook", "site", "www", RELEASE, check=False)
    assert "neither a site nor an empty folder" in done.stderr
    assert os.listdir("www") == ["index.html"]
