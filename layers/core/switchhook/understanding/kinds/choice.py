"""One of a list of options, by synonym or by position."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from ..grammar.directions import direction_before
from ..grammar.slips import less_one_letter
from ..language import Language
from ..lexicon import Lexicon
from ..results import AMBIGUOUS, INVALID, Context, Keypad, Miss
from ..sentence import BARE, CLEAR, FAINT, Mention, Sentence
from ..tokens import Tokens, split
from .base import InputType, Kind

_MAX_HINTS = 30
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
    _owners: dict[tuple[str, ...], str]

    def __init__(self, options: Mapping[str, Sequence[str]]) -> None:
        if not isinstance(options, Mapping) or not options:
            raise ValueError("Choice: options must map values to synonyms: {'savings': ['deposit']}.")
        owners: dict[tuple[str, ...], str] = {}
        for value, synonyms in options.items():
            if isinstance(synonyms, str):
                raise ValueError(f"Choice: the synonyms of {value!r} must be a list: write [{synonyms!r}].")
            for synonym in (value, *synonyms):
                words = tuple(split(synonym)) if isinstance(synonym, str) else ()
                if not words:
                    raise ValueError(f"Choice: {synonym!r} cannot be said. Use text with a letter or a digit.")
                if owners.setdefault(words, value) != value:
                    raise ValueError(f"Choice: {synonym!r} names both {owners[words]!r} and {value!r}. Remove one.")
        frozen = MappingProxyType({value: tuple(synonyms) for value, synonyms in options.items()})
        self._set(options=frozen, _owners=owners, _indexes={})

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
                mentions.append(Mention(start, end, self._owners.get(tuple(words), value), CLEAR))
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
        return mentions or list(self._by_position(sentence)) or list(_by_likeness(sentence, plain, index))

    def _by_position(self, sentence: Sentence) -> Iterator[Mention]:
        talk, values = sentence.language.talk, list(self.options)
        places = [(numeral.start, numeral.end, numeral.value, numeral.ordinal) for numeral in sentence.numerals]
        places += [(i, i + 1, len(values), True) for i, word in enumerate(sentence.words) if word in talk.last]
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
            yield Mention(start, end, values[place - 1] if 1 <= place <= len(values) else INVALID, mark)

    def check(self, value: str, context: Context) -> Miss | None:
        return None if value in self.options else INVALID

    def load(self, text: str) -> str:
        if text not in self.options:
            raise ValueError(f"Expected one of {', '.join(self.options)}.")
        return text

    def write(self, value: str, locale: str) -> str:
        return next(iter(self.options.get(value, ())), value)

    def hints(self, locale: str) -> tuple[str, ...]:
        labels = [self.write(value, locale) for value in self.options]
        others = [synonym for synonyms in self.options.values() for synonym in synonyms]
        return tuple(dict.fromkeys(labels + others))[:_MAX_HINTS]

    def keypad(self, locale: str) -> Keypad:
        keys = len(str(len(self.options)))
        return Keypad(keys, submit=keys > 1)

    def from_keys(self, keys: str, context: Context) -> str | Miss:
        if keys.isdigit() and len(keys) < 6 and 1 <= int(keys) <= len(self.options):
            return list(self.options)[int(keys) - 1]
        return INVALID


def _normal(words: Sequence[str], language: Language) -> list[str]:
    """The same word for singular and plural, for regional spellings, and for "two" and 2."""
    spellings, singular, cardinals = (
        language.talk.spellings,
        language.talk.singular,
        language.numbers.cardinals.meanings,
    )
    return [str(cardinals[word]) if word in cardinals else singular(spellings.get(word, word)) for word in words]


def _build_index(owners: Mapping[tuple[str, ...], str], language: Language) -> _Index:
    index = _Index(Lexicon({}), {}, {})
    meanings: dict[tuple[str, ...], str | Miss] = {}
    for synonym, value in owners.items():
        words = _normal(synonym, language)
        meanings[tuple(words)] = value if meanings.get(tuple(words), value) == value else AMBIGUOUS
        index.synonyms.add(words, meanings[tuple(words)])
        for said, word in zip(synonym, words, strict=True):
            if said not in language.talk.function_words and not word.isdigit():
                index.words.setdefault(word, set()).add(value)
        for variant in less_one_letter(words[0]) if len(words) == 1 else ():
            index.typos.setdefault(variant, set()).add(value)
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
    talk = sentence.language.talk
    content = [
        i for i, word in enumerate(sentence.words) if word not in talk.function_words and word not in talk.option_nouns
    ]
    if not 0 < len(content) <= 3:
        return
    fitting: set[str] | None = None
    for i in content:
        word = plain.words[i]
        values = index.words.get(word) or {
            value for variant in less_one_letter(word) for value in index.typos.get(variant, ())
        }
        if not values and word not in index.words:
            if i == content[-1] and fitting and plain.words[content[0]] not in index.words:
                break  # the noun after a misspelt name
            return
        fitting = values if fitting is None else fitting & values
    if fitting:
        cost = _PART if plain.words[content[0]] in index.words else _SLIP
        yield Mention(content[0], content[-1] + 1, min(fitting) if len(fitting) == 1 else AMBIGUOUS, BARE, cost)
