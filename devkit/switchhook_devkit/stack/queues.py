"""Delivers a queue's messages to a function. Delays, visibility and redrive are left to the emulator."""

import json
import threading
from contextlib import suppress
from typing import Any

from switchhook_devkit.stack.account import REGION
from switchhook_devkit.stack.batches import deliver
from switchhook_devkit.stack.emulator import Emulator
from switchhook_devkit.stack.filters import event_filter
from switchhook_devkit.stack.functions import Function
from switchhook_devkit.stack.resources import Resources

# Lambda starts with five batches at once, so one slow message holds up no other.
_CONCURRENT_BATCHES = 5


class QueuePoller:
    def __init__(self, function: Function, source: dict[str, Any], emulator: Emulator, resources: Resources) -> None:
        self._function = function
        self._source = source
        self._emulator = emulator
        self._url = resources.queue_url(source["Queue"])
        self._passes = event_filter(source)
        limit = source.get("ScalingConfig", {}).get("MaximumConcurrency", _CONCURRENT_BATCHES)
        self._capacity = threading.Semaphore(int(limit))

    def run(self, stopping: threading.Event) -> None:
        while self._capacity.acquire() and not stopping.is_set():
            reply = self._emulator.call(
                "sqs",
                "ReceiveMessage",
                QueueUrl=self._url,
                MaxNumberOfMessages=min(int(self._source.get("BatchSize", 10)), 10),
                WaitTimeSeconds=20,
                MessageSystemAttributeNames=["All"],
                MessageAttributeNames=["All"],
            )
            threading.Thread(target=self._process, args=(reply.get("Messages", []),), daemon=True).start()

    def _process(self, messages: list[dict[str, Any]]) -> None:
        """Delete what was handled or filtered out. The rest comes back when its visibility timeout ends."""
        try:
            records = [self._record(message) for message in messages]
            batch = {record["messageId"]: record for record in records if self._passes(_with_json_body(record))}
            failed = deliver(self._function, self._source, batch) if batch else set()
            done = [
                {"Id": record["messageId"], "ReceiptHandle": record["receiptHandle"]}
                for record in records
                if record["messageId"] not in failed
            ]
            if done:
                # If the emulator has just stopped, they are delivered again after a restart, as SQS may do.
                with suppress(ConnectionError):
                    self._emulator.call("sqs", "DeleteMessageBatch", QueueUrl=self._url, Entries=done)
        finally:
            self._capacity.release()

    def _record(self, message: dict[str, Any]) -> dict[str, Any]:
        return {
            "messageId": message["MessageId"],
            "receiptHandle": message["ReceiptHandle"],
            "body": message["Body"],
            "attributes": message.get("Attributes", {}),
            "messageAttributes": {
                name: {"stringListValues": [], "binaryListValues": []}
                | {key[0].lower() + key[1:]: value for key, value in attribute.items()}
                for name, attribute in message.get("MessageAttributes", {}).items()
            },
            "md5OfBody": message["MD5OfBody"],
            "eventSource": "aws:sqs",
            "eventSourceARN": self._source["Queue"],
            "awsRegion": REGION,
        }


def _with_json_body(record: dict[str, Any]) -> dict[str, Any]:
    """Event filters match on the parsed body, if it is JSON."""
    try:
        return record | {"body": json.loads(record["body"])}
    except ValueError:
        return record
