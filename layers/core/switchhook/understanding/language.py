"""Everything that the grammar needs to know about a human language."""

from collections.abc import Callable, Mapping
from datetime import date, time
from decimal import Decimal
from typing import NamedTuple

from .lexicon import Lexicon

Words = frozenset[str]


class NumberWords(NamedTuple):
    cardinals: Lexicon[int]  # 0 to 99
    ordinals: Lexicon[int]  # 1 to 31
    ordinal_suffixes: Words  # written onto figures
    scales: Mapping[str, int]  # a hundred and up
    scale_suffixes: Mapping[str, int]  # written onto figures, as in 5k
    joiners: Words  # between a scale and the rest, or an amount and its cents
    zero_letters: Words  # zero, but only next to another number
    repeats: Mapping[str, int]  # how many times the next digit or letter counts
    sound_alikes: Mapping[str, str]  # what recognizers write in place of a digit
    bridges: Words  # may interrupt a run of digits
    collectives: Mapping[str, int]  # counted like a scale: "two dozen"
    implied_counts: Lexicon[int]  # answer "how many" without a number: "none", "just me"
    zero_determiners: Lexicon[bool]  # count as 0 before the thing that is counted
    vague: Lexicon[bool]  # before a scale, they make it no exact number
    points: Words
    minus: Words
    plus: Words
    and_a_half: Lexicon[bool]
    half_of: Lexicon[bool]  # before a scale
    fractions: Mapping[str, int]  # denominators
    fraction_links: Words  # between a fraction and a scale
    rank_endings: tuple[str, ...]  # of the ordinals that `ordinals` does not reach
    at_least: Lexicon[bool]  # hides a word for minus
    articles: Words  # count as 1 before a unit
    unsure_ones: Words  # 1, but more often an article or a pronoun
    counted: Callable[[str], bool]  # whether such a word is a number before this noun
    measures: Words  # a number before one of these is no amount of money and no code
    lengths: Words  # a number next to one of these says how long a code is
    labels: Words  # a number after one of these is a name, not a quantity
    label_links: Words  # may stand between such a word and its number
    decimal_comma: bool


class MoneyWords(NamedTuple):
    units: Lexicon[str]  # the ISO codes that a word can mean, separated by spaces
    cents: Lexicon[str]
    names: Mapping[str, str]  # by ISO code, for a choice of currency: its names, separated by commas
    card: str  # names a card by its last {digits}
    say: Callable[[Decimal, str], str]  # amount, ISO code
    write: Callable[[Decimal, str], str]


class DateWords(NamedTuple):
    months: Mapping[str, int]
    unsure_months: Words  # also ordinary words
    weekdays: Mapping[str, int]  # Monday is 0
    unsure_weekdays: Words  # also ordinary words
    days: Lexicon[int]  # days from today
    at_once: Lexicon[bool]  # today, when it is the whole answer
    holidays: Lexicon[tuple[int, int]]  # month, day
    spans: Mapping[str, tuple[int, int]]  # months, days
    span_fillers: Words  # between a count and its span
    span_leads: Lexicon[int]  # before a span: 1 for the future, -1 for the past
    span_tails: Lexicon[int]  # after a span
    anchored_tails: Lexicon[int]  # after a span that counts from the date last given: "later"
    anchored_days: Lexicon[int]  # days from the date last given: "the next day"
    anchored_weekdays: Lexicon[bool]  # next to a weekday, the first such day after the date last given
    span_links: Lexicon[int]  # between a span and the day that it counts from
    shifts: Mapping[str, int]  # next to a weekday: this 0, next 1, last -1
    weeks: Lexicon[int]  # weeks from this one
    relative_months: Lexicon[int]
    relative_years: Lexicon[int]
    month_end: Lexicon[int]  # days before a month's last
    links: Words  # between the parts of a date
    weekday_links: Words  # between a weekday and its date or week
    article_alikes: Words  # months that recognizers write for the article in "the 2nd of the 3rd"
    range_links: Words  # between the first day and the last
    day_articles: Words
    day_leads: Lexicon[bool]  # make a lone ordinal a date even when none was asked for
    year_leads: Words
    alike_numbers: tuple[set[int], ...]  # pairs that a recognizer takes for each other in a date
    cardinal_days: bool  # whether days of the month are said as cardinals
    say: Callable[[date, bool], str]  # date, month first
    with_time: str  # joins a {day} and a {time}
    say_weekday: Callable[[date, bool], str]  # with the weekday, and without the year
    say_month: Callable[[date], str]  # with the year


