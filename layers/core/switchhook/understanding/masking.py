"""Masks a sentence for a transcript. Unlike `redact`, it spares the words that gave an ordinary slot its value.

Every other run of three or more digits goes, and so does whatever reads as a value of a sensitive slot.
"""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any, NamedTuple

from .kinds.base import Kind
from .locales import one_per_language
from .redaction import MASK, redact
from .results import Context, Miss
from .sentence import BARE, CLEAR, Mention, Sentence


class SensitiveSlot(NamedTuple):
    """The kind of a sensitive slot, and where its form stands."""

    kind: Kind
    is_open: bool
    # Its form has ended, and taken with it the value that a sentence could be compared with.
    has_ended: bool


class OrdinarySlot(NamedTuple):
    """The kind of a slot that is not sensitive, and the value that it holds. None stands for one not known."""

    kind: Kind
    stored: str | None


def mask(
    text: str,
    context: Context,
    sensitive: Sequence[SensitiveSlot],
    ordinary: Sequence[OrdinarySlot],
    is_secret: Callable[[str], bool],
    locales: Sequence[str],
) -> str:
    """A caller may count in any of `locales`, whichever one the bot is speaking."""
    languages = one_per_language((context.locale, *locales))

    def without_runs(words: str) -> str:
        return reduce(redact, languages, words)

    has_run = without_runs(text) != text
    sensitive = [slot for slot in sensitive if has_run or slot.is_open or slot.kind.options]
    if not (has_run or sensitive):
        return text
    sentence = Sentence(text, context)
    places = sentence.places()

    def holds_run(mention: Mention) -> bool:
        words = text[places[mention.start][0] : places[mention.end - 1][1]]
        return redact(words, context.locale) != words

    suspects = [
        (slot, mention)
        for slot in sensitive
        for mention in _mentions(slot.kind, sentence)
        if _fits(slot.kind, mention.value, context)
        and mention.mark >= (CLEAR if slot.kind.takes_any_words else BARE)
        and (slot.is_open or slot.kind.options or holds_run(mention))
    ]

    def is_cleared(kind: Kind, mention: Mention) -> bool:
        return not any(
            is_secret(slot.kind.dump(other.value))
            or (slot.has_ended and (mention.mark < CLEAR or kind.is_like(slot.kind)))
            for slot, other in suspects
            if mention.overlaps(other)
        )

    spared = [
        mention
        for kind, stored in (ordinary if has_run or suspects else ())
        for mention in _mentions(kind, sentence)
        if _accounts_for(kind, stored, mention, context) and is_cleared(kind, mention)
    ]
    hidden = [mention for _, mention in suspects if not any(mention.overlaps(other) for other in spared)]
    verdicts = [(mention, True) for mention in spared] + [(mention, False) for mention in hidden]
    pieces, position = [], 0
    for mention, is_spared in sorted(verdicts, key=lambda verdict: verdict[0].start):
        start, end = max(position, places[mention.start][0]), places[mention.end - 1][1]
        if end > position:
            pieces += [without_runs(text[position:start]), text[start:end] if is_spared else MASK]
            position = end
    return "".join(pieces) + without_runs(text[position:])


def _mentions(kind: Kind, sentence: Sentence) -> list[Mention]:
    return [mention for mention in kind.find(sentence, True) if mention.start < mention.end <= len(sentence.words)]


def _fits(kind: Kind, value: Any, context: Context) -> bool:
    return not isinstance(value, Miss) and kind.check(value, context) is None


def _accounts_for(kind: Kind, stored: str | None, mention: Mention, context: Context) -> bool:
    if stored is None:
        return mention.mark == CLEAR and _fits(kind, mention.value, context)
    return not isinstance(mention.value, Miss) and kind.dump(mention.value) == stored
