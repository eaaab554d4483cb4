"""The English words for choosing among options, and for the items of a list. lexicon.py explains the notation."""

from ...language import ListWords, OptionWords
from ...lexicon import Lexicon, phrase_set, word_set

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
OPTIONS = OptionWords(
    picks=Lexicon({
        "earlier": "the (earlier|sooner|early), (earlier|sooner|early) one",
        "earliest": """earliest, soonest, (first|next) (available|free), as (soon|early) as (possible|you can), asap,
            first thing""",
        "later": "the (later|late), (later|late) one", "latest": "latest, as late as (possible|you can)",
        "middle": "middle", "any": "any (time|day|one|of them|of those), anytime, whenever, whichever",
    }),
    moves=Lexicon({
        "more": """more, next, other, others, else, another, different, go on, keep going, the rest, none, neither,
            (none|neither) of (those|them|these) (work|works|suit|suits|)""",
        "previous": "previous (ones|options|times), (the|) first (ones|few|lot), ones before",
        "sooner": "earlier, sooner, before (that|then), too late",
        "afterwards": "later, after (that|then), too (early|soon)",
    }),
    limits=Lexicon({
        "after": "after, later than, past", "from": "from, between, (not|nothing) (before|until|till), no earlier than",
        "before": "before, earlier than", "until": "by, until, till, (not|nothing) after, no later than",
        "too early": "too (early|soon)", "too late": "too late",
    }),
    everything=phrase_set("all (of it|), everything, the lot, in full, (full|whole) (amount|balance|bill|thing)"),
    frames=word_set("""options option times time days day dates date slots slot appointments appointment choices
        available free hear read list bit little offer work works good fine best"""),
)

_LIST = "order|list|basket|cart"
LISTS = ListWords(
    separators=word_set("and plus also then"),
    counts=Lexicon({
        1: "another (one|), one more, an extra, a single, same again", 2: "(a|) (couple|pair) (of|)", 6: "half a dozen",
    }),
    count_questions=phrase_set("how many, quantity, count, qty"),
    cues=Lexicon({
        "add": "add, also, too, as well, another, more, extra, throw in, same again",
        "remove": f"""remove, delete, drop, cancel, scratch, scrap, forget (about|), lose, skip, ditch, get rid of,
            (take|leave|knock|cross) (off|out|away), off (the|my|) ({_LIST}|), (out of|from) (the|my) ({_LIST}),
            (don't|do not|no longer) (want|need), (don't|do not) bother with, never mind, minus, less, fewer""",
        "without": "no, not, without, no more",
        "change": """change, swap, switch, replace, exchange, make, instead, should (be|have been), i (meant|said),
            correction, upgrade""",
        "clear": f"(remove|delete|clear|scrap) (everything|it all|them all), (clear|empty) (the|my) ({_LIST})",
        "only": "only, just", "": "after all, any more",
        "sorry": "actually, sorry, oops, wait, i mean",
        "hear": f"""what (do|have|did) (i|we) (have|got|order|ordered|ask for|get) (so far|),
            what (do you have|have you got) (down|so far|down so far),
            what's (in|on|) (my|the) ({_LIST}) (so far|), what is (in|on|) (my|the) ({_LIST}) (so far|),
            (read|say|tell) (me|) (it|that|them|everything) (all|) back (to me|), read back (the|my|) ({_LIST}|),
            (read|repeat|hear|check|review|tell me|go over|go through) (the|my) (whole|) ({_LIST}) (back|) (so far|),
            (list|read|hear) (them|everything|it all) (all|), what (i|i've|we|we've) (have|got|ordered) (so far|),
            recap, (my|the) ({_LIST}) so far""",
        "done": """(that's|that is|that'll be|that will be|that would be) (all|it|everything|the lot),
            nothing (else|more), (that'll|that will) do, (i'm|i am|we're) (done|finished)""",
    }),
    links=Lexicon({
        True: "to, into, for, with, should (be|have been)", False: "instead of, rather than, in place of, not",
    }),
    units=word_set("inch inches liter liters litre litres ounce ounces oz ml mg milligram milligrams gram grams kilo"),
    partitives=word_set("of"),
    pronouns=word_set("it that them those this last"),
    frames=word_set("order of x times portion portions piece pieces one ones bring grab take all both anymore"),
)
# fmt: on
