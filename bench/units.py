"""Counts what AWS would bill for, while the built functions serve calls, the table's stream and the queue.

The emulator reports one unit for any write, so units are worked out here by DynamoDB's rules, from the items that
its stream shows.
"""

import base64
import math
import re
import time
import uuid
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from itertools import islice
from typing import Any

from bench.calls import WHOLE_CALL, Call, endless_call
from bench.deployment import Deployment, aws_calls, queued_messages
from bench.figures import Figure
from bench.processes import Invocation, Process, WrongAnswer
from switchhook_devkit.stack.filters import event_filter

# Assumed, because loopback cannot show them: how long a function waits for one call to AWS, and the START, END and
# REPORT lines that Lambda logs for each invocation unless the template leaves them out.
_AWS_CALL_SECONDS = 0.005
_RUNTIME_LOG_LINES, _RUNTIME_LOG_BYTES = 3, 270
# For the line that API Gateway logs of each request.
_ACCESS_VALUES = {
    "requestId": "Jk3vQh2FIAMEb5w=",
    "routeKey": "POST /audiocodes/conversation/{id}/activities",
    "status": "200",
    "responseLatency": "35",
    "identity.sourceIp": "198.51.100.123",
    "error.responseType": "-",
}
# CloudWatch Logs adds this to each line.
_LINE_BYTES = 26
# Lambda gives a whole core to a function with this much memory, and a share to a smaller one.
_MEGABYTES_A_CORE = 1769
_MONTH_SECONDS = 30 * 86_400
_WRITES = ("PutItem", "UpdateItem", "DeleteItem")
_FUNCTIONS = ("CreateConversation", "Activities", "Refresh", "Disconnect", "ConversationStream", "Endings")


class Changes:
    """The table's stream, from now on."""

    def __init__(self, deployment: Deployment) -> None:
        self._call = deployment.emulator.call
        stream = deployment.resources.attribute("Table", "StreamArn")
        [shard] = self._call("dynamodbstreams", "DescribeStream", StreamArn=stream)["StreamDescription"]["Shards"]
        position = {"StreamArn": stream, "ShardId": shard["ShardId"], "ShardIteratorType": "LATEST"}
        self._iterator = self._call("dynamodbstreams", "GetShardIterator", **position)["ShardIterator"]

    def take(self) -> list[dict[str, Any]]:
        page = self._call("dynamodbstreams", "GetRecords", ShardIterator=self._iterator)
        self._iterator = page["NextShardIterator"]
        return list(page["Records"])


def item_bytes(item: Mapping[str, Any]) -> int:
    return sum(len(name.encode()) + _value_bytes(value) for name, value in item.items())


def _value_bytes(typed: Mapping[str, Any]) -> int:
    ((kind, value),) = typed.items()
    match kind:
        case "S":
            return len(value.encode())
        case "B":
            return len(base64.b64decode(value))
        case "N":
            return math.ceil(len(value.strip("-0")) / 2) + 1
        case "BOOL":
            return 1
        case "L":
            return 3 + sum(1 + _value_bytes(member) for member in value)
    raise ValueError(f"The size of a {kind} is not known here.")


def write_units(record: Mapping[str, Any]) -> int:
    """One for each kilobyte of the larger image, and as many again for each entry of the index that it touches."""
    images = [record["dynamodb"].get(name, {}) for name in ("OldImage", "NewImage")]
    copies = 1 + len({image.get("list_sk", {}).get("S") for image in images if "list_pk" in image})
    return copies * math.ceil(max(map(item_bytes, images)) / 1024)


def of_ordinary_turns(deployment: Deployment) -> Iterator[Figure]:
    calls, key_calls, units, sizes = [], [], [], []
    with (
        deployment.start("CreateConversationFunction") as create,
        deployment.start("ActivitiesFunction", watch=True) as function,
    ):
        call = Call(deployment.token)
        call.request(create, "CreateConversation")
        changes = Changes(deployment)
        for turn in islice(endless_call(), 20):
            invocation, records = call.say(function, turn), changes.take()
            if turn.is_ordinary:
                calls.append(deployment.calls_to("Table", invocation))
                key_calls.append(deployment.calls_to("KeyTable", invocation))
                units.append(sum(map(write_units, records)))
                sizes += [item_bytes(record["dynamodb"]["NewImage"]) for record in records]
    most, largest = "the most through turn 20", f"an item of up to {max(sizes)} bytes"
    yield Figure("Calls to the table in an ordinary turn", most, max(calls), "{:.0f}", ("at most", 2))
    yield Figure("Calls to `KeyTable` in an ordinary turn", most, max(key_calls), "{:.0f}", ("at most", 1))
    yield Figure("Write units for an ordinary turn's item", largest, max(units), "{:.0f}", ("at most", 1))


