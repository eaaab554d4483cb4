"""Runs the streaming task as its image does, in a process of its own, against a local stack."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Self

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.account import HOST

_TIMEOUT_SECONDS = 60


class TaskProcess:
    """Listening once this is created. `environment` is a stack's `function_env`, with any changes."""

    def __init__(self, root: Path, environment: Mapping[str, str], log: Path) -> None:
        with socket.create_server((HOST, 0)) as probe:
            self._port = probe.getsockname()[1]
        self.url = f"ws://{HOST}:{self._port}/stream"
        self.log = log
        # If this runs inside a real ECS task, the child must not change that task's scale-in protection.
        inherited = {name: value for name, value in os.environ.items() if name != "ECS_AGENT_URI"}
        own = {
            "PYTHONPATH": os.pathsep.join(filter(None, (str(root), os.environ.get("PYTHONPATH")))),
            "SWITCHHOOK_STREAM_HOST": HOST,
            "SWITCHHOOK_STREAM_PORT": str(self._port),
            "SWITCHHOOK_STREAM_MAX_CALLS": "100",
            "SWITCHHOOK_STREAM_DRAIN_SECONDS": "0",
        }
        with log.open("wb") as output:
            command = [sys.executable, str(root / "functions/asr_stream/app.py")]
            self.process = subprocess.Popen(command, env={**inherited, **own, **environment}, stdout=output)
        try:
            self._wait_until_listening()
        except BaseException:
            self.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()

    def _wait_until_listening(self) -> None:
        deadline = time.monotonic() + _TIMEOUT_SECONDS
        while self.process.poll() is None and time.monotonic() < deadline:
            with suppress(ConnectionRefusedError), socket.create_connection((HOST, self._port)):
                return
            time.sleep(0.02)
        raise CommandError("the streaming task did not start")
