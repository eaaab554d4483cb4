"""A bot that misbehaves on request, and writes down each run of its own code for a test to count."""

import os
import time
import uuid

from switchhook import (
    Bot,
    Form,
    play,
    recording,
    say,
    send_metadata,
    set_voice,
    slots,
    ssml,
    validator,
)

bot = Bot("probe", greeting="Probe here.", agent="sip:desk@example.com")


def note(call, what, **details):
    call.records.put(call.conversation_id, uuid.uuid4().hex, {"what": what, "key": call.idempotency_key, **details})


@bot.form("pay", examples=["pay a bill"], key="1")
class Pay(Form):
    pin: str = slots.Digits("Which PIN?", length=6, sensitive=True, timeout=12, hints=["my PIN is"])
    manner: str = slots.Choice("How?", ["quickly", "slowly", "badly", "endlessly", "once"])
    confirm: bool = slots.Confirm("Pay {manner} with {pin}?")

    @validator("confirm")
    def has_funds(self, confirm, call):
        paid = [note for note in call.records.all(call.conversation_id) if note.get("manner") == "once"]
        return "Not enough." if paid else None

    def submit(self, call):
        note(call, "pay", manner=self.manner)
        if os.environ.get("PROBE_DIES"):
            os._exit(9)
        if self.manner == "badly":
            raise RuntimeError(f"the PIN {self.pin} was declined")
        time.sleep({"slowly": 0.6, "endlessly": 30}.get(self.manner, 0))
        return say("Paid.")


@bot.responder("count", examples=["count up"])
def count(call):
    call.memory["count"] = call.memory.get("count", 0) + 1
    return say("Count {count}.", count=call.memory["count"])


@bot.responder("crash", examples=["crash now"])
def crash(call):
    raise SystemExit("account 4556 7375 is locked")


@bot.responder("showcase", examples=["showcase"])
def showcase(call):
    return (
        set_voice("en-US-Test")
        + recording("start", server="vault", recording_id="r-1")
        + send_metadata({"tier": "gold"})
        + play("https://audio.example.com/chime.wav", media_format="wav/mulaw", alt_text="a chime")
        + say(ssml('<speak>Hello<break time="1s"/>{name}</speak>'), name="Smith & <Sons>")
    )


@bot.fallback
def echo(call, text):
    return say("You said {text}", text=text) if text.startswith("echo") else None


@bot.on_end
def ended(call, ending):
    note(call, "end", **ending._asdict(), memory=call.memory)
    if ending.reason == "break the hook" and len(call.records.all(call.conversation_id)) == 1:
        raise RuntimeError("the first try fails")
