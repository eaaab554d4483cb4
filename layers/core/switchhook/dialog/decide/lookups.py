"""Runs a slot's look-ups, keeps what they find, and decides what follows when they find nothing or fail."""

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from switchhook.dialog.authoring import found
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.checks import checked_reply, checked_text
from switchhook.dialog.authoring.replies import Reply, Speech, say
from switchhook.dialog.authoring.slot import Otherwise, Slot
from switchhook.dialog.authoring.texts import Ssml, fill, pick
from switchhook.dialog.decide import filling
from switchhook.dialog.decide.replies import carry_out, give_up, miss
from switchhook.dialog.decide.states import Trigger
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.host import BotFault
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.state import Asking
from switchhook.understanding import Kind, Miss, Reading, understand_typed
from switchhook.understanding.kinds.base import NoRoom


def is_due(form: OpenForm, slot: Slot) -> bool:
    """Whether a slot's options or bounds must be looked up before the form goes on."""
    frame = form.frame
    if not slot.lookups or frame.values.get(slot.name, "") is None:
        return False
    packed = frame.found.get(slot.name)
    return packed is None or slot.name in frame.stale or (found.is_cut(packed) and slot.name not in frame.values)


def is_ready(form: OpenForm, slot: Slot) -> bool:
    """Whether everything that its question needs has been looked up."""
    return not is_due(form, slot) and all(form.text(slot, role) is not None for role in slot.prompts)


def look_up(turn: Turn, slot: Slot) -> bool:
    """Returns whether the form goes on as it stands. A value that no longer fits is asked for again."""
    form, frame, name = turn.form, turn.frame, slot.name
    read: set[str] = set()

    def run(call: Call) -> str:
        instance = _watched(form.instance_for(slot), read)
        results = {key: to_json(function(instance, call), call) for key, (function, to_json) in slot.lookups.items()}
        packed = found.pack(results)
        is_empty = results.get("options", True) in ([], {}) or not _has_room(slot, form, packed)
        return json.dumps(sorted(read)) if is_empty else packed

    try:
        packed = turn.consult(f"{frame.form}.{name}", run, is_explained=True)
    except BotFault:
        _failed(turn, slot)
        return False
    if packed.startswith("["):
        _nothing_found(turn, slot, json.loads(packed))
        return False
    earlier = form.kind(name)
    if name in frame.found:
        frame.problems.pop(name, None)
    frame.found[name], frame.stale = packed, [other for other in frame.stale if other != name]
    frame.offered.pop(name, None)
    turn.looked_up.add(name)
    check_again(turn, name, earlier)
    return True


def _has_room(slot: Slot, form: OpenForm, packed: str) -> bool:
    """A minimum above the maximum leaves no value to give."""
    try:
        low, high = slot.kind(form.context.locale, packed).limits(form.context)
    except NoRoom:
        return False
    return low is None or high is None or bool(low <= high)


def check_again(turn: Turn, name: str, earlier: Kind) -> None:
    """`earlier` is the kind that took the value. An id that now has another name is another option."""
    form, frame = turn.form, turn.frame
    kind, stored = form.kind(name), frame.values.get(name)
    if name in frame.replaced and not kind.can_load(frame.replaced[name]):
        del frame.replaced[name]
    if kept := [other for other in frame.rejected.pop(name, ()) if kind.can_load(other)]:
        frame.rejected[name] = kept
    if stored is None:
        return
    if earlier.awaits_options:
        result = understand_typed(kind, stored, form.context)
    elif kind.can_load(stored) and kind.options.get(stored, ())[:1] == earlier.options.get(stored, ())[:1]:
        result = kind.check(kind.load(stored), form.context) or Reading(kind.load(stored))
    else:
        result = Miss("unavailable")
    if isinstance(result, Miss) and not result.readings:
        filling.clear(form, name)
        frame.problems[name] = "unavailable" if kind.options else result.reason
    elif earlier.awaits_options:
        del frame.values[name]
        filling.take(turn, form, [(name, result)])


def look_up_texts(turn: Turn, slot: Slot) -> bool:
    """Returns whether the slot's question can be asked."""
    form = turn.form
    if form.spec.is_fixed:
        return True
    prompts = {role: prompt for role, prompt in slot.prompts.items() if callable(prompt)}
    if prompts.keys() <= form.frame.texts.get(slot.name, {}).keys():
        return True
    where, renderer = f"{form.frame.form}.{slot.name}", turn.renderer

    def run(call: Call) -> str:
        instance = form.instance_for(slot)
        texts = {role: checked_text(prompt(instance, call), where, renderer) for role, prompt in prompts.items()}
        return json.dumps({role: (text, isinstance(text, Ssml)) for role, text in texts.items()})

    try:
        form.frame.texts[slot.name] = json.loads(turn.consult(where, run, is_explained=True))
    except BotFault:
        _failed(turn, slot)
        return False
    return True


