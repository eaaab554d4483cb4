"""Check a deployment from outside: every channel, with right and wrong credentials.

Each credential is an option, or a variable such as SWITCHHOOK_GATEWAY_TOKEN, which other users of the
machine cannot see. A check whose credential is missing is reported as skipped. With the gateway's token,
the default bot gets one call with no caller, which is hung up after the greeting.

The exit status is 1 if a check fails.
"""

import argparse
import os
from pathlib import Path
from urllib.parse import urlsplit

from switchhook_devkit.diagnostics.checker import Checker, NoResponse, send
from switchhook_devkit.diagnostics.checks import CHANNELS
from switchhook_devkit.errors import CommandError
from switchhook_devkit.gateway.messages import CREATE_PATH
from switchhook_devkit.loopback import is_loopback
from switchhook_devkit.stack.info import read_info

_CREDENTIALS = {
    "gateway_token": "the voice gateway's bearer token",
    "twilio_auth_token": "Twilio's auth token",
    "kasisto_secret": "the secret header that KAI sends",
    "kasisto_user_token": "the token of a signed-in chat user",
    "kwebbl_secret": "the last part of Kwebbl's callback URL",
    "botmgmt_token": "a Bot Management token",
    "admin_token": "the admin API's bearer token",
}


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("url", nargs="?", metavar="URL", help="the stack's output ApiUrl")
    add("--info", type=Path, metavar="FILE", help="take addresses and credentials from `switchhook dev --info FILE`")
    for name, meaning in _CREDENTIALS.items():
        add(f"--{name.replace('_', '-')}", metavar="VALUE", help=f"{meaning} (default: $SWITCHHOOK_{name.upper()})")
    add("--stream-url", metavar="URL", help="the streaming task's wss://HOST/stream, if it is deployed")
    add("--only", action="append", choices=list(CHANNELS), help="check only this channel; may be repeated")


def run(arguments: argparse.Namespace) -> int:
    given = _given(arguments)
    if "url" not in given:
        raise CommandError("give the deployment's URL, or --info FILE for a local stack")
    url = _checked_url(given["url"], "http").removesuffix(CREATE_PATH)
    if "stream_url" in given:
        given["stream_url"] = _checked_url(given["stream_url"], "ws").removesuffix("/stream") + "/stream"
    try:
        send(url + "/")
    except NoResponse as reason:
        raise CommandError(f"cannot reach {url}: {reason}") from None
    checker = Checker(url, given)
    for name in arguments.only or CHANNELS:
        print(name)
        CHANNELS[name](checker)
    summary = f"{checker.counts['ok']} passed, {checker.counts['FAILED']} failed, {checker.counts['skipped']} skipped"
    if checker.counts["FAILED"]:
        raise CommandError(summary)
    print(summary)
    return 0


def _given(arguments: argparse.Namespace) -> dict[str, str]:
    """An option wins over the info file, and that over the environment."""
    local = _local_stack(arguments.info) if arguments.info else {}
    given = {}
    for name in ("url", "stream_url", *_CREDENTIALS):
        inherited = os.environ.get(f"SWITCHHOOK_{name.upper()}") if name in _CREDENTIALS else None
        if value := (getattr(arguments, name) or local.get(name) or inherited or "").strip():
            if not (value.isascii() and value.isprintable()):
                raise CommandError(f"the {name.replace('_', ' ')} has a character that HTTP cannot carry")
            given[name] = value
    return given


def _local_stack(path: Path) -> dict[str, str]:
    info = read_info(path)
    return {
        **{name: value for name, value in info.items() if isinstance(value, str)},
        "url": info["api_url"],
        "kasisto_user_token": info.get("kasisto_user", {}).get("token", ""),
        "kwebbl_secret": info.get("kwebbl_callback_url", "").rpartition("/")[2],
    }


def _checked_url(text: str, plain: str) -> str:
    try:
        parts = urlsplit(text)
        is_valid = parts.scheme in (plain, f"{plain}s") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        is_valid = False
    if not is_valid:
        raise CommandError(f"give a URL like {plain}s://HOST")
    if parts.scheme == plain and not is_loopback(text):
        raise CommandError(f"{plain}:// would send credentials in the clear: use {plain}s://")
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path.rstrip('/')}"
