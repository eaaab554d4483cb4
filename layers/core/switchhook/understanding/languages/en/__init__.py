"""English, as spoken in the United States and in Britain."""

from ...language import Language
from .framing_words import FRAMING
from .list_words import LISTS, OPTIONS
from .talk_words import TALK
from .value_words import ADDRESSES, DATES, MONEY, NAMES, NUMBERS, SPELLING, TIMES
from .wording import MONTH_FIRST_PROMPTS, MONTHS, PROMPTS, US_PROMPTS

LANGUAGE = Language(
    code="en",
    region="US",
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
    regional_prompts={"US": US_PROMPTS},
    month_first_prompts=MONTH_FIRST_PROMPTS,
    hints={
        "yes_no": ("yes", "no", "correct"),
        "digits": ("zero", "oh", "double", "triple"),
        "date": ("today", "tomorrow", *MONTHS),
        "month": tuple(MONTHS),
        "card": ("zero", "oh", "double", "triple"),
        "time": ("AM", "PM", "o'clock", "half past", "noon"),
        "money": ("dollars", "pounds", "euros", "cents"),
        "email": ("at", "dot", "underscore", "dash"),
    },
    command_hints=("agent", "operator", "cancel"),
)
