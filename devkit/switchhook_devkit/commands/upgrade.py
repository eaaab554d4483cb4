"""Move a project to the installed Switchhook, and generate its template.

Run it after you install another version, clone the project, or change template.overlay.yaml. In a
project from 0.1.0 or 0.2.0, it moves your changes to the template into that overlay. Whatever it
cannot carry over is named, and kept in before-upgrade/.
"""

import argparse
import re
from pathlib import Path

from switchhook_devkit.errors import CommandError
from switchhook_devkit.project import MANUAL, version
from switchhook_devkit.scaffold.generation import generate, pinned_version, require_current
from switchhook_devkit.scaffold.layout import KEPT, OVERLAY, PIN, TEMPLATE
from switchhook_devkit.scaffold.released import convert, is_released_project


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, nargs="?", default=Path(), metavar="DIR", help="the project (default: this folder)")
    add("--check", action="store_true", help="change nothing, and fail if there is something to do")
    add("--downgrade", action="store_true", help="allow a version that is older than the project's")


def run(arguments: argparse.Namespace) -> int:
    folder: Path = arguments.folder
    pinned = pinned_version(folder)
    if pinned is None and not is_released_project(folder):
        raise CommandError(f"{folder.resolve()} is not a project from `switchhook init`: it has no {PIN}")
    if arguments.check:
        if pinned is None:
            raise CommandError("this project has its own copy of an older Switchhook: run `switchhook upgrade`")
        require_current(folder)
        return 0
    if pinned and _numbers(pinned) > _numbers(version()) and not arguments.downgrade:
        raise CommandError(
            f"this project is on Switchhook {pinned}, and the older {version()} is installed: "
            f"install {pinned}, or pass --downgrade"
        )
    notes = convert(folder) if pinned is None else []
    notes += generate(folder)
    print(f"The project is on Switchhook {version()}.")
    for note in notes:
        print(f"- {note}")
    if pinned is None:
        print(f"Your changes to the template are in {OVERLAY}, and the old template is in {KEPT}/.")
        print(f"{TEMPLATE} is generated from now on. Before you commit: git rm --cached {TEMPLATE}")
    if pinned != version():
        print(f"{MANUAL}/reference/projects.md lists the steps that a deployed stack needs.")
    return 0


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)[:3]]
