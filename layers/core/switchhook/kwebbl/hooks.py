"""Runs each bot's `on_pbx_event` once for an event, although Kwebbl and the queue may both repeat it."""

from datetime import datetime
from functools import partial
from typing import Any

from switchhook.conversations.hooks import CLAIM_SECONDS, call_hook, run_once
from switchhook.conversations.runtime import Runtime
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.pbx import PbxEvent
from switchhook.dialog.host import BotFault
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.events import Event, digest, party
from switchhook.kwebbl.models import PRESENCE_EVENT_TYPES, Party


def run_hooks(kwebbl: Deployment, runtime: Runtime, job: dict[str, Any]) -> None:
    """Each bot has its own claim, so one bot's failure neither skips nor repeats another's hook."""
    failure, all_done = None, True
    for bot in map(runtime.bots.load, runtime.bots.names):
        if "on_pbx_event" in bot.hooks and (event := _describe(kwebbl, bot, job)):
            hook = partial(call_hook, bot, "on_pbx_event", runtime.action_seconds, event, runtime.records(bot.name))
            try:
                all_done &= run_once(kwebbl.claims, f"hook#{bot.name}#{event.key}", hook)
            except BotFault as fault:
                failure = fault
    if failure:
        raise failure
    if not all_done:
        kwebbl.enqueue("event", call=job["call"], event=job["event"], delay_seconds=CLAIM_SECONDS)


def _describe(kwebbl: Deployment, bot: Bot, job: dict[str, Any]) -> PbxEvent | None:
    key, call_id = job["event"], job["call"]
    record = kwebbl.calls.get(call_id or key, stray=call_id is None)
    if record is None or not (event := next((event for event in record.events if digest(event) == key), None)):
        return None
    extensions = kwebbl.directory.extensions()

    def name(end: Party | None) -> str | None:
        known = next((extension.name for extension in extensions if extension.is_party(end)), None)
        return known or (end.number if end and bot.caller_number else None)

    time = datetime.fromisoformat(event["time"]) if "time" in event else None
    if event["event_type"] in PRESENCE_EVENT_TYPES and time and kwebbl.connection.user() is not None:
        key = _shared_key(event)
    return PbxEvent(key, event["event_type"], call_id, time, record.state, name(record.caller), name(record.callee))


def _shared_key(event: Event) -> str:
    """Both subscriptions of a personal connection report this event, with more detail and with less."""
    ends = filter(None, (party(event, side) for side in ("from", "to")))
    call = event.get("call_id") or [end.extension_id for end in ends if end.extension_id]
    return digest({"call": call, "event_type": event["event_type"], "time": event["time"]})
