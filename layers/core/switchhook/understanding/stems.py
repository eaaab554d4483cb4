"""The form in which two words are compared: the same for inflections, regional spellings and synonyms."""

from collections.abc import Iterable
from functools import lru_cache

from .locales import locale_of
from .tokens import split


@lru_cache(maxsize=64)
def _synonyms(locale: str) -> dict[str, str]:
    talk = locale_of(locale).language.talk
    return {talk.stem(word): talk.stem(group) for word, group in talk.synonyms.items()}


@lru_cache(maxsize=4096)
def stem_of(word: str, locale: str) -> str:
    talk = locale_of(locale).language.talk
    stem = talk.stem(talk.spellings.get(word, word))
    return _synonyms(locale).get(stem, stem)


def content_stems(texts: Iterable[str], locale: str) -> frozenset[str]:
    function_words = locale_of(locale).language.talk.function_words
    return frozenset(stem_of(word, locale) for text in texts for word in split(text) if word not in function_words)
