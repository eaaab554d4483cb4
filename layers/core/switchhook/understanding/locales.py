"""From a locale's tag to its language and its region's habits."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from typing import Literal, NamedTuple

from .language import Language

_FALLBACK_LANGUAGE = "en"
_EURO_REGIONS = "AT BE CY DE EE ES FI FR GF GP GR HR IE IT LT LU LV MC MQ MT NL PT RE SI SK YT"
_CURRENCIES = {
    **dict.fromkeys(_EURO_REGIONS.split(), "EUR"),
    **{code[:2]: code for code in ("AUD", "CAD", "CHF", "GBP", "INR", "JPY", "NZD", "SGD", "USD", "ZAR")},
}


class Locale(NamedTuple):
    language: Language
    region: str
    currency: str
    month_first: bool


def _subtags(tag: str) -> list[str]:
    return tag.strip().lower().replace("_", "-").split("-")


@lru_cache(maxsize=64)
def _module_of(code: str) -> str | None:
    """Found without importing it: a call in one language does not pay for the bot's others."""
    name = f"{__package__}.languages.{code}"
    return name if code.isascii() and code.isalpha() and len(code) in (2, 3) and find_spec(name) else None


def _load(code: str) -> Language | None:
    name = _module_of(code)
    return import_module(name).LANGUAGE if name else None


@lru_cache(maxsize=64)
def locale_of(tag: str) -> Locale:
    """A language without a module is read with the fallback's words: figures and synonyms still work."""
    code, *rest = _subtags(tag)
    own = _load(code)
    language = own or _load(_FALLBACK_LANGUAGE)
    assert language is not None
    region = next((part.upper() for part in rest if len(part) == 2), language.region)
    currency = _CURRENCIES.get(region, language.currency)
    return Locale(language, region, currency, own is not None and region.lower() in own.month_first_regions)


def supports(locale: str) -> bool:
    """Whether there is a module of words for the locale's language."""
    return _module_of(_subtags(locale)[0]) is not None


def resolve_locale(wanted: str | None, offered: Sequence[str]) -> str | None:
    """The offered locale that is `wanted`, else the first one in the same language."""
    if not wanted:
        return None
    subtags = _subtags(wanted)
    same_language = [tag for tag in offered if _subtags(tag)[0] == subtags[0]]
    exact = (tag for tag in same_language if _subtags(tag) == subtags)
    return next(exact, same_language[0] if same_language else None)


def one_per_language(locales: Sequence[str]) -> list[str]:
    """The last locale of each language, in the order in which the languages first appear."""
    return list({locale.partition("-")[0]: locale for locale in locales}.values())


def join_words(items: Sequence[str], locale: str, last: Literal["and", "or"]) -> str:
    """A list as it is said: commas, and a conjunction before the last item."""
    if len(items) < 2:
        return "".join(items)
    return f"{', '.join(items[:-1])} {locale_of(locale).language.talk.conjunctions[last]} {items[-1]}"


@lru_cache(maxsize=64)
def prompts(locale: str) -> Mapping[str, str]:
    """What the dialog says by itself, by name."""
    language, region, _, _ = locale_of(locale)
    return {**language.prompts, **language.regional_prompts.get(region, {})}


def currency_of(locale: str) -> str:
    return locale_of(locale).currency
