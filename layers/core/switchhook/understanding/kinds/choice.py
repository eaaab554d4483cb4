"""One of a list of options, by synonym or by position."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from ..grammar.directions import direction_before
from ..grammar.slips import less_one_letter
from ..language import Language
from ..lexicon import Lexicon
from ..results import AMBIGUOUS, INVALID, Context, Keypad, Miss
from ..sentence import BARE, CLEAR, FAINT, Mention, Sentence
from ..tokens import Tokens, split
from .base import InputType, Kind

_MAX_HINTS = 30
# Up to this many options are said at once. Of more, a page is.
_SHORT, PAGE = 6, 5
# More names than this are never read out.
LARGE = 50
# The costs of taking part of a synonym, and a slip of one letter, for an option.
_PART, _SLIP = 0.5, 0.6


class _Index(NamedTuple):
    synonyms: Lexicon[str | Miss]
    words: dict[str, set[str]]  # content word -> the options that use it
    typos: dict[str, set[str]]  # a long one-word synonym, less any one letter -> its options


class Choice(Kind):
    name = "choice"
    input_type = InputType.CHOICE
    hint_wording = "hint_choice"

    _indexes: dict[str, _Index]
    _owners: dict[tuple[str, ...], set[str]]
    # The options that the caller has just heard. Positions and keys count among these, or else among all.
    _offered: tuple[str, ...] = ()
    _is_strict = True

    def __init__(self, options: Mapping[str, Sequence[str]], *, strict: bool = True) -> None:
        """A backend's options are not `strict`: two may share a name, and a value with a digit is only an id."""
        if not isinstance(options, Mapping) or not options:
            raise ValueError("Choice: options must map values to synonyms: {'savings': ['deposit']}.")
        owners: dict[tuple[str, ...], set[str]] = {}
        for value, synonyms in options.items():
            if isinstance(synonyms, str):
                raise ValueError(f"Choice: the synonyms of {value!r} must be a list: write [{synonyms!r}].")
            is_id = not strict and synonyms and any(map(str.isdigit, value))
            for synonym in synonyms if is_id else (value, *synonyms):
                words = tuple(split(synonym)) if isinstance(synonym, str) else ()
                if strict and not words:
                    raise ValueError(f"Choice: {synonym!r} cannot be said. Use text with a letter or a digit.")
                if strict and (others := owners.get(words, set()) - {value}):
                    raise ValueError(f"Choice: {synonym!r} names both {min(others)!r} and {value!r}. Remove one.")
                owners.setdefault(words, set()).add(value)
        frozen = MappingProxyType({value: tuple(synonyms) for value, synonyms in options.items()})
        self._set(options=frozen, _owners=owners, _indexes={}, _is_strict=strict)

    @property
    def is_large(self) -> bool:
        return len(self.options) > LARGE

    @property
    def is_closed(self) -> bool:
        """Whether its hints hold every answer, so that a recognizer need listen for nothing else."""
        return len(self.options) <= _SHORT and not self._offered

    @property
    def offered(self) -> tuple[str, ...]:
        """The stored values of the options to say."""
        return self._offered or (() if self.is_large else self._first_page())

    @property
    def more_key(self) -> str:
        """The key that asks for other options, if there are any to say."""
        if len(self.offered) in (0, len(self.options)):
            return ""
        return str(9 if self._offered else max(9, len(self.options) + 1))

    def _first_page(self) -> tuple[str, ...]:
        return tuple(self.options)[:PAGE] if len(self.options) > _SHORT else tuple(self.options)

    def offering(self, stored: Sequence[str]) -> Self:
        """The same choice, once the caller has heard these options."""
        choice = copy.copy(self)
        choice._set(_offered=tuple(value for value in stored if value in self.options))
        return choice

    def settings(self) -> dict[str, object]:
        return super().settings() | ({"offered": self._offered} if self._offered else {})

    def shortlist(self, sentence: Sentence) -> Sequence[str]:
        """The options that come near to a sentence which chose none."""
        index = self._index(sentence.language)
        plain = sentence.reworded(_normal(sentence.words, sentence.language))
        fitting = _alike(sentence, plain, index)[1] if not self.is_closed else set()
        return [value for value in self.options if value in fitting] if 1 < len(fitting) <= _SHORT else ()

    def _index(self, language: Language) -> _Index:
        # Two threads may both build it; they build the same thing.
        if language.code not in self._indexes:
            self._indexes[language.code] = _build_index(self._owners, language)
        return self._indexes[language.code]

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        index, talk = self._index(sentence.language), sentence.language.talk
        plain = sentence.reworded(_normal(sentence.words, sentence.language))
        mentions = []
        for start, end, value in index.synonyms.scan(plain):
            words = sentence.words[start:end]
            # An option called "A", "other" or "2" is meant only when it was asked for and stands alone.
            if not talk.function_words.issuperset(words) and not (end - start == 1 and start in sentence.starting):
                exact = self._owners.get(tuple(words), ())
                mentions.append(Mention(start, end, min(exact) if len(exact) == 1 else value, CLEAR))
            elif asked and _stands_alone(sentence, start, end):
                mentions.append(Mention(start, end, value, BARE))
        if len(mentions) == 1 and _is_destination(sentence, mentions[0]):
            return [mentions[0]._replace(mark=BARE, doubtful=True)]
        if asked and len(mentions) == 1 and mentions[0].mark == CLEAR:
            # In "premium for the family", the other words make it the option "premium family".
            said = mentions[0]
            for longer in _by_likeness(sentence, plain, index):
                if longer.end - longer.start > said.end - said.start and longer.value not in (said.value, AMBIGUOUS):
                    return [longer._replace(mark=CLEAR, cost=0.0)]
        if any(mention.mark == CLEAR for mention in mentions) or not asked:
            return mentions
        places, alike = list(self._by_position(sentence)), list(_by_likeness(sentence, plain, index))
        if not self.offered:
            places = [place._replace(doubtful=True) for place in places]
        # Among "year 2" and "year 1", a bare "two" is a name. If it is another option's position too, it is in doubt.
        alike = self._among_offered(sentence, plain, index) or alike
        if places and alike and places[0].mark == FAINT:
            name = places[0] if isinstance(alike[0].value, Miss) else alike[0]
            places = [name._replace(doubtful=alike[0].value != places[0].value)]
        return mentions or places or alike

    def _among_offered(self, sentence: Sentence, plain: Tokens, index: _Index) -> list[Mention]:
        """A part of a name is enough if only one of the options just heard has it."""
        content, fitting = _alike(sentence, plain, index)
        heard = fitting.intersection(self._offered)
        if len(fitting) > 1 and len(heard) == 1:
            return [Mention(content[0], content[-1] + 1, min(heard), BARE, _PART)]
        return []

    def _by_position(self, sentence: Sentence) -> Iterator[Mention]:
        talk, values = sentence.language.talk, self._numbered()
        places = [(numeral.start, numeral.end, numeral.value, numeral.ordinal) for numeral in sentence.numerals]
        places += [(i, i + 1, len(values), True) for i, word in enumerate(sentence.words) if word in talk.last]
        places += [(i, i + 1, 1, True) for i, word in enumerate(sentence.words) if word in talk.first]
        floor = 0
        for start, end, place, ordinal in sorted(places):
            before, after = sentence.preceding(start), sentence.following(end)
            numbers = sentence.language.numbers
            if start < floor or before in numbers.articles or (ordinal and before in numbers.unsure_ones):
                continue  # "a second", "one second"
            named = before in talk.option_nouns or (ordinal and after in talk.option_nouns)
            floor = end = end + (ordinal and after in talk.option_nouns)
            ends_phrase = not after or after in talk.function_words
            if named or (ordinal and before in talk.determiners and ends_phrase):
                mark = BARE
            elif sentence.is_only(start, end) and 1 <= place <= len(values):
                mark = FAINT
            else:
                continue
            yield Mention(start, end, self.load(values[place - 1]) if 1 <= place <= len(values) else INVALID, mark)

    def _numbered(self) -> tuple[str, ...]:
        return self._offered or tuple(self.options)

    def check(self, value: Any, context: Context) -> Miss | None:
        return None if value in self.options else INVALID

    def load(self, text: str) -> Any:
        if text not in self.options:
            raise ValueError(
                f"Expected one of {', '.join(self._first_page())}{', ...' * (len(self.options) > _SHORT)}."
            )
        return text

    def write(self, value: Any, locale: str) -> str:
        return next(iter(self.options.get(value, ())), value)

    def hints(self, locale: str) -> tuple[str, ...]:
        values = self._offered if self.is_large else (*self._offered, *self.options)
        labels = [self.write(self.load(value), locale) for value in values]
        others = [synonym for value in values for synonym in self.options[value]]
        return tuple(dict.fromkeys(labels + others))[:_MAX_HINTS]

    def keypad(self, locale: str) -> Keypad | None:
        if not (self.offered or self._is_strict):
            return None  # nobody has told the caller which key is which
        keys = max(len(str(len(self._numbered()))), len(self.more_key))
        return Keypad(keys, submit=keys > 1)

    def from_keys(self, keys: str, context: Context) -> Any:
        values = self._numbered()
        if self.keypad("") and keys.isdigit() and len(keys) < 6 and 1 <= int(keys) <= len(values):
            return self.load(values[int(keys) - 1])
        return INVALID


