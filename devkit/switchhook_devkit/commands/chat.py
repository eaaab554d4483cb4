"""Fill in one of a bot's forms from the terminal, as Kasisto's chat would.

Type the answer to each question, which is sent in the form that its type has, or words such as "go back" and "cancel".

  /send NAME=VALUE ...   send inputs by name, asked for or not
  /quit                  leave the form open; so does the end of the input

With no --url and no --info, the chat goes to a local stack that lasts as long as the chat.
"""

import argparse
import getpass
import os
import shlex
import sys
from collections.abc import Iterable
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from switchhook_devkit import transcript
from switchhook_devkit.errors import CommandError
from switchhook_devkit.kai import PATH, KaiChat
from switchhook_devkit.stack.info import read_info
from switchhook_devkit.stack.process import StackProcess

_SECRET_VARIABLE = "SWITCHHOOK_KASISTO_SECRET"


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("form", nargs="?", default="renew_card", metavar="FORM", help="the form's name (default: %(default)s)")
    add("inputs", nargs="*", metavar="NAME=VALUE", help="inputs to start with")
    target = parser.add_mutually_exclusive_group()
    target.add_argument("--url", help=f"the webhook; a bare host gets {PATH}")
    target.add_argument("--info", type=Path, metavar="FILE", help="use the `switchhook dev` that wrote FILE")
    target.add_argument("--bot", metavar="MODULE:NAME", help="serve your own bot")
    add("--secret", help=f"the webhook's secret (default: ${_SECRET_VARIABLE})")
    add("--signed-in", action="store_true", help="be the local stack's example customer")
    add("--user-id", metavar="ID", help="the user, who needs a --token")
    add("--token", help="the user's token")
    add("--locale", metavar="TAG", help="such as fr_FR (default: the bot's)")
    add("--otp", action="store_true", help="go on when a one-time password is wanted, as KAI 0.9 does not")


def run(arguments: argparse.Namespace) -> int:
    inputs = _assignments(arguments.inputs)
    with ExitStack() as cleanup:
        chat = _connect(arguments, cleanup)
        chat.start(arguments.form, inputs)
        if chat.state == "FAILED":
            raise CommandError(f"the form {arguments.form!r} did not open: give the name of one of the bot's forms")
        while chat.asking and (typed := _read()) != "/quit":
            if not typed.startswith("/send "):
                chat.answer(typed)
                continue
            try:
                inputs = _assignments(shlex.split(typed)[1:])
            except (CommandError, ValueError) as error:
                transcript.note(str(error))
            else:
                chat.send(inputs)
    return 0


def _connect(arguments: argparse.Namespace, cleanup: ExitStack) -> KaiChat:
    user = {"user_id": arguments.user_id, "token": arguments.token}
    options = {"locale": arguments.locale, "renew": _read_token, "takes_passwords": arguments.otp}
    if url := arguments.url:
        if not (secret := arguments.secret or os.environ.get(_SECRET_VARIABLE)):
            raise CommandError(f"give the webhook's secret with --secret, or in {_SECRET_VARIABLE}")
        if arguments.signed_in:
            raise CommandError("--signed-in is for a local stack: give --user-id and --token")
        if not url.startswith(("http://", "https://")):
            raise CommandError(f"{url} is not a URL that starts with http:// or https://")
        url = url if urlsplit(url).path.strip("/") else url.rstrip("/") + PATH
        return KaiChat(url, secret, **options, **user)
    info = read_info(arguments.info) if arguments.info else _own_stack(arguments.bot, cleanup)
    try:
        url, secret = info["api_url"] + PATH, arguments.secret or info["kasisto_secret"]
        user = info["kasisto_user"] if arguments.signed_in else user
    except KeyError as error:
        raise CommandError(f"{arguments.info or 'the stack'} has no chat credentials from `switchhook dev`") from error
    return KaiChat(url, secret, **options, **user)


def _own_stack(bot: str | None, cleanup: ExitStack) -> dict[str, Any]:
    stack = cleanup.enter_context(StackProcess(*(["--bot", bot] if bot else [])))
    cleanup.callback(stack.print_errors)
    return stack.info


def _assignments(words: Iterable[str]) -> dict[str, str]:
    inputs = {}
    for word in words:
        name, equals, inputs[name] = word.partition("=")
        if not name or not equals:
            raise CommandError(f"expected NAME=VALUE, not {word!r}")
    return inputs


def _read_token() -> str:
    try:
        return getpass.getpass("  The token was refused. Another: ").strip() if sys.stdin.isatty() else ""
    except EOFError:
        return ""


def _read() -> str:
    try:
        text = input("  user    " if sys.stdin.isatty() else "").strip()
    except EOFError:
        return "/quit"
    if not sys.stdin.isatty():
        transcript.line("user", text)
    return text
