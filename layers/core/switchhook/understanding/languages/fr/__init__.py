"""French, with the Belgian and Swiss tens."""

from ...language import Language
from .framing_words import FRAMING
from .list_words import LISTS, OPTIONS
from .talk_words import TALK
from .value_words import ADDRESSES, DATES, MONEY, NAMES, NUMBERS, SPELLING, TIMES
from .wording import MONTHS, PROMPTS

LANGUAGE = Language(
    code="fr",
    region="FR",
    currency="EUR",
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
    hints={
        "month": tuple(MONTHS),
        "yes_no": ("oui", "non", "c'est ça"),
        "digits": ("zéro", "double"),
        "date": ("aujourd'hui", "demain", *MONTHS),
        "time": ("heures", "et demie", "et quart", "midi"),
        "money": ("euros", "centimes"),
        "email": ("arobase", "point", "tiret"),
    },
    command_hints=("agent", "conseiller", "annuler"),
    samples={
        "twenty one": "vingt et un",
        "a hundred and five": "cent cinq",
        "two hundred and fifty": "deux cent cinquante",
        "five thousand seven hundred and ninety nine": "cinq mille sept cent quatre-vingt-dix-neuf",
        "two million": "deux millions",
        "three point five": "trois virgule cinq",
        "zero four seven nine": "zéro quatre sept neuf",
        "two hundred and fifty euros": "deux cent cinquante euros",
        "twenty euros and fifty cents": "vingt euros et cinquante centimes",
        "ten dollars": "dix dollars",
        "the third of March nineteen eighty four": "le trois mars mille neuf cent quatre-vingt-quatre",
        "tomorrow": "demain",
        "on Friday": "vendredi",
        "in three days": "dans trois jours",
        "half past three in the afternoon": "trois heures et demie de l'après-midi",
        "at nine in the morning": "à neuf heures du matin",
        "B for Berlin, seven": "B comme Berlin, sept",
        "ana dot lee at example dot com": "ana point lee arobase example point com",
        "my name is Ana Lee": "je m'appelle Ana Lee",
        "yes, please": "oui, s'il vous plaît",
        "no, thank you": "non, merci",
        "that is not correct": "ce n'est pas correct",
        "I don't know": "je ne sais pas",
        "not fifty, sixty": "pas cinquante, soixante",
        "fifty, sorry, sixty": "cinquante, pardon, soixante",
    },
)
