"""Measures one streaming task's latency against its load, and then runs many short calls to detect leaks. Linux only.

The task is the deployed program, pinned to one core. The gateway and the stand-ins for the recognizer, Polly and
DynamoDB share the other cores. Each call sends audio in real time, and answers a question about every five seconds.
Latency runs from the recognizer's sending of a result to the gateway's receipt of the reply, or of its first audio.
The last of every four answers submits a form, and waits for far more requests to the table than the others do.
"Other CPU" is the load on the other cores. As it nears 100%, the stand-ins cause much of the latency.
The exit status is 1 if a target is missed.
"""

import argparse
import asyncio
import gc
import itertools
import json
import math
import os
import random
import statistics
import sys
import tempfile
import time
import uuid
from collections.abc import AsyncIterator, Iterable, Sequence
from contextlib import asynccontextmanager
from pathlib import Path
from typing import Any, NamedTuple

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException
from websockets.frames import Frame, Opcode

from switchhook.audiocodes.streaming.messages import MEDIA_FORMATS
from switchhook.aws.clients import client
from switchhook.understanding.redaction import MASK
from switchhook_devkit.gateway.messages import audio_chunk, stream_event, stream_message
from switchhook_devkit.polly import LocalPolly
from switchhook_devkit.scripted_recognizer import ScriptedRecognizer, utterance
from switchhook_devkit.stack.account import enter_account
from switchhook_devkit.stack.process import StackProcess
from switchhook_devkit.stack.task import TaskProcess

ROOT = Path(__file__).parent.parent
CHUNK_SECONDS, CHUNKS_A_PACKET = 0.02, 3
TURN_SECONDS, SPEECH_SECONDS = 5, 1
RAMP_SECONDS = 4
REPLY_SECONDS = 10
CHARACTERS_A_SECOND = 15
SCRIPT = (
    ("renew my card", "digits"),
    ("one two three four", "expire"),
    ("march third twenty twenty seven", "correct"),
    ("yes", "on its way"),
)
TARGET_CALLS, TARGET_MILLISECONDS, TARGET_MEGABYTES = 100, 30, 300
# Up to about 200 ended calls wait for the next full garbage collection, and hold 8 MB.
GROWTH_MEGABYTES = 10
COLUMNS = ("Replies", "Calls", "Task's CPU", "p50", "p95", "p99", "p95 without submits", "Turns", "Other CPU")


class WrongReply(Exception):
    """The bot did not say what the script expects."""


class Turn(NamedTuple):
    seconds: float
    submits: bool


class Usage(NamedTuple):
    at: float
    cpu_seconds: float
    # From all processes: the busy time of the task's core, and the mean of the other cores'.
    own_core_seconds: float
    other_core_seconds: float
    threads: int
    descriptors: int
    megabytes: float
    peak_megabytes: float

    @classmethod
    def of(cls, pid: int) -> "Usage":
        folder, tick = Path(f"/proc/{pid}"), 1 / os.sysconf("SC_CLK_TCK")
        status = {name: rest for name, *rest in map(str.split, (folder / "status").read_text().splitlines())}
        user, system = (folder / "stat").read_text().rpartition(")")[2].split()[11:13]
        ticks = {name: rest for name, *rest in map(str.split, Path("/proc/stat").read_text().splitlines())}

        def busy(cores: Iterable[int]) -> float:
            # All but idle and iowait.
            return tick * statistics.mean(
                sum(int(ticks[f"cpu{core}"][column]) for column in (0, 1, 2, 5, 6, 7)) for core in cores
            )

        return cls(
            time.monotonic(),
            (int(user) + int(system)) * tick,
            busy(os.sched_getaffinity(pid)),
            busy(os.sched_getaffinity(0)),
            int(status["Threads:"][0]),
            len(list((folder / "fd").iterdir())),
            int(status["VmRSS:"][0]) / 1024,
            int(status["VmHWM:"][0]) / 1024,
        )


