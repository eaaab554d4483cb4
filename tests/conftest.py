"""Fixtures for the whole suite: real local stacks, and a way to wait for what they do later."""

import gc
import time
from contextlib import ExitStack
from pathlib import Path

import boto3
import pytest
from hypothesis import HealthCheck, settings

from switchhook_devkit.stack.account import enter_account
from switchhook_devkit.stack.process import StackProcess

ROOT = Path(__file__).parent.parent

# No test can reach a real account: a client that is given no endpoint finds a closed loopback port.
enter_account("http://127.0.0.1:9")

settings.register_profile(
    "repeatable", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")

# Collecting the tests makes millions of objects that live to the end, and each full collection would visit them all.
gc.set_threshold(50_000)


def pytest_collection_finish():
    gc.freeze()


class Stack(StackProcess):
    def client(self, service):
        """A boto3 client for this stack's DynamoDB, streams, SQS or Secrets Manager."""
        return boto3.client(service, endpoint_url=self.function_env["AWS_ENDPOINT_URL"])

    def close(self):
        """Fails if a function was refused an AWS call in any test, even one whose error it swallowed."""
        denied = self.denials() if self._log_file.exists() else []
        super().close()
        assert not denied, denied


def _start(*arguments, **options):
    if not {"--bot", "--template"} & set(arguments):
        modules = sorted(path.stem for path in (ROOT / "tests/bots").glob("[!_]*.py"))
        bots = ["bank:bot", *(f"tests.bots.{module}:bot" for module in modules)]
        arguments = (*(f"--bot={bot}" for bot in bots), *arguments)
    return Stack(*map(str, arguments), **{"cwd": ROOT, **options})


@pytest.fixture(scope="session")
def stack():
    """`switchhook dev`, serving the bank and then the `bot` of every module in tests/bots."""
    with _start() as running:
        yield running


@pytest.fixture(scope="module")
def start_stack():
    """Starts a stack with more arguments, which runs until its `close()` or the end of the test file.

    It serves the same bots as `stack`, unless the arguments have `--bot` or `--template`.
    """
    with ExitStack() as started:
        yield lambda *arguments, **options: started.enter_context(_start(*arguments, **options))


@pytest.fixture(scope="session")
def eventually():
    """Calls a function until it returns something true without failing an assertion, and returns that."""

    def poll(probe, timeout=20):
        __tracebackhide__ = True
        deadline = time.monotonic() + timeout
        while True:
            try:
                result = probe()
                assert result, f"still {result!r} after {timeout} s"
            except AssertionError:
                if time.monotonic() > deadline:
                    raise
                time.sleep(0.05)
            else:
                return result

    return poll
