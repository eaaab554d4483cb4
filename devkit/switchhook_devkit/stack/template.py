"""Reads a SAM template, and checks values for its parameters as CloudFormation would."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from switchhook_devkit.errors import CommandError
from switchhook_devkit.project import PROJECT

# libyaml reads the template several times faster, but PyYAML can be built without it.
try:
    from yaml import CSafeLoader as SafeLoader
except ImportError:
    from yaml import SafeLoader  # type: ignore[assignment]

OWN_TEMPLATE = PROJECT / "template.yaml"


class TemplateLoader(SafeLoader):
    """YAML with CloudFormation's short forms, such as `!Ref Table`."""


def _long_form(loader: TemplateLoader, tag: str, node: yaml.Node) -> dict[str, Any]:
    name = tag if tag in ("Ref", "Condition") else f"Fn::{tag}"
    if isinstance(node, yaml.SequenceNode):
        return {name: loader.construct_sequence(node, deep=True)}
    if isinstance(node, yaml.MappingNode):
        return {name: loader.construct_mapping(node, deep=True)}
    return {name: node.value}


yaml.add_multi_constructor("!", _long_form, Loader=TemplateLoader)


def as_text(value: object) -> str:
    """A scalar as CloudFormation passes it on: always a string, with booleans in lower case."""
    return str(value).lower() if isinstance(value, bool) else str(value)


@dataclass(frozen=True)
class Template:
    folder: Path
    parameters: dict[str, Any]
    conditions: dict[str, Any]
    mappings: dict[str, Any]
    function_defaults: dict[str, Any]
    resources: dict[str, Any]

    @classmethod
    def load(cls, path: Path | None = None) -> "Template":
        """Read `path`; by default the current folder's template.yaml, or else Switchhook's own."""
        if path is None:
            path = Path("template.yaml") if Path("template.yaml").exists() else OWN_TEMPLATE
        try:
            document = yaml.load(path.read_bytes(), TemplateLoader)
        except yaml.YAMLError as error:
            raise CommandError(f"{path} is not valid YAML: {error}") from error
        if not isinstance(document, dict) or not isinstance(document.get("Resources"), dict):
            raise CommandError(f"{path} is not a SAM template: it has no Resources")
        return cls(
            folder=path.resolve().parent,
            parameters=document.get("Parameters", {}),
            conditions=document.get("Conditions", {}),
            mappings=document.get("Mappings", {}),
            function_defaults=document.get("Globals", {}).get("Function", {}),
            resources=document["Resources"],
        )

    def parameter_values(self, given: Mapping[str, str]) -> dict[str, str | list[str]]:
        """Every parameter's value: the one given, or its default."""
        for name in given.keys() - self.parameters.keys():
            raise CommandError(f"the template has no parameter {name}; it has {', '.join(self.parameters)}")
        values: dict[str, str | list[str]] = {}
        for name, declaration in self.parameters.items():
            if name not in given and "Default" not in declaration:
                raise CommandError(f"parameter {name} has no default: pass --parameter {name}=VALUE")
            value = given[name] if name in given else as_text(declaration["Default"])
            is_list = "List" in declaration["Type"]
            items = [item.strip() for item in value.split(",")] if is_list else [value]
            for item in items:
                if constraint := _unmet_constraint(declaration, item):
                    raise CommandError(f"parameter {name} must {constraint}")
            values[name] = items if is_list else value
        return values


def _unmet_constraint(declaration: Mapping[str, Any], value: str) -> str | None:
    allowed = [as_text(choice) for choice in declaration.get("AllowedValues", [])]
    if allowed and value not in allowed:
        return f"be one of {', '.join(allowed)}"
    if "AllowedPattern" in declaration and not re.fullmatch(declaration["AllowedPattern"], value):
        return f"match {declaration['AllowedPattern']}"
    if "Number" not in declaration["Type"]:
        size, bound, unit = float(len(value)), "Length", " characters long"
    elif re.fullmatch(r"-?\d+(\.\d+)?", value):
        size, bound, unit = float(value), "Value", ""
    else:
        return "be a number"
    if size < float(least := declaration.get(f"Min{bound}", size)):
        return f"be at least {least}{unit}"
    if size > float(most := declaration.get(f"Max{bound}", size)):
        return f"be at most {most}{unit}"
    return None
