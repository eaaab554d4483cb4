"""Work a Kwebbl PBX from the terminal, with a stack's own connection.

With --info, that is a running `switchhook dev` and its simulator. Without, the SWITCHHOOK_ variables and the AWS
credentials of this shell name a deployment. WHO is a number, or an extension's name or id. Results are JSON.
"""

import argparse
import json
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from switchhook.aws.settings import SettingError
from switchhook.conversations.addresses import dial_string
from switchhook.kwebbl import authorization, maintenance, presence
from switchhook.kwebbl.client import Client
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.directory import find_extension
from switchhook.kwebbl.errors import KwebblError
from switchhook.kwebbl.models import AgentFilter, Party
from switchhook_devkit.errors import CommandError
from switchhook_devkit.pbx import Controls
from switchhook_devkit.stack.account import enter_account
from switchhook_devkit.stack.info import read_info

_Operation = Callable[[Deployment, argparse.Namespace], object]
_CALL_ACTIONS: dict[str, Callable[[Client, str], None]] = {
    "hangup": Client.hang_up,
    "hold": Client.hold,
    "resume": Client.resume,
    "start-recording": Client.start_recording,
    "stop-recording": Client.stop_recording,
}


def configure(parser: argparse.ArgumentParser) -> None:
    info: dict[str, Any] = {"type": Path, "metavar": "FILE", "help": "use the `switchhook dev` that wrote FILE"}
    parser.add_argument("--info", **info)
    operations = parser.add_subparsers(title="operations", metavar="OPERATION", required=True, dest="name")

    def add(name: str, summary: str, operation: _Operation, *positionals: str) -> Callable[..., object]:
        own = operations.add_parser(name, help=summary, description=summary)
        own.add_argument("--info", default=argparse.SUPPRESS, **info)
        own.set_defaults(operation=operation)
        for word in positionals:
            plain = word.strip("[]")
            own.add_argument(plain.lower(), metavar=plain, nargs=None if word == plain else "?")
        return own.add_argument

    add("status", "show the connection's status", lambda kwebbl, _: maintenance.status(kwebbl))
    option = add("connect", "print the address at which an admin authorizes", _connect, "REDIRECT_URI")
    option("--user", metavar="WHO", help="for a personal connection: the user, not an admin, who signs in")
    add("presence", "show who is free", _presence)
    add("calls", "list the calls in progress", _calls)
    add("extensions", "list the extensions, or show one", _extensions, "[WHO]")
    add("caller-ids", "list an extension's caller ids", _caller_ids, "WHO")
    add("set-caller-id", "set an extension's caller id, by id or number", _set_caller_id, "WHO", "CALLER_ID")
    add("subscriptions", "list the subscriptions, or show one", _subscriptions, "[ID]")
    option = add("subscribe", "subscribe an address to events", _subscribe, "URL")
    option("--event", action="append", default=[], metavar="TYPE", help="repeatable; * for all")
    option("--agent", action="append", default=[], metavar="[from:|to:]WHO", help="repeatable")
    option("--mode", choices=["presence", "detailed"], default="presence")
    add("unsubscribe", "cancel a subscription", lambda kwebbl, given: kwebbl.client().unsubscribe(given.id), "ID")
    option = add("call", "place a call", _call, "WHO")
    option("--from", dest="origin", metavar="WHO", help="default: the user who authorized")
    option = add("transfer", "transfer a call", _transfer, "CALL_ID", "WHO")
    option("--attended", action="store_true")
    for name in _CALL_ACTIONS:
        add(name, f"{name.replace('-', ' ')} a call".replace("hangup", "hang up"), _act, "CALL_ID")
    add("ring", "simulator only: one number phones another", _ring, "FROM_NUMBER", "TO_NUMBER")


def run(arguments: argparse.Namespace) -> int:
    arguments.simulator = _enter_stack(arguments.info) if arguments.info else None
    try:
        result = arguments.operation(Deployment(), arguments)
    except SettingError as error:
        raise CommandError(f"{error} Pass --info FILE, or export the settings of a stack that uses Kwebbl.") from error
    except KwebblError as error:
        raise CommandError(f"{error} {error.detail}") from error
    print(json.dumps({"ok": True} if result is None else _plain(result), indent=2, ensure_ascii=False))
    return 0


