"""The files that a new project's owner starts with."""

import re
from pathlib import Path

from switchhook_devkit.project import PROJECT

# The starter's files end in .in, so that no tool takes them for this package's own.
_STARTER = Path(__file__).parent.with_name("starter")


def starter_files(folder: Path) -> dict[str, str]:
    files = {
        path.relative_to(_STARTER).with_suffix("").as_posix(): path.read_text(encoding="utf-8")
        for path in _STARTER.rglob("*.in")
    }
    stages = (PROJECT / "samconfig.toml").read_text(encoding="utf-8")
    stages = stages.replace('"switchhook-', f'"{_stack_name(folder)}-').replace("bank:bot", "mybot:bot")
    return files | {"samconfig.toml": stages}


def _stack_name(folder: Path) -> str:
    """The folder's name, as CloudFormation allows it, and short enough for the names that are made from it."""
    name = re.sub(r"[^a-z0-9]+", "-", folder.resolve().name.lower()).lstrip("-0123456789")
    return name[:20].rstrip("-") or "switchhook"
