"""Phone a bot from the terminal, as a voice gateway would.

Type what the caller says, one line a turn. Other things that a caller can do:

  /press 1234#   press keys
  /silence       say nothing until the bot's timeout; an empty line does the same
  /hangup        hang up; so does the end of the input

With --audio, the call is made in the gateway's streaming mode, and each WAV file is one turn of the caller's.
A ws:// or wss:// URL also makes a streaming call. With --save, the bot speaks too, and both sides go into one file.

With --twilio, the call is made as Twilio makes it, and the token is Twilio's auth token.
It does not go with --audio, --save, --explain or --language.

With no URL and no --info, the call goes to a local stack that lasts as long as the call.
"""

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

from switchhook_devkit import transcript
from switchhook_devkit.arguments import add_stack_options, assignment, stack_options
from switchhook_devkit.errors import CommandError
from switchhook_devkit.gateway.messages import CREATE_PATH
from switchhook_devkit.gateway.phone_call import DEFAULT_CALLER, KEYS, TRANSFER_OUTCOMES, PhoneCall
from switchhook_devkit.stack.info import read_info
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.twilio_call import DEFAULT_NUMBER, VOICE_PATH, TwilioCall
from switchhook_devkit.wav_files import read_audio

_TOKEN_VARIABLE = "SWITCHHOOK_GATEWAY_TOKEN"
_TWILIO_VARIABLE = "SWITCHHOOK_TWILIO_AUTH_TOKEN"
_STREAM_PATH = "/stream"
_HINT = "type to speak, or /press KEYS, /silence, /hangup"


def configure(parser: argparse.ArgumentParser) -> None:
    target = parser.add_mutually_exclusive_group()
    target.add_argument(
        "url", nargs="?", metavar="URL", help=f"the botURL; a bare host gets {CREATE_PATH} or {_STREAM_PATH}"
    )
    target.add_argument("--info", type=Path, metavar="FILE", help="call the `switchhook dev` that wrote FILE")
    add = parser.add_argument
    add("--audio", nargs="+", action="extend", type=Path, metavar="FILE.wav", help="play these, a turn each")
    add("--save", type=Path, metavar="FILE.wav", help="have the bot send audio, and save the call here in stereo")
    add("--twilio", action="store_true", help=f"play Twilio's side; its token's default is ${_TWILIO_VARIABLE}")
    add("--to", default=DEFAULT_NUMBER, metavar="NUMBER", help="with --twilio, the number that is called")
    add("--token", help=f"the gateway's bearer token (default: ${_TOKEN_VARIABLE})")
    add(
        "--bot",
        metavar="NAME",
        help="which of the stack's bots answers; with no URL, MODULE:NAME serves your own",
    )
    add_stack_options(parser, "with no URL, ")
    add("--caller", default=DEFAULT_CALLER, metavar="NUMBER", help="the calling number (default: %(default)s)")
    add("--header", action="append", default=[], type=assignment, metavar="NAME=VALUE", help="one of call.headers")
    add("--language", metavar="TAG", help="the call's language, such as fr-FR (default: the bot's)")
    add("--transfer", choices=TRANSFER_OUTCOMES, default="answered", help="how a transfer turns out")
    add("--explain", action="store_true", help="show how each sentence was read")


def run(arguments: argparse.Namespace) -> int:
    recordings = [(path, read_audio(path)) for path in arguments.audio or ()]
    if arguments.save and not arguments.save.parent.is_dir():
        raise CommandError(f"cannot write {arguments.save}: its folder does not exist")
    with ExitStack() as cleanup:
        if arguments.twilio:
            _converse(cleanup.enter_context(_twilio_call(arguments, cleanup)))
            return 0
        url, token, bot = _destination(arguments, cleanup)
        audio: dict[str, Any] = {"expects_audio": True} if arguments.save else {}
        call = _call_class(url)(
            url,
            token=token,
            bot=bot,
            caller=arguments.caller,
            language=arguments.language,
            transfer_outcome=arguments.transfer,
            explain=arguments.explain,
            headers=dict(arguments.header),
            tolerate=cache(transcript.note),
            on_activity=transcript.activity,
            **audio,
        )
        if arguments.save:
            cleanup.callback(_save, call, arguments.save)
        cleanup.enter_context(call)
        if recordings:
            _play(call, recordings)
        else:
            _converse(call)
    return 0


def _converse(call: PhoneCall | TwilioCall) -> None:
    if sys.stdin.isatty():
        transcript.note(_HINT)
    call.dial()
    typed = _typed_lines()
    while not call.ended:
        _act(call, next(typed, "/hangup"))


def _twilio_call(arguments: argparse.Namespace, cleanup: ExitStack) -> TwilioCall:
    for option in ("audio", "save", "language", "explain"):
        if getattr(arguments, option):
            raise CommandError(f"--{option} does not work with --twilio")
    url, token, bot = _destination(arguments, cleanup)
    parts = urlsplit(url)
    if parts.scheme not in ("http", "https") or not token:
        raise CommandError(f"--twilio needs an http:// or https:// URL, and --token or ${_TWILIO_VARIABLE}")
    query = "&".join(filter(None, (parts.query, bot and urlencode({"bot": bot}))))
    return TwilioCall(
        parts._replace(path=parts.path.replace(CREATE_PATH, VOICE_PATH), query=query).geturl(),
        token=token,
        caller=arguments.caller,
        number=arguments.to,
        transfer_outcome=arguments.transfer,
        headers=dict(arguments.header),
        on_activity=transcript.activity,
    )


