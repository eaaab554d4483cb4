"""The example bot, tested as an author would."""

from datetime import datetime

import pytest

from bank import bot
from switchhook.testing import Caller

NOW = datetime(2026, 3, 2, 10)


def test_a_transfer_starts_with_identification_and_keeps_the_opening_sentence():
    caller = Caller(bot, now=NOW)
    caller.play("""
        caller  transfer fifty dollars from savings tomorrow
        bot     First I need to know who you are. What is your postcode?
        caller  one oh oh oh one
        bot     And your date of birth?
        caller  July fourteenth nineteen eighty four
        bot     Thank you. A transfer of 50 dollars from savings on March 3, 2026. Is that correct?
        caller  yes
        bot     Your transfer is booked. Your reference is ... Anything else?
        caller  what are my orders
        bot     You booked a transfer on March 2, 2026, reference ... Anything else?
        caller  no thanks
        bot     Thank you. Goodbye. [hangup]
    """)
    (order,) = caller.records.all("customer-1001")
    assert (order["account"], order["amount"], order["date"]) == ("savings", "50.00", "2026-03-03")
    assert Caller(bot, records=caller.records).say("my orders") == "I can't find any orders. Anything else?"


def test_a_transfer_by_keypad():
    Caller(bot, now=NOW).play("""
        keys    2
        keys    10001#
        keys    07141984
        bot     Thank you. From which account: checking or savings?
        keys    1
        keys    12*50#
        keys    03052026
        bot     A transfer of 12 dollars...50... from checking on March 5, 2026. Is that correct?
        keys    1
        bot     Your transfer is booked. ...
    """)


def test_three_wrong_identities_go_to_an_agent_even_with_a_fresh_start_between():
    caller = Caller(bot, now=NOW)
    for _ in range(2):
        caller.play("""
            caller  transfer money
            caller  10001
            caller  May 5 1990
            bot     Those details don't match. ... postcode?
            caller  cancel
            bot     Okay, I've cancelled that. Anything else?
        """)
    caller.play("""
        caller  transfer money
        caller  10001
        caller  May 6 1990
        bot     Those details don't match. I couldn't confirm who you are. ... [transfer tel:+12025550199]
    """)
    caller.fail_transfer()
    assert caller.say("transfer money").startswith("I couldn't confirm who you are.")


def test_a_limit_is_checked_again_when_the_account_changes():
    Caller(bot, now=NOW, user_id="customer-1001").play("""
        caller  transfer 6000 dollars from checking tomorrow
        bot     A transfer of ... Is that correct?
        caller  no, from savings
        bot     From savings, I can transfer at most 5...000 dollars. How much would you like to transfer?
    """)


def test_british_dates_are_day_first():
    Caller(bot, now=NOW, locale="en-GB").play("""
        caller  my card is expiring
        caller  double five oh one
        caller  04/05/2027
        bot     A new card to replace the one ending in 5 5 0 1, expiring 4 May 2027. Is that correct?
    """)


def test_whole_calls_in_french():
    Caller(bot, now=NOW, locale="fr-FR").play("""
        bot     Bienvenue chez Example Bank. Que puis-je faire pour vous ?
        caller  Bonjour, je voudrais renouveler ma carte
        bot     Quels sont les quatre derniers chiffres de votre carte ?
        caller  douze trente-quatre
        bot     Quand expire-t-elle ?
        caller  euh
        bot     Pardon, je n'ai pas compris. À quelle date votre carte expire-t-elle ? ...
        caller  le premier mars deux mille vingt-sept
        bot     ... se termine par 1 2 3 4 et expire le 1er mars 2027. Est-ce correct ?
        caller  oui c'est ça
        bot     Votre nouvelle carte est en route. Votre référence est ... Autre chose ?
        caller  oui, je veux faire un virement
        bot     ... Quel est votre code postal ?
        caller  soixante-quinze zéro zéro un
        caller  14 07 1984
        bot     Merci. Depuis quel compte : courant ou épargne ?
        caller  mon compte épargne
        caller  vingt euros cinquante
        caller  demain
        bot     Un virement de 20 euros 50 depuis le compte épargne, le 3 mars 2026. Est-ce correct ?
        caller  non, plutôt soixante euros
        bot     Un virement de 60 euros depuis le compte épargne, le 3 mars 2026. Est-ce correct ?
        caller  oui
        bot     Votre virement est enregistré. ...
        caller  non merci, au revoir
        bot     Merci. Au revoir. [hangup]
    """)


