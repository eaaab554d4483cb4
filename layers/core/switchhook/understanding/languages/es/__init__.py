"""Spanish, as spoken in the United States, Mexico and Spain."""

from ...language import Language
from .framing_words import FRAMING
from .list_words import LISTS, OPTIONS
from .talk_words import TALK
from .value_words import ADDRESSES, DATES, MONEY, NAMES, NUMBERS, SPELLING, TIMES
from .wording import MONTH_FIRST_PROMPTS, MONTHS, PROMPTS, REGIONAL_PROMPTS

LANGUAGE = Language(
    code="es",
    region="ES",
    currency="USD",
    numbers=NUMBERS,
    money=MONEY,
    dates=DATES,
    times=TIMES,
    spelling=SPELLING,
    talk=TALK,
    framing=FRAMING,
    options=OPTIONS,
    lists=LISTS,
    names=NAMES,
    addresses=ADDRESSES,
    prompts=PROMPTS,
    regional_prompts=REGIONAL_PROMPTS,
    month_first_prompts=MONTH_FIRST_PROMPTS,
    hints={
        "yes_no": ("sí", "no", "correcto"),
        "digits": ("cero", "doble"),
        "card": ("cero", "doble"),
        "date": ("hoy", "mañana", *MONTHS),
        "month": tuple(MONTHS),
        "time": ("y media", "y cuarto", "de la mañana", "de la tarde", "mediodía"),
        "money": ("dólares", "pesos", "euros", "centavos", "céntimos"),
        "email": ("arroba", "punto", "guion", "guion bajo"),
    },
    command_hints=("agente", "operador", "representante", "cancelar"),
    samples={
        "twenty one": "veintiuno",
        "a hundred and five": "ciento cinco",
        "two hundred and fifty": "doscientos cincuenta",
        "five thousand seven hundred and ninety nine": "cinco mil setecientos noventa y nueve",
        "two million": "dos millones",
        "three point five": "tres coma cinco",
        "zero four seven nine": "cero cuatro siete nueve",
        "two hundred and fifty euros": "doscientos cincuenta euros",
        "twenty euros and fifty cents": "veinte euros con cincuenta céntimos",
        "ten dollars": "diez dólares",
        "the third of March nineteen eighty four": "el tres de marzo de mil novecientos ochenta y cuatro",
        "tomorrow": "mañana",
        "on Friday": "el viernes",
        "in three days": "dentro de tres días",
        "half past three in the afternoon": "las tres y media de la tarde",
        "at nine in the morning": "a las nueve de la mañana",
        "B for Berlin, seven": "be de Berlín, siete",
        "ana dot lee at example dot com": "ana punto lee arroba example punto com",
        "my name is Ana Lee": "me llamo Ana Lee",
        "yes, please": "sí, por favor",
        "no, thank you": "no, gracias",
        "that is not correct": "no es correcto",
        "I don't know": "no sé",
        "not fifty, sixty": "no cincuenta, sesenta",
        "fifty, sorry, sixty": "cincuenta, perdón, sesenta",
    },
)
