"""A form that waited for an identification is encrypted only if it may hold a secret itself."""

import pytest

from switchhook import Bot, Form, identify, slots, start_form
from switchhook.testing import Caller


def identified(slot, *, passes_pin=False):
    bot = Bot("desk")
    bot.form("order", examples=["an order"], needs_user=True)(
        type("Order", (Form,), {"first": slot, "last": slots.Confirm("Go?"), "submit": lambda self, call: None})
    )

    @bot.identification
    class Identify(Form):
        pin = slots.Digits("Your PIN?", length=4, sensitive=True)

        def submit(self, call):
            return identify("7") + start_form("order", **({"first": self.pin} if passes_pin else {}))

    caller = Caller(bot)
    caller.play("caller an order\ncaller 4096")
    return caller._state.progress


@pytest.mark.parametrize(
    ("slot", "passes_pin", "is_secret"),
    [
        (slots.Number("How many?"), False, False),
        (slots.Digits("Which code?", length=4), True, True),
        (slots.Digits("Which code?", length=4, sensitive=True), False, True),
        (slots.Text("Any note?"), False, True),
        (slots.Name("Your name?"), False, True),
    ],
)
def test_the_form_after_an_identification(slot, passes_pin, is_secret):
    progress = identified(slot, passes_pin=passes_pin)
    assert [frame.form for frame in progress.frames] == ["order"]
    assert progress.secret is is_secret