class TimeWords(NamedTuple):
    named_hours: Mapping[str, int]
    hour_marks: Lexicon[bool]  # after the hour
    day_parts: Lexicon[str]  # am, pm, afternoon, evening or night; "" for a greeting that only looks like one
    meals: Mapping[str, str]  # the part of the day that each implies
    zones: Lexicon[str]  # the IANA zones that a name can mean, separated by spaces
    zone_leads: Lexicon[bool]  # before a place that names a zone
    zone_tails: Words  # after one
    minutes_before: Lexicon[int]  # fractions that come before the hour, in signed minutes
    minutes_after: Lexicon[int]  # fractions that come after it
    leading_links: Mapping[str, int]  # minutes, link, hour: 1 adds and -1 takes away
    trailing_links: Mapping[str, int]  # hour, link, minutes
    minute_marks: Words
    leads: Words  # announce a time
    duration_leads: Words  # announce a length of time
    hedges: Words  # after a time, say how exact it is
    twelve_hour: bool
    say: Callable[[time], str]


class SpellingWords(NamedTuple):
    alphabet: Lexicon[str]  # spelling alphabets, and letter names that mean nothing else
    names: Mapping[str, str]  # words that sound exactly like a letter
    sound_alikes: Mapping[str, str]  # what recognizers mishear letters as; the likeliest characters first
    romans: Mapping[str, str]  # numerals that recognizers write for a number that was said
    confusions: Mapping[str, str]  # a digit or a letter -> those of the other sort that sound like it
    vowels: Mapping[str, str]  # a letter -> the vowel at the end of its name: B is said "bee", so B -> E
    alike: Mapping[str, str]  # a letter or a digit -> those whose names sound like its own
    sounds: tuple[tuple[str, str], ...]  # patterns and their replacements, in order, from a word to roughly its sound
    tens_letter: str  # sounds like the end of the tens: "sixty" is 6 T
    examples: Lexicon[bool]  # between a letter and a word that starts with it
    ignored: Words  # names of letter case and of separators
    email_signs: Lexicon[str]  # "" for remarks on how the address is written
    sign_names: Mapping[str, str]  # how the bot says those signs
    email_nouns: Words  # introduce an address
    respellings: Lexicon[bool]  # the letters after one of these replace the word before it


class TalkWords(NamedTuple):
    function_words: Words  # say nothing about the topic
    determiners: Words
    padding: Words  # may surround a bare answer or a command
    fillers: Words  # may come before the word that opens an answer
    courtesies: Words
    answers: Lexicon[str]  # the cues of kinds/yes_no.py
    questions: Words  # open a question
    reservations: Lexicon[bool]  # make a yes conditional; False for phrases that only look like one
    negators: Lexicon[bool]  # False for phrases that only look like one
    negating_words: Words  # turn a judgement round
    negation_reach: Words  # may stand between a negator and what it denies
    refusals: Lexicon[bool]  # say that what follows is not wanted
    clause_openers: Words
    retractions: Lexicon[bool]  # take back the value before; True if they do so even with none after
    corrections: Lexicon[bool]  # True anywhere in a sentence, False only at its start
    complaints: Words  # say that something is to be changed, but not what
    change_verbs: Words
    change_links: Words  # between the old value and the new
    moving_verbs: Words  # take both a source and a destination
    commands: Lexicon[str]  # the cues of commands.py
    last: Words  # the last option
    first: Words  # the first, other than by its ordinal
    option_nouns: Words
    spellings: Mapping[str, str]  # regional spellings -> the usual one
    synonyms: Mapping[str, str]  # word -> the word that stands for its group
    money: str  # what any amount is an instance of
    stem: Callable[[str], str]
    singular: Callable[[str], str]
    yes: str
    no: str
    conjunctions: Mapping[str, str]  # for "and" and "or"


