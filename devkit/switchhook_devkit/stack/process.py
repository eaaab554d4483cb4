"""Runs `switchhook dev` as a child process, for the demo, for a call, and for tests."""

import json
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, Self

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.output import readable_line

_TIMEOUT_SECONDS = 60


class StackProcess:
    """A stack on free ports, ready once this is created. It stops on `close`, or when this process dies."""

    def __init__(self, *arguments: str, cwd: Path | None = None, env: dict[str, str] | None = None) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="switchhook-")
        folder = Path(self._folder.name)
        self.info_file = folder / "info.json"
        self._log_file = folder / "log.jsonl"
        self._terminal_file = folder / "terminal.txt"
        command = [sys.executable, "-m", "switchhook_devkit", "dev", "--port", "0", "--stop-with-stdin"]
        with self._terminal_file.open("wb") as terminal:
            self.process = subprocess.Popen(
                [*command, "--info", str(self.info_file), "--log", str(self._log_file), *arguments],
                stdin=subprocess.PIPE,
                stdout=terminal,
                stderr=terminal,
                cwd=cwd,
                env=env,
                # Ctrl-C is for the parent, which may want to hang up before the stack goes.
                start_new_session=True,
            )
        try:
            self.info = self._wait_until_ready()
        except BaseException:
            self.close()
            raise
        self.api_url: str = self.info["api_url"]
        self.function_env: dict[str, str] = self.info["function_env"]

    @property
    def gateway_token(self) -> str:
        return str(self.info["gateway_token"])

    def log_text(self) -> str:
        """All that the functions have printed so far."""
        return self._log_file.read_text(encoding="utf-8", errors="replace")

    def logs(self) -> list[dict[str, Any]]:
        """The JSON lines in `log_text`: logs and metrics."""
        entries = []
        for line in self.log_text().split("\n"):
            with suppress(ValueError):
                entries.append(json.loads(line))
        return [entry for entry in entries if isinstance(entry, dict)]

    def denials(self) -> list[str]:
        """The AWS calls that were refused so far, because the template's policies do not allow them."""
        return [entry["message"] for entry in self.logs() if entry.get("errorType") == "AccessDenied"]

    def print_errors(self) -> None:
        """The log is deleted when the stack stops, and an author needs to see why the bot apologized."""
        for entry in self.logs():
            if entry.get("level") == "ERROR":
                print(readable_line(json.dumps(entry)), file=sys.stderr)

    def terminal_text(self) -> str:
        """What `switchhook dev` has shown so far."""
        return self._terminal_file.read_text(encoding="utf-8", errors="replace")

    def close(self) -> None:
        assert self.process.stdin is not None
        self.process.stdin.close()
        try:
            self.process.wait(_TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._folder.cleanup()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _wait_until_ready(self) -> dict[str, Any]:
        deadline = time.monotonic() + _TIMEOUT_SECONDS
        while not self.info_file.exists():
            if self.process.poll() is not None:
                last_line = self.terminal_text().strip().rpartition("\n")[2]
                raise CommandError(last_line.removeprefix("switchhook: ") or "the local stack did not start")
            if time.monotonic() > deadline:
                raise CommandError(f"the local stack was not ready within {_TIMEOUT_SECONDS} s")
            time.sleep(0.02)
        info: dict[str, Any] = json.loads(self.info_file.read_bytes())
        return info
