"""Divides a sentence about a list into its parts, one for each item that it speaks of.

A language's table of cues has these:

    add, remove, change  say what to do with an item
    without              "no coke": removes an item that is there
    only                 "just one": changes an item that is there, or else adds one
    clear                removes every item
    sorry                "actually": what follows may correct what came before
    hear, done           ask for the list, and end it
"""

from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from ..grammar.occupied import occupied
from ..results import Background, Context, Hypothesis, Miss, Reading
from ..sentence import CLEAR, Sentence
from .account import FRAMING, VALUE, Account, Ledger
from .questions import Questions
from .reading import read_values

# Each part is read by itself, so these bound the work.
_MAX_WORDS, _MAX_PARTS = 150, 30
_VERBS = ("add", "remove", "change")


@dataclass
class Part:
    cues: set[str] = field(default_factory=set)
    # By slot, other than the count.
    values: dict[str, Reading | Miss] = field(default_factory=dict)
    count: int | None = None
    # The count is only an article's, or is some of an item's: "one of them".
    is_article: bool = False
    is_share: bool = False
    # Which item it is, from 1. 0 is the one last spoken of.
    place: int | None = None
    # The item that it replaces, as the caller describes it.
    old: "Part | None" = None
    is_explained: bool = True
    # It goes on to say something about the item that no slot takes: "with extra cheese".
    is_qualified: bool = False
    # "The coke" is one that the list has already.
    is_definite: bool = False
    words: str = ""

    @property
    def is_empty(self) -> bool:
        """Whether it says nothing about an item."""
        return not (
            self.values or self.old or self.place is not None or (self.count is not None and not self.is_article)
        )


def read_parts(
    questions: Questions, heard: Hypothesis, context: Context, background: Background, asked: str, count: str
) -> tuple[list[Part], Account]:
    """`questions` are those of an item's slots. `asked` takes a bare value, and `count` counts it."""
    sentence = Sentence(heard.text, context, background)
    if not 0 < len(sentence.words) <= _MAX_WORDS:
        return [], Account()
    reader = _PartReader(sentence, questions, heard.confidence, asked, count)
    spans = list(pairwise(reader.boundaries()))
    parts = [reader.part(start, end) for start, end in spans] if len(spans) <= _MAX_PARTS else []
    return _joined(parts, reader.head), reader.ledger.account()


def head_of(questions: Questions, count: str) -> str:
    """The slot that says what an item is."""
    return next((slot for slot in questions.kinds if slot != count), count)


