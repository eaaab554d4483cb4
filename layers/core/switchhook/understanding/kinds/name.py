"""A person's name, out of a sentence or spelled. A spelling replaces the word that it is most like."""

import re
from collections.abc import Callable, Sequence
from difflib import SequenceMatcher
from typing import Any

from switchhook.characters import one_line

from ..likeness.names import HeardName, is_spelled
from ..results import INVALID, Context, Miss
from ..sentence import BARE, CLEAR, Mention, Sentence
from ..tokens import fold
from .base import Kind

_MAX_PARTS = 6
_MAX_CHARACTERS = 100
# Longer sentences are not searched.
_MAX_WORDS = 80
_ALIKE = 0.5
_WRITTEN = re.compile(r"[^\W\d_](?:[^\W\d_]|[\u0300-\u036f'’. -])*")


class PersonName(Kind):
    name = "name"
    hint_wording = "hint_name"
    takes_any_words = True
    given_in_parts = True
    identifying = True
    is_compared_by_words = True

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        if len(sentence.words) > _MAX_WORDS:
            return []
        names = sentence.language.names
        announced = [(start, end) for start, end, is_plain in names.leads.scan(sentence) if is_plain]
        mentions: list[Mention] = []
        for start, _ in announced or ([(_after_denied(sentence), 0)] if asked else []):
            mention = _NameReader(sentence).read(start) if not mentions or start >= mentions[-1].end else None
            if mention:
                mentions.append(mention._replace(mark=CLEAR if announced else BARE))
        if len(mentions) == 2 and mentions[0].value != mentions[1].value and _are_parts(sentence, announced):
            return [mentions[0]._replace(end=mentions[1].end, value=f"{mentions[0].value} {mentions[1].value}")]
        return mentions

    @property
    def is_misheard(self) -> bool:
        return True

    def could_be_in(self, sentence: Sentence) -> bool:
        names = sentence.language.names
        others = (sentence.language.talk.function_words - names.ordinary) | names.others
        return not names.third_parties.scan(sentence) and (
            (is_spelled(sentence) and len(sentence.words) > 4) or not others.issuperset(sentence.words)
        )

    def may_be_cut_short(self, value: str, context: Context) -> bool:
        return " " not in value

    def likeness(self, heard: Sequence[Sequence[Sentence]], found: Sequence[list[Mention]]) -> Callable[[Any], float]:
        return HeardName(heard).distance

    def check(self, value: str, context: Context) -> Miss | None:
        return None if len(value) <= _MAX_CHARACTERS and _WRITTEN.fullmatch(value) else INVALID

    def load(self, text: str) -> str:
        return text

    def from_typed(self, text: str, context: Context) -> str:
        """Capitalized words are taken as they are, unless they are a sentence."""
        text = one_line(text)
        found = self.find(Sentence(text, context), asked=True)
        if [mention.value for mention in found] != [text] or not text.istitle() or " " not in text:
            raise ValueError("Expected a name.")
        return text


def _after_denied(sentence: Sentence) -> int:
    """Where the name begins in "no, not John, Joan"."""
    talk = sentence.language.talk
    negator = talk.negators.at(sentence, sentence.skip(0, talk.fillers))
    return min((i for i in sentence.pauses if negator and i > negator[0]), default=0)


def _are_parts(sentence: Sentence, leads: list[tuple[int, int]]) -> bool:
    """ "My first name is Ann, my last name is Lee" names two parts, in other words."""
    return len({tuple(sentence.words[start:end]) for start, end in leads}) == 2


