"""Scores the local recognizer on recordings of spoken digits, streamed as G.711.

The folder holds files named DIGIT_SPEAKER_TAKE.wav, as in the Free Spoken Digit Dataset. There are two parts:

  digits   each file alone, through the client, with a grammar for one digit
  cards    four files of one speaker in a row, through /stream, as the answer to the bank's card question
"""

import argparse
import random
import re
import sys
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from switchhook.asr.audio import encode
from switchhook.asr.client import Recognizer
from switchhook.asr.endpoint import Endpoint
from switchhook.asr.events import Cause, Name
from switchhook.asr.protocol import Codec
from switchhook.asr.wav import read_wav
from switchhook_devkit.gateway import reply_text
from switchhook_devkit.gateway.stream_call import StreamCall
from switchhook_devkit.recognizer.server import LocalRecognizer
from switchhook_devkit.stack.process import StackProcess

_ONE_DIGIT = "builtin:speech/spelling/digits?regex=[0-9]"
_PAUSE = bytes(4800)  # 0.3 s
_TARGET = 0.75


def digits(files: Sequence[Path], codec: Codec) -> Iterator[str]:
    with LocalRecognizer() as local, Recognizer(Endpoint(local.url, local.token_url, **local.credentials)) as client:
        for path in files:
            with client.session(codec):
                client.recognize([_ONE_DIGIT])
                client.send_audio(encode(read_wav(path.read_bytes()), codec) + codec.silence(6), flush=True)
                while (event := client.next_event(60)) and event.name == Name.START_OF_INPUT:
                    pass
            if event and event.cause == Cause.SUCCESS and (meant := event.results[0].interpretation):
                yield "right" if meant.value == path.name[0] else "wrong"
            else:
                yield "no match"


def cards(files: Sequence[Path], count: int) -> Iterator[str]:
    by_speaker = defaultdict(list)
    for path in files:
        by_speaker[path.name.split("_")[1]].append(path)
    speakers, generator = list(by_speaker.values()), random.Random(0)
    with StackProcess("--bot", "bank:bot") as stack:
        for number in range(count):
            chosen = generator.choices(speakers[number % len(speakers)], k=4)
            with StreamCall(stack.info["stream_url"], token=stack.gateway_token) as call:
                yield _card(call, chosen)


def _card(call: StreamCall, files: Sequence[Path]) -> str:
    call.dial()
    call.say("renew my card")
    reply = reply_text(call.play(_PAUSE.join(read_wav(path.read_bytes()) for path in files), speed=20))
    if call.ended or "cancel" in reply.lower() or "anything else" in reply.lower():
        return "taken for a command"
    if "expire" in reply:
        reply = reply_text(call.say("March third 2027"))
    if read_back := re.search(r"\d \d \d \d", reply):
        return "right" if read_back[0].split() == [path.name[0] for path in files] else "wrong, and read back"
    return "asked again"


def _report(title: str, outcomes: Iterator[str]) -> float:
    counts = Counter(outcomes)
    shares = (f"{outcome} {count} ({count / counts.total():.0%})" for outcome, count in counts.most_common())
    print(f"{title}: {'; '.join(shares)}", flush=True)
    return counts["right"] / counts.total()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--cards", type=int, default=60, metavar="N", help="calls to make (default: %(default)s)")
    arguments = parser.parse_args()
    files = sorted(arguments.folder.glob("[0-9]_*.wav"))
    if not files:
        parser.error(f"{arguments.folder} has no files named DIGIT_SPEAKER_TAKE.wav")
    worst = min(_report(f"digits, {codec.value}", digits(files, codec)) for codec in (Codec.G711U, Codec.G711A))
    if arguments.cards > 0:
        _report("cards", cards(files, arguments.cards))
    return int(worst < _TARGET)


if __name__ == "__main__":
    sys.exit(main())
