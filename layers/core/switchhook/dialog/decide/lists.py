"""Keeps a list's items. One at a time is loaded into the form's slots, where it is asked and checked as they are."""

from collections.abc import Iterable, Mapping
from typing import Any

from switchhook.dialog.authoring import found
from switchhook.dialog.authoring.form import Item
from switchhook.dialog.decide import filling
from switchhook.dialog.decide.effects import Remark
from switchhook.dialog.decide.states import Move, Outcome, Trigger
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.interpret.meaning import ItemEdit, SlotValues
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.state import StoredItem
from switchhook.understanding import Kind, Miss, join_words
from switchhook.understanding.results import Tentative


def load_next(turn: Turn, name: str) -> dict[str, Kind]:
    """Load the first item that is not complete. Returns the kinds that took its values, where those have changed."""
    form, frame = turn.form, turn.frame
    records = frame.items.setdefault(name, [])
    if not records and not (form.spec.slots[name].optional and name in frame.values):
        frame.values.pop(name, None)
        records.append(new_item())
    record = None if form.loaded(name) else next((record for record in records if "state" in record), None)
    if record is None:
        return {}
    taken_by = {slot.name: form.item(record).kind(slot.name) for slot in form.spec.slots_of(name)[:1] if slot.lookups}
    record["state"], own, slots = "loaded", record.pop("found", {}), form.spec.slots_of(name)
    values = record.pop("values", {})
    frame.values |= values
    frame.doubtful += record.pop("doubtful", [])
    problems = record.pop("problems", {})
    frame.problems |= problems
    # Read again, a name that several options have gets those offered.
    turn.looked_up.update(slot for slot, reason in problems.items() if reason == "ambiguous")
    frame.unchecked += [slot for slot in values if slot in form.spec.validators]
    for slot in slots:
        # What the first slot has looked up is the same for every item.
        is_shared = slot is slots[0] and not found.is_cut(frame.found.get(slot.name, "~"))
        if not is_shared or (slot.name in frame.stale and slot.name in own):
            frame.found.pop(slot.name, None)
            frame.found |= {slot.name: own[slot.name]} if slot.name in own else {}
            filling.mark_stale(form, slot.name)
    return {slot: kind for slot, kind in taken_by.items() if slot in frame.found and slot not in frame.stale}


def new_item() -> StoredItem:
    return {"state": "open", "remark": "added"}


def unload(form: OpenForm, name: str) -> StoredItem | None:
    """Move the loaded item out of the form's slots."""
    frame, record = form.frame, form.loaded(name)
    if record is None:
        return None
    slots = [slot.name for slot in form.spec.slots_of(name)]
    values = {slot: frame.values[slot] for slot in slots if slot in frame.values}
    record.update({"state": "open", "values": values, "found": _found_for(form, values)})
    record["doubtful"] = [slot for slot in frame.doubtful if slot in slots]
    for kept in (frame.values, frame.problems, frame.replaced, frame.rejected, frame.offered, frame.texts):
        for slot in slots:
            kept.pop(slot, None)
    for names in (frame.unchecked, frame.doubtful, frame.tentative):
        names[:] = [slot for slot in names if slot not in slots]
    return record


def _found_for(form: OpenForm, values: Mapping[str, str | None]) -> dict[str, str]:
    return {
        slot: found.cut(packed, stored, form.kind(slot).options.get(stored, ()))
        for slot, stored in values.items()
        if stored is not None and (packed := form.frame.found.get(slot))
    }


def complete(turn: Turn, name: str) -> None:
    """The loaded item has all its values. One that repeats another adds to that one's count."""
    form = turn.form
    record, records = unload(form, name), form.frame.items[name]
    assert record is not None
    remark, count = record.pop("remark", ""), form.spec.count_of(name, turn.locale)
    del record["state"], record["doubtful"]
    if remark:
        for other in records:
            other.pop("latest", None)
        record["latest"] = 0
        _say(turn, remark, form.item(record).item_said(name, turn.renderer))
    own = record["values"]
    others = (other for other in records if other is not record and "state" not in other)
    twin = next((other for other in others if count and other["values"] | {count: ""} == own | {count: ""}), None)
    if twin and own.get(count) and twin["values"].get(count):
        total = form.item(twin).value(count) + form.item(record).value(count)
        if not form.item(twin).kind(count).check(total, form.context):
            twin["values"][count], twin["state"] = form.kind(count).dump(total), "open"
            if remark:
                twin["latest"] = int(form.item(record).value(count))
            _remove(records, record)


def _say(turn: Turn, wording: str, item: str) -> None:
    """Items that follow each other are said in one sentence."""
    last = turn.effects[-1] if turn.effects else None
    if isinstance(last, Remark) and last.name == wording:
        turn.effects.pop()
    else:
        turn.items_said.clear()
    turn.items_said.append(item)
    turn.remark(wording, items=join_words(turn.items_said, turn.locale, "and"))


def _remove(records: list[StoredItem], record: StoredItem) -> None:
    records[:] = [other for other in records if other is not record]


