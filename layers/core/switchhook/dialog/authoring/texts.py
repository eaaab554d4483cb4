"""Texts per language, and their placeholders.

A text is one string for every language, or a mapping from a locale ("en-GB") or a language ("en") to a string.
Only a string marked with `ssml` is markup. Values are put in once and never read as placeholders or markup.
"""

import re
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TypeAlias, TypeVar

from switchhook.characters import xml_safe
from switchhook.dialog.authoring.errors import BotError
from switchhook.understanding import language_of

Text: TypeAlias = str | Mapping[str, str]
Examples: TypeAlias = str | Sequence[str] | Mapping[str, str | Sequence[str]]

_T = TypeVar("_T")
_PLACEHOLDER = re.compile(r"\{(\w+)(?::(\w+))?\}")
# What Python's own formatting would take for a value: {day:%A}, {day.year}, {name!r}.
_OTHER_FORMAT = re.compile(r"\{(\w+)(?!:\w+\})[:.!\[][^{}]*\}")
# Of well-formed markup. An attribute, a comment and an instruction can each hold a ">".
TAG = r"""(?s)<!\[CDATA\[(.*?)\]\]>|<!--.*?-->|<\?.*?\?>|<(?:[^<>"']|"[^"]*"|'[^']*')*>"""


class Ssml(str):
    """Speech markup, without its `<speak>` element."""

    __slots__ = ()


def ssml(markup: str) -> str:
    """Mark a text as SSML. The `<speak>` element is optional. Chat shows the text without its tags."""
    from xml.parsers import expat

    inner = re.sub(r"^\s*(?:<\?xml[^>]*>\s*)?<speak\b[^>]*>|</speak>\s*$", "", markup)
    try:
        expat.ParserCreate().Parse(f"<speak>{inner}</speak>", True)
    except (expat.ExpatError, UnicodeError) as error:
        raise BotError(f"This SSML is not well-formed ({error}). Close each tag, and write & as &amp;.") from None
    return Ssml(inner)


def escape(text: str) -> str:
    """Make text safe inside an SSML element or attribute."""
    text = xml_safe(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return text.replace('"', "&quot;").replace("'", "&apos;")


def without_markup(text: str) -> str:
    if not isinstance(text, Ssml):
        return text
    import html

    bare = re.sub(TAG, lambda tag: " " if tag[0].startswith("<break") else escape(tag[1] or ""), text)
    return " ".join(html.unescape(bare).split())


def _lookup(texts: Mapping[str, _T], locale: str) -> _T | None:
    if locale in texts:
        return texts[locale]
    tag = _nearest_tag(tuple(texts), locale)
    return None if tag is None else texts[tag]


@lru_cache(maxsize=256)
def _nearest_tag(tags: tuple[str, ...], locale: str) -> str | None:
    written = {tag.replace("_", "-").lower(): tag for tag in tags}
    language = language_of(locale)
    siblings = (tag for tag in written if language_of(tag) == language)
    return next((written[tag] for tag in (locale.lower(), language, *siblings) if tag in written), None)


def pick(texts: _T | Mapping[str, _T], locale: str) -> _T:
    """The text for a locale. A reply that lacks the language falls back to its first, which beats silence."""
    if not isinstance(texts, Mapping):
        return texts
    found: _T | None = _lookup(texts, locale)
    return next(iter(texts.values())) if found is None else found


def pick_examples(examples: Examples, locale: str) -> tuple[str, ...]:
    found: str | Sequence[str] = pick(examples, locale)
    return (found,) if isinstance(found, str) else tuple(found)


def versions(text: Text) -> tuple[str, ...]:
    found = tuple(text.values()) if isinstance(text, Mapping) else (text,)
    if not found or not all(isinstance(version, str) for version in found):
        raise BotError('A text is a string, or a mapping such as {"en": "Hello", "fr": "Bonjour"}.')
    return found


def placeholders(text: Text) -> set[tuple[str, str]]:
    """Each `{name}` or `{name:style}` in any language of a text."""
    return {found for version in versions(text) for found in _PLACEHOLDER.findall(version)}


def require_known_formats(text: Text, names: Container[str], where: str) -> None:
    for found in (found for version in versions(text) for found in _OTHER_FORMAT.finditer(version)):
        if found[1] in names:
            name = found[1]
            advice = (
                f"Write {{{name}}}, or for a date {{{name}:weekday}}. For other formats, make the text in a function."
            )
            raise BotError(f"{where} has {found[0]}, which would be read out as it is. {advice}")


def fill(template: str, value_of: Callable[[str, str], str]) -> str:
    """Replace each placeholder with `value_of(name, style)`."""
    if isinstance(template, Ssml):
        return Ssml(_PLACEHOLDER.sub(lambda found: escape(value_of(found[1], found[2] or "")), template))
    return _PLACEHOLDER.sub(lambda found: value_of(found[1], found[2] or ""), template)


def require_languages(texts: Text | Examples, locales: Iterable[str], where: str) -> None:
    if not isinstance(texts, Mapping):
        return
    for locale in locales:
        if not _lookup(texts, locale):
            language = language_of(locale)
            raise BotError(f'{where} has nothing for {locale}. Add the key "{language}" to it.')


def require_text(text: Text, locales: Iterable[str], where: str) -> None:
    for version in versions(text):
        if not version.strip():
            raise BotError(f"{where} is empty. Write what the bot should say.")
        if version.lstrip().startswith("<speak") and not isinstance(version, Ssml):
            raise BotError(f'{where} would be read out with its tags. Write it as ssml("<speak>...</speak>").')
    require_languages(text, locales, where)
