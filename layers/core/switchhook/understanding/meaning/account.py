"""What each word of a sentence was taken for."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from ..lexicon import Lexicon
from ..sentence import Sentence
from ..stems import stem_of

FILLER = "courtesy or filler"
FRAMING = "framing"
OWN_WORDS = "the bot's own words"
CORRECTION = "correction"
# These two go on with the slot's name, or the reason.
VALUE = "value"
SET_ASIDE = "set aside"


class Account(NamedTuple):
    """The role of each word of a text, in order. An unexplained word has an empty one."""

    roles: tuple[str, ...] = ()

    def of_values(self) -> "Account":
        return Account(tuple(role if role.startswith(VALUE) else "" for role in self.roles))

    def over(self, other: "Account") -> "Account":
        """This account, with the other one's roles for the words that it leaves unexplained."""
        if not (self.roles and other.roles):
            return self if self.roles else other
        return Account(tuple(own or theirs for own, theirs in zip(self.roles, other.roles, strict=True)))


NO_ACCOUNT = Account()


class Ledger:
    """An account in the making, by the positions of a sentence's words. A word keeps the first role that it gets."""

    def __init__(self, sentence: Sentence, known: Account = NO_ACCOUNT) -> None:
        self.sentence = sentence
        self.roles = [known.roles[origin] for origin in sentence.origins] if known.roles else [""] * len(sentence.words)

    def assign(self, positions: Iterable[int], role: str) -> None:
        roles = self.roles
        for i in positions:
            roles[i] = roles[i] or role

    def assign_words(self, words: Container[str], role: str) -> None:
        self.assign([i for i, word in enumerate(self.sentence.words) if word in words], role)

    def assign_stems(self, stems: Container[str], role: str) -> None:
        words, locale = self.sentence.words, self.sentence.context.locale
        self.assign([i for i in self.unexplained() if stem_of(words[i], locale) in stems], role)

    def assign_phrases(
        self, phrases: Lexicon[str] | Lexicon[bool], role: str, cues: Container[object] = (True,)
    ) -> None:
        for start, end, cue in phrases.scan(self.sentence):
            if cue in cues:
                self.assign(range(start, end), role)

    def assign_fillers(self) -> None:
        language = self.sentence.language
        self.assign_words(language.framing.hesitations, FILLER)
        self.assign_words(language.talk.courtesies, FILLER)

    def unexplained(self, positions: Iterable[int] | None = None) -> list[int]:
        return [i for i in (range(len(self.roles)) if positions is None else positions) if not self.roles[i]]

    def account(self) -> Account:
        origins = self.sentence.origins
        if not origins or origins[-1] < len(origins):
            return Account(tuple(self.roles))
        # The words that the sentence left out are hesitations, and none of them is the last.
        roles = [FILLER] * (origins[-1] + 1)
        for origin, role in zip(origins, self.roles, strict=True):
            roles[origin] = role
        return Account(tuple(roles))
