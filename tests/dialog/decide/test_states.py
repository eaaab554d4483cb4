"""The table of transitions."""

import pytest

from switchhook.dialog.decide.states import TRANSITIONS, Trigger, transition
from switchhook.dialog.state import Asking, Progress


def test_every_trigger_has_a_row_and_every_state_can_be_reached_and_left():
    assert TRANSITIONS.keys() == set(Trigger)
    assert {target for _, target in TRANSITIONS.values()} == set(Asking)
    assert {source for sources, _ in TRANSITIONS.values() for source in sources} == set(Asking)


def test_a_transition_that_is_not_in_the_table_is_refused():
    progress = Progress(asking=Asking.OVER)
    with pytest.raises(RuntimeError, match="SLOT_EMPTY"):
        transition(progress, Trigger.SLOT_EMPTY)
    assert progress.asking == Asking.OVER
