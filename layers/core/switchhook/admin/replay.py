"""Writes a conversation as a file for pytest, which plays it with `switchhook.testing`.

- What callers said is only ever inside a string literal, whatever it holds.
- A masked input cannot be played. The test checks all that comes before it, and then skips until it is filled in.
- In a reply, `...` stands for what is masked, and for what differs from call to call.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from keyword import iskeyword
from typing import Any, NamedTuple, TypeAlias

from switchhook.admin.search import from_milliseconds
from switchhook.characters import without_surrogates
from switchhook.dialog.transcript import entries as events
from switchhook.dialog.transcript.masking import MAX_CHARACTERS
from switchhook.dialog.transcript.notes import Note, read_notes
from switchhook.understanding.redaction import MASK

_Entry: TypeAlias = Mapping[str, Any]

_ACTIONS = {events.TRANSFERRING: "[transfer ...]", events.HUNG_UP: "[hangup]"}
# A reference, spelled out or as one word of capitals and digits.
_REFERENCE = r"\b[A-Z0-9](?: [A-Z0-9]\b){3,}|\b(?=[A-Z]*[0-9])(?=[0-9]*[A-Z])[A-Z0-9]{5,}\b"
_VARYING = re.compile(rf"(?:\.+|(?:\b[A-Z0-9] )*){re.escape(MASK)}(?: [A-Z0-9]\b)*|{_REFERENCE}")
_FILLED = '''
def filled(text):
    """The transcript masks some inputs. Put a test value in place of each mask below."""
    if "redacted" in text:
        pytest.skip("The rest of this conversation needs a test value in place of a masked one.")
    return text
'''


class _Line(NamedTuple):
    text: str
    # Otherwise it is a line for `Caller.play`.
    is_python: bool = False


def transcript_test(
    name: str, about: str, location: tuple[str, str], locale: str | None, entries: Sequence[_Entry]
) -> str:
    """`location` is the bot's module and attribute, and `locale` the one in which the conversation began."""
    first, (module, attribute) = entries[0], location
    form = next((text.removeprefix(events.OPENED) for text in _events(first) if text.startswith(events.OPENED)), None)
    arguments = [attribute, *([_literal(form), _inputs(first)] if form else [])]
    arguments += [f"locale={_literal(locale)}"] if locale else []
    arguments += [f"user_id={_value(MASK)}"] if "signed_in" in first else []
    began = from_milliseconds(first["at"]).isoformat(timespec="seconds")
    kind = "Chat" if form else "Caller"
    body = [f"now = datetime.fromisoformat({_literal(began)})", f"caller = {kind}({', '.join(arguments)}, now=now)"]
    lines = list(_lines(entries, is_chat=bool(form)))
    for is_python, run in groupby(lines, lambda line: line.is_python):
        texts = [line.text for line in run]
        body += texts if is_python else ['caller.play("""', *(f"    {_escaped(text)}" for text in texts), '""")']
    code = "".join(f"    {line}\n" for line in body)
    has_masks = "filled(" in code
    imports = f"from {module} import {attribute}\nfrom switchhook.testing import {kind}\n"
    parts = [
        f'"""{_escaped(about)}"""\n',
        "from datetime import datetime\n",
        *(["import pytest\n"] if has_masks or "pytest.skip(" in code else []),
        imports,
    ]
    return without_surrogates("\n".join([*parts, *[_FILLED] * has_masks, f"\ndef {name}():\n{code}"]))


def _lines(entries: Sequence[_Entry], *, is_chat: bool) -> Iterator[_Line]:
    for place, entry in enumerate(entries):
        if events.ANSWERED in _events(entry):
            return
        if obstacle := _obstacle(entry, needs_input=bool(place and not is_chat)):
            yield _Line(f'pytest.skip("The rest of this conversation cannot be played: {obstacle}.")', True)
            return
        if is_chat and place:
            yield _Line(_typed(entry), True)
        elif not is_chat:
            yield from _spoken(entry)
        if reply := _reply(entry, is_chat=is_chat):
            yield _Line(f"bot     {reply}")


def _obstacle(entry: _Entry, *, needs_input: bool) -> str:
    if events.SPEECH_LOST in _events(entry):
        return "the recognizer failed"
    if needs_input and not any(_spoken(entry)):
        return "the bot spoke without an input, as it does after a failure"
    is_early = Note.TOO_EARLY.wording in read_notes(entry.get("why", ""), "").meant
    return "an answer came before its question" if is_early else ""


def _spoken(entry: _Entry) -> Iterator[_Line]:
    confidence = read_notes(entry.get("why", ""), "").confidence
    for speaker, text in entry["lines"]:
        if speaker == "keys":
            yield _Line(f"caller.press({_value(text)})", True) if MASK in text else _Line(f"keys    {text}")
        elif speaker == "caller" and (MASK in text or confidence is not None or not text.isprintable()):
            options = "" if confidence is None else f", confidence={confidence}"
            yield _Line(f"caller.say({_value(text)}{options})", True)
        elif speaker == "caller":
            yield _Line(f"caller  {text}")
        elif [speaker, text] == ["event", events.SILENCE]:
            yield _Line("silence")
        elif [speaker, text] == ["event", events.NOT_ANSWERED]:
            yield _Line("caller.fail_transfer()", True)


def _typed(entry: _Entry) -> str:
    """An answer to a question that is no slot's has no name in front."""
    said = _said(entry)
    if len(said) == 1 and not (": " in said[0] and any(_named(entry))):
        return f"caller.say({_value(said[0])})"
    return f"caller.send({', '.join(f'{name}={value}' for name, value in _named(entry))})"


def _inputs(entry: _Entry) -> str:
    return "{" + ", ".join(f"{_literal(name)}: {value}" for name, value in _named(entry)) + "}"


def _named(entry: _Entry) -> Iterator[tuple[str, str]]:
    pairs = {name: value for name, _, value in (text.partition(": ") for text in _said(entry))}
    return ((name, _value(value)) for name, value in pairs.items() if _can_be_slot(name))


def _can_be_slot(name: str) -> bool:
    return name.isidentifier() and not (iskeyword(name) or name.startswith("__"))


def _reply(entry: _Entry, *, is_chat: bool) -> str:
    """What `Caller.heard` must be after an entry."""
    parts = []
    for speaker, text in entry["lines"]:
        if speaker == "bot":
            parts.append(_VARYING.sub("...", " ".join(text.split())) + " ..." * (len(text) >= MAX_CHARACTERS))
        elif speaker == "event" and text.startswith(events.PLAYED):
            parts.append("..." if is_chat else "[play ...]")
        elif speaker == "event" and text in _ACTIONS and not is_chat:
            parts.append(_ACTIONS[text])
    if len(entry["lines"]) >= events.MAX_LINES:
        parts.append("...")
    return " ... ".join(["", *parts, ""]).strip() if parts and "unlisted" in entry and not is_chat else " ".join(parts)


def _said(entry: _Entry) -> list[str]:
    return [text for speaker, text in entry["lines"] if speaker == "caller"]


def _events(entry: _Entry) -> list[str]:
    return [text for speaker, text in entry["lines"] if speaker == "event"]


def _value(text: str) -> str:
    return f"filled({_literal(text)})" if MASK in text else _literal(text)


def _literal(text: str) -> str:
    return '"' + _escaped(text, '"') + '"'


def _escaped(text: str, quotes: str = '"""') -> str:
    """For a string literal between these quotes."""
    visible = "".join(sign if sign.isprintable() and sign != "\\" else repr(sign)[1:-1] for sign in text)
    return visible.replace(quotes, '\\"' * len(quotes))
