"""A form as its author writes it, and the checked description that the engine works from."""

import inspect
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar

from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.relay import Relay
from switchhook.dialog.authoring.replies import Reply
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import Text, placeholders, require_languages, require_text
from switchhook.understanding import Phrases

Validator: TypeAlias = Callable[[Any, Any, Call], Reply | Text | None]
_V = TypeVar("_V", bound=Validator)

_VALIDATES = "_switchhook_validates"


class Form:
    """Slots as annotated class attributes, asked in order, and a `submit` that acts on them."""

    def submit(self, call: Call) -> Reply:
        """Act on the filled form. Pass `call.idempotency_key` to whatever must not happen twice."""
        raise NotImplementedError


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


def require_arguments(function: Callable[..., object], names: Sequence[str], where: str) -> None:
    if inspect.iscoroutinefunction(function):
        raise BotError(f"{where} is async, and nothing would await it. Write it with plain def.")
    try:
        inspect.signature(function).bind(*names)
    except TypeError:
        raise BotError(f"{where} must take ({', '.join(names)}).") from None


class FormSpec:
    def __init__(self, name: str, form: type[Form], locales: Sequence[str], *, needs_user: bool) -> None:
        if not (isinstance(form, type) and issubclass(form, Form)):
            raise BotError(f"The form {name!r} must be a class that inherits from Form.")
        if form.submit is Form.submit:
            raise BotError(f"{form.__name__} needs a method: def submit(self, call: Call) -> Reply.")
        members = {key: value for base in reversed(form.__mro__) for key, value in vars(base).items()}
        if isinstance(form.submit, Slot):
            raise BotError(f"{form.__name__} has a slot named submit. Give it another name.")
        require_arguments(form.submit, ("self", "call"), f"{form.__name__}.submit")
        self.name = name
        self.form = form
        self.needs_user = needs_user
        self.ask_to_sign_in = False
        self.relay: Relay | None = None
        self.slots = {key: replace(slot, name=key) for key, slot in members.items() if isinstance(slot, Slot)}
        self.validators: dict[str, list[Validator]] = {}
        self._labels: dict[str, Phrases] = {}
        for position, slot in enumerate(self.slots.values()):
            self._check(slot, list(self.slots)[:position], locales)
        for method in members.values():
            for slot_name in getattr(method, _VALIDATES, ()):
                self._add_validator(slot_name, method)

    def instance(self, values: Mapping[str, object]) -> Form:
        """The author's form, with None in each slot that has no value."""
        form = self.form()
        for name in self.slots:
            setattr(form, name, values.get(name))
        return form

    def labels(self, locale: str) -> Phrases:
        """Finds the slot that a caller names: by a label, or by a word that only its label has."""
        if locale not in self._labels:
            labels = {name: slot.labels(locale) for name, slot in self.slots.items() if not slot.confirms}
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

    def _add_validator(self, slot: str, method: Validator) -> None:
        where = f"{self.form.__name__}.{method.__name__}"
        if slot not in self.slots:
            raise BotError(f"{where} validates {slot!r}, which is not a slot. {suggest(slot, self.slots)}")
        require_arguments(method, ("self", "value", "call"), where)
        self.validators.setdefault(slot, []).append(method)

    def _check(self, slot: Slot, earlier: Sequence[str], locales: Sequence[str]) -> None:
        where = f"{self.form.__name__}.{slot.name}"
        if slot.question is None and not slot.confirms:
            raise BotError(f"{where} needs a question.")
        for text in (slot.question, slot.again, slot.help):
            if text is not None:
                _check_text(text, earlier, locales, where)
        for examples in (slot.label or (), slot.hints or (), *slot.translated):
            require_languages(examples, locales, where)
        try:
            for locale in locales:
                slot.kind(locale)
        except (ValueError, ArithmeticError, BotError) as error:
            raise BotError(f"{where}: {error}") from None
        if slot.timeout is not None and not 1 <= slot.timeout <= 120:
            raise BotError(f"{where} has timeout={slot.timeout}. Give it in seconds, from 1 to 120.")
        if slot.when is not None:
            require_arguments(slot.when, ("form",), f"The when= of {where}")
        if (slot.optional or slot.when) and not slot.confirms and not self._allows_none(slot.name):
            raise BotError(f"{where} is None when it is skipped. Add `| None` to its annotation.")

    def _allows_none(self, name: str) -> bool:
        for base in self.form.__mro__:
            if (annotation := inspect.get_annotations(base).get(name)) is not None:
                return any(word in str(annotation) for word in ("None", "Optional", "Any"))
        return True


def _check_text(text: Text, earlier: Sequence[str], locales: Sequence[str], where: str) -> None:
    require_text(text, locales, where)
    for name, style in placeholders(text):
        if name not in earlier:
            raise BotError(f"{where} names {{{name}}}, which is not a slot above it. {suggest(name, earlier)}")
        if style:
            raise BotError(f"{where} has {{{name}:{style}}}. Write {{{name}}}: a slot knows how it is said.")
