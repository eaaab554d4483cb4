"""A timer that is due after its turn says nothing."""

from types import SimpleNamespace

from switchhook.audiocodes.streaming.waiting import when_slow


def test_one_moment_is_said_during_a_turn_and_never_after_it():
    timers, said = [], []
    socket = SimpleNamespace(call_later=lambda _, callback: timers.append(callback))
    with when_slow(socket, lambda: said.append("quick")):
        pass
    with when_slow(socket, lambda: said.append("slow")):
        for fire in timers:
            fire()
    assert said == ["slow"]
