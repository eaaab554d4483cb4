"""Delivers a table's stream to a function: in order, so a failed record blocks those after it."""

import json
import threading
import uuid
from datetime import UTC, datetime
from typing import Any

from switchhook_devkit.stack.batches import deliver
from switchhook_devkit.stack.emulator import Emulator
from switchhook_devkit.stack.filters import event_filter
from switchhook_devkit.stack.functions import Function
from switchhook_devkit.stack.resources import Resources, is_true

_POLL_SECONDS = 0.25
_FIRST_RETRY_SECONDS = 0.05
_LONGEST_RETRY_SECONDS = 1.0


class StreamPoller:
    def __init__(self, function: Function, source: dict[str, Any], emulator: Emulator, resources: Resources) -> None:
        self._function = function
        self._source = source
        self._emulator = emulator
        self._passes = event_filter(source)
        self._retries = int(source.get("MaximumRetryAttempts", -1))
        destination = source.get("DestinationConfig", {}).get("OnFailure", {}).get("Destination", "")
        self._failures_url = resources.queue_url(destination) if destination.startswith("arn:aws:sqs:") else None
        stream = emulator.call("dynamodbstreams", "DescribeStream", StreamArn=source["Stream"])
        [shard] = stream["StreamDescription"]["Shards"]
        self._shard_id = shard["ShardId"]
        self._iterator = emulator.call(
            "dynamodbstreams",
            "GetShardIterator",
            StreamArn=source["Stream"],
            ShardId=self._shard_id,
            ShardIteratorType=source["StartingPosition"],
        )["ShardIterator"]

    def run(self, stopping: threading.Event) -> None:
        """Deliver until `stopping` is set and nothing is left: a stream is not saved with the data."""
        while True:
            is_last_poll = stopping.is_set()
            page = self._emulator.call(
                "dynamodbstreams",
                "GetRecords",
                ShardIterator=self._iterator,
                Limit=int(self._source.get("BatchSize", 100)),
            )
            self._iterator = page["NextShardIterator"]
            records = [record | {"eventSourceARN": self._source["Stream"]} for record in page["Records"]]
            self._process([record for record in records if self._passes(record)], stopping)
            if not records:
                if is_last_poll:
                    return
                stopping.wait(_POLL_SECONDS)

    def _process(self, records: list[dict[str, Any]], stopping: threading.Event) -> None:
        attempts, pause = 0, _FIRST_RETRY_SECONDS
        while records:
            failed = deliver(self._function, self._source, {sequence_number(record): record for record in records})
            if not failed:
                return
            # The first failed record is the checkpoint: it and all later records are retried.
            records = records[min(at for at, record in enumerate(records) if sequence_number(record) in failed) :]
            if len(records) > 1 and is_true(self._source.get("BisectBatchOnFunctionError")):
                self._process(records[: len(records) // 2], stopping)
                records = records[len(records) // 2 :]
                continue
            attempts += 1
            if 0 <= self._retries < attempts or stopping.wait(pause):
                self._give_up(records, attempts)
                return
            pause = min(pause * 2, _LONGEST_RETRY_SECONDS)

    def _give_up(self, records: list[dict[str, Any]], attempts: int) -> None:
        """Tell the on-failure queue where the records are. AWS does not send the records themselves."""
        if self._failures_url is None:
            return
        first, last = records[0]["dynamodb"], records[-1]["dynamodb"]
        notice = {
            "version": "1.0",
            "timestamp": _timestamp(datetime.now(UTC).timestamp()),
            "requestContext": {
                "requestId": str(uuid.uuid4()),
                "functionArn": self._function.arn,
                "condition": "RetryAttemptsExhausted",
                "approximateInvokeCount": attempts,
            },
            "responseContext": {
                "statusCode": 200,
                "executedVersion": "$LATEST",
                "functionError": "Unhandled",
            },
            "DDBStreamBatchInfo": {
                "shardId": self._shard_id,
                "startSequenceNumber": first["SequenceNumber"],
                "endSequenceNumber": last["SequenceNumber"],
                "approximateArrivalOfFirstRecord": _timestamp(first["ApproximateCreationDateTime"]),
                "approximateArrivalOfLastRecord": _timestamp(last["ApproximateCreationDateTime"]),
                "batchSize": len(records),
                "streamArn": self._source["Stream"],
            },
        }
        self._emulator.call("sqs", "SendMessage", QueueUrl=self._failures_url, MessageBody=json.dumps(notice))


def sequence_number(record: dict[str, Any]) -> str:
    return str(record["dynamodb"]["SequenceNumber"])


def _timestamp(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
