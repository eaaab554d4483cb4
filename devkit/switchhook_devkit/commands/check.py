"""Check how well a bot's examples tell its topics apart.

Each example is left out in turn, and said to the bot as a request. The exit status is 1 if two topics have
examples with the same keywords.
"""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import TYPE_CHECKING

from switchhook.characters import one_line
from switchhook.understanding import Hypothesis
from switchhook.understanding.stems import content_stems
from switchhook.understanding.topics import Examples
from switchhook_devkit.errors import CommandError
from switchhook_devkit.samconfig import stage_parameters
from switchhook_devkit.stack.bots import import_bot, set_bot_variables

if TYPE_CHECKING:
    from switchhook import Bot

_OUTCOMES = ("started", "offered", "missed", "wrong")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("bot", metavar="BOT", help="MODULE or a file, with :NAME if the bot is not called bot")


def run(arguments: argparse.Namespace) -> int:
    sys.path[:0] = [os.getcwd(), os.path.join(os.getcwd(), "layers", "bot")]
    module, _, name = arguments.bot.partition(":")
    if module.endswith(".py") or os.sep in module:
        folder, module = os.path.split(os.path.abspath(module.removesuffix(".py")))
        sys.path.insert(0, folder)
    set_bot_variables(stage_parameters("default").get("BotVariables", ""))
    bot = import_bot(f"{module}:{name or 'bot'}")
    collisions = 0
    for locale in bot.locales:
        examples = {topic: own for topic, own in bot.examples(locale).items() if own}
        if not examples:
            raise CommandError(f"the bot {bot.name} has no examples in {locale}")
        collisions += _check(bot, examples, locale)
    return 1 if collisions else 0


def _check(bot: "Bot", examples: Examples, locale: str) -> int:
    width = max(map(len, (locale, *examples))) + 2
    print(f"{locale:<{width}}examples" + "".join(f"{outcome:>9}" for outcome in _OUTCOMES))
    collisions = list(_same_keywords(examples, locale))
    same = len(collisions)
    for topic, own in examples.items():
        counts: Counter[str] = Counter()
        for place, example in enumerate(own if len(own) > 1 else ()):
            others = {**examples, topic: [*own[:place], *own[place + 1 :]]}
            clear, likely = bot.ranker_of(others, locale).rank([Hypothesis(example)])
            counts[_outcome(topic, clear, likely)] += 1
            if len(clear) == 1 and topic not in clear:
                collisions.append(f'"{example}" of {topic} is taken for {clear[0]} when left out: add others like it')
        shown = "".join(f"{counts[outcome]:>9}" for outcome in _OUTCOMES) if counts else "  (too few to leave one out)"
        print(f"{topic:<{width}}{len(own):>8}{shown}")
    print(*map(one_line, collisions or ["No examples collide."]), "", sep="\n")
    return same


def _outcome(topic: str, clear: Sequence[str], likely: Sequence[str]) -> str:
    if topic in clear and len(clear) == 1:
        return "started"
    if topic in (*clear, *likely):
        return "offered"
    return "wrong" if len(clear) == 1 else "missed"


def _same_keywords(examples: Examples, locale: str) -> Iterator[str]:
    by_stems: dict[frozenset[str], list[tuple[str, str]]] = {}
    for topic, own in examples.items():
        for example in own:
            by_stems.setdefault(content_stems([example], locale), []).append((topic, example))
    for stems, alike in by_stems.items():
        for (topic, example), (other, its) in combinations(alike if stems else (), 2):
            if topic != other:
                yield f'"{example}" of {topic} has the same keywords as "{its}" of {other}: reword one'
