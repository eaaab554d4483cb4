"""English, as spoken in the United States and in Britain. lexicon.py explains the notation."""

from datetime import date, time
from decimal import Decimal

from ..language import DateWords, Language, MoneyWords, NumberWords, SpellingWords, TalkWords, TimeWords
from ..lexicon import Lexicon, in_order, phrase_set, word_map, word_set

_SMALL = in_order("""zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen""")
_TENS = in_order("twenty thirty forty fifty sixty seventy eighty ninety")
_RANKS = in_order("""first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth""")
_MONTHS = in_order("January February March April May June July August September October November December")
_DOLLARS = "USD CAD AUD NZD SGD"
# Sign, unit, units, hundredth, hundredths.
_CURRENCIES = {
    **dict.fromkeys(_DOLLARS.split(), ("$", "dollar", "dollars", "cent", "cents")),
    "GBP": ("£", "pound", "pounds", "penny", "pence"),
    "EUR": ("€", "euro", "euros", "cent", "cents"),
    "CHF": ("CHF ", "franc", "francs", "centime", "centimes"),
}


def _cardinal(number: int) -> str:
    tens, unit = divmod(number, 10)
    return _SMALL[number] if number < 20 else f"{_TENS[tens - 2]} {_SMALL[unit] if unit else ''}"


def _say_money(amount: Decimal, currency: str) -> str:
    sign = "minus " if amount < 0 else ""
    if currency not in _CURRENCIES:
        return f"{sign}{abs(amount):,} {currency}".replace(".00 ", " ")
    _, unit, units, hundredth, hundredths = _CURRENCIES[currency]
    whole, cents = divmod(int(abs(amount) * 100), 100)
    parts = [f"{whole:,} {unit if whole == 1 else units}"] if whole or not cents else []
    if cents:
        parts.append(f"{cents} {hundredth if cents == 1 else hundredths}")
    return sign + " and ".join(parts)


def _write_money(amount: Decimal, currency: str) -> str:
    symbol = _CURRENCIES[currency][0] if currency in _CURRENCIES else f"{currency} "
    return f"{'-' if amount < 0 else ''}{symbol}{abs(amount):,}"


def _say_date(day: date, month_first: bool) -> str:
    month = _MONTHS[day.month - 1]
    return f"{month} {day.day}, {day.year}" if month_first else f"{day.day} {month} {day.year}"


def _say_time(moment: time) -> str:
    minutes = f":{moment.minute:02}" if moment.minute else ""
    return f"{moment.hour % 12 or 12}{minutes} {'AM' if moment.hour < 12 else 'PM'}"


def _singular(word: str) -> str:
    if len(word) < 4 or word[-1] != "s" or word[-2] in "su":
        return word
    return word[:-3] + "y" if word.endswith("ies") and len(word) > 4 else word[:-1]


def _stem(word: str) -> str:
    word = _singular(word)
    if word.endswith(("ing", "ed", "al", "ment", "ion")):
        for suffix in ("ation", "ment", "ing", "ion", "ed", "al"):
            if word.endswith(suffix) and len(word) - len(suffix) >= (4 if suffix == "al" else 3):
                word = word[: -len(suffix)]
                break
    if len(word) > 3 and word[-1] in "eyi":
        word = word[:-1]
    return word[:-1] if len(word) > 3 and word[-1] == word[-2] and word.isalpha() else word


