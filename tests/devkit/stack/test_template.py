"""A template's intrinsic functions and parameter constraints."""

import pytest

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.intrinsics import Evaluator
from switchhook_devkit.stack.template import Template

TEMPLATE = """
Parameters:
  Size: {Type: Number, Default: 2, MinValue: 1, MaxValue: 3}
  Code: {Type: String, Default: ab, AllowedPattern: "[a-z]*", MaxLength: 3}
  Flag: {Type: String, Default: true, AllowedValues: [true, false]}
  Zones: {Type: CommaDelimitedList, Default: "a, b"}
Mappings:
  Sizes: {"2": {Name: medium}}
Conditions:
  Flagged: !Equals [!Ref Flag, true]
  Never: !And [!Condition Flagged, !Not [!Condition Flagged]]
Resources:
  Probe: %s
"""


@pytest.fixture
def load(tmp_path):
    def template(probe="{}"):
        (tmp_path / "template.yaml").write_text(TEMPLATE % probe)
        return Template.load(tmp_path / "template.yaml")

    return template


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("!GetAtt Queue.Arn", "<Queue Arn>"),
        ("{'Fn::GetAtt': [Queue, Arn]}", "<Queue Arn>"),
        ("!Sub '${AWS::Region} ${Queue} ${Queue.Arn} ${!Size}'", "us-east-1 <Queue Ref> <Queue Arn> ${Size}"),
        ("!Sub ['${a}${Code}', {a: !Ref Size}]", "2ab"),
        ("!Join ['-', !Ref Zones]", "a-b"),
        ("!Select [1, !Split [':', 'x:y']]", "y"),
        ("!FindInMap [Sizes, !Ref Size, Name]", "medium"),
        ("!If [Never, !ImportValue unreachable, other]", "other"),
        ("[1, !If [Flagged, !Ref 'AWS::NoValue', 2]]", [1]),
    ],
)
def test_intrinsic_functions(load, expression, value):
    template = load(expression)
    evaluator = Evaluator(template, template.parameter_values({}), lambda name, part: f"<{name} {part}>")
    assert evaluator.evaluate(template.resources["Probe"]) == value


@pytest.mark.parametrize(
    ("given", "complaint"),
    [
        ({"Sise": "1"}, "no parameter Sise; it has Size, Code"),
        ({"Size": "nan"}, "be a number"),
        ({"Size": "4"}, "be at most 3$"),
        ({"Code": "A"}, "must match"),
        ({"Code": "abcd"}, "at most 3 characters"),
        ({"Flag": "yes"}, "one of true, false"),
    ],
)
def test_parameters_are_held_to_their_constraints(load, given, complaint):
    with pytest.raises(CommandError, match=complaint):
        load().parameter_values(given)
