"""Letters and digits that were spelled out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..grammar.letters import read_letters
from ..sentence import Sentence

OTHER = 1.1
# A character that sounds like the one heard, is missing, or is one too many.
_ALIKE, _MISSING, _EXTRA = 0.5, 0.9, 0.55
# A word that is no letter: as the letter that it starts with, as any other, and left out.
_INITIAL, _GARBLED, _IGNORED = 0.3, 0.6, 0.15
_MAX_STEPS = 40
# What a code may cost: a third for each of its characters, up to this. One that was plainly heard whole has less room.
_MOST, _MOST_IF_PLAIN = 2.0, 1.0


class HeardCode:
    def __init__(self, sentences: Sequence[Sentence], plain: Sequence[bool]) -> None:
        self._alike = sentences[0].language.spelling.alike
        self._graphs = [(sounds_of(sentence), is_plain) for sentence, is_plain in zip(sentences, plain, strict=True)]

    def distance(self, code: str) -> float:
        code = "".join(filter(str.isalnum, code)).upper()
        room = min(_MOST, len(code) / 3) or 1e-9
        return min(
            distance(code, graph, self._alike) / min(room, _MOST_IF_PLAIN if is_plain else room)
            for graph, is_plain in self._graphs
        )


class Sound(NamedTuple):
    """One character that may have been said. It starts at the position of its list, and ends at `end`."""

    end: int
    character: str  # "" for none, and "?" for any
    cost: float
    # It came as a word that sounds like no other: "Mike", "M for Mary".
    is_sure: bool


def sounds_of(sentence: Sentence) -> list[list[Sound]]:
    """A graph of the ways to read a sentence as characters. Its first position is the start, and its last the end."""
    graph: list[list[Sound]] = [[]]
    words = list(_words(sentence))
    for options, is_sure in words if len(words) <= _MAX_STEPS else ():
        start = len(graph) - 1
        end = start + 1 + sum(max(0, len(text) - 1) for text in options)
        graph += [[] for _ in range(end - start)]
        free = start + 1
        for text, cost in options.items():
            places = [start, *range(free, free + len(text) - 1), end]
            free += max(0, len(text) - 1)
            for number, place in enumerate(places[:-1]):
                graph[place].append(Sound(places[number + 1], text[number : number + 1], cost * (not number), is_sure))
    return graph


def _words(sentence: Sentence) -> Iterator[tuple[Mapping[str, float], bool]]:
    language, position = sentence.language, 0
    known = [letters for run in read_letters(sentence, set()) for letters in run]
    for letters in (*known, None):
        for word in sentence.words[position : letters.start if letters else None]:
            is_framing = word in language.talk.function_words or word in language.framing.kind_frames["code"]
            yield {_consonants(word): _INITIAL, "": 0.0} if is_framing else _unknown(word), False
        if letters:
            position = max(position, letters.end)
            word = sentence.words[letters.start] if letters.end == letters.start + 1 else ""
            others = _unknown(word) if letters.ordinary and word.isalpha() and len(word) > 1 else {}
            own = {text: cost for text, cost in letters.options.items() if len(text) <= _MAX_STEPS}
            is_small = others and word in language.talk.function_words
            is_sure = (
                language.spelling.alphabet.at(sentence, letters.end - 1) is not None or letters.end - letters.start > 2
            )
            yield others | own | ({"": 0.0} if is_small else {}), is_sure


def _unknown(word: str) -> dict[str, float]:
    return dict.fromkeys((word[0].upper(), word[:12].upper(), _consonants(word)), _INITIAL) | {
        "?": _GARBLED,
        "": _IGNORED,
    }


def _consonants(word: str) -> str:
    """Names of letters run together into words: "Angie" for N G."""
    return "".join(sign for sign in word[:6].upper() if sign not in "AEIOU")


def distance(value: str, graph: list[list[Sound]], alike: Mapping[str, str], *, anywhere: bool = False) -> float:
    """The cheapest way to read the graph as `value`, or with `anywhere` as something that has it."""
    size = len(value)
    best = [[float("inf")] * (size + 1) for _ in graph]
    best[0][0] = 0.0
    for costs, sounds in zip(best, graph, strict=True):
        if anywhere:
            costs[0] = 0.0
        for i in range(size):
            costs[i + 1] = min(costs[i + 1], costs[i] + _MISSING)
        for end, heard, cost, is_sure in sounds:
            after, extra = best[end], cost + (_EXTRA if heard else 0.0)
            for i, so_far in enumerate(costs):
                if so_far > 2 * OTHER:
                    continue
                after[i] = min(after[i], so_far + extra)
                if heard and i < size:
                    meant = value[i]
                    change = (
                        0.0
                        if heard in (meant, "?")
                        else _ALIKE
                        if heard in alike.get(meant, "") and not is_sure
                        else OTHER
                    )
                    after[i + 1] = min(after[i + 1], so_far + cost + change)
    return min(costs[size] for costs in best) if anywhere else best[-1][size]
