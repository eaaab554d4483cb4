"""The English words around a value, a yes or a request. lexicon.py explains the notation."""

from ...language import FramingWords
from ...lexicon import Lexicon, phrase_set, word_set
from .talk_words import COURTESIES, HESITATIONS, NEGATING, PADDING

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
_CARRY_OUT = """book|send|make|place|pay|order|submit|reserve|schedule|process|complete|finalize|buy|start|play|set|run
    |charge|finish|arrange|purchase|transfer|secure|execute|handle"""
_ASKED_FOR = """asked|asked for|requested|instructed|told you|specified|mentioned|stated|desire|require|intended|planned
    |want|wanted|need|needed|like|expected|hoped for|was hoping for|am after|was after|ordered|chose|prefer|would
    want"""
_BUSINESS = "booking|reservation|appointment|order|payment|transfer|transaction|purchase|request"
_THANKS = """thank you, (thanks|thank you) (so much|very much|a lot|a bunch|a million|again|kindly),
    (many|much) (thanks|appreciated|obliged), for (your|the|all your|all the) (kind|) (help|time|assistance),
    for helping (me|),
    (i|) (really|) appreciate (it|that|your help), you've been (very|so|really|most|) (helpful|kind),
    you're (a genius|a star|the best|so kind|very kind), (good|great|nice) (job|work), well done"""
_PARTS_OF_NUMBERS = "hundreds thousands millions half quarter point double triple twice times minus plus percent"
_HAVING = Lexicon({True: "(i have|we have|i've|we've) (got|) (only|just|about|)", False: "you have"})
_BEING = Lexicon({True: "i'm, i am, we're, we are", False: "are you, you are, you're"})

