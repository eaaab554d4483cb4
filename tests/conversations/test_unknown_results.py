"""An action that may have taken effect is reported to everyone who must know, and never run under a second key."""

import json
import threading
import time

import pytest

from switchhook import Bot, Form, say, slots, validator
from switchhook.audiocodes.activities import PHONE
from switchhook.aws.batches import Change
from switchhook.conversations import deadlines
from switchhook.conversations.endings import Endings
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.turns import Input, Turns
from switchhook.dialog.events import Heard, Silence
from switchhook.understanding import Hypothesis
from tests.support.admin import admin
from tests.support.flaky_table import FlakyTable
from tests.support.jobs import Jobs
from tests.support.phone import Phone, keys_of, message, named, spoken, table_of, together

EARLIER = "Earlier, something went wrong with one of your requests."
WARNING = "I can't tell whether that went through, so please check before you try again."


class Died(BaseException):
    pass


class Till:
    """A bot whose charges fail, in a conversation of its own in the real table."""

    def __init__(self, stack, charge=lambda: 1 / 0, seconds=5, **options):
        self.bot, self.keys, self.charge = Bot("probe", **options), [], charge

        def run(call):
            self.keys.append(call.idempotency_key)
            self.charge()
            return say("Paid.")

        @self.bot.form("pay", examples=["pay a bill"])
        class Pay(Form):
            confirm: bool = slots.Confirm("Pay it all?")

            def submit(self, call):
                return run(call)

        self.bot.responder("top_up", examples=["top up"])(run)
        self.runtime = Runtime(
            table_of(stack), FlakyTable(stack).runtime.bots, action_seconds=seconds, keys=keys_of(stack)
        )
        self.runtime.bots.loaded["probe"] = self.bot
        self.phone = Phone(stack, "probe").dial()

    def send(self, event):
        return Turns(self.runtime, PHONE).run(self.phone.id, [Input(str(time.time_ns()), event)], 18)

    def say(self, *texts):
        return [spoken(self.send(Heard((Hypothesis(text),)))) for text in texts][-1]

    @property
    def stored(self):
        return self.runtime.store.find(self.phone.id)


def test_a_responder_that_failed_runs_again_under_its_key_until_it_returns(stack):
    till = Till(stack)
    till.say("top up", "top up")
    assert till.stored.unsettled == (till.keys[0],)
    till.charge = lambda: None
    till.say("top up", "top up")
    assert till.stored.unsettled == ()
    assert till.keys[0] == till.keys[1] == till.keys[2] != till.keys[3]
    assert till.say("goodbye") == "Thank you. Goodbye."


@pytest.mark.parametrize(
    ("hook", "words"),
    [
        ("intercept", ["hello"]),
        ("fallback", ["purple monkey"]),
        ("on_handover", ["agent"]),
        ("on_cancel", ["pay a bill", "cancel"]),
    ],
)
def test_a_hook_that_fails_is_unsettled_and_no_concern_of_the_caller(stack, hook, words):
    till = Till(stack)
    getattr(till.bot, hook)(lambda call, _: (till.keys.append(call.idempotency_key), 1 / 0))
    till.say(*words)
    assert till.stored.unsettled == tuple(till.keys) != ()
    del till.bot.hooks[hook]
    assert till.say("goodbye") == "Thank you. Goodbye."


@pytest.mark.parametrize("words", [["goodbye"], ["yes", "yes"], ["purple monkey"] * 2])
def test_a_caller_who_may_have_paid_is_warned_however_the_call_ends(stack, words):
    till = Till(stack)
    assert till.say("pay a bill", "yes").endswith("I can't tell whether that went through. Shall I try again?")
    assert till.say(*words).endswith(f"{WARNING} Thank you. Goodbye.")
    assert till.stored.facts["forms"] == [["pay", "unsettled"]]
    assert till.stored.unsettled == tuple(set(till.keys))


def test_a_silent_caller_is_warned_about_a_responder_too(stack):
    till = Till(stack)
    till.say("top up")
    assert [spoken(till.send(Silence())) for _ in range(3)][-1].startswith(f"{EARLIER} {WARNING}")


def test_a_caller_is_warned_on_the_way_to_an_agent(stack):
    assert Till(stack, agent="tel:100").say("top up", "agent").startswith(f"{EARLIER} {WARNING}")


