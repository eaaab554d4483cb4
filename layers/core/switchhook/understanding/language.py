"""Everything that the grammar needs to know about a human language.

Every table has a default, which knows figures and no words, so a language can arrive one table at a time.
conformance.py tells what is still missing. A new field goes at the end of its table, and has a default.
"""

from collections.abc import Callable, Mapping
from datetime import date, time
from decimal import Decimal
from types import MappingProxyType
from typing import Any, NamedTuple

from .cldr import SIGNS
from .lexicon import Lexicon

Words = frozenset[str]

_NO_PHRASES: Lexicon[Any] = Lexicon({})
_EMPTY: Mapping[str, Any] = MappingProxyType({})
_SIGNS = Lexicon({codes: sign for sign, codes in SIGNS.items()})


def _date_in_figures(day: date, month_first: bool) -> str:
    return f"{day:%m/%d/%Y}" if month_first else f"{day:%d/%m/%Y}"


class NumberWords(NamedTuple):
    cardinals: Lexicon[int] = _NO_PHRASES  # 0 to 99, and any hundreds that are words of their own
    ordinals: Lexicon[int] = _NO_PHRASES  # 1 to 31
    ordinal_suffixes: Words = frozenset()  # written onto figures
    scales: Mapping[str, int] = _EMPTY  # a hundred and up
    scale_suffixes: Mapping[str, int] = _EMPTY  # written onto figures, as in 5k
    joiners: Words = frozenset()  # between a scale and the rest, or an amount and its cents
    zero_letters: Words = frozenset()  # zero, but only next to another number
    repeats: Mapping[str, int] = _EMPTY  # how many times the next digit or letter counts
    sound_alikes: Mapping[str, str] = _EMPTY  # what recognizers write in place of a digit
    bridges: Words = frozenset()  # may interrupt a run of digits
    collectives: Mapping[str, int] = _EMPTY  # counted like a scale: "two dozen"
    implied_counts: Lexicon[int] = _NO_PHRASES  # answer "how many" without a number: "none", "just me"
    zero_determiners: Lexicon[bool] = _NO_PHRASES  # count as 0 before the thing that is counted
    vague: Lexicon[bool] = _NO_PHRASES  # before a scale, they make it no exact number
    points: Words = frozenset()
    minus: Words = frozenset()
    plus: Words = frozenset()
    and_a_half: Lexicon[bool] = _NO_PHRASES
    half_of: Lexicon[bool] = _NO_PHRASES  # before a scale
    fractions: Mapping[str, int] = _EMPTY  # denominators
    fraction_links: Words = frozenset()  # between a fraction and a scale
    rank_endings: tuple[str, ...] = ()  # of the ordinals that `ordinals` does not reach
    at_least: Lexicon[bool] = _NO_PHRASES  # hides a word for minus
    articles: Words = frozenset()  # count as 1 before a unit
    unsure_ones: Words = frozenset()  # 1, but more often an article or a pronoun
    counted: Callable[[str], bool] = lambda noun: False  # whether such a word is a number before this noun
    measures: Words = frozenset()  # a number before one of these is no amount of money and no code
    lengths: Words = frozenset()  # a number next to one of these says how long a code is
    labels: Words = frozenset()  # a number after one of these is a name, not a quantity
    label_links: Words = frozenset()  # may stand between such a word and its number
    decimal_comma: bool | None = None  # for every region; by default, each region's own
    hundredth_links: Words = frozenset()  # between a number and its hundredths: "veinte con cincuenta"
    percent: Lexicon[bool] = _NO_PHRASES  # where it takes several words
    idioms: Lexicon[bool] = _NO_PHRASES  # have a number's word, and mean no number: "mil gracias"


class MoneyWords(NamedTuple):
    # The ISO codes that a word can mean, separated by spaces
    units: Lexicon[str] = _SIGNS
    cents: Lexicon[str] = _NO_PHRASES
    names: Mapping[str, str] = _EMPTY  # by ISO code, for a choice of currency: its names, separated by commas
    card: str = "{digits}"  # names a card by its last {digits}
    say: Callable[[Decimal, str], str] | None = None  # amount, ISO code; by default, as it is written
    write: Callable[[Decimal, str], str] | None = None  # by default, in the region's format


