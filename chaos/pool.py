"""Emulates Lambda and Fargate with real processes, so that a kill leaves nothing running."""

import os
import pickle
import queue
import socket
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.connection import Client
from pathlib import Path
from typing import Any

from chaos.faults import Injection
from switchhook_devkit.stack.functions import Function, InvocationError


@dataclass
class Run:
    """One run of the bot's code."""

    kind: str
    subject: str
    key: str
    details: dict[str, Any]
    # Its process died before it could store the result, so it may run again.
    was_killed: bool = False


@dataclass
class FaultPlan:
    """The fault to inject into one invocation."""

    injection: Injection | None = None
    # Called when the injection fires. The container is paused until it returns.
    while_paused: Callable[[], object] = lambda: None
    drops_response: bool = False
    clock_offset: float = 0.0
    fired: threading.Event = field(default_factory=threading.Event)


class Container:
    def __init__(self, pool: "ContainerPool") -> None:
        self.is_alive = True
        self._pool = pool
        self._plan = FaultPlan()
        self._running: Run | None = None
        self._connection = Client(pool.address)
        self._sending = threading.Lock()
        self._results: queue.SimpleQueue[Any] = queue.SimpleQueue()
        threading.Thread(target=self._read, daemon=True).start()

    def request(self, plan: FaultPlan, *message: object) -> Any:
        """Raises `InvocationError` if the container dies first."""
        self._plan = plan
        self.send(*message)
        if isinstance(result := self._results.get(), InvocationError):
            self._results.put(result)
            raise result
        return result

    def send(self, *message: object) -> None:
        with self._sending, suppress(OSError):
            self._connection.send(message)

    def _read(self) -> None:
        with suppress(EOFError, OSError):
            while True:
                self._handle(*self._connection.recv())
        self.is_alive = False
        with self._sending:
            self._connection.close()
        self._results.put(InvocationError("the container has died"))

    def _handle(self, kind: str, *fields: Any) -> None:
        if kind == "done":
            self._running = None
            self._results.put(*fields)
        elif kind == "ran":
            self._running = Run(*fields)
            self._pool.runs.append(self._running)
        elif kind == "queued":
            self._pool.on_queued(*fields)
        elif kind == "dying":
            if self._running:
                self._running.was_killed = not fields[0]
        else:
            self._plan.fired.set()
            try:
                self._plan.while_paused()
            finally:
                self.send("resume")


class ContainerPool:
    def __init__(self, folder: Path, functions: Sequence[Function], without: str | None) -> None:
        self.address = str(folder / "pool")
        self.log = folder / "functions.log"
        self.runs: list[Run] = []
        self.on_queued: Callable[[str, str, int], None] = lambda *_: None
        self._idle: queue.LifoQueue[Container] = queue.LifoQueue()
        with socket.socket(socket.AF_UNIX) as listener, self.log.open("ab") as log:
            listener.bind(self.address)
            listener.listen(1024)
            self._process = subprocess.Popen(
                [sys.executable, "-m", "chaos.container", str(listener.fileno())],
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                pass_fds=[listener.fileno()],
                env=os.environ | {"PYTHONUNBUFFERED": "1"},
                start_new_session=True,
            )
        assert self._process.stdin is not None
        self._stdin = self._process.stdin
        pickle.dump(({function.logical_id: function for function in functions}, without), self._stdin)
        self._stdin.flush()

    def invoke(self, function: str, event: object, plan: FaultPlan) -> Any:
        """As on Lambda, a container has one invocation at a time."""
        try:
            container = self._idle.get_nowait()
        except queue.Empty:
            container = Container(self)
        result = container.request(plan, "invoke", function, event, plan.injection, plan.clock_offset)
        self._idle.put(container)
        return result

    def close(self) -> None:
        """Containers exit when their connections close, which is at the latest when this process does."""
        self._stdin.close()
        self._process.kill()
        self._process.wait()