class Call:
    """The gateway's side of one call. It writes ready-made frames, so that it needs far less CPU than the task."""

    def __init__(self, socket: ClientConnection, media_format: str, speaks: bool) -> None:
        self.id = str(uuid.uuid4())
        self.sent_bytes = 0
        self._socket, self._media_format, self._speaks = socket, media_format, speaks
        self._chunk_bytes = round(MEDIA_FORMATS[media_format].bytes_per_second * CHUNK_SECONDS)
        self._next_frame = self._silence = self._frame(b"")
        self._is_streaming = False
        self._replies: asyncio.Queue[tuple[float, str]] = asyncio.Queue()
        self._reader = asyncio.create_task(self._read())

    async def start(self) -> None:
        wishes = {"supportedMediaFormats": [self._media_format], "expectAudioMessages": self._speaks}
        await self._socket.send(stream_message("session.initiate", self.id, **wishes))
        await self._socket.send(stream_message("activities", self.id, activities=[stream_event("start")]))
        await self._reply("Welcome")
        await self._socket.send(stream_message("userStream.start", self.id))
        self._is_streaming = True
        self._send_chunk(asyncio.get_running_loop().time())

    async def say(self, words: str, expected: str, seconds: float = 0) -> float:
        """Speaks for this long, and returns the time at which the reply arrived."""
        self._next_frame = self._frame(utterance(words, pause=seconds))
        return await self._reply(expected)

    def stop_audio(self) -> None:
        self._is_streaming = False

    async def end(self) -> None:
        self.stop_audio()
        self._reader.cancel()
        await self._socket.send(stream_message("session.end", self.id))

    def _frame(self, audio: bytes) -> bytes:
        message = audio_chunk(self.id, audio.ljust(self._chunk_bytes, b"\xff"))
        return Frame(Opcode.TEXT, message.encode()).serialize(mask=True)

    def _send_chunk(self, due: float) -> None:
        # It stops after a whole packet of the recognizer's, so that every byte sent must arrive.
        is_whole = self.sent_bytes % (CHUNKS_A_PACKET * self._chunk_bytes) == 0
        if (self._is_streaming or not is_whole) and not self._reader.done():
            self._socket.transport.write(self._next_frame)
            self._next_frame = self._silence
            self.sent_bytes += self._chunk_bytes
            asyncio.get_running_loop().call_at(due + CHUNK_SECONDS, self._send_chunk, due + CHUNK_SECONDS)

    async def _read(self) -> None:
        text = ""
        async for frame in self._socket:
            message = json.loads(frame)
            match message:
                case {"type": "playStream.start", "altText": text}:
                    continue
                case {"type": "activities", "activities": [*_, {"text": text}]} if not self._speaks:
                    pass
                case {"type": kind} if kind != "playStream.chunk":
                    continue
            if text and text != "One moment.":
                self._replies.put_nowait((time.monotonic(), text))
            text = ""

    async def _reply(self, expected: str) -> float:
        try:
            async with asyncio.timeout(REPLY_SECONDS):
                arrived, text = await self._replies.get()
        except TimeoutError:
            raise TimeoutError(f"Expected {expected!r}, and got nothing in {REPLY_SECONDS} s") from None
        if expected not in text and text != MASK:
            raise WrongReply(f"Expected {expected!r}, and got {text!r}")
        return arrived


class Gateway:
    def __init__(self, media_format: str) -> None:
        self.url = self.token = ""
        self.calls: list[Call] = []
        self.turns: list[Turn] = []
        self._media_format = media_format
        self._recognized_at: dict[str, float] = {}

    def on_result(self, conversation_id: str) -> None:
        self._recognized_at[conversation_id] = time.monotonic()

    async def long_call(self, number: int, speaks: bool, ready: asyncio.Event) -> None:
        """Until it is cancelled. Calls are spread over the script, so that they do not all submit at once."""
        chance, script = random.Random(number), itertools.cycle(SCRIPT)
        await asyncio.sleep(chance.uniform(0, RAMP_SECONDS))
        async with self._call(speaks) as call:
            self.calls.append(call)
            for step in itertools.islice(script, number % len(SCRIPT)):
                await call.say(*step)
            ready.set()
            await asyncio.sleep(chance.uniform(0, TURN_SECONDS))
            for step in script:
                arrived = await call.say(*step, SPEECH_SECONDS)
                self.turns.append(Turn(arrived - self._recognized_at[call.id], step == SCRIPT[-1]))
                await asyncio.sleep(TURN_SECONDS - SPEECH_SECONDS + chance.uniform(-1, 1))

    async def short_calls(self, count: int) -> None:
        for number in range(count):
            async with self._call(speaks=number % 2 == 1) as call:
                await call.say(*SCRIPT[0])

    @asynccontextmanager
    async def _call(self, speaks: bool) -> AsyncIterator[Call]:
        headers = {"Authorization": f"Bearer {self.token}"}
        async with connect(
            self.url, additional_headers=headers, compression=None, proxy=None, max_queue=None
        ) as socket:
            call = Call(socket, self._media_format, speaks)
            try:
                await call.start()
                yield call
            finally:
                await call.end()