class DateWords(NamedTuple):
    months: Mapping[str, int] = _EMPTY
    unsure_months: Words = frozenset()  # also ordinary words
    weekdays: Mapping[str, int] = _EMPTY  # Monday is 0
    unsure_weekdays: Words = frozenset()  # also ordinary words
    days: Lexicon[int] = _NO_PHRASES  # days from today
    at_once: Lexicon[bool] = _NO_PHRASES  # today, when it is the whole answer
    holidays: Lexicon[tuple[int, int]] = _NO_PHRASES  # month, day
    spans: Mapping[str, tuple[int, int]] = _EMPTY  # months, days
    span_fillers: Words = frozenset()  # between a count and its span
    span_leads: Lexicon[int] = _NO_PHRASES  # before a span: 1 for the future, -1 for the past
    span_tails: Lexicon[int] = _NO_PHRASES  # after a span
    anchored_tails: Lexicon[int] = _NO_PHRASES  # after a span that counts from the date last given: "later"
    anchored_days: Lexicon[int] = _NO_PHRASES  # days from the date last given: "the next day"
    anchored_weekdays: Lexicon[bool] = _NO_PHRASES  # next to a weekday, the first such day after the date last given
    span_links: Lexicon[int] = _NO_PHRASES  # between a span and the day that it counts from
    shifts: Mapping[str, int] = _EMPTY  # next to a weekday: this 0, next 1, last -1
    weeks: Lexicon[int] = _NO_PHRASES  # weeks from this one
    relative_months: Lexicon[int] = _NO_PHRASES
    relative_years: Lexicon[int] = _NO_PHRASES
    month_end: Lexicon[int] = _NO_PHRASES  # days before a month's last
    links: Words = frozenset()  # between the parts of a date
    weekday_links: Words = frozenset()  # between a weekday and its date or week
    article_alikes: Words = frozenset()  # months that recognizers write for the article in "the 2nd of the 3rd"
    range_links: Words = frozenset()  # between the first day and the last
    day_articles: Words = frozenset()
    day_leads: Lexicon[bool] = _NO_PHRASES  # make a lone ordinal a date even when none was asked for
    year_leads: Words = frozenset()
    alike_numbers: tuple[set[int], ...] = ()  # pairs that a recognizer takes for each other in a date
    cardinal_days: bool = False  # whether days of the month are said as cardinals
    say: Callable[[date, bool], str] = _date_in_figures  # date, month first
    with_time: str = "{day}, {time}"  # joins a {day} and a {time}
    say_weekday: Callable[[date, bool], str] = _date_in_figures  # with the weekday, and without the year
    say_month: Callable[[date], str] = lambda day: f"{day:%m/%Y}"  # with the year
    is_next_unsure: bool = False  # whether "next Friday" can as well be the Friday of this week


class TimeWords(NamedTuple):
    named_hours: Mapping[str, int] = _EMPTY
    hour_marks: Lexicon[bool] = _NO_PHRASES  # after the hour
    # Am, pm, afternoon, evening or night; "" for a greeting that only looks like one
    day_parts: Lexicon[str] = _NO_PHRASES
    meals: Mapping[str, str] = _EMPTY  # the part of the day that each implies
    zones: Lexicon[str] = _NO_PHRASES  # the IANA zones that a name can mean, separated by spaces
    zone_leads: Lexicon[bool] = _NO_PHRASES  # before a place that names a zone
    zone_tails: Words = frozenset()  # after one
    minutes_before: Lexicon[int] = _NO_PHRASES  # fractions that come before the hour, in signed minutes
    minutes_after: Lexicon[int] = _NO_PHRASES  # fractions that come after it
    leading_links: Mapping[str, int] = _EMPTY  # minutes, link, hour: 1 adds and -1 takes away
    trailing_links: Mapping[str, int] = _EMPTY  # hour, link, minutes
    minute_marks: Words = frozenset()
    leads: Words = frozenset()  # announce a time
    duration_leads: Words = frozenset()  # announce a length of time
    hedges: Words = frozenset()  # after a time, say how exact it is
    twelve_hour: bool = False
    say: Callable[[time], str] = lambda moment: f"{moment:%H:%M}"
    articles: Words = frozenset()  # before an hour
    noon_parts: Words = frozenset()  # end a name of the morning in which twelve is noon
    duration_marks: Words = frozenset()  # hour marks that make a length of time, unless a lead announces the hour


