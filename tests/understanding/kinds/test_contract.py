"""What every kind must do. A new kind needs one line in SAMPLES."""

import json
import re
from datetime import date, time
from pathlib import Path

import pytest

from switchhook import SlotKind, understanding
from switchhook.asr.grammars import grammars_for
from switchhook.conversations.listener import ListenRequest
from switchhook.dialog.authoring.texts import placeholders
from switchhook.testing import Chat
from switchhook.understanding import Context, Hypothesis, Kind, Miss, prompts, understand, understand_keys
from switchhook.understanding.locales import locale_of
from switchhook.understanding.results import Reason
from switchhook.understanding.sentence import CLEAR, Mention
from tests.support.forms import NOW, one_form, one_question, slot_of
from tests.support.locales import LOCALES


class Colour(Kind):
    """The least that a kind can be."""

    name = "colour"

    def find(self, sentence, asked):
        return [Mention(i, i + 1, word, CLEAR) for i, word in enumerate(sentence.words) if word == "orange"]

    def load(self, text):
        if text != "orange":
            raise ValueError("Expected a colour.")
        return text


class Locker(SlotKind):
    max_keys = 3

    def parse(self, text, locale):
        return int(text) if text.isdigit() and len(text) == 3 else None


def _from_the_guide(name):
    """The kind that CONTRIBUTING.md shows, as if it were a module among the others."""
    guide = (Path(__file__).parents[3] / "CONTRIBUTING.md").read_text()
    module = {"__name__": "guide", "__package__": "switchhook.understanding.kinds"}
    exec(guide.partition("```python")[2].partition("```")[0], module)
    return module[name]


# A kind, words that give it a value in any language, and the keys for that value in en-GB.
SAMPLES = [
    (understanding.Choice({"red": ["rouge"], "blue": ["bleu"]}), "blue", "2"),
    (understanding.Code("[0-9]{5}"), "75001", "75001"),
    (understanding.Date(min=date(2026, 1, 1), max=date(2030, 1, 1)), "2027-03-14", "14032027"),
    (understanding.Digits(4), "0421", "0421"),
    (understanding.Email(), "ann@example.com", None),
    (understanding.Figure(), "42", "42"),
    (understanding.Money(min=1, max=500), "42", "42"),
    (understanding.Number(min=1, max=99), "42", "42"),
    (understanding.Phone("GB"), "+442079460123", "02079460123"),
    (understanding.Text(), "blue door", None),
    (understanding.Time(min=time(8), max=time(18)), "14:30", "1430"),
    (understanding.YesNo(), "ok", "1"),
    (understanding.MonthYear(), "03/29", "0329"),
    (understanding.MonthOrDate(), "03/29", "0329"),
    (understanding.PersonName(), "Ann Lee", None),
    (understanding.Timetable([time(9), time(14, 30)]), "14:30", "2"),
    (understanding.Custom(Locker(), "en-GB"), "214", "214"),
    (Colour(), "orange", None),
    (_from_the_guide("Percentage")(), "12%", None),
]
samples = pytest.mark.parametrize(("kind", "words", "keys"), SAMPLES, ids=[type(row[0]).__name__ for row in SAMPLES])
locales = pytest.mark.parametrize("locale", LOCALES)


def test_every_kind_has_a_sample():
    # A kind loads when it is first named.
    for name in understanding.__all__:
        getattr(understanding, name)
    built_in = {kind for kind in Kind.__subclasses__() if kind.__module__.startswith("switchhook.")}
    # No words are an address in every language, and none give an unlisted choice a value.
    assert built_in - {understanding.PostalAddress, understanding.Unlisted} <= {type(kind) for kind, _, _ in SAMPLES}


@samples
@locales
def test_a_value_survives_being_stored_said_and_written(kind, words, keys, locale):
    context = Context(locale, NOW.date())
    value = understand(kind, [Hypothesis(words)], context).value
    assert kind.check(value, context) is None
    assert kind.load(json.loads(json.dumps(kind.dump(value)))) == value
    for text in (kind.speak(value, locale), kind.write(value, locale)):
        assert understand(kind, [Hypothesis(text)], context).value == value
    assert re.fullmatch(kind.pattern or ".+", kind.dump(value))


@samples
def test_a_kind_with_a_keypad_takes_keys(kind, words, keys):
    context = Context("en-GB", NOW.date())
    assert (kind.keypad("en-GB") is None) == (keys is None)
    keyed = understand_keys(kind, keys or "1", context)
    assert keyed == (understand(kind, [Hypothesis(words)], context) if keys else Miss("invalid"))


@samples
@locales
def test_each_language_has_its_wordings(kind, words, keys, locale):
    wordings = prompts(locale)
    assert {kind.hint_wording, kind.keypad_wording or "keypad"} <= wordings.keys()
    for reason in Reason.__args__:
        if explanation := kind.explain(reason, Context(locale, NOW.date())):
            assert {name for name, _ in placeholders(wordings[explanation[0]])} == explanation[1].keys()


@samples
@locales
def test_a_call_gets_through_misses_and_help_to_a_value(kind, words, keys, locale):
    caller = one_question(kind, locale)
    commands = locale_of(locale).language.talk.commands.meanings
    for text in ("", "", next(words for words, name in commands.items() if name == "help")):
        assert "Which?" in caller.say(text)
    assert caller.say(words).endswith(prompts(locale)["anything_else"])


@samples
def test_a_chat_takes_the_stored_form(kind, words, keys):
    value = understand(kind, [Hypothesis(words)], Context("en-US", NOW.date())).value
    chat = Chat(one_form(value=slot_of(kind)), "only", now=NOW)
    assert chat.say(kind.dump(value)) == f"{value}."


@samples
def test_a_recognizer_gets_a_grammar(kind, words, keys):
    request = ListenRequest(kind.input_type, kind.pattern, list(kind.hints("en-US")), "en-US", 1, 7, False)
    answers, _ = grammars_for(request)
    assert answers
