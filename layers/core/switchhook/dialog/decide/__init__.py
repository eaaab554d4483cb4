"""(state, meaning) -> state and effects. The only place that moves a conversation, by the table in `states`."""

from switchhook.dialog.decide.closing import conclude
from switchhook.dialog.decide.opening import admit, prepare
from switchhook.dialog.decide.reactions import apply
from switchhook.dialog.decide.turn import Turn

__all__ = ["Turn", "admit", "apply", "conclude", "prepare"]