def say_items(turn: Turn, name: str) -> None:
    if items := turn.form.said(name, turn.renderer):
        turn.remark("items", items=items)
    else:
        turn.remark("no_items")


def drop_empty(form: OpenForm, name: str) -> None:
    unload(form, name)
    records = form.frame.items.setdefault(name, [])
    records[:] = [record for record in records if record.get("values") or record.get("problems")]


def finish(turn: Turn, name: str) -> None:
    drop_empty(turn.form, name)
    filling.store(turn, turn.form, name, False)
    turn.frame.doubtful = [other for other in turn.frame.doubtful if other != name]


def apply_edits(turn: Turn, name: str, edits: Iterable[ItemEdit]) -> Outcome:
    form = turn.form
    records = form.frame.items.setdefault(name, [])
    planned = [([records[i] for i in edit.places], _as_json(turn, edit)) for edit in edits]
    unload(form, name)
    unclear = None
    for targets, edit in planned:
        if len(targets) > 1:
            unclear = unclear or (targets, edit)
        else:
            apply_edit(turn, name, targets[0] if targets else None, edit)
    drop_empty(form, name)
    places = [i for i, record in enumerate(records) if unclear and any(record is target for target in unclear[0])]
    if not (unclear and places):
        return Trigger.FORM_CHANGED
    form.frame.edit = unclear[1] | {"places": places, "words": ""}
    return Move(Trigger.SEVERAL_ITEMS, name)


def _as_json(turn: Turn, edit: ItemEdit) -> dict[str, Any]:
    form, values, doubtful, problems = turn.form, {}, [], {}
    for slot, result in edit.values:
        if isinstance(result, Miss):
            problems[slot] = result.reason
            continue
        values[slot] = form.kind(slot).dump(result.value)
        filling.note_secret(turn.secrets, form, slot, result.value)
        # The bot says each item back, but a caller may not take that for a question.
        is_unchecked = isinstance(result, Tentative) and not form.is_confirmed_later(slot)
        if is_unchecked or (turn.can.speak and (result.doubtful or form.spec.slots[slot].read_back)):
            doubtful.append(slot)
    own = {"values": values, "found": _found_for(form, values), "doubtful": doubtful, "problems": problems}
    return own | {"removes": edit.removes, "share": edit.share, "words": edit.words}


def apply_edit(turn: Turn, name: str, record: StoredItem | None, edit: Mapping[str, Any]) -> None:
    form, listing = turn.form, turn.form.spec.slots[name].many
    records = form.frame.items[name]
    assert listing is not None
    if record is None and sum(bool(other.get("values")) for other in records) >= listing.most:
        if Remark("too_many_items", turn.locale, {"limit": str(listing.most)}) not in turn.effects:
            turn.remark("too_many_items", limit=str(listing.most))
        return
    if record is None:
        records.append(record := new_item())
    elif edit["share"]:
        record = _split(turn, name, record, edit["share"])
    if edit["removes"]:
        _say(turn, "removed", form.item(record).item_said(name, turn.renderer))
        _remove(records, record)
    else:
        replaced = {*edit["values"], *edit["problems"]}
        kept = {slot: stored for slot, stored in record.get("values", {}).items() if slot not in replaced}
        record["values"], record["found"] = kept | edit["values"], record.get("found", {}) | edit["found"]
        record["doubtful"] = [*(slot for slot in record.get("doubtful", ()) if slot not in replaced), *edit["doubtful"]]
        record["problems"], record["words"], record["state"] = dict(edit["problems"]), edit["words"], "open"
        record.setdefault("remark", "changed_item")
    turn.progressed = True
    form.frame.texts.pop(name, None)
    filling.unsettle_below(form, name)
    if name in form.spec.validators and name in form.frame.values and name not in form.frame.unchecked:
        form.frame.unchecked.append(name)


def _split(turn: Turn, name: str, record: StoredItem, share: int) -> StoredItem:
    """Takes some of an item's count into an item of their own. With all of it, that is the item itself."""
    form, count = turn.form, turn.form.spec.count_of(name, turn.locale)
    whole = form.item(record).value(count) if count else None
    if whole is None or share >= whole:
        return record
    dump, records = form.kind(count).dump, form.frame.items[name]
    part: StoredItem = {"values": record["values"] | {count: dump(share)}, "found": dict(record.get("found", {}))}
    record["values"][count], record["state"] = dump(whole - share), "open"
    records.append(part)
    return part


def add_given(turn: Turn, name: str, items: object) -> None:
    """Items that the author's code hands over, each an `Item` or a mapping."""
    form = turn.form

    def read(item: Item | Mapping[str, object]) -> SlotValues:
        values = item if isinstance(item, Mapping) else vars(item)
        return tuple(filling.read_given(form, {f"{name}.{slot}": value for slot, value in values.items()}))

    assert isinstance(items, Iterable)
    apply_edits(turn, name, [ItemEdit(values=read(item)) for item in items])