# Streaming is imported only for a call that streams: a typed call needs no extra.


def _call_class(url: str) -> type[PhoneCall]:
    if urlsplit(url).scheme not in ("ws", "wss"):
        return PhoneCall
    from switchhook_devkit.gateway.stream_call import StreamCall

    return StreamCall


def _play(call: PhoneCall, recordings: list[tuple[Path, bytes]]) -> None:
    from switchhook_devkit.gateway.stream_call import StreamCall

    assert isinstance(call, StreamCall)
    call.dial()
    for path, audio in recordings:
        if call.ended:
            transcript.note(f"the call is over, so {path.name} is not played")
        else:
            transcript.line("caller", f"<{path.name}>")
            call.play(audio, on_recognition=lambda text: transcript.note(f"heard: {text}"))
    if not call.ended:
        _act(call, "/hangup")


def _save(call: PhoneCall, path: Path) -> None:
    from switchhook_devkit.gateway.stream_audio import BOT
    from switchhook_devkit.gateway.stream_call import StreamCall

    assert isinstance(call, StreamCall)
    call.recording.save(path)
    transcript.note(f"saved {path}" if call.recording.sides[BOT] else f"saved {path}, but the bot sent no audio")


def _destination(arguments: argparse.Namespace, cleanup: ExitStack) -> tuple[str, str | None, str | None]:
    """The URL to call, its token, and the name of the bot to ask for."""
    bot: str | None = arguments.bot
    streams = bool(arguments.audio or arguments.save)
    variable, member = (
        (_TWILIO_VARIABLE, "twilio_auth_token") if arguments.twilio else (_TOKEN_VARIABLE, "gateway_token")
    )
    for_stack = stack_options(arguments)
    if for_stack and (arguments.url or arguments.info):
        option = for_stack[0].partition("=")[0]
        raise CommandError(f"{option} is for a call that starts its own stack: give it to `switchhook dev`")
    if arguments.url:
        return _bot_url(arguments.url, streams), arguments.token or os.environ.get(variable), bot
    if arguments.info:
        info = read_info(arguments.info, *([] if arguments.token else [member]))
    else:
        own_bot = ["--bot", bot] if bot and ":" in bot else []
        stack = cleanup.enter_context(StackProcess(*own_bot, *for_stack))
        cleanup.callback(stack.print_errors)
        info, bot = stack.info, None if own_bot else bot
    if arguments.save and info.get("speaks") is False:
        raise CommandError("--save needs espeak-ng, with which the local stack speaks: install it")
    if arguments.twilio and bot:
        _require_bot(info, bot)
    return _url_in(info, streams), arguments.token or info.get(member), bot


def _require_bot(info: dict[str, Any], name: str) -> None:
    """Twilio's route answers an unknown name with a spoken apology, which cannot be told from a bot's own words."""
    from switchhook.conversations.bots import Bots

    listed = info.get("function_env", {}).get("SWITCHHOOK_BOTS")
    if listed and (bots := Bots(listed)).find(name) is None:
        raise CommandError(f"this stack has no bot {name}; it has {', '.join(bots.names)}")


def _url_in(info: dict[str, Any], streams: bool) -> str:
    if streams and "stream_url" not in info:
        raise CommandError("--audio and --save need the streaming task, which this stack does not run")
    return _bot_url(info["stream_url" if streams else "api_url"], streams)


def _bot_url(url: str, streams: bool) -> str:
    try:
        parts = urlsplit(url)
    except ValueError as error:
        raise CommandError(f"{url} is not a URL: {error}") from error
    if parts.scheme in ("ws", "wss") and parts.netloc:
        return url if parts.path.strip("/") else parts._replace(path=_STREAM_PATH).geturl()
    if streams:
        raise CommandError(
            f"--audio and --save need the streaming task's URL, which starts with ws:// or wss://, not {url}"
        )
    if parts.scheme not in ("http", "https") or not parts.netloc:
        raise CommandError(f"{url} is not a URL that starts with http:// or https://, or with ws:// or wss://")
    return url if parts.path.strip("/") else parts._replace(path=CREATE_PATH).geturl()


def _typed_lines() -> Iterator[str]:
    while True:
        try:
            text = input("  caller  " if sys.stdin.isatty() else "").strip()
        except (EOFError, KeyboardInterrupt):
            if sys.stdin.isatty():
                print()
            return
        if not sys.stdin.isatty():
            transcript.line("caller", text or "/silence")
        yield text


def _act(call: PhoneCall | TwilioCall, typed: str) -> None:
    match typed.split():
        case [] | ["/silence"]:
            if call.stay_silent() is None:
                transcript.note("the bot has not asked to hear of silence")
        case ["/press", *runs] if runs and set(keys := "".join(runs).upper()) <= set(KEYS):
            if call.press(keys) is None:
                transcript.note("the bot has not asked for keys")
        case ["/press", *_]:
            transcript.note(f"/press takes some of the keys {KEYS}")
        case ["/hangup"]:
            call.hang_up()
            transcript.note("the caller hangs up")
        case [word, *_] if word.startswith("/"):
            transcript.note(_HINT)
        case _:
            call.say(typed)
