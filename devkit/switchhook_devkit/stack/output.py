"""Captures what functions print: raw lines go to the log file, and readable ones to the terminal."""

import io
import json
import threading
import time
from contextlib import suppress
from typing import Any, TextIO

# The same on every line, or shown in another way.
_HIDDEN_FIELDS = frozenset(
    {"cold_start", "exception", "exception_name", "level", "location", "message", "sampling_rate", "service"}
    | {"stack_trace", "stackTrace", "timestamp", "xray_trace_id", "request_id", "requestId"}
    | {"function_arn", "function_memory_size", "function_name", "function_request_id"}
)


class Output(io.TextIOBase):
    """Replaces standard output. A thread's text is held until its line ends, so lines never mix."""

    def __init__(self, terminal: TextIO, log: TextIO | None) -> None:
        self._terminal = terminal
        self._log = log
        self._unfinished = threading.local()
        self._lock = threading.Lock()

    def write(self, text: str) -> int:
        *lines, self._unfinished.text = (getattr(self._unfinished, "text", "") + text).split("\n")
        for line in lines:
            if self._log is not None:
                self._emit(self._log, line)
            if readable := readable_line(line):
                self.report(readable)
        return len(text)

    def report(self, text: str) -> None:
        """Show a line on the terminal only."""
        self._emit(self._terminal, f"{time.strftime('%H:%M:%S')}  {text}")

    def _emit(self, stream: TextIO, line: str) -> None:
        # A closed terminal must not fail the function that happened to print.
        with self._lock, suppress(OSError, ValueError):
            stream.write(line + "\n")
            stream.flush()


def readable_line(line: str) -> str | None:
    """A line of a function's output formatted for the terminal. Metrics are left out."""
    try:
        entry: Any = json.loads(line)
    except ValueError:
        return line
    if not isinstance(entry, dict):
        return line
    if "_aws" in entry:
        return None
    if "message" not in entry:
        return line
    details = [f"{name}={value}" for name, value in entry.items() if name not in _HIDDEN_FIELDS]
    trace = entry.get("exception") or "".join(entry.get("stackTrace", []))
    return f"{entry.get('level', 'INFO')} {entry['message']}  {' '.join(details)}\n{trace}".rstrip()
