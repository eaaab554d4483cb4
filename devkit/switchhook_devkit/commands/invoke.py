"""Run a function in Lambda's own image, with `sam local invoke`. It needs Docker and the SAM CLI.

It builds the function, starts a local stack for its tables, queues and secrets, and fills that stack's credentials
into the event. Several events run in order, on one stack:

  switchhook invoke create_conversation activities
"""

import argparse
import json
import shlex
import sys
from contextlib import ExitStack
from ipaddress import IPv4Address
from pathlib import Path
from typing import Any

from switchhook_devkit.arguments import add_stack_options, stack_options
from switchhook_devkit.errors import CommandError
from switchhook_devkit.extra import require_local_extra
from switchhook_devkit.stack.info import read_info


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("events", nargs="*", metavar="EVENT", help="a sample's name or a JSON file; with none, list the samples")
    add("--function", metavar="ID", help="its logical id (default: the one whose folder has the event's name)")
    add(
        "--listen",
        type=IPv4Address,
        metavar="ADDRESS",
        help="let the container in on this private address, behind a password; Docker Engine on Linux needs its "
        "bridge's, usually 172.17.0.1 (default: loopback only)",
    )
    add("--info", type=Path, metavar="FILE", help="use the running `switchhook dev --info FILE`")
    add_stack_options(parser, "without --info, ")
    add("--template", type=Path, default=Path("template.yaml"), metavar="FILE", help="default: ./template.yaml")
    add("--no-build", dest="build", action="store_false", help="use this command's last build")
    add(
        "--sam-options",
        type=shlex.split,
        default=[],
        metavar="TEXT",
        help="more options for `sam local invoke`, as in --sam-options='--skip-pull-image'",
    )


def run(arguments: argparse.Namespace) -> int:
    require_local_extra()
    # Imported late, so that --help works without the extra.
    from switchhook_devkit.sam_local.addresses import listening_address
    from switchhook_devkit.sam_local.events import EventFile, sample_names
    from switchhook_devkit.sam_local.relay import relayed
    from switchhook_devkit.sam_local.sam import SamCli
    from switchhook_devkit.stack.template import Template

    if not arguments.events:
        print(*sample_names(), sep="\n")
        return 0
    events = [EventFile.load(reference) for reference in arguments.events]
    if not arguments.template.exists():
        raise CommandError(f"there is no {arguments.template}: run this in a project, which `switchhook init` writes")
    template = Template.load(arguments.template)
    functions = [event.function_in(template, arguments.function) for event in events]
    address = listening_address(arguments.listen)
    with ExitStack() as cleanup:
        info = _running_stack(arguments) if arguments.info else None
        sam = SamCli(arguments.template)
        if arguments.build:
            sam.build(set(functions))
        sam.require_built(set(functions))
        info = info or _new_stack(arguments, cleanup)
        payloads = [event.filled(info) for event in events]
        variables = cleanup.enter_context(relayed(info["function_env"], address))
        if not address.is_loopback:
            print(f"Listening on {address} until this command ends, behind a password.", file=sys.stderr)
        for function, payload in zip(functions, payloads, strict=True):
            result = sam.invoke(function, payload, variables, arguments.sam_options)
            print(result, flush=True)
            if _is_failure(result):
                raise CommandError(f"{function} failed. If it could not connect to the stack, see --listen in --help")
    return 0


def _running_stack(arguments: argparse.Namespace) -> dict[str, Any]:
    if arguments.parameter or arguments.secret:
        raise CommandError("with --info, give --parameter and --secret to `switchhook dev`")
    return read_info(arguments.info, "function_env")


def _new_stack(arguments: argparse.Namespace, cleanup: ExitStack) -> dict[str, Any]:
    from switchhook_devkit.stack.process import StackProcess

    options = stack_options(arguments)
    stack = cleanup.enter_context(StackProcess("--no-reload", f"--template={arguments.template}", *options))
    cleanup.callback(stack.print_errors)
    return stack.info


def _is_failure(result: str) -> bool:
    """SAM exits with 0 after a function has raised, and prints nothing after it has run out of time."""
    try:
        document = json.loads(result.rpartition("\n")[2])
    except ValueError:
        return True
    return isinstance(document, dict) and "errorMessage" in document
