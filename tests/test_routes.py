"""Every route keeps to the limits in docs/how-it-works/security.md, and reads a request in any encoding or spelling."""

import json
import re
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from switchhook_devkit.stack.template import Template
from tests.support.botmgmt import NAMESPACE, fault, new_bot, path, tree
from tests.support.kai import Kai, shown
from tests.support.phone import Phone, message, post, spoken

ROOT = Path(__file__).parent.parent
# Outside ASCII, so that a body read in the wrong encoding gives another result.
NAME = "Zoé"


class Exchange(NamedTuple):
    url: str
    headers: dict
    body: dict
    # What must not depend on how the request was encoded or spelled.
    result: Callable = lambda response: response.json()


def create(stack):
    phone = Phone(stack)
    body = {"conversation": phone.id, "note": NAME}
    return Exchange(phone.url("create"), phone.headers, body, lambda response: response.text.replace(phone.id, ""))


def in_a_call(route, result, **body):
    def prepare(stack):
        phone = Phone(stack, "teller")
        assert phone.create().status_code == 200
        return Exchange(phone.url(route), phone.headers, body, lambda response: result(response, phone))

    return prepare


def start_chat(stack):
    inputs = [{"name": "pin", "value": "135792468"}, {"name": "text", "value": NAME}]
    body = {"form_name": "leave_note", "user_inputs": inputs}
    return Exchange(f"{stack.api_url}/kasisto/start_conversation", Kai(stack).headers, body, shown)


def continue_chat(stack):
    kai = Kai(stack)
    kai.start("leave_note", pin="135792468")
    body = {"form_id": kai.form_id, "user_inputs": [{"name": "text", "value": NAME}]}
    return Exchange(f"{stack.api_url}/kasisto/send_user_input", kai.headers, body, shown)


def pbx_event(stack):
    call_id = uuid.uuid4().hex
    body = {"event_type": "terminated", "call_id": call_id, "from": {"caller_id": NAME}}
    stored = f"{stack.api_url}/admin/calls/{call_id}"
    return Exchange(
        stack.info["kwebbl_callback_url"], {}, body, lambda _: post(stored, bearer(stack), "GET").json()["from"]
    )


def subscribe(stack):
    url = f"{stack.api_url}/botmgmt/v1/{path(new_bot(), 'subscriptions')}"
    terms = {"callbackReference": {"notifyURL": "http://127.0.0.1:9/never-notified", "callbackData": NAME}}
    return Exchange(
        url,
        bearer(stack, "botmgmt_token"),
        {"botSubscription": terms},
        lambda response: tree(response.content)["botSubscription"]["callbackReference"],
    )


def issue_token(stack):
    body = {"client": NAME, "scopes": ["oma_rest_botmgmt.report"], "bots": [new_bot()], "expires_in": 1}
    url = f"{stack.api_url}/admin/botmgmt/tokens"
    return Exchange(url, bearer(stack), body, lambda response: response.json()["client"])


def bearer(stack, name="admin_token"):
    return {"Authorization": f"Bearer {stack.info[name]}"}


def reason(response):
    assert list(response.json()) == ["reason"]
    return response.json()["reason"]


def kai_status(response):
    assert response.json()["code"] == "BAD_REQUEST"
    return response.json()["message"]


def kwebbl_error(response):
    assert (response.json()["status_code"], response.json()["error_code"]) == (response.status_code, "validation")
    return response.json()["message"]


def oma_fault(response):
    assert fault(response)[1:] == ("SVC0002", "body")
    return response.text


