"""Rules that hold for the whole template, whatever is added to it."""

import json
import re
from pathlib import Path

import pytest

from switchhook_devkit.operations import dead_letters
from switchhook_devkit.samconfig import stage_parameters
from switchhook_devkit.stack.intrinsics import Evaluator
from switchhook_devkit.stack.template import Template

ROOT = Path(__file__).parent.parent
TEMPLATE = Template.load(ROOT / "template.yaml")
WAITED_ON = ["CreateConversationFunction", "ActivitiesFunction"]
OWNERS = {
    "BotVariables": "A=1",
    "BotPolicyArns": "arn:aws:iam::1:policy/a,arn:aws:iam::1:policy/b",
    "BotSubnets": "subnet-1,subnet-2",
    "BotSecurityGroups": "sg-1,sg-2",
}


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


def parameters_in(node):
    """Those that it refers to, itself or through a condition."""
    names = set(re.findall(r"\w+", json.dumps(node)))
    through_conditions = (parameters_in(TEMPLATE.conditions[name]) for name in names & TEMPLATE.conditions.keys())
    return (names & TEMPLATE.parameters.keys()).union(*through_conditions)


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
    versioned = [TEMPLATE.function_defaults, *map(function.get, ("Environment", "VpcConfig", "SnapStart"))]
    assert parameters_in(versioned) - parameters_in(TEMPLATE.resources["CoreLayer"]) == set()
    layers = values_of("Ref", [TEMPLATE.function_defaults["Layers"], function.get("Layers")])
    assert list(values_of("Ref", function["VersionDescription"])) == list(layers)


@pytest.mark.parametrize("name", WAITED_ON)
@pytest.mark.parametrize("choice", TEMPLATE.parameters["ColdStarts"]["AllowedValues"])
def test_cold_starts_switches_on_one_thing_at_most(name, choice):
    function = evaluated(TEMPLATE.resources[name]["Properties"], ColdStarts=choice)
    assert (function["SnapStart"]["ApplyOn"] == "PublishedVersions") == (choice == "snapstart")
    assert ("ProvisionedConcurrencyConfig" in function) == (choice == "provisioned")


def test_every_alarm_notifies_the_topic():
    topic = "arn:aws:sns:us-east-1:123456789012:on-call"
    for name, alarm in of_type("AWS::CloudWatch::Alarm").items():
        assert evaluated(alarm["AlarmActions"], AlarmTopicArn=topic) == [topic]
        assert TEMPLATE.resources[name].get("Condition") == "HasAlarmTopic" or evaluated(alarm["AlarmActions"]) == []


def test_every_source_has_a_dead_letter_queue_of_its_own_with_an_alarm_and_a_replay():
    targets = [*values_of("deadLetterTargetArn", TEMPLATE.resources), *values_of("Destination", TEMPLATE.resources)]
    assert sorted(evaluated(targets)) == sorted(dead_letters.QUEUES.values())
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
    known = set(re.findall(r'["`](\w+)["`]', code + (ROOT / "docs/how-it-works/architecture.md").read_text()))
    assert {name for namespace, name in watched if namespace == "Switchhook"} - known == set()


def test_the_owners_settings_reach_every_function_that_has_the_bots():
    functions = evaluated(of_type("AWS::Serverless::Function"), **OWNERS).values()
    with_bots = [function for function in functions if "BotLayer" in function.get("Layers", ())]
    assert len(with_bots) == 8
    for function in with_bots:
        assert function["Environment"]["Variables"]["SWITCHHOOK_BOT_VARIABLES"] == "A=1"
        assert function["VpcConfig"] == {"SubnetIds": ["subnet-1", "subnet-2"], "SecurityGroupIds": ["sg-1", "sg-2"]}
        role = of_type("AWS::IAM::Role")[function["Role"]]
        *policies, network = evaluated(role["ManagedPolicyArns"], **OWNERS)
        assert {"BotPolicy", *OWNERS["BotPolicyArns"].split(",")} <= set(policies)
        assert network.endswith("/AWSLambdaVPCAccessExecutionRole")
    assert list(values_of("VpcConfig", evaluated(TEMPLATE.resources))) == []


def test_the_owners_settings_reach_the_streaming_task():
    task, role, service = (
        evaluated(TEMPLATE.resources[name]["Properties"], **OWNERS)
        for name in ("StreamTask", "StreamTaskRole", "StreamService")
    )
    assert {"Name": "SWITCHHOOK_BOT_VARIABLES", "Value": "A=1"} in task["ContainerDefinitions"][0]["Environment"]
    assert {"BotPolicy", *OWNERS["BotPolicyArns"].split(",")} <= set(role["ManagedPolicyArns"])
    assert service["NetworkConfiguration"]["AwsvpcConfiguration"] == {
        "AssignPublicIp": "DISABLED",
        "Subnets": ["subnet-1", "subnet-2"],
        "SecurityGroups": ["StreamTaskGroup", "sg-1", "sg-2"],
    }


def test_nothing_uses_the_stacks_own_table_or_secret_once_another_is_given():
    given = {
        "AttachedTable": "kept",
        "AttachedTableStream": "arn:aws:dynamodb:us-east-1:1:table/kept/stream/1",
        "AttachedCallerKey": "arn:aws:secretsmanager:us-east-1:1:secret:kept",
        "KwebblClientId": "id",
        "KwebblSecret": "arn:aws:secretsmanager:us-east-1:1:secret:kwebbl",
    }
    used = set()
    evaluator = Evaluator(TEMPLATE, TEMPLATE.parameter_values(given), lambda name, _: used.add(name) or name)
    evaluator.evaluate([TEMPLATE.resources, TEMPLATE.function_defaults])
    assert "KeyTable" in used
    assert used & {"Table", "CallerKey", "KwebblApplicationSecret"} == set()


def test_the_access_log_is_json_without_a_path():
    line = json.loads(TEMPLATE.resources["Api"]["Properties"]["AccessLogSettings"]["Format"])
    assert line["route"] == "$context.routeKey"
    assert [value for value in line.values() if re.search("path|message", value, re.IGNORECASE)] == []


@pytest.mark.parametrize(("stage", "is_protected"), [("default", False), ("production", True)])
def test_a_stage_gives_valid_parameters(stage, is_protected, monkeypatch):
    monkeypatch.chdir(ROOT)
    table = evaluated(TEMPLATE.resources["Table"], **stage_parameters(stage))
    assert table["Properties"]["DeletionProtectionEnabled"] == is_protected
