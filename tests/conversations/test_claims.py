"""Work under a claim is neither repeated nor lost when the table throttles or its message comes twice."""

import time
import uuid
from types import SimpleNamespace

import pytest
from botocore.exceptions import ClientError

from switchhook.aws.claims import Claims
from switchhook.aws.table import Table
from switchhook.botmgmt.worker import Worker
from switchhook.conversations.bots import Bots
from switchhook.conversations.endings import Endings
from switchhook.conversations.runtime import Runtime
from switchhook.kwebbl import events, hooks
from switchhook.kwebbl.calls import Calls
from switchhook.kwebbl.directory import Directory
from tests.support.jobs import Jobs, end_job
from tests.support.phone import Phone, table_of


class Throttled:
    """Refuses the first writes that record an outcome, which are those to a claim that have no condition."""

    def __init__(self, stack, times):
        self.client, self.times = stack.client("dynamodb"), times
        self.table = Table(stack.function_env["SWITCHHOOK_TABLE"], self)

    def __getattr__(self, operation):
        def call(**request):
            key = request.get("Item") or request.get("Key") or {"sk": {"S": ""}}
            is_outcome = operation != "get_item" and "ConditionExpression" not in request
            if is_outcome and key["sk"]["S"].startswith(("claim", "ending#")) and self.times:
                self.times -= 1
                raise ClientError({"Error": {"Code": "ProvisionedThroughputExceededException"}}, operation)
            return getattr(self.client, operation)(**request)

        return call


class Pbx:
    """One event, and the job that announces it."""

    def __init__(self, table):
        self.skew, self.queued, self.call_id = 0, [], uuid.uuid4().hex
        self.runtime = Runtime(table, Bots("tests.bots.reception:bot"), action_seconds=15)
        self.kwebbl = SimpleNamespace(
            calls=Calls(table, time.time),
            claims=Claims(table, "pbx", lambda: time.time() + self.skew),
            directory=Directory(table, time.time),
            enqueue=lambda job, **details: self.queued.append(details),
        )
        event = events.decode({"event_type": "terminated", "call_id": self.call_id})
        self.kwebbl.calls.add(event, 1)
        self.job = {"call": self.call_id, "event": events.digest(event)}

    def announce(self, job):
        hooks.run_hooks(self.kwebbl, self.runtime, job)

    def runs(self):
        return sum(note["runs"] for note in self.runtime.records("reception").all(self.call_id))


def test_an_end_hook_is_marked_as_done_although_the_table_throttles(stack):
    phone, throttled = Phone(stack), Throttled(stack, 2)
    for clock in (time.time, lambda: time.time() + 180):
        runtime = Runtime(throttled.table, Bots("tests.bots.probe:bot"), action_seconds=15, clock=clock)
        Endings(runtime, Jobs()).handle(end_job(phone, ""))
    assert (throttled.times, len(phone.notes("end"))) == (0, 1)


def test_a_spam_job_is_marked_as_done_although_the_table_throttles(stack):
    throttled, key, runs = Throttled(stack, 2), uuid.uuid4().hex, []
    worker = Worker(SimpleNamespace(table=throttled.table), None, Jobs())
    for _ in range(2):
        worker._once({}, key, lambda: runs.append(key))
    assert (throttled.times, runs) == (0, [key])


def test_a_pbx_hook_is_marked_as_done_although_the_table_throttles(stack):
    throttled = Throttled(stack, 2)
    pbx = Pbx(throttled.table)
    pbx.announce(pbx.job)
    pbx.skew = 180
    pbx.announce(pbx.job)
    assert (throttled.times, pbx.runs(), pbx.queued) == (0, 1, [])


def test_a_claim_is_released_although_the_table_throttles(stack):
    claims, name = Claims(Throttled(stack, 2).table, "pbx"), uuid.uuid4().hex
    assert claims.take(name, 3600)
    claims.release(name)
    assert claims.take(name, 3600)


def test_a_table_that_stays_away_fails_the_job(stack):
    with pytest.raises(ClientError):
        Claims(Throttled(stack, 100).table, "botmgmt").finish(uuid.uuid4().hex)


def test_a_pbx_event_outlives_the_function_that_died_holding_its_claim(stack):
    pbx = Pbx(table_of(stack))
    assert pbx.kwebbl.claims.take(f"hook#reception#{pbx.job['event']}", 3600)
    pbx.announce(pbx.job)
    (again,) = pbx.queued
    assert pbx.runs() == 0
    assert again["delay_seconds"] > 0
    pbx.skew = 3601
    pbx.announce(again)
    assert (pbx.runs(), pbx.queued) == (1, [again])
