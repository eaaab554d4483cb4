"""The manual's examples run, and its links lead somewhere."""

import re
from datetime import date, datetime, time
from types import SimpleNamespace

import pytest

import switchhook
from switchhook.dialog.decide.states import TRANSITIONS
from switchhook.testing import Caller
from switchhook.understanding import prompts
from tests.support.manual import PAGES, blocks


def test_the_readmes_bot_holds_the_readmes_call():
    names = {}
    exec(blocks("README.md", "python")[0], names)
    caller = Caller(names["bot"])
    caller.play(blocks("README.md", "text")[0])
    assert caller.records.all("orders") == [{"expiry": "2029-04-30"}]


def test_the_guides_bot_passes_the_guides_test():
    names = {name: getattr(switchhook, name) for name in switchhook.__all__}
    names |= {"bot": switchhook.Bot("guide"), "date": date, "datetime": datetime}
    for block in blocks("docs/reference/api.md", "python"):
        exec(block, names)
    names["test_sundays_are_refused"]()
    assert Caller(names["bot"]).say("my balance") == "You have 125 dollars. Anything else?"
    Caller(names["bot"]).play("caller open my locker\ncaller it's two one four\nbot I heard locker 214. ...")


def test_the_guide_to_lookups_passes_its_test():
    names = {name: getattr(switchhook, name) for name in switchhook.__all__}
    names |= {"bot": switchhook.Bot("guide"), "date": date, "datetime": datetime, "time": time, "Caller": Caller}
    for block in blocks("docs/recipes/backend.md", "python"):
        exec(block, names)
    booking, order = blocks("docs/recipes/backend.md", "text")
    Caller(names["bot"], now=datetime(2026, 3, 2)).play(booking)
    Caller(names["bot"]).play(order)


def test_the_payment_recipe_keeps_its_key_from_call_to_call_until_it_is_declined():
    keys, results = [], [TimeoutError(), False, True]

    def charge(invoice, idempotency_key):
        keys.append(idempotency_key)
        if isinstance(result := results.pop(0), Exception):
            raise result
        return result

    names = {name: getattr(switchhook, name) for name in switchhook.__all__}
    names |= {"bot": switchhook.Bot("guide"), "provider": SimpleNamespace(charge=charge)}
    exec(blocks("docs/recipes/payments.md", "python")[0], names)
    records = Caller(names["bot"]).records
    for expected in ("can't tell", "declined", "is paid"):
        caller = Caller(names["bot"], records=records, raise_errors=False)
        caller.say("pay an invoice")
        caller.press("123456")
        assert expected in caller.say("yes")
    assert keys[0] == keys[1] != keys[2]


def test_every_public_name_and_wording_is_in_the_manual():
    manual = " ".join(page.read_text() for page in PAGES)
    names = [*switchhook.__all__, *switchhook.slots.__all__]
    assert [name for name in names if not re.search(rf"\b{name}\b", manual)] == []
    assert [name for name in prompts("en-US") if f"`{name}`" not in manual] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_diagram_has_every_transition():
    (diagram,) = blocks("CONTRIBUTING.md", "mermaid")
    drawn = {label: target for target, label in re.findall(r"--> (\w+): (.+)", diagram)}
    assert drawn == {trigger.value: target.name for trigger, (_, target) in TRANSITIONS.items()}