class SpellingWords(NamedTuple):
    alphabet: Lexicon[str] = _NO_PHRASES  # spelling alphabets, and letter names that mean nothing else
    names: Mapping[str, str] = _EMPTY  # words that sound exactly like a letter
    sound_alikes: Mapping[str, str] = _EMPTY  # what recognizers mishear letters as; the likeliest characters first
    romans: Mapping[str, str] = _EMPTY  # numerals that recognizers write for a number that was said
    confusions: Mapping[str, str] = _EMPTY  # a digit or a letter -> those of the other sort that sound like it
    vowels: Mapping[str, str] = _EMPTY  # a letter -> the vowel at the end of its name: B is said "bee", so B -> E
    alike: Mapping[str, str] = _EMPTY  # a letter or a digit -> those whose names sound like its own
    # Patterns and their replacements, in order, from a word to roughly its sound
    sounds: tuple[tuple[str, str], ...] = ()
    tens_letter: str = ""  # sounds like the end of the tens: "sixty" is 6 T
    examples: Lexicon[bool] = _NO_PHRASES  # between a letter and a word that starts with it
    ignored: Words = frozenset()  # names of letter case and of separators
    email_signs: Lexicon[str] = _NO_PHRASES  # "" for remarks on how the address is written
    sign_names: Mapping[str, str] = _EMPTY  # how the bot says those signs
    email_nouns: Words = frozenset()  # introduce an address
    respellings: Lexicon[bool] = _NO_PHRASES  # the letters after one of these replace the word before it


class TalkWords(NamedTuple):
    function_words: Words = frozenset()  # say nothing about the topic
    determiners: Words = frozenset()
    padding: Words = frozenset()  # may surround a bare answer or a command
    fillers: Words = frozenset()  # may come before the word that opens an answer
    courtesies: Words = frozenset()
    answers: Lexicon[str] = _NO_PHRASES  # the cues of kinds/yes_no.py
    questions: Words = frozenset()  # open a question
    reservations: Lexicon[bool] = _NO_PHRASES  # make a yes conditional; False for phrases that only look like one
    negators: Lexicon[bool] = _NO_PHRASES  # False for phrases that only look like one
    negating_words: Words = frozenset()  # turn a judgement round
    negation_reach: Words = frozenset()  # may stand between a negator and what it denies
    refusals: Lexicon[bool] = _NO_PHRASES  # say that what follows is not wanted
    clause_openers: Words = frozenset()
    retractions: Lexicon[bool] = _NO_PHRASES  # take back the value before; True if they do so even with none after
    corrections: Lexicon[bool] = _NO_PHRASES  # True anywhere in a sentence, False only at its start
    complaints: Words = frozenset()  # say that something is to be changed, but not what
    change_verbs: Words = frozenset()
    change_links: Words = frozenset()  # between the old value and the new
    moving_verbs: Words = frozenset()  # take both a source and a destination
    commands: Lexicon[str] = _NO_PHRASES  # the cues of commands.py
    last: Words = frozenset()  # the last option
    first: Words = frozenset()  # the first, other than by its ordinal
    option_nouns: Words = frozenset()
    spellings: Mapping[str, str] = _EMPTY  # regional spellings -> the usual one
    synonyms: Mapping[str, str] = _EMPTY  # word -> the word that stands for its group
    money: str = ""  # what any amount is an instance of
    stem: Callable[[str], str] = str
    singular: Callable[[str], str] = str
    yes: str = "yes"
    no: str = "no"
    conjunctions: Mapping[str, str] = MappingProxyType({"and": "&", "or": "/"})  # for "and" and "or"
    # The form that a conjunction takes before a word: "siete u ocho"
    conjunction_before: Callable[[str, str], str] = lambda conjunction, word: conjunction


