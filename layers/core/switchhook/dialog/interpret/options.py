"""At a choice: requests for other options, and answers that only narrow them down."""

from switchhook.dialog.interpret.consent import is_plain_no, is_plain_yes, yes_or_no
from switchhook.dialog.interpret.meaning import Act, Answer, OtherOptions
from switchhook.dialog.interpret.said import Said
from switchhook.dialog.interpret.situation import Situation
from switchhook.understanding import Choice, Miss, Reading
from switchhook.understanding.meaning.account import FRAMING
from switchhook.understanding.meaning.options import MORE, move_in, moved
from switchhook.understanding.sentence import Sentence

_NARROWING = ("nothing", "ambiguous", "unavailable", "bound", "question", "denied")


def open_choice(situation: Situation) -> Choice | None:
    """The choice being asked, if the bot offers its options a few at a time, or has looked them up."""
    slot = situation.slot
    kind = situation.kind if slot else None
    return kind if slot and isinstance(kind, Choice) and (slot.lookups or not kind.is_closed) else None


def other_options(said: Said) -> Act | None:
    kind = open_choice(said.situation)
    if not (kind and kind.offered and (move := move_in(Sentence(said.text, said.context), kind))):
        return None
    slot = said.situation.slot
    if slot and slot.optional and yes_or_no(said) is False:
        return None
    said.explain_all(FRAMING)
    return OtherOptions(tuple(moved(kind, move)))


def is_none_of_them(said: Said) -> bool:
    kind = said.situation.kind
    return yes_or_no(said) is False or (
        isinstance(kind, Choice) and move_in(Sentence(said.text, said.context), kind) == MORE
    )


def narrowed(said: Said, own: Reading | Miss | None, *, is_answer: bool = True) -> Act | None:
    """For a sentence that chose no option. One that came before the question is no yes or no to it."""
    kind, reason = open_choice(said.situation), own.reason if isinstance(own, Miss) else "nothing"
    if kind is None or reason not in _NARROWING:
        return None
    if reason == "denied" and not kind.ordered:
        return None
    if near := kind.shortlist(Sentence(said.text, said.context)):
        return OtherOptions(tuple(near), is_unavailable=reason == "unavailable")
    if not is_answer:
        return None
    if own is None and len(kind.offered) == 1 and is_plain_yes(said):
        return Answer(kind.load(kind.offered[0]))
    slot = said.situation.slot
    if own is None and kind.offered and slot and slot.offers and not slot.optional and is_plain_no(said):
        return OtherOptions(tuple(moved(kind, MORE)))
    return OtherOptions((), is_unavailable=True) if reason == "bound" and kind.ordered else None
