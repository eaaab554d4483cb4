"""EventBridge's schedule expressions, and running a function on one."""

import threading
from datetime import datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest

from switchhook_devkit.errors import CommandError
from switchhook_devkit.stack.schedule_expressions import parse_schedule
from switchhook_devkit.stack.schedules import Schedule

WEDNESDAY_NOON = datetime.fromisoformat("2027-03-03T12:00Z")


@pytest.mark.parametrize(
    ("expression", "next_run"),
    [
        ("rate(5 minutes)", "2027-03-03T12:05Z"),
        ("cron(0 12 * * ? *)", "2027-03-04T12:00Z"),
        ("cron(5/20 * * * ? *)", "2027-03-03T12:05Z"),
        ("cron(0 22-2 ? * FRI-MON *)", "2027-03-05T00:00Z"),
        ("cron(0 0 L FEB ? *)", "2028-02-29T00:00Z"),
        ("cron(0 0 ? * 2#2 *)", "2027-03-08T00:00Z"),
        ("cron(0 0 ? * 6L *)", "2027-03-26T00:00Z"),
        ("cron(0 0 1 1 ? 2020)", None),
    ],
)
def test_the_next_run(expression, next_run):
    assert parse_schedule(expression)(WEDNESDAY_NOON) == (next_run and datetime.fromisoformat(next_run))


def test_a_schedule_in_another_zone():
    in_paris = parse_schedule("cron(0 14 * * ? *)", ZoneInfo("Europe/Paris"))
    assert in_paris(WEDNESDAY_NOON) == WEDNESDAY_NOON + timedelta(hours=1)


@pytest.mark.parametrize("expression", ["rate(0 days)", "cron(0 3 * * *)", "cron(0 3 * * * *)", "cron(60 * * * ? *)"])
def test_a_bad_schedule_is_refused(expression):
    with pytest.raises(CommandError, match="cannot run the schedule"):
        parse_schedule(expression)


def test_a_schedule_runs_after_each_wait_until_it_is_stopped():
    class StopsAfterTwoRuns(threading.Event):
        def wait(self, timeout):
            return len(runs) == 2

    runs = []
    function = SimpleNamespace(logical_id="Tidy", invoke=runs.append)
    Schedule(function, "Often", {"Schedule": "rate(1 minute)"}).run(StopsAfterTwoRuns())
    assert [run["source"] for run in runs] == ["aws.events"] * 2
