"""Builds the kernel's jar with Maven, and puts it, its notices and the course into the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise SystemExit(
                "stackbook cannot be installed as editable, since its jar has to be built. "
                "Use `pip install .`, or install/start, which rebuilds what has changed."
            )
        maven = shutil.which("mvn")
        if maven is None:
            raise SystemExit(
                "Building stackbook needs Maven and a JDK 17 or newer. Debian, Ubuntu: "
                "sudo apt install maven default-jdk-headless; macOS: brew install maven"
            )
        command = [maven, "--batch-mode", "--quiet", "package", "-Dmaven.test.skip=true"]
        if subprocess.run(command, cwd=self.root).returncode != 0:
            raise SystemExit("Maven could not build the kernel. It needs a JDK 17 or newer.")
        jar = Path(self.root, "kernel", "target", "stackbook.jar")
        build_data["force_include"][str(jar)] = "stackbook/stackbook.jar"
        notices = jar.with_name("classes") / "META-INF" / "THIRD-PARTY.txt"
        build_data["extra_metadata"][str(notices)] = "THIRD-PARTY.txt"
        # The Dockerfile removes this folder, since it holds model solutions.
        course = Path(self.root, "notebooks", "course")
        if course.is_dir():
            build_data["force_include"][str(course)] = "stackbook/course"
