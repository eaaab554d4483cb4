"""What a caller can say at any point, whatever the question was.

A command is the whole utterance, but for padding: "cancel" is one, and "cancel my card" is not.
Besides the commands themselves, a language's table has these cues:

    padding      a phrase that may surround any command
    agent!       a request for a person, so plain that it counts inside a longer sentence
    repeat?      "repeat", but only if no other command is said
"""

from collections.abc import Sequence

from .grammar.repairs import is_negated
from .language import TalkWords
from .locales import locale_of
from .results import Hypothesis
from .tokens import MAX_CHARACTERS, Tokens, tokens_of

# When several are said, as in "hello, I need help", the first of these wins.
COMMANDS = ("agent", "restart", "back", "cancel", "repeat", "skip", "goodbye", "help", "hold", "hello")
_DENIABLE = ("agent", "agent!", "restart", "back", "cancel", "skip")


def command(heard: Sequence[Hypothesis], locale: str) -> str | None:
    """The command in the best hypothesis. A lesser guess is no reason to hang up or to drop a form."""
    tokens, talk = _best(heard), locale_of(locale).language.talk
    cues: set[str] = set()
    rest: list[str] = []
    position = 0
    for start, end, cue in talk.commands.scan(tokens):
        if cue == "agent!" and not is_negated(tokens, talk, start):
            return "agent"
        # Where "no" also means "not", it is padding only apart from the command: "no, cancele".
        if cue in _DENIABLE and is_negated(tokens, talk, start):
            return None
        cues.add(cue)
        rest += tokens.words[position:start]
        position = end
    if not cues or not talk.padding.issuperset(rest + tokens.words[position:]):
        return None
    if cues == {"repeat?"}:
        # "sorry?" asks to hear it again; "sorry, no" is an answer.
        return (
            None if any(cue in ("yes", "no", "fine", "true") for _, _, cue in talk.answers.scan(tokens)) else "repeat"
        )
    return next((name for name in COMMANDS if name in cues), None)


def _best(heard: Sequence[Hypothesis]) -> Tokens:
    """The words of the best hypothesis. None of one that is too long to read."""
    return tokens_of(heard[0].text if heard and len(heard[0].text) <= MAX_CHARACTERS else "")


def is_courtesy(heard: Sequence[Hypothesis], locale: str) -> bool:
    """Whether the caller is only being polite."""
    words, talk = _best(heard).words, locale_of(locale).language.talk
    return talk.padding.issuperset(words) and not talk.courtesies.isdisjoint(words)


def is_correction(heard: Sequence[Hypothesis], locale: str) -> bool:
    """Whether the caller sets out to change something that was said before."""
    return corrects(_best(heard), locale_of(locale).language.talk)


def has_reservation(heard: Sequence[Hypothesis], locale: str) -> bool:
    """Whether a yes comes with a condition or a question, and so is not enough to act on."""
    cues = locale_of(locale).language.talk.reservations.scan(_best(heard))
    return any(counts for _, _, counts in cues)


def mentions_command(text: str, name: str, locale: str) -> bool:
    """Whether a command's words stand anywhere in a text, as "cancel" does in "cancel my card"."""
    cues = locale_of(locale).language.talk.commands.scan(Tokens(text[:MAX_CHARACTERS]))
    return any(cue.rstrip("!?") == name for _, _, cue in cues)


def corrects(tokens: Tokens, talk: TalkWords) -> bool:
    for start, end, anywhere in talk.corrections.scan(tokens):
        if anywhere and not is_negated(tokens, talk, start):
            return True
        # An opening "no" or "sorry" corrects only if something of substance follows.
        opens = start <= 3 and talk.fillers.issuperset(tokens.words[:start])
        if not anywhere and opens and _has_substance(tokens, talk, start, end):
            return True
    return False


def _has_substance(tokens: Tokens, talk: TalkWords, start: int, end: int) -> bool:
    said = talk.answers.positions(tokens) | talk.commands.positions(tokens)
    idiom = talk.answers.at(tokens, start)
    if idiom and idiom[0] > end:
        return False  # "no idea", "no problem"
    return any(i not in said and tokens.words[i] not in talk.function_words for i in range(end, len(tokens.words)))