CALL = "POST /audiocodes/conversation/{id}"
# For each: a clean request, its result, and the reader of its protocol's refusal.
WITH_A_BODY = {
    "POST /audiocodes/CreateConversation": (create, "conversation//activities", reason),
    f"{CALL}/activities": (
        in_a_call(
            "activities",
            lambda response, _: spoken(response.json()["activities"]),
            activities=[message(f"{NAME} would like an agent")],
        ),
        "",
        reason,
    ),
    f"{CALL}/refresh": (in_a_call("refresh", lambda response, _: response.json(), note=NAME), "120", reason),
    f"{CALL}/disconnect": (in_a_call("disconnect", lambda _, phone: phone.item()["reason"], reason=NAME), NAME, reason),
    "POST /kasisto/start_conversation": (start_chat, NAME, kai_status),
    "POST /kasisto/send_user_input": (continue_chat, NAME, kai_status),
    "POST /kwebbl/events/{secret}": (pbx_event, NAME, kwebbl_error),
    "ANY /botmgmt/{proxy+}": (subscribe, NAME, oma_fault),
    "ANY /admin/{proxy+}": (issue_token, NAME, reason),
}
WITHOUT_A_BODY = {
    "GET /audiocodes/CreateConversation": ("/audiocodes/CreateConversation", 200),
    "GET /kwebbl/oauth/callback": ("/kwebbl/oauth/callback?state=unknown&code=1", 400),
    "GET /console": ("/console", 200),
    "GET /console/{name}": ("/console/console.js", 200),
}
# tests/twilio has their limits and spellings.
WITH_A_FORM = {"POST /twilio/voice", "POST /twilio/status"}
JSON = "application/json"
# The content type, and the encoding. API Gateway hands over in base64 what is not UTF-8 of a textual type.
DRESSES = {
    "a byte-order mark": (JSON, "utf-8-sig"),
    "a charset": ('Application/JSON; Charset="UTF-8"', "utf-8"),
    "base64, for want of a type": (None, "utf-8"),
    "base64 with a byte-order mark": (None, "utf-8-sig"),
    "base64, as UTF-16": (f"{JSON}; charset=utf-16", "utf-16"),
    "base64, as Latin-1": (f"{JSON}; charset=ISO-8859-1", "latin-1"),
}


class Limits(NamedTuple):
    size: int
    too_large: int
    depth: int


def stated(route):
    """The row of the manual whose pattern covers this route."""
    rows = re.findall(
        r"^\| `([^`*]+)\*?` \| ([\d,]+) KiB \| \D*(\d+)\D* \| (\d+) \|",
        (ROOT / "docs/how-it-works/security.md").read_text(),
        re.M,
    )
    ((size, status, depth),) = [row[1:] for row in rows if route.split()[-1].startswith(row[0])]
    return Limits(int(size.replace(",", "")) * 1024, int(status), int(depth))


def send(exchange, body, content_type=JSON, spell=str):
    headers = exchange.headers | ({"Content-Type": content_type} if content_type else {})
    return post(exchange.url, {spell(name): value for name, value in headers.items()}, data=body)


def text_of(body):
    return json.dumps(body, ensure_ascii=False)


def nested(body, depth):
    """The body, with an unknown member that makes it this deep."""
    return f'{text_of(body)[:-1]}, "extra": {"[" * (depth - 1)}{"]" * (depth - 1)}}}'.encode()


def test_the_tables_here_have_every_route_of_the_template():
    functions = (
        resource.get("Properties", {}) for resource in Template.load(ROOT / "template.yaml").resources.values()
    )
    events = [
        event for resource in functions for event in resource.get("Events", {}).values() if event["Type"] == "HttpApi"
    ]
    routes = {"{Method} {Path}".format(**event["Properties"]) for event in events}
    assert routes == {*WITH_A_BODY, *WITHOUT_A_BODY, *WITH_A_FORM}


@pytest.mark.parametrize("route", WITH_A_BODY)
def test_a_request_means_the_same_however_it_is_dressed(stack, route):
    prepare, expected, _ = WITH_A_BODY[route]

    def outcome(content_type=JSON, encoding="utf-8", spell=str):
        exchange = prepare(stack)
        response = send(exchange, text_of(exchange.body).encode(encoding), content_type, spell)
        return response.status_code, exchange.result(response) if response.ok else response.text

    clean = outcome()
    assert clean[0] in (200, 201)
    assert clean[1]
    assert expected in str(clean[1])
    outcomes = {name: outcome(*dress) for name, dress in DRESSES.items()}
    outcomes["other header case"] = outcome(spell=str.swapcase)
    assert outcomes == dict.fromkeys(outcomes, clean)


