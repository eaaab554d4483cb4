"""A form's declaration, together with its values so far and what has been looked up for it."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from switchhook import understanding as kinds
from switchhook.dialog.authoring.form import Form, FormSpec, Item
from switchhook.dialog.authoring.rendering import Renderer
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import Ssml, Text, fill, pick, placeholders, without_markup
from switchhook.dialog.state import Frame, StoredItem
from switchhook.understanding import Choice, Context, Date, Kind, Miss, join_words

_WITHDRAWING = ("too_low", "too_high", "wrong_currency", "unavailable")


class OpenForm(NamedTuple):
    spec: FormSpec
    frame: Frame
    context: Context

    def kind(self, name: str) -> Kind:
        spec, frame, context = self
        slot = spec.slots[name]
        kind = slot.kind(context.locale, frame.found.get(name, ""))
        if not (slot.offers or name in frame.offered):
            return kind
        offered = frame.offered.get(name)
        if isinstance(kind, Choice):
            return kind.offering(offered or kind.offered)
        if offered and isinstance(kind, Date) and all(map(kind.can_load, offered)):
            return kinds.EitherDay(kind, offered)
        return kind

    def value(self, name: str) -> Any:
        """That of a list is its complete items so far."""
        stored = self.frame.values.get(name)
        if self.spec.slots[name].many:
            complete = (record for record in self.frame.items.get(name, ()) if "state" not in record)
            return [self.item(record).item_instance(name) for record in complete] if name in self.frame.items else None
        return None if stored is None else self.kind(name).load(stored)

    def holds(self, name: str, value: Any) -> bool:
        """Whether the slot has this value. None stands for a skipped slot."""
        stored = None if value is None else self.kind(name).dump(value)
        return name in self.frame.values and self.frame.values[name] == stored

    def is_withdrawn_by(self, name: str, miss: Miss) -> bool:
        """After "make it a million", over the limit, the old value is no longer what the user wants."""
        return name in self.frame.values and miss.reason in _WITHDRAWING

    def is_confirmed_later(self, name: str) -> bool:
        return any(slot.confirms for slot in self.spec.after(name))

    def instance(self) -> Form:
        return self.spec.instance({name: self.value(name) for name in (*self.frame.values, *self.frame.items)})

    def instance_for(self, slot: Slot) -> Any:
        """What a slot's own code is given: the form, or the item, on which the form's slots can be read too."""
        if not slot.list:
            return self.instance()
        item = self.item_instance(slot.list)
        vars(item).update(vars(self.instance()) | vars(item))
        return item

    def filled(self) -> Iterator[tuple[Slot, Kind, str]]:
        """Each stored value with its slot and kind, those of the lists' items too."""
        records = (record for own in self.frame.items.values() for record in own)
        for form in (self, *(self.item(record) for record in records if record.get("state") != "loaded")):
            for name, stored in form.frame.values.items():
                if stored is not None and name in self.spec.slots:
                    yield self.spec.slots[name], form.kind(name), stored

    # Lists

    def item(self, record: StoredItem) -> "OpenForm":
        """A view in which the slots of the item have this one's values."""
        if record.get("state") == "loaded":
            return self
        return self._replace(frame=Frame(self.frame.form, record.get("values", {}), found=record.get("found", {})))

    def items(self, name: str) -> list["OpenForm"]:
        return [self.item(record) for record in self.frame.items.get(name, ())]

    def item_values(self, name: str) -> dict[str, Any]:
        """Those of one item that it has, by the slots' full names."""
        values = {slot.name: self.value(slot.name) for slot in self.spec.slots_of(name)}
        return {slot: value for slot, value in values.items() if value is not None}

    def item_instance(self, name: str) -> Item:
        listing = self.spec.slots[name].many
        assert listing is not None
        item: Item = listing.item()
        vars(item).update({slot.attribute: self.value(slot.name) for slot in self.spec.slots_of(name)})
        return item

    def loaded(self, name: str) -> StoredItem | None:
        """The item whose questions are being asked."""
        return next((record for record in self.frame.items.get(name, ()) if record.get("state") == "loaded"), None)

    # Texts

    def text(self, slot: Slot, role: str) -> Text | None:
        """A slot's "question", "again" or "help". One that was looked up is None until it has been."""
        prompt = getattr(slot, role)
        if not callable(prompt):
            return prompt  # type: ignore[no-any-return]
        text, is_ssml = self.frame.texts.get(slot.name, {}).get(role, (None, False))
        return Ssml(text) if is_ssml else text

    def named_by(self, slot: Slot, role: str) -> set[str]:
        """The slots whose values a text says."""
        text = self.text(slot, role)
        if text is None:
            return set()
        if not callable(getattr(slot, role)):
            return {self.spec.named_in(slot, name) for name, _ in placeholders(text)} & self.spec.slots.keys()
        renderers = [Renderer(self.context.locale, spoken) for spoken in (True, False)]
        return {
            name
            for name, stored in self.frame.values.items()
            for style in ("", *self.kind(name).styles)
            if stored is not None and any(self.said(name, renderer, style) in str(text) for renderer in renderers)
        }

    def says_secret(self, slot: Slot, role: str) -> bool:
        """A text that was looked up may say one in any spelling."""
        named = self.spec.slots if callable(getattr(slot, role)) else self.named_by(slot, role)
        return any(other.sensitive and (other.name in named or other.list in named) for other, _, _ in self.filled())

    def said(self, name: str, renderer: Renderer, style: str = "") -> str:
        if self.spec.slots[name].many:
            items = (item.item_said(name, renderer) for item in self.items(name))
            return join_words(list(filter(None, items)), renderer.locale, "and")
        value = self.value(name)
        return "" if value is None else renderer.value(self.kind(name), value, style)

    def item_said(self, name: str, renderer: Renderer) -> str:
        listing, slots = self.spec.slots[name].many, self.spec.slots_of(name)
        if not self.item_values(name):
            return ""
        if listing and listing.each:
            each = pick(listing.each, renderer.locale)
            text = without_markup(fill(each, lambda slot, style: self.said(f"{name}.{slot}", renderer, style)))
        else:
            count = self.spec.count_of(name, renderer.locale)
            # A card says only its last digits. Other secrets are said only where nothing else names the item.
            slots = [slot for slot in slots if not slot.sensitive or self.kind(slot.name).checks_itself] or slots
            text = " ".join(
                self._in_item(slot, renderer) for slot in sorted(slots, key=lambda slot: slot.name != count)
            )
        return " ".join(text.split())

    def _in_item(self, slot: Slot, renderer: Renderer) -> str:
        value = self.value(slot.name)
        return slot.labels(renderer.locale)[0] * value if isinstance(value, bool) else self.said(slot.name, renderer)
