"""What may be written down of one step. In doubt, it masks.

- The answer to a sensitive question goes whole, understood or not. So does a phone number's or an email address's.
- Elsewhere a run of three or more digits goes, in figures or words, unless it gave an ordinary slot its value.
- A card number goes, whatever slot took it.
- Keys stay only where they were taken for a menu's entry or an ordinary slot's value.
"""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from functools import cached_property, lru_cache

from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.fixed_texts import fixed_texts
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import without_markup
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.state import Asking, State
from switchhook.dialog.step import Step
from switchhook.understanding import Context, Kind, Reading, redact, understand_typed
from switchhook.understanding.cards import without_cards
from switchhook.understanding.masking import OrdinarySlot, SensitiveSlot, mask
from switchhook.understanding.redaction import MASK

_ADDRESS = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w.-]*\w|\bacr:[\w-]+")
MAX_CHARACTERS = 1000
_SUBSCRIBER_DIGITS = 7


def is_private(slot: Slot, locale: str) -> bool:
    return slot.sensitive or slot.kind(locale).identifying


class Masker:
    def __init__(self, bot: Bot, before: State, result: Step, now: datetime) -> None:
        self._bot = bot
        self._before = before
        self._result = result
        # A step can change the language after the caller has spoken.
        self._locale = before.facts.locale if before.facts.locale in bot.locales else result.state.facts.locale
        self.context = Context(self._locale, now.astimezone(bot.time_zone).date())
        progress = before.progress
        form = bot.forms.get(progress.frames[-1].form) if progress.frames else None
        self.asked = form.slots.get(progress.slot) if form else None
        # A deployment may have removed the slot that was asked for.
        self.masks_answer = bool(progress.slot)
        self._asked_kind = None
        if form and self.asked:
            # An answer about a list may hold a whole item.
            item = form.slots_of(self.asked.list or self.asked.name)
            self.masks_answer = any(is_private(slot, self._locale) for slot in (self.asked, *item))
            self._asked_kind = OpenForm(form, progress.frames[-1], self.context).kind(self.asked.name)
        # A mounted form does not say which of its questions are sensitive.
        is_relayed = bool(progress.frames and progress.frames[-1].relayed)
        self.masks_answer = self.masks_answer or progress.asking == Asking.PASSWORD or is_relayed

    def heard(self, text: str) -> str:
        if self.masks_answer or len(text) > MAX_CHARACTERS:
            return MASK
        ordinary = [OrdinarySlot(kind, stored) for kind, stored in self._ordinary]
        if (kind := self._asked_kind) and kind.has_figures and self._result.outcomes:
            # The answer that completes a form leaves with it.
            ordinary.append(OrdinarySlot(kind, None))
        secrets = self._result.secrets
        text = _ADDRESS.sub(MASK, self._without_cards(text))
        return secrets.conceal(
            mask(text, self.context, self._sensitive, ordinary, secrets.appear_in, self._bot.locales)
        )

    def typed(self, inputs: Mapping[str, str], form: str | None) -> Iterator[str]:
        """Each of a chat's inputs that names a slot or answers the open question. Other names can say anything."""
        progress = self._before.progress
        spec = self._bot.forms.get(form or (progress.frames[-1].form if progress.frames else ""))
        slots = {name.lower(): slot for name, slot in spec.slots.items()} if spec else {}
        for name, text in inputs.items():
            if slot := slots.get(name.lower()):
                yield f"{slot.name}: {self._typed_value(slot, text)}"
            elif len(inputs) == 1 and progress.asking not in ("", Asking.SLOT):
                yield self.heard(text)

    def _typed_value(self, slot: Slot, text: str) -> str:
        if is_private(slot, self._locale) or ((slot.many or slot.list) and self._has_private_items(slot)):
            return MASK
        kind = self._asked_kind if slot is self.asked and self._asked_kind else slot.kind(self._locale)
        result = understand_typed(kind, text, self.context)
        stored = kind.dump(result.value) if isinstance(result, Reading) else ""
        was_taken = any(stored == value for _, value in self._ordinary)
        return self._result.secrets.conceal(self._without_cards(stored)) if was_taken else self.heard(text)

    def _has_private_items(self, slot: Slot) -> bool:
        forms = (form for form in self._bot.forms.values() if form.slots.get(slot.name) is slot)
        return any(is_private(other, self._locale) for form in forms for other in form.slots_of(slot.list or slot.name))

    def pressed(self, keys: str) -> str:
        result = self._result
        if self.masks_answer or result.missed or result.state.progress.keys or self._before.progress.keys:
            return MASK
        return keys if len(keys.rstrip("#")) <= 1 else self.heard(keys)

    def said(self, text: str) -> str:
        if text in fixed_texts(self._bot):
            return without_markup(text)[:MAX_CHARACTERS]
        text = self._without_cards(without_markup(text))
        hidden = [(kind, stored) for kind, stored in self._values(private=True) if kind.identifying]
        hidden += [value for value in self._values(private=False) if self._is_suspect(*value)]
        for kind, stored in hidden:
            for spelling in self._spellings(kind, stored):
                text = text.replace(spelling, MASK)
        text = _ADDRESS.sub(MASK, self._result.secrets.conceal(text))
        spared = {spelling for kind, stored in self._ordinary for spelling in self._spellings(kind, stored)}
        return self._redact_around(text, sorted(spared, key=len, reverse=True))[:MAX_CHARACTERS]

    def _without_cards(self, text: str) -> str:
        return without_cards(text, self.context, self._bot.locales)

    def _redact_around(self, text: str, spared: list[str]) -> str:
        for spelling in spared:
            head, found, tail = text.partition(spelling)
            # "50" in "1 2 50 3" is a part of some other number.
            if found and not (head.rstrip()[-1:].isdigit() or tail.lstrip()[:1].isdigit()):
                return self._redact_around(head, spared) + found + self._redact_around(tail, spared)
        return redact(text, self._result.state.facts.locale)

    def _spellings(self, kind: Kind, stored: str) -> tuple[str, ...]:
        value, locale = kind.load(stored), self._result.state.facts.locale
        return kind.speak(value, locale), kind.write(value, locale)

    @cached_property
    def _ordinary(self) -> list[tuple[Kind, str]]:
        values = self._values(private=False)
        return [(kind, stored) for kind, stored in values if kind.has_figures and not self._is_suspect(kind, stored)]

    def _is_suspect(self, kind: Kind, stored: str) -> bool:
        """Whether an ordinary slot's value is the caller's number, or would fit a secret whose form has ended."""
        if not kind.has_figures or stored == self.context.today.isoformat():
            return False
        number = re.sub(r"\D", "", self._before.progress.number or "")
        if len(number) >= _SUBSCRIBER_DIGITS and number[-_SUBSCRIBER_DIGITS:] in stored:
            return True
        ended = (slot.kind for slot in self._sensitive if slot.has_ended and slot.kind.is_like(kind))
        return any(other.check(kind.load(stored), self.context) is None for other in ended)

    def _values(self, *, private: bool) -> Iterator[tuple[Kind, str]]:
        locale = self._result.state.facts.locale
        frames = self._result.state.progress.frames
        for frame in (*frames, *(self._before.progress.frames if self._result.outcomes else ())):
            if spec := self._bot.forms.get(frame.form):
                for slot, kind, stored in OpenForm(spec, frame, self.context._replace(locale=locale)).filled():
                    if is_private(slot, locale) == private:
                        yield kind, stored

    @cached_property
    def _sensitive(self) -> list[SensitiveSlot]:
        after = self._result.state
        ended = {form for form, _ in self._before.facts.forms}
        in_play = {*self._before.facts.open_forms, *after.facts.open_forms, *after.progress.options}
        in_play.update(form for form, _ in self._result.outcomes)
        return [
            SensitiveSlot(kind, not forms.isdisjoint(in_play), not forms.isdisjoint(ended))
            for kind, forms in _private_kinds(self._bot, self._locale)
        ]

    @property
    def asked_kind(self) -> Kind | None:
        """The kind of the slot that was asked for, unless its answer was masked whole."""
        is_slot = self._before.progress.asking == Asking.SLOT
        return self._asked_kind if is_slot and not self.masks_answer else None


@lru_cache(maxsize=64)
def _private_kinds(bot: Bot, locale: str) -> list[tuple[Kind, set[str]]]:
    """Each kind once, with the forms that ask for it, so that a turn costs no more in a bot with many forms."""
    kinds: dict[str, tuple[Kind, set[str]]] = {}
    for name, form in bot.forms.items():
        for slot in form.slots.values():
            kind = slot.kind(locale)
            if is_private(slot, locale) and not (kind.answer_only or kind.slow):
                kinds.setdefault(repr(kind), (kind, set()))[1].add(name)
    return list(kinds.values())
