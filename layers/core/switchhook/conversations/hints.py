"""Keeps the bot's examples out of stored replies.

They are the recognizer's hints for every open question, and can be half of a conversation's item. A stored reply has
a marker in their place, which is replaced whenever the reply is sent.
"""

import json
import re
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

from switchhook.conversations.contents import to_json
from switchhook.dialog.actions import Listen
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.respond.listening import request_hints
from switchhook.dialog.step import Step

# Hints as the one JSON value that holds them in a channel's reply.
WriteHints: TypeAlias = Callable[[Sequence[str]], Any]

_MARKER = "\0examples "
_MARKER_IN_JSON = re.compile(r'(?<=:)"\\u0000examples ([\w-]+)"')


def without_examples(body: list[Any], step: Step, bot: Bot, write: WriteHints) -> list[Any]:
    listen = step.actions[-1] if step.actions else None
    # A single example saves nothing, and could be some other text of the reply too.
    if not isinstance(listen, Listen) or listen.kind or len(listen.hints) < 2:
        return body
    locale = step.state.facts.locale
    examples, marker = to_json(write(request_hints(bot, locale))), to_json(_MARKER + locale)
    return list(json.loads(to_json(body).replace(f":{examples}", f":{marker}")))


def with_examples(body: list[Any], load_bot: Callable[[], Bot | None], write: WriteHints) -> list[Any]:
    """They are those of the bot as it is deployed now, and none if it cannot be loaded or has lost the locale."""

    def examples(marker: re.Match[str]) -> str:
        bot = load_bot()
        return to_json(write(request_hints(bot, marker[1]) if bot and marker[1] in bot.locales else ()))

    text, found = _MARKER_IN_JSON.subn(examples, to_json(body))
    return list(json.loads(text)) if found else body
