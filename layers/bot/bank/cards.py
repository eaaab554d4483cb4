"""Renewing a card: a form with a sensitive slot."""

import datetime

from bank import orders
from bank.front_desk import bot
from switchhook import Call, Form, Reply, say, slots


@bot.form(
    "renew_card",
    examples={
        "en": [
            "renew my card",
            "my card is expiring",
            "my card has expired",
            "a new card",
            "replace my card",
        ],
        "fr": ["renouveler ma carte", "ma carte expire", "une nouvelle carte", "remplacer ma carte"],
        "es": ["renovar mi tarjeta", "mi tarjeta vence", "mi tarjeta está vencida", "una tarjeta nueva"],
    },
    key="1",
)
class RenewCard(Form):
    card_number: str = slots.Digits(
        {
            "en": "What are the last four digits of your card?",
            "fr": "Quels sont les quatre derniers chiffres de votre carte ?",
            "es": "¿Cuáles son los últimos cuatro dígitos de su tarjeta?",
        },
        length=4,
        sensitive=True,
        again={
            "en": "Please tell me the last four digits on the front of your card.",
            "fr": "Donnez-moi les quatre derniers chiffres inscrits sur votre carte.",
            "es": "Dígame los últimos cuatro dígitos que aparecen en su tarjeta.",
        },
        label={
            "en": ["the card number", "digits"],
            "fr": ["le numéro de carte", "chiffres"],
            "es": ["el número de tarjeta", "dígitos"],
        },
    )
    card_expiry_date: datetime.date = slots.MonthYear(
        {"en": "When does it expire?", "fr": "Quand expire-t-elle ?", "es": "¿Cuándo vence?"},
        keep_day=True,
        again={
            "en-US": "On what date does your card expire? For example, June first 2030.",
            "en-GB": "On what date does your card expire? For example, the first of June 2030.",
            "fr": "À quelle date votre carte expire-t-elle ? Par exemple, le premier juin 2030.",
            "es": "¿En qué fecha vence su tarjeta? Por ejemplo, el primero de junio de 2030.",
        },
        label={
            "en": ["the expiry date", "expiration"],
            "fr": "la date d'expiration",
            "es": ["la fecha de vencimiento", "caducidad"],
        },
    )
    confirm: bool = slots.Confirm(
        {
            "en": "A new card to replace the one ending in {card_number}, expiring {card_expiry_date}. "
            "Is that correct?",
            "fr": "Une nouvelle carte pour remplacer celle qui se termine par {card_number} "
            "et expire le {card_expiry_date}. Est-ce correct ?",
            "es": "Una tarjeta nueva para reemplazar la que termina en {card_number}, "
            "con vencimiento: {card_expiry_date}. ¿Es correcto?",
        }
    )

    def submit(self, call: Call) -> Reply:
        # The digits are sensitive. They would go to the card system, and are kept out of the order book.
        reference = orders.place(call, "card", expiry=self.card_expiry_date.isoformat())
        return say(
            {
                "en": "Your new card is on its way. Your reference is {reference:spell}.",
                "fr": "Votre nouvelle carte est en route. Votre référence est {reference:spell}.",
                "es": "Su tarjeta nueva está en camino. Su referencia es {reference:spell}.",
            },
            reference=reference,
        )
