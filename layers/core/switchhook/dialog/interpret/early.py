"""What is left of an input that was given before its question was heard. A value stands, and a yes or a no does not."""

from switchhook.dialog.interpret.meaning import (
    Act,
    Answer,
    ListEdits,
    Meaning,
    TooEarly,
    TopicRequest,
    UnclearYes,
    Values,
)
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking
from switchhook.understanding import Reading


def without_yes_or_no(situation: Situation, meaning: Meaning) -> Meaning:
    # The key for yes, pressed twice at a form's last question, must not choose from the menu that follows.
    is_menu_key = not meaning.text and meaning.acts == (TopicRequest(situation.bot.keys.get("1", "")),)
    is_second_press = is_menu_key and situation.asking == Asking.ANYTHING_ELSE
    if not (is_second_press or any(_is_yes_or_no(situation, act) for act in meaning.acts)):
        return meaning
    # Without its text, no hook of the author's can take the yes either.
    return meaning.replace(acts=(TooEarly(),), text="")


def _is_yes_or_no(situation: Situation, act: Act) -> bool:
    progress = situation.progress
    match act:
        case Answer(value):
            return isinstance(value, bool)
        case TopicRequest():
            return situation.asking == Asking.OFFER and act.topic in progress.options
        case ListEdits():
            return act.finishes and not act.edits
        case Values(values):
            result = dict(values).get(progress.slot)
            return isinstance(result, Reading) and isinstance(result.value, bool)
    return isinstance(act, UnclearYes)