class _NameReader:
    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self._language = sentence.language
        self._names = sentence.language.names
        self._parts: list[str] = []

    def read(self, start: int) -> Mention | None:
        sentence = self._sentence
        first = self._after_leads(start)
        end = self._said(first)
        if end > first and (other := self._retracted_for(end)):
            return other._replace(support=tuple(range(start, other.start)))
        # "First name John, last name Smith"
        if end > first and sentence.word(end) in self._names.breaks and (lead := self._names.leads.at(sentence, end)):
            end = stop if (stop := self._said(lead[0])) > lead[0] else end
        said, spelled = self._parts, []
        while True:
            after = self._after_leads(end, spelling=True) if end > first else end
            stop, word = self._spelled(after)
            if word:
                end = stop
                spelled.append(word)
            elif spelled and end == after and (stop := self._said(end)) > end:
                end = stop
            else:
                break
        if not said and spelled:
            earlier = next((value for value in reversed(sentence.background.earlier) if isinstance(value, str)), "")
            is_mending = any(_likeness(part, word) >= _ALIKE for part in earlier.split() for word in spelled)
            said = earlier.split() if is_mending else []
        parts = _respelled(said, spelled)
        if not parts or len(parts) > _MAX_PARTS or all(len(part) == 1 for part in parts):
            return None
        last = sentence.written(end - 1, end)
        talk = self._language.talk
        goes_on = sentence.following(end) in talk.function_words - talk.fillers - self._names.links
        doubtful = goes_on or (first > start and last.islower() and last.endswith(self._names.verb_endings))
        return Mention(first, end, " ".join(parts), BARE, doubtful=doubtful, support=tuple(range(start, first)))

    def _retracted_for(self, end: int) -> Mention | None:
        """The name after "no, sorry". A spelling there only mends the one before."""
        i = end
        while retraction := self._language.talk.retractions.at(self._sentence, i):
            i = retraction[0]
        is_other = i > end and not self._spelled(self._after_leads(i, spelling=True))[1]
        return _NameReader(self._sentence).read(i) if is_other else None

    def _after_leads(self, i: int, *, spelling: bool = False) -> int:
        sentence, talk = self._sentence, self._language.talk
        while i < len(sentence.words) and not self._spelled(i)[1]:
            word = sentence.words[i]
            lead = self._names.leads.at(sentence, i) or self._language.spelling.respellings.at(sentence, i)
            is_filler = word in talk.fillers and (word not in self._names.ordinary or i + 1 in sentence.pauses)
            idiom = talk.answers.at(sentence, i)
            if lead:
                i = lead[0]
            elif idiom and idiom[0] > i + 1:
                i = idiom[0]  # "no problem"
            elif is_filler or (word in self._names.titles) or (spelling and word in self._names.breaks):
                i += 1
            else:
                break
        return i

    def _said(self, start: int) -> int:
        """Takes the words of a name from `start`, and returns where they end."""
        sentence, i = self._sentence, start
        while i < len(sentence.words) and not self._spelled(i)[1]:
            end = i + 1
            while end < len(sentence.words) and sentence.gaps[end] in ("-", "'"):
                end += 1
            is_last = sentence.skip(end, self._language.talk.courtesies) == len(sentence.words)
            is_apart = i > start and i in sentence.pauses and len(sentence.words[i - 1]) > 1
            if not self._is_name(i, end, is_first=i == start) or (
                is_apart and not (is_last and self._is_capitalized(i))
            ):
                break
            self._parts.append(self._capitalized(sentence.written(i, end), is_inner=i > start and not is_last))
            i = end
        # "Will you repeat that" goes on as a sentence does.
        following = sentence.following(i)
        is_sentence = following in self._language.talk.function_words - self._language.talk.courtesies
        if i == start + 1 and is_sentence and sentence.words[start] in self._names.ordinary:
            self._parts.pop()
            return start
        return i

    def _is_name(self, i: int, end: int, *, is_first: bool) -> bool:
        sentence, talk, word = self._sentence, self._language.talk, self._sentence.words[i]
        if not all(map(str.isalpha, sentence.words[i:end])) or word in self._names.others:
            return False
        is_date = word in self._language.dates.months and i + 1 in sentence.starting
        if is_date or word in self._language.numbers.repeats or (not is_first and self._names.leads.at(sentence, i)):
            return False
        is_last = sentence.skip(end, talk.courtesies) == len(sentence.words)
        if word in self._names.endings and is_last and not is_first:
            return True
        if word in self._names.ordinary or (word in self._names.particles and sentence.following(i + 1)):
            return True
        if len(word) == 1 and sentence.written(i, i + 1).isupper() and word not in talk.padding:
            return True
        is_counted = i in sentence.starting and not self._is_capitalized(i)
        return not (word in talk.function_words or is_counted or (is_first and talk.answers.at(sentence, i)))

    def _is_capitalized(self, i: int) -> bool:
        return i > 0 and self._sentence.written(i, i + 1).istitle()

    def _capitalized(self, word: str, *, is_inner: bool) -> str:
        if not (word.islower() or word.isupper()) or (is_inner and word in self._names.particles):
            return word
        return word.title()

    def _spelled(self, start: int) -> tuple[int, str]:
        """Where a spelled word ends, and that word, or "" if none starts here."""
        sentence, i, text, plain = self._sentence, start, "", 0
        while i < len(sentence.words) and len(text) <= _MAX_CHARACTERS:
            is_new_word = plain > 1 and _separates(sentence, i)
            end, letters, is_plain = self._letter(i)
            if not letters or is_new_word:
                break
            i, text, plain = end, text + letters, plain + is_plain
        # Two initials before a surname are no spelling, and "Mike Oscar" is a name.
        is_last = sentence.skip(i, self._language.talk.courtesies) == len(sentence.words)
        is_word = len(text) > 3 or (len(text) == 3 and (plain or is_last)) or (plain == 2 and is_last)
        return (i, text.title()) if is_word else (start, "")

    def _letter(self, i: int) -> tuple[int, str, bool]:
        """The end of a spelled letter, the letter, and whether it is written as one."""
        sentence, spelling = self._sentence, self._language.spelling
        word = sentence.word(i)
        if word in spelling.ignored or word in self._language.numbers.repeats:
            end, letter, is_plain = self._letter(i + 1)
            named = spelling.alphabet.at(sentence, i)
            is_u = named and sentence.word(i + 1) != "u"
            return (end, "w", True) if is_u else (end, letter * self._language.numbers.repeats.get(word, 1), is_plain)
        if word in self._names.signs:
            return i + 1, self._names.signs[word], False
        end, letter = i + 1, word if len(word) == 1 and word.isalpha() else spelling.names.get(word, "")
        if not letter and (named := spelling.alphabet.at(sentence, i)):
            end, letter = named
            # In "Mike, M I K E" the first word is the name itself.
            if len(sentence.word(end)) == 1 and len(sentence.word(i - 1)) != 1:
                letter = ""
        if len(word) > 1 and word in spelling.names and (len(sentence.word(i - 1)) != 1 or len(sentence.word(end)) > 1):
            letter = ""
        link = spelling.examples.at(sentence, end) if letter else None
        if link and len(example := sentence.word(link[0])) > 2:
            return link[0] + 1, example[0], True
        is_apart = sentence.gaps[i + 1] != "'" or len(sentence.word(i + 1)) == 1 if word else False
        return end, letter.lower() if is_apart else "", len(word) == 1


def _separates(sentence: Sentence, i: int) -> bool:
    """In "J-O, L-E-E" and "J-O L-E-E", a gap unlike the one before it starts another word."""
    before, gap = sentence.gaps[i - 1], sentence.gaps[i]
    are_letters = len(sentence.word(i - 1)) == len(sentence.word(i - 2)) == len(sentence.word(i)) == 1
    return are_letters and gap != before and len(gap) >= len(before) and (before == "-" or gap.strip() in (",", "."))


def _likeness(said: str, spelled: str) -> float:
    return SequenceMatcher(None, fold(said), fold(spelled)).ratio()


def _respelled(said: list[str], spelled: list[str]) -> list[str]:
    parts, free = list(said), set(range(len(said)))
    for word in spelled:
        if len(said) > 1 and fold(word) == fold("".join(said)):
            continue
        best = max(free, key=lambda i: (_likeness(said[i], word), i), default=None)
        if best is not None and _likeness(said[best], word) >= _ALIKE:
            free.remove(best)
            parts[best] = said[best] if fold(said[best]) == fold(word) else word
        else:
            parts.append(word)
    return parts
