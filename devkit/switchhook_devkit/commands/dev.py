"""Run the whole stack on this machine, with no Docker and no AWS account.

It reads template.yaml and calls the same handlers that are deployed, under the same policies.
Saving a bot reloads it, and calls in progress go on. Ctrl-C stops it.
"""

import argparse
import gc
import json
import os
import signal
import sys
import tempfile
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from switchhook_devkit.arguments import add_stack_options
from switchhook_devkit.errors import CommandError
from switchhook_devkit.extra import require_local_extra
from switchhook_devkit.scaffold.generation import require_current
from switchhook_devkit.scaffold.released import is_released_project

if TYPE_CHECKING:
    from switchhook_devkit.stack.assembly import Stack

_POLL_SECONDS = 0.25


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--port",
        type=int,
        default=3000,
        metavar="N",
        help="the API's port; 0 picks a free one (default: 3000)",
    )
    add(
        "--bot",
        action="append",
        default=[],
        metavar="MODULE:NAME",
        help="serve this bot, imported from the current folder; repeat for several, the default one first",
    )
    add_stack_options(parser)
    add("--data", type=Path, metavar="DIR", help="keep tables, queues and secrets here across restarts")
    add(
        "--info",
        type=Path,
        metavar="FILE",
        help="once ready, write the addresses and credentials here, as JSON",
    )
    add("--log", type=Path, metavar="FILE", help="append the functions' raw logs and metrics here")
    add("--template", type=Path, metavar="FILE", help="default: ./template.yaml, or else Switchhook's own")
    add("--no-reload", dest="reload", action="store_false", help="do not reload a bot when it is saved")
    add(
        "--sam-env",
        type=Path,
        metavar="FILE",
        help="once ready, write the functions' variables for SAM's --env-vars; a container needs `switchhook invoke`",
    )
    add(
        "--stop-with-stdin",
        action="store_true",
        help="stop when standard input closes, as when a parent dies",
    )


def run(arguments: argparse.Namespace) -> int:
    require_local_extra()
    # Imported late, so that --help works without the extra.
    from switchhook_devkit.stack.assembly import Options, running_stack

    project = arguments.template.parent if arguments.template else Path()
    require_current(project)
    info: Path | None = arguments.info
    if not 0 <= arguments.port <= 65535:
        raise CommandError("--port must be from 0 to 65535")
    for path in filter(None, (info, arguments.sam_env)):
        if not path.parent.is_dir():
            raise CommandError(f"cannot write {path}: its folder does not exist")
        # A process that waits for this file must not read one left by an earlier stack.
        path.unlink(missing_ok=True)
    stop = _stop_request(with_stdin=arguments.stop_with_stdin)
    options = Options(
        template=arguments.template,
        port=arguments.port,
        bots=arguments.bot,
        parameters=dict(arguments.parameter),
        data=arguments.data,
        log=arguments.log,
        secrets=dict(arguments.secret),
    )
    with running_stack(options) as stack:
        if is_released_project(project):
            stack.output.report("This project deploys an older library than runs here: see `switchhook upgrade`.")
        _announce(stack, info)
        for path, content in ((arguments.sam_env, {"Parameters": stack.function_env}), (info, stack.info)):
            if path is not None:
                stack.cleanup.callback(path.unlink, missing_ok=True)
                _write_privately(path, json.dumps(content, indent=2) + "\n")
        while not stop.wait(_POLL_SECONDS):
            stack.check()
            if arguments.reload:
                stack.reload_saved_bots()
    # The process ends here, and its last collections would take longer than stopping the stack did.
    gc.freeze()
    return 0


def _stop_request(*, with_stdin: bool) -> threading.Event:
    stop = threading.Event()

    def on_signal(*_: object) -> None:
        # A second Ctrl-C does not wait for a function that hangs.
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        # Not on this thread, which may have been interrupted while it held the event's lock.
        threading.Thread(target=stop.set).start()

    def watch_stdin() -> None:
        while os.read(sys.stdin.fileno(), 1024):
            pass
        stop.set()

    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGTERM):
        signal.signal(number, on_signal)
    if with_stdin:
        threading.Thread(target=watch_stdin, daemon=True).start()
    return stop


def _announce(stack: "Stack", info: Path | None) -> None:
    stack.output.report(f"Switchhook is ready at {stack.api_url}. Ctrl-C stops it.")
    if "admin_token" in stack.info:
        # In the fragment, which a browser never sends.
        stack.output.report(f"Console: {stack.api_url}/console#token={stack.info['admin_token']}")
    if info is not None:
        stack.output.report(f"Call it with: switchhook call --info {info}")
        return
    for name, value in stack.info.items():
        if isinstance(value, str) and name != "api_url":
            stack.output.report(f"{name}: {value}")
    stack.output.report(f"Call it with: switchhook call {stack.api_url} --token <gateway_token>")


def _write_privately(path: Path, text: str) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
    with open(descriptor, "w", encoding="utf-8") as file:
        file.write(text)
    os.replace(draft, path)
