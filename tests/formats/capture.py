"""Makes a local stack write every kind of item and message, and saves one of each. See README.md."""

import base64
import json
import re
import sys
import time
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import boto3

from switchhook.kwebbl.events import digest
from switchhook.kwebbl.new_calls import _key
from switchhook_devkit.pbx import Controls
from switchhook_devkit.pbx.company import resolve
from switchhook_devkit.stack.account import enter_account
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.subscriber import ScriptedResponse, Subscriber
from tests.formats.kinds import ITEMS, MESSAGES, keys_of, kind_of
from tests.support.botmgmt import Client, admin, report, tree
from tests.support.kai import Kai
from tests.support.phone import Phone, event, post
from tests.support.stored import images
from tests.support.streaming import Line

NUMBER = "+12025550146"
STRAY = {"event_type": "created", "id": "stray-1"}


def dial(stack, name, number=NUMBER):
    phone = Phone(stack)
    phone.id = name
    return phone.dial(number)


def converse(stack, keys):
    dial(stack, "open-call").say("send a parcel", "four three two one")
    leased = dial(stack, "leased-call")
    leased.say("send a parcel", "five six seven eight", "June fifth 2031")
    keys += stored_keys(stack)
    leased.say("yes")
    ended = dial(stack, "ended-call")
    ended.say("send a parcel", "four three two one", "purple")
    ended.request("disconnect", reason="Client Side")
    passed_on = dial(stack, "passed-on-call")
    passed_on.say("send a parcel please", "an expert")
    passed_on.request("disconnect")
    # Enough calls for the oldest to move out of the caller's item.
    for count in range(21):
        dial(stack, f"short-call-{count}")
    line = Line(stack.info["stream_url"], stack.gateway_token, "streamed-call")
    line.initiate("raw/lpcm16")
    line.act(event("start"))
    line.socket.close()
    chat = Kai(stack)
    chat.start("parcel", pin="4321")
    keys += stored_keys(stack)
    secret = boto3.client("secretsmanager").get_secret_value(SecretId=stack.info["resources"]["CallerKey"])
    return {"form_id": chat.form_id, "caller_key": secret["SecretString"]}


def stored_keys(stack):
    """Their table has no stream."""
    return boto3.client("dynamodb").scan(TableName=stack.info["resources"]["KeyTable"])["Items"]


def use_the_pbx(stack):
    pbx = Controls(stack.info["kwebbl_simulator_url"])
    kept = pbx.ring("12025550111", "1234")
    moved = pbx.ring("12025550122", "1234")
    until(
        lambda: all(
            admin(stack, "GET", f"calls/{leg_id}").json().get("state") == "answered" for leg_id in (kept, moved)
        )
    )
    pbx.void_tokens()
    dial(stack, "moved-call", "+12025550122").say("move me", "ring me later")
    post(stack.info["kwebbl_callback_url"], {}, json=STRAY)
    pbx.ring("12025550133", "300", ringing=False)
    pbx.fail("subscriptions", status=400, body={})
    (upkeep,) = (url for name, url in stack.info["schedules"].items() if "Upkeep" in name)
    post(upkeep, {})
    consent = admin(stack, "POST", "kwebbl/authorization").json()["url"]
    key = boto3.client("secretsmanager").get_secret_value(SecretId=stack.info["resources"]["KwebblKey"])
    return {"call_id": kept, "state": parse_qs(urlsplit(consent).query)["state"][0], "key": key["SecretString"]}


def report_spam(stack, other):
    Client(stack).subscribe("archive", f"{other.url}/spam", {"callbackData": "kept"})
    admin(stack, "PUT", "botmgmt/lists", {"aggregator_id": "hub", "list_id": "all", "bots": ["archive"]})
    carriers = json.dumps({"mobile": {"url": f"{other.url}/botmgmt/v1", "token": "t"}})
    boto3.client("secretsmanager").put_secret_value(SecretId=stack.info["resources"]["Carriers"], SecretString=carriers)
    admin(stack, "POST", "botmgmt/carrier-subscriptions", {"carrier": "mobile", "bot_id": "archive"})
    inbox = tree(other.received[0].body)["botSubscription"]["callbackReference"]["notifyURL"]
    info = {"userId": f"tel:{NUMBER}", "chatbotId": "archive", "messageId": "m-2"}
    post(inbox, {}, json={"spamReportNotification": {"spamReportInfo": info}})
    report(stack, "archive", messageId="m-1")
    return {"token": stack.info["botmgmt_token"], "inbox_secret": inbox.rpartition("/")[2]}


