"""The bot under test. Its answers show how many turns were applied, and each run of its code is recorded."""

from chaos.injector import INJECTOR
from switchhook import Bot, Call, Ending, Form, PbxEvent, Records, Reply, report_spam, say, slots

DECLINED_AMOUNT = 13

bot = Bot("till", greeting="Till here. How can I help?")
bot.answer("hours", "We never close.", examples=["opening hours"], key="7")


@bot.form("pay", examples=["pay a bill"], key="4")
class Pay(Form):
    card: str = slots.Digits("Which card?", length=16, sensitive=True)
    amount: int = slots.Number("How much?", min=1, max=99)
    confirm: bool = slots.Confirm("Pay {amount} with {card}?")

    def submit(self, call: Call) -> Reply:
        INJECTOR.record_action("pay", call.conversation_id, call.idempotency_key, card=self.card, amount=self.amount)
        if self.amount == DECLINED_AMOUNT:
            raise RuntimeError(f"the card {self.card} was declined")
        return say("Paid {amount}.", amount=self.amount)


@bot.form("track", examples=["track a parcel"], key="8")
class Track(Form):
    """Callers give their card here too, although the slot is not sensitive."""

    parcel: str = slots.Digits("Which parcel?", length=16)
    confirm: bool = slots.Confirm("Track {parcel}?")

    def submit(self, call: Call) -> Reply:
        return say("It is on its way.")


@bot.responder("count", examples=["count up"], key="5")
def count(call: Call) -> Reply:
    call.memory["count"] = number = call.memory.get("count", 0) + 1
    INJECTOR.record_action(f"count {number}", call.conversation_id, call.idempotency_key)
    return say("Count {number}.", number=number)


@bot.responder("spam", examples=["this is spam"], key="6")
def spam(call: Call) -> Reply:
    INJECTOR.record_action("spam", call.conversation_id, call.idempotency_key)
    return report_spam(call.conversation_id) + say("Reported.")


@bot.on_end
def ended(call: Call, ending: Ending) -> None:
    known = {"count": call.memory.get("count", 0), "unsettled": ending.unsettled}
    INJECTOR.record_action("end", call.conversation_id, call.idempotency_key, **known)


@bot.on_pbx_event
def heard(event: PbxEvent, records: Records) -> None:
    INJECTOR.record_action(f"pbx {event.kind}", event.call_id or "", event.key)
