"""Rules that hold for the whole template, whatever is added to it."""

import json
import re
from pathlib import Path

import pytest

from switchhook_devkit.stack.intrinsics import Evaluator
from switchhook_devkit.stack.template import Template

ROOT = Path(__file__).parent.parent
TEMPLATE = Template.load(ROOT / "template.yaml")
WAITED_ON = ["CreateConversationFunction", "ActivitiesFunction"]


def of_type(kind):
    return {
        name: resource.get("Properties", {})
        for name, resource in TEMPLATE.resources.items()
        if resource["Type"] == kind
    }


def values_of(key, node):
    """Every value under this key, at any depth."""
    if isinstance(node, dict) and key in node:
        yield node[key]
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from values_of(key, child)


def evaluated(node, **parameters):
    return Evaluator(TEMPLATE, TEMPLATE.parameter_values(parameters), lambda name, _: name).evaluate(node)


def test_no_policy_grants_a_wildcard_action():
    actions = list(values_of("Action", TEMPLATE.resources))
    assert actions
    assert [action for action in actions if re.search(r"[*?]", json.dumps(action))] == []
    assert list(values_of("NotAction", TEMPLATE.resources)) == []


def test_the_local_stack_enforces_the_policies_of_every_function(stack):
    """So none has a managed policy or a SAM policy template, in which a wildcard could hide."""
    assert "are not enforced" not in stack.terminal_text()


def test_a_function_may_read_the_queue_or_stream_that_it_is_behind():
    needs = {
        "SQS": ("Queue", {"sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes"}),
        "DynamoDB": ("Stream", {"dynamodb:DescribeStream", "dynamodb:GetRecords", "dynamodb:GetShardIterator"}),
    }
    for name, function in of_type("AWS::Serverless::Function").items():
        for source in (source for source in function.get("Events", {}).values() if source["Type"] in needs):
            key, actions = needs[source["Type"]]
            role = of_type("AWS::IAM::Role")[evaluated(function["Role"])]
            resource = evaluated(source["Properties"][key])
            granted = [
                statement
                for statements in values_of("Statement", evaluated(role["Policies"]))
                for statement in statements
            ]
            assert any(
                resource in statement["Resource"] and actions <= set(statement["Action"]) for statement in granted
            ), name


def test_the_table_survives_the_stack():
    table = TEMPLATE.resources["Table"]
    assert (table["DeletionPolicy"], table["UpdateReplacePolicy"]) == ("RetainExceptOnCreate", "Retain")


@pytest.mark.parametrize("name", WAITED_ON)
def test_a_version_is_published_when_a_parameter_of_its_function_changes(name):
    function = TEMPLATE.resources[name]["Properties"]
    environment = json.dumps([TEMPLATE.function_defaults["Environment"], function["Environment"]])
    used = set(re.findall(r"\w+", environment)) & TEMPLATE.parameters.keys()
    assert set(re.findall(r"\$\{(\w+)}", json.dumps(function["VersionDescription"]))) - {"Start"} == used
    assert len(evaluated(function["VersionDescription"], Bots="b" * 100)) <= 256, "Lambda's limit"
    assert all(layer["PublishLambdaVersion"] for layer in of_type("AWS::Serverless::LayerVersion").values())


@pytest.mark.parametrize("name", WAITED_ON)
@pytest.mark.parametrize("choice", TEMPLATE.parameters["ColdStarts"]["AllowedValues"])
def test_cold_starts_switches_on_one_thing_at_most(name, choice):
    function = evaluated(TEMPLATE.resources[name]["Properties"], ColdStarts=choice)
    assert (function["SnapStart"]["ApplyOn"] == "PublishedVersions") == (choice == "snapstart")
    assert ("ProvisionedConcurrencyConfig" in function) == (choice == "provisioned")


def test_every_alarm_notifies_the_topic():
    topic = "arn:aws:sns:us-east-1:123456789012:on-call"
    for alarm in of_type("AWS::CloudWatch::Alarm").values():
        assert evaluated(alarm["AlarmActions"], AlarmTopicArn=topic) == [topic]
        assert evaluated(alarm["AlarmActions"]) == []


def test_every_dead_letter_queue_has_an_alarm():
    targets = [*values_of("deadLetterTargetArn", TEMPLATE.resources), *values_of("Destination", TEMPLATE.resources)]
    watched = values_of("Dimensions", of_type("AWS::CloudWatch::Alarm"))
    assert set(evaluated(targets)) - set(values_of("Value", evaluated(list(watched)))) == set()


def test_alarms_and_the_dashboard_watch_only_metrics_that_exist():
    dashboard = json.loads(evaluated(TEMPLATE.resources["Dashboard"]["Properties"]["DashboardBody"]))
    watched = [metric[:2] for metrics in values_of("metrics", dashboard) for metric in metrics]
    watched += [
        [alarm.get("Namespace"), alarm.get("MetricName")] for alarm in of_type("AWS::CloudWatch::Alarm").values()
    ]
    code = "".join(path.read_text() for path in (ROOT / "layers/core/switchhook").rglob("*.py"))
    # Some names are put together in the code, and stand whole only in the table of metrics.
    known = set(re.findall(r'["`](\w+)["`]', code + (ROOT / "docs/architecture.md").read_text()))
    assert {name for namespace, name in watched if namespace == "Switchhook"} - known == set()
