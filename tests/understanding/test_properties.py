"""Rules that hold for any text."""

import random
import re
import subprocess
import sys
from datetime import date, time, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from switchhook.understanding import (
    Choice,
    Code,
    Context,
    Date,
    Digits,
    Email,
    Hypothesis,
    Money,
    Number,
    Phone,
    Phrases,
    Reading,
    Text,
    Time,
    YesNo,
    command,
    find_values,
    is_correction,
    redact,
    understand,
    understand_keys,
    understand_typed,
)
from tests.support.locales import LOCALES

TODAY = date(2027, 1, 13)
KINDS = [
    Digits(4),
    Number(whole=False),
    Money(),
    Date(),
    Date(date(1900, 1, 1), timedelta(0)),
    Time(),
    YesNo(),
    Choice({"savings": [], "b": ["2"]}),
    Code("[A-Z]{1,2} ?[0-9]+"),
    Phone(),
    Email(),
    Text(),
]
VOCABULARY = re.findall(
    r"\S+",
    """0 1 00 07 12 31 99 1980 2027 0000 99999999999999999999999 3rd 1er oh double one twenty hundred
    million half point minus and a the of to for at in no not or wait yes sorry may March sept Friday
    next last days week month before
    ago end tomorrow dollars cents $ € k pm o'clock quarter past noon dot @ bravo savings option un vingt cent
    mille virgule et le mars demain euros heures moins pas non ² ٣ ½ İ""",
)


def babble(generator):
    words = generator.choices(VOCABULARY, k=generator.randint(1, 8))
    return "".join(word + generator.choice([" "] * 9 + ["", ",", ".", ", ", "/", "-", ":"]) for word in words)


def assert_sound(text, locale):
    context, heard = Context(locale, TODAY), [Hypothesis(text)]
    for kind in KINDS:
        spoken = understand(kind, heard, context)
        for result in (spoken, understand_typed(kind, text, context), understand_keys(kind, text, context)):
            if isinstance(result, Reading):
                assert kind.check(result.value, context) is None
                assert kind.load(kind.dump(result.value)) == result.value
                assert kind.speak(result.value, locale)
        if isinstance(spoken, Reading):
            assert understand(kind, heard, context, [spoken.value]) != spoken
    slots = {str(number): kind for number, kind in enumerate(KINDS)}
    assert find_values(slots, heard, context, ["2", "3"]).keys() <= slots.keys()
    assert not (command(heard, locale) == "goodbye" and is_correction(heard, locale))
    assert Phrases({"pay": ["pay a bill"]}, locale).match(heard) in ((), ("pay",))
    assert not re.search(r"\d\W*\d\W*\d", redact(text, locale))


@pytest.mark.parametrize("locale", LOCALES)
def test_any_jumble_of_meaningful_words_gives_a_sound_value_or_a_miss(locale):
    generator = random.Random(locale)
    for _ in range(150):
        assert_sound(babble(generator), locale)


@settings(max_examples=60)
@given(st.text(max_size=30), st.sampled_from(LOCALES))
def test_any_text_gives_a_sound_value_or_a_miss(text, locale):
    assert_sound(text, locale)


@pytest.mark.parametrize("piece", ["9", "9 ", "1.", "double ", "a@", "no "])
def test_the_longest_texts_are_read(piece):
    assert_sound(piece * (2000 // len(piece)), "en-US")


def test_a_pattern_that_would_stall_a_backtracking_matcher_is_harmless(hear):
    assert hear(Code("(A+)+B"), "A " * 39 + "C") == "<invalid>"


@pytest.mark.parametrize(
    "pattern",
    ["A{2,3}1?", "(AB|1)+", "(A?B){2}", "[^A]*A", r"(?:A|B1{,2}){2,}", r"^(?P<x>\d|A){0,2}?B$", "A{0}B|1*-"],
)
def test_a_pattern_matches_what_re_matches(pattern):
    kind, generator = Code(pattern), random.Random(pattern)
    for _ in range(300):
        text = "".join(generator.choices("AB1-", k=generator.randint(1, 5)))
        assert (kind.check(text, Context("en", TODAY)) is None) == bool(re.fullmatch(pattern, text))


@pytest.mark.parametrize("locale", LOCALES)
def test_the_bot_understands_what_it_says_and_writes(locale):
    generator, context = random.Random(locale), Context(locale, TODAY)
    for _ in range(100):
        for kind, value in (
            (Digits(6), f"{generator.randrange(10**6):06}"),
            (Money(), Decimal(generator.randrange(10 ** generator.randint(1, 9))) / 100),
            (Date(), date(1900, 1, 1) + timedelta(generator.randrange(60000))),
            (Time(time(7)), time(generator.randrange(7, 24), generator.randrange(60))),
        ):
            for text in (kind.speak(value, locale), kind.write(value, locale)):
                assert understand(kind, [Hypothesis(text)], context) == Reading(value), text


def test_a_cold_start_loads_no_language_and_no_numbering_plan():
    script = "import sys, switchhook.understanding as u; u.Phone('GB'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "understanding.kinds.phone" in modules
    assert not re.search(r"phonenumbers|languages\.", modules)
