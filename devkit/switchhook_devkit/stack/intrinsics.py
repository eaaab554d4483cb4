"""Evaluates CloudFormation's intrinsic functions and conditions."""

import base64
import re
from collections.abc import Callable, Mapping
from typing import Any

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.account import ACCOUNT_ID, REGION, STACK_NAME
from switchhook_devkit.stack.template import Template, as_text

_NO_VALUE = object()
_PSEUDO_PARAMETERS = {
    "AWS::AccountId": ACCOUNT_ID,
    "AWS::NoValue": _NO_VALUE,
    "AWS::Partition": "aws",
    "AWS::Region": REGION,
    "AWS::StackId": f"arn:aws:cloudformation:{REGION}:{ACCOUNT_ID}:stack/{STACK_NAME}/local",
    "AWS::StackName": STACK_NAME,
    "AWS::URLSuffix": "amazonaws.com",
}
_PURE_FUNCTIONS: dict[str, Callable[[Any], Any]] = {
    "Fn::And": all,
    "Fn::Base64": lambda text: base64.b64encode(text.encode()).decode(),
    "Fn::Equals": lambda pair: as_text(pair[0]) == as_text(pair[1]),
    "Fn::Join": lambda pair: pair[0].join(map(as_text, pair[1])),
    "Fn::Not": lambda operands: not operands[0],
    "Fn::Or": any,
    "Fn::Select": lambda pair: pair[1][int(pair[0])],
    "Fn::Split": lambda pair: pair[1].split(pair[0]),
}


class Evaluator:
    """Turns a part of the template into plain values.

    `attribute(logical_id, name)` answers for resources; the name of what `Ref` returns is "Ref".
    """

    def __init__(
        self, template: Template, parameters: Mapping[str, object], attribute: Callable[[str, str], str]
    ) -> None:
        self._template = template
        self._values = {**_PSEUDO_PARAMETERS, **parameters}
        self._attribute = attribute

    def evaluate(self, node: Any) -> Any:
        if isinstance(node, list):
            return [value for value in map(self.evaluate, node) if value is not _NO_VALUE]
        if not isinstance(node, dict):
            return node
        if len(node) == 1:
            [(name, argument)] = node.items()
            if name == "Condition" and isinstance(argument, str):
                return self.holds(argument)
            if name == "Ref" or str(name).startswith("Fn::"):
                return self._call(name, argument)
        evaluated = {key: self.evaluate(value) for key, value in node.items()}
        return {key: value for key, value in evaluated.items() if value is not _NO_VALUE}

    def holds(self, condition: str) -> bool:
        if condition not in self._template.conditions:
            raise CommandError(f"the template has no condition {condition}")
        return bool(self.evaluate(self._template.conditions[condition]))

    def _call(self, name: str, argument: Any) -> Any:
        if name == "Fn::If":
            # The other branch may name a resource that does not exist.
            return self.evaluate(argument[1] if self.holds(argument[0]) else argument[2])
        argument = self.evaluate(argument)
        if name in ("Ref", "Fn::GetAtt"):
            return self._look_up(argument if isinstance(argument, str) else ".".join(argument))
        if name == "Fn::Sub":
            return self._substitute(*([argument, {}] if isinstance(argument, str) else argument))
        if name == "Fn::FindInMap":
            return self._template.mappings[argument[0]][argument[1]][argument[2]]
        if name not in _PURE_FUNCTIONS:
            raise CommandError(f"the local stack cannot evaluate {name}")
        return _PURE_FUNCTIONS[name](argument)

    def _look_up(self, name: str) -> object:
        if name in self._values:
            return self._values[name]
        logical_id, _, attribute = name.partition(".")
        return self._attribute(logical_id, attribute or "Ref")

    def _substitute(self, text: str, variables: Mapping[str, object]) -> str:
        def replacement(match: re.Match[str]) -> str:
            name = match[1]
            if name.startswith("!"):
                return f"${{{name[1:]}}}"
            return as_text(variables[name] if name in variables else self._look_up(name))

        return re.sub(r"\$\{([^}]+)\}", replacement, text)
