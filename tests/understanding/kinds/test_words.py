from switchhook.understanding import Choice, Code, Email, Text, YesNo

POSTCODE = Code("[A-Z]{1,2}[0-9][A-Z0-9]?[0-9][A-Z]{2}")
ACCOUNT = Choice({"checking": ["checking", "current account"], "savings": ["savings", "rainy day account"]})


def test_yes_and_no(hear, said, meant):
    """
    yes -> true
    um yeah go ahead -> true
    that sounds right to me -> true
    I do -> true
    no problem -> true
    sure, why not -> true
    yes, and I have no other questions -> true
    no, sorry, I mean yes -> true
    nope -> false
    that's not right -> false
    I don't think that's correct -> false
    I don't think so -> false
    absolutely not -> false
    please don't -> false
    don't do it -> false
    okay, no -> false
    yes, actually no -> false
    I said no -> false
    no that's fine -> false
    no I don't want that -> false
    that's all -> false
    actually make it sixty -> false
    I'm not sure -> <nothing>
    I'm not sure | I'm sure -> <nothing>
    no idea -> <nothing>
    yes and no -> <nothing>
    I have no card -> <nothing>
    is that right -> <nothing>
    I need it right now -> <nothing>
    good morning -> <nothing>
    okay, so what is the fee -> <nothing>
    no, go ahead -> <ambiguous>
    nothing is wrong -> true
    I'm good -> false
    yes but make it sixty -> <ambiguous>
    yes that's wrong -> <ambiguous>
    yes don't send it -> <ambiguous>
    no that's correct -> <ambiguous>
    okay wait -> <ambiguous>
    okay cancel that -> <ambiguous>
    """
    assert hear(YesNo(), said) == meant


def test_french_yes_and_no(hear, said, meant):
    """
    oui c'est ça -> true
    c'est exact -> true
    tout à fait -> true
    d'accord -> true
    pas de problème -> true
    si -> true
    non merci -> false
    ce n'est pas ça -> false
    ce n'est pas correct -> false
    pas du tout -> false
    je ne suis pas d'accord -> false
    bien sûr que non -> false
    je ne suis pas sûre -> <nothing>
    je ne sais pas -> <nothing>
    si je peux choisir -> <nothing>
    """
    assert hear(YesNo(), said, "fr-FR") == meant


def test_choices(hear, said, meant):
    """
    from my savings account please -> savings
    saving -> savings
    chequing -> checking
    cheking -> checking
    the current one -> checking
    the second one -> savings
    the first -> checking
    the last one -> savings
    option two -> savings
    one -> checking
    2 -> savings
    not checking, savings -> savings
    savings, no wait, checking -> checking
    savings rather than checking -> savings
    savings, no wait -> <nothing>
    not the first one -> <nothing>
    just a second -> <nothing>
    I'm booking a trip -> <nothing>
    checking or savings -> <ambiguous>
    my account -> <ambiguous>
    the third one -> <invalid>
    """
    assert hear(ACCOUNT, said) == meant


def test_options_that_are_small_words_or_numbers(hear, said, meant):
    """
    A -> a
    I'd like a B -> b
    option a please -> a
    twelve months -> 12
    other -> other
    I need a card -> <nothing>
    """
    assert hear(Choice({"a": [], "b": [], "12": ["12 months"], "other": []}), said) == meant


def test_codes(hear, said, meant):
    """
    SW1A 1AA -> SW1A1AA
    my postcode is sw1a 1aa, thanks -> SW1A1AA
    it's m one one a e -> M11AE
    sierra whiskey one alpha one alpha alpha -> SW1A1AA
    T for Tommy N as in Nancy four two double B -> TN42BB
    P for Tommy N four two B B -> TN42BB
    bee for delta one why zed -> B4D1YZ
    see are oh two a a -> CR02AA
    n sixteen four q u -> N164QU
    b 1 2 c | b 1 2 c d -> B12CD
    b 1 2 c d | d 1 2 c d -> <ambiguous>
    d 1 2 c d | b 1 2 c d | b 12 cd | B12 CD -> <ambiguous>
    a b c 1 2 d e -> <invalid>
    I don't know it -> <nothing>
    """
    assert hear(POSTCODE, said, "en-GB") == meant


def test_a_code_gets_its_separators_from_the_pattern(hear, said, meant):
    """
    x y one two three -> XY-123
    XY-123 -> XY-123
    x y dash one oh three -> XY-103
    """
    assert hear(Code(r"^[a-z]{2}-\d{3}$"), said) == meant


def test_french_codes(hear, said, meant):
    """
    B comme Bernard, i grec, cent vingt-trois -> BY123
    double v zède quatre cinq six -> WZ456
    c'est AB 123 -> AB123
    """
    assert hear(Code(r"[A-Z]{2}\d{3}"), said, "fr-FR") == meant


def test_french_postcodes(hear, said, meant):
    """
    soixante-quinze zéro zéro un -> 75001
    mon code postal est le 69 003 -> 69003
    c'est 13001 -> 13001
    treize mille -> 13000
    """
    assert hear(Code(r"\d{5}"), said, "fr-FR") == meant


def test_emails(hear, said, meant):
    """
    It's Pat.O'Neil+bank@Example.com. -> pat.o'neil+bank@example.com
    my email is jo dot smith at example dot co dot uk thanks -> jo.smith@example.co.uk
    j o e underscore nineteen at example.com -> joe_19@example.com
    it's sam lee at big mail dot org -> samlee@bigmail.org
    reach me at sam at example dot com -> sam@example.com
    a@example.com, sorry, b@example.com -> b@example.com
    jo..smith@example.com -> <invalid>
    I'm at home -> <nothing>
    """
    assert hear(Email(), said) == meant


def test_french_emails(hear, said, meant):
    """
    c'est marie point durand arobase exemple point fr -> marie.durand@exemple.fr
    luc tiret du bas b arobase exemple point fr -> luc_b@exemple.fr
    """
    assert hear(Email(), said, "fr-FR") == meant


def test_free_text(hear, said, meant):
    """
    No,  not Tuesday! -> No, not Tuesday!
    ... -> <nothing>
    this one is much too long | short -> <wrong_length>
    """
    assert hear(Text(max_length=20), said) == meant


def test_misheard_codes(hear, said, meant):
    """
    k t 4 7 p 2 -> KT47PQ
    into 5 r w -> N25RW
    c 4 1 w WX -> C41WX
    r g 2 9 s p | r g 2 9 f p -> <ambiguous>
    he 4 7 r w -> <ambiguous>
    okay w 1 1 r w -> W11RW
    yes w 1 um 1 r w -> W11RW
    b 2 60 g -> B26TG
    l s 2 ob q -> LS20BQ
    w xi 4 p r -> W114PR
    m 1 or b g -> M14BG
    n 1 2 p e d -> N12PD
    n 1 2 j a | n 1 2 j e -> N12JE
    d 1 2 c s | b 1 2 c s -> <ambiguous>
    the 1 2 c d | b 1 2 c d -> B12CD
    """
    assert hear(POSTCODE, said) == meant
