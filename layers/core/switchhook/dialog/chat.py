"""What is different in chat: values come by name, and the conversation lasts as long as its form.

- A value in its canonical form is taken as it is. Other words are heard as on the phone, so repair is the same.
- A confirmation counts only as the answer to its own question, and only if nothing changes along with it.
- A failure of the bot ends the form, since a chat platform takes the user away after one.
"""

from collections.abc import Iterable, Mapping

from switchhook.dialog import answers, commands, filling, hearing, obeying, questions
from switchhook.dialog.actions import Action, HangUp, Play, Say
from switchhook.dialog.authoring.texts import without_markup
from switchhook.dialog.events import Opened, Supplied
from switchhook.dialog.state import Asking, State
from switchhook.dialog.turn import Turn
from switchhook.understanding import Hypothesis, Kind, Miss, resolve_locale, understand_typed

BROKEN = HangUp("error")


def react(turn: Turn, event: Opened | Supplied) -> None:
    if isinstance(event, Supplied):
        _supply(turn, event)
    elif not turn.faults and turn.progress.asking != Asking.TRANSFERRING:
        # The start hook may have asked something, which a chat has no way to answer.
        turn.asked = False
        filling.open_form(turn, event.form)
        _fill(turn, event.inputs)


def conclude(turn: Turn, *, broken: bool) -> None:
    if broken:
        if turn.progress.frames and turn.frame.key:
            turn.remark("unsettled")
        turn.close_forms("failed")
        turn.actions.append(BROKEN)
    if not turn.progress.frames:
        turn.expect(Asking.OVER)
        if outcome(turn.state) == "failed" and not texts(turn.actions):
            turn.remark("cannot_help")


def outcome(state: State) -> str | None:
    """How a chat has ended: as its last form did."""
    if not state.over:
        return None
    last = state.facts.forms[-1][1] if state.facts.forms else "failed"
    return last if last in ("completed", "cancelled") else "failed"


def texts(actions: Iterable[Action]) -> list[str]:
    """What a reader is shown, as plain text."""
    shown = (one.text if isinstance(one, Say) else one.alt_text for one in actions if isinstance(one, Say | Play))
    return [text for text in map(without_markup, shown) if text.strip()]


def _supply(turn: Turn, event: Supplied) -> None:
    if (locale := resolve_locale(event.locale, turn.bot.locales)) and locale != turn.locale:
        filling.switch_locale(turn, locale)
    if not turn.progress.frames:
        return
    progress = turn.progress
    inputs = dict(event.inputs)
    own = _pop(inputs, questions.name_of(turn)) if progress.asking else None
    is_plain_slot = progress.asking == Asking.SLOT and not turn.slot.confirms
    changed = _fill(turn, inputs)
    if own is not None and (is_plain_slot or not changed):
        _answer(turn, own)
    elif changed:
        turn.expect(None)


def _pop(inputs: dict[str, str], name: str) -> str | None:
    spelling = name if name in inputs else next((key for key in inputs if key.lower() == name.lower()), name)
    return inputs.pop(spelling, None)


def _fill(turn: Turn, inputs: Mapping[str, str]) -> bool:
    """Take values that were not asked for. Returns whether the form changed."""
    frame, unread, changed = turn.frame, dict(inputs), False
    for slot in () if frame.key else turn.spec.slots.values():
        text = _pop(unread, slot.name)
        if slot.confirms or not text or not text.strip():
            continue
        result = understand_typed(slot.kind(turn.locale), text, turn.context)
        if isinstance(result, Miss):
            # The user no longer wants the value that is there, and is told why the new one will not do.
            changed = changed or slot.name in frame.values
            filling.clear(turn, slot.name)
            frame.problems[slot.name] = result.reason if filling.explain(turn, slot, result.reason) else "invalid"
        elif filling.store(turn, slot, result.value):
            changed = turn.progressed = True
    return changed


def _answer(turn: Turn, text: str) -> None:
    kind, text = questions.kind_of(turn), text.strip()
    if turn.progress.asking == Asking.CHANGE and text == questions.cancel_option(turn):
        commands.cancel(turn)
    elif not text and turn.progress.asking == Asking.SLOT:
        commands.COMMANDS["skip"](turn)
    elif kind is not None and kind.name != "text" and _is_canonical(turn, kind, text):
        result = understand_typed(kind, text, turn.context)
        if isinstance(result, Miss):
            answers.refuse(turn, result)
        else:
            answers.accept(turn, result.value)
    elif text.lower() == "cancel":
        # In any language, since it is also the value of a button.
        commands.cancel(turn)
    elif text:
        hearing.hear(turn, (Hypothesis(text),))
    else:
        obeying.miss(turn)


def _is_canonical(turn: Turn, kind: Kind, text: str) -> bool:
    try:
        kind.from_typed(text, turn.context)
    except ValueError:
        return False
    return True
