"""Identifying a caller with the bank's own check. examples/clinic lets the bot do the matching."""

import datetime

from bank.front_desk import bot
from switchhook import Call, Form, Reply, ask_again, identify, say, slots

# One made-up customer for each country, by postcode and date of birth.
_CUSTOMERS = {
    ("10001", datetime.date(1984, 7, 14)): "customer-1001",
    ("SW1A1AA", datetime.date(1984, 7, 14)): "customer-1002",
    ("75001", datetime.date(1984, 7, 14)): "customer-1003",
}


@bot.identification
class Identification(Form):
    postcode: str = slots.Code(
        {
            "en": "First I need to know who you are. What is your postcode?",
            "fr": "Je dois d'abord vous identifier. Quel est votre code postal ?",
            "es": "Primero necesito saber quién es. ¿Cuál es su código postal?",
        },
        pattern={
            "en-US": "[0-9]{5}",
            "en-GB": "[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}",
            "fr": "[0-9]{5}",
            "es": "[0-9]{5}",
        },
        sensitive=True,
        again={
            "en": "What is the postcode, or ZIP code, of your home address?",
            "fr": "Quel est le code postal de votre domicile ?",
            "es": "¿Cuál es el código postal de su domicilio?",
        },
        label={"en": ["the postcode", "zip code"], "fr": "le code postal", "es": "el código postal"},
    )
    birth_date: datetime.date = slots.Date(
        {"en": "And your date of birth?", "fr": "Et votre date de naissance ?", "es": "¿Y su fecha de nacimiento?"},
        min=datetime.date(1900, 1, 1),
        max="today",
        sensitive=True,
        again={
            "en": "What is your date of birth, with the year?",
            "fr": "Quelle est votre date de naissance, avec l'année ?",
            "es": "¿Cuál es su fecha de nacimiento, con el año?",
        },
        label={"en": "the date of birth", "fr": "la date de naissance", "es": "la fecha de nacimiento"},
    )

    def submit(self, call: Call) -> Reply:
        if customer := _CUSTOMERS.get((self.postcode, self.birth_date)):
            return identify(customer) + say({"en": "Thank you.", "fr": "Merci.", "es": "Gracias."})
        # It does not say which of the two was wrong.
        refusal = {
            "en": "Those details don't match.",
            "fr": "Ces informations ne correspondent pas.",
            "es": "Esos datos no coinciden.",
        }
        return say(refusal) + ask_again("postcode", "birth_date")
