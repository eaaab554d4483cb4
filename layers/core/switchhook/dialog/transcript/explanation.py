"""How a sentence was read, for a bot's author. It shows no word that a transcript would mask."""

from collections.abc import Iterator
from datetime import datetime
from itertools import groupby

from switchhook.characters import one_line
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.interpret import meaning as acts
from switchhook.dialog.state import Asking, State
from switchhook.dialog.step import Step
from switchhook.dialog.transcript.masking import Masker
from switchhook.understanding import Miss, Reading
from switchhook.understanding.redaction import MASK
from switchhook.understanding.results import Tentative
from switchhook.understanding.tokens import places

_MISSES = {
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
_PLAIN: dict[type, str] = {
    acts.PartialKeys: "the start of a number",
    acts.Attempt: "an answer to weigh against the records",
    acts.OtherOptions: "a request for other options",
    acts.Backchannel: "no answer yet",
    acts.TooEarly: "a yes or a no that came before its question",
    acts.UnclearYes: "a yes or a no that is not plain",
}
_NEXT = {
    Asking.SLOT: "asks for {slot}",
    Asking.READ_BACK: "reads back {slot}",
    Asking.OFFER: "asks before it acts",
    Asking.WHICH: "asks which topic is meant",
    Asking.CHANGE: "asks what to change",
    Asking.ITEM: "asks which item is meant",
    Asking.RESUME: "offers to go on with {form}",
    Asking.RETRY: "offers to try again",
    Asking.PASSWORD: "asks for a one-time password",
    Asking.RELAYED: "passes on a question of {form}",
    Asking.TRANSFERRING: "transfers the call",
    Asking.OVER: "ends the conversation",
}


def explanation_of(bot: Bot, before: State, result: Step, now: datetime) -> str:
    """Lines of a heading and its text. Empty for a step that had no sentence."""
    if not (meaning := result.meaning) or not meaning.text:
        return ""
    masked = Masker(bot, before, result, now).heard(meaning.text)
    groups = list(_groups(meaning, masked))
    lines = [("heard", masked), *(("words", f'"{words}": {role}') for words, role in groups if role)]
    lines.append(("left over", ", ".join(f'"{words}"' for words, role in groups if not role) or "nothing"))
    lines += [("meant", text) for act in meaning.acts for text in _describe(act)] or [("meant", "a courtesy")]
    if meaning.doubt:
        lines.append(("doubt", meaning.doubt))
    lines.append(("the bot", ", and ".join(_outcome(result))))
    return "\n".join(f"{heading:<10} {one_line(text)}" for heading, text in lines)


def _groups(meaning: acts.Meaning, masked: str) -> Iterator[tuple[str, str]]:
    """Neighbouring words with the same role, and that role."""
    text, shown = meaning.text, _unmasked(meaning.text, masked)
    spans = places(text)
    roles = meaning.account.roles or ("",) * len(spans)
    for role, group in groupby(zip(spans, roles, strict=True), lambda word: word[1]):
        parts = []
        for is_shown, run in groupby((span for span, _ in group), lambda span: shown.issuperset(range(*span))):
            own = list(run)
            parts.append(text[own[0][0] : own[-1][1]] if is_shown else MASK)
        yield " ".join(parts), role


def _unmasked(text: str, masked: str) -> set[int]:
    """The positions in `text` of the characters that `masked` still has."""
    shown: set[int] = set()
    pieces, position = masked.split(MASK), 0
    for number, piece in enumerate(pieces):
        is_last = 0 < number == len(pieces) - 1
        start = text.rfind(piece, position) if is_last else text.find(piece, position)
        if start >= 0:
            shown.update(range(start, start + len(piece)))
            position = start + len(piece) + 1
    return shown


def _describe(act: acts.Act) -> Iterator[str]:
    match act:
        case acts.Answer(value):
            yield "yes" if value is True else "no" if value is False else "an answer to the question"
        case acts.Rejection():
            yield "the value that was read back is wrong"
        case acts.SlotChange(slot):
            yield f"{slot} is wrong"
        case acts.TopicRequest(topic):
            yield f"a request for {topic}"
        case acts.AmbiguousRequest(topics) | acts.LikelyRequest(topics):
            yield f"{'perhaps ' * isinstance(act, acts.LikelyRequest)}a request for {' or '.join(topics)}"
        case acts.UnclearRequest(topic, command):
            yield f"perhaps a request for {topic}" if topic else f"perhaps the command {command}"
        case acts.Command(name):
            yield f"the command {name}"
        case acts.NotUnderstood(reason):
            yield f"no answer: {_why(reason)}"
        case _ if type(act) in _PLAIN:
            yield _PLAIN[type(act)]
    if isinstance(act, acts.Values | acts.Rejection | acts.TopicRequest):
        yield from (_value(slot, result) for slot, result in act.values)
    for edits in act.lists if isinstance(act, acts.TopicRequest) else [act] if isinstance(act, acts.ListEdits) else ():
        yield from _edits(edits)


def _edits(act: acts.ListEdits) -> Iterator[str]:
    for edit in act.edits:
        values = "".join(f", {_value(slot, result)}" for slot, result in edit.values)
        yield f"{'remove an' if edit.removes else 'fill an' if edit.places else 'add an'} item of {act.slot}{values}"
    others = {act.problem.replace("_", " "): act.problem, f"say {act.slot}": act.hears, "no more": act.finishes}
    yield from (text for text, applies in others.items() if applies)


def _value(slot: str, result: Reading | Miss) -> str:
    if isinstance(result, Miss):
        return f"no value for {slot}: {_why(result.reason)}"
    how = "doubtful " if result.doubtful else "tentative " if isinstance(result, Tentative) else ""
    return f"a {how}value for {slot}"


def _why(reason: str) -> str:
    return _MISSES.get(reason) or reason.replace("_", " ")


def _outcome(result: Step) -> Iterator[str]:
    progress = result.state.progress
    yield from (f"ends {form} as {outcome.replace('_', ' ')}" for form, outcome in result.outcomes)
    if result.missed:
        yield "counts an attempt"
    form = progress.frames[-1].form if progress.frames else ""
    template = "waits for the rest" if progress.keys else _NEXT.get(Asking(progress.asking), "waits for a request")
    yield template.format(slot=progress.slot, form=form)
