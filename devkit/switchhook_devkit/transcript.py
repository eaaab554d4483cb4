"""Prints a conversation as it happens: a column for who speaks, and one for what is said."""

import json
import os
import shutil
import sys
import textwrap

from switchhook_devkit.gateway import Activity, spoken_text

_INDENT = " " * 10
_BOLD, _DIM, _CYAN = "1", "2", "36"


def heading(text: str) -> None:
    print(f"\n{_styled(text, _BOLD)}\n", flush=True)


def line(speaker: str, text: str) -> None:
    print(f"  {_styled(f'{speaker:<8}', _DIM)}{_styled(_wrapped(text), _CYAN if speaker == 'bot' else _BOLD)}")
    sys.stdout.flush()


def note(text: str) -> None:
    """An event that is not speech, such as a hang-up."""
    print(_INDENT + _styled(_wrapped(f"({text})"), _DIM), flush=True)


def activity(sent: Activity) -> None:
    """One of the bot's activities. A `config` event prints nothing."""
    params = sent.get("activityParams", {})
    match "message" if sent["type"] == "message" else sent["name"]:
        case "message":
            line("bot", spoken_text(sent))
        case "hangup":
            note("the bot hangs up")
        case "transfer":
            note(f"the bot transfers the call to {params.get('transferTarget')}")
        case "playUrl":
            note(f"the bot plays {params.get('playUrlUrl')}")
        case "switchhookExplanation":
            print(_styled(textwrap.indent(str(sent.get("value")), f"{_INDENT}| "), _DIM), flush=True)
        case "config":
            pass
        case name:
            note(f"{name} {json.dumps(sent.get('value', params), ensure_ascii=False)}")


def _wrapped(text: str) -> str:
    """Wrapped to the terminal's width. Piped output keeps one line for each utterance, for grep."""
    if not sys.stdout.isatty():
        return text
    width = max(min(shutil.get_terminal_size().columns, 110) - len(_INDENT), 20)
    return f"\n{_INDENT}".join(textwrap.wrap(text, width))


def _styled(text: str, style: str) -> str:
    plain = not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return text if plain else f"\033[{style}m{text}\033[0m"
