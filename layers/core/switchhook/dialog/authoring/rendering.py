"""Turns an author's text and its values into what is said or shown."""

from collections.abc import Iterable
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, NamedTuple

from switchhook import understanding as kinds
from switchhook.dialog.actions import Play, Say
from switchhook.dialog.authoring.replies import Speech
from switchhook.dialog.authoring.texts import fill, pick, without_markup
from switchhook.understanding import Kind
from switchhook.understanding.address import Address
from switchhook.understanding.kinds.card_number import CardDigits
from switchhook.understanding.locales import say_with_weekday


class Renderer(NamedTuple):
    locale: str
    spoken: bool

    def value(self, kind: Kind, value: Any, style: str = "") -> str:
        if style in ("spell", "last4") or (style and isinstance(value, date)):
            return self._styled(value, style)
        return kind.speak(value, self.locale) if self.spoken else kind.write(value, self.locale)

    def speech(self, speech: Speech) -> str:
        text = pick(speech.text, self.locale)
        return fill(text, lambda name, style: self._styled(speech.values[name], style)) if speech.values else text

    def _styled(self, value: object, style: str) -> str:
        if style == "spell":
            return " ".join(filter(str.isalnum, str(value))) if self.spoken else str(value)
        if style == "last4":
            return self._styled("".join(filter(str.isalnum, str(value)))[-4:], "spell")
        if style == "weekday" and isinstance(value, date):
            return say_with_weekday(value, self.locale)
        if isinstance(value, Address | CardDigits):
            return self.value(kinds.PostalAddress() if isinstance(value, Address) else kinds.CardNumber(), value)
        if style:
            return self.value(kinds.Money(currency=style), Decimal(str(value)).quantize(Decimal("0.01")))
        if isinstance(value, datetime):
            return f"{self._styled(value.date(), '')}, {self._styled(value.time(), '')}"
        if isinstance(value, date | time):
            return self.value(kinds.Date() if isinstance(value, date) else kinds.Time(), value)
        return str(value)


def written(actions: Iterable[object]) -> list[str]:
    """What a reader is shown of these actions, as plain text."""
    shown = (action for action in actions if isinstance(action, Say | Play))
    texts = (without_markup(action.text if isinstance(action, Say) else action.alt_text) for action in shown)
    return [text for text in texts if text.strip()]
