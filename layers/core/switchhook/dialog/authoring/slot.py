"""One question of a form, as the engine holds it. Authors make these with `switchhook.slots`."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from switchhook.dialog.authoring.texts import Examples, Text, pick_examples
from switchhook.understanding import Kind


@dataclass(frozen=True, slots=True, eq=False)
class Slot:
    # None for a confirmation in the built-in words.
    question: Text | None
    make_kind: Callable[[str], Kind]
    name: str = ""
    confirms: bool = False
    again: Text | None = None
    help: Text | None = None
    label: Examples | None = None
    hints: Examples = ()
    sensitive: bool = False
    optional: bool = False
    read_back: bool = False
    timeout: float | None = None
    when: Callable[[Any], bool] | None = None
    # Whatever else is written per language, so that the bot can check it for each of its own.
    translated: tuple[Examples, ...] = ()
    _kinds: dict[str, Kind] = field(default_factory=dict, repr=False)

    def kind(self, locale: str) -> Kind:
        if locale not in self._kinds:
            self._kinds[locale] = self.make_kind(locale)
        return self._kinds[locale]

    def labels(self, locale: str) -> tuple[str, ...]:
        """What a caller may call this slot. The bot itself uses the first."""
        return pick_examples(self.label or self.name.replace("_", " "), locale)
