"""Transferring money: a form that needs an identified customer, and has a validator."""

import datetime
from decimal import Decimal

from bank import orders
from bank.front_desk import CURRENCY, bot
from switchhook import Call, Form, Reply, say, slots, validator

_SAVINGS_LIMIT = 5000


@bot.form(
    "transfer_money",
    examples={
        "en": ["transfer money", "make a transfer", "send money", "move money"],
        "fr": ["faire un virement", "virer de l'argent", "transférer de l'argent", "envoyer de l'argent"],
        "es": ["transferir dinero", "hacer una transferencia", "enviar dinero", "mover dinero"],
    },
    key="2",
    needs_user=True,
)
class TransferMoney(Form):
    account: str = slots.Choice(
        {
            "en": "From which account: checking or savings?",
            "fr": "Depuis quel compte : courant ou épargne ?",
            "es": "¿De qué cuenta: corriente o ahorros?",
        },
        {
            "checking": {"en": ["checking", "current"], "fr": ["courant", "chèque"], "es": ["corriente", "cheques"]},
            "savings": {"en": ["savings"], "fr": ["épargne", "livret"], "es": ["ahorros"]},
        },
        label={"en": "the account", "fr": "le compte", "es": "la cuenta"},
    )
    amount: Decimal = slots.Money(
        {
            "en": "How much would you like to transfer?",
            "fr": "Quel montant voulez-vous virer ?",
            "es": "¿Cuánto desea transferir?",
        },
        min="0.01",
        max=10_000,
        currency=CURRENCY,
        label={"en": "the amount", "fr": ["le montant", "somme"], "es": ["la cantidad", "monto", "importe"]},
    )
    date: datetime.date = slots.Date(
        {
            "en": "On what date should it go?",
            "fr": "À quelle date doit-il partir ?",
            "es": "¿En qué fecha debe hacerse?",
        },
        min="today",
        label={"en": ["the date", "day"], "fr": ["la date", "jour"], "es": ["la fecha", "día"]},
    )
    confirm: bool = slots.Confirm(
        {
            "en": "A transfer of {amount} from {account} on {date}. Is that correct?",
            "fr": "Un virement de {amount} depuis le compte {account}, le {date}. Est-ce correct ?",
            "es": "Una transferencia de {amount} desde {account}, el {date}. ¿Es correcto?",
        }
    )

    @validator("amount")
    def within_savings_limit(self, amount: Decimal, call: Call) -> Reply | None:
        if self.account == "savings" and amount > _SAVINGS_LIMIT:
            return say(
                {
                    "en-US": "From savings, I can transfer at most {limit:USD}.",
                    "en-GB": "From savings, I can transfer at most {limit:GBP}.",
                    "fr": "Depuis le compte épargne, je peux virer {limit:EUR} au plus.",
                    "es": "Desde ahorros puedo transferir {limit:USD} como máximo.",
                },
                limit=_SAVINGS_LIMIT,
            )
        return None

    def submit(self, call: Call) -> Reply:
        reference = orders.place(
            call,
            "transfer",
            account=self.account,
            amount=str(self.amount),
            currency=CURRENCY[call.locale],
            date=self.date.isoformat(),
        )
        return say(
            {
                "en": "Your transfer is booked. Your reference is {reference:spell}.",
                "fr": "Votre virement est enregistré. Votre référence est {reference:spell}.",
                "es": "Su transferencia está programada. Su referencia es {reference:spell}.",
            },
            reference=reference,
        )
