"""Identification against the business's records.

- A record matches if each of its facts agrees by itself, and no other record is nearly as good.
- The next question depends only on what was heard. A caller learns nothing but that they are in, or not yet.
- Of a record, only the id of the one that matched leaves the look-up.
"""

from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from switchhook.dialog.authoring.bot import IDENTIFICATION
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.customer import Customer
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.decide import filling, guesses
from switchhook.dialog.decide.replies import give_up, miss
from switchhook.dialog.decide.states import Move, Outcome, Trigger
from switchhook.dialog.decide.topics import refuse_unidentified
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.host import BotFault
from switchhook.dialog.interpret.meaning import Attempt
from switchhook.understanding.likeness.evidence import Evidence

MAX_CANDIDATES = 2000
# By how much the best record must lead another that also agrees.
_LEAD = 0.15


def take_attempt(turn: Turn, act: Attempt) -> Outcome:
    is_counted = _count(turn, act.slot)
    if act.texts and is_counted:
        attempts = turn.frame.said.setdefault(act.slot, [])
        # A correction takes the place of the answer before.
        attempts[max(0, len(attempts) - act.corrects) :] = [list(act.texts)]
        turn.progressed = True
    elif act.slot != turn.progress.slot or _has_attempts(turn, act.slot):
        miss(turn)
        return None
    return Trigger.ANSWERED


def next_fact(turn: Turn) -> Outcome:
    """The next question, or the end of the form."""
    form, frame = turn.form, turn.frame
    for name, stored in list(frame.values.items()):
        filling.clear(form, name)
        if stored is not None and _count(turn, name):
            frame.given.setdefault(name, []).append(stored)
    if unheard := [name for name in form.spec.slots if not (name in frame.said or name in frame.given)]:
        return (
            Move(Trigger.SLOT_EMPTY, unheard[0])
            if all(_has_attempts(turn, name) for name in unheard)
            else _refuse(turn)
        )
    evidence = {
        name: Evidence(form.kind(name), form.context, frame.said.get(name, ()), frame.given.get(name, ()))
        for name in form.spec.slots
    }
    for name, own in evidence.items():
        for value in own.values[:1]:
            filling.note_secret(turn.secrets, form, name, value)
    # A call's attempts are one guess together, since most of them make up for the recognizer.
    if (guess := guesses.begin(turn, IDENTIFICATION)) is None:
        return None
    try:
        found = turn.consult(
            f"{IDENTIFICATION}.candidates", lambda call: _match(turn, evidence, call), is_explained=True
        )
    except BotFault:
        turn.remark("lookup_failed")
        give_up(turn, "error")
        return None
    if found:
        guesses.take_back(turn, guess)
        turn.facts.user_id = found.removeprefix("=")
        turn.remark("identified")
        turn.close_form("completed")
        return None
    if not (left := [name for name in evidence if _has_attempts(turn, name)]):
        return _refuse(turn)
    turn.remark("identify_again")
    turn.rephrase = True
    return Move(Trigger.SLOT_EMPTY, max(left, key=lambda name: evidence[name].doubt))


def _count(turn: Turn, name: str) -> bool:
    """Counts an answer, if the caller had one left. Cancelling and starting again buys no more."""
    has_one = _has_attempts(turn, name)
    turn.progress.guesses[name] = turn.progress.guesses.get(name, 0) + has_one
    return has_one


def _has_attempts(turn: Turn, name: str) -> bool:
    return turn.progress.guesses.get(name, 0) < turn.bot.attempts


def _refuse(turn: Turn) -> Outcome:
    turn.progress.refusals[IDENTIFICATION] = turn.bot.attempts
    turn.close_form("failed")
    if not (turn.progress.waiting or any(frame.identifying for frame in turn.progress.frames)):
        refuse_unidentified(turn)
    return None


def _match(turn: Turn, evidence: Mapping[str, Evidence], call: Call) -> str | None:
    """The id after an equals sign, which keeps it apart from the host's own marks."""
    form: Any = turn.form.instance()
    records = form.candidates({name: tuple(own.values) for name, own in evidence.items()}, call)
    # What must match exactly is the quickest to rule a record out.
    order = sorted(evidence, key=lambda name: turn.form.kind(name).is_compared_by_words)
    distances: dict[str, float] = {}
    for record in _checked(records, evidence):
        total = 0.0
        for name in order:
            if (distance := evidence[name].distance(record.facts[name])) > 1:
                break
            total += distance
        else:
            total += sum(evidence[name].latest(record.facts[name]) for name in order)
            distances[record.id] = min(total, distances.get(record.id, total))
    ranked = sorted(distances, key=distances.__getitem__)
    is_clear = ranked and all(distances[other] - distances[ranked[0]] >= _LEAD for other in ranked[1:])
    return f"={ranked[0]}" if is_clear else None


def _checked(records: object, slots: Iterable[str]) -> list[Customer]:
    found: list[Any] = list(islice(records, MAX_CANDIDATES + 1)) if isinstance(records, Iterable) else [records]
    if not all(isinstance(record, Customer) for record in found):
        raise BotError("candidates must return Customer objects, or an empty list.")
    if len(found) > MAX_CANDIDATES:
        raise BotError(f"candidates returned over {MAX_CANDIDATES} records. Look them up by the values in `heard`.")
    for name in slots:
        if any(name not in record.facts for record in found):
            raise BotError(f"A Customer lacks {name}=. Give each a value for every slot, or None where it has none.")
    return found