def until(probe):
    deadline = time.monotonic() + 60
    while not (result := probe()):
        assert time.monotonic() < deadline, "the stack did not get there"
        time.sleep(0.2)
    return result


def choose(stack, known, keys):
    """One fixture for each kind, and for conversations one for each state. None stands for what is yet to come."""
    written, queued = (
        images(boto3.client, stack.info["resources"]["Table"]),
        [line["queued"] for line in stack.logs() if "queued" in line],
    )
    for image in written:
        assert "format" in image, f"{kind_of(image)} has no format"
    assert all("format" in message and message["job"] in MESSAGES for message in queued)

    def item(kind, keys="", having="pk", place=-1):
        fitting = [
            image for image in written if kind_of(image) == kind and re.search(keys, keys_of(image)) and having in image
        ]
        return fitting[place] if fitting else None

    def message(job, **members):
        return next(
            (candidate for candidate in queued if candidate["job"] == job and members.items() <= candidate.items()),
            None,
        )

    items = {kind: item(kind) for kind in ITEMS if kind not in ("conversation", "key", "turn")} | {
        "call in a form": item("conversation", "open-call"),
        "call under a lease": item("conversation", "leased-call", "lease"),
        "call that has ended": item("conversation", "ended-call", "ended"),
        "streamed call": item("conversation", "streamed-call"),
        "chat in a form": item("conversation", known["form_id"]),
        "ending": item("ending", "ended-call"),
        "summary": item("summary", "ended-call", "ended"),
        "several turns": item("turn", "ended-call.*#000001"),
        "held turns": item("conversation", "open-call", "held"),
        "miss": item("miss", "ended-call"),
        "summary of a live call": item("summary", "open-call"),
        "summary of a handover": item("summary", "passed-on-call", "ended"),
        "explained turn": item("turn", "passed-on-call.*#000001"),
        "caller": item("caller", re.escape(keys_of(item("caller", place=0)))),
        "record": item("record", "#ends record#ended-call"),
        "pbx call": item("pbx call", known["call_id"]),
        "pbx stray": item("pbx stray", digest(STRAY)),
        "pbx pointer": item("pbx pointer", known["call_id"]),
        "pbx new call": item("pbx new call", _key(resolve({"number": "300"})["extension_id"])),
        # Those that the refresh job names.
        "pbx tokens": item("pbx tokens", place=0),
        "pbx claim": item("pbx claim", "hook#", "done"),
        "spam claim": item("spam claim", having="done"),
    }
    for name in ("call in a form", "call under a lease", "chat in a form"):
        items[f"key of the {name}"] = next(key for key in keys if key["pk"]["S"] == f"key#{items[name]['key']['S']}")
    if items["ending"] and "until" in items["ending"]:
        items["ending"] = None
    messages = {job: message(job) for job in MESSAGES} | {
        "watch": message("watch", conversation="open-call"),
        "end": message("end", conversation="ended-call"),
        "event": message("event", call=known["call_id"]),
    }
    return {"items": items, "messages": messages}


def capture():
    arguments = ("--bot", "archive=tests.formats.tapped:bot", "--parameter", "ExpiresSeconds=3600")
    created = ScriptedResponse(201, (("Location", "subscriptions/1"),))
    with Subscriber([created]) as other, StackProcess(*arguments, cwd=Path(__file__).parents[2]) as stack:
        enter_account(stack.function_env["AWS_ENDPOINT_URL"])
        keys = []
        known = converse(stack, keys) | use_the_pbx(stack) | report_spam(stack, other)
        missing = []

        def complete():
            chosen = choose(stack, known, keys)
            missing[:] = [name for part in chosen.values() for name, value in part.items() if value is None]
            return not missing and chosen

        try:
            return until(complete) | {"known": known, "captured": int(time.time())}
        finally:
            assert not missing, f"the stack did not write: {missing}"


if __name__ == "__main__":
    text = json.dumps(capture(), indent=1, sort_keys=True, default=lambda raw: base64.b64encode(raw).decode())
    with Path(sys.argv[1]).open("x") as file:
        print(text, file=file)
