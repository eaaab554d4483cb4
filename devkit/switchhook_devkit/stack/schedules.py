"""Runs a function on its schedule, or at once when asked."""

import json
import threading
import uuid
from contextlib import suppress
from datetime import UTC, datetime
from typing import Any
from zoneinfo import ZoneInfo

from switchhook_devkit.stack.account import ACCOUNT_ID, REGION
from switchhook_devkit.stack.functions import Function, InvocationError
from switchhook_devkit.stack.schedule_expressions import parse_schedule


class Schedule:
    """An event source of type Schedule or ScheduleV2."""

    def __init__(self, function: Function, event_name: str, source: dict[str, Any]) -> None:
        self.name = f"{function.logical_id}.{event_name}"
        self._function = function
        self._input = source.get("Input")
        zone = source.get("ScheduleExpressionTimezone")
        expression = source.get("Schedule") or source["ScheduleExpression"]
        self._next_run = parse_schedule(expression, ZoneInfo(zone) if zone else UTC)

    def fire(self) -> Any:
        event = {
            "version": "0",
            "id": str(uuid.uuid4()),
            "detail-type": "Scheduled Event",
            "source": "aws.events",
            "account": ACCOUNT_ID,
            "time": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
            "region": REGION,
            "resources": [f"arn:aws:events:{REGION}:{ACCOUNT_ID}:rule/{self.name}"],
            "detail": {},
        }
        return self._function.invoke(event if self._input is None else json.loads(self._input))

    def run(self, stopping: threading.Event) -> None:
        due = self._next_run(datetime.now(UTC))
        while due and not stopping.wait((due - datetime.now(UTC)).total_seconds()):
            with suppress(InvocationError):
                self.fire()
            # After a laptop's sleep, missed runs are skipped.
            due = self._next_run(max(due, datetime.now(UTC)))
