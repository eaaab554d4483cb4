"""A step as streaming mode stores it: the activities of HTTP mode, and then a cue that is never sent.

The cue is {"type": "cue", "turn": <the count of turns>, "over": <bool>, "question": <a ListenRequest or null>}.
It is written with the turn, so that whichever task owns the call knows what to listen for.
"""

from collections.abc import Sequence
from datetime import datetime
from typing import Any, NamedTuple

from switchhook.audiocodes.encoding import encode_step
from switchhook.conversations.conversation import Conversation
from switchhook.conversations.listener import ListenRequest
from switchhook.conversations.turns import Channel
from switchhook.dialog.step import Step


class Cue(NamedTuple):
    turn: int
    over: bool
    question: ListenRequest | None


class StreamReply(NamedTuple):
    activities: list[dict[str, Any]]
    # None where the bot did nothing, so that the earlier question is still open.
    cue: Cue | None


def parse_reply(body: Sequence[dict[str, Any]]) -> StreamReply:
    cues = [
        Cue(part["turn"], part["over"], ListenRequest(**part["question"]) if part["question"] else None)
        for part in body
        if part["type"] == "cue"
    ]
    latest = max(reversed(cues), key=lambda cue: cue.turn, default=None)
    return StreamReply([part for part in body if part["type"] != "cue"], latest)


def latest_reply(conversation: Conversation) -> StreamReply:
    return parse_reply(next((stored.body for stored in reversed(conversation.replies) if stored.body), ()))


def _encode(step: Step, now: datetime) -> list[Any]:
    if not step.actions and not step.state.over:
        return []
    question = ListenRequest.asked_in(step)
    cue = {"type": "cue", "turn": step.state.progress.turns, "over": step.state.over}
    return [
        *(encode_step(step, now, gateway_waits=False) if step.actions else ()),
        cue | {"question": question and question._asdict()},
    ]


STREAM = Channel("audiocodes-stream", _encode)