def test_whole_calls_in_spanish():
    Caller(bot, now=NOW).play("""
        bot     Welcome to Example Bank. Para español, marque 5. How can I help?
        caller  español, por favor
        bot     [language es-US] Sigamos en español. ¿En qué puedo ayudarle?
        caller  Hola, quisiera renovar mi tarjeta
        bot     ¿Cuáles son los últimos cuatro dígitos de su tarjeta?
        caller  doce treinta y cuatro
        bot     ¿Cuándo vence?
        caller  en marzo de dos mil veintisiete
        bot     ... termina en 1 2 3 4, con vencimiento: ... de 2027. ¿Es correcto?
        caller  sí, así es
        bot     Su tarjeta nueva está en camino. Su referencia es ... ¿Algo más?
        caller  sí, quiero hacer una transferencia
        bot     ... ¿Cuál es su código postal?
        caller  uno cero cero cero uno
        caller  catorce de julio de mil novecientos ochenta y cuatro
        bot     Gracias. ¿De qué cuenta: corriente o ahorros?
        caller  de mi cuenta de ahorros
        caller  ¿a qué hora abren?
        bot     Nuestras sucursales abren ... ¿Cuánto desea transferir?
        caller  doscientos cincuenta dólares con cincuenta
        caller  mañana
        bot     Una transferencia de 250 dólares con 50 centavos desde ahorros, el 3 de marzo de 2026. ¿Es correcto?
        caller  bueno, la cantidad está mal
        bot     ¿Cuánto desea transferir?
        caller  setenta
        caller  no, mejor sesenta dólares
        bot     Una transferencia de 60 dólares desde ahorros, el 3 de marzo de 2026. ¿Es correcto?
        caller  sí
        bot     Su transferencia está programada. ...
        caller  quiero que me llamen
        caller  dos cero dos cinco cinco cinco cero uno cuatro tres
        caller  correcto
        bot     Su llamada está programada. ...
        caller  no, gracias, eso es todo
        bot     Gracias. Adiós. [hangup]
    """)


@pytest.mark.parametrize("words", ["español", "en español por favor", "Spanish please", "quiero hablar en español"])
def test_spanish_is_offered_by_name(words):
    assert "Sigamos en español." in Caller(bot).say(words)


def test_spanish_is_offered_by_key_and_has_a_way_back():
    caller = Caller(bot)
    assert "Sigamos en español." in caller.press("5")
    assert "Let's go on in English." in caller.say("en inglés, por favor")


def test_a_caller_changes_language():
    Caller(bot).play("""
        caller  en français
        bot     [language fr-FR] Continuons en français. Que puis-je faire pour vous ?
    """)


def test_a_caller_returns_to_the_english_that_they_began_in():
    Caller(bot, locale="en-GB").play("""
        caller  French
        bot     [language fr-FR] ...
        caller  in English
        bot     [language en-GB] ...
    """)


def test_a_call_back_is_booked():
    Caller(bot).play("""
        caller  could you call me back
        bot     Which number should we call?
        caller  two oh two five five five oh one four three
        bot     We will call ... Is that correct?
        caller  yes
        bot     Your call back is booked. ...
    """)


@pytest.mark.parametrize(
    ("answers", "key_word"), [([], "digits"), (["1234"], "expire"), (["1234", "March 3 2027"], "correct")]
)
def test_a_question_asked_again_keeps_its_key_word(answers, key_word):
    caller = Caller(bot, now=NOW)
    for answer in ["renew my card", *answers]:
        caller.say(answer)
    for reply in (caller.say("purple"), caller.stay_silent(), caller.stay_silent(), caller.say("purple")):
        assert key_word in reply
