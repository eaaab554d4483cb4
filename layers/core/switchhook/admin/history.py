"""Conversations of every channel, with their outcomes and transcripts."""

import json
import re
import time
import zlib
from contextlib import suppress
from datetime import datetime
from itertools import groupby
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Depends, Query
from fastapi.responses import PlainTextResponse
from pydantic import BaseModel, Field

from switchhook.admin.headline import headline
from switchhook.admin.replay import transcript_test
from switchhook.admin.search import Search, from_milliseconds, is_readable
from switchhook.admin.transcript import TranscriptLine, lines_of
from switchhook.aws import settings, telemetry
from switchhook.aws.http import HttpError
from switchhook.aws.table import Item, Table, UnknownFormat
from switchhook.characters import utf8
from switchhook.conversations import history
from switchhook.conversations.bots import Bots
from switchhook.conversations.conversation import to_json
from switchhook.conversations.store import ConversationStore
from switchhook.dialog.state import State

# DynamoDB refuses a key that is too long, so a longer id is answered without asking it.
_MAX_ID_BYTES = 512
# The table's stream delivers a change within this time, as a rule.
_STREAM_SECONDS, _PAUSE_SECONDS = 3, 0.2
_UNKNOWN = "There is no such conversation."


class FormOutcome(BaseModel):
    form: str
    outcome: str = Field(description="completed, cancelled, failed, unsettled, handed_over, abandoned or in_progress")


class Summary(BaseModel):
    id: str
    headline: str = Field(description="What happened, in a few words")
    channel: str
    bot: str
    locale: str | None
    status: Literal["live", "ended"]
    outcome: str = Field(description="handed_over after a transfer, or else the last form's outcome, or no_form")
    handover_reason: str | None = Field(description="Null unless it was handed over and the reason is known")
    forms: list[FormOutcome]
    unsettled: list[str] = Field(description="The idempotency keys of actions whose result is not known")
    started_at: datetime
    ended_at: datetime | None
    ended_by: Literal["disconnected", "expired", "finished"] | None
    reason: str | None = Field(description="The channel's reason for a disconnect")


class Detail(Summary):
    transcript: list[TranscriptLine]


class Summaries(BaseModel):
    items: list[Summary]
    next_cursor: str | None


def history_routes(table: Table, bots: Bots) -> APIRouter:
    router = APIRouter(tags=["Conversations"])
    store = ConversationStore(table)

    @router.get("/conversations")
    def list_conversations(
        search: Annotated[Search, Depends()],
        limit: Annotated[int, Query(ge=1, le=200)] = 50,
        cursor: str | None = None,
    ) -> Summaries:
        """Live and recent conversations, newest first. A page can be short or empty and still have a cursor."""
        items, next_cursor = search.page(table, limit, cursor)
        return Summaries(items=[_summary(item, store) for item in items], next_cursor=next_cursor)

    @router.get("/conversations/{conversation_id:path}")
    def get_conversation(conversation_id: str) -> Detail:
        """A conversation with its masked transcript so far. If an id was used twice, the later one."""
        summary, entries = _latest(table, store, conversation_id)
        lines = [line for entry in entries for line in lines_of(entry, from_milliseconds(entry["at"]))]
        return Detail(**dict(_summary(summary, store)), transcript=lines)

    @router.get("/transcript-tests/{conversation_id:path}", response_class=PlainTextResponse)
    def get_transcript_test(conversation_id: str) -> PlainTextResponse:
        """A conversation as a file for pytest, which plays it to the bot and expects the same replies."""
        item, entries = _latest(table, store, conversation_id)
        if not entries:
            raise HttpError(409, "The conversation has no transcript. Nothing was said, or transcripts are off.")
        summary = _summary(item, store)
        name = "_".join(["test", *re.findall("[a-z0-9]+", f"{summary.headline[:48]} {summary.id[-8:]}".lower())])
        source = transcript_test(
            name,
            f"{summary.headline}. Conversation {summary.id}, on {summary.channel}.",
            bots.location(summary.bot) or (re.sub(r"\W", "_", summary.bot), "bot"),
            entries[0].get("locale", summary.locale),
            entries,
        )
        return PlainTextResponse(source, headers={"content-disposition": f'attachment; filename="{name}.py"'})

    @router.delete("/conversations/{conversation_id:path}", status_code=204)
    def delete_conversation(conversation_id: str) -> None:
        """Deletes the transcript, misses and outcomes of every conversation with this id, once it has ended."""
        if not (items := _stored(table, conversation_id)):
            raise HttpError(404, _UNKNOWN)
        summaries = [item for item in items if item["sk"].endswith("#summary")]
        # Until the stream has written the end, it has more to write.
        if any("ended" not in item for item in summaries) and store.find(conversation_id):
            raise HttpError(409, "The conversation is live, or has only just ended. Try again after its end.")
        # The summaries go last, so that a deletion that was cut short is still listed.
        for item in sorted(items, key=lambda item: item in summaries):
            table.delete(item["pk"], item["sk"])
        telemetry.info("A transcript was deleted", conversation_id=conversation_id)

    return router


