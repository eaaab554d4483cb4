"""Starts the parts of the local stack, and stops them in reverse order.

A stack takes over its process: the environment, the import path and standard output.
"""

import os
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager, redirect_stdout
from dataclasses import dataclass, field
from http.client import HTTPException
from pathlib import Path
from typing import Any, TextIO, cast

from switchhook_devkit import plugins
from switchhook_devkit.discovery import modules_of
from switchhook_devkit.errors import CommandError
from switchhook_devkit.samconfig import stage_parameters
from switchhook_devkit.stack.account import account_environment, enter_account
from switchhook_devkit.stack.api import Api
from switchhook_devkit.stack.bots import bots_parameter, set_bot_variables
from switchhook_devkit.stack.emulator import Emulator, EmulatorError
from switchhook_devkit.stack.functions import Function, declared_functions, shared_environment
from switchhook_devkit.stack.invocations import invocation_route
from switchhook_devkit.stack.output import Output
from switchhook_devkit.stack.policies import enforce
from switchhook_devkit.stack.queues import QueuePoller
from switchhook_devkit.stack.reloading import Reloader
from switchhook_devkit.stack.resources import Resources, is_true
from switchhook_devkit.stack.routes import Route
from switchhook_devkit.stack.schedules import Schedule
from switchhook_devkit.stack.streams import StreamPoller
from switchhook_devkit.stack.template import Template

_DRAIN_SECONDS = 2
# What is taken from samconfig.toml. Its other parameters mean something only on AWS.
_LOCAL_PARAMETERS = ("Bots", "BotVariables")
# It imports FastAPI, which is slow, and which a call does not need.
_LOADED_ON_FIRST_USE = "AdminFunction"


@dataclass(frozen=True)
class Options:
    template: Path | None
    port: int
    bots: Sequence[str]
    parameters: Mapping[str, str]
    data: Path | None
    log: Path | None
    secrets: Mapping[str, str] = field(default_factory=dict)


@contextmanager
def running_stack(options: Options) -> Iterator["Stack"]:
    with ExitStack() as cleanup:
        stack = Stack(options, cleanup)
        for plugin in modules_of(plugins):
            plugin.attach(stack)
        stack.start()
        yield stack