def _row(cells: Iterable[object]) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def _percentile(turns: Iterable[Turn], rank: int) -> float:
    """In milliseconds, by the nearest rank."""
    times = sorted(turn.seconds * 1000 for turn in turns)
    return times[math.ceil(len(times) * rank / 100) - 1] if times else math.nan


async def _measure_curve(
    gateway: Gateway, recognizer: ScriptedRecognizer, pid: int, loads: Sequence[int], seconds: float, speaks: bool
) -> list[str]:
    """Adds calls up to each load in turn, and prints its row. Returns what was missed."""
    replies, missed, running = "speech" if speaks else "text", [], list[asyncio.Task[None]]()
    gateway.calls.clear()
    try:
        async with asyncio.TaskGroup() as group:
            for load in loads:
                ready = {number: asyncio.Event() for number in range(len(running), load)}
                running += [group.create_task(gateway.long_call(number, speaks, ready[number])) for number in ready]
                await asyncio.gather(*(event.wait() for event in ready.values()))
                await asyncio.sleep(1)
                before, first = Usage.of(pid), len(gateway.turns)
                await asyncio.sleep(seconds)
                missed += _report(replies, load, gateway.turns[first:], before, Usage.of(pid))
            if lost := await _lost_bytes(gateway, recognizer):
                missed.append(f"With {replies}, {lost} bytes of audio did not reach the recognizer.")
            for call in running:
                call.cancel()
    except* (TimeoutError, WrongReply, WebSocketException) as failures:
        _row([replies, len(running), "calls failed", *[""] * (len(COLUMNS) - 3)])
        if len(running) <= TARGET_CALLS or failures.subgroup(WrongReply):
            missed.append(f"With {replies}, one of {len(running)} calls failed: {failures.exceptions[0]!r}")
    return missed


def _report(replies: str, load: int, turns: Sequence[Turn], before: Usage, after: Usage) -> list[str]:
    seconds = after.at - before.at
    share = (after.cpu_seconds - before.cpu_seconds) / seconds
    taken = (after.own_core_seconds - before.own_core_seconds) / seconds - share
    others = (after.other_core_seconds - before.other_core_seconds) / seconds
    times = [_percentile(turns, rank) for rank in (50, 95, 99)]
    times.append(_percentile((turn for turn in turns if not turn.submits), 95))
    _row([replies, load, f"{share:.0%}", *(f"{each:.0f} ms" for each in times), len(turns), f"{others:.0%}"])
    checks = {
        f"other processes took {taken:.0%} of the task's core, so the latency is not its own": taken > 0.1,
        f"p95 is over {TARGET_MILLISECONDS} ms": (
            replies == "text" and load == TARGET_CALLS and times[1] > TARGET_MILLISECONDS
        ),
    }
    return [f"With {replies} and {load} calls, {what}." for what, is_so in checks.items() if is_so]


async def _lost_bytes(gateway: Gateway, recognizer: ScriptedRecognizer) -> int:
    for call in gateway.calls:
        call.stop_audio()
    for _ in range(15):
        await asyncio.sleep(0.2)
        arrived = sum(session.audio_bytes for call in gateway.calls for session in recognizer.sessions_of(call.id))
        if not (lost := sum(call.sent_bytes for call in gateway.calls) - arrived):
            break
    return lost