class FramingWords(NamedTuple):
    """The words around an answer. `meaning/` accounts for a sentence with them."""

    hesitations: Words
    backchannels: Lexicon[bool]  # show that the caller is listening; False if they can also be free text
    subjects: Words  # pronouns, after which a verb follows
    openers: Lexicon[str]  # the cues of grammar/clauses.py
    subordinators: Words  # after one of these, a pronoun opens no new clause
    approvals: Words  # make a question a proposal: "is Friday okay"
    denials: Lexicon[str]  # deny what is "next", "back" or on "both" sides; "" for phrases that only look like one
    denial_verbs: Words  # may complete a denial that names nothing: "that doesn't work"
    problems: Words  # a question with one of these asks for what does not work
    bounds_before: Lexicon[bool]  # make the next value a limit; False for phrases that only look like one
    bounds_after: Lexicon[bool]
    directions: Lexicon[str]  # before a value, "from" or "to"; "" for phrases that only look like one
    question_directions: Lexicon[str]  # the same, in a slot's question or label
    possessives: Words
    copulas: Words
    name_links: Words  # may stand between a slot's label and its value
    births: Lexicon[bool]  # announce a date of birth
    people: Lexicon[bool]  # after a number, make it a number of persons
    durations: Lexicon[bool]  # in a question, ask for a length of time
    count_leads: Words  # announce a number that nobody asked for
    resizings: Lexicon[bool]  # announce a new amount, where a bare number could also be a code
    frames: Words  # may surround any value
    frame_phrases: Lexicon[bool]
    kind_frames: Mapping[str, Words]  # may surround a value, by the name of its kind
    kind_parts: Mapping[str, Words]  # left over beside a value, they show that it is only a part
    consent_words: Words  # may surround a yes or a no that is acted on
    consent_nouns: Words  # the same, but only as what is judged: "the details are right", "that's my plan"
    consent_parts: Words  # the same, but only after an outright yes, since they approve of one part
    consent_anchors: Words  # tie such a noun to the judgement
    consent_modifiers: Words  # may stand before such a noun
    consent_links: Words  # the same, but only before a value or a word of the question
    consent_phrases: Lexicon[str]  # the cues of meaning/consent.py
    request_words: Words  # may surround a request that is carried out at once
    request_phrases: Lexicon[bool]
    light_verbs: Words  # may be left out of such a request
    report_leads: Lexicon[bool]  # before a request's verb, make it a report; False for those that only look like one
    past_endings: tuple[str, ...]  # make a verb a report, and no request


class OptionWords(NamedTuple):
    """For choosing among options that the bot has offered."""

    picks: Lexicon[str]  # the "earlier", "earliest", "later", "latest" or "middle" one, or "any"
    moves: Lexicon[str]  # ask for "more" options, the "previous" ones, or ones that are "sooner" or "afterwards"
    limits: Lexicon[str]  # beside a day or a time; the cues of grammar/limits.py
    everything: Lexicon[bool]  # ask for the most that a slot allows
    frames: Words  # may surround any of these


class ListWords(NamedTuple):
    """For the items of a list."""

    separators: Words
    counts: Lexicon[int]  # count an item without a number
    count_questions: Lexicon[bool]  # in a slot's question or label, make it the item's count
    cues: Lexicon[str]  # those of meaning/lists.py
    links: Lexicon[bool]  # between an item and its replacement; False where the replacement comes first
    units: Words  # after a number, make it a size and no count
    partitives: Words  # after a count, make it some of an item
    pronouns: Words  # stand for the item last spoken of
    frames: Words  # may surround an item


class NameWords(NamedTuple):
    leads: Lexicon[bool]  # come before a person's name; True if they announce one even when none was asked for
    verb_endings: tuple[str, ...]  # after a lead, a word with one of these may be no name: "I'm driving"
    titles: Words
    suffixes: Words  # follow a name, and are no part of it
    third_parties: Lexicon[bool]  # show that a name is not the caller's own
    ordinary: Words  # function words that are also names
    endings: Words  # the same, but only as the last word of one
    links: Words  # function words after a name that leave no doubt about it
    particles: Words  # stay in lower case inside a name
    breaks: Words  # stand between two spelled parts
    signs: Mapping[str, str]  # spelled inside a part
    others: Words  # are no name, and no function word


class AddressWords(NamedTuple):
    leads: Lexicon[bool]  # come before an address; True if they announce one even when none was asked for
    street_types: Words
    type_first: bool  # whether the type comes before the street's name
    directions: Words  # may follow the type
    units: Words  # come before the number of a flat
    suffixes: Words  # may follow a house number, as a single letter may
    parts: Lexicon[str]  # name the part that follows
    links: Words  # between two parts
    regions: Mapping[str, Lexicon[str]]  # by country, the states or provinces that an address names


class Language(NamedTuple):
    code: str
    region: str  # assumed when a locale names none
    currency: str  # an ISO code, assumed for a region that locales.py does not list
    month_first_regions: Words
    numbers: NumberWords
    money: MoneyWords
    dates: DateWords
    times: TimeWords
    spelling: SpellingWords
    talk: TalkWords
    framing: FramingWords
    options: OptionWords
    lists: ListWords
    names: NameWords
    addresses: AddressWords
    prompts: Mapping[str, str]  # what the dialog says by itself, by name
    regional_prompts: Mapping[str, Mapping[str, str]]  # by region, where they differ
    hints: Mapping[str, tuple[str, ...]]  # for the recognizer, by the name of a kind
    command_hints: tuple[str, ...]  # what a recognizer listens for beside any answer
