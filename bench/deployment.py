"""The template's default deployment: built functions in processes of their own, over the local AWS emulator."""

import json
import re
from collections import Counter
from typing import Any

from bench.processes import BOT_LAYER, BUILD, CORE_LAYER, HANDLERS, POWERTOOLS, ROOT, Invocation, Process
from switchhook_devkit.stack.account import account_environment
from switchhook_devkit.stack.emulator import Emulator
from switchhook_devkit.stack.functions import declared_functions
from switchhook_devkit.stack.resources import Resources
from switchhook_devkit.stack.template import Template, as_text

# Lambda sets these. The trace's id lengthens each log line.
_LAMBDA = {
    "AWS_LAMBDA_INITIALIZATION_TYPE": "on-demand",
    "_X_AMZN_TRACE_ID": "Root=1-69a5552c-3f1b7c9e5d2a48e60b7c1d94;Parent=4b1e7a9c2d5f8036;Sampled=0",
}


class Deployment:
    def __init__(self, **parameters: str) -> None:
        self.emulator = Emulator(None)
        self._template = Template.load(ROOT / "template.yaml")
        self.resources = Resources(self._template, parameters, self.emulator, "http://127.0.0.1:9")
        self.resources.create_all()
        self.token = self.resources.secret_value("GatewayToken")
        self.access_log_format: str = self._template.resources["Api"]["Properties"]["AccessLogSettings"]["Format"]
        self._variables = {
            function.logical_id: function.environment for function in declared_functions(self._template, self.resources)
        }

    def start(self, function: str, *, watch: bool = False) -> Process:
        """A cold copy of the function with this logical id."""
        folder = BUILD / self._properties(function)["CodeUri"]
        return Process("app", [folder, CORE_LAYER, BOT_LAYER], self._environment(function), watch=watch)

    def start_floor(self) -> Process:
        return Process("floor", [HANDLERS, CORE_LAYER], self._environment("ActivitiesFunction"))

    def start_usual_stack(self) -> Process:
        # Tracer switches itself off outside Lambda. Its traces would go to this closed port on loopback.
        as_lambda = {"LAMBDA_TASK_ROOT": str(HANDLERS), "AWS_XRAY_DAEMON_ADDRESS": "127.0.0.1:9"}
        return Process("usual_stack", [HANDLERS, POWERTOOLS], self._environment("ActivitiesFunction") | as_lambda)

    def megabytes(self, function: str) -> int:
        return int(self._properties(function)["MemorySize"])

    def logs_every_invocation(self) -> bool:
        """Whether Lambda adds lines of its own for an invocation that succeeds."""
        logging = self.resources.evaluate(self._template.function_defaults["LoggingConfig"])
        return (logging.get("LogFormat"), logging.get("SystemLogLevel")) != ("JSON", "WARN")

    def calls_to(self, table: str, invocation: Invocation) -> int:
        """How often a watched invocation called the table with this logical id."""
        return re.findall(r'"TableName": ?"(.+?)"', invocation.sent).count(self.resources.attribute(table))

    def close(self) -> None:
        self.emulator.close()

    def _properties(self, function: str) -> dict[str, Any]:
        return {**self._template.function_defaults, **self._template.resources[function]["Properties"]}

    def _environment(self, function: str) -> dict[str, str]:
        own = {name: as_text(value) for name, value in self._variables[function].items()}
        return own | _LAMBDA | account_environment(self.emulator.url)


def aws_calls(invocation: Invocation) -> Counter[str]:
    """How often a watched invocation called each operation."""
    return Counter(re.findall(r"(?im)^x-amz-target: \w+\.(\w+)", invocation.sent))


def queued_messages(invocation: Invocation) -> list[str]:
    bodies = re.findall(r'"MessageBody": ?("(?:[^"\\]|\\.)*")', invocation.sent)
    return [json.loads(body) for body in bodies]
