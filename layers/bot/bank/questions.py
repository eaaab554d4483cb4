"""What a caller can ask at any point, in the middle of a form too."""

import datetime

from bank import orders
from bank.front_desk import bot
from switchhook import Call, Reply, say, set_language

_ORDERS = {
    "card": {
        "en": "You ordered a new card on {day}, reference {reference:spell}.",
        "fr": "Vous avez commandé une carte le {day}, référence {reference:spell}.",
        "es": "Pidió una tarjeta nueva el {day}, referencia {reference:spell}.",
    },
    "transfer": {
        "en": "You booked a transfer on {day}, reference {reference:spell}.",
        "fr": "Vous avez demandé un virement le {day}, référence {reference:spell}.",
        "es": "Programó una transferencia el {day}, referencia {reference:spell}.",
    },
    "call_back": {
        "en": "You booked a call back on {day}, reference {reference:spell}.",
        "fr": "Vous avez demandé un rappel le {day}, référence {reference:spell}.",
        "es": "Pidió una llamada el {day}, referencia {reference:spell}.",
    },
}

bot.answer(
    "opening_hours",
    {
        "en": "Our branches are open from nine to five, Monday to Friday.",
        "fr": "Nos agences sont ouvertes de neuf heures à dix-sept heures, du lundi au vendredi.",
        "es": "Nuestras sucursales abren de nueve a cinco, de lunes a viernes.",
    },
    examples={
        "en": ["opening hours", "when are you open", "what time do you close", "business hours"],
        "fr": [
            "horaires d'ouverture",
            "vos horaires",
            "quand êtes-vous ouverts",
            "à quelle heure fermez-vous",
        ],
        "es": ["horario de atención", "su horario", "cuándo abren", "a qué hora abren", "a qué hora cierran"],
    },
    key="3",
)


@bot.responder(
    "my_orders",
    examples={
        "en": ["my orders", "order status", "what did I order"],
        "fr": ["mes commandes", "suivi de commande", "où en est ma commande"],
        "es": ["mis pedidos", "estado de mi pedido", "dónde está mi pedido"],
    },
    key="4",
)
def my_orders(call: Call) -> Reply:
    latest = orders.latest(call, 3)
    if not latest:
        return say(
            {
                "en": "I can't find any orders.",
                "fr": "Je ne trouve aucune commande.",
                "es": "No encuentro ningún pedido.",
            }
        )
    reply = Reply()
    for order in latest:
        day = datetime.datetime.fromisoformat(order["placed"]).date()
        reply += say(_ORDERS[order["kind"]], day=day, reference=order["reference"])
    return reply


@bot.responder("french", examples=["en français", "French", "francés"])
def french(call: Call) -> Reply:
    return _leave_english(call, "fr-FR") + say("Continuons en français.")


@bot.responder(
    "spanish",
    examples=["español", "en español, por favor", "quiero hablar español", "no hablo inglés", "Spanish", "espagnol"],
    key="5",
)
def spanish(call: Call) -> Reply:
    return _leave_english(call, "es-US") + say("Sigamos en español.")


def _leave_english(call: Call, locale: str) -> Reply:
    if call.locale.startswith("en"):
        # The way back must lead to the same currency and order of dates.
        call.memory["english"] = call.locale
    return set_language(locale)


@bot.responder("english", examples=["in English", "English", "anglais", "inglés"])
def english(call: Call) -> Reply:
    locale = call.locale if call.locale.startswith("en") else call.memory.get("english", "en-US")
    return set_language(locale) + say("Let's go on in English.")