class _PartReader:
    def __init__(
        self, sentence: Sentence, questions: Questions, confidence: float | None, asked: str, count: str
    ) -> None:
        self._sentence = sentence
        self._words = sentence.language.lists
        self._questions = questions
        self._confidence = confidence
        self.ledger = Ledger(sentence)
        self._count = count
        self.head = head_of(questions, count)
        self._asked = asked
        found = {slot: kind.find(sentence, False) for slot, kind in questions.kinds.items() if slot != self._count}
        spans = {slot: [mention for mention in own if mention.mark >= CLEAR] for slot, own in found.items()}
        self._heads = {mention.start for mention in spans.get(self.head, ())}
        self._named = {i for own in spans.values() for mention in own for i in range(mention.start, mention.end)}
        self._inner = {i for own in spans.values() for mention in own for i in range(mention.start + 1, mention.end)}
        self._inner.update(i for numeral in sentence.numerals for i in range(numeral.start + 1, numeral.end))
        self._cues = [cue for cue in self._words.cues.scan(sentence) if self._named.isdisjoint(range(*cue[:2]))]
        self._links = [link for link in self._words.links.scan(sentence) if self._named.isdisjoint(range(*link[:2]))]

    def boundaries(self) -> list[int]:
        sentence, head = self._sentence, self._questions.kinds[self.head]
        tied = {start for start, _, comes_first in self._links if not comes_first}
        verbs = {start for start, _, cue in self._cues if cue in ("add", "remove", "sorry", "without", "done")}
        found, has_head = [0], 0 in self._heads
        for i in range(1, len(sentence.words)):
            word = sentence.words[i]
            is_pause = i in sentence.pauses and not head.has_figures
            is_separator = word in self._words.separators and i not in self._named
            # A recognizer may write no commas: "two pepperoni one coke".
            opens = (
                i in self._named or i in verbs or i in sentence.starting or word in sentence.language.numbers.articles
            )
            is_share = i in sentence.starting and sentence.starting[i].end in self._named and i - 1 in self._named
            is_next = has_head and opens and self._has_head_ahead(i) and not self._is_linked(found[-1], i)
            is_next |= is_share and not any(cue == "change" for _, _, cue in self._cues)
            if i not in self._inner and i not in tied and (is_pause or is_separator or is_next):
                found.append(i)
                has_head = False
            has_head |= i in self._heads
        return [*found, len(sentence.words)]

    def _has_head_ahead(self, start: int) -> bool:
        for i in range(start, len(self._sentence.words)):
            if i in self._heads:
                return True
            if i > start and (i in self._sentence.pauses or self._sentence.words[i] in self._words.separators):
                break
        return False

    def _is_linked(self, start: int, i: int) -> bool:
        """Whether a link or an "or" stands between the last item and `i`."""
        last = max(head for head in self._heads if start <= head < i)
        either = self._sentence.language.talk.conjunctions["or"]
        return any(last < link[0] < i for link in self._links) or either in self._sentence.words[last:i]

    def part(self, start: int, end: int) -> Part:
        cues = {cue for first, _, cue in self._cues if start <= first < end and cue}
        for first, last, comes_first in self._links:
            is_link = start <= first < end and ("change" in cues if comes_first else first > start)
            is_lead = comes_first and not any(start <= cue[0] <= first for cue in self._cues if cue[2] == "change")
            if is_link and not is_lead:
                self.ledger.assign(range(first, last), FRAMING)
                left, right = self._piece(start, first), self._piece(last, end)
                old, new = (left, right) if comes_first else (right, left)
                if not (new.is_empty or (old.is_empty and not comes_first)):
                    new.old, new.cues = None if old.is_empty else old, {"change"}
                    return new
                left.cues, left.is_explained = cues - {"without"}, False
                return left
        piece = self._piece(start, end)
        named = min(self._named.intersection(range(start, end)), default=end)
        later = {cue for first, _, cue in self._cues if named < first < end}
        if ("without" in later or any(named < link[0] < end for link in self._links)) and not piece.is_explained:
            cues, piece.is_qualified = cues - {"without", "add"}, True
        if piece.count is not None and any(
            cue == "without" and start < first for first, _, cue in self._cues if first < end
        ):
            cues -= {"without"}
        piece.cues = cues | ({"and"} if self._sentence.words[start] in self._words.separators else set())
        return piece

    def _piece(self, start: int, end: int) -> Part:
        sentence, part = self._sentence, Part()
        own = {i for first, last, _ in self._cues for i in range(first, last)}
        own.update(i for i in range(start, end) if sentence.words[i] in self._words.separators and i not in self._named)
        counted = self._take_count(part, start, end)
        own.update(self._take_place(part, start, end))
        if self._questions.kinds[self.head].options:
            own.update(i for i in range(start, end) if sentence.words[i] in self._words.frames and i not in self._named)
        self.ledger.assign(counted, f"{VALUE}: {self._count}" if self._count else FRAMING)
        self.ledger.assign(own.intersection(range(start, end)), FRAMING)
        rest = [i for i in range(start, end) if i not in own and i not in counted]
        part.words = text = _only(sentence, rest)
        is_edit = any(cue in ("remove", "change") for _, _, cue in self._cues)
        bare = (self._asked if self._asked != self._count else "", self.head if is_edit and self._asked else "")
        expected = [slot for slot in dict.fromkeys(bare) if slot and not part.place]
        heard = [Hypothesis(text, self._confidence)]
        found = read_values(self._questions, heard, sentence.context, sentence.background, expected, {})
        part.values = {
            slot: result for slot, result in found.values.items() if slot != self._count or part.count is None
        }
        roles = found.account.roles if len(found.account.roles) == len(rest) else ("",) * len(rest)
        for i, role in zip(rest, roles, strict=True):
            self.ledger.assign([i], role)
        part.is_explained = all(roles)
        lead = sentence.preceding(min(self._named.intersection(range(start, end)), default=0))
        part.is_definite = part.count is None and lead in sentence.language.dates.day_articles
        return part

    def _take_count(self, part: Part, start: int, end: int) -> set[int]:
        """The first count stands, unless it is taken back: "a twelve inch" is one, and "two, no, three" is three."""
        sentence, numbers, taken = self._sentence, self._sentence.language.numbers, set[int]()
        for i in (i for i in range(start, end) if i not in self._named and i not in self._inner):
            if i in taken or (taken and not sentence.language.talk.retractions.before(sentence, i)):
                continue
            if sentence.following(i + 1) in (*numbers.collectives, *numbers.scales) and i not in sentence.starting:
                continue  # "a dozen"
            if phrase := self._words.counts.at(sentence, i):
                stop, part.count, part.is_article = *phrase, False
            elif self._is_count(start, i):
                stop, part.count, part.is_article = sentence.starting[i].end, sentence.starting[i].value, False
                part.is_share = sentence.following(stop) in self._words.partitives
            elif sentence.words[i] in numbers.articles and self._named.isdisjoint(range(start, i)):
                stop, part.count, part.is_article = i + 1, 1, True
            else:
                continue
            taken.update(range(i, stop))
        return taken

    def _is_count(self, start: int, i: int) -> bool:
        sentence, language = self._sentence, self._sentence.language
        numeral = sentence.starting.get(i)
        if not (self._count and numeral) or numeral.ordinal or i in occupied(sentence) or self._is_pronoun(start, i):
            return False
        if (
            not self._named.isdisjoint((numeral.end, numeral.end + 1))
            and sentence.following(numeral.end) not in self._words.units
        ):
            return sentence.gaps[numeral.end] not in (".", ",", "/") or numeral.end not in sentence.starting
        kinds = (kind for slot, kind in self._questions.kinds.items() if slot != self._count)
        # In "metformin 500" and "aged seven", the number belongs to the word before it.
        before = sentence.preceding(i) if i > start else ""
        is_known = before in language.talk.function_words | self._words.frames or any(
            end == i for _, end, _ in self._cues
        )
        is_free = not before or i - 1 in self._named or (is_known and before not in language.numbers.labels)
        is_sized = sentence.is_measured(numeral) or sentence.following(numeral.end) in self._words.units
        return is_free and not is_sized and not any(kind.numeric or kind.pattern for kind in kinds)

    def _is_pronoun(self, start: int, i: int) -> bool:
        """The "one" of "the large one" is. In "make the coke one" and "a pepperoni one coke" it is a count."""
        sentence = self._sentence
        before, rank = sentence.preceding(i), sentence.ending.get(i)
        if i == start or not before or sentence.words[i] not in sentence.language.numbers.unsure_ones:
            return False
        is_change = any(cue == "change" and start <= first < i for first, _, cue in self._cues)
        is_new_count = is_change and i + 1 == len(sentence.words)
        if before in self._words.pronouns or any(start <= head < i for head in self._heads):
            return not is_new_count
        return i - 1 in self._named or before in sentence.language.talk.determiners or bool(rank and rank.ordinal)

    def _take_place(self, part: Part, start: int, end: int) -> range:
        sentence = self._sentence
        for i in (i for i in range(start, end) if i not in self._named):
            numeral = sentence.starting.get(i)
            if numeral and numeral.ordinal and any(cue in _VERBS[1:] for _, _, cue in self._cues):
                part.place = numeral.value
                return range(i, numeral.end)
            if sentence.words[i] in self._words.pronouns:
                part.place = 0
                return range(i, i + 1)
        return range(0)


