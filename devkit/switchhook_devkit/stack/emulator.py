"""Starts the process that emulates DynamoDB, its streams, SQS and Secrets Manager, and talks to it."""

import http.client
import json
import os
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.account import HOST

_TARGETS = {
    "dynamodb": "DynamoDB_20120810",
    "dynamodbstreams": "DynamoDBStreams_20120810",
    "secretsmanager": "secretsmanager",
    "sqs": "AmazonSQS",
}
# ministack takes dozens of settings from the environment, so it gets only what Python needs to start.
_INHERITED = ("HOME", "LANG", "LD_LIBRARY_PATH", "PATH", "PYTHONHOME", "PYTHONPATH", "TMPDIR")


class EmulatorError(CommandError):
    """The emulated service answered with an error."""

    def __init__(self, operation: str, body: dict[str, Any]) -> None:
        self.code = str(body.get("__type", "")).rpartition("#")[2]
        super().__init__(f"{operation} failed with {self.code}: {body.get('message') or body.get('Message')}")


class Emulator:
    """The emulator's process. It ends when its standard input closes, so it never outlives this one."""

    def __init__(self, data: Path | None, *, python: str = sys.executable) -> None:
        environment = {name: os.environ[name] for name in _INHERITED if name in os.environ}
        if data is not None:
            data.mkdir(mode=0o700, parents=True, exist_ok=True)
            environment |= {"PERSIST_STATE": "1", "STATE_DIR": str(data.resolve())}
        self._process = subprocess.Popen(
            [python, "-P", "-m", "switchhook_devkit.stack.emulator_server"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=environment | {"LOG_LEVEL": "ERROR"},
            text=True,
            # Ctrl-C must not reach it: the stream is drained first.
            start_new_session=True,
        )
        assert self._process.stdin is not None
        assert self._process.stdout is not None
        self._stdin = self._process.stdin
        with self._process.stdout as stdout:
            first_line = stdout.readline().strip()
        if not first_line.isdigit():
            self.close()
            raise CommandError(first_line or "the AWS emulator did not start")
        self._port = int(first_line)
        self.url = f"http://{HOST}:{self._port}"

    @property
    def running(self) -> bool:
        return self._process.poll() is None

    def call(self, service: str, operation: str, /, **request: Any) -> dict[str, Any]:
        """One call in AWS's JSON protocol.

        Not through boto3: Lambda's events carry records in this wire form, with binary values in base64,
        and every call that botocore sees in this process is then a function's own.
        """
        headers = {
            "Content-Type": "application/x-amz-json-1.0",
            "X-Amz-Target": f"{_TARGETS[service]}.{operation}",
        }
        with closing(http.client.HTTPConnection(HOST, self._port, timeout=60)) as connection:
            connection.request("POST", "/", json.dumps(request).encode(), headers)
            response = connection.getresponse()
            body: dict[str, Any] = json.loads(response.read() or "{}")
        if response.status != 200:
            raise EmulatorError(operation, body)
        return body

    def expire_items(self, table: str, attribute: str) -> None:
        """From now on, delete the table's items once the time in `attribute` has passed."""
        print(json.dumps({table: attribute}), file=self._stdin, flush=True)

    def close(self) -> None:
        with suppress(BrokenPipeError):
            self._stdin.close()
        try:
            self._process.wait(timeout=30)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