class Stack:
    """The object that plugins attach to. `resources` exists from the time that `when_up` actions run."""

    resources: Resources

    def __init__(self, options: Options, cleanup: ExitStack) -> None:
        self.options = options
        self.cleanup = cleanup
        self.template = Template.load(options.template)
        configured = stage_parameters("default")
        taken = [name for name in _LOCAL_PARAMETERS if configured.get(name) and name in self.template.parameters]
        self.parameters = {name: configured[name] for name in taken} | dict(options.parameters)
        log = cleanup.enter_context(options.log.open("a", encoding="utf-8")) if options.log else None
        self.output = Output(sys.stdout, log)
        for name in sorted(configured.keys() - self.template.parameters.keys()):
            self.output.report(f"samconfig.toml sets {name}, which is no parameter of the template.")
        self._api = cleanup.enter_context(Api(options.port, self.output.report))
        self._emulator = cleanup.enter_context(closing(Emulator(options.data)))
        enter_account(self._emulator.url)
        cleanup.enter_context(redirect_stdout(cast(TextIO, self.output)))
        self.api_url = self._api.url
        self.function_env = account_environment(self._emulator.url)
        self.function_env["AWS_ENDPOINT_URL_LAMBDA"] = self.api_url
        self.info: dict[str, Any] = {
            "api_url": self.api_url,
            "function_env": self.function_env,
            "schedules": {},
        }
        self._when_up: list[Callable[[], None]] = []
        self._stopping = threading.Event()
        self._failure: str | None = None
        self._reloader: Reloader | None = None

    def when_up(self, action: Callable[[], None]) -> None:
        """Run `action` once the API answers, before the stack is announced as ready."""
        self._when_up.append(action)

    def own_secret(self, name: str, value: str) -> str:
        """The ARN of a secret that a user would make outside the template. One that was saved keeps its value."""
        try:
            secret = self._emulator.call("secretsmanager", "DescribeSecret", SecretId=name)
        except EmulatorError:
            secret = self._emulator.call("secretsmanager", "CreateSecret", Name=name, SecretString=value)
        return str(secret["ARN"])

    def secret_value(self, arn: str) -> str:
        return str(self._emulator.call("secretsmanager", "GetSecretValue", SecretId=arn)["SecretString"])

    def start(self) -> None:
        self._load_bots()
        self.resources = Resources(self.template, self.parameters, self._emulator, self.api_url)
        self.info["resources"] = self.resources.create_all()
        if self.options.secrets:
            self.resources.add_to_secret("BotSecrets", self.options.secrets)
        enforce(self.resources, self.output.report)
        functions = declared_functions(self.template, self.resources)
        self.function_env |= shared_environment(functions, self.api_url) | self.function_env
        os.environ.update(self.function_env)
        for function in functions:
            if function.logical_id != _LOADED_ON_FIRST_USE:
                function.load()
        for function in functions:
            self._connect(function)
        self._api.start()
        self.cleanup.callback(self._api.stop)
        for action in self._when_up:
            action()

    def check(self) -> None:
        """Raise if a part of the stack has died."""
        if not self._emulator.running:
            raise CommandError("the AWS emulator has stopped")
        if self._failure:
            raise CommandError(self._failure)

    def reload_saved_bots(self) -> None:
        if self._reloader is not None:
            self._reloader.poll()

    def _load_bots(self) -> None:
        layers = [
            str(self.template.folder / resource["Properties"]["ContentUri"])
            for resource in self.template.resources.values()
            if resource["Type"] == "AWS::Serverless::LayerVersion"
        ]
        sys.path[:0] = [os.getcwd(), *layers]
        os.environ.update(self.function_env)
        set_bot_variables(self.parameters.get("BotVariables", ""))
        listed = self.parameters.get("Bots") or self.template.parameters.get("Bots", {}).get("Default")
        if references := self.options.bots or (listed and listed.split(",")):
            self.parameters["Bots"] = bots_parameter(references, as_deployed=not self.options.bots)
            self._reloader = Reloader(self.parameters["Bots"], [Path.cwd(), *map(Path, layers)], self.output.report)

    def _connect(self, function: Function) -> None:
        self._api.routes.append(invocation_route(function, function.invoke))
        for _, source in function.events("HttpApi"):
            self._api.routes.append(Route(source.get("Method", "ANY"), source.get("Path", "$default"), function.invoke))
        for name, source in function.events("DynamoDB"):
            if _enabled(source):
                poller = self._keep_running(name, StreamPoller(function, source, self._emulator, self.resources).run)
                self.cleanup.callback(poller.join, _DRAIN_SECONDS)
        for name, source in function.events("SQS"):
            if _enabled(source):
                self._keep_running(name, QueuePoller(function, source, self._emulator, self.resources).run)
        for name, source in function.events("Schedule", "ScheduleV2"):
            schedule = Schedule(function, name, source)
            self._add_trigger_route(schedule)
            if _enabled(source):
                self._keep_running(name, schedule.run)
        self.cleanup.callback(self._stopping.set)

    def _add_trigger_route(self, schedule: Schedule) -> None:
        """Let a test fire the schedule now, with a POST that returns the function's result."""
        path = f"/_local/schedules/{schedule.name}"
        self._api.routes.append(Route("POST", path, lambda _: {"result": schedule.fire()}))
        self.info["schedules"][schedule.name] = self.api_url + path

    def _keep_running(self, name: str, loop: Callable[[threading.Event], None]) -> threading.Thread:
        def run() -> None:
            try:
                loop(self._stopping)
            except (CommandError, HTTPException, OSError) as error:
                self._failure = f"the event source {name} has stopped: {error}"

        thread = threading.Thread(target=run, name=name, daemon=True)
        thread.start()
        return thread


def _enabled(source: Mapping[str, Any]) -> bool:
    return is_true(source.get("Enabled", True)) and source.get("State") != "DISABLED"