def _watched(instance: Any, read: set[str]) -> Any:
    """Notes which slots a look-up reads, so that the right one is asked again if it finds nothing."""

    def get(self: Any, name: str) -> Any:
        read.add(name)
        return object.__getattribute__(self, name)

    instance.__class__ = type(type(instance).__name__, (type(instance),), {"__getattribute__": get})
    return instance


def _nothing_found(turn: Turn, slot: Slot, read: list[str]) -> None:
    form, frame = turn.form, turn.frame
    filling.clear(form, slot.name)
    for kept in (frame.found, frame.replaced, frame.rejected):
        kept.pop(slot.name, None)
    if slot.optional and slot.empty is None:
        frame.values[slot.name] = None
        return
    if not _say_otherwise(turn, slot, slot.empty, "no_options"):
        return
    names = list(form.spec.slots)
    above = {form.spec.named_in(slot, name) for name in read}.intersection(names[: names.index(slot.name)])
    if slot.optional:
        frame.values[slot.name] = None
    elif causes := [name for name in names if name in above and frame.values.get(name) is not None]:
        filling.clear(form, causes[-1])
        turn.move(Trigger.FORM_CHANGED)
    else:
        turn.close_form("failed")


def _failed(turn: Turn, slot: Slot) -> None:
    if not _say_otherwise(turn, slot, slot.failed, "lookup_failed"):
        return
    if turn.has_agent:
        give_up(turn, "error")
    else:
        turn.close_form("failed")


def _say_otherwise(turn: Turn, slot: Slot, own: Otherwise | None, wording: str) -> bool:
    """Returns whether the usual outcome follows. It does unless the author's reply has changed the form."""
    form, frame = turn.form, turn.frame
    where, before = f"{frame.form}.{slot.name}", dict(frame.values)

    def run(make: Callable[[Any, Call], object], call: Call) -> Reply | None:
        result = make(form.instance_for(slot), call)
        reply = say(result) if isinstance(result, str | Mapping) else result
        return checked_reply(reply, where, turn.bot, call.form, turn.renderer)

    reply = None
    if callable(own) or isinstance(own, Reply):
        with suppress(BotFault):
            reply = turn.consult(where, partial(run, own if callable(own) else lambda *_: own))
    elif own is not None:
        text = fill(
            pick(own, turn.locale), lambda name, style: form.said(form.spec.named_in(slot, name), turn.renderer, style)
        )
        reply = Reply((Speech(text, {}),))
    if reply is None:
        turn.remark(wording)
    else:
        carry_out(turn, reply)
    is_same = turn.is_listening and turn.is_open(frame) and frame.values == before
    if turn.is_listening and turn.is_open(frame) and not is_same:
        miss(turn, explained=True)
    return is_same


def keep_small(turn: Turn) -> None:
    """Drop what the next turn does not need: the words of items, and long lists that are not being asked."""
    for frame in () if turn.state.over else turn.progress.frames:
        if not (frame.found or frame.items):
            continue
        frame.unread = {name: text for name, text in frame.unread.items() if name not in frame.found}
        for record in (record for records in frame.items.values() for record in records):
            record.pop("words", None)
        for name, packed in list(frame.found.items()):
            if not packed.startswith("z"):
                continue
            form = turn.form_of(frame)
            asked = form.spec.slots.get(turn.progress.slot) if turn.is_open(frame) else None
            is_asked = asked and (asked.name == name or form.spec.slots[name].list in {asked.list, asked.name} - {""})
            is_asked = is_asked and turn.asking != Asking.CHANGE
            room = found.LARGEST - sum(len(other) for key, other in frame.found.items() if key < name)
            if len(packed) > (room if is_asked else found.SMALL):
                _cut(form, name)


def _cut(form: OpenForm, name: str) -> None:
    frame = form.frame
    frame.replaced.pop(name, None)
    frame.rejected.pop(name, None)
    if stored := frame.values.get(name):
        frame.found[name] = found.cut(frame.found[name], stored, form.kind(name).options[stored])
    else:
        del frame.found[name]