_NOT_COUNTED = word_set("moment second sec minute thing question day time sounds looks works")

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
_NUMBERS = NumberWords(
    cardinals=Lexicon(
        {n: _cardinal(n) for n in range(100)} | {0: "zero, nought, naught", 40: "forty, fourty"}
    ),
    ordinals=Lexicon(
        dict(enumerate(_RANKS, 1))
        | {20 + n: f"twenty {_RANKS[n - 1]}" for n in range(1, 10)}
        | {30: "thirtieth", 31: "thirty first"}
    ),
    ordinal_suffixes=word_set("st nd rd th"),
    scales=word_map(
        {100: "hundred", 1000: "thousand grand", 10**6: "million", 10**9: "billion", 10**12: "trillion"}
    ),
    scale_suffixes=word_map({1000: "k", 10**6: "m", 10**9: "bn"}),
    joiners=word_set("and"),
    zero_letters=word_set("oh o"),
    repeats=word_map({2: "double", 3: "triple treble"}),
    sound_alikes=word_map(
        {"1": "won", "2": "to too", "3": "free tree", "4": "for fore", "8": "ate", "9": "niner"}
    ),
    bridges=word_set("and then um uh er erm uhm hmm dash hyphen slash space"),
    collectives={"dozen": 12},
    vague=phrase_set("few, couple (of|), several, some, many, thanks a"),
    points=word_set("point dot"),
    minus=word_set("minus negative"),
    plus=word_set("plus"),
    and_a_half=phrase_set("and a half"),
    half_of=phrase_set("half (a|)"),
    fractions=word_map({
        2: "half halves", 3: "third thirds", 4: "quarter quarters fourths", 5: "fifth fifths", 8: "eighth eighths",
        10: "tenth tenths", 100: "hundredth hundredths",
    }),
    fraction_links=word_set("of a"),
    rank_endings=(),
    at_least=phrase_set(""),
    articles=word_set("a an"),
    unsure_ones=word_set("one"),
    counted=lambda noun: noun not in _NOT_COUNTED,
    measures=word_set("""percent times people persons guests adults kids children tickets nights hour hours
        minute minutes mins seconds digits cards accounts payments transfers transactions"""),
    lengths=word_set("last final digit digits"),
    labels=word_set("pin number code ending ends card account reference postcode zip room"),
    label_links=word_set("is was in with no"),
    decimal_comma=False,
)

_MONEY = MoneyWords(
    units=Lexicon({
        _DOLLARS: "$, dollar, dollars, buck, bucks",
        "USD": "usd, (us|american) (dollar|dollars)",
        "CAD": "cad, canadian (dollar|dollars)",
        "AUD": "aud, australian (dollar|dollars)",
        "GBP": "£, gbp, quid, sterling, (british|) (pound|pounds) (sterling|)",
        "EUR": "€, eur, euro, euros",
        "CHF": "chf, (swiss|) (franc|francs)",
        "JPY": "¥, jpy, yen",
        "INR": "inr, rupee, rupees",
        "MXN": "mxn, peso, pesos",
        "ZAR": "zar, rand",
    }),
    cents=Lexicon({f"{_DOLLARS} EUR ZAR": "cent, cents", "GBP": "p, pence, penny, pennies"}),
    names={
        "USD": "US dollars, dollars, American dollars", "EUR": "euros", "GBP": "pounds, sterling",
        "CAD": "Canadian dollars", "AUD": "Australian dollars", "NZD": "New Zealand dollars",
        "SGD": "Singapore dollars", "HKD": "Hong Kong dollars", "CHF": "Swiss francs, francs", "JPY": "yen",
        "CNY": "yuan, renminbi", "INR": "rupees", "ZAR": "rand",
    },
    say=_say_money,
    write=_write_money,
)

