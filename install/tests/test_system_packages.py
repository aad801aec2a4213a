"""install/test on a machine that lacks a tool. Every program here is a mock in a folder."""

import os
import shutil
import subprocess

import pytest

from clients import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="install/test is a shell script")

# The mock of Maven ends the script, so its exit code says that the set-up has gone through.
REACHED_MAVEN = 42
PRESENT = {
    "javac": "echo javac 17.0.1",
    "python3": "",
    "mvn": f"exit {REACHED_MAVEN}",
    "git": "",
    "gcc": "",
    "g++": "",
    "chromium": "",
    "firefox-esr": "",
    "rsvg-convert": "",
    "pdftotext": "",
}
INSTALLING = """
echo "$*" >>"$PATH/../log"
for package; do
  [ ! -f "$PATH/../packages/$package" ] || ln -s "../packages/$package" "$PATH"
done
"""


def mocks(folder, programs):
    folder.mkdir()
    for name, body in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)


def start(tmp_path, lacking, system, **variables):
    unused = shutil.ignore_patterns("tests", "node_modules", "dist")
    shutil.copytree(ROOT / "install", tmp_path / "install", ignore=unused)
    mocks(tmp_path / "packages", {name: PRESENT[name] for name in lacking})
    present = {name: body for name, body in PRESENT.items() if name not in lacking}
    mocks(tmp_path / "bin", present | system)
    for real in ("dirname", "sed", "ln", "env"):
        (tmp_path / "bin" / real).symlink_to(shutil.which(real))
    return subprocess.run(
        [tmp_path / "install" / "test"],
        env={"PATH": str(tmp_path / "bin"), **variables},
        capture_output=True,
        text=True,
        check=False,
    )


@pytest.mark.parametrize(
    "rights",
    [{"id": "echo 0"}, {"id": "echo 1000", "sudo": 'shift; [ "$1" = true ] || exec "$@"'}],
    ids=["root", "sudo"],
)
def test_what_is_lacking_is_installed(tmp_path, rights):
    done = start(tmp_path, ["git", "chromium"], rights | {"apt-get": INSTALLING})
    assert done.returncode == REACHED_MAVEN, done.stderr
    installed = (tmp_path / "log").read_text().split()
    assert {"git", "chromium"} <= set(installed)
    assert "gcc" not in installed


def test_nothing_is_installed_if_nothing_is_lacking(tmp_path):
    done = start(tmp_path, [], {"id": "echo 0", "apt-get": INSTALLING})
    assert done.returncode == REACHED_MAVEN
    assert not (tmp_path / "log").exists()


@pytest.mark.parametrize(
    ("system", "command"),
    [
        ({"apt-get": INSTALLING, "sudo": "exit 1"}, "sudo apt install git gcc libc6-dev"),
        ({"brew": ""}, "brew install git gcc"),
    ],
    ids=["password", "homebrew"],
)
def test_without_the_right_to_install_it_gives_one_command(tmp_path, system, command):
    done = start(tmp_path, ["git", "gcc"], system | {"id": "echo 1000"})
    assert done.returncode == 1
    assert done.stderr.endswith(f": {command}\n")
    assert done.stderr.count("\n") == 1
    assert not (tmp_path / "log").exists()


def test_a_failed_installation_gives_the_command_too(tmp_path):
    done = start(tmp_path, ["git"], {"id": "echo 0", "apt-get": "exit 100"})
    assert done.returncode == 1
    assert done.stderr.endswith("sudo apt install git\n")


def test_a_browser_that_is_named_must_exist(tmp_path):
    done = start(tmp_path, ["chromium"], {}, STACKBOOK_BROWSER="chrome")
    assert done.returncode == 1
    assert "STACKBOOK_BROWSER names chrome" in done.stderr
