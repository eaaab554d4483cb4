"""docs/reference/api.md has every public name, with the signature that the code has."""

import dataclasses
import inspect
import re
from datetime import date, time
from decimal import Decimal
from types import SimpleNamespace

import pytest

import switchhook
from switchhook import Address, Bot, BotError, Call, Records, kasisto, slots, testing
from switchhook.dialog.authoring.pbx import Pbx
from tests.support.manual import ROOT, blocks

PAGE = "docs/reference/api.md"
TEXT = (ROOT / PAGE).read_text()
NAMES = {name: getattr(module, name) for module in (switchhook, testing) for name in module.__all__}
NAMES |= {"bot": Bot, "call": SimpleNamespace(records=Records, pbx=Pbx)}
# A signature's further lines are indented.
SIGNATURES = dict(re.findall(r"^@?([\w.]+)(.*(?:\n +.+)*)", "".join(blocks(PAGE, "pyi")), re.MULTILINE))
HOOKS = dict(re.findall(r"^\| `@bot\.(\w+)` \| `(.+?)` \|", TEXT, re.MULTILINE))


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [(each.name, each.kind, each.default) for each in found if each.name != "self"]


def first_column(heading):
    table = TEXT.partition(f"| {heading} |")[2].partition("\n\n")[0]
    return {name for cell in re.findall(r"^\| (.+?) \|", table, re.MULTILINE) for name in re.findall(r"`(\w+)`", cell)}


def methods(owner):
    return {name for name, member in vars(owner).items() if inspect.isfunction(member) and not name.startswith("_")}


@pytest.mark.parametrize("name", [name for name, signature in SIGNATURES.items() if signature])
def test_a_signature_is_the_codes(name):
    names = {"date": date, "time": time, "Decimal": Decimal, "Address": Address, "Reply": switchhook.Reply}
    exec(f"def shown{SIGNATURES[name].partition('#')[0]}: ...", names)
    real, shown = eval(name, dict(NAMES)), names["shown"]
    assert parameters(shown) == parameters(real)

    returned = inspect.signature(real).return_annotation
    # An overloaded function is declared to return Any.
    if "return" in shown.__annotations__ and "Any" not in str(returned).partition("[")[0]:
        assert re.sub(r"\[.*\]", "", inspect.formatannotation(returned)) == inspect.formatannotation(
            shown.__annotations__["return"]
        )


def test_every_public_function_and_class_has_a_signature():
    # Authors never make these themselves, or make them without arguments.
    only_named = {"BotError", "Call", "Form", "Records", "Reply", "SlotKind", "slots"}
    owners = {"call.records": Records, "call.pbx": Pbx}
    owners |= {name: NAMES[name] for name in ("Caller", "Form", "SlotKind")}
    public = {*switchhook.__all__, *testing.__all__, *(f"slots.{name}" for name in slots.__all__)}
    public |= {f"{prefix}.{name}" for prefix, owner in owners.items() for name in methods(owner)}
    assert public - SIGNATURES.keys() == only_named
    assert [name for name in (*only_named, *kasisto.__all__) if not re.search(rf"`{name}`|\b{name}\.", TEXT)] == []


def test_the_tables_name_every_argument_option_and_attribute():
    assert first_column("Argument") == set(inspect.signature(Bot).parameters)
    assert first_column("Option") == set(slots._Options.__annotations__)
    fields = {field.name for field in dataclasses.fields(Call) if not field.name.startswith("_")}
    properties = {name for name, member in vars(Call).items() if isinstance(member, property)}
    assert first_column("Attribute of `Call`") == fields | properties


def test_every_hook_takes_the_arguments_shown():
    assert HOOKS.keys() == {name for name in methods(Bot) if "hook" in inspect.signature(getattr(Bot, name)).parameters}
    for name, arguments in HOOKS.items():
        with pytest.raises(BotError, match=re.escape(f"must take ({arguments})")):
            getattr(Bot("test"), name)(lambda: None)