class FramingWords(NamedTuple):
    """The words around an answer. `meaning/` accounts for a sentence with them."""

    hesitations: Words = frozenset()
    backchannels: Lexicon[bool] = _NO_PHRASES  # show that the caller is listening; False if they can also be free text
    subjects: Words = frozenset()  # pronouns, after which a verb follows
    openers: Lexicon[str] = _NO_PHRASES  # the cues of grammar/clauses.py
    subordinators: Words = frozenset()  # after one of these, a pronoun opens no new clause
    approvals: Words = frozenset()  # make a question a proposal: "is Friday okay"
    # Deny what is "next", "back" or on "both" sides; "" for phrases that only look like one
    denials: Lexicon[str] = _NO_PHRASES
    denial_verbs: Words = frozenset()  # may complete a denial that names nothing: "that doesn't work"
    problems: Words = frozenset()  # a question with one of these asks for what does not work
    bounds_before: Lexicon[bool] = _NO_PHRASES  # make the next value a limit; False for phrases that only look like one
    bounds_after: Lexicon[bool] = _NO_PHRASES
    directions: Lexicon[str] = _NO_PHRASES  # before a value, "from" or "to"; "" for phrases that only look like one
    question_directions: Lexicon[str] = _NO_PHRASES  # the same, in a slot's question or label
    possessives: Words = frozenset()
    copulas: Words = frozenset()
    name_links: Words = frozenset()  # may stand between a slot's label and its value
    births: Lexicon[bool] = _NO_PHRASES  # announce a date of birth
    people: Lexicon[bool] = _NO_PHRASES  # after a number, make it a number of persons
    durations: Lexicon[bool] = _NO_PHRASES  # in a question, ask for a length of time
    count_leads: Words = frozenset()  # announce a number that nobody asked for
    resizings: Lexicon[bool] = _NO_PHRASES  # announce a new amount, where a bare number could also be a code
    frames: Words = frozenset()  # may surround any value
    frame_phrases: Lexicon[bool] = _NO_PHRASES
    kind_frames: Mapping[str, Words] = _EMPTY  # may surround a value, by the name of its kind
    kind_parts: Mapping[str, Words] = _EMPTY  # left over beside a value, they show that it is only a part
    consent_words: Words = frozenset()  # may surround a yes or a no that is acted on
    # The same, but only as what is judged: "the details are right", "that's my plan"
    consent_nouns: Words = frozenset()
    consent_parts: Words = frozenset()  # the same, but only after an outright yes, since they approve of one part
    consent_anchors: Words = frozenset()  # tie such a noun to the judgement
    consent_modifiers: Words = frozenset()  # may stand before such a noun
    consent_links: Words = frozenset()  # the same, but only before a value or a word of the question
    consent_phrases: Lexicon[str] = _NO_PHRASES  # the cues of meaning/consent.py
    request_words: Words = frozenset()  # may surround a request that is carried out at once
    request_phrases: Lexicon[bool] = _NO_PHRASES
    light_verbs: Words = frozenset()  # may be left out of such a request
    # Before a request's verb, make it a report; False for those that only look like one
    report_leads: Lexicon[bool] = _NO_PHRASES
    past_endings: tuple[str, ...] = ()  # make a verb a report, and no request
    conditional_yeses: Words = frozenset()  # mean "if" when they are written without their accent
    # By the name of a kind, make the value after them a remark about the speaker: "I have 500". False for the words of
    # a question that asks for such a remark: "do you have"
    kind_remarks: Mapping[str, Lexicon[bool]] = _EMPTY


class OptionWords(NamedTuple):
    """For choosing among options that the bot has offered."""

    picks: Lexicon[str] = _NO_PHRASES  # the "earlier", "earliest", "later", "latest" or "middle" one, or "any"
    # Ask for "more" options, the "previous" ones, or ones that are "sooner" or "afterwards"
    moves: Lexicon[str] = _NO_PHRASES
    limits: Lexicon[str] = _NO_PHRASES  # beside a day or a time; the cues of grammar/limits.py
    everything: Lexicon[bool] = _NO_PHRASES  # ask for the most that a slot allows
    frames: Words = frozenset()  # may surround any of these