_DATES = DateWords(
    months=word_map({n: f"{name} {name[:3]}" for n, name in enumerate(_MONTHS, 1)}) | {"sept": 9},
    unsure_months=word_set("may march mar jan"),
    weekdays=word_map({
        0: "monday mon", 1: "tuesday tue tues", 2: "wednesday wed weds", 3: "thursday thu thur thurs",
        4: "friday fri", 5: "saturday", 6: "sunday",
    }),
    days=Lexicon({
        -2: "(the|) day before yesterday", -1: "yesterday, yesterday's, last night",
        0: "today, today's, tonight, this (morning|afternoon|evening)",
        1: "tomorrow, tomorrow's, tommorow, tommorrow, tomorow, tmrw", 2: "(the|) day after tomorrow",
    }),
    at_once=phrase_set("(right|) now, (right|straight) away, immediately, asap, as soon as possible"),
    holidays=Lexicon({
        (1, 1): "new year's (day|)", (2, 14): "valentine's day", (7, 4): "independence day",
        (10, 31): "halloween", (12, 24): "christmas eve",
        (12, 25): "christmas day, (on|for|at) christmas (day|)", (12, 26): "boxing day",
        (12, 31): "new year's eve",
    }),
    spans=word_map({
        (0, 1): "day days", (0, 7): "week weeks", (0, 14): "fortnight", (1, 0): "month months",
        (12, 0): "year years",
    }),
    span_leads=Lexicon({1: "(in|after) (about|around|exactly|)"}),
    span_tails=Lexicon({1: "(away|) from now, later, away, hence", -1: "ago, back"}),
    span_links=Lexicon({1: "from, after, on", -1: "before"}),
    shifts=word_map({0: "this coming", 1: "next", -1: "last past previous"}),
    weeks=Lexicon({
        0: "this week", 1: "(next|following) week", 2: "week after next, after next",
        -1: "(last|previous) week",
    }),
    relative_months=Lexicon(
        {0: "(this|the|the current) month", 1: "(the|) (next|following) month", -1: "last month"}
    ),
    relative_years=Lexicon({0: "this year", 1: "next year", -1: "last year"}),
    month_end=phrase_set("end of, last day of"),
    links=word_set("of the day year slash dash stroke um uh er erm"),
    weekday_links=word_set("of the on"),
    article_alikes=word_set("may"),
    range_links=word_set("through thru until till"),
    day_articles=word_set("the"),
    day_leads=phrase_set("on the"),
    year_leads=word_set("in during since"),
    cardinal_days=False,
    say=_say_date,
)

_TIMES = TimeWords(
    named_hours=word_map({12: "noon midday", 0: "midnight"}),
    hour_marks=phrase_set("o'clock, o clock"),
    day_parts=Lexicon({
        "am": "am, a m, (in the|) (early|late|) morning", "night": "(at|in the|) night, tonight",
        "pm": "pm, p m, (in the|) (early|late|) (afternoon|evening)", "": "good (morning|afternoon|evening)",
    }),
    minutes_before=Lexicon(
        {30: "half (past|)", 15: "quarter (past|after)", -15: "quarter (to|till|of|before)"}
    ),
    minutes_after=Lexicon({}),
    leading_links=word_map({1: "past after", -1: "to till before"}),
    trailing_links={},
    minute_marks=word_set("minute minutes"),
    leads=word_set("at around by until before after"),
    duration_leads=word_set(""),
    hedges=word_set("sharp ish"),
    twelve_hour=True,
    say=_say_time,
)

_ALPHABET = """alpha, alfa; bravo; charlie; delta; echo; foxtrot; golf; hotel, aitch, haitch; india; juliet,
    juliett; kilo; lima; mike; november; oscar; papa; quebec; romeo; sierra; tango; uniform; victor; whiskey,
    whisky, double (you|u); x-ray, xray; yankee; zulu, zed, zedd, zee"""

