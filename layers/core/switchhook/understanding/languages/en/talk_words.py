"""The English vocabulary of answers and commands. lexicon.py explains the notation."""

from ...language import TalkWords
from ...lexicon import Lexicon, phrase_set, word_map, word_set

_PLURALS = {"children": "child", "men": "man", "women": "woman", "loaves": "loaf", "sandwiches": "sandwich"}


def _singular(word: str) -> str:
    if word in _PLURALS:
        return _PLURALS[word]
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


# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
COURTESIES = "please thanks thank cheers sir madam"
_DETERMINERS = "a an the my your our his her their this that these those some any another which"
HESITATIONS = "um umm uh uhh er erm uhm hmm hm"
_FILLERS = f"{HESITATIONS} ah oh well so ok okay alright right yes yeah yep no nope hey sorry actually"
PADDING = f"""{COURTESIES} {_FILLERS} just only then now and but i i'd i'm i'll i've me we you it it's is
    that that's this the a an to for with on can could would will may shall should do let let's want wanna
    need like have get give make take go be say said think guess maybe about some very much really there here
    all again kindly"""
NEGATING = "not never don't doesn't didn't isn't wasn't aren't won't wouldn't can't cannot couldn't"
_FUNCTION_WORDS = f"""{PADDING} {_DETERMINERS} {NEGATING} am are was were been being has had having does did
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
        no (thanks|thank you), (thanks|thank you) (anyway|all the same),
        (definitely|absolutely|certainly) (don't|do not),
        (don't|do not) (send|book|cancel|change|pay|order) (it|that)""",
    "true": """correct, correctly, right, exactly, precisely, true, accurate, go (right|) ahead, proceed,
        (details|information|info) (is|are|looks|look|seems|sounds) (all|) (correct|right|accurate|good|fine)""",
    "fine": """ok, okay, okey, alright, sure, fine, good, great, perfect, absolutely, definitely, certainly,
        surely, indeed, confirm, confirmed, agree, agreed, deal, approve, approved, accept, continue,
        (permission|) granted, carry on, acceptable, suitable, terrific, superb, splendid, bingo, gladly, okie dokie,
        like a plan, checks out, nailed it, (that's|that is) the (right|correct|) one,
        (that's|that is) about it,
        you (understood|understand) (me|) correctly,
        go (on|for it), k, nothing (is|) wrong, (i'm|i am) (good|fine|ok|okay|happy) with, happy,
        do (it|that|so), please do, work, works, suits me, nice, cool, awesome, excellent, wonderful,
        fantastic, lovely, brilliant, ideal, spot on, got it, (that's|that is|this is) it,
        (think|believe|guess|suppose) so,
        (that's|that is) (exactly|just|) what i (want|need|said|wanted|asked for|meant),
        alrighty, very well, fair enough, satisfactory, satisfied, would be (very|) helpful, confirming,
        go with (it|that), i'll take (it|that), (suits|fits|meets) my (needs|schedule|plans),
        heard me (right|correctly),
        (i'd|i would) (love|appreciate) (it|that), (i'd|i would) like that very much,
        agreeable, reasonable, fair, appropriate, adequate, sufficient, valid, proper, fabulous, fab, marvelous,
        marvellous, amazing, outstanding, exceptional, phenomenal, stellar, super, sweet, neat, beautiful, delightful,
        flawless, dandy, swell, peachy, okey dokey, all righty, convenient, doable, workable, favorable, pleased, glad,
        delighted, thrilled, excited, naturally, obviously, undoubtedly, positively, indeedy, amen, authorize, consent,
        concur, approves, accepted, verified, in (order|agreement|full agreement), on board, makes sense, matches, fits,
        suits, (good|close) enough, right on, right you are, sure (is|does|did|do|would|will), without a doubt,
        (no|without any) (changes|mistakes|errors|corrections) (needed|necessary|required|),
        nothing (to change|to add|needs to be changed|needs changing), (it's|that's) a (yes|go),
        (sign me up|count me in), (hit|got) the nail (right|) on the head, that's the ticket, just the thing,
        (looking|look) forward to (it|that), (can't|cannot) wait, more like it, (all for|down with|down for) (it|that),
        (i'm|i am) (certain|positive|confident|ready), (that'll|that will) do, you bet, very much so,
        (i|) (wouldn't|won't) say no""",
    "wrong": """wrong, incorrect, false, inaccurate, mistake, mistaken, disagree, no good, changed my mind, decline,
        the wrong, (to|me|please|you) correct (that|it|this|the|my|something),
        (need|have|want|like|got) to correct, you (misheard|misunderstood), (i'm|i am|) not interested,
        (won't|will not) be (necessary|needed), (make|get|put|set) (it|that|this) right""",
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
        maybe, perhaps, possibly, depends, who knows, hard to (say|tell), yes (and|or) no, let me think,
        to be (sure|certain), let me (confirm|check), (need|have|got) to (confirm|check|ask|think)""",
    "halt": """wait, (hold|hang) on, but (not|make|change|it's|it is|it should|from|use|the|on|for|only),
        except, instead, and change, actually (make|change|it's)""",
    "cancel": "cancel, stop, forget (it|that)",
    "neutral": """right (now|away|here), good (morning|afternoon|evening|day|bye|night|question), make sure,
        no one, no longer, not bad, (not|nothing) working, (make|get|set) (it|that|this) right (now|away)""",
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
        confused, i'm lost, what (do you have|have you got|is available|is there), what's (available|on the menu)""",
    "hold": """(hold|hang) on, hold, hold the line, wait, (a|one) (moment|second|sec|minute|min|bit),
        (give me|wait) (two|a few|a couple of) (seconds|secs|minutes),
        bear with me, stand by, let me (check|see|look|think|find|get|grab) (my card|my wallet|),
        (let me|need to|have to|got to|gotta|i'll) (just|go|go and|)
            (look it up|look that up|look for it|find it|find out|check|double check|get it|think|have a look),
        (i'm|still) (looking|checking|thinking), (i'm|i am) (just|still) (looking|checking|thinking) (something|),
        looking (it|that) up""",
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

TALK = TalkWords(
    function_words=word_set(_FUNCTION_WORDS),
    determiners=word_set(_DETERMINERS),
    padding=word_set(PADDING),
    fillers=word_set(f"{_FILLERS} {COURTESIES} you but and then"),
    courtesies=word_set(COURTESIES),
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
    negating_words=word_set(NEGATING),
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
            change (it|that) to, or rather""",
    }),
    corrections=Lexicon({
        True: """i meant, make (it|that), change (the|it|that|my answer), instead, correction,
            scratch that, should be, (is|was|that's|it's) (wrong|incorrect), (isn't|not) (right|correct),
            changed my mind, my mistake, made a mistake, got (it|that) wrong, (fix|correct) the,
            the wrong""",
        False: "no, nope, not, sorry, actually, oops, wait, i mean, i said, wrong, change",
    }),
    complaints=word_set("wrong incorrect mistake change correct fix"),
    change_verbs=word_set("change switch move"),
    change_links=word_set("to into"),
    moving_verbs=word_set("transfer send move wire put deposit pay"),
    commands=Lexicon(_COMMANDS),
    last=word_set("last latter final"),
    first=word_set("former"),
    option_nouns=word_set("one option choice number"),
    spellings=word_map({
        "checking": "chequing chequeing", "check": "cheque cheques", "color": "colour", "gray": "grey",
        "center": "centre", "license": "licence",
    }),
    synonyms=word_map({
        "transfer": "send move wire", "money": "funds cash", "renew": "replace reissue",
        "block": "freeze lock", "lost": "lose missing misplaced", "stolen": "stole steal",
        "book": "schedule reserve arrange", "change": "update modify amend", "call": "ring",
        "buy": "purchase", "pay": "paid", "package": "parcel shipment",
        "bill": "invoice", "broken": "faulty defective", "doctor": "gp physician", "car": "vehicle",
        "prescription": "medication medicine", "price": "cost", "holiday": "vacation", "shop": "store",
    }),
    money="money",
    stem=_stem,
    singular=_singular,
    yes="yes",
    no="no",
    conjunctions={"and": "and", "or": "or"},
)
# fmt: on
