"""Starts the local recognizer, and points the stack at it unless the environment names another."""

import os

from switchhook_devkit.recognizer.server import LocalRecognizer
from switchhook_devkit.stack.assembly import Stack


def attach(stack: Stack) -> None:
    recognizer = stack.cleanup.enter_context(LocalRecognizer())
    # The user's own values stay in the environment: a real secret does not belong in the info file.
    stack.function_env.update(
        {name: value for name, value in recognizer.environment.items() if not os.environ.get(name)}
    )
    stack.info["recognizer_url"] = os.environ.get("SWITCHHOOK_RECOGNIZER_URL") or recognizer.url
