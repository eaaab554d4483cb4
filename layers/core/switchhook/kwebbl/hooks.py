"""Runs each bot's `on_pbx_event` for an event, under a claim, because Kwebbl and the queue both repeat themselves."""

from datetime import datetime
from functools import partial
from typing import Any

from switchhook.conversations.runtime import Runtime
from switchhook.conversations.watchdog import report, run_within
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.pbx import PbxEvent
from switchhook.dialog.host import BotFault, Fault
from switchhook.kwebbl.deployment import Deployment
from switchhook.kwebbl.events import digest
from switchhook.kwebbl.models import Party

# Longer than a hook may run, and shorter than the wait before a failed job comes back.
_CLAIM_SECONDS = 30


def announce(kwebbl: Deployment, runtime: Runtime, job: dict[str, Any]) -> None:
    failure, is_held = None, False
    for bot in map(runtime.bots.load, runtime.bots.names):
        if not (hook := bot.hooks.get("on_pbx_event")):
            continue
        claim = f"hook#{bot.name}#{job['event']}"
        if not (event := _describe(kwebbl, bot, job)):
            continue
        if not kwebbl.claims.take(claim, _CLAIM_SECONDS):
            is_held = is_held or not kwebbl.claims.is_done(claim)
            continue
        try:
            run_within(runtime.action_seconds, partial(hook, event, runtime.records(bot.name)))
        except BotFault as fault:
            report(Fault("on_pbx_event", fault.__cause__ or fault, sensitive=False), bot.locales[0])
            failure = fault
        else:
            kwebbl.claims.finish(claim)
    if failure:
        raise failure
    if is_held:
        # The holder may die, and if it has the same message, this copy's success deletes that too.
        kwebbl.enqueue("event", call=job["call"], event=job["event"], delay_seconds=_CLAIM_SECONDS)


def _describe(kwebbl: Deployment, bot: Bot, job: dict[str, Any]) -> PbxEvent | None:
    key, call_id = job["event"], job["call"]
    record = kwebbl.calls.get(call_id or key, stray=call_id is None)
    if record is None or not (event := next((one for one in record.events if digest(one) == key), None)):
        return None
    company = kwebbl.directory.read()

    def name(party: Party | None) -> str | None:
        known = next((one.name for one in (company.extensions if company else ()) if one.is_party(party)), None)
        return known or (party.number if party and bot.caller_number else None)

    time = datetime.fromisoformat(event["time"]) if "time" in event else None
    return PbxEvent(key, event["event_type"], call_id, time, record.state, name(record.caller), name(record.callee))
