"""Puts values into a form and takes them out, keeping what depends on them in step."""

from collections.abc import Iterable, Mapping
from datetime import date, time
from typing import Any

from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.state import Asking
from switchhook.understanding import Miss, Reading, understand_typed
from switchhook.understanding.address import Address
from switchhook.understanding.cards import holds_card
from switchhook.understanding.redaction import Secrets
from switchhook.understanding.results import WITHHELD, Tentative


def take(turn: Turn, form: OpenForm, values: Iterable[tuple[str, Reading | Miss]]) -> list[str]:
    """Store each reading, and return the slots that changed. A miss is explained when its slot is asked."""
    changed = []
    for name, result in values:
        if isinstance(result, Miss):
            if result.readings:
                _ask_which(form, name, result)
            if name not in form.frame.values:
                form.frame.problems[name] = result.reason
        elif store(turn, form, name, result.value, doubtful=result.doubtful):
            changed.append(name)
            if isinstance(result, Tentative) and name not in form.frame.doubtful:
                (form.frame.tentative if form.is_confirmed_later(name) else form.frame.doubtful).append(name)
    return changed


def _ask_which(form: OpenForm, name: str, miss: Miss) -> None:
    """The slot's question offers the values that may have been meant, unless they must not be said."""
    clear(form, name)
    if not form.spec.slots[name].sensitive:
        form.frame.offered[name] = [form.kind(name).dump(value) for value in miss.readings]


def read_given(form: OpenForm, values: Mapping[str, object]) -> Iterable[tuple[str, Reading | Miss]]:
    """Values that the author's code hands over are read as strictly as a caller's."""
    for name, value in values.items():
        slot = form.spec.slots.get(name)
        if value is not None and slot and not (slot.confirms or slot.many):
            text = value.isoformat() if isinstance(value, date | time) else str(value)
            text = form.kind(name).dump(value) if isinstance(value, Address) else text
            yield name, understand_typed(form.kind(name), text, form.context)


def store(turn: Turn, form: OpenForm, name: str, value: Any, *, doubtful: bool = False) -> bool:
    """Set a slot, or skip it with None. Returns whether that changed the form."""
    if form.holds(name, value):
        return False
    frame, slot = form.frame, form.spec.slots[name]
    clear(form, name)
    frame.values[name] = None if value is None else form.kind(name).dump(value)
    frame.replaced.pop(name, None)
    if value is not None:
        note_secret(turn.secrets, form, name, value)
        if name in form.spec.validators:
            frame.unchecked.append(name)
        kind = form.kind(name)
        is_read_back = (slot.read_back and not kind.follow_up(value)) or (doubtful and not kind.checks_itself)
        if turn.can.speak and not slot.confirms and is_read_back:
            frame.doubtful.append(name)
    return True


def heard_out(form: OpenForm, name: str) -> None:
    """A confirmation has read out the tentative values above it."""
    if form.spec.slots[name].confirms:
        below = {slot.name for slot in form.spec.after(name)}
        form.frame.tentative = [other for other in form.frame.tentative if other in below]


def note_secret(secrets: Secrets, form: OpenForm, name: str, value: Any) -> None:
    """A sensitive slot's value, or a card number in any slot, must not outlive its form or be written down."""
    kind, locale = form.kind(name), form.context.locale
    if form.spec.slots[name].sensitive or holds_card(kind.dump(value), form.context, form.spec.locales):
        secrets.add(kind.dump(value), kind.speak(value, locale), kind.write(value, locale))


def clear(form: OpenForm, name: str) -> None:
    """Empty a slot."""
    frame = form.frame
    frame.values.pop(name, None)
    frame.problems.pop(name, None)
    frame.offered.pop(name, None)
    frame.unchecked = [other for other in frame.unchecked if other != name]
    frame.doubtful = [other for other in frame.doubtful if other != name]
    frame.tentative = [other for other in frame.tentative if other != name]
    unsettle_below(form, name)


def unsettle_below(form: OpenForm, name: str) -> None:
    """A slot has changed. Confirmations below it are void, and validators and look-ups below it must run again."""
    spec, frame, _ = form
    for later in spec.after(name):
        frame.texts.pop(later.name, None)
        mark_stale(form, later.name)
        if later.list not in ("", spec.slots[name].list) and (
            later.lookups or later.when or later.name in spec.validators
        ):
            for record in frame.items.get(later.list, ()):
                record.setdefault("state", "open")
        if later.confirms:
            frame.values.pop(later.name, None)
        elif later.name in spec.validators and later.name in frame.values and later.name not in frame.unchecked:
            frame.unchecked.append(later.name)


def mark_stale(form: OpenForm, name: str) -> None:
    if name in form.frame.found and name not in form.frame.stale:
        form.frame.stale.append(name)


def explain(turn: Turn, name: str, reason: str) -> bool:
    """Say why a value does not fit its slot. False where there is no more to say than "I didn't get that"."""
    if reason in WITHHELD:
        city = str(turn.bot.time_zone).rpartition("/")[2].replace("_", " ")
        turn.remark(reason, **({"zone": city} if reason == "other_zone" else {}))
        return True
    kind = turn.form.kind(name) if name else turn.kind if turn.asking == Asking.RELAYED else None
    if not (kind and (explanation := kind.explain(reason, turn.context))):
        return False
    wording, values = explanation
    if "limit" in values:
        values["limit"] = turn.renderer.value(kind, values["limit"])
    turn.remark(wording, **values)
    return True
