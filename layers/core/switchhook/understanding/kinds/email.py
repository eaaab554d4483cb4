"""An email address, written or dictated."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import takewhile

from ..locales import locale_of
from ..results import INVALID, Context, Miss
from ..sentence import BARE, CLEAR, Mention, Sentence
from ..tokens import split
from .base import InputType, Kind

_MAX_LENGTH = 254
_MAX_PIECES = 64
_ADDRESS = r"[a-z0-9_%+'-]+(?:\.[a-z0-9_%+'-]+)*@(?:[a-z0-9](?:[a-z0-9-]*[a-z0-9])?\.)+[a-z]{2,}"
_SIGNS = frozenset("@._-+")

# The start and end of some words, and the characters that they stand for.
_Piece = tuple[int, int, str]


class Email(Kind):
    name = "email"
    input_type = InputType.EMAIL
    identifying = True
    hint_wording = "hint_email"

    def find(self, sentence: Sentence, asked: bool) -> list[Mention]:
        written = list(_written(sentence))
        if written and not any(_goes_on(sentence, mention) for mention in written):
            return written
        return list(_dictated(sentence))

    def check(self, value: str, context: Context) -> Miss | None:
        return None if _is_address(value.lower()) else INVALID

    def load(self, text: str) -> str:
        if not _is_address(text.lower()):
            raise ValueError("Expected an email address.")
        return text.lower()

    def speak(self, value: str, locale: str) -> str:
        names = locale_of(locale).language.spelling.sign_names
        words = re.findall(r"[^\W\d_]+|.", value)
        return " ".join(names.get(word, word) for word in words)


def _is_address(text: str) -> bool:
    return len(text) <= _MAX_LENGTH and re.fullmatch(_ADDRESS, text) is not None


def _written(sentence: Sentence) -> Iterator[Mention]:
    """Read from the text as typed, because folding would change an apostrophe or an accent unseen."""
    if "@" not in sentence.text:
        return
    position = 0
    for chunk in sentence.text.split():
        end = position + len(split(chunk))
        address = chunk.lower().strip("<>()[]\"',;:.!?").removeprefix("mailto:")
        # A recognizer writes spelled letters as "K-I-M".
        address = re.sub(r"^[a-z](?:-[a-z0-9]){2,}(?=@)", lambda spelled: spelled[0].replace("-", ""), address)
        if "@" in address.strip("@") and "." in address.partition("@")[2]:
            first, last = bisect_left(sentence.origins, position), bisect_left(sentence.origins, end)
            yield Mention(first, last, address, CLEAR if _is_address(address) else BARE)
        position = end


def _goes_on(sentence: Sentence, written: Mention) -> bool:
    """A recognizer may write only the end of an address as one: "kim dot lee@example.com"."""
    signs, before = sentence.language.spelling.email_signs, sentence.word(written.start - 1)
    neighbours = signs.before(sentence, written.start), signs.at(sentence, written.end)
    is_spelled = len(before) == 1 and len(sentence.words[written.start]) == 1
    is_spelled |= len(before) == len(sentence.word(written.start - 2)) == 1 and "'" not in sentence.text
    return is_spelled or any(sign and sign[1] not in ("", "@") for sign in neighbours)


def _pieces(sentence: Sentence) -> list[_Piece]:
    spelling = sentence.language.spelling
    pieces: list[_Piece] = []
    i = 0
    while i < len(sentence.words):
        gap = sentence.gaps[i]
        is_spelled = gap == "-" and len(sentence.word(i - 1)) == len(sentence.words[i]) == 1
        if i and (gap in _SIGNS or gap.strip() == "@") and not is_spelled:
            pieces.append((i, i, gap.strip()))
        numeral, word = sentence.starting.get(i), sentence.words[i]
        example = spelling.examples.at(sentence, i + 1) if len(word) == 1 else None
        if pieces and (respelled := _respelled(sentence, i)):
            end, text = respelled
            # The letters may spell the last word, or all of the name.
            while len(pieces) > 1 and text.endswith(pieces[-2][2] + pieces[-1][2]):
                pieces[-2:] = [(pieces[-2][0], i, pieces[-2][2] + pieces[-1][2])]
            i = pieces.pop()[0]
        elif sign := spelling.email_signs.at(sentence, i):
            end, text = sign
        elif example and sentence.word(example[0]).startswith(word):
            end, text = example[0] + 1, word
        elif numeral and not numeral.ordinal and len(word) + word.isdigit() > 1:
            end, text = numeral.end, numeral.digits
        elif word in sentence.language.numbers.repeats and len(sentence.word(i + 1)) == 1:
            end, text = i + 2, sentence.words[i + 1] * sentence.language.numbers.repeats[word]
        elif word in spelling.ignored and len(sentence.word(i + 1)) == 1:
            end, text = i + 1, ""  # "capital J"
        else:
            end, text = i + 1, word
        if text:
            pieces.append((i, end, text))
        i = end
    return pieces


def _respelled(sentence: Sentence, i: int) -> tuple[int, str] | None:
    """The end and the letters of "spelled l e e"."""
    if not (lead := sentence.language.spelling.respellings.at(sentence, i)):
        return None
    letters = "".join(takewhile(lambda word: len(word) == 1, sentence.words[lead[0] :]))
    return (lead[0] + len(letters), letters) if letters else None


def _dictated(sentence: Sentence) -> Iterator[Mention]:
    pieces = _pieces(sentence)
    floor = 0
    for at, (_, _, text) in enumerate(pieces):
        if text != "@" or at < floor:
            continue
        first, last = _local_start(sentence, pieces, at, floor), _domain_end(pieces, at)
        if first < at and last > at and not _is_statement(sentence, pieces, first):
            address = "".join(text for _, _, text in pieces[first : last + 1])
            yield Mention(pieces[first][0], pieces[last][1], address, CLEAR if _is_address(address) else BARE)
            floor = last + 1


def _is_statement(sentence: Sentence, pieces: list[_Piece], first: int) -> bool:
    """Whether what looks like a name is a pronoun's verb: "I work at example dot com"."""
    subjects, (start, _, text) = sentence.language.framing.subjects, pieces[first]
    has_subject = sentence.preceding(start) in subjects or (text in subjects and len(pieces[first + 1][2]) > 1)
    return has_subject and "@" not in sentence.text


def _local_start(sentence: Sentence, pieces: list[_Piece], at: int, floor: int) -> int:
    """The name reaches back to the words that introduce it."""
    language = sentence.language
    first = at
    while first > max(floor, at - _MAX_PIECES):
        _, end, text = pieces[first - 1]
        tied = pieces[first][2] in _SIGNS or (first > 1 and pieces[first - 2][2] in _SIGNS - {"@"})
        introduces = text in language.talk.function_words or text in language.spelling.email_nouns
        is_letter = len(text) == 1 and "'" not in sentence.gaps[end]
        if text == "@" or (not tied and not is_letter and (introduces or end in sentence.pauses)):
            break
        first -= 1
    return first


def _domain_end(pieces: list[_Piece], at: int) -> int:
    """The last piece of the label after the last dot, or `at` if there is no dot."""
    last, since_dot = at, 0
    for i in range(at + 1, min(len(pieces), at + _MAX_PIECES)):
        text = pieces[i][2]
        since_dot += len(text) > 1
        if text == "@" or since_dot > (3 if last == at else 1):
            break
        if pieces[i - 1][2] == "." or (last == i - 1 > at and len(text) == len(pieces[last][2]) == 1 and text != "."):
            last = i
        if text in _SIGNS:
            since_dot = 0
    return last
