"""Finds codes in spelled words: the slot's pattern picks the cheapest way to read them."""

from collections.abc import Iterator

from ..results import AMBIGUOUS, INVALID
from ..sentence import BARE, SHAPED, Mention, Sentence
from .letters import HOMOPHONE, SOUND_ALIKE, Letters, read_letters
from .pattern import MAX_LENGTH, SEPARATORS, Pattern

_SEPARATOR = 0.001  # so that an optional separator is left out
_LEFT_OUT = 0.35  # a word at either end that could be a letter
_MAX_COST = 1.0

# For each state of the pattern, the cheapest texts that lead there. Two are enough to notice a tie.
_Paths = dict[int, list[tuple[float, str]]]


def read_codes(sentence: Sentence, pattern: Pattern, taken: set[int]) -> Iterator[Mention]:
    for run in read_letters(sentence, taken):
        solid = [number for number, letters in enumerate(run) if not letters.ordinary]
        if not solid or len(run) > 2 * MAX_LENGTH:
            continue
        start, end = run[solid[0]].start, run[solid[-1]].end
        best = _cheapest(list(_spellings(sentence, run, solid[0], solid[-1], pattern)))
        if not best or best[0][0] > _MAX_COST:
            if len(solid) > 1:
                yield Mention(start, end, INVALID, BARE)
            continue
        cost, text = best[0]
        tied = len(best) > 1 and best[1][0] - cost < _SEPARATOR / 2
        if tied or _may_lack_a_letter(sentence, run[0].start, text, pattern):
            yield Mention(start, end, AMBIGUOUS, BARE)
        else:
            mixed = any(map(str.isalpha, text)) and any(map(str.isdigit, text))
            yield Mention(start, end, text, SHAPED if mixed and cost < HOMOPHONE else BARE, cost)


def _spellings(
    sentence: Sentence, run: list[Letters], first: int, last: int, pattern: Pattern
) -> Iterator[tuple[float, str]]:
    """Matches that use every word from `first` to `last`: a plainly said letter is never dropped."""
    paths: _Paths = {}
    for number, letters in enumerate(run):
        if number <= first:
            paths[0] = [(_left_out(sentence, run[number - 1]) if number else 0.0, "")]
        paths = _advance(paths, letters.options, pattern)
        if number >= last:
            rest = _left_out(sentence, run[number + 1]) if number + 1 < len(run) else 0.0
            for state in pattern.final & paths.keys():
                yield from ((cost + rest, text) for cost, text in paths[state])


def _left_out(sentence: Sentence, letters: Letters) -> float:
    if min(letters.options.values()) > SOUND_ALIKE or letters.options.get("") == 0.0:
        return 0.0
    return _LEFT_OUT if sentence.words[letters.start] in sentence.language.talk.function_words else _MAX_COST


def _may_lack_a_letter(sentence: Sentence, start: int, text: str, pattern: Pattern) -> bool:
    """A short, strange word just before a code that has room for it is probably its misheard first letter."""
    word, language = sentence.preceding(start), sentence.language
    if not 0 < len(word) <= 4 or word in language.talk.function_words or word in language.numbers.labels:
        return False
    return any(pattern.matches(character + text) for character in pattern.moves[0])


def _advance(paths: _Paths, options: dict[str, float], pattern: Pattern) -> _Paths:
    reached: _Paths = {}
    for characters, price in options.items():
        current = paths
        for character in characters[: MAX_LENGTH + 1]:
            current = _read_character(current, character, pattern)
        for state, texts in current.items():
            reached.setdefault(state, []).extend((cost + price, text) for cost, text in texts)
    return {state: _cheapest(texts) for state, texts in reached.items()}


def _read_character(paths: _Paths, character: str, pattern: Pattern) -> _Paths:
    """Callers do not say a code's dashes and spaces, so the pattern's own are put in."""
    reached: _Paths = {}
    for state, texts in paths.items():
        moves = pattern.moves[state]
        routes = [(state, "", 0.0)]
        for separator in SEPARATORS:
            if separator in moves and state:
                routes += [(after, separator, _SEPARATOR) for after in moves[separator]]
                break
        for origin, inserted, price in routes:
            for after in pattern.moves[origin].get(character, ()):
                reached.setdefault(after, []).extend(
                    (cost + price, text + inserted + character) for cost, text in texts if len(text) < MAX_LENGTH
                )
    return {state: _cheapest(texts) for state, texts in reached.items() if texts}


def _cheapest(texts: list[tuple[float, str]]) -> list[tuple[float, str]]:
    if len(texts) < 2:
        return texts
    best, *others = sorted(texts)
    return [best, *[other for other in others if other[1] != best[1]][:1]]
