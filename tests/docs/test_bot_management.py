"""The examples of docs/reference/bot-management.md, with servers on loopback for the subscriber and the carrier."""

import json
from types import SimpleNamespace

import pytest

import switchhook
from switchhook.testing import MemoryRecords
from switchhook_devkit.subscriber import Subscriber
from tests.support.botmgmt import Client, admin, report
from tests.support.carrier import CarrierServer
from tests.support.commands import curl, written_commands
from tests.support.manual import blocks

PAGE = "docs/reference/bot-management.md"
ISSUE, ANONYMIZE, SUBSCRIBE, SUBSCRIBE_AT_CARRIER = written_commands(PAGE, "curl")
NOTIFICATION, CARRIERS = blocks(PAGE, "json")


@pytest.fixture
def token(stack):
    issued = curl(stack, ISSUE)
    yield issued["token"]
    admin(stack, "DELETE", f"botmgmt/tokens/{issued['id']}")


def test_the_token_anonymizes(stack, token):
    assert curl(stack, ANONYMIZE, TOKEN=token) == {"empty": None}


def test_the_subscriber_gets_the_notification(stack, token, eventually):
    with Subscriber() as subscriber:
        made = curl(stack, SUBSCRIBE.replace("https://hooks.example.net", subscriber.url), TOKEN=token)
        url = made["botSubscription"]["resourceURL"]
        expected = json.loads(NOTIFICATION.replace("https://HOST/botmgmt/v1/bank/subscriptions/ID", url))
        report(stack, "bank", "tel:+12025550170", messageId=["m-1", "m-2"])
        eventually(lambda: expected in [json.loads(request.body) for request in subscriber.received])
        assert Client(stack, token=token).send("DELETE", url).status_code == 204


def test_the_carrier_gets_a_subscription_that_it_can_notify(stack):
    with CarrierServer() as carrier:
        secret = CARRIERS.replace("https://api.example.net/botmgmt/v1", carrier.root)
        stack.client("secretsmanager").put_secret_value(
            SecretId=stack.info["resources"]["Carriers"], SecretString=secret
        )
        made = curl(stack, SUBSCRIBE_AT_CARRIER)
        assert carrier.notify("sip:bank@example.net", "m-1") == [204]
        assert admin(stack, "DELETE", f"botmgmt/carrier-subscriptions/{made['id']}").status_code == 204


def test_the_hook_records_a_complaint_once():
    bot = switchhook.Bot("guide")
    exec(blocks(PAGE, "python")[0], {"bot": bot, "Call": switchhook.Call, "SpamReport": switchhook.SpamReport})
    call = SimpleNamespace(records=MemoryRecords(), idempotency_key="k-1")
    for _ in range(2):
        bot.hooks["on_spam_report"](call, switchhook.SpamReport("bank", ("m-1",)))
    assert call.records.all("complaints") == [{"bot": "bank", "messages": ["m-1"]}]
