"""(state, meaning) -> state and effects. The only place that moves a conversation, by the table in `states`."""

from switchhook.dialog.decide.agenda import settle_to_look_up
from switchhook.dialog.decide.closing import conclude
from switchhook.dialog.decide.lookups import keep_small
from switchhook.dialog.decide.opening import admit, prepare
from switchhook.dialog.decide.reactions import apply, apply_late
from switchhook.dialog.decide.turn import Turn

__all__ = ["Turn", "admit", "apply", "apply_late", "conclude", "keep_small", "prepare", "settle_to_look_up"]
