"""A pool of decoding processes. pocketsphinx holds the GIL, so it must not run in the stack's process."""

import pickle
import subprocess
import sys
import threading
from contextlib import suppress

from switchhook_devkit.recognizer.decoding import DecodeRequest, DecodeResult

_MAX_PROCESSES = 2

_Process = subprocess.Popen[bytes]


class DecoderFailure(Exception):
    """The process returned no result. The next request gets a new process."""


class DecoderPool:
    """No process exists until one is needed."""

    def __init__(self) -> None:
        self._slots = threading.Semaphore(_MAX_PROCESSES)
        self._lock = threading.Lock()
        self._all: set[_Process] = set()
        self._idle: list[_Process] = []
        self._closed = False

    def warm_up(self) -> None:
        """Let the model load while the caller is still listening to the greeting."""
        with self._lock:
            if not self._all and not self._closed:
                self._idle.append(self._start())

    def decode(self, request: DecodeRequest) -> DecodeResult:
        with self._slots:
            with self._lock:
                if self._closed:
                    raise DecoderFailure("the recognizer is stopping")
                process = self._idle.pop() if self._idle else self._start()
            assert process.stdin is not None
            assert process.stdout is not None
            try:
                pickle.dump(request, process.stdin)
                process.stdin.flush()
                decoded: DecodeResult = pickle.load(process.stdout)
            except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
                self._end(process)
                raise DecoderFailure("the decoder has stopped; is pocketsphinx installed?") from error
            with self._lock:
                self._idle.append(process)
            return decoded

    def close(self) -> None:
        with self._lock:
            self._closed = True
            processes = list(self._all)
        for process in processes:
            self._end(process)

    def _start(self) -> _Process:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "switchhook_devkit.recognizer.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # Ctrl-C is for the parent, which lets its calls finish.
            start_new_session=True,
        )
        self._all.add(process)
        return process

    def _end(self, process: _Process) -> None:
        process.kill()
        with suppress(BrokenPipeError), process:  # leaving closes the pipes, and waits
            pass
        with self._lock:
            self._all.discard(process)
