"""A sentence, keys or a chat's inputs -> what the user meant. It changes no state, and runs no code of an author's.

The modules for chat and for lists are imported where they are needed, since most calls have neither.
"""

from switchhook.dialog.events import Event, Heard, Opened, Pressed, Silence, Supplied
from switchhook.dialog.interpret.early import without_yes_or_no
from switchhook.dialog.interpret.keys import interpret_entry, interpret_keys
from switchhook.dialog.interpret.meaning import Meaning
from switchhook.dialog.interpret.rereading import reread
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.interpret.speech import interpret_speech

__all__ = ["interpret", "reread", "without_yes_or_no"]


def interpret(situation: Situation, event: Event) -> Meaning | None:
    """None for an event that holds nothing of the user's."""
    match event:
        case Heard(alternatives, matched):
            heard = tuple(alternative for alternative in alternatives if alternative.text.strip())
            return interpret_speech(situation, heard, matched=matched)
        case Opened() | Supplied():
            from switchhook.dialog.interpret.chat import interpret_inputs

            return interpret_inputs(situation, event.inputs)
        case Pressed(keys):
            return interpret_keys(situation, keys)
        case Silence() if situation.progress.keys:
            return interpret_entry(situation, situation.progress.keys)
    return None
