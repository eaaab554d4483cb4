"""What earlier turns have settled, and a sentence may build on."""

from datetime import date, time
from typing import Any

from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.understanding.results import Background


def background_of(said: Said, form: OpenForm) -> Background:
    slots, frame, zone = form.spec.slots, form.frame, str(said.situation.bot.time_zone)
    if not (frame.values or frame.replaced or frame.rejected):
        return Background(None, None, frame.day_part, zone)
    given = {name: stored for name, stored in (frame.replaced | frame.values).items() if not slots[name].sensitive}
    values = {name: form.kind(name).load(stored) for name, stored in given.items() if stored is not None}
    days = [date.fromordinal(value.toordinal()) for value in values.values() if isinstance(value, date)]
    clocks = [value for value in values.values() if isinstance(value, time)]
    # With a start and an end, the one says nothing about the other's half of the day.
    is_only_clock = clocks and sum(form.kind(name).takes_day_part for name in slots) == 1
    return Background(
        days[-1] if days else None,
        clocks[0] if is_only_clock else None,
        "" if clocks else frame.day_part,
        zone,
        _earlier(said.situation, form),
    )


def _earlier(situation: Situation, form: OpenForm) -> tuple[Any, ...]:
    """The value of which a sentence may give a part: the asked slot's, or else the only one of its kind."""
    frame, asked = form.frame, situation.progress.slot
    names = [name for name, slot in form.spec.slots.items() if slot.kind(form.context.locale).given_in_parts]
    if not names:
        return ()
    kinds = [form.kind(name).name for name in names]
    names = [name for name in names if name == asked or kinds.count(form.kind(name).name) == 1]
    given = {name: values[-1] for name, values in frame.rejected.items()} | frame.replaced | frame.values
    return tuple(form.kind(name).load(stored) for name in names if (stored := given.get(name)))
