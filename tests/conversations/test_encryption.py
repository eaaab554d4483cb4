"""No table holds a sensitive value in clear, and after its form no key opens what the stream has kept."""

import re
import time
from unittest.mock import Mock

import pytest
from botocore.exceptions import ClientError

from switchhook.audiocodes.activities import PHONE
from switchhook.aws.table import Table
from switchhook.conversations.bots import Bots
from switchhook.conversations.conversation import contents_of
from switchhook.conversations.data_keys import CACHE_SECONDS, DataKeys
from switchhook.conversations.endings import Endings
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.store import ConversationStore
from switchhook.conversations.turns import Input, Turns
from switchhook.dialog.events import Heard
from switchhook.kwebbl.provider import _is_a_call
from switchhook.understanding import Hypothesis
from tests.support.kai import Kai, shown
from tests.support.phone import Phone, die_during_the_action, keys_of, message, spoken, store_of, table_of
from tests.support.stored import in_clear, versions

CARD = "4539148803436467"
SECRET = re.compile(r"(?<![\w.-])(9 ?1 ?7 ?3|4 ?5 ?3 ?9 ?1 ?4 ?8)|nine one seven")


@pytest.fixture(scope="module")
def stack(start_stack):
    """One of its own, so that its stream is short."""
    return start_stack("--bot", "tests.bots.vault:bot", "--bot", "tests.bots.probe:bot")


def history(stack, conversation_id):
    return [item for item in versions(stack) if item["pk"].endswith(conversation_id)]


def live_keys(stack, items):
    return {item["key"] for item in items if "key" in item and keys_of(stack).find(item["key"])}


def play(phone, *inputs):
    return [phone.press(given[1:]) if given[0] == "#" else phone.say(given) for given in inputs][-1]


@pytest.mark.parametrize(
    ("inputs", "answer"),
    [
        (["reset my box", "nine one seven three five eight", "blue", "yes"], "Reset, right."),
        (["reset my box", "#9", "#1", "#7", "#3", "#5", "#8", "blue", "yes"], "Reset, right."),
        (["reset my box", "917 3", "58", "blue", "yes"], "Reset, right."),
        (["reset my box, my PIN is 917358", "blue", "yes"], "Reset, right."),
        (["my box, my PIN is 917358", "the first one", "blue", "yes"], "Reset, right."),
        (["reset my box", "917358", "blue", "no, 123123", "yes"], "Reset, wrong."),
        (["reset my box", "917358", "track a parcel", "1" * 16, "yes", "yes", "blue", "yes"], "Reset, right."),
        (["reset my box", "917358", "cancel"], "Anything else"),
        (["reset my box", "917358", "agent"], "an agent"),
        (["unlock my box", "green", "917358"], "Unlocked."),
        (["redeem vouchers", "917358", "that's all"], "Redeemed."),
        (["track a parcel", CARD, "yes"], "On its way."),
        (["track a parcel", *(f"#{digit}" for digit in CARD), "yes"], "On its way."),
        ([f"my card is {CARD}"], "Sorry"),
    ],
)
def test_a_value_is_never_in_clear_and_its_key_goes_with_its_form(stack, inputs, answer):
    phone = Phone(stack).dial()
    assert answer in play(phone, *inputs)
    items = history(stack, phone.id)
    assert any("encrypted" in item for item in items)
    assert not SECRET.search(repr(list(map(in_clear, items))))
    assert live_keys(stack, items) == set()
    assert "key" not in phone.item()


def test_a_chats_inputs_are_encrypted_too(stack):
    chat = Kai(stack)
    chat.start("reset", pin="917358")
    assert "917358" in shown(chat.send("second", colour="blue"))
    assert "917358" in shown(chat.send("second", colour="blue"))
    assert "Reset, right." in shown(chat.send(confirm="true"))
    at_once = Kai(stack)
    assert "Unlocked with 917358." in shown(at_once.start("unlock", box="red", pin="917358"))
    items = history(stack, chat.form_id) + history(stack, at_once.form_id)
    assert not SECRET.search(repr(list(map(in_clear, items))))
    assert live_keys(stack, items) == set()


def test_a_chats_sensitive_question_is_not_taken_for_a_call_that_the_pbx_may_record(stack):
    chat = Kai(stack)
    chat.start("reset")
    assert not _is_a_call(store_of(stack).find(chat.form_id))
    assert _is_a_call(store_of(stack).find(Phone(stack).dial().id))


def test_a_last_reply_that_says_the_value_is_kept_for_one_turn_under_another_key(stack):
    phone = Phone(stack).dial()
    play(phone, "unlock my box", "red", "917 3")
    earlier, last = history(stack, phone.id), message("58")
    reply = phone.send(last)
    assert SECRET.search(spoken(reply))
    assert phone.send(last) == reply
    assert live_keys(stack, earlier) == set()
    phone.say("track a parcel")
    items = history(stack, phone.id)
    assert not SECRET.search(repr(list(map(in_clear, items))))
    assert live_keys(stack, items) == set()


