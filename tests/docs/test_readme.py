"""README.md and CONTRIBUTING.md. tests/understanding/kinds/test_contract.py runs the slot kind in the latter."""

import re

from switchhook.dialog.decide.states import TRANSITIONS
from switchhook.testing import Caller
from tests.support.commands import commands, parsed
from tests.support.manual import PAGES, ROOT, blocks

README = (ROOT / "README.md").read_text()


def test_the_readmes_bot_holds_the_readmes_call():
    (source,), (call,) = blocks("README.md", "python"), blocks("README.md", "text")
    exec(source, names := {})
    caller = Caller(names["bot"])
    caller.play(call)
    assert caller.records.all("orders") == [{"expiry": "2029-04-30"}]


def test_its_commands_exist():
    _, demo = commands("README.md")
    parsed(demo)
    targets = re.findall(r"^([a-z-]+):", (ROOT / "Makefile").read_text(), re.MULTILINE)
    assert {"demo", "test"} <= set(re.findall(r"`make (\S+)`", README)) <= set(targets)


def test_its_percentages_are_those_of_the_page_on_accuracy():
    measured = re.findall(r"\d+\.\d", (ROOT / "docs/how-it-works/accuracy.md").read_text())
    rows = "".join(line for line in README.splitlines() if "accuracy.md#" in line)
    assert set() < set(re.findall(r"([\d.]+)%", rows)) <= set(measured)


def test_it_links_to_every_page():
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT)})" not in README] == []


def test_the_diagram_has_every_transition():
    (diagram,) = blocks("CONTRIBUTING.md", "mermaid")
    drawn = {label: target for target, label in re.findall(r"--> (\w+): (.+)", diagram)}
    assert drawn == {trigger.value: target.name for trigger, (_, target) in TRANSITIONS.items()}