def _only(sentence: Sentence, positions: list[int]) -> str:
    """These words as the text has them, without the others."""
    runs: list[list[int]] = []
    for i in positions:
        if runs and runs[-1][1] == i and sentence.origins[i] == sentence.origins[i - 1] + 1:
            runs[-1][1] = i + 1
        else:
            runs.append([i, i + 1])
    return " ".join(sentence.written(start, end) for start, end in runs)


def _joined(parts: list[Part], head: str) -> list[Part]:
    """Words between two commas are not always an item: "pepperoni, large", "no, make it three"."""
    joined: list[Part] = []
    carried: set[str] = set()
    for part in parts:
        is_bare = not (part.values or part.old) and (part.count is None or part.is_article) and part.is_explained
        if is_bare and (part.place is None or not part.cues & {"remove", "change"}):
            ending = part.cues & {"hear", "done", "clear"}
            carried |= {"sorry" if cue == "without" else cue for cue in part.cues - ending}
            joined += [Part(ending)] if ending else []
            continue
        part.cues |= carried
        carried = set()
        previous = joined[-1] if joined and not joined[-1].is_empty else None
        if previous and part.cues <= {"and"} and "remove" in previous.cues:
            part.cues.add("remove")
        if not (previous and _amend(previous, part, head)):
            joined.append(part)
    if joined and "remove" in carried:
        joined[-1].cues.add("remove")  # "the coke, take off"
    return _with_shared_heads(joined, head)


def _amend(previous: Part, part: Part, head: str) -> bool:
    """Merges a part into the one before it, if it goes on about the same item."""
    if part.old or part.is_empty or "remove" in previous.cues or part.is_share:
        return False
    if "remove" in part.cues:
        is_same = part.place == 0 and not part.values and previous.count is None
        previous.cues |= {"remove"} if is_same else set()
        return is_same
    corrects = "add" not in part.cues and not part.cues.isdisjoint(("sorry", "change"))
    corrects |= "without" in part.cues and part.count is not None
    has_own_count = part.count is not None and bool(part.values) and previous.count is not None
    is_rest = head not in part.values and not has_own_count and part.cues <= {"and"}
    is_start = head not in previous.values and not previous.values and not part.cues
    if not (corrects or is_start or (is_rest and previous.values.keys().isdisjoint(part.values))):
        return False
    previous.values |= part.values
    if part.count is not None and not (part.is_article and previous.count and head not in part.values):
        previous.count, previous.is_article = part.count, part.is_article
    previous.words, previous.is_explained = (
        f"{previous.words} {part.words}",
        previous.is_explained and part.is_explained,
    )
    return True


def _with_shared_heads(parts: list[Part], head: str) -> list[Part]:
    """ "A large and a small pepperoni", and "two pepperoni, one large and one small"."""

    def lacks_head(part: Part) -> bool:
        is_plain = part.is_explained and part.cues <= {"and", "add", "remove"}
        return bool(part.values) and head not in part.values and part.count is not None and is_plain

    result = list(parts)
    for number, part in enumerate(parts):
        if head not in part.values:
            continue
        shares = list(takewhile(lacks_head, parts[number + 1 :]))
        is_divided = len(shares) > 1 and sum(share.count or 0 for share in shares) == part.count
        for other in (*takewhile(lacks_head, parts[:number][::-1]), *shares):
            other.values = {head: part.values[head]} | other.values
        if is_divided:
            result = [other for other in result if other is not part]
    return result