def _normal(words: Sequence[str], language: Language) -> list[str]:
    """The same word for singular and plural, for regional spellings, and for "two" and 2."""
    spellings, singular, cardinals = (
        language.talk.spellings,
        language.talk.singular,
        language.numbers.cardinals.meanings,
    )
    return [str(cardinals[word]) if word in cardinals else singular(spellings.get(word, word)) for word in words]


def _build_index(owners: Mapping[tuple[str, ...], set[str]], language: Language) -> _Index:
    index = _Index(Lexicon({}), {}, {})
    meanings: dict[tuple[str, ...], str | Miss] = {}
    for synonym, values in owners.items():
        words, value = _normal(synonym, language), min(values) if len(values) == 1 else AMBIGUOUS
        meanings[tuple(words)] = value if meanings.get(tuple(words), value) == value else AMBIGUOUS
        index.synonyms.add(words, meanings[tuple(words)])
        for said, word in zip(synonym, words, strict=True):
            if said not in language.talk.function_words:
                index.words.setdefault(word, set()).update(values)
        for variant in less_one_letter(words[0]) if len(words) == 1 else ():
            index.typos.setdefault(variant, set()).update(values)
    return index


def _is_destination(sentence: Sentence, mention: Mention) -> bool:
    """In "transfer it to savings" the option has a role, and nothing tells whether the slot has the same."""
    has_verb = not sentence.language.talk.moving_verbs.isdisjoint(sentence.words[: mention.start])
    return has_verb and direction_before(sentence, mention.start) == "to"