FRAMING = FramingWords(
    hesitations=word_set(HESITATIONS),
    backchannels=Lexicon({
        True: "(mm|m|um) (hmm|hm|hum), mhm, mhmm, mmhmm, uh huh, mm, mmm, aha, ah, oh",
        False: "ok, okay, right, alright, all right, i see, well, so, got it",
    }),
    subjects=word_set("i we they he she i'm"),
    openers=Lexicon({
        "link": "but, because, cause, although, though, however, whereas, so, also, by the way, otherwise",
        "subject": "i, i'd, i'm, i'll, i've, we, we're, let's, it's, that's, make (it|that)",
        "request": """(how|what) about, why not, why don't (we|you), (can|could|may|shall) (i|we),
            (can|could|would|will) you, do you (have|mind), have you got, (is|are) there,
            (is it|would it be) (possible|ok|okay|alright)""",
        "question": """why, how, what, what's, when, when's, where, where's, who, which, whether, what if,
            (do|did|are|were|have) you, were (there|they), (does|did|will|is|was) (it|that|this),
            (do|did|am|was|should|must|will) i,
            (do|did|should) we, (want|wanted|like|need) to (know|ask), wondering, tell me,
            (is|are) there (a|any) (fee|fees|charge|charges|cost|limit|penalty)""",
        "inversion": "is, are, was, does, did, has, isn't, wasn't, didn't",
        "condition": """(only|) if, unless, provided, providing, (as|so) long as, in case, assuming, suppose,
            on condition, depending""",
        "": """(what|when|where) (i|i'd|i'm|we), (that's|is|exactly|just) (what|when|how|why|where), which (is|was),
            if (possible|that's ok|that's okay|that's alright|that works|you can|you could|you would|you please),
            if (you like|you don't mind|i can|i could|i may|i'm not mistaken|i remember),
            anything but, all but, (day|time|date|one) but, (think|or|believe|guess) so, so much, you know what,
            (that|it|this) (is|was) (it|that)""",
    }),
    subordinators=word_set("""that if think thought believe guess sure said know when why how what where which whether
        because is are was were am do does did have has can could will would should shall may don't can't won't
        unless but"""),
    approvals=word_set("""ok okay alright fine good possible available free open work works suit convenient doable
        acceptable"""),
    denials=Lexicon({
        "next": """except, apart from, aside from, other than, besides, (anything|all|anywhere|anytime) but,
            (any|every) (other|) (day|time|date|one|color|colour) but, instead of, rather than, without, neither, nor,
            avoid, hate, dislike, no longer, no need, no more, allergic to, forget, skip""",
        "both": f"""{", ".join(NEGATING.split())}, haven't, hasn't, shouldn't, mustn't, impossible, unable,
            unavailable, busy, no good, no way, (i|we) work, (i'm|i am|we're|we are|be) (working|away|out|abroad),
            at work, on (holiday|vacation), out of town, tied up, inconvenient, let you know, get back to you""",
        "back": """(is|it's|that's|are|was|be|seems|sounds) (a bit|a little|way|far|much|really|just|) too,
            (is|it's|that's|was) (out|bad|wrong|full|difficult|tricky|hard|tough|taken|a problem)""",
        "": """why not, why don't (we|you), (don't|do not|wouldn't|would not) mind, not (a problem|bad|mistaken),
            (isn't|won't be) a problem, can't wait, (don't|do not) (know|care), if not, (isn't|wasn't) it,
            not (sure|certain), no more than""",
    }),
    denial_verbs=word_set("work works suit good possible come free available right correct ideal great convenient"),
    problems=word_set("problem problems issue trouble wrong fault faulty broken missing avoid exclude allergic"),
    bounds_before=Lexicon({
        True: """after, before, until, till, til, by, since, between, over, under, above, below, beyond, within, past,
            up to, at (least|most), than, (prior|close) to, (minimum|maximum|min|max) (of|), almost, nearly""",
        False: "rather than, other than, (go|come|stop|drop|pay) by, (send|move|transfer) over",
    }),
    bounds_after=phrase_set(
        """(or|and) (more|less|fewer|later|earlier|sooner|after|before|above|below|over|under|up|higher|lower),
            at (the|) (latest|earliest|most|least), onwards, onward, max, maximum, minimum, tops"""
    ),
    directions=Lexicon({
        "from": "from, out of, leaving, departing", "to": "to, into, towards, arriving (in|at)",
        "": "(change|changed|switch|set|correct|update) (it|that|this|) to",
    }),
    question_directions=Lexicon({
        "from": "from, origin, source, depart, departing, departure, leave, leaving",
        "to": "to (where|which|what), where to, into, destination, arrive, arriving, arrival, going, to go, heading",
    }),
    possessives=word_set("my our his her their"),
    copulas=word_set("is was are were ends ending"),
    name_links=word_set("""is was are it it's be should would will to of the a an my our number no on at in with for
        ending ends digits i you said meant"""),
    births=phrase_set("(date of|) birth (date|), born, birthday, birthdate, dob, d o b"),
    people=phrase_set("people, person, persons, members, guest, guests, of us, pax, diners, passengers, adult, adults"),
    durations=phrase_set("how (long|old), age, duration, length"),
    count_leads=word_set("for of seating seat seats"),
    resizings=phrase_set("make (it|that)"),
    frames=word_set(f"""{PADDING} hi hello my our your am are was has does in at of by from into as one mine its he
        she there'll says shows
        they them us him her we'd we're that'll wish wanted try trying going gonna got know see look looks looking
        sounds seems love rather prefer preferred believe afraid hoping thinking reckon suppose probably perhaps
        around roughly approximately exactly definitely certainly absolutely sure fine good great perfect nice best
        better ideal ideally preferably possible possibly available free convenient works work suits suit pay send
        book use put pick choose select set come arrive order buy answer option choice preference instead
        correct change meant mean course usual today's anything something"""),
    frame_phrases=phrase_set(
        f"""{_THANKS}, (how|what) about, why not, why don't (we|you), (that's|is) (what|when), what (i|i'd|we),
            which is,
            (don't|do not|wouldn't|would not) mind, no (problem|worries), or so, (don't|do not) know, you know,
            good (morning|afternoon|evening), let me (see|think|check), this time, i'm not sure,
            if (possible|that's ok|that's okay|that's alright|that works|you can|you could|you would|you please),
            if (you like|you don't mind|i can|i could|i may|i'm not mistaken|i remember), (isn't|wasn't) it"""
    ),
    kind_frames={
        "date": word_set("date day days appointment booking reservation start starting leave leaving expires expiry"),
        "time": word_set("time slot appointment booking reservation start starting leave leaving o'clock"),
        "money": word_set("amount total sum transfer deposit withdraw cost costs comes worth altogether payment"),
        "number": word_set("number total altogether party group family seat seats booking reservation them"),
        "digits": word_set("number digits last four ends ending end reads dash"),
        "code": word_set("number code postcode post postal zip reference spelled spelt reads"),
        "phone": word_set("""number phone telephone mobile cell home landline call ring reach contact text plus anytime
            area code back"""),
        "email": word_set("email e mail address write reach contact"),
        "choice": word_set("kind type account plan size number"),
        "timetable": word_set("date day time slot appointment booking reservation o'clock number"),
        "month": word_set("date month year expires expire expiry expiration valid until till through thru end slash"),
        "card": word_set("number digits card credit debit long visa mastercard amex reads dash"),
        "name": word_set("name first last full surname spelled spelt speaking under"),
        "address": word_set("address live deliver delivery"),
    },
    kind_parts={
        "date": word_set("week weeks weekend month months year years fortnight next last following previous second"),
        "timetable": word_set("week weeks month months next last past half quarter hour hours minute minutes"),
        "time": word_set("past half quarter hour hours minute minutes"),
        "money": word_set(f"{_PARTS_OF_NUMBERS} cents pence"),
        "number": word_set(f"{_PARTS_OF_NUMBERS} more another extra"),
        "digits": word_set("double triple"),
        "email": word_set("dot underscore dash hyphen"),
    },
    kind_remarks={"money": _HAVING, "date": _BEING, "choice": _BEING},
    consent_words=word_set(f"""{COURTESIES} {HESITATIONS} ah oh well so then now and that that's this it it's is was
        are i i'm i'd i'll am we you you're me all everything sounds sound looks seems would will that'll it'll be very
        really quite totally completely entirely pretty just too ma that'd it'd those these they they're both
        seem look appears appear perfectly nicely wonderfully beautifully truly extremely fully rather most
        surely today finally pls plz thx ty kindly man buddy friend wow yay"""),
    consent_nouns=word_set("""details detail information info plan plans choice option idea request intention wish
        preference decision arrangement arrangements case news one thing things stuff summary winner way selection
        booking reservation appointment order payment transfer transaction purchase"""),
    consent_parts=word_set("amount time date day price total name address place location number"),
    consent_anchors=word_set("is are that's it's be looks look sounds sound seems seem works work with like"),
    consent_modifiers=word_set("the a an my our this that those these every all best whole same and of"),
    consent_links=word_set("the my our your a an to from for on at of in with by want like need take"),
    consent_phrases=Lexicon({
        "frame": f"""{_THANKS}, (for|to|with|by) (me|us), (that|this) one,
            with (that|it|this|everything|all of that|all that),
            all of (that|this), i (said|see|understand), as well, (please|) feel free to,
            you (can|may),
            i (want|wish) to, (i'd|i would) (like|love) to, let's, if you (would|please),
            right (now|away), straight away, further,
            (confirm|confirming|approve|accept|with|for) (the|those|these|all the|your) (details|information|info),
            (the|my|this|that) ({_BUSINESS}), for (now|today|the moment), a (lot|hundred percent), 100 (percent|),
            for (confirming|checking), confirmed to, see you (then|there|soon), ready to, good to go, about right,
            you (have|got|did), you've (got|),
            (thanks|thank you) for (asking|everything), (thanks|thank you) for doing (that|this|it),
            (thanks|thank you) for (that|this|it),
            (thanks|thank you) for (setting|arranging|booking|handling|taking care of) (that|this|it) (up|),
            (i|) (really|) appreciate (the|all the|your|all your) (help|assistance|effort),
            have a (good|nice|great) day,
            (seems|seem|appears|appear|looks|sounds) (to be|like), ought to, all of (those|these|them|it), at all,
            (just|exactly|) like that, this time, from me, for (me|us) and my (friend|friends|family|wife|husband),
            as (discussed|agreed|stated|planned|requested|described|is), (feel|felt) good about, to hear, i can confirm,
            (i'm|i am) (ok|okay|good|fine|happy|ready) to, (i'd|i would|i'll) be (glad|happy|delighted) (to|),
            (all|everything) down, to proceed, (with|in) (booking|that plan), it does, they are, is working""",
        "yes": f"""(exactly|just|precisely|) what i (want|need|said|wanted|needed|asked for|meant|had in mind),
            what (i'd|i would) like (to do|to book|to reserve|), what (i'm|i am|i was) looking for,
            you (have|got|have got|said) (it|that|everything), you've got (it|that), you (understood|heard) (me|it|),
            (will|that'll|would|should) (do|work) (it|), (suits|fits|suit|fit) (me|us), (a|the) plan,
            (suits|fits|meets) my (needs|schedule|plans), i (want|like|love|need) (it|that|this),
            (a|) (good|great) idea, (let's|) do (it|that|this|so), let's go, on point, a deal, make it so,
            (just|exactly|) (what|as|how|like) i ({_ASKED_FOR}) (to do|done|), (will|would|that'll|) work out,
            that is so, (that's|that is) about it, confirm the same,
            you (understand|understood|noted|have noted) (me|it|that|everything), (love|like) the sound of (it|that),
            love (it|that), should be (fine|good|ok|okay|great|perfect), (work|works) out,
            you have my (approval|permission|consent|confirmation|blessing),
            i give my (consent|approval),
            consider it (confirmed|approved), (that|it) (about|) (covers it|sums it up), go with (that|this) one,
            (i'll|i will) take (it|that|this),
            (be|is|that's) (most|very|so|really|much|the|) (helpful|appreciated|best), much better,
            (move|moving) (forward|ahead) with (it|that|this), (let's|please) move (forward|ahead), keep going""",
        "go": f"""try (it|that), (can you|could you|) ({_CARRY_OUT}) (it|that|this|them),
            (can you|could you|) ({_CARRY_OUT}) (the|my|this) ({_BUSINESS}),
            get (it|that|this) (done|booked|sent|scheduled|reserved|started), (set|fix) (it|that|this) up,
            (lock|put|pencil) (it|that|this) (in|through), make it happen, please take care of (it|that),
            (and|please|and please) ({_CARRY_OUT})""",
        "hedge": "i (think|believe|guess|suppose) (so|)",
        "declining": "(that's|it's|that is|it is) (ok|okay|alright|all right)",
        "end": """nothing (else|more|further), not (today|at the moment|at this time|for now|right now),
            (all|everything) i (need|needed|wanted),
            (you|) (don't|do not) (need|want) (anything|to|it|that) (else|more|),
            no (need|more), (that'll|that will|that should) do, (i'm|i am|we're|we are|all) (done|set|finished|sorted),
            that's (about|) it, (don't|do not) (bother|worry), leave it, take care, you too""",
    }),
    request_words=word_set(f"""{COURTESIES} {HESITATIONS} ah oh well so ok okay alright right yes yeah yep no hey hi
        hello sorry actually just now and also then i i'd i'm me my we our us you your it it's this that the a an to
        for of on in with as can could would will may let let's want wanna need like wish have has is are am do get
        give show tell know hear see check go speak talk switch continue about again kindly some prefer rather
        help wanted immediately urgently quickly today been"""),
    request_phrases=phrase_set(
        """(what is|what are|what's|where is|where are|where's|how much is|how much is in|when is) (my|the|your|our),
            right (now|away), straight away, as soon as possible, good (morning|afternoon|evening), calling (to|about),
            is it possible, if possible, go ahead, (how|what) about, (want|like|need) to know, tell me,
            one more thing, real quick,
            by the way"""
    ),
    light_verbs=word_set("check hear show view read speak"),
    report_leads=Lexicon({
        True: """i'm, i am, we're, is, are, was, were, been,
            has, got, it's, you, you've, they, he, she, i'll, i will, we'll, going to,
            gonna""",
        False: "(can|could|would|will) you, (want|need|like) you",
    }),
    past_endings=("ed",),
)
# fmt: on
