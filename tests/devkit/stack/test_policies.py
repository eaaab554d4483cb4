"""The local stack refuses what IAM would."""

from pathlib import Path
from types import SimpleNamespace

import pytest

from switchhook_devkit.gateway import PhoneCall
from switchhook_devkit.gateway.link import CallDropped
from switchhook_devkit.stack.iam_requests import IamRequests
from switchhook_devkit.stack.policies import allows
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.stack.template import Template

ROOT = Path(__file__).parents[3]
TABLE = "arn:aws:dynamodb:us-east-1:000000000000:table/t"
TABLE_PROPERTIES = Template.load(ROOT / "template.yaml").resources["Table"]["Properties"]


def test_a_call_is_denied_once_its_permission_is_removed(tmp_path, eventually):
    text = (ROOT / "template.yaml").read_text()
    for resource, granted, instead in [
        ("RefreshFunction", '"conversation#*"', '"other#*"'),
        ("ConversationStreamRole", "sqs:SendMessage", "sqs:ListQueueTags"),
    ]:
        before, name, after = text.partition(f"\n  {resource}:\n")
        text = before + name + after.replace(granted, instead, 1)
    (tmp_path / "template.yaml").write_text(text)
    for folder in ("functions", "layers"):
        (tmp_path / folder).symlink_to(ROOT / folder)

    with StackProcess(cwd=tmp_path) as stack:
        url = f"{stack.api_url}/audiocodes/CreateConversation"
        with PhoneCall(url, token=stack.gateway_token) as call:
            call.dial()
            with pytest.raises(CallDropped, match="answered 5"):
                call._link.post(call._urls["refreshURL"], {"conversation": call.conversation})
        eventually(lambda: "ConversationStreamFunction to perform sqs:SendMessage" in str(stack.denials()))
        [refresh] = {denial for denial in stack.denials() if "RefreshFunction" in denial}
    assert "dynamodb:UpdateItem" in refresh
    assert refresh.endswith("with keys conversation#...")


def key(text):
    return {"pk": {"S": text}, "sk": {"S": "any"}}


def query(attribute, text, **more):
    names, values = {"#k": attribute}, {":k": {"S": text}, ":s": {"S": "other#"}}
    expressions = {"ExpressionAttributeNames": names, "ExpressionAttributeValues": values}
    return {"TableName": "t", "KeyConditionExpression": "sk = :s AND #k = :k", **expressions, **more}


def transaction(**steps):
    return {"TransactItems": [{kind: {"TableName": "t", "Key": key(text)}} for kind, text in steps.items()]}


def batch(*texts):
    return {"RequestItems": {"t": [{"PutRequest": {"Item": key(text)}} for text in texts]}}


@pytest.mark.parametrize(
    ("operation", "request_", "resource", "allowed"),
    [
        ("PutItem", {"TableName": "t", "Item": key("mine#1")}, TABLE, True),
        ("PutItem", {"TableName": "t", "Item": key("other#1")}, TABLE, False),
        ("PutItem", {"TableName": "t2", "Item": key("mine#1")}, TABLE, False),
        ("GetItem", {"TableName": "t", "Key": key("mine#1")}, TABLE, False),
        ("Query", query("pk", "mine#1"), TABLE, True),
        ("Query", query("pk", "other#1"), TABLE, False),
        ("Query", query("list_pk", "mine#1", IndexName="lists"), TABLE, False),
        ("Query", query("list_pk", "mine#1", IndexName="lists"), f"{TABLE}/index/lists", True),
        ("Query", query("list_pk", "other#1", IndexName="lists"), f"{TABLE}/index/*", False),
        ("TransactWriteItems", transaction(Update="mine#1"), TABLE, True),
        ("TransactWriteItems", transaction(Update="mine#1", ConditionCheck="mine#2"), TABLE, False),
        ("BatchWriteItem", batch("mine#1", "mine#2"), TABLE, True),
        ("BatchWriteItem", batch("mine#1", "other#2"), TABLE, False),
    ],
)
def test_a_table_call_is_checked_by_action_resource_and_keys(operation, request_, resource, allowed):
    tables = {"Table": TABLE_PROPERTIES}
    resources = SimpleNamespace(
        of_type=lambda kind: tables if kind.endswith("Table") else {}, attribute=lambda _: "t", evaluate=lambda x: x
    )
    statement = {
        "Effect": "Allow",
        "Action": ["dynamodb:PutItem", "dynamodb:UpdateItem", "dynamodb:Query", "dynamodb:BatchWriteItem"],
        "Resource": resource,
        "Condition": {"ForAllValues:StringLike": {"dynamodb:LeadingKeys": ["mine#*"]}},
    }
    iam_requests = IamRequests(resources).of("dynamodb", operation, request_)
    assert all(allows([statement], iam_request) for iam_request in iam_requests) == allowed
    assert not any(allows([statement, statement | {"Effect": "Deny"}], iam_request) for iam_request in iam_requests)