_SPELLING = SpellingWords(
    alphabet=Lexicon(dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", _ALPHABET.split(";"), strict=True))),
    names=word_map({
        "A": "ay", "B": "be bee", "C": "see sea cee", "D": "dee", "E": "ee", "F": "ef eff", "G": "gee",
        "I": "eye aye", "J": "jay", "K": "kay", "L": "el ell elle", "M": "em", "N": "en", "O": "owe",
        "P": "pea pee", "Q": "cue queue que", "R": "are our ar", "S": "es ess", "T": "tea tee",
        "U": "you ewe", "V": "vee", "X": "ex", "Y": "why",
    }),
    # A word is here for one of three reasons, never because it was once heard. Fillers such as "okay" are left out.
    sound_alikes=word_map({
        # It is the name with one consonant more or less, or with sounds swapped for their neighbours (s/z, t/d, e/a).
        "A": "eh hey", "B": "bean beat beef bees", "C": "she seat seed seen", "D": "dean deed deep", "E G P T": "he",
        "F": "if", "G": "geez jeez", "H": "age each hatch heights", "J": "jade jake jane", "K": "cake gay kate",
        "L": "i'll al ill hell", "M": "am", "N": "and an in & + end", "P": "pay peace peas pete", "Q": "cube cute",
        "R A": "ah aah", "R 4": "or", "S": "as ass", "T": "team teen teeth", "V D B": "the", "X": "axe eggs",
        "Y": "white wide wife", "Z": "said set sad that zen", "1": "want", "3": "freeze", "4": "fall full floor",
        "6": "sex sick", "8": "eat", "8 E": "it",
    }) | word_map({
        # It rhymes with one name only.
        "Z": "bed dead fed head red", "0": "hero", "5": "dive hive", "6": "fix mix", "7": "heaven kevin devon",
        "8": "hate late gate", "9": "line mine",
    }) | word_map({
        # It is two names in a row.
        "AB": "abbey", "B4": "before", "AB BB": "baby", "CD": "seedy", "DK": "decay", "ED DD": "edie", "EZ": "easy",
        "GG": "gigi", "GO": "geo", "IM": "im", "IV": "ivy", "KC": "casey", "KT": "katie", "LC": "elsie",
        "LE": "ellie", "ME": "emmy", "N2": "into", "NE": "any annie", "NV": "envy", "PT": "petey", "QT": "cutie",
        "RT": "arty", "SA": "essay", "XL": "excel", "XS": "excess",
    }),
    romans=word_map({"2": "ii", "3": "iii", "4": "iv", "5": "v", "6": "vi", "7": "vii", "9": "ix", "11": "xi"}),
    confusions={"2": "Q", "3": "G", "10": "N", "A": "8", "H": "8"},
    vowels=word_map({"E": "b c d g p t v", "A": "j k", "U": "q w"}),
    tens_letter="T",
    examples=phrase_set("for, as in, as for, like, like in"),
    ignored=word_set("capital uppercase lowercase letter"),
    email_signs=Lexicon({
        "@": "at, at (sign|symbol), at the rate (of|)", ".": "dot, period, point, full stop",
        "_": "underscore, under score", "-": "dash, hyphen", "+": "plus",
        "": "(all|) one word, all together, no (space|spaces), (all|) (lowercase|lower case), the number, um, uh",
    }),
    sign_names={"@": "at", ".": "dot", "_": "underscore", "-": "dash", "+": "plus"},
    email_nouns=word_set("email mail address use send write reach"),
)

_COURTESIES = "please thanks thank cheers sir madam"
_DETERMINERS = "a an the my your our his her their this that these those some any another which"
_FILLERS = "um uh er erm uhm ah oh hmm well so ok okay alright right yes yeah yep no nope hey sorry actually"
_PADDING = f"""{_COURTESIES} {_FILLERS} just only then now and but i i'd i'm i'll i've me we you it it's is
    that that's this the a an to for with on can could would will may shall should do let let's want wanna
    need like have get give make take go be say said think guess maybe about some very much really there here
    all again kindly"""
_NEGATING = "not never don't doesn't didn't isn't wasn't aren't won't wouldn't can't cannot couldn't"
_FUNCTION_WORDS = f"""{_PADDING} {_DETERMINERS} {_NEGATING} am are was were been being has had having does did
    done he she they them him us its mine of in at by from into as or if because than too also still even what
    what's when where who why how there's you're you've we'd we're that'll must might wish wanted wanting
    trying try going gonna got know tell see help hello hi possible wondering wonder hoping looking calling
    able something anything everything quite pretty totally completely perfectly exactly entirely sounds sound
    seems looks look love kind way one ones thing up out more most rather prefer other else afraid believe"""
_PERSON = "agent|human|person|operator|representative|advisor|adviser|someone|somebody|manager|supervisor"

_ANSWERS = {
    "yes": """yes, yeah, yea, yep, yup, yah, ya, aye, yess, yessir, roger (that|), affirmative, uh huh, mm hmm,
        mhm, of course, by all means, no (problem|problems|worries|doubt|objection|objections|complaints), why not,
        sure thing, for sure, yeh, (i|) (don't|do not) see why not, (i have|) no (issue|issues) with""",
    "no": """no, nope, nah, naw, nay, negative, no way, uh uh,
        (absolutely|definitely|certainly|of course|surely|probably) not,
        (rather|better|afraid|guess|please|i think) not,
        not (really|now|right now|yet|today|quite|exactly|at all|for now),
        (but|) not at (this|the) (time|moment), but (no|not now), (don't|do not) (think|believe) so,
        no (thanks|thank you)""",
    "true": """correct, correctly, right, exactly, precisely, true, accurate, go (right|) ahead, proceed,
        (details|information|info) (is|are|looks|look|seems|sounds) (all|) (correct|right|accurate|good|fine)""",
    "fine": """ok, okay, okey, alright, sure, fine, good, great, perfect, absolutely, definitely, certainly,
        surely, indeed, confirm, confirmed, agree, agreed, deal, approve, approved, accept, continue,
        (permission|) granted, carry on, acceptable, suitable, terrific, superb, splendid, bingo, gladly, okie dokie,
        like a plan, checks out, nailed it, (that's|that is) the one, you (understood|understand) (me|) correctly,
        go (on|for it), k, nothing (is|) wrong, (i'm|i am) (good|fine|ok|okay|happy) with, happy,
        do (it|that|so), please do, work, works, suits me, nice, cool, awesome, excellent, wonderful,
        fantastic, lovely, brilliant, ideal, spot on, got it, (that's|that is|this is) it,
        (think|believe|guess|suppose) so,
        (that's|that is) (exactly|just|) what i (want|need|said|wanted|asked for|meant),
        alrighty, very well, fair enough, satisfactory, satisfied, would be (very|) helpful, confirming,
        go with (it|that), i'll take (it|that), (suits|fits|meets) my (needs|schedule|plans),
        heard me (right|correctly),
        (i'd|i would) (love|appreciate) (it|that), (i'd|i would) like that very much,
        (that'll|that will) do, you bet, very much so""",
    "wrong": """wrong, incorrect, false, inaccurate, mistake, mistaken, disagree, no good, changed my mind, decline,
        you (misheard|misunderstood), (i'm|i am|) not interested, (won't|will not) be (necessary|needed)""",
    "echo": """i (do|am|did|have|would|will|guess|suppose), it (is|was|does), that is, y,
        i'd (like|love) (that|to), i would (like|love) (that|to)""",
    "denial": """i (don't|do not|didn't|did not|haven't|won't|wouldn't),
        (i'm|i am|it's|it is|that's|that is) not, it (isn't|wasn't|doesn't), don't, do not, n, never""",
    "done": """nothing,
        (that's|that is|that was|that'll be|that will be|that would be) (all|everything|enough),
        (i'm|i am) (done|all set|good|fine), never mind, maybe (later|next time|another time), some other time,
        i'll pass, hold off, later maybe, (i'll|i will) do (it|that) later""",
    "unsure": """not (really|quite|so|too|very|totally|entirely|completely|) (sure|certain), unsure, dunno,
        (i'm|i am) not (really|quite|so|too|very|totally|entirely|completely|) (sure|certain), no (idea|clue),
        (i|) (don't|do not|can't|cannot|couldn't) (really|even|)
            (know|remember|recall|tell|say|understand|decide),
        maybe, perhaps, possibly, depends, who knows, hard to (say|tell), yes (and|or) no, let me think""",
    "halt": """wait, (hold|hang) on, but (not|make|change|it's|it is|it should|from|use|the|on|for|only),
        except, instead, and change, actually (make|change|it's)""",
    "cancel": "cancel, stop, forget (it|that)",
    "neutral": """right (now|away|here), good (morning|afternoon|evening|day|bye|night|question), make sure,
        no one, no longer, not bad, no changes, (not|nothing) working""",
}

_COMMANDS = {
    "repeat": """repeat, repeat (the|your|that) (question|options|last part), say (that|it|) again,
        come again, (one more|another) time, once (more|again), what (did you|did you just|you) (say|said),
        what was (that|the question),
        (didn't|did not|couldn't|can't|cannot) (quite|) (hear|catch|get|understand), (i beg your|) pardon,
        missed that, slow down, (speak|talk|say it|say that) (more|a bit|) (slowly|slower|louder), speak up,
        (you're|you are) breaking up""",
    "repeat?": "what, huh, eh, sorry, excuse me, again",
    "back": "back, back (up|one|a step|one step), (previous|last) (question|step), previous, undo, step back",
    "restart": """restart, reset, (start|begin) (over|again|all over|afresh),
        (from|back to) the (start|beginning|top), start from (scratch|the beginning|the start|the top),
        (back to|) (the|) main menu""",
    "cancel": """cancel, abort, stop, quit, exit, never mind, nevermind, forget (it|that|about it),
        cancel (everything|the whole thing), cancel (the|my|this) request,
        (don't|do not) want to (continue|do this|do that|do it|go on) (anymore|)""",
    "help": """help, what (can|should|do) i (say|do), what can you do, what are (my|the) (options|choices),
        options, (don't|do not) understand (the question|), what do you mean, how does (this|it) work,
        confused, i'm lost""",
    "hold": """(hold|hang) on, hold, hold the line, wait, (a|one) (moment|second|sec|minute|min|bit),
        (give me|wait) (two|a few|a couple of) (seconds|secs|minutes),
        bear with me, stand by, let me (check|see|look|think|find|get|grab) (my card|my wallet|),
        (i'm|still) (looking|checking)""",
    "agent": """agent, human, human being, operator, representative, rep, advisor, adviser, receptionist,
        (real|live|actual) (person|agent|human|people), a person, customer (service|services|support|care),
        (transfer|connect) me, put me through""",
    "agent!": f"""(speak|talk|chat) (to|with) (a|an|the|a real|a live|) ({_PERSON}),
        (speak|talk) (to|with) customer (service|support), (someone|somebody|a person) i can (speak|talk) (to|with),
        (transfer me|connect me|put me through) to (a|an|) ({_PERSON})""",
    "goodbye": """goodbye, good bye, bye, good night, see you (later|), hang up, end (the|this|) call,
        have a (good|nice|great) (day|one|evening|afternoon|night|weekend)""",
    "hello": """hello, hi, hiya, hey there, good (morning|afternoon|evening), are you (still|) there,
        (is|) (anyone|anybody) there, can you hear me""",
    "skip": """skip, skip (this|that|the) (one|question|step), pass, next question, leave it (blank|empty),
        not applicable, (don't|do not) have (one|it|any|that), haven't got (one|it|any),
        (rather|prefer) not (to|) (say|answer)""",
    "padding": """(that's|that is|that'll be|that will be) (all|it|everything), nothing else,
        for (your|the) help, a lot, (i'm|i am) done, great, perfect, changed my mind, instead,
        on the (line|phone), if possible, is it possible, (do|would) you mind""",
}

_TALK = TalkWords(
    function_words=word_set(_FUNCTION_WORDS),
    determiners=word_set(_DETERMINERS),
    padding=word_set(_PADDING),
    fillers=word_set(f"{_FILLERS} {_COURTESIES} you but and then"),
    courtesies=word_set(_COURTESIES),
    answers=Lexicon(_ANSWERS),
    questions=word_set("what what's which how why when where who is are was does can could if whether"),
    reservations=Lexicon({
        True: """but, if, unless, except, however, though, although, provided, as long as, only, instead, again,
            repeat, before, what, what's, which, how, why, when, where, who, (is|are) (there|it|that), will (it|there),
            does (it|that), do (i|you), (can|could) i, maybe, probably""",
        False: """(that's|is|exactly|just) (what|how|when|which), why not, if you (would|could|can|like|don't mind),
            (thanks|you) again""",
    }),
    negators=Lexicon({
        True: """not, never, don't, didn't, isn't, wasn't, no need, instead of, rather than, except,
            anything but, neither, nor""",
        False: "why not",
    }),
    negating_words=word_set(_NEGATING),
    negation_reach=word_set(
        "a an the my from to on for in at of it it's that be is want need use say said mean meant do make"
    ),
    refusals=phrase_set(
        """(don't|do not|didn't|no longer) (want|need|wish), not (trying|calling|looking), instead of,
            rather than, no not"""
    ),
    clause_openers=word_set("i i'd i'm but just can could please"),
    retractions=Lexicon({
        True: "no wait, wait no, scratch that, wait",
        False: """no, nope, sorry, i mean, i meant, actually, rather, make (it|that), correction, oops,
            change (it|that) to""",
    }),
    corrections=Lexicon({
        True: """i meant, make (it|that), change (the|it|that|my answer), instead, correction,
            scratch that, should be, (is|was|that's|it's) (wrong|incorrect), (isn't|not) (right|correct),
            changed my mind, my mistake, made a mistake, got (it|that) wrong, (fix|correct) the""",
        False: "no, nope, not, sorry, actually, oops, wait, i mean, i said, wrong, change",
    }),
    complaints=word_set("wrong incorrect mistake change correct fix"),
    change_verbs=word_set("change switch move"),
    change_links=word_set("to into"),
    moving_verbs=word_set("transfer send move wire put deposit pay"),
    destination_links=word_set("to into"),
    commands=Lexicon(_COMMANDS),
    last=word_set("last latter final"),
    option_nouns=word_set("one option choice number"),
    spellings=word_map({
        "checking": "chequing chequeing", "check": "cheque cheques", "color": "colour", "gray": "grey",
        "center": "centre", "license": "licence",
    }),
    synonyms=word_map({
        "transfer": "send move wire", "money": "funds cash", "renew": "replace reissue",
        "block": "freeze lock", "lost": "lose missing misplaced", "stolen": "stole steal",
        "book": "schedule reserve arrange", "change": "update modify amend", "call": "ring",
        "buy": "purchase", "pay": "paid",
    }),
    money="money",
    stem=_stem,
    singular=_singular,
    yes="yes",
    no="no",
    conjunctions={"and": "and", "or": "or"},
)
# fmt: on

_PROMPTS = {
    "open": "How can I help?",
    "anything_else": "Anything else?",
    "menu": "You can say {options}.",
    "which": "Do you mean {options}?",
    "confirm": "I have: {summary}. Is that correct?",
    "read_back": "I heard {value}. Is that correct?",
    "change": "What would you like to change: {options}?",
    "corrected": "Okay, {value}.",
    "corrected_unsaid": "Okay, I've changed {label}.",
    "resume": "Earlier you asked for: {title}. Shall we carry on with that?",
    "retry": "Shall I try again?",
    "missed": "Sorry, I didn't get that.",
    "missed_again": "Sorry, I still didn't get that.",
    "misheard": "Sorry about that.",
    "unclear": "Sorry, I need a clear yes or no.",
    "too_low": "Sorry, the minimum is {limit}.",
    "too_high": "Sorry, the maximum is {limit}.",
    "too_early": "Sorry, the earliest I can take is {limit}.",
    "too_late": "Sorry, the latest I can take is {limit}.",
    "exact_length": "Sorry, I need exactly {length} digits.",
    "wrong_length": "Sorry, that is not the right length.",
    "wrong_currency": "Sorry, I can't take that currency.",
    "invalid": "Sorry, that doesn't seem to be valid.",
    "required": "Sorry, I can't go on without that.",
    "hint_answer": "Please give me just the answer.",
    "hint_digits": "Please give me one digit at a time.",
    "hint_number": "Please give me just the number.",
    "hint_money": "Please give me just the amount.",
    "hint_date": "Please give me the day, the month and the year.",
    "hint_time": "Please give me a time, such as 2:30 in the afternoon.",
    "hint_yes_no": "Please answer yes or no.",
    "hint_choice": "You can say {options}.",
    "hint_code": "Please spell it out, as in A for Alpha.",
    "hint_phone": "Please give me the whole number, with its area code.",
    "hint_email": "Please spell the address, with at and dot.",
    "hint_text": "A few words will do.",
    "hint_optional": "You can also say skip.",
    "keypad": "You can also use your keypad.",
    "keypad_submit": "You can also use your keypad, then press hash.",
    "keypad_money": "You can also key in the amount, with star for the decimal point, then press hash.",
    "keypad_date": "You can also key it in: two digits for the day, two for the month and four for the year.",
    "keypad_time": "You can also key it in as four digits, on the 24-hour clock.",
    "keypad_yes_no": "Press 1 for yes, or 2 for no.",
    "keypad_option": "Press {key} for {option}.",
    "help": "At any time you can say repeat, go back, start over or cancel.",
    "help_with_agent": "At any time you can say repeat, go back, start over or cancel, or ask for an agent.",
    "here": "I'm here.",
    "holding": "Of course, take your time.",
    "restarting": "Okay, let's start over.",
    "cancelled": "Okay, I've cancelled that.",
    "silence": "Are you still there?",
    "silence_goodbye": "I can't hear you, so I'll end the call. Goodbye.",
    "goodbye": "Thank you. Goodbye.",
    "giving_up": "I'm sorry that I couldn't help.",
    "cannot_help": "I'm sorry, I can't help with that right now. Please try again later. Goodbye.",
    "transferring": "Let me put you through to an agent.",
    "transfer_failed": "Sorry, I couldn't put you through.",
    "no_agent": "Sorry, there is no agent that I can put you through to.",
    "not_identified": "I couldn't confirm who you are.",
    "sign_in": "Please sign in first.",
    "otp": "What is the one-time code that we sent you?",
    "cancel_option": "Cancel",
    "unknown_form": "Sorry, I can't help with that here.",
    "form_expired": "Sorry, this form is no longer open. Please start again.",
    "chat_cannot_help": "Sorry, I can't finish this right now. Please try again later.",
    "chat_goodbye": "Okay, I've closed this form.",
    "chat_no_agent": "Sorry, I can't reach an agent from this form.",
    "chat_help": "At any time you can type go back, start over or cancel.",
    "chat_hint_digits": "Please type only the digits.",
    "chat_hint_code": "Please type only its letters and digits.",
    "chat_hint_email": "Please type the whole address.",
    "chat_hint_choice": "You can choose {options}.",
    "chat_hint_yes_no": "Please answer yes or no.",
    "chat_hint_optional": "You can also type skip.",
    "fault": "Sorry, something went wrong on our side.",
    "speech_lost": "Sorry, I can't hear you at the moment.",
    "say_again": "Could you say that again?",
    "unsettled": "I can't tell whether that went through, so please check before you try again.",
    "withdrawn": "Sorry, that service is no longer available.",
}
_US_PROMPTS = {
    "hint_date": "Please give me the month, the day and the year.",
    "keypad_submit": "You can also use your keypad, then press pound.",
    "keypad_money": "You can also key in the amount, with star for the decimal point, then press pound.",
    "keypad_date": "You can also key it in: two digits for the month, two for the day and four for the year.",
}

LANGUAGE = Language(
    code="en",
    region="US",
    currency="USD",
    month_first_regions=word_set("US PH"),
    numbers=_NUMBERS,
    money=_MONEY,
    dates=_DATES,
    times=_TIMES,
    spelling=_SPELLING,
    talk=_TALK,
    prompts=_PROMPTS,
    regional_prompts={"US": _US_PROMPTS},
    hints={
        "yes_no": ("yes", "no", "correct"),
        "digits": ("zero", "oh", "double", "triple"),
        "date": ("today", "tomorrow", *_MONTHS),
        "time": ("AM", "PM", "o'clock", "half past", "noon"),
        "money": ("dollars", "pounds", "euros", "cents"),
        "email": ("at", "dot", "underscore", "dash"),
    },
    command_hints=("agent", "operator", "cancel"),
)
