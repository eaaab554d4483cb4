"""A form as its author writes it, and the checked description that the engine works from."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.declarations import check_identification, check_slot, require_arguments, says_options
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.relay import Relay
from switchhook.dialog.authoring.replies import Reply
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import Text, pick
from switchhook.understanding import Phrases
from switchhook.understanding.meaning.questions import asks_how_many

Validator: TypeAlias = Callable[[Any, Any, Call], Reply | Text | None]
_V = TypeVar("_V", bound=Validator)

_VALIDATES = "_switchhook_validates"


class Form:
    """Slots as annotated class attributes, asked in order, and a `submit` that acts on them."""

    def submit(self, call: Call) -> Reply:
        """Act on the filled form. Pass `call.idempotency_key` to whatever must not happen twice."""
        raise NotImplementedError


class Item:
    """One entry of a `slots.Many` list: slots and validators, as in a form."""

    def __init__(self, **values: object) -> None:
        vars(self).update(values)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        slots = {name: value for base in type(self).__mro__ for name, value in vars(base).items()}
        hidden = {name for name, slot in slots.items() if isinstance(slot, Slot) and slot.sensitive}
        shown = (f"{name}={'...' if name in hidden else repr(value)}" for name, value in vars(self).items())
        return f"{type(self).__name__}({', '.join(shown)})"


def validator(slot: str) -> Callable[[_V], _V]:
    """Mark a method `(self, value, call)` that returns None to accept a slot's value, or a text to refuse it.

    It runs once the slots above it are filled, again when one of them changes, and must have no side effects.
    """
    if not isinstance(slot, str):
        raise BotError('@validator takes the name of a slot, as in @validator("amount").')

    def mark(method: _V) -> _V:
        setattr(method, _VALIDATES, (*getattr(method, _VALIDATES, ()), slot))
        return method

    return mark


class FormSpec:
    def __init__(
        self, name: str, form: type[Form], locales: Sequence[str], *, needs_user: bool, identifies: bool = False
    ) -> None:
        if not (isinstance(form, type) and issubclass(form, Form)):
            raise BotError(f"The form {name!r} must be a class that inherits from Form.")
        # The engine matches an identification's answers with its candidates, unless it has a `submit` of its own.
        self.matches = identifies and form.submit is Form.submit and callable(getattr(form, "candidates", None))
        if form.submit is Form.submit and not self.matches:
            raise BotError(f"{form.__name__} needs a method: def submit(self, call: Call) -> Reply.")
        if isinstance(form.submit, Slot):
            raise BotError(f"{form.__name__} has a slot named submit. Give it another name.")
        require_arguments(form.submit, ("self", "call"), f"{form.__name__}.submit")
        self.name = name
        self.form = form
        self.locales = locales
        self.needs_user = needs_user
        self.ask_to_sign_in = False
        self.internal = False
        self.relay: Relay | None = None
        # In the order in which they are asked. The slots of a list's item come just before the list.
        self.slots: dict[str, Slot] = {}
        self.validators: dict[str, list[Validator]] = {}
        self._labels: dict[str, Phrases] = {}
        self._add(form, "", locales)
        if self.matches:
            check_identification(form, self.slots, bool(self.validators))
            self.slots = {name: replace(slot, sensitive=True) for name, slot in self.slots.items()}
        self.has_lists = any(slot.many for slot in self.slots.values())
        # Whether its kinds and questions are the same in every conversation.
        self.is_fixed = not any(
            slot.lookups or slot.many or slot.offers or any(map(callable, slot.prompts.values()))
            for slot in self.slots.values()
        )

    def instance(self, values: Mapping[str, object]) -> Form:
        """The author's form, with None in each slot that has no value."""
        form = self.form()
        for slot in self.slots_of(""):
            setattr(form, slot.name, values.get(slot.name))
        return form

    def slots_of(self, list_name: str) -> list[Slot]:
        """The slots of a list's item, or with "" the form's own."""
        return [slot for slot in self.slots.values() if slot.list == list_name]

    def takes_secret(self, slot: Slot) -> bool:
        """Whether an answer to its question may hold a sensitive value. One about a list may hold a whole item."""
        name = slot.about_list
        return slot.sensitive or bool(name and any(other.sensitive for other in self.slots_of(name)))

    def count_of(self, list_name: str, locale: str) -> str:
        """The slot of an item that asks "How many?", if it has one."""
        for slot in self.slots_of(list_name):
            question = "" if slot.question is None or callable(slot.question) else pick(slot.question, locale)
            if slot.kind(locale).counts_things and asks_how_many((question, *slot.labels(locale)), locale):
                return slot.name
        return ""

    def named_in(self, slot: Slot, name: str) -> str:
        """The slot that `{name}` stands for in a text of this one. An item's own slots come first."""
        own = f"{slot.list or slot.name}.{name}"
        return own if slot.list and own in self.slots else name

    def labels(self, locale: str) -> Phrases:
        """Finds the slot that a caller names: by a label, or by a word that only its label has."""
        if locale not in self._labels:
            labels = {
                name: slot.labels(locale) for name, slot in self.slots.items() if not (slot.confirms or slot.list)
            }
            words = {name: {word for label in own for word in label.split()} for name, own in labels.items()}
            uses = Counter(word for own in words.values() for word in own)
            examples = {
                name: [*own, *sorted(word for word in words[name] if uses[word] == 1 and len(word) > 3)]
                for name, own in labels.items()
            }
            self._labels[locale] = Phrases(examples, locale)
        return self._labels[locale]

    def after(self, name: str) -> Iterator[Slot]:
        slots = iter(self.slots.values())
        next(slot for slot in slots if slot.name == name)
        return slots

    def _add(self, owner: type, list_name: str, locales: Sequence[str]) -> None:
        members = {key: value for base in reversed(owner.__mro__) for key, value in vars(base).items()}
        prefix = f"{list_name}." if list_name else ""
        own = {key: slot for key, slot in members.items() if isinstance(slot, Slot)}
        if list_name and (not own or any(slot.many or slot.confirms for slot in own.values())):
            raise BotError(f"{owner.__name__} needs slots of its own, and cannot have a list or a confirmation.")
        for key, slot in own.items():
            above = {other.attribute: other for other in self.slots.values() if other.list in ("", list_name)}
            if slot.many:
                if not (isinstance(slot.many.item, type) and issubclass(slot.many.item, Item)):
                    raise BotError(f"{owner.__name__}.{key} takes a class that inherits from Item.")
                self._add(slot.many.item, key, locales)
            slot = replace(slot, name=prefix + key, list=list_name, offers=says_options(slot, above))
            check_slot(slot, owner, above, {other.attribute: other for other in self.slots_of(key)}, locales)
            self.slots[slot.name] = slot
        for method in members.values():
            for name in getattr(method, _VALIDATES, ()):
                where = f"{owner.__name__}.{method.__name__}"
                if name not in own:
                    raise BotError(f"{where} validates {name!r}, which is not a slot. {suggest(name, own)}")
                require_arguments(method, ("self", "value", "call"), where)
                self.validators.setdefault(prefix + name, []).append(method)
