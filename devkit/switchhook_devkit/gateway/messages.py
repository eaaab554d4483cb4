"""Builds what a voice gateway sends, in HTTP mode and in streaming mode.

The simulators, the doctor, chaos, the benchmarks and the streaming tests all use these. The one client that does not
is tests/support/phone.py, so a mistake that is made both here and in the product fails a test.
"""

import base64
import json
import uuid
from datetime import UTC, datetime
from typing import Any

Activity = dict[str, Any]

CREATE_PATH = "/audiocodes/CreateConversation"


def conversation_path(conversation: str, route: str) -> str:
    """Switchhook's path for "activities", "refresh" or "disconnect"."""
    return f"/audiocodes/conversation/{conversation}/{route}"


def request(conversation: str, **fields: object) -> dict[str, Any]:
    """The body of any request in HTTP mode."""
    return {"conversation": conversation, **fields}


def message(text: str, **fields: object) -> Activity:
    return _new_activity(type="message", text=text, **fields)


def event(name: str, **fields: object) -> Activity:
    return _new_activity(type="event", name=name, **fields)


def speech(text: str, confidence: float) -> Activity:
    return message(text, parameters={"confidence": confidence})


def start(caller: str, **parameters: str) -> Activity:
    return event("start", parameters={"caller": caller, **parameters})


def stream_event(name: str, **fields: object) -> Activity:
    """An event with no id and no timestamp, which streaming mode allows."""
    return {"type": "event", "name": name, **fields}


def stream_message(kind: str, conversation: str, **fields: object) -> str:
    """One websocket frame."""
    return json.dumps({"type": kind, "conversationId": conversation, **fields})


def audio_chunk(conversation: str, audio: bytes) -> str:
    return stream_message("userStream.chunk", conversation, audioChunk=base64.b64encode(audio).decode())


def _new_activity(**fields: object) -> Activity:
    timestamp = datetime.now(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
    return {"id": str(uuid.uuid4()), "timestamp": timestamp, **fields}
