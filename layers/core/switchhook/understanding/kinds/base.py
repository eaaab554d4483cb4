"""What every kind of slot can do. Outside its own class, a kind is known only by these traits and methods."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import StrEnum
from types import MappingProxyType
from typing import Any, ClassVar, NoReturn

from ..locales import locale_of
from ..results import INVALID, TOO_HIGH, TOO_LOW, Context, Keypad, Miss
from ..sentence import Mention, Sentence


class InputType(StrEnum):
    """What a channel may have a grammar or a widget for. The values are stored."""

    ADDRESS = "address"
    CARD = "card"
    CHOICE = "choice"
    CODE = "code"
    DATE = "date"
    DIGITS = "digits"
    EMAIL = "email"
    MONEY = "money"
    MONTH = "month"
    NUMBER = "number"
    PHONE = "phone"
    TEXT = "text"
    TIME = "time"
    YES_NO = "yes_no"


class Kind(ABC):
    """A type of value, with its constraints. Kinds are immutable, so a bot's are shared by all its calls."""

    name: ClassVar[str]

    # For channels
    input_type: ClassVar[InputType] = InputType.TEXT
    pattern: str = ""  # a regular expression for a value that is spelled
    options: Mapping[str, tuple[str, ...]] = MappingProxyType({})  # every stored value, with its synonyms

    # For finding values in a sentence
    numeric: ClassVar[bool] = False  # competes for bare numbers
    takes_any_number: ClassVar[bool] = False  # unasked, if no other slot competes
    ordered: ClassVar[bool] = False  # "after" or "more than" before a value makes it a bound
    counts_things: ClassVar[bool] = False  # a noun after a value says what it counts
    takes_day_part: ClassVar[bool] = False  # an earlier "tonight" decides what "nine" means
    takes_everything: ClassVar[bool] = False  # its value is the whole utterance
    answer_only: ClassVar[bool] = False  # filled only at its own question, never from a correction
    unmarked: ClassVar[bool] = False  # its values have no unit, so a filled slot changes only when it is named
    takes_any_words: ClassVar[bool] = False  # so a bare value counts only at its own question, or beside its label
    given_in_parts: ClassVar[bool] = False  # a sentence may add to an earlier value, or mend a part of it
    checks_itself: ClassVar[bool] = False  # a valid value was heard rightly, and a short one is not finished
    awaits_options: ClassVar[bool] = False  # they have yet to be looked up
    needs_agreement: ClassVar[bool] = False  # the alternatives vote, as vote.py explains
    slow: ClassVar[bool] = False  # finding or checking a value loads a large library
    # If the recognizer's best guess misses for one of these reasons, a value from a lesser guess is read back.
    firm_misses: ClassVar[tuple[str, ...]] = ()
    # If it misses for one of these, lesser guesses are ignored.
    final_misses: ClassVar[tuple[str, ...]] = ()

    # For identification
    is_compared_by_words: ClassVar[bool] = False  # letter case, accents and spacing make no other value

    # For transcripts
    identifying: ClassVar[bool] = False  # a value ties a transcript to a person, so it is masked
    is_described: ClassVar[bool] = True  # its settings are enough to read a missed answer again
    has_figures: ClassVar[bool] = False  # a value accounts for digits that would otherwise be masked

    # The styles that a question may name, as in {day:weekday}
    styles: ClassVar[tuple[str, ...]] = ()

    # The names of its wordings, which each language has
    hint_wording: ClassVar[str] = "hint_answer"
    keypad_wording: ClassVar[str] = ""  # without one, the general offer of the keypad
    limit_wordings: ClassVar[tuple[str, str]] = ("too_low", "too_high")

    @abstractmethod
    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        """The mentions of such a value, from left to right, not yet checked against the constraints.

        `asked` says that the sentence answers this slot's own question.
        """

    @abstractmethod
    def load(self, text: str) -> Any:
        """The value that `dump` stored. Raises ValueError if the text has another shape."""

    def can_load(self, text: str) -> bool:
        try:
            self.load(text)
        except ValueError:
            return False
        return True

    def dump(self, value: Any) -> str:
        """The canonical form, for storage."""
        return str(value)

    def limits(self, context: Context) -> tuple[Any, Any]:
        """The least and the greatest value that the author allows, or None for either."""
        return None, None

    def check(self, value: Any, context: Context) -> Miss | None:
        """The constraint that the value breaks, if any."""
        low, high = self.limits(context)
        if low is not None and value < low:
            return TOO_LOW
        return TOO_HIGH if high is not None and value > high else None

    def explain(self, reason: str, context: Context) -> tuple[str, dict[str, Any]] | None:
        """The wording that says why a value was refused, with its values. `limit` is a value of this kind."""
        if reason in ("too_low", "too_high"):
            end = reason == "too_high"
            limit = self.limits(context)[end]
            return None if limit is None else (self.limit_wordings[end], {"limit": limit})
        return (reason, {}) if reason in ("wrong_length", "wrong_currency", "invalid", "unavailable") else None

    def follow_up(self, value: Any) -> str:
        """The wording that asks for what the value still lacks, or "" if it is whole."""
        return ""

    def related(self, sentence: Sentence) -> Iterable[int]:
        """The positions of words that naturally come with such a value, as a time does with a date."""
        return ()

    def is_historic(self, context: Context) -> bool:
        """Whether a value could be a date of birth."""
        return False

    def may_be_cut_short(self, value: Any, context: Context) -> bool:
        """Whether a value is what remains of many others whose end was lost. Alternatives must agree on its end."""
        return False

    def can_continue(self, digits: str, context: Context) -> int:
        """How many more digits a value that begins with these may have. 0 if it is not said in pieces."""
        return 0

    @property
    def is_misheard(self) -> bool:
        """Whether identification allows for a recognizer's errors in a value, by `likeness`."""
        return False

    def could_be_in(self, sentence: Sentence) -> bool:
        """Whether a sentence has enough for `likeness` to work on."""
        return any(not isinstance(mention.value, Miss) for mention in self.find(sentence, True))

    def likeness(
        self, heard: Sequence[Sequence[Sentence]], found: Sequence[list[Mention]]
    ) -> Callable[[Any], float] | None:
        """How far a value is from these attempts, whose alternatives gave those mentions. See likeness/."""
        return None

    def unit(self, locale: str) -> str | None:
        """What a value counts in this locale. A value does not carry over to a locale with another unit."""
        return None

    def speak(self, value: Any, locale: str) -> str:
        """The value for a speech synthesizer."""
        return self.write(value, locale)

    def write(self, value: Any, locale: str) -> str:
        """The value for a reader."""
        return self.dump(value)

    def hints(self, locale: str) -> tuple[str, ...]:
        """Phrases that the recognizer should expect."""
        return locale_of(locale).language.hints.get(self.name, ())

    def keypad(self, locale: str) -> Keypad | None:
        """How to collect the value from the keypad, if it can be."""
        return None

    def agrees_with(self, value: Any, best: Sentence) -> bool:
        """Whether a lesser alternative's value fits what little the best one made clear."""
        return True

    def from_keys(self, keys: str, context: Context) -> Any:
        """The value of some digits and stars, or a Miss. It must not raise."""
        return INVALID

    def from_typed(self, text: str, context: Context) -> Any:
        """The value of a canonical form, or a Miss. Raises ValueError for any other text."""
        return self.load(text)

    def is_like(self, other: "Kind") -> bool:
        """Whether the two have values of one sort, as a date and a month have."""
        return isinstance(self, type(other)) or isinstance(other, type(self))

    def _set(self, **fields: object) -> None:
        """For a subclass's `__init__`, since assignment is refused."""
        vars(self).update(fields)

    def settings(self) -> dict[str, object]:
        """The arguments that it was made with."""
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable: make a new one.")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is immutable: make a new one.")

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.settings() == other.settings()

    def __hash__(self) -> int:
        return hash((type(self), *self.settings()))

    def __repr__(self) -> str:
        settings = (f"{name}={value!r}" for name, value in self.settings().items() if value is not None)
        return f"{type(self).__name__}({', '.join(settings)})"


class NoRoom(ValueError):
    """A minimum is above its maximum."""


def require_order(kind: str, low: Any, high: Any) -> None:
    if low is not None and high is not None and low > high:
        raise NoRoom(f"{kind}: the minimum ({low}) is above the maximum ({high}). Swap them.")


def require_count(kind: str, name: str, value: object) -> None:
    if value is not None and (type(value) is not int or value < 1):
        raise ValueError(f"{kind}: {name} must be a whole number of 1 or more, not {value!r}.")
