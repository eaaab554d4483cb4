"""The bot whose conversations are in the fixtures. What it has stays as it is, so only the library differs."""

import datetime

from switchhook import Bot, Form, say, slots, transfer

bot = Bot("archive", greeting="Hello.")


@bot.form("parcel", examples=["send a parcel"])
class Parcel(Form):
    pin: str = slots.Digits("Which PIN?", length=4, sensitive=True)
    day: datetime.date = slots.Date("Which day?")
    confirm: bool = slots.Confirm("Under {pin} on {day}?")

    def submit(self, call):
        call.records.add("parcels", call.idempotency_key, {"pin": self.pin, "day": self.day.isoformat()})
        return say("Sent.")


@bot.responder("move", examples=["move me"])
def move(call):
    return say(f"{call.pbx.transfer('Accounts desk')}.")


@bot.responder("ring", examples=["ring me later"])
def ring(call):
    return say(f"{call.pbx.call_back('Cards desk', number='+12025550177')}.")


@bot.responder("expert", examples=["an expert"])
def expert(call):
    return transfer("sip:desk@example.com", reason="expert")


@bot.on_end
def ended(call, ending):
    call.records.put("ends", call.conversation_id, {"cause": ending.cause, "forms": ending.forms})


@bot.on_pbx_event
def noticed(event, records):
    records.put("events", event.key, {"call": event.call_id})


@bot.on_spam_report
def reported(call, report):
    call.records.put("reports", "latest", {"messages": report.message_ids})
