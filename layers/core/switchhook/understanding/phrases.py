"""Which form or answer a sentence asks for, judged by the author's example phrases.

An example is the set of its content words' stems. It fits a sentence that has most of them. It also fits one
that has only some, if those are its verb or if the sentence is about nothing else.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from .locales import locale_of
from .results import Hypothesis
from .stems import stem_of
from .tokens import Tokens, tokens_of, within_limits

_MOST = 0.62  # of an example's weight
_NEARLY_ALL = 0.8
_ABOUT_EQUAL = 0.85  # of the best score
_MAX_TARGETS = 3
_MAX_ALTERNATIVES = 3
# These two bound the work for one sentence, however many targets there are.
_MAX_POSTINGS = 16
_MAX_PAIRED_STEMS = 10


class _Example(NamedTuple):
    target: str
    stems: frozenset[str]
    verb: str | None
    weight: float


class _Content(NamedTuple):
    stems: list[str]
    values: set[str]  # numbers, dates and the like: they may fit an example, but are no topic of their own
    objects: dict[str, str]  # stem -> the stem after it, when a determiner stands between
    opens_with_verb: bool


class Phrases:
    def __init__(self, examples: Mapping[str, Sequence[str]], locale: str) -> None:
        self._language = language = locale_of(locale).language
        self._locale = locale
        self._money = language.talk.stem(language.talk.money)
        self._values = {
            *language.numbers.cardinals.single_words(),
            *language.numbers.ordinals.single_words(),
            *language.numbers.ordinal_suffixes,
            *language.numbers.scales,
            *language.dates.months,
            *language.dates.weekdays,
            *language.dates.days.single_words(),
        }
        self._currencies = set(language.money.units.single_words())
        self._order = {target: number for number, target in enumerate(examples)}
        # Examples without a content word, such as "who are you", can only be matched whole.
        self._verbatim: dict[tuple[str, ...], list[str]] = {}
        contents: list[tuple[str, _Content]] = []
        for target, phrases in examples.items():
            if isinstance(phrases, str):
                raise ValueError(f"The examples of {target!r} must be a list of phrases: write [{phrases!r}].")
            for phrase in phrases:
                tokens = Tokens(phrase)
                content = self._content(tokens, heard=False)
                if content.stems:
                    contents.append((target, content))
                    if self._refused(tokens):
                        contents.append((target, self._content(tokens, heard=False, refusing=True)))
                elif tokens.words:
                    self._verbatim.setdefault(tuple(tokens.words), []).append(target)
        spread = Counter(stem for _, stem in {(target, stem) for target, content in contents for stem in content.stems})
        self._weights = {stem: 0.5 + 0.5 / targets for stem, targets in spread.items()}
        self._index: dict[str | tuple[str, str], list[_Example]] = {}
        self._add(contents)

    def _add(self, contents: list[tuple[str, _Content]]) -> None:
        examples = []
        for target, content in contents:
            stems = frozenset(set(content.stems) - (content.values - {self._money}) or content.stems)
            verb = content.stems[0] if content.opens_with_verb else None
            examples.append(_Example(target, stems, verb, sum(self._weights[stem] for stem in sorted(stems))))
        # A full list keeps the shortest examples. The longer ones are still found by their pairs of stems.
        for example in sorted(dict.fromkeys(examples), key=lambda example: len(example.stems)):
            keys: list[str | tuple[str, str]] = [*example.stems]
            keys += combinations(sorted(example.stems)[:_MAX_PAIRED_STEMS], 2)
            for key in keys:
                postings = self._index.setdefault(key, [])
                if len(postings) < _MAX_POSTINGS:
                    postings.append(example)

    def match(self, heard: Sequence[Hypothesis], strict: bool = False) -> tuple[str, ...]:
        """The target that fits, up to three that fit about equally, or none.

        With `strict`, nearly all of an example must be said, and in the best hypothesis.
        """
        for hypothesis in within_limits(heard[: 1 if strict else _MAX_ALTERNATIVES]):
            tokens = tokens_of(hypothesis.text)
            if targets := self._match(tokens, strict):
                return targets
            if self._language.talk.refusals.scan(tokens):
                break  # an alternative that lost the refusal would start the very form that was refused
        return ()

    def _match(self, tokens: Tokens, strict: bool) -> tuple[str, ...]:
        content = self._content(tokens, heard=True, refusing=True)
        if not content.stems:
            return self._match_verbatim(tokens)
        if self._index.keys().isdisjoint(content.stems):
            return ()
        said = set(content.stems)
        known = [stem for stem in dict.fromkeys(content.stems) if stem in self._index]
        candidates = {example for stem in known for example in self._index[stem]}
        crowded = [stem for stem in known if len(self._index[stem]) == _MAX_POSTINGS]
        for pair in combinations(sorted(crowded[:_MAX_PAIRED_STEMS]), 2):
            candidates.update(self._index.get(pair, ()))
        topics = said - content.values
        scores: dict[str, float] = {}
        for example in candidates:
            shared = example.stems & said
            weight = sum(self._weights[stem] for stem in sorted(shared))
            share = weight / example.weight
            if share >= (_NEARLY_ALL if strict else _MOST) or (not strict and _fits_in_part(example, content, topics)):
                scores[example.target] = max(scores.get(example.target, 0.0), share * (1 + weight))
        ranked = sorted(scores, key=lambda target: (-scores[target], self._order[target]))[:_MAX_TARGETS]
        return tuple(target for target in ranked if scores[target] >= _ABOUT_EQUAL * scores[ranked[0]])

    def _match_verbatim(self, tokens: Tokens) -> tuple[str, ...]:
        if whole := self._verbatim.get(tuple(tokens.words)):
            return tuple(dict.fromkeys(whole))[:_MAX_TARGETS]
        words = tokens.words[:12] if self._verbatim else []
        for length in range(len(words), 0, -1):
            for start in range(len(words) - length + 1):
                if targets := self._verbatim.get(tuple(words[start : start + length])):
                    return tuple(dict.fromkeys(targets))[:_MAX_TARGETS]
        return ()

    def _content(self, tokens: Tokens, heard: bool, refusing: bool = False) -> _Content:
        """With `refusing`, a word that is refused fits only an example that refuses it too."""
        talk = self._language.talk
        refused = self._refused(tokens) if refusing else ()
        stems: list[str] = []
        values: set[str] = set()
        objects: dict[str, str] = {}
        opens_with_verb, previous = False, -1
        for i, word in enumerate(tokens.words):
            if word in talk.function_words:
                continue
            if i in refused:
                stem = f"-{stem_of(word, self._locale)}"
                values.update([stem] if heard else ())
            elif word in self._currencies:
                stem = self._money
                values.add(stem)
            else:
                stem = stem_of(word, self._locale)
                if word in self._values or word.isdigit() or (heard and word in talk.complaints):
                    values.add(stem)
            if not stems:
                opens_with_verb = i == 0 or tokens.words[i - 1] not in talk.determiners
            elif previous == i - 2 and tokens.words[i - 1] in talk.determiners:
                objects[stems[-1]] = stem
            stems.append(stem)
            previous = i
        return _Content(stems, values, objects, opens_with_verb)

    def _refused(self, tokens: Tokens) -> set[int]:
        """The words from "I don't want" to the end of its clause."""
        talk = self._language.talk
        refused: set[int] = set()
        for _, i, _ in talk.refusals.scan(tokens):
            while i not in refused and (word := tokens.following(i)) and word not in talk.clause_openers:
                refused.add(i)
                i += 1
        return refused


def _fits_in_part(example: _Example, content: _Content, topics: set[str]) -> bool:
    shared = example.stems & topics
    if not shared or len(shared) * 3 < len(example.stems):
        return False
    if topics == shared:
        return True
    # "transfer fifty from savings" asks to transfer money; "renew my passport" does not ask to renew a card.
    has_other_object = content.objects.get(example.verb or "") in topics - shared
    return example.verb in shared and len(shared) * 2 >= len(example.stems) and not has_other_object