def test_a_yes_waits_for_a_correction_whose_validator_is_slow(stack):
    till, is_checking = Till(stack), threading.Event()

    @till.bot.form("send", examples=["send money"])
    class Send(Form):
        amount: int = slots.Number("How much?")
        confirm: bool = slots.Confirm("Send {amount}?")

        @validator("amount")
        def slowly(self, amount, call):
            if amount == 60:
                is_checking.set()
                time.sleep(0.4)

        def submit(self, call):
            return say("Sent.")

    till.say("send money", "50")
    replies = together(lambda: till.say("no, make it 60"), lambda: is_checking.wait(10) and till.say("yes"))
    assert replies == ["Send 60?", "Just to be sure. Send 60?"]
    assert till.stored.unsettled == ()


def test_a_function_that_dies_in_the_handover_leaves_both_keys(stack, monkeypatch):
    till = Till(stack)

    def die(*_):
        raise Died

    @till.bot.on_handover
    def hand_over(call, handover):
        assert call.unsettled == tuple(till.keys)
        till.keys.append(call.idempotency_key)
        monkeypatch.setattr(till.runtime.store, "commit", die)

    with pytest.raises(Died):
        till.say("pay a bill", "yes")
    assert len(till.keys) == 2
    assert till.stored.unsettled == tuple(till.keys)


def test_the_handover_has_time_after_an_overrun(stack):
    till = Till(stack, lambda: time.sleep(2), seconds=0.5)
    till.bot.on_handover(lambda call, handover: say("We will ring you."))
    assert "We will ring you." in till.say("pay a bill", "yes")


def test_an_actions_result_is_written_however_long_the_table_refuses(stack):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "quickly")
    assert FlakyTable(stack, [None, *["lost"] * 6]).say(phone, "yes") == "Paid. Anything else?"
    assert len(phone.notes("pay")) == 1


def test_the_agent_the_admin_api_and_the_alarms_metric_are_told(stack, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "badly")
    transfer = named(phone.send(message("yes")), "transfer")
    (key,) = [note["key"] for note in phone.notes("pay")]
    assert {"name": "X-Switchhook-Unsettled", "value": key} in transfer["activityParams"]["transferSipHeaders"]
    phone.request("disconnect")
    eventually(lambda: admin(stack, f"conversations/{phone.id}").json().get("ended_at"))
    assert admin(stack, f"conversations/{phone.id}").json()["unsettled"] == [key]
    assert eventually(lambda: phone.counted("ConversationsUnsettled")) == 1


@pytest.mark.parametrize("backstop", ["watch", "ttl"])
def test_the_end_hook_runs_once_when_the_streams_record_of_the_end_is_lost(stack, monkeypatch, backstop):
    phone, jobs, runtime = Phone(stack), Jobs(), FlakyTable(stack).runtime
    # The item is never in the table, so the stack's own stream sees nothing.
    item = {"pk": f"conversation#{phone.id}", "sk": "conversation", "format": 1, "channel": "audiocodes"}
    item |= {"bot": "probe", "nonce": "n", "created": 0, "deadline": 0, "version": 0, "facts": json.dumps({})}
    ended = item | {"ended": "disconnected"}
    deadlines.schedule(Change(None, item) if backstop == "watch" else Change(ended, None), jobs)
    monkeypatch.setattr(runtime.store._table, "get", _also(runtime.table.get, ended if backstop == "watch" else None))
    ((job, _),) = jobs
    for _ in range(2):
        Endings(runtime, Jobs()).handle(job)
    assert [note["cause"] for note in phone.notes("end")] == ["disconnected"]


@pytest.mark.parametrize(
    ("bot", "said", "is_queued"),
    [("bank", ["opening hours"], False), ("bank", ["renew my card", "1234"], True), ("probe", ["count up"], True)],
    ids=["nothing", "a key", "an end hook"],
)
def test_an_end_is_queued_only_if_something_is_left_to_do(stack, bot, said, is_queued):
    phone, jobs = Phone(stack, bot).dial(), Jobs()
    phone.say(*said)
    live = phone.item()
    phone.request("disconnect")
    deadlines.schedule(Change(live, phone.item()), jobs)
    assert [job["job"] for job, _ in jobs] == ["end"] * is_queued


@pytest.mark.parametrize("doubt", [{"lease": '["holder",0,"k"]'}, {"facts": '{"unsettled":["k"]}'}])
def test_an_unknown_result_is_queued_though_the_bot_has_no_end_hook(doubt):
    item = {"pk": "conversation#c", "sk": "conversation", "format": 1, "nonce": "n", "no_hook": True, **doubt}
    deadlines.schedule(Change(item, item | {"ended": "disconnected"}), jobs := Jobs())
    assert [job["job"] for job, _ in jobs] == ["end"]


def _also(get, item):
    return lambda pk, sk: item if sk == "conversation" else get(pk, sk)
