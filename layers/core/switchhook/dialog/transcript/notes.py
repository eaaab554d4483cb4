"""The stored form of an explanation, and its wording.

Every turn stores one, so it is a short string: notes with `;` between them. A note is the code of a `Note`, and then
its details with `|` between them. A note about words starts with how many words of the transcript's line it covers.
The words themselves are only in that line, which is masked.

    "fifty dollars please"    2$amount;1~;vamount;Sdate

Codes are stored, so never give one another meaning. A reader passes over a code that it does not know.
"""

import re
from enum import Enum
from typing import NamedTuple

from switchhook.understanding.redaction import MASK
from switchhook.understanding.tokens import places

_NOTE = re.compile(r"([0-9]*)(.)(.*)", re.DOTALL)
_REASONS = {
    "nothing": "it found nothing that it knows",
    "denied": "it is denied",
    "bound": "it is a bound",
    "question": "it is a question",
    "partial": "it is part of something longer",
    "other_subject": "it is about something else",
    "other_zone": "it is in another time zone",
    "unavailable": "it is not among the options",
    "rejected": "the caller has rejected it before",
}


class Note(Enum):
    """Each has its code, the part of an `Explanation` that it belongs to, and its wording."""

    LEFT_OVER = "_", "words", ""
    FILLER = "~", "words", "courtesy or filler"
    FRAMING = "-", "words", "framing"
    OWN_WORDS = "=", "words", "the bot's own words"
    VALUE_WORDS = "$", "words", "value: {0}"
    REQUEST_WORDS = "?", "words", "request"
    OTHER_WORDS = ":", "words", "{0}"

    YES = "y", "meant", "yes"
    NO = "n", "meant", "no"
    ANSWER = "a", "meant", "an answer to the question"
    NO_ANSWER = "x", "meant", "no answer: {reason}"
    VALUE = "v", "meant", "a value for {0}"
    DOUBTFUL_VALUE = "d", "meant", "a doubtful value for {0}"
    TENTATIVE_VALUE = "t", "meant", "a tentative value for {0}"
    NO_VALUE = "w", "meant", "no value for {0}: {reason}"
    REJECTION = "j", "meant", "the value that was read back is wrong"
    CHANGE = "g", "meant", "{0} is wrong"
    REQUEST = "r", "meant", "a request for {any}"
    LIKELY_REQUEST = "l", "meant", "perhaps a request for {any}"
    COMMAND = "c", "meant", "the command {0}"
    LIKELY_COMMAND = "m", "meant", "perhaps the command {0}"
    PARTIAL_KEYS = "k", "meant", "the start of a number"
    ATTEMPT = "i", "meant", "an answer to weigh against the records"
    OTHER_OPTIONS = "o", "meant", "a request for other options"
    BACKCHANNEL = "b", "meant", "no answer yet"
    TOO_EARLY = "e", "meant", "a yes or a no that came before its question"
    UNCLEAR_YES = "u", "meant", "a yes or a no that is not plain"
    ADD_ITEM = "p", "meant", "add an item of {0}"
    FILL_ITEM = "f", "meant", "fill an item of {0}"
    REMOVE_ITEM = "q", "meant", "remove an item of {0}"
    SAY_LIST = "s", "meant", "say {0}"
    NO_MORE = "z", "meant", "no more"
    LIST_PROBLEM = "!", "meant", "a change to {0} that cannot be made: {reason}"
    COURTESY = "h", "meant", "a courtesy"
    UNREAD = "/", "meant", "nothing, as its question was no longer open"

    DOUBT = "*", "doubt", "{0}"
    CONFIDENCE = "%", "confidence", "{0}"

    ENDS_FORM = "E", "did", "ends {0} as {reason}"
    COUNTS_ATTEMPT = "M", "did", "counts an attempt"
    ASKS = "S", "did", "asks for {0}"
    READS_BACK = "B", "did", "reads back {0}"
    OFFERS = "O", "did", "asks before it acts"
    ASKS_TOPIC = "W", "did", "asks which topic is meant"
    ASKS_CHANGE = "C", "did", "asks what to change"
    ASKS_ITEM = "I", "did", "asks which item is meant"
    OFFERS_RESUME = "G", "did", "offers to go on with {0}"
    OFFERS_RETRY = "R", "did", "offers to try again"
    ASKS_PASSWORD = "P", "did", "asks for a one-time password"
    RELAYS = "L", "did", "passes on a question of {0}"
    TRANSFERS = "T", "did", "transfers the call"
    ENDS = "Z", "did", "ends the conversation"
    WAITS_FOR_KEYS = "K", "did", "waits for the rest"
    WAITS = "A", "did", "waits for a request"

    def __init__(self, code: str, part: str, wording: str) -> None:
        self.code, self.part, self.wording = code, part, wording

    def __call__(self, *details: str) -> str:
        """The note as it is stored."""
        return self.code + "|".join(details).replace(";", ",")

    def worded(self, details: list[str]) -> str:
        reason = _REASONS.get(details[-1]) or details[-1].replace("_", " ")
        return self.wording.format(*details, any=" or ".join(details), reason=reason)


_BY_CODE = {note.code: note for note in Note}


class Words(NamedTuple):
    text: str
    # Empty for words that nothing explains.
    role: str


class Explanation(NamedTuple):
    words: list[Words]
    meant: list[str]
    doubt: str
    # The recognizer's, where it was low enough to matter.
    confidence: float | None
    did: list[str]


def read_notes(notes: str, line: str) -> Explanation:
    """`line` is the text in the transcript that the notes are about."""
    parts: dict[str, list[str]] = {note.part: [] for note in Note}
    counts = []
    for count, code, details in (found.groups() for found in map(_NOTE.match, notes.split(";")) if found):
        if note := _BY_CODE.get(code):
            parts[note.part].append(note.worded(details.split("|")))
            counts += [int(count)] if count else []
    confidence = int(parts["confidence"][0]) / 100 if parts["confidence"] else None
    words = _words(line, counts, parts["words"])
    return Explanation(words, parts["meant"], "".join(parts["doubt"]), confidence, parts["did"])


def _words(line: str, counts: list[int], roles: list[str]) -> list[Words]:
    masks = {found.start() + 1: found.span() for found in re.finditer(re.escape(MASK), line)}
    spans = [masks.get(start, (start, end)) for start, end in places(line)]
    # Another release may have split the line into other words.
    if sum(counts) != len(spans):
        return []
    words, first = [], 0
    for count, role in zip(counts, roles, strict=True):
        words.append(Words(line[spans[first][0] : spans[first + count - 1][1]], role))
        first += count
    return words
