"""Structured logs and metrics, scoped to one request so that threads do not mix them.

Metrics go through Powertools, which is imported on first use: an ordinary turn counts nothing and never loads it.
Every turn logs, so log lines are written here, with the keys and the level setting of Powertools' Logger.
Logs are billed by the byte, so only warnings and errors say which invocation wrote them.

Nothing that a user said is ever logged, and no request is logged whole.
"""

import json
import os
import sys
import traceback
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

from switchhook.aws import settings

NAMESPACE = "Switchhook"
_MAX_FIELD = 256
_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL")
_ENCODER = json.JSONEncoder(separators=(",", ":"), default=str)

_fields: ContextVar[dict[str, Any]] = ContextVar("fields")
_counts: ContextVar[Counter[str]] = ContextVar("counts")
_context: ContextVar[Any] = ContextVar("context", default=None)


@contextmanager
def scope(context: Any = None, **fields: Any) -> Iterator[None]:
    """Log lines inside carry these fields, and the counts made inside leave as one metrics record."""
    counts: Counter[str] = Counter()
    fields_token, counts_token, context_token = _fields.set(fields), _counts.set(counts), _context.set(context)
    try:
        yield
    finally:
        _publish(counts)
        _fields.reset(fields_token)
        _counts.reset(counts_token)
        _context.reset(context_token)


def tag(**fields: str | None) -> None:
    """Add fields to every later line of this scope."""
    _fields.get({}).update({name: value[:_MAX_FIELD] for name, value in fields.items() if value})


def count(metric: str, amount: int = 1) -> None:
    counts = _counts.get(None)
    if counts is None:
        _publish(Counter({metric: amount}))
    else:
        counts[metric] += amount


def info(message: str, **fields: Any) -> None:
    _log("INFO", message, fields)


def warning(message: str, **fields: Any) -> None:
    _log("WARNING", message, fields)


def failure(message: str, error: BaseException, *, detail: str | None = None, **fields: Any) -> None:
    """Log an error's type and where it arose. Its message may quote a caller, so pass a safe one as `detail`."""
    if detail is None and _has_safe_message(error):
        detail = str(error)
    frames = [
        f"{frame.f_code.co_filename}:{line} in {frame.f_code.co_name}"
        for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    described = {"error": type(error).__name__, "detail": detail, "stack": frames[-20:]}
    _log("ERROR", message, fields | described)


def _has_safe_message(error: BaseException) -> bool:
    return type(error).__module__.startswith(("botocore.", "switchhook."))


def _log(level: str, message: str, fields: dict[str, Any]) -> None:
    threshold = os.environ.get("POWERTOOLS_LOG_LEVEL", "").upper()
    if threshold in _LEVELS and _LEVELS.index(level) < _LEVELS.index(threshold):
        return
    timestamp = datetime.now(UTC).isoformat(timespec="milliseconds")
    line = {"level": level, "message": message, "timestamp": timestamp} | _fields.get({}) | fields
    if level != "INFO":
        line |= _invocation()
    _write({name: value for name, value in line.items() if value is not None})


def _invocation() -> dict[str, Any]:
    context = _context.get()
    return {
        "service": "switchhook",
        "function_name": getattr(context, "function_name", None),
        "function_request_id": getattr(context, "aws_request_id", None),
        "xray_trace_id": os.environ.get("_X_AMZN_TRACE_ID", "").partition(";")[0].removeprefix("Root=") or None,
    }


def _publish(counts: Counter[str]) -> None:
    if not counts:
        return
    from aws_lambda_powertools.metrics import EphemeralMetrics

    metrics = EphemeralMetrics(namespace=NAMESPACE)
    metrics.add_dimension("Stack", settings.optional("STACK") or "switchhook")
    for name, amount in counts.items():
        metrics.add_metric(name, "Count", amount)
    for name in ("conversation_id", "request_id"):
        if value := _fields.get({}).get(name):
            metrics.add_metadata(name, value)
    _write(dict(metrics.serialize_metric_set()))


def _write(record: dict[str, Any]) -> None:
    # A single write, because print() lets another thread write before its newline. A failed write fails no request.
    with suppress(OSError, ValueError):
        sys.stdout.write(_ENCODER.encode(record) + "\n")
        sys.stdout.flush()
