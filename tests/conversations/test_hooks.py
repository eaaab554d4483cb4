"""The one rule on failure, for each of the three hooks."""

import threading
import time
import uuid
from types import SimpleNamespace

import pytest

from switchhook import Bot
from switchhook.aws.claims import KEEP_SECONDS, Claims
from switchhook.botmgmt.identifiers import digest
from switchhook.botmgmt.reports import QueuedReport
from switchhook.botmgmt.worker import Worker
from switchhook.conversations.bots import Bots
from switchhook.conversations.conversation import contents_of
from switchhook.conversations.endings import Endings
from switchhook.conversations.hooks import CLAIM_SECONDS
from switchhook.conversations.runtime import Runtime
from switchhook.dialog.host import BotFault
from switchhook.kwebbl import events
from switchhook.kwebbl.calls import Calls
from switchhook.kwebbl.directory import Directory
from switchhook.kwebbl.hooks import run_hooks
from tests.support.jobs import Jobs, end_job
from tests.support.phone import Phone, table_of


class HookJob:
    """One job for one hook. Each run of the hook notes its key, and then does the next of `behaviours`."""

    def __init__(self, table, name):
        self.table, self.name, self.id = table, name, uuid.uuid4().hex
        self.keys, self.behaviours, self.queued, self.skew = [], [], Jobs(), 0
        bots = Bots("probe=unused:bot")
        bots.loaded["probe"] = Bot("probe")
        getattr(bots.loaded["probe"], name)(self._hook)
        self.runtime = Runtime(table, bots, action_seconds=15, clock=lambda: time.time() + self.skew)
        self.deliver, self.claim_key = getattr(self, f"_{name}")()

    def store_claim(self, *, done, seconds):
        """Stores the claim with the attributes that 0.1.0 gave it."""
        deadline = int(time.time()) + seconds
        if self.name == "on_end":
            own = {"ttl": deadline} if done else {"ttl": deadline + KEEP_SECONDS, "until": deadline * 1000}
        else:
            own = {"ttl": deadline} | ({"done": True} if done else {"holder": "another"})
        self.table.put({"pk": self.claim_key[0], "sk": self.claim_key[1], "format": 1, **own})

    def _hook(self, first, second):
        self.keys.append(first.key if self.name == "on_pbx_event" else first.idempotency_key)
        if self.behaviours:
            self.behaviours.pop(0)()

    def _on_end(self):
        endings = Endings(self.runtime, self.queued)
        return lambda: endings.handle(end_job(self, "")), (f"conversation#{self.id}", "ending#n")

    def _on_pbx_event(self):
        kwebbl = SimpleNamespace(
            calls=Calls(self.table, time.time),
            claims=Claims(self.table, "pbx", self.runtime.clock),
            directory=Directory(self.table, time.time),
            enqueue=lambda _, delay_seconds, **job: self.queued.send(job, delay_seconds),
        )
        event = events.decode({"event_type": "terminated", "call_id": self.id})
        kwebbl.calls.add(event, 1)
        job = {"call": self.id, "event": events.digest(event)}
        return lambda: run_hooks(kwebbl, self.runtime, job), (f"pbx#claim#hook#probe#{job['event']}", "claim")

    def _on_spam_report(self):
        worker = Worker(SimpleNamespace(table=self.table, jobs=self.queued), self.runtime, Jobs())
        worker._claims = Claims(self.table, "botmgmt", self.runtime.clock)
        job = QueuedReport(self.id, "tel:+12025550142", "probe", []).job("receive", bot="probe")
        return lambda: worker.handle(job), (f"botmgmt#claim#{digest('receive', self.id)}", "claim")


@pytest.fixture(params=["on_end", "on_pbx_event", "on_spam_report"])
def job(request, stack):
    return HookJob(table_of(stack), request.param)


def test_a_hook_that_returned_is_not_run_again(job):
    job.deliver()
    job.skew = 86_400
    job.deliver()
    assert len(job.keys) == 1
    assert job.queued == []


def test_a_hook_that_raised_runs_again_at_once_with_the_same_key(job, capsys):
    job.behaviours.append(lambda: 1 / 0)
    with pytest.raises(BotFault):
        job.deliver()
    assert "BotErrors" in capsys.readouterr().out
    job.deliver()
    job.deliver()
    first, second = job.keys
    assert first == second


def test_a_hook_that_overran_runs_again_only_after_its_claim_has_expired(job, capsys):
    finish = threading.Event()
    job.behaviours.append(finish.wait)
    job.runtime.action_seconds = 0.2
    with pytest.raises(BotFault):
        job.deliver()
    assert "BotTimeouts" in capsys.readouterr().out
    job.runtime.action_seconds = 15
    job.deliver()
    assert len(job.keys) == 1
    assert len(job.queued) == 1
    finish.set()
    job.skew = CLAIM_SECONDS + 1
    job.deliver()
    first, second = job.keys
    assert first == second


def test_a_copy_that_arrives_while_the_hook_runs_is_queued_again(job):
    job.behaviours.append(job.deliver)
    job.deliver()
    assert len(job.keys) == 1
    assert [delay for _, delay in job.queued] == [pytest.approx(CLAIM_SECONDS, abs=5)]


def test_a_claim_that_the_first_release_holds_is_honoured_until_it_expires(job):
    job.store_claim(done=False, seconds=60)
    job.deliver()
    assert job.keys == []
    assert len(job.queued) == 1
    job.skew = 62
    job.deliver()
    assert len(job.keys) == 1


@pytest.mark.parametrize("skew", [0, 120], ids=["kept", "awaiting deletion"])
def test_a_hook_that_the_first_release_marked_done_is_not_run_again(job, skew):
    job.store_claim(done=True, seconds=60)
    job.skew = skew
    job.deliver()
    assert job.keys == []
    assert job.queued == []


def test_the_first_release_can_read_an_end_hooks_claim(stack):
    """It takes a claim without `until` to be done."""
    job, during = HookJob(table_of(stack), "on_end"), []
    job.behaviours.append(lambda: during.append(job.table.get(*job.claim_key)))
    job.deliver()
    assert during[0]["until"] > time.time() * 1000
    assert "until" not in job.table.get(*job.claim_key)


@pytest.mark.parametrize("caller", ["asterisk", "sip:Asterisk@pbx.example.com", "No Caller ID", "+266696687"])
def test_a_placeholder_caller_id_is_nobody(stack, caller):
    assert "caller" not in contents_of(Phone(stack, "probe").dial(caller).item()).facts
