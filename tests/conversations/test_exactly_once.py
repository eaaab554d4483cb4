"""Resends, races and crashes."""

import re
from functools import cache, partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from switchhook.conversations.conversation import contents_of
from tests.support.phone import Phone, die_during_the_action, event, message, spoken, together


def test_a_resend_gets_the_same_reply_and_moves_nothing(stack):
    phone = Phone(stack).dial()
    request = message("renew my card")
    reply = phone.send(request)
    before = phone.item()
    assert phone.send(request) == reply
    assert phone.item() == before


def test_sixteen_copies_of_an_answer_move_the_dialog_once(stack):
    phone = Phone(stack).dial()
    phone.say("renew my card")
    replies = together(*[partial(phone.send, message("1234"))] * 16)
    assert all(reply == replies[0] for reply in replies)
    assert spoken(replies[0]) == "When does it expire?"
    assert contents_of(phone.item()).progress["turns"] == 3


def test_sixteen_copies_of_a_yes_wait_for_one_action(stack):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "slowly")
    replies = together(*[partial(phone.send, message("yes"))] * 16)
    assert all(reply == replies[0] for reply in replies)
    assert spoken(replies[0]) == "Paid. Anything else?"
    assert len(phone.notes("pay")) == 1


def test_two_different_yeses_submit_once_and_the_next_form_has_another_key(stack):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "slowly")
    assert sorted(together(*[partial(phone.say, "yes")] * 2)) == [
        "Just to be sure. Anything else?",
        "Paid. Anything else?",
    ]
    phone.say("pay a bill", "123456", "quickly", "yes")
    assert len({note["key"] for note in phone.notes("pay")}) == len(phone.notes("pay")) == 2


def test_a_duplicate_from_long_ago_changes_nothing(stack):
    phone = Phone(stack, "probe").dial()
    first = message("count up")
    phone.send(first)
    phone.say(*["count up"] * 8)
    assert phone.send(first) == []
    assert phone.say("count up").startswith("Count 10.")


def test_a_batch_can_mix_old_new_and_repeated_activities(stack):
    phone = Phone(stack, "probe").dial()
    old, new = message("count up"), message("count up")
    reply = phone.send(old)
    mixed = phone.send(old, new, new)
    assert mixed[:1] == reply
    assert re.findall(r"\d", spoken(mixed)) == ["1", "2"]
    assert phone.send(old, new, new) == mixed


def test_different_requests_that_race_are_all_applied(stack):
    phone = Phone(stack, "probe").dial()
    replies = together(*[partial(phone.say, "count up")] * 8)
    assert sorted(replies) == [f"Count {count}. Anything else?" for count in range(1, 9)]


def test_a_refresh_that_races_a_turn_loses_neither(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "slowly")

    def refresh():
        eventually(lambda: phone.notes("pay"))
        assert phone.request("refresh").status_code == 200
        return phone.item()["deadline"]

    reply, deadline = together(partial(phone.say, "yes"), refresh)
    assert reply == "Paid. Anything else?"
    assert phone.item()["deadline"] == deadline > phone.item()["created"] + 120_000
    assert len(phone.notes("pay")) == 1


@pytest.fixture(scope="module")
def crashed(stack):
    """By what follows, a call whose function died in its action, and its yes. Their leases run out together."""

    def crash(manner, hangs_up=False):
        phone, yes = Phone(stack, "probe").dial(), message("yes")
        phone.say("pay a bill", "123456", manner)
        die_during_the_action(phone, yes)
        if hangs_up:
            phone.request("disconnect")
        return phone, yes

    calls = together(partial(crash, "once"), partial(crash, "quickly"), partial(crash, "quickly", hangs_up=True))
    return dict(zip(("retry", "correction", "hang-up"), calls, strict=True))


def test_the_retry_after_a_crash_runs_the_action_with_the_same_key_though_a_validator_would_now_refuse(crashed):
    phone, yes = crashed["retry"]
    assert spoken(phone.send(yes)) == "Paid. Anything else?"
    first, second = phone.notes("pay")
    assert first == second


def test_a_crashed_action_is_finished_before_anything_else_that_the_caller_says(crashed):
    (phone, yes), correction = crashed["correction"], message("count up")
    reply = phone.send(correction)
    assert spoken(reply) == "Paid. Anything else? Count 1. Anything else?"
    assert (phone.send(yes), phone.send(correction)) == (reply[:1], reply)
    assert len({note["key"] for note in phone.notes("pay")}) == 1


def test_the_end_hook_is_given_the_key_of_an_action_that_crashed(crashed, eventually):
    phone, _ = crashed["hang-up"]
    (note,) = eventually(lambda: phone.notes("end"))
    assert note["unsettled"] == [payment["key"] for payment in phone.notes("pay")]


SCRIPTS = [
    ["pay a bill", "123456", "quickly", "yes"],
    ["count up"],
    ["mumble"],
    ["pay a bill", "12", "654321", "repeat", "quickly", "no", "cancel"],
    [None],
]
NOISE = st.lists(st.one_of(st.just("refresh"), st.just("create"), st.integers(0, 9)), max_size=2)


@cache
def calm_call(stack, texts):
    """Its turns, the phone and what it heard, without noise. Many examples differ only in their noise."""
    turns = [event("start"), *(message(text) if text else event("noUserInput") for text in texts)]
    phone = Phone(stack, "probe")
    phone.create()
    return turns, phone, [activity for turn in turns for activity in phone.send(turn)]


@settings(max_examples=15)
@given(st.lists(st.sampled_from(SCRIPTS), min_size=1, max_size=3), st.data())
def test_resends_and_refreshes_leave_the_conversation_as_it_would_have_been(stack, scripts, data):
    turns, calm, expected = calm_call(stack, tuple(text for script in scripts for text in script))
    noisy, heard = Phone(stack, "probe"), {}
    noisy.create()
    for position, turn in enumerate(turns):
        jobs = [partial(noisy.send, turn)]
        for noise in data.draw(NOISE):
            if isinstance(noise, int):
                jobs.append(partial(noisy.send, turns[max(0, position - noise // 2)]))
            else:
                jobs.append(lambda route=noise: noisy.request(route).raise_for_status() or [])
        # A gateway plays an activity once, by its id.
        for activity in (activity for reply in together(*jobs) for activity in reply):
            assert heard.setdefault(activity["id"], activity) == activity

    def content(activities):
        return [(activity.get("text"), activity.get("name")) for activity in activities]

    assert content(heard.values()) == content(expected)
    assert contents_of(noisy.item()).facts == contents_of(calm.item()).facts
    assert contents_of(noisy.item()).progress == contents_of(calm.item()).progress
    assert len(noisy.notes("pay")) == len(calm.notes("pay"))
