import json
from datetime import date, datetime
from types import SimpleNamespace

import pytest
from aws_lambda_powertools import Logger

from switchhook.aws import telemetry


def printed(capsys):
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_a_warning_is_what_powertools_would_write(capsys, monkeypatch):
    monkeypatch.setenv("_X_AMZN_TRACE_ID", "Root=1-69a5552c-3f1b7c9e;Parent=4b1e7a9c;Sampled=0")
    monkeypatch.delenv("POWERTOOLS_LOG_LEVEL", raising=False)
    fields = {"status": 200, "absent": None, "day": date(2031, 3, 3), "reason": 'a "café"\n100%'}
    with telemetry.scope(SimpleNamespace(function_name="f", aws_request_id="r")):
        telemetry.warning("Answered", **fields)
    logger = Logger(service="switchhook", utc=True, use_rfc3339=True, location=None)
    logger.warning("Answered", extra=fields | {"function_name": "f", "function_request_id": "r"})
    ours, theirs = printed(capsys)
    times = [line.pop("timestamp") for line in (ours, theirs)]
    assert ours == theirs
    assert len({(len(time), datetime.fromisoformat(time).tzinfo) for time in times}) == 1


def test_an_info_line_has_only_its_own_fields(capsys, monkeypatch):
    monkeypatch.setenv("_X_AMZN_TRACE_ID", "Root=1-69a5552c-3f1b7c9e")
    monkeypatch.delenv("POWERTOOLS_LOG_LEVEL", raising=False)
    with telemetry.scope(SimpleNamespace(function_name="f", aws_request_id="r"), conversation_id="c1"):
        telemetry.info("Answered", status=200)
    (line,) = printed(capsys)
    assert list(line) == ["level", "message", "timestamp", "conversation_id", "status"]


def test_a_scopes_counts_leave_as_one_record(capsys, monkeypatch):
    monkeypatch.setenv("SWITCHHOOK_STACK", "live")
    with telemetry.scope(conversation_id="c1"):
        for name in ("Duplicates", "Misses", "Duplicates"):
            telemetry.count(name)
    (record,) = printed(capsys)
    (directive,) = record.pop("_aws")["CloudWatchMetrics"]
    assert (directive["Namespace"], directive["Dimensions"]) == ("Switchhook", [["Stack"]])
    assert record == {"Stack": "live", "conversation_id": "c1", "Duplicates": [2], "Misses": [1]}


@pytest.mark.parametrize(("least", "lines"), [("", 3), ("DEBUG", 3), ("INFO", 3), ("warning", 2), ("ERROR", 1)])
def test_the_level_holds_back_lines_but_no_counts(least, lines, capsys, monkeypatch):
    monkeypatch.setenv("POWERTOOLS_LOG_LEVEL", least)
    telemetry.failure("Failed", KeyError())
    telemetry.warning("Late")
    telemetry.info("Answered")
    telemetry.count("Duplicates")
    *logged, counted = printed(capsys)
    assert [line["level"] for line in logged] == ["ERROR", "WARNING", "INFO"][:lines]
    assert counted["Duplicates"] == [1]