async def _measure_leaks(gateway: Gateway, pid: int, calls: int) -> list[str]:
    usages, each = [], max(1, calls // 50)
    for done in range(1, 6):
        await asyncio.gather(*(gateway.short_calls(each) for _ in range(10)))
        await asyncio.sleep(1)
        usages.append(usage := Usage.of(pid))
        counts = f"{usage.threads} threads, {usage.descriptors} descriptors, {usage.megabytes:.1f} MB"
        print(f"After {done * each * 10} short calls: {counts}", flush=True)
    first, last = usages[0], usages[-1]
    # The pools of threads and of connections grow to the most that were ever in use at once.
    has_grown = last.threads > first.threads + 10 or last.descriptors > first.descriptors + 10
    return ["The short calls leak."] if has_grown or last.megabytes > first.megabytes + GROWTH_MEGABYTES else []


async def _measure(
    gateway: Gateway, recognizer: ScriptedRecognizer, pid: int, arguments: argparse.Namespace
) -> list[str]:
    await gateway.short_calls(2)
    _row(COLUMNS)
    print("|---" * len(COLUMNS) + "|")
    missed = []
    for replies in arguments.replies:
        # A full collection here would be counted as the task's delay.
        gc.disable()
        loads = sorted(arguments.calls)
        missed += await _measure_curve(gateway, recognizer, pid, loads, arguments.seconds, replies == "speech")
        gc.enable()
    print(f"\nPeak memory: {(peak := Usage.of(pid).peak_megabytes):.0f} MB")
    if peak >= TARGET_MEGABYTES:
        missed.append(f"The memory is not under {TARGET_MEGABYTES} MB.")
    return missed + (await _measure_leaks(gateway, pid, arguments.short_calls) if arguments.short_calls else [])


def _voice(request: dict[str, Any]) -> bytes:
    """Samples that last as long as the sentence would. Making them takes no time, so Polly's own is left out."""
    return bytes(
        2 * (8000 * len(request["Text"].removeprefix("<speak>").removesuffix("</speak>")) // CHARACTERS_A_SECOND)
    )


def _table_without_stream(endpoint: str) -> str:
    """A stream's consumers would compete with the benchmark for the local DynamoDB, and slow it down."""
    enter_account(endpoint)
    client("dynamodb").create_table(
        TableName="benchmark",
        BillingMode="PAY_PER_REQUEST",
        AttributeDefinitions=[{"AttributeName": key, "AttributeType": "S"} for key in ("pk", "sk")],
        KeySchema=[{"AttributeName": "pk", "KeyType": "HASH"}, {"AttributeName": "sk", "KeyType": "RANGE"}],
    )
    return "benchmark"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter)
    parser.add_argument("--calls", type=int, nargs="+", default=[25, 50, 100, 150], metavar="N", help="the loads")
    parser.add_argument("--seconds", type=float, default=20, help="measured at each load")
    parser.add_argument(
        "--replies", nargs="+", choices=["text", "speech"], default=["text", "speech"], help="a curve each"
    )
    parser.add_argument("--short-calls", type=int, default=1000, metavar="N", help="ten at a time; 0 for none")
    parser.add_argument("--format", choices=["raw/mulaw", "raw/lpcm16_8"], default="raw/mulaw", help="the audio's")
    parser.add_argument("--task", type=Path, default=ROOT, metavar="FOLDER", help="the checkout whose task is run")
    return parser.parse_args()


def main() -> int:
    arguments = _arguments()
    own, *others = sorted(os.sched_getaffinity(0))
    gateway, root = Gateway(arguments.format), arguments.task.resolve()
    os.sched_setaffinity(0, others or [own])
    with (
        tempfile.TemporaryDirectory() as folder,
        StackProcess(cwd=ROOT) as stack,
        ScriptedRecognizer(keep_audio=False, on_result=gateway.on_result) as recognizer,
        LocalPolly(_voice) as polly,
    ):
        changes = {
            "SWITCHHOOK_STREAM_MAX_CALLS": "1000",
            # The local stack connects a PBX, which a deployment has only by choice.
            "SWITCHHOOK_KWEBBL_CLIENT_ID": "",
            "SWITCHHOOK_TABLE": _table_without_stream(stack.function_env["AWS_ENDPOINT_URL"]),
            "PYTHONPATH": f"{root / 'layers/core'}:{root / 'layers/bot'}",
        }
        environment = stack.function_env | recognizer.environment | polly.environment | changes
        # A child inherits the cores of the thread that starts it.
        os.sched_setaffinity(0, [own])
        with TaskProcess(root, environment, Path(folder, "log")) as task:
            os.sched_setaffinity(0, others or [own])
            gateway.url, gateway.token = task.url, stack.gateway_token
            missed = asyncio.run(_measure(gateway, recognizer, task.process.pid, arguments))
    print("\n".join(missed) or "Every target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