def _stands_alone(sentence: Sentence, start: int, end: int) -> bool:
    talk = sentence.language.talk
    if sentence.preceding(start) in talk.option_nouns:
        return True
    after = sentence.following(end)
    is_article = sentence.words[start] in talk.padding and after and after not in talk.courtesies
    return sentence.is_only(start, end) and not is_article


def _by_likeness(sentence: Sentence, plain: Tokens, index: _Index) -> Iterator[Mention]:
    """An answer that is only part of a synonym, or a slip of one letter."""
    content, fitting = _alike(sentence, plain, index)
    if fitting:
        cost = _PART if plain.words[content[0]] in index.words or content[0] in sentence.starting else _SLIP
        yield Mention(content[0], content[-1] + 1, min(fitting) if len(fitting) == 1 else AMBIGUOUS, BARE, cost)


def _alike(sentence: Sentence, plain: Tokens, index: _Index) -> tuple[list[int], set[str]]:
    """The positions of the content words, and the options that have them all."""
    talk = sentence.language.talk
    content = [
        i for i, word in enumerate(sentence.words) if word not in talk.function_words and word not in talk.option_nouns
    ]
    words = _with_figures(sentence, plain, index, content)
    if not 0 < len(words) <= 3:
        return [], set()
    fitting: set[str] | None = None
    for i, word in words.items():
        values = index.words.get(word) or {
            value for variant in less_one_letter(word) for value in index.typos.get(variant, ())
        }
        if not values:
            if i == content[-1] and fitting and plain.words[content[0]] not in index.words:
                break  # the noun after a misspelt name
            return [], set()
        fitting = values if fitting is None else fitting & values
    return content, fitting or set()


def _with_figures(sentence: Sentence, plain: Tokens, index: _Index, content: list[int]) -> dict[int, str]:
    """The content words by position. "Five hundred" is 500 and "nineteen seventeen" 1917, where an option has those."""
    words = {i: plain.words[i] for i in content}
    for first in sentence.numerals:
        second = sentence.starting.get(first.end)
        last = second if second and first.digits + second.digits in index.words else first
        digits = first.digits + (last.digits if last is not first else "")
        if last.end - first.start > 1 and digits in index.words and not first.ordinal:
            words = {i: word for i, word in words.items() if not first.start <= i < last.end} | {first.start: digits}
    units = sentence.language.lists.units
    return {i: word for i, word in sorted(words.items()) if word in index.words or sentence.words[i] not in units}
