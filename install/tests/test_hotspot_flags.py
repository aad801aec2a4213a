"""HotSpot passes over a command for a method that does not exist, and only the speed would tell."""

import fnmatch
import re
import subprocess
import zipfile

import pytest

from stackbook import launcher

NAMED = [
    found.groups()
    for option in launcher.OPTIONS
    if (found := re.match(r"-XX:CompileCommand=\w+,(stackbook\.[^:]+)::([^,]+)", option))
]


def test_the_flags_name_something():
    assert ("stackbook.wim.Wim", "backtrack") in NAMED


@pytest.mark.parametrize("owner", sorted({owner for owner, _ in NAMED}))
def test_what_a_flag_names_exists(owner):
    if owner.endswith("*"):
        with zipfile.ZipFile(launcher.class_path()) as jar:
            assert fnmatch.filter(jar.namelist(), owner.replace(".", "/"))
        return
    command = ["javap", "-p", "-cp", launcher.class_path(), owner]
    methods = re.findall(r"(\w+)\(", subprocess.check_output(command, text=True))
    for method in (method for named, method in NAMED if named == owner):
        assert fnmatch.filter(methods, method), f"{owner} declares no {method}"
