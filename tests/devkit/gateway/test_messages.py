"""The shared builders agree with the independent client, and with the messages that the protocols define."""

import json
from types import SimpleNamespace

import pytest

from switchhook_devkit import kai
from switchhook_devkit.gateway import messages
from tests.support import phone


@pytest.mark.parametrize(
    ("built", "by_hand"),
    [
        (messages.speech("yes", 0.5), phone.message("yes", parameters={"confidence": 0.5})),
        (messages.event("DTMF", value="1"), phone.event("DTMF", value="1")),
        (messages.start("+1", callee="2"), phone.event("start", parameters={"caller": "+1", "callee": "2"})),
    ],
    ids=["speech", "keys", "start"],
)
def test_an_activity_differs_from_the_independent_clients_only_in_its_id_and_time(built, by_hand):
    assert built.keys() == by_hand.keys()
    assert built | {"id": by_hand["id"], "timestamp": by_hand["timestamp"]} == by_hand


def test_the_paths_are_the_independent_clients():
    client = phone.Phone(SimpleNamespace(api_url="", gateway_token=""))
    assert client.url("create") == messages.CREATE_PATH
    assert client.url("refresh") == messages.conversation_path(client.id, "refresh")


def test_audio_is_sent_in_base64():
    frame = json.loads(messages.audio_chunk("c", b"\xff"))
    assert frame == {"type": "userStream.chunk", "conversationId": "c", "audioChunk": "/w=="}


def test_a_chat_request_names_the_user_only_if_there_is_one():
    assert kai.start_request("pay", {"a": "1"}) == {"form_name": "pay", "user_inputs": [{"name": "a", "value": "1"}]}
    assert kai.input_request("f", {}, "ann") == {"form_id": "f", "user_inputs": [], "user_id": "ann"}