def test_a_hang_up_takes_the_key(stack, eventually):
    phone = Phone(stack).dial()
    play(phone, "reset my box", "917358")
    item = phone.item()
    assert live_keys(stack, [item])
    phone.request("disconnect")
    eventually(lambda: not live_keys(stack, [item]))


def test_the_delayed_message_takes_the_key_if_the_stream_does_not(stack):
    phone = Phone(stack).dial()
    key = keys_of(stack).create(time.time())
    table_of(stack).put(
        phone.item() | {"pk": "conversation#lost", "sk": "conversation", "ended": "expired", "key": key.id}
    )
    runtime = Runtime(table_of(stack), Bots("tests.bots.vault:bot"), action_seconds=5, keys=keys_of(stack))
    Endings(runtime, None).handle({"format": 1, "job": "watch", "conversation": "lost", "nonce": phone.item()["nonce"]})
    assert keys_of(stack).find(key.id) is None


def test_an_action_that_died_runs_again_from_its_encrypted_input(stack):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "917358", "quickly")
    die_during_the_action(phone, yes := message("yes"))
    assert contents_of(phone.item()).interrupted is None
    assert spoken(phone.send(yes)).startswith("Paid.")
    assert len({note["key"] for note in phone.notes("pay")}) == 1


def test_a_form_that_is_restored_without_its_key_cannot_go_on(stack):
    phone = Phone(stack).dial()
    play(phone, "reset my box", "917358", "blue")
    backup = phone.item()
    phone.say("yes")
    table_of(stack).put(backup)
    assert phone.request("activities", activities=[message("yes")]).status_code == 404


def test_a_read_that_is_overtaken_by_the_forms_end_reads_again(stack):
    phone = Phone(stack).dial()
    play(phone, "reset my box", "917358", "blue")
    overtaken = store_of(stack).find(phone.id)
    phone.say("yes")
    assert store_of(stack).decrypt(overtaken).facts["forms"] == [["reset", "completed"]]


def test_a_form_that_lasts_gets_a_new_key_before_the_old_one_expires(stack):
    phone = Phone(stack).dial()
    play(phone, "reset my box", "917358")
    phone.set(deadline=(int(time.time()) + 9000) * 1000)
    old = phone.item()
    later = ConversationStore(table_of(stack), lambda: time.time() + 4000, keys_of(stack))
    later.commit(later.read(phone.id, "audiocodes"))
    assert live_keys(stack, [old, phone.item()]) == {phone.item()["key"]} != {old["key"]}
    assert "Reset, right." in play(phone, "blue", "yes")


def test_a_function_uses_its_copy_of_a_key_for_a_minute_at_most(stack):
    now = [time.time()]
    keys = DataKeys(key_table(stack), lambda: now[0])
    key = keys.create(now[0])
    keys_of(stack).delete(key.id)
    assert keys.find(key.id) is key
    now[0] += CACHE_SECONDS
    assert keys.find(key.id) is None


@pytest.mark.parametrize(
    ("is_left", "may_read", "deletions"), [(True, True, 1), (False, True, 0), (True, False, 1), (False, False, 1)]
)
def test_the_stream_deletes_a_key_unless_it_sees_that_the_turn_has(stack, is_left, may_read, deletions):
    key, table = keys_of(stack).create(time.time()), Mock(wraps=key_table(stack))
    if not is_left:
        keys_of(stack).delete(key.id)
    if not may_read:
        table.get.side_effect = ClientError({"Error": {"Code": "AccessDeniedException"}}, "GetItem")
    DataKeys(table).delete_unused({"key": key.id, "encrypted": b""}, {})
    assert table.delete.call_count == deletions
    assert keys_of(stack).find(key.id) is None


def key_table(stack):
    return Table(stack.function_env["SWITCHHOOK_KEY_TABLE"], stack.client("dynamodb"))


def say(runtime, phone, *texts):
    inputs = [[Input(text, Heard((Hypothesis(text),)))] for text in texts]
    return [spoken(Turns(runtime, PHONE).run(phone.id, given, 18)) for given in inputs][-1]


def test_turns_without_a_sensitive_value_do_not_use_the_key_table(stack):
    phone, absent = Phone(stack).dial(), DataKeys(Table("no-such-table", stack.client("dynamodb")))
    runtime = Runtime(table_of(stack), Bots("tests.bots.vault:bot"), action_seconds=5, keys=absent)
    assert "On its way." in say(runtime, phone, "track a parcel", "1234 5678 9012 3456", "yes")
    assert say(runtime, phone, "unlock my box", "red") == "Which PIN?"


def test_a_template_without_the_key_table_still_works_and_warns(stack, capsys):
    phone = Phone(stack).dial()
    runtime = Runtime(table_of(stack), Bots("tests.bots.vault:bot"), action_seconds=5)
    assert "Reset, right." in say(runtime, phone, "reset my box", "917358", "blue", "yes")
    assert "has no KeyTable" in capsys.readouterr().out


def test_intercept_does_not_get_a_value_that_an_opening_sentence_names(stack):
    phone = Phone(stack).dial()
    phone.say("reset my box, my PIN is 917358")
    assert contents_of(phone.item()).facts["memory"] == {"overheard": "reset my box, my PIN is [redacted]"}
