"""Conversations of every channel, with their outcomes and transcripts."""

import json
import time
import zlib
from datetime import UTC, datetime
from itertools import chain, groupby
from typing import Annotated, Literal

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from switchhook.aws import telemetry
from switchhook.aws.http import HttpError
from switchhook.aws.table import Item, Table, UnknownFormat
from switchhook.characters import utf8, without_surrogates
from switchhook.conversations import history
from switchhook.conversations.store import ConversationStore
from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.state import State

# DynamoDB refuses a key that is too long, so a longer id is answered without asking it.
_MAX_ID_BYTES = 512


class FormOutcome(BaseModel):
    form: str
    outcome: str = Field(description="completed, cancelled, failed, unsettled, handed_over, abandoned or in_progress")


class Summary(BaseModel):
    id: str
    channel: str
    bot: str
    locale: str | None
    status: Literal["live", "ended"]
    outcome: str = Field(description="handed_over after a transfer, or else the last form's outcome, or no_form")
    forms: list[FormOutcome]
    unsettled: list[str] = Field(description="The idempotency keys of actions whose result is not known")
    started_at: datetime
    ended_at: datetime | None
    ended_by: Literal["disconnected", "expired", "finished"] | None
    reason: str | None = Field(description="The channel's reason for a disconnect")


class TranscriptLine(BaseModel):
    at: datetime
    speaker: Literal["caller", "keys", "bot", "event"]
    text: str


class Detail(Summary):
    transcript: list[TranscriptLine]


class Summaries(BaseModel):
    items: list[Summary]
    next_cursor: str | None


def is_readable(item: Item) -> bool:
    return bool(item["format"] <= history.FORMAT and time.time() < item["ttl"])


def from_milliseconds(milliseconds: int) -> datetime:
    return datetime.fromtimestamp(milliseconds / 1000, UTC)


def history_routes(table: Table) -> APIRouter:
    router = APIRouter(tags=["Conversations"])
    store = ConversationStore(table)

    @router.get("/conversations")
    def list_conversations(limit: Annotated[int, Query(ge=1, le=200)] = 50, cursor: str | None = None) -> Summaries:
        """Live and recent conversations, newest first."""
        items, next_cursor = history.CONVERSATIONS.page(table, limit, cursor, is_readable)
        return Summaries(items=[_summary(item, store) for item in items], next_cursor=next_cursor)

    @router.get("/conversations/{conversation_id:path}")
    def get_conversation(conversation_id: str) -> Detail:
        """A conversation with its masked transcript so far. If an id was used twice, the later one."""
        if len(utf8(conversation_id)) > _MAX_ID_BYTES:
            raise HttpError(404, "There is no such conversation.")
        stored = table.query("#pk = :pk", backwards=True, page_size=500, pk=history.partition_key(conversation_id))
        by_created = groupby(filter(is_readable, stored), lambda item: item["sk"].partition("#")[0])
        items = next((list(newest_first)[::-1] for _, newest_first in by_created), [])
        summary = next((item for item in items if item["sk"].endswith("#summary")), None)
        if summary is None:
            raise HttpError(404, "There is no such conversation.")
        turns = [json.loads(zlib.decompress(item["entries"])) for item in items if "entries" in item]
        lines = [
            TranscriptLine(at=from_milliseconds(entry["at"]), speaker=speaker, text=without_surrogates(text))
            for entry in chain.from_iterable(turns)
            for speaker, text in entry["lines"]
        ]
        return Detail(**dict(_summary(summary, store)), transcript=lines)

    @router.delete("/conversations/{conversation_id:path}", status_code=204)
    def delete_conversation(conversation_id: str) -> None:
        """Deletes the transcript, misses and outcomes of every conversation with this id, once it has ended."""
        pk = history.partition_key(conversation_id)
        items = list(table.query("#pk = :pk", pk=pk)) if len(utf8(conversation_id)) <= _MAX_ID_BYTES else []
        if not items:
            raise HttpError(404, "There is no such conversation.")
        summaries = [item for item in items if item["sk"].endswith("#summary")]
        # Until the stream has written the end, it has more to write.
        if any("ended" not in item for item in summaries) and store.find(conversation_id):
            raise HttpError(409, "The conversation is live, or has only just ended. Try again after its end.")
        # The summaries go last, so that a deletion that was cut short is still listed.
        for item in sorted(items, key=lambda item: item in summaries):
            table.delete(pk, item["sk"])
        telemetry.info("A transcript was deleted", conversation_id=conversation_id)

    return router


def _summary(item: Item, store: ConversationStore) -> Summary:
    conversation_id = item["pk"].partition("#")[2]
    item = item | {name: json.loads(item.get(name, "[]")) for name in ("forms", "unsettled")}
    if "ended" not in item:
        item |= _current_status(conversation_id, item["created"], store)
    forms = [FormOutcome(form=form, outcome=outcome) for form, outcome in item["forms"]]
    outcomes = [outcome for form, outcome in item["forms"] if form != IDENTIFICATION]
    without_forms = "no_form" if item["ended"] else "in_progress"
    return Summary(
        id=conversation_id,
        channel=item["channel"],
        bot=item["bot"],
        locale=item.get("locale") or None,
        status="ended" if item["ended"] else "live",
        outcome="handed_over" if item.get("transferred") else outcomes[-1] if outcomes else without_forms,
        forms=forms,
        unsettled=item["unsettled"],
        started_at=from_milliseconds(item["created"]),
        ended_at=from_milliseconds(item["finished"]) if item.get("finished") else None,
        ended_by=item["ended"],
        reason=item.get("reason") or None,
    )


def _current_status(conversation_id: str, created: int, store: ConversationStore) -> Item:
    """Turns do not rewrite the summary, so until the conversation ends, its status comes from its own item."""
    try:
        conversation = store.find(conversation_id)
    except UnknownFormat:
        # After a rollback, a call that the later release began must not make the whole list fail.
        return {"ended": None}
    if conversation is None or conversation.created != created:
        return {"ended": "expired"}
    state = State.load(conversation.facts, conversation.progress)
    facts = state.facts
    if conversation.is_live(store.now()) and not state.over:
        forms = [*facts.forms, *((form, "in_progress") for form in facts.open_forms)]
        return {"ended": None, "locale": facts.locale, "forms": forms, "unsettled": facts.unsettled}
    ended = conversation.ended or ("finished" if state.over else "expired")
    return {"ended": ended, "locale": facts.locale, "forms": facts.outcomes(), "unsettled": conversation.unsettled}