def _stored(table: Table, conversation_id: str) -> list[Item]:
    if len(utf8(conversation_id)) > _MAX_ID_BYTES:
        return []
    return list(table.query("#pk = :pk", page_size=500, pk=history.partition_key(conversation_id)))


def _latest(table: Table, store: ConversationStore, conversation_id: str) -> tuple[Item, list[dict[str, Any]]]:
    """The summary and the entries of the last conversation with this id. It waits for entries that are on their way."""
    by = time.monotonic() + _STREAM_SECONDS
    while True:
        readable = filter(is_readable, _stored(table, conversation_id))
        uses = [list(items) for _, items in groupby(readable, lambda item: item["sk"].partition("#")[0])]
        items = uses[-1] if uses else []
        summary = next((item for item in items if item["sk"].endswith("#summary")), None)
        if summary is None:
            raise HttpError(404, _UNKNOWN)
        if (held := _held(store, conversation_id, summary, items)) is not None or time.monotonic() > by:
            break
        time.sleep(_PAUSE_SECONDS)
    turns = (json.loads(zlib.decompress(item["entries"])) for item in items if "entries" in item)
    return summary, [*(entry for turn in turns for entry in turn), *(held or ())]


def _held(
    store: ConversationStore, conversation_id: str, summary: Item, items: list[Item]
) -> list[dict[str, Any]] | None:
    if "ended" not in summary and settings.choice("TRANSCRIPTS", "on", "off") == "on":
        with suppress(UnknownFormat):
            if (conversation := store.find(conversation_id)) and conversation.created == summary["created"]:
                return history.held_entries(conversation, items)
    return []


def _summary(item: Item, store: ConversationStore) -> Summary:
    conversation_id = item["pk"].partition("#")[2]
    if "ended" not in item:
        item = item | _current_status(conversation_id, item["created"], store)
    outcome = history.outcome_of(item)
    return Summary(
        id=conversation_id,
        headline=headline(item),
        channel=item["channel"],
        bot=item["bot"],
        locale=item.get("locale") or None,
        status="ended" if item["ended"] else "live",
        outcome=outcome,
        handover_reason=item.get("handover") if outcome == "handed_over" else None,
        forms=[FormOutcome(form=form, outcome=how) for form, how in json.loads(item.get("forms", "[]"))],
        unsettled=json.loads(item.get("unsettled", "[]")),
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
        ended, unsettled = None, tuple(facts.unsettled)
        forms = (*facts.forms, *((form, "in_progress") for form in facts.open_forms))
    else:
        ended = conversation.ended or ("finished" if state.over else "expired")
        forms, unsettled = facts.outcomes(), conversation.unsettled
    return {"ended": ended, "locale": facts.locale, "forms": to_json(forms), "unsettled": to_json(unsettled)}
