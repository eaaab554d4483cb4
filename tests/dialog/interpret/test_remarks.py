"""What callers say about themselves may hold a value, and not be the answer."""

import pytest

from switchhook import slots
from tests.support.forms import in_form, rows

SLOTS = {
    "money": slots.Money,
    "date": slots.Date,
    "choice": lambda question: slots.Choice(question, ["current", "corriente", "courant"]),
}


@pytest.mark.parametrize(
    ("locale", "slot", "question", "text", "reply"),
    rows("""
        en-US -> money -> How much? -> I have five hundred -> I heard 500 dollars.
        en-US -> money -> How much? -> I've got $500 -> I heard 500 dollars.
        en-US -> money -> How much? -> I have to send five hundred -> 500.00.
        en-US -> money -> How much do you have? -> I have five hundred -> 500.00.
        en-US -> choice -> Which account? -> I'm current -> I heard current.
        en-US -> choice -> Are you current? -> I'm current -> current.
        en-US -> date -> Which day? -> I'm free on Friday -> 2026-03-06.
        es-US -> money -> ¿Cuánto? -> tengo quinientos -> Entendí 500 dólares.
        es-US -> money -> ¿Cuánto? -> tengo que enviar quinientos -> 500.00.
        es-US -> money -> ¿Cuánto tiene? -> tengo quinientos -> 500.00.
        es-US -> date -> ¿Qué día? -> soy Domingo -> Entendí 8 de marzo
        es-US -> date -> ¿Qué día? -> es el domingo -> 2026-03-08.
        es-US -> choice -> ¿Qué cuenta? -> estoy al corriente -> Entendí corriente.
        fr-FR -> money -> Combien ? -> j'ai deux cents euros -> J'ai compris 200 euros.
        fr-FR -> money -> Combien ? -> j'ai besoin de deux cents euros -> 200.00.
        fr-FR -> money -> Combien avez-vous ? -> j'ai deux cents euros -> 200.00.
        fr-FR -> choice -> Quel compte ? -> je suis au courant -> J'ai compris courant.
    """),
)
def test_a_value_in_a_remark_is_read_back_unless_the_question_asks_for_one(locale, slot, question, text, reply):
    assert in_form(locale, value=SLOTS[slot](question)).say(text).startswith(reply)


@pytest.mark.parametrize(
    ("locale", "text", "reply"),
    rows("""
        en-US -> fifty, no that's the old price -> I heard 50 dollars.
        en-US -> fifty, oh no that's my rent -> I heard 50 dollars.
        en-US -> fifty, no hang on, that's my wife's -> I heard 50 dollars.
        en-US -> no, that is the old price, it's fifty now -> 50.00.
        es-US -> cincuenta, no, ese es el precio de antes -> Entendí 50 dólares.
        fr-FR -> cinquante, non, c'est l'ancien prix -> J'ai compris 50 euros.
    """),
)
def test_a_no_after_the_value_casts_doubt_on_it_whatever_reason_follows(locale, text, reply):
    assert in_form(locale, value=slots.Money("?")).say(text).startswith(reply)
