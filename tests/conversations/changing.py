"""A bot in two releases. A test copies this file, and saves it again with LATER set while conversations are open."""

import datetime
import os

from switchhook import Bot, Form, ask_one_time_password, say, slots
from switchhook.kasisto import mount

LATER = False

bot = Bot("changing")


def declare(name, *, guarded=False, **fields):
    def submit(self, call):
        if guarded and call.one_time_password != "246810":
            return ask_one_time_password("SMS to ...0143")
        values = {field: str(getattr(self, field)) for field in fields if field != "confirm"}
        call.records.add(call.conversation_id, call.idempotency_key, values)
        return say("Done.")

    annotations = {field: kind for field, (kind, _) in fields.items()}
    members = {field: slot for field, (_, slot) in fields.items()}
    form = type(name, (Form,), {"__annotations__": annotations, "submit": submit, **members})
    bot.form(name, examples=[name])(form)


def relay(name):
    mount(bot, name, url=os.environ["CHANGING_WEBHOOK"], secret="s3", examples=[name], timeout=15)


def size():
    return {"size": (int, slots.Number("Which size?"))}


def pin():
    return {"pin": (str, slots.Digits("Which PIN?", length=6, sensitive=True))}


def colour():
    return {"colour": (str, slots.Choice("Which colour?", {"red": [], "blue": []}))}


def confirm():
    return {"confirm": (bool, slots.Confirm("Is that correct?"))}


declare("steady", **size(), **colour())
declare("locker", guarded=True, **size())
relay("remote")
if LATER:
    declare("shrinking", **colour(), **confirm())
    declare("skipping", **size(), **confirm())
    declare("growing", **size(), **colour(), **confirm())
    declare("mutating", size=(datetime.date, slots.Date("Which day?")), **colour())
    declare("narrowing", size=(int, slots.Number("Which size?", max=5)), **colour())
    declare("safe", guarded=True, **colour())
    declare("homecoming", **colour())
    relay("emigrating")
else:
    declare("vanishing", **pin(), **colour())
    declare("shrinking", **size(), **colour(), **confirm())
    declare("skipping", **size(), **colour(), **confirm())
    declare("growing", **size(), **confirm())
    declare("mutating", **size(), **colour())
    declare("narrowing", **size(), **colour())
    declare("vault", guarded=True, **size())
    declare("safe", guarded=True, **size())
    declare("emigrating", **size(), **colour())
    relay("homecoming")
    relay("unmounted")
