"""Keeps the emulator's `--data` folder up to date, so that a kill loses no write that was answered.

The folder holds ministack's own snapshot of each service, and a journal of the items that have changed since
DynamoDB's snapshot. A line of the journal holds whole items, so it can be replayed twice, and a transaction is never
split over two lines. Nothing is synced to the disk: what a killed process has written stays with the kernel.

A deleted item stays in the files until DynamoDB's next snapshot. Queues and secrets are written whole at each change,
so a long queue slows its writes.
"""

import json
from pathlib import Path
from typing import Any

_JOURNAL = "dynamodb.journal"
_SMALL_JOURNAL_BYTES = 1 << 20
_SERVICES = {"DynamoDB_20120810": "dynamodb", "AmazonSQS": "sqs", "secretsmanager": "secretsmanager"}
# A receipt that is not saved only makes its message visible sooner.
_READS = ("BatchGet", "Describe", "Get", "List", "Query", "ReceiveMessage", "Scan", "TransactGet")
_JOURNALED = ("BatchWriteItem", "DeleteItem", "PutItem", "TransactWriteItems", "UpdateItem")


def damaged_file(folder: Path) -> Path | None:
    """ministack would start empty on a snapshot that it cannot read, and then overwrite it."""
    for path in (folder / name for name in (_JOURNAL, *(f"{service}.json" for service in _SERVICES.values()))):
        try:
            if path.name == _JOURNAL:
                _read_journal(path)
            elif path.exists():
                json.loads(path.read_bytes())
        except ValueError:
            return path
    return None


def _read_journal(path: Path) -> list[Any]:
    # What follows the last newline was cut short by a kill, and so was never answered.
    lines = path.read_bytes().split(b"\n")[:-1] if path.exists() else []
    return [change for line in lines for change in json.loads(line)]


class DataFolder:
    """Restores what a killed emulator left. A method that cannot write raises OSError."""

    def __init__(self, folder: Path) -> None:
        from ministack.services import dynamodb, secretsmanager, sqs

        self._folder = folder
        self._dynamodb = dynamodb
        self._modules = {"dynamodb": dynamodb, "secretsmanager": secretsmanager, "sqs": sqs}
        self._changes: list[Any] = []
        for change in _read_journal(folder / _JOURNAL):
            self._replay(*change)
        self._journal = (folder / _JOURNAL).open("ab")
        self._journal_limit = _SMALL_JOURNAL_BYTES
        if self._journal.tell():
            self._snapshot("dynamodb")
        # Each of the journaled operations reports its items here, whether or not the table has a stream.
        self._emit_stream_event = dynamodb._emit_stream_event
        dynamodb._emit_stream_event = self._note_change

    def save_request(self, target: str) -> None:
        """Call this before answering a request. `target` is its X-Amz-Target, which only the JSON protocol has."""
        if self._changes:
            self._journal.write(json.dumps(self._changes).encode() + b"\n")
            self._journal.flush()
            self._changes.clear()
            if self._journal.tell() > self._journal_limit:
                self._snapshot("dynamodb")
        prefix, _, operation = target.partition(".")
        if not target:
            self.save_all()
        elif prefix in _SERVICES and operation not in _JOURNALED and not operation.startswith(_READS):
            self._snapshot(_SERVICES[prefix])

    def save_all(self) -> None:
        for service in self._modules:
            self._snapshot(service)

    def _snapshot(self, service: str) -> None:
        from ministack.core.persistence import save_state

        path = self._folder / f"{service}.json"
        before = _inode(path)
        save_state(service, self._modules[service].get_state())
        # ministack replaces the file in one step, and only logs a failure.
        if _inode(path) == before:
            raise OSError(f"{path.name} could not be replaced")
        if service == "dynamodb":
            self._journal.seek(0)
            self._journal.truncate()
            self._changes.clear()
            # So that the cost of snapshots, for each write, does not grow with the tables.
            self._journal_limit = max(_SMALL_JOURNAL_BYTES, path.stat().st_size)

    def _note_change(self, name: str, event: str, old: Any, new: Any) -> None:
        from ministack.core.responses import get_account_id, get_region

        self._changes.append([get_account_id(), get_region(), name, new or old, new is None])
        self._emit_stream_event(name, event, old, new)

    def _replay(self, account: str, region: str, name: str, item: dict[str, Any], is_deleted: bool) -> None:
        table = self._dynamodb._tables.get_scoped(account, region, name)
        if table is None:
            # The kill came between the snapshot without this table and the emptying of the journal.
            return
        key_text = self._dynamodb._extract_key_val
        partition = table["items"][key_text(item[table["pk_name"]])]
        sort_key = key_text(item[table["sk_name"]]) if table["sk_name"] else "__no_sort__"
        if is_deleted:
            partition.pop(sort_key, None)
        else:
            partition[sort_key] = item


def _inode(path: Path) -> int | None:
    return path.stat().st_ino if path.exists() else None