class Meter:
    """Plays whole calls through every function that they reach."""

    def __init__(self, deployment: Deployment, cleanup: ExitStack) -> None:
        self._deployment = deployment
        self._functions: dict[str, Process] = {
            name: cleanup.enter_context(deployment.start(f"{name}Function", watch=True)) for name in _FUNCTIONS
        }
        self._changes = Changes(deployment)
        source = deployment.resources.of_type("AWS::Serverless::Function")["ConversationStreamFunction"]
        self._is_delivered = event_filter(source["Events"]["Changes"]["Properties"])
        access_line = re.sub(r"\$context\.([\w.]+)", lambda name: _ACCESS_VALUES[name[1]], deployment.access_log_format)
        self._access_line_bytes = len(access_line) + _LINE_BYTES
        self._undelivered: list[dict[str, Any]] = []
        self._jobs: list[str] = []
        self._units: dict[str, float] = defaultdict(float)

    def play(self, concurrent: int) -> dict[str, float]:
        """The units for one turn, with its share of all that a call does: its start and end, actions and transcript.

        This many calls are played in step, so that each batch of the stream holds one change of each.
        """
        self._units.clear()
        calls = [Call(self._deployment.token) for _ in range(concurrent)]
        self._route(calls, "CreateConversation", "CreateConversation")
        for turn in WHOLE_CALL:
            for call in calls:
                self._count("Activities", call.say(self._functions["Activities"], turn))
            self._deliver_changes()
        # A call of this length lasts for about one refresh.
        self._route(calls, "Refresh", "refresh")
        self._route(calls, "Disconnect", "disconnect")
        while self._jobs:
            self._deliver("Endings", [{"messageId": str(uuid.uuid4()), "body": self._jobs.pop()}])
        turns = concurrent * len(WHOLE_CALL)
        return {name: amount / turns for name, amount in self._units.items()}

    def _route(self, calls: list[Call], function: str, route: str) -> None:
        for call in calls:
            self._count(function, call.request(self._functions[function], route))
        self._deliver_changes()

    def _deliver_changes(self) -> None:
        records, self._undelivered = self._undelivered, []
        self._deliver("ConversationStream", records)

    def _deliver(self, function: str, records: list[dict[str, Any]]) -> None:
        invocation = self._functions[function].invoke({"Records": records})
        if invocation.result["batchItemFailures"]:
            raise WrongAnswer(f"{function} failed: {invocation.log}")
        self._count(function, invocation)

    def _count(self, function: str, invocation: Invocation) -> None:
        operations, records, units = aws_calls(invocation), self._changes.take(), self._units
        self._undelivered += filter(self._is_delivered, records)
        self._jobs += queued_messages(invocation)
        megabytes = self._deployment.megabytes(f"{function}Function")
        seconds = invocation.seconds * max(1, _MEGABYTES_A_CORE / megabytes) + operations.total() * _AWS_CALL_SECONDS
        is_background = function in ("ConversationStream", "Endings")
        units["requests"] += not is_background
        units["invocations"] += 1
        units["gb_seconds"] += math.ceil(seconds * 1000) / 1000 * megabytes / 1024
        # Every item that is read here is under 4 KB.
        units["reads"] += operations["GetItem"] + operations["Query"]
        # A write that changes nothing is billed, and leaves no record.
        unrecorded = sum(operations[name] for name in _WRITES) - len(records)
        units["background_writes" if is_background else "writes"] += sum(map(write_units, records)) + unrecorded
        # Each message is sent, received and deleted.
        units["queue_requests"] += 3 * operations["SendMessage"]
        units["log_bytes"] += len(invocation.log.encode()) + invocation.log.count("\n") * _LINE_BYTES
        if self._deployment.logs_every_invocation():
            units["log_bytes"] += _RUNTIME_LOG_BYTES + _RUNTIME_LOG_LINES * _LINE_BYTES
        units["access_log_bytes"] += 0 if is_background else self._access_line_bytes
        for record in records:
            units["stored_bytes"] += _stored_bytes(record, "NewImage") - _stored_bytes(record, "OldImage")


def _stored_bytes(record: Mapping[str, Any], image: str) -> float:
    """What an item takes up over a month, with DynamoDB's 100 bytes of overhead."""
    item = record["dynamodb"].get(image)
    if not item:
        return 0
    months = (int(item["ttl"]["N"]) - time.time()) / _MONTH_SECONDS if "ttl" in item else 1
    return (item_bytes(item) + 100) * (2 if "list_pk" in item else 1) * min(months, 1)