class ListWords(NamedTuple):
    """For the items of a list."""

    separators: Words = frozenset()
    counts: Lexicon[int] = _NO_PHRASES  # count an item without a number
    count_questions: Lexicon[bool] = _NO_PHRASES  # in a slot's question or label, make it the item's count
    cues: Lexicon[str] = _NO_PHRASES  # those of meaning/lists.py
    links: Lexicon[bool] = _NO_PHRASES  # between an item and its replacement; False where the replacement comes first
    units: Words = frozenset()  # after a number, make it a size and no count
    partitives: Words = frozenset()  # after a count, make it some of an item
    pronouns: Words = frozenset()  # stand for the item last spoken of
    frames: Words = frozenset()  # may surround an item


class NameWords(NamedTuple):
    # Come before a person's name; True if they announce one even when none was asked for
    leads: Lexicon[bool] = _NO_PHRASES
    verb_endings: tuple[str, ...] = ()  # after a lead, a word with one of these may be no name: "I'm driving"
    titles: Words = frozenset()
    suffixes: Words = frozenset()  # follow a name, and are no part of it
    third_parties: Lexicon[bool] = _NO_PHRASES  # show that a name is not the caller's own
    ordinary: Words = frozenset()  # function words that are also names
    endings: Words = frozenset()  # the same, but only as the last word of one
    links: Words = frozenset()  # function words after a name that leave no doubt about it
    particles: Words = frozenset()  # stay in lower case inside a name
    breaks: Words = frozenset()  # stand between two spelled parts
    signs: Mapping[str, str] = _EMPTY  # spelled inside a part
    others: Words = frozenset()  # are no name, and no function word


class AddressWords(NamedTuple):
    leads: Lexicon[bool] = _NO_PHRASES  # come before an address; True if they announce one even when none was asked for
    street_types: Words = frozenset()
    type_first: bool = False  # whether the type comes before the street's name
    directions: Words = frozenset()  # may follow the type
    units: Words = frozenset()  # come before the number of a flat
    suffixes: Words = frozenset()  # may follow a house number, as a single letter may
    parts: Lexicon[str] = _NO_PHRASES  # name the part that follows
    links: Words = frozenset()  # between two parts
    regions: Mapping[str, Lexicon[str]] = _EMPTY  # by country, the states or provinces that an address names
    number_last: bool = False  # whether the house number may follow the street
    number_first_regions: Words = frozenset()  # where addresses are written as in English all the same
    trailing_types: Words = frozenset()  # follow the name even where the type comes first
    districts: Words = frozenset()  # come before the name of a part of a city


class Language(NamedTuple):
    code: str
    region: str  # assumed when a locale names none
    currency: str = ""  # an ISO code, assumed for a region that has none in CLDR
    month_first_regions: Words | None = None  # by default, those that CLDR lists
    numbers: NumberWords = NumberWords()
    money: MoneyWords = MoneyWords()
    dates: DateWords = DateWords()
    times: TimeWords = TimeWords()
    spelling: SpellingWords = SpellingWords()
    talk: TalkWords = TalkWords()
    framing: FramingWords = FramingWords()
    options: OptionWords = OptionWords()
    lists: ListWords = ListWords()
    names: NameWords = NameWords()
    addresses: AddressWords = AddressWords()
    prompts: Mapping[str, str] = _EMPTY  # what the dialog says by itself, by name; English stands in for the missing
    regional_prompts: Mapping[str, Mapping[str, str]] = _EMPTY  # by region, where they differ
    hints: Mapping[str, tuple[str, ...]] = _EMPTY  # for the recognizer, by the name of a kind
    command_hints: tuple[str, ...] = ()  # what a recognizer listens for beside any answer
    month_first_prompts: Mapping[str, str] = _EMPTY  # where they differ in regions that put the month first
    samples: Mapping[str, str] = _EMPTY  # translations of the sentences in conformance.py
