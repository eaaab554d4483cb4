"""The sentences that docs/how-it-works/meaning.md quotes. test_tutorial.py runs its command."""

import pytest

from switchhook import Bot, Form, say, slots
from switchhook.testing import Caller
from tests.support.manual import ROOT, blocks

PAGE = "docs/how-it-works/meaning.md"
CITIES = ["Boston", "Denver"]


def in_form(**members):
    bot = Bot("test")
    bot.form("form", key="1")(type("Quoted", (Form,), {**members, "submit": lambda form, call: say("Done.")}))
    bot.responder("block", examples=["block my card"])(lambda call: say("Blocked."))
    caller = Caller(bot)
    caller.press("1")
    return caller


def test_the_explanation_is_the_one_shown():
    (shown,) = blocks(PAGE, "text")
    caller = in_form(amount=slots.Money("How much?"), confirm=slots.Confirm())
    caller.say("fifty dollars")
    caller.say(shown.splitlines()[0].removeprefix("heard").strip())
    assert caller.explanation == shown.strip()


@pytest.mark.parametrize(
    ("said", "members", "acts"),
    [
        ("okay, that's the wrong amount", {"confirm": slots.Confirm("Shall I pay?")}, False),
        ("not Thursday", {"day": slots.Date("Which day?")}, False),
        ("after five", {"at": slots.Time("What time?")}, False),
        ("half of 50 dollars", {"amount": slots.Money("How much?")}, False),
        ("until Friday", {"day": slots.Date("Until when?")}, True),
        (
            "three children and two adults",
            {"adults": slots.Number("How many adults?"), "children": slots.Number("How many children?")},
            True,
        ),
        (
            "to Denver from Boston",
            {"start": slots.Choice("From where?", CITIES), "end": slots.Choice("To where?", CITIES)},
            True,
        ),
    ],
)
def test_a_quoted_answer_completes_its_form_or_not(said, members, acts):
    assert f'"{said}"' in " ".join((ROOT / PAGE).read_text().split())
    assert in_form(**members).say(said).startswith("Done.") == acts


@pytest.mark.parametrize(("said", "is_offered"), [("do not block my card", False), ("my card is blocked", True)])
def test_a_quoted_request_runs_no_responder(said, is_offered):
    assert f'"{said}"' in (ROOT / PAGE).read_text()
    reply = in_form().say(said)
    assert "Blocked." not in reply
    assert ("Shall I go ahead?" in reply) == is_offered