def _enter_stack(path: Path) -> str | None:
    info = read_info(path, "function_env")
    enter_account(info["function_env"]["AWS_ENDPOINT_URL"])
    os.environ.update(info["function_env"])
    simulator: str | None = info.get("kwebbl_simulator_url")
    return simulator


def _plain(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {name: _plain(member) for name, member in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(member) for member in value]
    return re.sub("(?<=/kwebbl/events/).+", "...", value) if isinstance(value, str) else value


def _extension_id(client: Client, who: str) -> str:
    if (found := find_extension(client.extensions(), who)) is None:
        raise CommandError(f"{who!r} fits no extension, or several; `switchhook kwebbl extensions` lists them")
    return found.id


def _party(client: Client, who: str) -> Party:
    number = dial_string(who)
    return Party(number) if number else Party(extension_id=_extension_id(client, who))


def _connect(kwebbl: Deployment, given: argparse.Namespace) -> object:
    return {"url": authorization.begin(kwebbl, given.redirect_uri, given.user)}


def _presence(kwebbl: Deployment, _: argparse.Namespace) -> object:
    extensions = kwebbl.client().extensions()
    states = presence.presences(kwebbl.calls, extensions, kwebbl.calls.live())
    return [
        {"name": extension.name, "number": extension.number, "state": states[extension.id]} for extension in extensions
    ]


def _calls(kwebbl: Deployment, _: argparse.Namespace) -> object:
    return [
        {
            "call_id": call.call_id,
            "state": call.state,
            "from": call.caller,
            "to": call.callee,
            "recording": call.recording,
        }
        for call in kwebbl.calls.live()
    ]


def _extensions(kwebbl: Deployment, given: argparse.Namespace) -> object:
    client = kwebbl.client()
    return client.extension(_extension_id(client, given.who)) if given.who else client.extensions()


def _caller_ids(kwebbl: Deployment, given: argparse.Namespace) -> object:
    client = kwebbl.client()
    return client.caller_ids(_extension_id(client, given.who))


def _set_caller_id(kwebbl: Deployment, given: argparse.Namespace) -> None:
    client = kwebbl.client()
    extension_id = _extension_id(client, given.who)
    by_number = {caller_id.number: caller_id.id for caller_id in client.caller_ids(extension_id)}
    client.set_caller_id(extension_id, by_number.get(given.caller_id.lstrip("+"), given.caller_id))


def _subscriptions(kwebbl: Deployment, given: argparse.Namespace) -> object:
    return kwebbl.client().subscription(given.id) if given.id else kwebbl.client().subscriptions()


def _subscribe(kwebbl: Deployment, given: argparse.Namespace) -> object:
    client = kwebbl.client()
    sides = (agent.rpartition(":") for agent in given.agent)
    agents = [AgentFilter(side or "*", extension_id=_extension_id(client, who)) for side, _, who in sides]
    return client.subscribe(given.url, event_types=given.event, agents=agents, mode=given.mode)


def _call(kwebbl: Deployment, given: argparse.Namespace) -> None:
    client = kwebbl.client()
    client.place_call(_party(client, given.who), origin=_party(client, given.origin) if given.origin else None)


def _transfer(kwebbl: Deployment, given: argparse.Namespace) -> None:
    client = kwebbl.client()
    client.transfer(given.call_id, _party(client, given.who), attended=given.attended)


def _act(kwebbl: Deployment, given: argparse.Namespace) -> None:
    _CALL_ACTIONS[given.name](kwebbl.client(), given.call_id)


def _ring(_: Deployment, given: argparse.Namespace) -> object:
    if given.simulator is None:
        raise CommandError("ring works on the simulator only: pass --info FILE")
    return {"call_id": Controls(given.simulator).ring(given.from_number, given.to_number)}
