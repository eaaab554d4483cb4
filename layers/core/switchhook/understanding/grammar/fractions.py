"""Fractions: "three quarters", "two and a quarter", "a quarter of a million", 1 1/2."""

from collections.abc import Iterator
from decimal import Decimal

from ..sentence import Sentence

# Other figures around a slash are more often a date or a reference.
_WRITTEN = {("1", "2"), ("1", "3"), ("2", "3"), ("1", "4"), ("3", "4"), *((top, "8") for top in "1357")}


def read_fractions(sentence: Sentence) -> Iterator[tuple[int, int, Decimal | None]]:
    """The start, end and value of each. A third has no value, because no decimal is exact."""
    numbers = sentence.language.numbers
    if numbers.fractions.keys().isdisjoint(sentence.words) and "/" not in sentence.gaps:
        return
    for i in range(1, len(sentence.words)):
        if not (found := _written(sentence, i) or _said(sentence, i)):
            continue
        start, top, bottom = found
        end, value = i + 1, Decimal(top) / bottom
        is_joined = sentence.preceding(start) in numbers.joiners
        whole = sentence.ending.get(start - is_joined)
        scale = sentence.skip(end, numbers.fraction_links, 2)
        if whole and not whole.ordinal and (is_joined or sentence.words[i].isdigit()):
            start, value = whole.start, whole.value + value * numbers.scales.get(sentence.words[whole.end - 1], 1)
        if size := numbers.scales.get(sentence.following(scale)) or numbers.collectives.get(sentence.following(scale)):
            end, value = scale + 1, value * size
        if sentence.preceding(start) in numbers.minus:
            start, value = start - 1, -value
        yield start, end, None if top * 1000 % bottom else value


def _written(sentence: Sentence, i: int) -> tuple[int, int, int] | None:
    top, bottom = sentence.words[i - 1 : i + 1]
    is_alone = "/" not in (sentence.gaps[i - 1], sentence.gaps[i + 1])
    return (
        (i - 1, int(top), int(bottom)) if sentence.gaps[i] == "/" and is_alone and (top, bottom) in _WRITTEN else None
    )


def _said(sentence: Sentence, i: int) -> tuple[int, int, int] | None:
    language = sentence.language
    numbers, word = language.numbers, sentence.following(i)
    bottom = numbers.fractions.get(word)
    after = sentence.following(i + 1)
    names_unit = after in numbers.scales or after in language.money.units.starts
    if not bottom or (after and not names_unit and after not in language.talk.function_words):
        return None  # "two half price tickets"
    if (top := sentence.ending.get(i)) and not top.ordinal:
        is_rank = i in sentence.starting and top.value > 1  # "forty fifth"
        return None if is_rank else (top.start, top.value, bottom)
    if sentence.words[i - 1] in numbers.articles and i not in sentence.starting:
        return i - 1, 1, bottom
    return (i, 1, bottom) if sentence.words[i - 1] in numbers.joiners and i - 1 in sentence.ending else None