@pytest.mark.parametrize("route", WITH_A_BODY)
def test_a_body_is_taken_up_to_the_stated_limits_and_refused_beyond(stack, route):
    prepare, _, refusal = WITH_A_BODY[route]
    limits, exchange = stated(route), prepare(stack)
    largest = nested(exchange.body, limits.depth).ljust(limits.size)
    for content_type in (JSON, None):
        response = send(exchange, largest + b" ", content_type)
        assert response.status_code == limits.too_large
        assert f"larger than {limits.size} bytes" in refusal(response)
    # The second is deeper than Python's own parser goes.
    for depth in (limits.depth + 1, 100_000):
        response = send(exchange, nested(exchange.body, depth))
        assert response.status_code == 400
        assert f"deeper than {limits.depth} levels" in refusal(response)
    assert send(exchange, largest).status_code in (200, 201)


def test_xml_has_the_same_limits_and_dresses(stack):
    exchange, limits = subscribe(stack), stated("/botmgmt/")
    terms = exchange.body["botSubscription"]["callbackReference"]
    members = "".join(f"<{name}>{value}</{name}>" for name, value in terms.items())

    def document(depth=2):
        inner = f"<callbackReference>{members}</callbackReference>" + "<x>" * (depth - 1) + "</x>" * (depth - 1)
        return f'<b:botSubscription xmlns:b="{NAMESPACE}">{inner}</b:botSubscription>'

    for content_type, encoding in DRESSES.values():
        as_xml = content_type and re.sub("(?i)json", "xml", content_type)
        assert exchange.result(send(exchange, document().encode(encoding), as_xml)) == terms
    largest = document(limits.depth).encode().ljust(limits.size)
    assert send(exchange, largest, "application/xml").status_code == 201
    assert fault(send(exchange, largest + b" ", "application/xml")) == (limits.too_large, "SVC0002", "body")
    for depth in (limits.depth + 1, 30_000):
        assert "deeper than" in oma_fault(send(exchange, document(depth).encode(), "application/xml"))


@pytest.mark.parametrize("route", WITHOUT_A_BODY)
def test_a_route_that_takes_no_body_does_not_read_one(stack, route):
    where, status = WITHOUT_A_BODY[route]
    url = stack.api_url + where
    clean = post(url, bearer(stack, "gateway_token"), "GET")
    dressed = post(url, {"AUTHORIZATION": f"bearer {stack.gateway_token}"}, "GET", data=b"\xff[" * 200_000)
    assert (dressed.status_code, dressed.content) == (status, clean.content)
    assert f"`{route}`" in (ROOT / "docs/how-it-works/security.md").read_text()


def test_the_websocket_keeps_to_its_limits_and_reads_every_dress(stack, eventually):
    limits, validate = stated("/stream"), {"type": "connection.validate", "note": NAME}
    headers = {"AUTHORIZATION": f"bearer {stack.gateway_token}"}
    with connect(stack.info["stream_url"], additional_headers=headers, proxy=None) as socket:

        def answer(frame):
            socket.send(frame)
            return json.loads(socket.recv(30))

        for depth in (limits.depth + 1, 100_000):
            socket.send(nested({"type": "session.resume"}, depth).decode())
        eventually(
            lambda: (
                sum(
                    f"deeper than {limits.depth}" in line.get("reason", "") and line["message"] == "Refused"
                    for line in stack.logs()
                )
                == 2
            )
        )
        text, largest = text_of(validate), nested(validate, limits.depth).ljust(limits.size)
        for frame in (text, f"\ufeff{text}", text.upper(), text.encode(), text.encode("utf-8-sig"), largest):
            assert answer(frame) == {"type": "connection.validated", "success": True}
        with pytest.raises(ConnectionClosed) as closed:
            answer(largest + b" ")
        assert closed.value.rcvd.code == limits.too_large
