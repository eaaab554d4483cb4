"""Requests that are refused, and untidy ones that are not."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from switchhook.audiocodes.decoding import decode_activities
from switchhook.aws.http import HttpError
from tests.support.phone import Phone, event, message, post, spoken


def batch(*activities):
    return json.dumps({"activities": [message("renew my card"), *activities]})


@pytest.fixture(scope="module")
def phone(stack):
    return Phone(stack).dial()


REFUSED = {
    "not JSON": ("activities", '{"activities": [', 400, "line 1"),
    "not UTF-8": ("activities", b'{"activities": "\xff"}', 400, "UTF-8"),
    "not an object": ("activities", "[]", 400, "object"),
    "not a number": ("refresh", '{"a": NaN}', 400, "number"),
    "no activities": ("activities", "{}", 400, "array"),
    "activities as an object": ("activities", '{"activities": {}}', 400, "array"),
    "an activity as a string": ("activities", batch("hello"), 400, "activities[1]"),
    "no type": ("activities", batch({"id": "a"}), 400, "type is required"),
    "no id": ("activities", batch({"type": "message", "text": "hi"}), 400, "id is required"),
    "an id as a list": ("activities", batch(message("hi", id=[1])), 400, "id must be a string"),
    "text as a number": ("activities", batch(message(5)), 400, "text must be a string"),
    "parameters as a list": ("activities", batch(message("hi", parameters=[1])), 400, "parameters"),
    "keys that no phone has": ("activities", batch(event("DTMF", value="12x")), 400, "keys"),
    "a status as a string": ("activities", batch(event("transferStatus", value="failed")), 400, "value"),
    "long text": ("activities", batch(message("a" * 4001)), 413, "4000"),
    "many activities": ("activities", batch(*[event("x")] * 100), 413, "100"),
    "a large body": ("activities", batch(event("x", value="a" * 300_000)), 413, "262144"),
    "deep nesting": ("refresh", '{"a":' + "[" * 32 + "]" * 32 + "}", 400, "32 levels"),
    "bottomless nesting": ("refresh", "[" * 100_000, 400, "32 levels"),
    "another conversation's turn": ("activities", '{"conversation": "b", "activities": []}', 400, "another"),
    "another conversation's refresh": ("refresh", '{"conversation": "b"}', 400, "another"),
    "another conversation's end": ("disconnect", '{"conversation": "b"}', 400, "another"),
    "a reason as an object": ("disconnect", '{"reason": {}}', 400, "reason must be"),
    "no conversation": ("create", "{}", 400, "conversation must be"),
    "an id that no URL could hold": ("create", '{"conversation": "../x"}', 400, "conversation must be"),
    "a bot as a number": ("create", '{"conversation": "c", "bot": 1}', 400, "bot must be"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_bad_input_is_refused_with_its_cause_and_changes_nothing(phone, case):
    route, body, status, cause = REFUSED[case]
    before = phone.item()
    response = post(phone.url(route), phone.headers | {"Content-Type": "application/json"}, data=body)
    assert response.status_code == status
    assert cause in response.json()["reason"]
    assert phone.item() == before


CLEAN = '{"activities": [{"id": "a1", "type": "message", "text": "renew my card"}]}'


@pytest.mark.parametrize(
    ("body", "content_type"),
    [
        (CLEAN.encode("utf-8-sig"), "application/json"),
        (CLEAN.encode("utf-16"), "application/json; charset=utf-16"),
        (CLEAN.replace("card", "card é").encode("latin-1"), "application/json; charset=ISO-8859-1"),
        (CLEAN, "application/octet-stream"),
        (CLEAN.upper(), "Application/JSON; charset=UTF-8"),
        (CLEAN.replace('"id"', '"extra": {"a": 1}, "parameters": null, "id"'), "application/json"),
        (
            CLEAN.replace('"id"', '"parameters": {"confidence": "high", "recognitionOutput": 3}, "id"'),
            "text/plain",
        ),
        (CLEAN.replace("card", "card \\ud83d"), "application/json"),
    ],
)
def test_untidy_input_gives_the_same_result_as_clean(stack, body, content_type):
    phone = Phone(stack).dial()
    headers = {"AUTHORIZATION": f"bearer  {stack.gateway_token}", "Content-Type": content_type}
    response = post(phone.url("activities"), headers, data=body)
    assert spoken(response.json()["activities"]) == "What are the last four digits of your card?"


def test_refresh_and_disconnect_need_no_body(stack):
    phone = Phone(stack).dial()
    assert [post(phone.url(route), phone.headers).status_code for route in ("refresh", "disconnect")] == [
        200,
        200,
    ]


NAMES = st.sampled_from(
    [
        "id",
        "type",
        "name",
        "text",
        "value",
        "parameters",
        "confidence",
        "recognitionOutput",
        "NBest",
        "alternatives",
        "results",
        "status",
        "caller",
    ]
)
WORDS = st.sampled_from(["message", "event", "start", "DTMF", "transferStatus", "failed", "12#"])
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | WORDS,
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(NAMES, inner, max_size=4),
    max_leaves=8,
)


@given(WORDS, WORDS, st.dictionaries(NAMES, JSON, max_size=4))
def test_any_activity_is_decoded_or_refused(kind, name, members):
    try:
        outcome = len(decode_activities([{"id": "a", "type": kind, "name": name, "text": "hi"} | members]))
    except HttpError as error:
        outcome = error.status
    assert outcome in (0, 1, 400)
