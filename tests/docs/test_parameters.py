"""docs/reference/parameters.md agrees with the template and with the code."""

import re

from switchhook_devkit.commands import doctor
from switchhook_devkit.stack.template import Template, as_text
from tests.support.manual import ROOT

DECLARED = Template.load(ROOT / "template.yaml").parameters
PARAMETERS, _, VARIABLES = (ROOT / "docs/reference/parameters.md").read_text().partition("## Environment variables")


def test_every_parameter_is_listed_once_in_order_with_its_default():
    listed = re.findall(r"`((?:[A-Z][a-z]+)+)`(?:\s+\(`(.*?)`\))?", PARAMETERS)
    defaults = {name: as_text(parameter["Default"]) for name, parameter in DECLARED.items()}
    # The hint's default is the hint itself.
    assert [pair for pair in listed if pair[0] != "DomainTarget"] == list((defaults | {"GuidedHint": ""}).items())


def test_the_choices_and_ranges_are_the_templates():
    for item in PARAMETERS.split("\n- ")[1:]:
        declared = DECLARED[item.split("`")[1]]
        if declared["Type"] == "String":
            assert [value for value in declared.get("AllowedValues", []) if f"`{value}`" not in item] == []
        for least, most in re.findall(r"(\d+)\s+to\s+(\d+)", item):
            assert [int(least), int(most)] == [declared["MinValue"], declared["MaxValue"]]


def test_the_variables_are_those_that_the_code_reads():
    listed = set(re.findall(r"`([A-Z][A-Z0-9_]+)", VARIABLES))
    credentials = {f"SWITCHHOOK_{name.upper()}" for name in doctor._CREDENTIALS}
    assert credentials <= listed
    sources = [
        ROOT / "Makefile",
        ROOT / "proofs/test_admin_api.py",
        *(ROOT / "devkit").rglob("*.py"),
        ROOT / "layers/core/switchhook/topic_model/files.py",
    ]
    code = "".join(path.read_text() for path in sources)
    assert [name for name in listed - credentials if name not in code] == []
