"""Reads the file that `switchhook dev --info` writes."""

import json
from pathlib import Path
from typing import Any

from switchhook_devkit.errors import CommandError


def read_info(path: Path, *needed: str) -> dict[str, Any]:
    """`needed` are the keys that the command cannot do without."""
    try:
        info = json.loads(path.read_bytes())
    except ValueError:
        info = None
    if not isinstance(info, dict) or "api_url" not in info:
        raise CommandError(f"{path} was not written by `switchhook dev --info`")
    if missing := [key for key in needed if key not in info]:
        raise CommandError(f"the stack in {path} has no {missing[0]}")
    return info
