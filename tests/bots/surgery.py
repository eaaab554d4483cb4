"""A bot whose questions come from a backend, which is its own records."""

import os
import time
from datetime import time as clock

from switchhook import Bot, Form, say, slots

bot = Bot("surgery", greeting="Surgery here.")
BRANCHES = {f"id{number}": f"Branch number {number} of the county" for number in range(10_000)}


def free(form, call):
    taken = [note["at"] for note in call.records.all(call.conversation_id)]
    return [at for at in (clock(9), clock(10)) if str(at) not in taken]


@bot.form("visit", examples=["book a visit"], key="1")
class Visit(Form):
    at: clock = slots.Choice("I have {options}.", free)

    def submit(self, call):
        call.records.add(call.conversation_id, call.idempotency_key, {"at": str(self.at)})
        if os.environ.get("PROBE_DIES"):
            os._exit(9)
        return say("Booked for {at}.", at=self.at)


@bot.form("branch", examples=["find a branch"], key="2")
class Branch(Form):
    declared: str = slots.Choice("Which branch?", BRANCHES)
    found: str = slots.Choice("And which of {options}?", lambda form, call: BRANCHES)
    confirm: bool = slots.Confirm()

    def submit(self, call):
        return say("{one} and {other}.", one=self.declared, other=self.found)


@bot.form("slow", examples=["take your time over it"], key="3")
class Slow(Form):
    name: str = slots.Name(lambda form, call: time.sleep(2) or "Your name?")

    def submit(self, call):
        return say("Done.")


@bot.form("parcel", examples=["post a parcel"], key="4")
class Parcel(Form):
    to = slots.Address("Where to?")

    def submit(self, call):
        return say("{street} in {city}.", street=self.to.street, city=self.to.city)


@bot.form("broken", examples=["broken backend"])
class Broken(Form):
    at: clock = slots.Choice("When?", lambda form, call: 1 / 0)

    def submit(self, call):
        return say("Done.")


@bot.responder("secret", examples=["tell the motto"])
def secret(call):
    return say("{motto}.", motto=call.secrets.get("motto", "None"))
