"""A clinic: book, move and cancel an appointment, in a diary that is reached over HTTP."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime, time, timedelta
from typing import Any

import requests

from switchhook import Bot, Call, Customer, Form, Reply, ask, ask_again, say, slots

bot = Bot("clinic", greeting="Hillside Clinic. How can I help?", agent="tel:+12025550170")


def diary(call: Call, operation: str, **fields: object) -> Any:
    headers = {"Authorization": f"Bearer {call.secrets['diary_key']}", "Idempotency-Key": call.idempotency_key}
    body = {"patient": call.user_id} | {name: str(value) for name, value in fields.items()}
    response = requests.post(f"{call.secrets['diary_url']}/{operation}", json=body, headers=headers, timeout=4)
    response.raise_for_status()
    return response.json()


def free_times(form: "Book | Move", call: Call) -> list[time]:
    return [time.fromisoformat(at) for at in diary(call, "free", day=form.day)]


def appointments(form: Form, call: Call) -> list[datetime]:
    return [datetime.fromisoformat(at) for at in diary(call, "appointments")]


def proposal(form: "Book", call: Call) -> Reply:
    doctor = diary(call, "doctor", day=form.day)
    return ask("{day:weekday} at {at}, with {doctor}. Shall I book it?", day=form.day, at=form.at, doctor=doctor)


@bot.identification
class Identify(Form):
    name: str = slots.Name("What is your full name?")
    born: date = slots.Date("And your date of birth?", min=date(1900, 1, 1), max="today")

    def candidates(self, heard: Mapping[str, Sequence[Any]], call: Call) -> list[Customer]:
        rows = diary(call, "patients", born=",".join(map(str, heard["born"])))
        return [Customer(row["id"], name=row["name"], born=row["born"]) for row in rows]


@bot.form("book", examples=["book an appointment", "make an appointment", "see a doctor"], key="1", needs_user=True)
class Book(Form):
    day: date = slots.Date("Which day would you like?", min=timedelta(1), max=timedelta(90))
    at: time = slots.Choice("I have {options}. Which?", free_times, label="time", empty="{day:weekday} is full.")
    confirm: bool = slots.Confirm(proposal)

    def submit(self, call: Call) -> Reply:
        if not diary(call, "book", at=datetime.combine(self.day, self.at)):
            return say("Sorry, that time has just been taken.") + ask_again("at")
        return say("You're booked for {day:weekday} at {at}.", day=self.day, at=self.at)


@bot.form("move", examples=["move my appointment", "change my appointment", "reschedule"], key="2", needs_user=True)
class Move(Form):
    old: datetime = slots.Choice(
        "You have {options}. Which shall I move?", appointments, label="appointment", empty="You have no appointments."
    )
    day: date = slots.Date("To which day?", min=timedelta(1), max=timedelta(90))
    at: time = slots.Choice("I have {options}. Which?", free_times, label="time", empty="{day:weekday} is full.")
    confirm: bool = slots.Confirm("From {old} to {day:weekday} at {at}. Shall I move it?")

    def submit(self, call: Call) -> Reply:
        if not diary(call, "book", at=datetime.combine(self.day, self.at), instead_of=self.old):
            return say("Sorry, that time has just been taken.") + ask_again("at")
        return say("It's moved to {day:weekday} at {at}.", day=self.day, at=self.at)


@bot.form("cancel", examples=["cancel my appointment"], key="3", needs_user=True)
class Cancel(Form):
    appointment: datetime = slots.Choice(
        "You have {options}. Which shall I cancel?", appointments, empty="You have no appointments."
    )
    confirm: bool = slots.Confirm("Shall I cancel {appointment}?")

    def submit(self, call: Call) -> Reply:
        diary(call, "cancel", at=self.appointment)
        return say("Your appointment is cancelled.")
