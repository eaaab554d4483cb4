"""Several turns share one write of the transcript, and none of their lines is lost, repeated or out of order."""

import json
import random
import zlib

import pytest

from switchhook.aws.batches import Change
from switchhook.conversations import erasure, history
from switchhook.conversations.bots import Bots
from switchhook.conversations.conversation import Conversation
from tests.formats.world import create_table
from tests.support.direct_call import Call

SENTENCES = ["opening hours", "renew my card", "March third", "yes", "no", "mumble", "help", "cancel", "my orders"]


@pytest.fixture(scope="module")
def table(stack):
    dynamodb = stack.client("dynamodb")
    return dynamodb, create_table(dynamodb)


class RecordedCall(Call):
    """`changes` has what the table's stream would deliver."""

    def __init__(self, table):
        super().__init__(table, Bots("bank:bot"))
        self.changes, self._image = [], None
        for name in ("put", "update", "delete"):
            setattr(self.table, name, self._recording(getattr(self.table, name)))
        self.start()

    def _recording(self, write):
        def recorded(target, *arguments, **options):
            result = write(target, *arguments, **options)
            if (target["pk"] if isinstance(target, dict) else target).startswith("conversation#"):
                self.changes.append(Change(self._image, image := self.item()))
                self._image = image
            return result

        return recorded

    def deliver(self, times=1):
        while self.changes:
            for change in [self.changes.pop(0)] * times:
                history.History(self.table, 30, with_words=True).record(change)

    def hang_up(self):
        self.runtime.store.disconnect(self.id, self.channel.name, "")

    def expire(self):
        self.table.delete(f"conversation#{self.id}", "conversation")

    def anonymize(self):
        erasure._replace_pseudonym(self.table, self.id, Conversation.from_item(self.item()).facts["caller"])

    def stored(self):
        return list(self.table.query("#pk = :pk", pk=history.partition_key(self.id)))

    def said(self, *, with_held=False):
        items = self.stored()
        entries = [e for item in items if "entries" in item for e in json.loads(zlib.decompress(item["entries"]))]
        entries += (history.held_entries(Conversation.from_item(self.item()), items) or []) if with_held else []
        return [text for entry in entries for speaker, text in entry["lines"] if speaker == "caller"]


@pytest.mark.parametrize("seed", range(6))
def test_the_transcript_has_each_line_once_however_late_or_often_the_stream_delivers(table, seed):
    call, chance, sent = RecordedCall(table), random.Random(seed), 0
    for _ in range(chance.randrange(4, 12)):
        sent += bool(call.say(chance.choice(SENTENCES)))
        if chance.random() < 0.15:
            call.anonymize()
        early = call.said(with_held=True)
        if chance.random() < 0.6:
            call.deliver(chance.choice([1, 2]))
            assert len(whole := call.said(with_held=True)) == sent
            assert whole[: len(early)] == early
    chance.choice([call.hang_up, call.expire])()
    call.deliver(2)
    assert len(call.said()) == sent


def test_plain_turns_share_a_write(table):
    call = RecordedCall(table)
    call.say("opening hours")
    call.say("renew my card")
    call.hang_up()
    call.deliver()
    assert call.said() == ["opening hours", "renew my card"]
    assert sum("entries" in item for item in call.stored()) == 1


def test_lines_outlive_the_lost_record_of_the_end(table):
    call = RecordedCall(table)
    call.say("opening hours")
    call.deliver()
    call.hang_up()
    call.changes.clear()
    assert call.said(with_held=True) == ["opening hours"]
    call.expire()
    call.deliver()
    assert call.said() == ["opening hours"]


@pytest.mark.parametrize("is_end_lost", [False, True])
def test_an_action_that_ends_after_the_hang_up_adds_its_lines_to_those_that_were_held(table, is_end_lost):
    call = RecordedCall(table)
    call.say("opening hours")
    call.deliver()
    running = Conversation.from_item(call.item())
    call.hang_up()
    if is_end_lost:
        call.changes.clear()
    running.journal.append({"lines": [["caller", "yes"]], "at": running.created})
    call.runtime.store.settle(running)
    call.expire()
    call.deliver(2)
    assert call.said() == ["opening hours", "yes"]


def test_a_deleted_transcript_does_not_come_back_when_its_conversation_expires(table):
    call = RecordedCall(table)
    call.say("opening hours")
    call.hang_up()
    call.deliver()
    for item in call.stored():
        call.table.delete(item["pk"], item["sk"])
    call.expire()
    call.deliver()
    assert call.stored() == []
