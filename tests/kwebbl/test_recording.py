"""When a recording counts as stopped, with a PBX whose events the test writes itself."""

import time
import uuid
from types import SimpleNamespace

import pytest

from switchhook.kwebbl import recording
from switchhook.kwebbl.calls import Calls
from switchhook.kwebbl.errors import NotCarriedOut
from switchhook.kwebbl.events import decode


@pytest.fixture
def kwebbl(own, table, monkeypatch):
    monkeypatch.setattr(recording, "_ROUND_SECONDS", 0.05)
    return SimpleNamespace(calls=Calls(table, time.time), client=lambda _: own.client)


@pytest.fixture
def pause(own, kwebbl):
    """Tries to stop a call whose only event is of this type, while the PBX has this fault."""

    def attempt(kind, seconds, **fault):
        call_id = own.controls.ring("+12025550161", "1234")
        event = {"id": uuid.uuid4().hex, "call_id": call_id, "event_type": kind, "time": "2026-03-02T09:15:00Z"}
        kwebbl.calls.add(decode(event), 1)
        own.controls.fail("/stop-recording", **fault)
        notes = {"paused": [call_id], "resumed": {call_id: time.time()}}
        recording.pause(kwebbl, notes, time.monotonic() + seconds)

    return attempt


@pytest.mark.parametrize("status", [202, 400])
def test_a_stop_that_is_not_carried_out_is_asked_for_again(own, kwebbl, status):
    own.simulator.company._publish = lambda event: kwebbl.calls.add(decode(event), 1)
    call_id = own.controls.ring("+12025550161", "1234")
    own.controls.do(call_id, "start-recording")
    own.controls.fail("/stop-recording", status=status)
    recording.pause(kwebbl, {"paused": [call_id]}, time.monotonic() + 20)
    assert not own.controls.calls()[0]["recording"]


@pytest.mark.parametrize("status", [202, 400, 500])
def test_no_answer_stands_in_for_the_event(pause, status):
    with pytest.raises(NotCarriedOut, match="did not report"):
        pause("start_recording", 0.15, status=status)


@pytest.mark.parametrize(
    ("kind", "status"), [("stop_recording", 202), ("stop_recording", 400), ("start_recording", 404)]
)
def test_a_resumption_that_failed_or_a_call_that_ended_holds_nothing_up(pause, kind, status):
    pause(kind, 20, status=status)


def test_a_call_in_doubt_counts_as_recorded():
    with pytest.raises(NotCarriedOut, match="not known"):
        recording.pause(None, {"doubt": True}, time.monotonic() + 20)
