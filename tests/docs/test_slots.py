"""Each answer that docs/reference/slots.md quotes is read as the page says."""

import doctest
import re
from datetime import datetime
from pathlib import Path

import pytest

from switchhook import Bot, Form, say, slots
from switchhook.testing import Caller
from switchhook_devkit.cli import main
from tests.support.commands import commands
from tests.support.manual import ROOT, blocks

PAGE = "docs/reference/slots.md"
ROWS = dict(re.findall(r"^\| `(\w+)` \| (.+?) \|", (ROOT / PAGE).read_text(), re.MULTILINE))
ARGUMENTS = {"Choice": {"choices": ["tea", "coffee"]}, "Code": {"pattern": "SW1(A1AA)?"}}
# In the order of the page's quotations, on Wednesday, 13 January 2027.
VALUES = {
    "Digits": ["1234", "5501"],
    "Number": ["105", "1500000", "24"],
    "Money": ["1250.75", "1.50", "2000.00"],
    "Date": ["2027-03-03", "2027-01-22", "2027-01-16"],
    "MonthYear": ["2029-03-31", "2029-03-31"],
    "Time": ["15:30:00", "12:45:00", "12:00:00"],
    "YesNo": ["True", "False"],
    "Choice": ["coffee"],
    "Code": ["SW1A1AA", "SW1"],
    "Phone": ["+12025550143"],
    "Email": ["jo.smith@example.com"],
    "Name": ["Ann Lee", "Leigh"],
    "Address": ["350 Fifth Avenue, Apartment 4B, New York, 10118"],
}


def taken(name, said):
    bot, values = Bot("test"), []

    @bot.form("ask", key="1")
    class Ask(Form):
        value = getattr(slots, name)("Which?", **ARGUMENTS.get(name, {}))

        def submit(self, call):
            values.append(str(self.value))
            return say("Done.")

    caller = Caller(bot, now=datetime(2027, 1, 13))
    caller.press("1")
    if "Is that correct?" in caller.say(said):
        caller.say("yes")
    return values[0] if values else caller.heard


def test_every_slot_that_reads_a_value_has_a_row():
    assert set(slots.__all__) - ROWS.keys() == {"Confirm", "Custom", "Many"}


@pytest.mark.parametrize("name", ROWS)
def test_a_slot_takes_its_examples(name):
    assert [taken(name, said) for said in re.findall(r'"(.+?)"', ROWS[name])] == VALUES.get(name, [])


def test_the_session_without_a_bot():
    (session,) = blocks(PAGE, "pycon")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(session, {}, PAGE, PAGE, 0))
    assert results.attempted > 0
    assert results.failed == 0


def test_the_case_is_scored_as_right(tmp_path, monkeypatch, capsys):
    (case,), (command,) = blocks(PAGE, "json"), commands(PAGE)
    monkeypatch.chdir(tmp_path)
    Path(command[2]).write_text(case)
    assert main(command[1:]) == 0
    assert re.search(r"right\W+1\b", capsys.readouterr().out)
