"""Emulates Lambda: loads the template's functions and runs their handlers, on threads of this process."""

import importlib.util
import json
import sys
import threading
import time
import traceback
import uuid
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future
from contextvars import ContextVar
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, cast

from switchhook_devkit.errors import CommandError, describe
from switchhook_devkit.scaffold.released import root_of_code
from switchhook_devkit.stack.account import ACCOUNT_ID, API_ID, REGION, STACK_NAME
from switchhook_devkit.stack.resources import Resources
from switchhook_devkit.stack.template import Template, as_text

running_function: ContextVar[str | None] = ContextVar("running_function", default=None)
"""The logical id of the function whose handler is running in this context."""

invocation_lock = threading.Lock()
"""While this is held, no invocation starts."""

# Not a function's own, since the chaos run pickles functions.
_loading_lock = threading.Lock()
_DEPLOYED_API_URL = f"https://{API_ID}.execute-api.{REGION}.amazonaws.com"
_RUN_PROPERTIES = ("CodeUri", "Environment", "Events", "Handler", "MemorySize", "Timeout")


class InvocationError(Exception):
    """The handler raised, ran out of time, or returned what is not JSON. This has been logged."""


@dataclass(frozen=True)
class LambdaContext:
    function_name: str
    invoked_function_arn: str
    memory_limit_in_mb: str
    log_group_name: str
    deadline: float
    aws_request_id: str = field(default_factory=lambda: str(uuid.uuid4()))
    function_version: str = "$LATEST"
    log_stream_name: str = "local"
    identity: None = None
    client_context: None = None

    def get_remaining_time_in_millis(self) -> int:
        return max(0, int((self.deadline - time.monotonic()) * 1000))


_Handler = Callable[[Any, LambdaContext], object]


class Function:
    """One AWS::Serverless::Function, with the template's Globals applied."""

    def __init__(self, logical_id: str, properties: dict[str, Any], folder: Path) -> None:
        self.logical_id = logical_id
        self.name = f"{STACK_NAME}-{logical_id}"
        self.arn = f"arn:aws:lambda:{REGION}:{ACCOUNT_ID}:function:{self.name}"
        self.environment: dict[str, object] = properties.get("Environment", {}).get("Variables", {})
        self._properties = properties
        self._folder = folder / properties["CodeUri"]
        self._timeout = float(properties.get("Timeout", 3))
        self._handler: _Handler | None = None

    def events(self, *kinds: str) -> Iterator[tuple[str, dict[str, Any]]]:
        """The name and properties of each of the function's event sources of these types."""
        for name, event in self._properties.get("Events", {}).items():
            if event["Type"] in kinds:
                yield name, event.get("Properties", {})

    def load(self) -> _Handler:
        """The handler, which is imported once."""
        with _loading_lock:
            self._handler = self._handler or self._import()
            return self._handler

    def _import(self) -> _Handler:
        """Every function's module is `app`, so each gets a name of its own here."""
        module_name, _, attribute = self._properties["Handler"].rpartition(".")
        path = self._folder / f"{module_name.replace('.', '/')}.py"
        spec = importlib.util.spec_from_file_location(f"{self.logical_id}_{path.stem}", path)
        assert spec is not None
        assert spec.loader is not None
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        sys.path.append(str(self._folder))
        token = running_function.set(self.logical_id)
        try:
            spec.loader.exec_module(module)
            return cast(_Handler, getattr(module, attribute))
        except Exception as error:
            raise CommandError(f"cannot load {self.logical_id}: {describe(error)}") from error
        finally:
            running_function.reset(token)

    def invoke(self, event: object) -> Any:
        """Run the handler. A thread cannot be killed, so one that overruns its timeout is only abandoned."""
        context = LambdaContext(
            function_name=self.name,
            invoked_function_arn=self.arn,
            memory_limit_in_mb=str(self._properties.get("MemorySize", 128)),
            log_group_name=f"/aws/lambda/{self.name}",
            deadline=time.monotonic() + self._timeout,
        )
        outcome: Future[str] = Future()
        with invocation_lock:
            threading.Thread(target=self._run, args=(json.dumps(event), context, outcome), daemon=True).start()
        try:
            error = outcome.exception(self._timeout)
        except TimeoutError:
            error = TimeoutError(f"Task timed out after {self._timeout:.2f} seconds")
        if error is None:
            return json.loads(outcome.result())
        failure = {
            "level": "ERROR",
            "message": f"{self.logical_id} failed",
            "errorType": type(error).__name__,
            "errorMessage": str(error),
            "requestId": context.aws_request_id,
            "stackTrace": traceback.format_tb(error.__traceback__)[1:],
        }
        print(json.dumps(failure))
        raise InvocationError(self.logical_id) from error

    def _run(self, payload: str, context: LambdaContext, outcome: Future[str]) -> None:
        running_function.set(self.logical_id)
        try:
            outcome.set_result(json.dumps(self.load()(json.loads(payload), context)))
        except BaseException as error:
            outcome.set_exception(error)


def declared_functions(template: Template, resources: Resources) -> list[Function]:
    functions = []
    for logical_id, own in resources.of_type("AWS::Serverless::Function").items():
        # Only what is run is evaluated: a policy or a network setting may use what cannot be known here.
        defaults, properties = (
            resources.evaluate({key: value for key, value in source.items() if key in _RUN_PROPERTIES})
            for source in (template.function_defaults, own)
        )
        properties = _merged(defaults, properties)
        if isinstance(properties.get("CodeUri"), str):
            root = root_of_code(template.folder, str(properties.get("CodeUri", "")))
            functions.append(Function(logical_id, properties, root))
    return functions


def shared_environment(functions: Iterable[Function], api_url: str) -> dict[str, str]:
    """The union of the functions' environments, with the API's deployed address turned into the local one."""
    union: dict[str, str] = {}
    for function in functions:
        for name, value in function.environment.items():
            text = as_text(value).replace(_DEPLOYED_API_URL, api_url)
            if union.setdefault(name, text) != text:
                raise CommandError(
                    f"{function.logical_id} gives {name} another value than an earlier function does. "
                    "Locally all functions share one environment: use two names."
                )
    return union


def _merged(default: Any, own: Any) -> Any:
    if isinstance(default, dict) and isinstance(own, dict):
        return default | {key: _merged(default.get(key), value) for key, value in own.items()}
    return own
