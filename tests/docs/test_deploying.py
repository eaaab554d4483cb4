"""The examples in docs/reference/deploying.md. They need AWS, so they are only checked. `make proofs` runs SAM."""

import re
import tomllib

from switchhook_devkit.samconfig import deploy_options, parse_overrides
from switchhook_devkit.scaffold.generation import own_template
from switchhook_devkit.stack.template import Template
from tests.support.commands import commands, parsed
from tests.support.manual import ROOT, blocks

PAGE = "docs/reference/deploying.md"
TEXT = (ROOT / PAGE).read_text()
TEMPLATE = Template.load(ROOT / "template.yaml")


def test_the_commands_name_real_stages_outputs_and_options(monkeypatch):
    monkeypatch.chdir(ROOT)
    _, _, production, _, doctor = commands(PAGE)
    assert deploy_options(production[-1])["stack_name"] == "switchhook-production"
    assert set(re.findall(r"<(\w+)>", TEXT)) <= own_template()["Outputs"].keys()
    arguments = vars(parsed(doctor))
    assert arguments["gateway_token"] == "<the token>"
    assert [name for name in arguments if f"--{name.replace('_', '-')}" not in TEXT] == ["url", "info"]


def test_the_backends_parameters_are_valid():
    [example] = blocks(PAGE, "toml")
    values = TEMPLATE.parameter_values(parse_overrides(tomllib.loads(example)["parameter_overrides"]))
    assert values["BotSubnets"] == "subnet-0a1,subnet-0b2"


def test_every_alarm_has_a_row():
    rows = "".join(re.findall(r"^\| .+? \|", TEXT, re.MULTILINE))
    alarms = [name for name, resource in TEMPLATE.resources.items() if resource["Type"] == "AWS::CloudWatch::Alarm"]
    assert sorted(re.findall(r"`(\w+)`", rows)) == sorted(alarms)
