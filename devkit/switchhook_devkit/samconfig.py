"""Reads a stage of ./samconfig.toml as `sam deploy` does."""

import re
import tomllib
from pathlib import Path
from typing import Any

from switchhook_devkit.errors import CommandError

_FILE = Path("samconfig.toml")
_VALUE = r"""("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?:\\.|[^ "\\])+)"""
_OVERRIDES = (rf"ParameterKey=(\w+),ParameterValue={_VALUE}", rf"(?:^| )(\w+)={_VALUE}")


def deploy_options(stage: str) -> dict[str, Any]:
    """Empty if there is no such file or stage."""
    if not _FILE.exists():
        return {}
    try:
        commands = tomllib.loads(_FILE.read_text(encoding="utf-8-sig")).get(stage, {})
        return {**commands.get("global", {}).get("parameters", {}), **commands.get("deploy", {}).get("parameters", {})}
    except (ValueError, AttributeError, TypeError) as error:
        raise CommandError(f"cannot read {_FILE}: {error}") from error


def stage_parameters(stage: str) -> dict[str, str]:
    return parse_overrides(deploy_options(stage).get("parameter_overrides", []))


def parse_overrides(overrides: object) -> dict[str, str]:
    """A string of assignments, a table, or a list of either."""
    if isinstance(overrides, list):
        return {name: value for entry in overrides for name, value in parse_overrides(entry).items()}
    if isinstance(overrides, dict) and "$include" not in overrides:
        return {
            name: _unquote(",".join(map(str, value)) if isinstance(value, list) else str(value))
            for name, value in overrides.items()
        }
    if not isinstance(overrides, str) or overrides.startswith("file://"):
        raise CommandError(f'cannot read parameter_overrides in {_FILE}: list them in that file, as NAME="value"')
    pairs = re.findall(_OVERRIDES[0], overrides) or re.findall(_OVERRIDES[1], overrides.strip())
    return {name: _unquote(value) for name, value in pairs}


def _unquote(value: str) -> str:
    if value[:1] in ("'", '"') and value.endswith(value[0]):
        value = value[1:-1]
    return re.sub(r"""\\([ "'])""", r"\1", value)
