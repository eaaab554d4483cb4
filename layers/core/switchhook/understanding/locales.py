"""From a locale's tag to its language and its region's habits."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time
from decimal import Decimal
from functools import lru_cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Literal, NamedTuple, TypeVar

from . import cldr
from .language import Language
from .lexicon import Lexicon

_FALLBACK_LANGUAGE = "en"
# An author's languages are in this package, anywhere on the import path. They come before the built-in ones.
_PROJECT_PACKAGE = "switchhook_languages"

_T = TypeVar("_T")


class Locale(NamedTuple):
    language: Language
    region: str
    currency: str
    month_first: bool
    decimal_comma: bool
    group_mark: str
    amount_layout: str  # with # for the figures and ¤ for the currency


def _subtags(tag: str) -> list[str]:
    return tag.strip().lower().replace("_", "-").split("-")


def language_of(locale: str) -> str:
    """The code of a locale's language, in lower case: "en" for "en-US"."""
    return _subtags(locale)[0]


def _module_of(code: str) -> str | None:
    """Found without importing it: a call in one language does not pay for the bot's others."""
    if not (code.isascii() and code.isalpha() and len(code) in (2, 3)):
        return None
    names = (f"{package}.{code}" for package in (_PROJECT_PACKAGE, f"{__package__}.languages") if find_spec(package))
    return next(filter(find_spec, names), None)


def _load(code: str) -> Language | None:
    if not (name := _module_of(code)):
        return None
    language = getattr(import_module(name), "LANGUAGE", None)
    if not isinstance(language, Language):
        raise ImportError(f'{name} must define LANGUAGE = Language(code="{code}", region=...).')
    _require_table_types(language, f"{name}: LANGUAGE")
    return language


def _require_table_types(table: Any, path: str) -> None:
    for field, default in table._field_defaults.items():
        value = getattr(table, field)
        if isinstance(default, Lexicon) or hasattr(default, "_field_defaults"):
            if not isinstance(value, type(default)):
                raise ImportError(f"{path}.{field} must be a {type(default).__name__}, not a {type(value).__name__}.")
            if not isinstance(default, Lexicon):
                _require_table_types(value, f"{path}.{field}")


def _from_cldr(table: Mapping[_T, str], key: str) -> _T | None:
    return next((value for value, keys in table.items() if key in keys and key in keys.split()), None)


@lru_cache(maxsize=64)
def locale_of(tag: str) -> Locale:
    """A language without a module is read with the fallback's words: figures and synonyms still work."""
    code, *rest = _subtags(tag)
    own = _load(code)
    language = own or _load(_FALLBACK_LANGUAGE)
    assert language is not None
    region = next((part.upper() for part in rest if len(part) == 2), language.region)
    # The 419 of es-419 is Latin America, which has formats and is no country.
    area = next((part for part in rest if len(part) == 3 and part.isdigit()), region)
    currency = _from_cldr(cldr.CURRENCIES, area) or language.currency or _from_cldr(cldr.CURRENCIES, region) or "XXX"
    formats = (_from_cldr(cldr.NUMBER_FORMATS, key) for key in (f"{language.code}-{area}", language.code))
    point, group_mark, layout = next(filter(None, formats), (".", ",", "¤ #"))
    decimal_comma = point == "," if language.numbers.decimal_comma is None else language.numbers.decimal_comma
    if group_mark not in ("." if decimal_comma else ",", " ", "'"):
        group_mark = ""
    if language.month_first_regions is None:
        month_first = f"{code}-{area}" in cldr.MONTH_FIRST.split()
    else:
        month_first = region.lower() in language.month_first_regions
    return Locale(language, region, currency, own is not None and month_first, decimal_comma, group_mark, layout)


def write_amount(amount: Decimal, currency: str, locale: str) -> str:
    """In the region's format. Only its own currency gets a sign, since "$" stands for many."""
    place = locale_of(locale)
    sign = (_from_cldr(cldr.SIGNS, currency) if currency == place.currency else None) or currency
    marks = {ord(","): place.group_mark, ord("."): "," if place.decimal_comma else "."}
    layout = place.amount_layout.replace("¤#", "¤ #") if sign.isalpha() else place.amount_layout
    return layout.replace("#", f"{amount:,}".translate(marks)).replace("¤", sign).replace(f"{sign}-", f"-{sign}")


def say_with_weekday(moment: date | time, locale: str) -> str:
    place = locale_of(locale)
    if isinstance(moment, time):
        return place.language.times.say(moment)
    day = place.language.dates.say_weekday(moment, place.month_first)
    if not isinstance(moment, datetime):
        return day
    return place.language.dates.with_time.format(day=day, time=place.language.times.say(moment.time()))


def supports(locale: str) -> bool:
    """Whether there is a module of words for the locale's language."""
    return _module_of(language_of(locale)) is not None


def resolve_locale(wanted: str | None, offered: Sequence[str]) -> str | None:
    """The offered locale that is `wanted`, else the first one in the same language."""
    if not wanted:
        return None
    subtags = _subtags(wanted)
    same_language = [tag for tag in offered if language_of(tag) == subtags[0]]
    exact = (tag for tag in same_language if _subtags(tag) == subtags)
    return next(exact, same_language[0] if same_language else None)


def one_per_language(locales: Sequence[str]) -> list[str]:
    """The last locale of each language, in the order in which the languages first appear."""
    return list({language_of(locale): locale for locale in locales}.values())


def join_words(items: Sequence[str], locale: str, last: Literal["and", "or"]) -> str:
    """A list as it is said: commas, and a conjunction before the last item."""
    if len(items) < 2:
        return "".join(items)
    talk = locale_of(locale).language.talk
    return f"{', '.join(items[:-1])} {talk.conjunction_before(talk.conjunctions[last], items[-1])} {items[-1]}"


class _Prompts(dict[str, str]):
    """The fallback language stands in for a missing wording, and is loaded only then."""

    def __init__(self, own: Mapping[str, str], month_first: bool) -> None:
        super().__init__(own)
        self._month_first = month_first

    def __missing__(self, name: str) -> str:
        fallback: Language = import_module(f"{__package__}.languages.{_FALLBACK_LANGUAGE}").LANGUAGE
        return (self._month_first and fallback.month_first_prompts.get(name)) or fallback.prompts[name]


@lru_cache(maxsize=64)
def prompts(locale: str) -> Mapping[str, str]:
    """What the dialog says by itself, by name."""
    place = locale_of(locale)
    language = place.language
    by_order = language.month_first_prompts if place.month_first else {}
    own = {**language.prompts, **by_order, **language.regional_prompts.get(place.region, {})}
    return _Prompts(own, place.month_first)


def currency_of(locale: str) -> str:
    return locale_of(locale).currency
