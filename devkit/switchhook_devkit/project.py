"""Where Switchhook's own template, layers and manual are: in a clone, or beside this package once installed."""

import tomllib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_IS_CLONE = _PACKAGE.parent.name == "devkit"

PROJECT = _PACKAGE.parents[1] if _IS_CLONE else _PACKAGE.with_name("switchhook_project")
LIBRARY = PROJECT / "layers/core/switchhook" if _IS_CLONE else _PACKAGE.with_name("switchhook")
MANUAL = PROJECT / "docs"


@cache
def version() -> str:
    # An editable install's metadata stays as it was at the install.
    if _IS_CLONE:
        return str(tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["version"])
    from importlib import metadata

    return metadata.version("switchhook")
