"""One question of a form, as the engine holds it. Authors make these with `switchhook.slots`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.found import unpack
from switchhook.dialog.authoring.recognition import Recognition
from switchhook.dialog.authoring.replies import Reply
from switchhook.dialog.authoring.texts import Examples, Text, pick_examples
from switchhook.understanding import Kind

# A text, or a look-up of one.
Prompt: TypeAlias = Text | Callable[[Any, Call], Text | Reply]
# What follows when a look-up finds nothing, or fails.
Otherwise: TypeAlias = Text | Reply | Callable[[Any, Call], Text | Reply]


class ListSpec(NamedTuple):
    """What makes a slot a list."""

    item: type
    # How an item is said, or None for its values in order.
    each: Text | None
    most: int


@dataclass(frozen=True, slots=True, eq=False)
class Slot:
    """A question, the kind of value that answers it, and the author's options."""

    # None for a confirmation in the built-in words.
    question: Prompt | None
    # Takes the locale, and by name whatever `lookups` have found.
    make_kind: Callable[..., Kind]
    name: str = ""
    confirms: bool = False
    again: Prompt | None = None
    help: Prompt | None = None
    label: Examples | None = None
    hints: Examples = ()
    sensitive: bool = False
    optional: bool = False
    read_back: bool = False
    # In identification, only the exact value agrees with a record, and none that merely sounds like it.
    exact: bool = False
    timeout: float | None = None
    recognition: Recognition | None = None
    when: Callable[[Any], bool] | None = None
    # Whatever else is written per language, so that the bot can check it for each of its own.
    translated: tuple[Examples, ...] = ()
    # The author's callables for the arguments of the kind, each with the function that makes JSON of its result.
    lookups: Mapping[str, tuple[Callable[[Any, Call], Any], Callable[[Any, Call], Any]]] = field(default_factory=dict)
    empty: Otherwise | None = None
    failed: Otherwise | None = None
    # Its question says the options, so positions and keys count among those said.
    offers: bool = False
    many: ListSpec | None = None
    # For an item's slot, the name of its list. Its own name is then "<list>.<attribute>".
    list: str = ""
    _kinds: dict[str, Kind] = field(default_factory=dict, repr=False)

    @property
    def attribute(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def about_list(self) -> str:
        """The list that its question is about: its own name if it is one, or else its item's. Otherwise ""."""
        return self.name if self.many else self.list

    @property
    def prompts(self) -> dict[str, Prompt]:
        own = {"question": self.question, "again": self.again, "help": self.help}
        return {role: prompt for role, prompt in own.items() if prompt is not None}

    def kind(self, locale: str, found: str = "") -> Kind:
        """`found` is what the look-ups found, packed. Without it, the kind has no options or bounds of theirs."""
        if found and self.lookups:
            return _with_found(self, locale, found)
        if locale not in self._kinds:
            self._kinds[locale] = self.make_kind(locale)
        return self._kinds[locale]

    def labels(self, locale: str) -> tuple[str, ...]:
        """What a caller may call this slot. The bot itself uses the first."""
        return pick_examples(self.label or self.attribute.replace("_", " "), locale)


@lru_cache(maxsize=32)
def _with_found(slot: Slot, locale: str, found: str) -> Kind:
    # A deployment may have changed what the slot looks up.
    return slot.make_kind(locale, **{name: value for name, value in unpack(found).items() if name in slot.lookups})
