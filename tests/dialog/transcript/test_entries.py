"""What a transcript keeps of a call, and what it must not."""

import json
import re
from datetime import UTC, datetime

import pytest

from bank import bot as bank
from switchhook import Bot, Form, say, slots, testing
from switchhook.dialog.state import Facts, State
from switchhook.dialog.step import apologise, step
from switchhook.dialog.transcript.entries import entry_of

NOW = datetime(2026, 3, 2, 15, tzinfo=UTC)
CARD = re.compile(r"7\W*3\W*9\W*4|seven\W+three|seventy|ninety|nine\W+four|soixante|sept trois", re.IGNORECASE)
IDENTIFIED = ["transfer money", "10001", "July fourteenth 1984"]


@pytest.fixture
def transcribe(monkeypatch):
    """Plays a call, in which `#` starts a run of keys, and returns its entries."""

    def play(*inputs, bot=bank, locale="en-US"):
        entries = []

        def noted(bot, state, event, now, host):
            result = step(bot, state, event, now, host)
            entries.append(entry_of(bot, state, event, result, now))
            return result

        monkeypatch.setattr(testing, "step", noted)
        caller = testing.Caller(bot, locale=locale, now=NOW)
        for one in inputs:
            caller.press(one[1:]) if one.startswith("#") else caller.say(one)
        return entries

    return play


def lines(entries, *speakers):
    return [text for entry in entries for speaker, text in entry["lines"] if speaker in speakers]


@pytest.mark.parametrize(
    "card", ["7394", "7 3 9 4", "seven three nine four", "seventy-three ninety-four", "\uff17\uff13\uff19\uff14"]
)
@pytest.mark.parametrize(
    "call",
    [
        ["renew my card", "{}", "March third 2027", "yes"],
        ["renew my card", "{} and then five"],
        ["renew my card ending in {}", "March third 2027"],
        ["Café’s closed, I'd renew my card {} expiring March third 2027"],
        ["renew my card", "5501", "March third 2027", "no, it's {}", "yes"],
        ["renew my card", "{}", "like I said {}", "{} expires March third 2027", "yes {}"],
        ["renew my card", "{}", "March third 2027 {}"],
        ["renew my card", "{}", "March third 2027", "yes", "it was {}", "{}"],
        ["my card is {}"],
        ["French", "{}"],
    ],
)
def test_a_card_number_is_masked_wherever_it_is_said(transcribe, call, card):
    written = json.dumps(transcribe(*(one.format(card) for one in call)), ensure_ascii=False)
    assert not CARD.search(written)
    assert card not in written


def test_french_is_masked_too(transcribe):
    call = [
        "renouveler ma carte soixante-treize quatre-vingt-quatorze",
        "le trois mars 2027",
        "non, sept trois neuf deux",
    ]
    heard = lines(transcribe(*call, locale="fr-FR"), "caller")
    assert heard == ["renouveler ma carte [redacted]", "le trois mars 2027", "non, [redacted]"]


def test_keys_show_only_where_they_are_no_secret(transcribe):
    entries = transcribe("#1", "#7", "#3", "#9", "#4", "#03032027", "#7394", "#7", "#1")
    assert lines(entries, "keys") == ["1", *["[redacted]"] * 4, "03032027", "[redacted]", "[redacted]", "1"]


def test_ordinary_answers_stay_readable(transcribe):
    answers = ["checking", "fifty dollars", "no, 1,250 dollars", "April 15th 2026"]
    entries = transcribe(*IDENTIFIED, *answers)
    assert lines(entries, "caller") == ["transfer money", "[redacted]", "[redacted]", *answers]
    assert re.search(r"1,?250 dollars from checking on April 15, 2026", lines(entries, "bot")[-1])


def test_a_secret_is_masked_after_its_form_has_forgotten_it(transcribe):
    entries = transcribe(*IDENTIFIED, "I was born on the 14th of July 1984", "renew my card", "5501", "July 14 1984")
    assert not re.search("July|1984|10001", json.dumps(entries))
    entries = transcribe("transfer money", "S W one A one A A", locale="en-GB")
    assert lines(entries, "caller")[-1] == "[redacted]"


def test_a_phone_number_is_masked(transcribe):
    entries = transcribe("call me back", "202 555 0142", "no, two oh two five five five oh one four three", "yes")
    assert lines(entries, "caller")[1:] == ["[redacted]", "no, [redacted]", "yes"]
    assert lines(entries, "bot")[2:4] == ["We will call [redacted]. Is that correct?"] * 2


def test_secrets_that_are_words_are_masked(transcribe):
    bot = Bot("clinic")

    @bot.form("book", examples=["book a visit"])
    class Book(Form):
        ward: str = slots.Choice("Which ward?", ["oncology", "maternity"], sensitive=True)
        password: str = slots.Text("Your password?", sensitive=True)
        note: str = slots.Text("{ward}, {password}. Any note?")

        def submit(self, call):
            return say("Noted: {note}", note=self.note)

    entries = transcribe("book a visit in Oncology", "blue heron", "again Blue-Heron, ann@example.com", bot=bot)
    assert not re.search("oncology|heron|ann@", json.dumps(entries), re.IGNORECASE)


def test_a_short_secret_and_the_callers_own_number_are_masked(transcribe):
    bot = Bot("lockers")

    @bot.form("unlock", examples=["open my locker"])
    class Unlock(Form):
        code: str = slots.Digits("Which code?", length=2, sensitive=True)
        member: str = slots.Digits("Which member?", length=10)
        confirm: bool = slots.Confirm("{code} for {member}?")

        def submit(self, call):
            return say("Open.")

    entries = transcribe("open my locker", "forty two", "yes it was forty two", "555 555 0100", bot=bot)
    assert not re.search(r"4|5|forty", " ".join(lines(entries, "caller", "bot")))


def test_an_event_of_an_unknown_kind_shows_nothing():
    state = State(Facts(locale="en-US"))
    entry = entry_of(bank, state, {"card_number": "7394"}, apologise(bank, state), NOW)
    assert entry["lines"][0] == ["caller", "[redacted]"]


def test_a_miss_describes_its_slot(transcribe):
    assert transcribe(*IDENTIFIED, "savings", "50 dollars", "whenever suits")[-1]["miss"] == {
        "form": "transfer_money",
        "question": "date",
        "locale": "en-US",
        "today": "2026-03-02",
        "heard": "whenever suits",
        "slot": {"type": "date", "min": "2026-03-02"},
    }
