"""How an input was read, for a bot's author. It tells nothing that the transcript's line masks.

- It holds no word and no value, only their roles and the names of slots and topics.
- A masked stretch counts as one word, and has a role only if it gave a value.
- Of a line that is masked whole, it tells what kind of answer it was, and never which answer.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import groupby

from switchhook.characters import one_line
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.interpret import meaning as acts
from switchhook.dialog.state import Asking, State
from switchhook.dialog.step import Step
from switchhook.dialog.transcript.masking import Masker
from switchhook.dialog.transcript.notes import Note, read_notes
from switchhook.understanding import Miss, Reading
from switchhook.understanding.meaning.account import FILLER, FRAMING, OWN_WORDS, SET_ASIDE, VALUE
from switchhook.understanding.meaning.consent import NO, YES
from switchhook.understanding.meaning.requests import REQUEST
from switchhook.understanding.redaction import MASK
from switchhook.understanding.results import Tentative
from switchhook.understanding.tokens import split

_ROLES = {
    "": Note.LEFT_OVER,
    FILLER: Note.FILLER,
    FRAMING: Note.FRAMING,
    OWN_WORDS: Note.OWN_WORDS,
    REQUEST: Note.REQUEST_WORDS,
}
_PLAIN_ACTS: dict[type, Note] = {
    acts.Rejection: Note.REJECTION,
    acts.PartialKeys: Note.PARTIAL_KEYS,
    acts.Attempt: Note.ATTEMPT,
    acts.OtherOptions: Note.OTHER_OPTIONS,
    acts.Backchannel: Note.BACKCHANNEL,
    acts.TooEarly: Note.TOO_EARLY,
    acts.UnclearYes: Note.UNCLEAR_YES,
}
_NEXT: dict[str, Note] = {
    Asking.SLOT: Note.ASKS,
    Asking.READ_BACK: Note.READS_BACK,
    Asking.OFFER: Note.OFFERS,
    Asking.WHICH: Note.ASKS_TOPIC,
    Asking.CHANGE: Note.ASKS_CHANGE,
    Asking.ITEM: Note.ASKS_ITEM,
    Asking.RESUME: Note.OFFERS_RESUME,
    Asking.RETRY: Note.OFFERS_RETRY,
    Asking.PASSWORD: Note.ASKS_PASSWORD,
    Asking.RELAYED: Note.RELAYS,
    Asking.TRANSFERRING: Note.TRANSFERS,
    Asking.OVER: Note.ENDS,
}


def explanation_of(bot: Bot, before: State, result: Step, now: datetime) -> str:
    """Lines of a heading and its text. Empty for a step that had no sentence."""
    if not (meaning := result.meaning) or not meaning.text:
        return ""
    heard = Masker(bot, before, result, now).heard(meaning.text)
    read = read_notes(notes_of(result, heard), heard)
    lines = [("heard", heard), *(("words", f'"{text}": {role}') for text, role in read.words if role)]
    if read.words:
        lines.append(("left over", ", ".join(f'"{text}"' for text, role in read.words if not role) or "nothing"))
    lines += [("meant", text) for text in read.meant]
    if read.doubt:
        lines.append(("doubt", read.doubt))
    lines.append(("the bot", ", and ".join(read.did)))
    return "\n".join(f"{heading:<10} {one_line(text)}" for heading, text in lines)


def notes_of(result: Step, line: str, *, label: str = "", confidence: float | None = None) -> str:
    """The explanation of a masked line, as it is stored. `label` is what a chat's line has before the user's words."""
    if (meaning := result.meaning) is None:
        return ";".join([Note.UNREAD(), *_next_steps(result)])
    line = line.removeprefix(label)
    is_hidden = line == MASK
    roles = () if is_hidden else _roles_in(line, meaning)
    shows_answer = MASK not in line or YES in roles or NO in roles
    if label and roles:
        roles = (*["the input's name"] * len(split(label)), *roles)
    notes = [f"{len(list(run))}{_role(role)}" for role, run in groupby(roles)]
    meant = [_value(slot, reading) for slot, reading in meaning.inputs]
    for act in meaning.acts:
        meant += _meant(act, is_hidden, shows_answer)
    # Repeats would tell how many items a masked list has.
    notes += (dict.fromkeys(meant) if is_hidden else meant) or [Note.COURTESY()]
    if meaning.doubt and not is_hidden:
        notes.append(Note.DOUBT(meaning.doubt))
    if confidence is not None:
        notes.append(Note.CONFIDENCE(str(int(round(confidence * 100, 6)))))
    notes += _next_steps(result)
    return ";".join(notes)


def _roles_in(line: str, meaning: acts.Meaning) -> Sequence[str]:
    """The role of each word of the line, or none if the line has other words than were read."""
    roles = meaning.account.roles or ("",) * len(split(meaning.text))
    if line == meaning.text.strip():
        return roles
    words, (first, *others) = split(meaning.text), map(split, line.split(MASK))
    if words[: len(first)] != first or len(words) != len(roles):
        return ()
    shown, position = list(roles[: len(first)]), len(first)
    for number, piece in enumerate(others, 1):
        last = len(words) - len(piece)
        starts = range(max(position + 1, last if number == len(others) else 0), last + 1)
        start = next((start for start in starts if words[start : start + len(piece)] == piece), None)
        if start is None:
            return ()
        shown += [_role_of_mask(roles[position:start]), *roles[start : start + len(piece)]]
        position = start + len(piece)
    return shown if position == len(words) else ()


def _role_of_mask(roles: Sequence[str]) -> str:
    of_values = (role for role in roles if role.startswith((VALUE, SET_ASIDE)))
    return next(of_values, "masked" if all(roles) else "")


def _role(role: str) -> str:
    if note := _ROLES.get(role):
        return note.code
    name, _, slot = role.partition(": ")
    return Note.VALUE_WORDS(slot) if name == VALUE and slot else Note.OTHER_WORDS(role)


def _meant(act: acts.Act, is_hidden: bool, shows_answer: bool) -> Iterator[str]:
    match act:
        case acts.Answer(value):
            is_told = shows_answer and isinstance(value, bool)
            yield Note.ANSWER() if not is_told else Note.YES() if value else Note.NO()
        case acts.TopicRequest(topic):
            yield Note.REQUEST(topic)
        case acts.SlotChange(slot):
            yield Note.CHANGE(slot)
        case acts.AmbiguousRequest() | acts.LikelyRequest() | acts.UnclearRequest():
            yield _unsure_request(act, is_hidden)
        case acts.Command(name):
            yield Note.COMMAND(name)
        case acts.NotUnderstood(reason):
            yield Note.NO_ANSWER(reason)
        case acts.ListEdits():
            yield from _edits(act)
        case _ if type(act) in _PLAIN_ACTS:
            yield _PLAIN_ACTS[type(act)]()
    if isinstance(act, acts.Values | acts.Rejection | acts.TopicRequest):
        yield from (_value(slot, reading) for slot, reading in act.values)
    for edits in act.lists if isinstance(act, acts.TopicRequest) else ():
        yield from _edits(edits)


def _unsure_request(act: acts.AmbiguousRequest | acts.LikelyRequest | acts.UnclearRequest, is_hidden: bool) -> str:
    if isinstance(act, acts.UnclearRequest) and act.command:
        return Note.LIKELY_COMMAND(act.command)
    if is_hidden:
        # The topics that a secret resembles would hint at it.
        return Note.LIKELY_REQUEST("another topic")
    topics = (act.topic,) if isinstance(act, acts.UnclearRequest) else act.topics
    return Note.REQUEST(*topics) if isinstance(act, acts.AmbiguousRequest) else Note.LIKELY_REQUEST(*topics)


def _edits(act: acts.ListEdits) -> Iterator[str]:
    for edit in act.edits:
        yield (Note.REMOVE_ITEM if edit.removes else Note.FILL_ITEM if edit.places else Note.ADD_ITEM)(act.slot)
        yield from (_value(slot, reading) for slot, reading in edit.values)
    if act.problem:
        yield Note.LIST_PROBLEM(act.slot, act.problem)
    if act.hears:
        yield Note.SAY_LIST(act.slot)
    if act.finishes:
        yield Note.NO_MORE()


def _value(slot: str, reading: Reading | Miss) -> str:
    if isinstance(reading, Miss):
        return Note.NO_VALUE(slot, reading.reason)
    if reading.doubtful:
        return Note.DOUBTFUL_VALUE(slot)
    return Note.TENTATIVE_VALUE(slot) if isinstance(reading, Tentative) else Note.VALUE(slot)


def _next_steps(result: Step) -> list[str]:
    progress = result.state.progress
    notes = [Note.ENDS_FORM(form, outcome) for form, outcome in result.outcomes]
    if result.missed:
        notes.append(Note.COUNTS_ATTEMPT())
    note = Note.WAITS_FOR_KEYS if progress.keys else _NEXT.get(progress.asking, Note.WAITS)
    if note in (Note.OFFERS_RESUME, Note.RELAYS) and progress.frames:
        return [*notes, note(progress.frames[-1].form)]
    return [*notes, note(progress.slot) if note in (Note.ASKS, Note.READS_BACK) else note()]
