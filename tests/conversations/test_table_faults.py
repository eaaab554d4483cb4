"""Turns and endings against the real table, over a connection that fails when the test says so."""

import time

import pytest

from switchhook.admin.history import _summary
from switchhook.aws.settings import SettingError
from switchhook.aws.table import UnknownFormat
from switchhook.conversations.bots import Bots
from switchhook.conversations.conversation import contents_of
from switchhook.conversations.endings import Endings
from switchhook.conversations.records import TableRecords
from switchhook.conversations.store import ConversationStore, Gone
from switchhook.dialog.host import BotFault
from tests.support.flaky_table import FlakyTable
from tests.support.jobs import Jobs, end_job
from tests.support.phone import Phone, table_of, together


def test_an_ordinary_turn_is_one_read_and_one_write(stack):
    flaky = FlakyTable(stack)
    assert flaky.say(Phone(stack, "probe").dial(), "pay a bill") == "Which PIN?"
    assert flaky.calls == ["get_item", "update_item"]


@pytest.mark.parametrize(
    "fates", [["lost"], ["unacknowledged"], [None, "lost"], [None, "unacknowledged"], [None, "lost", "lost"]]
)
def test_an_action_runs_once_whichever_write_fails(stack, fates):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "quickly")
    assert FlakyTable(stack, fates).say(phone, "yes") == "Paid. Anything else?"
    assert len(phone.notes("pay")) == 1
    assert "lease" not in phone.item()


def test_a_turn_that_cannot_be_written_asks_again_and_changes_nothing(stack):
    phone = Phone(stack, "probe").dial()
    before = phone.item()
    reply = FlakyTable(stack, ["lost"] * 100).say(phone, "pay a bill", seconds=4.2)
    assert reply == "Sorry, something went wrong on our side. Could you say that again?"
    assert phone.item() == before


def test_the_deadline_holds_to_the_millisecond_on_reads_and_writes(stack):
    phone, now = Phone(stack, "probe"), [int(time.time())]
    store = ConversationStore(table_of(stack), lambda: now[0])
    store.create(phone.id, "audiocodes", "probe", 60)
    now[0] += 59.5
    conversation = store.read(phone.id, "audiocodes")
    assert not store.expire(conversation)
    now[0] += 0.5
    for late in (
        lambda: store.read(phone.id, "audiocodes"),
        lambda: store.commit(conversation),
        lambda: store.refresh(phone.id, "audiocodes", 60),
        lambda: store.disconnect(phone.id, "audiocodes", ""),
    ):
        with pytest.raises(Gone):
            late()


def test_one_channel_cannot_reach_anothers_conversation(stack):
    phone = Phone(stack, "probe")
    ConversationStore(table_of(stack)).create(phone.id, "chat", "probe", 60)
    for route in ("create", "activities", "refresh", "disconnect"):
        assert phone.request(route, activities=[]).status_code == 404


def test_an_item_from_a_later_release_is_left_alone_and_still_listed(stack):
    phone, flaky = Phone(stack, "probe").dial(), FlakyTable(stack)
    # Only as it is read: in the shared table, such an item would hold up the stream for other tests.
    flaky.get_item = lambda **request: {"Item": flaky.client.get_item(**request)["Item"] | {"format": {"N": "99"}}}
    with pytest.raises(UnknownFormat):
        flaky.say(phone, "count up")
    assert flaky.calls == []
    summary = {"pk": f"transcript#{phone.id}", "channel": "audiocodes", "bot": "probe", "created": 0}
    assert _summary(summary, flaky.runtime.store).status == "live"


def test_an_end_job_that_is_delivered_many_times_runs_the_hook_once(stack):
    phone, endings = Phone(stack), Endings(FlakyTable(stack).runtime, Jobs())
    together(*[lambda: endings.handle(end_job(phone, ""))] * 8)
    endings.handle(end_job(phone, ""))
    assert len(phone.notes("end")) == 1


def test_an_end_hook_that_raises_is_retried_with_the_same_key(stack):
    phone, endings = Phone(stack), Endings(FlakyTable(stack).runtime, Jobs())
    with pytest.raises(BotFault):
        endings.handle(end_job(phone, "break the hook"))
    for _ in range(2):
        endings.handle(end_job(phone, "break the hook"))
    first, second = phone.notes("end")
    assert first["key"] == second["key"]


def test_the_watch_on_a_refreshed_conversation_is_put_off(stack):
    phone, jobs = Phone(stack, "probe").dial(), Jobs()
    job = {"format": 1, "job": "watch", "conversation": phone.id, "nonce": phone.item()["nonce"]}
    Endings(FlakyTable(stack).runtime, jobs).handle(job)
    assert jobs == [(job, pytest.approx(120, abs=30))]
    assert "ended" not in phone.item()


def test_records_keep_the_first_add_and_vanish_on_time(stack):
    owner, now = Phone(stack).id, [time.time()]
    records = TableRecords(table_of(stack), "probe", lambda: now[0])
    assert records.add(owner, "z", {"n": 1}, keep_days=1) == records.add(owner, "z", {"n": 2}) == {"n": 1}
    now[0] += 1
    records.put(owner, "a", {"n": 3})
    assert records.all(owner) == [{"n": 1}, {"n": 3}]
    assert TableRecords(table_of(stack), "bank").all(owner) == []
    now[0] += 86_400
    assert (records.get(owner, "z"), records.all(owner)) == (None, [{"n": 3}])
    assert records.add(owner, "z", {"n": 4}) == {"n": 4}
    records.delete(owner, "a")
    assert records.all(owner) == [{"n": 4}]


def test_a_step_that_fails_after_its_action_does_not_offer_the_form_again(stack, monkeypatch):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "123456", "quickly")
    monkeypatch.setattr("switchhook.dialog.decide.turn.Turn.tell", lambda *_: 1 / 0)
    assert "I can't tell whether that went through" in FlakyTable(stack).say(phone, "yes")
    (payment,) = phone.notes("pay")
    assert contents_of(phone.item()).facts["unsettled"] == [payment["key"]]
    assert "frames" not in contents_of(phone.item()).progress


def test_a_bot_listed_under_another_name_is_refused():
    with pytest.raises(SettingError, match="bank=bank:bot"):
        Bots("shop=bank:bot").load("shop")
