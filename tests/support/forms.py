"""Small bots, and a call that is already in their one form."""

from datetime import datetime

from switchhook import Bot, Form, say
from switchhook.dialog.authoring.slot import Slot
from switchhook.testing import Caller

NOW = datetime(2026, 3, 2, 10)


def one_form(locale="en-US", **members):
    """A bot whose only form, on key 1, says its values when it is submitted."""

    def submit(self, call):
        values = (getattr(self, name) for name, slot in members.items() if not slot.confirms)
        return say("{values}.", values=", ".join(map(str, values)))

    bot = Bot("test", locales=[locale], agent="tel:+15555550199")
    bot.form("only", examples=["fill in the form"], key="1")(type("Only", (Form,), {"submit": submit, **members}))
    return bot


def in_form(locale="en-US", **members):
    caller = Caller(one_form(locale, **members), now=NOW)
    caller.press("1")
    return caller


def slot_of(kind, **options):
    return Slot("Which?", lambda _: kind, **options)


def one_question(kind, locale="en-US", **options):
    return in_form(locale, value=slot_of(kind, **options))


def rows(table):
    """The lines of a table, each split at " -> "."""
    return [tuple(line.strip().split(" -> ")) for line in table.strip().splitlines()]
