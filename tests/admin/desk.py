"""A bot whose replies a transcript does not hold word for word."""

from switchhook import Bot, Form, hand_over, play, say, set_voice, slots

bot = Bot("desk", greeting="Desk here.", agent="sip:desk@example.com", attempts=9)


@bot.form("note", examples=["leave a note"])
class Note(Form):
    text: str = slots.Text("What is it?")

    def submit(self, call):
        return say("Noted: {text}", text=self.text)


@bot.form("book", examples=["book a room"])
class Book(Form):
    confirm: bool = slots.Confirm("Shall I book it?")

    def submit(self, call):
        reference = "K7" + "".join(chr(65 + int(digit, 16)) for digit in call.idempotency_key[:6])
        return say("Booked as {reference:spell}, see you.", reference=reference)


@bot.form("screen", examples=["get screened"])
class Screen(Form):
    smokes: bool = slots.YesNo("Do you smoke?", sensitive=True)
    age: int = slots.Number("How old are you?")

    def submit(self, call):
        return say("Thanks.")


@bot.responder("jingle", examples=["the jingle"])
def jingle(call):
    return set_voice("Amy") + play("https://example.com/jingle.wav") + say("That was it.")


@bot.responder("expert", examples=["an expert"])
def expert(call):
    return hand_over("write to ann@example.com")
