"""The French vocabulary of answers and commands. lexicon.py explains the notation."""

from ...language import TalkWords
from ...lexicon import Lexicon, in_order, phrase_set, word_map, word_set


def _singular(word: str) -> str:
    return word[:-1] if len(word) > 3 and word[-1] in "sx" else word


_SUFFIXES = in_order("ement ation erai aient ition age ant ent ait ee er ez ir re e")


def _stem(word: str) -> str:
    word = _singular(word)
    for suffix in _SUFFIXES:
        if word.endswith(suffix) and len(word) - len(suffix) >= 3:
            word = word[: -len(suffix)]
            break
    word = word.removesuffix("r") if len(word) > 4 else word
    word = word[:-2] + "c" if word.endswith("qu") else word
    return word[:-1] if len(word) > 3 and word[-1] == word[-2] and word.isalpha() else word


# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
_COURTESIES = "merci s svp stp monsieur madame"
_DETERMINERS = (
    "un une le la les l mon ma mes ton votre vos notre nos son sa ses ce cet cette ces du des quel quelle"
)
HESITATIONS = "euh heu hum hmm"
_FILLERS = f"{HESITATIONS} ben bah bon eh ah oh alors donc oui ouais non ok pardon désolé désolée et mais"
PADDING = f"""{_COURTESIES} {_FILLERS} il vous te plaît accord d plutôt juste seulement je j me m moi on nous
    tu c ça cela ce est le la l un une de à au avec pour en veux voudrais aimerais souhaite souhaiterais peux
    peut puis pouvez pourriez pourrais voulez vais ai besoin faut faire mettez mets disons dis dit crois pense
    prends bien beaucoup tout que qu fait voilà là maintenant sera serait avoir possible allez"""
_NEGATING = "pas jamais"
_FUNCTION_WORDS = f"""{PADDING} {_DETERMINERS} {_NEGATING} ne n y se lui leur elle ils suis es sont êtes
    était être a avez avons ont va aller dans sur par vers chez ou si qui quoi quand comment pourquoi combien
    très trop aussi encore plus savoir connaître voir dire aider aide bonjour bonsoir salut appelle voulais
    désire dois effectuer obtenir semble paraît vraiment celui celle ci chose quelque préfère faites sais
    depuis"""
_PERSON = "conseiller|conseillère|agent|humain|opérateur|opératrice|personne|responsable|vraie personne"

_ANSWERS = {
    "yes": """oui, ouais, ouaip, ouep, yes, affirmatif, bien sûr, bien entendu, pourquoi pas, mais si, si si,
        (pas de|aucun|sans) (problème|souci|soucis)""",
    "no": """non, nan, négatif, no, pas (du tout|vraiment|encore|maintenant|question|exactement|tout à fait),
        pas pour (le moment|l'instant), hors de question,
        (absolument|certainement|sûrement|surtout) pas, bien sûr que non,
        (crois|pense) pas, non merci, merci quand même, (ce n'est|c'est|) pas la peine""",
    "true": "exact, exactement, correct",
    "fine": """d'accord, daccord, ok, okay, parfait, parfaitement, absolument, certainement, effectivement,
        évidemment, tout à fait, en effet, volontiers, avec plaisir, entendu, voilà, ça marche, ça va,
        convient, me va, confirme, confirmé, valide, validez, allez-y, vas-y,
        (c'est|est) (bien|tout|) (ça|cela|bon|juste|vrai), très bien, c'est bien, veux bien, super, impeccable,
        nickel, on y va, faites-le, ça roule, carrément, j'accepte, génial, excellent, excellente, formidable,
        magnifique, top, idéal, parfaite, naturellement, assurément, ravi, ravie, conviennent, ça fonctionne,
        ça colle, banco, j'approuve, j'autorise, rien à (changer|ajouter|redire), en ordre, sans aucun doute""",
    "wrong": """faux, incorrect, inexact, erreur, trompé, trompée, pas (ça|cela|bon|juste|vrai),
        (va|marche|convient) pas, je refuse, changé d'avis, (le|la) (mauvais|mauvaise)""",
    "echo": "si, o",
    "denial": "(veux|confirme|valide|préfère) pas, jamais, n",
    "done": "rien, (c'est|ce sera|ça sera) tout, ça ira, plus tard",
    "unsure": """(sais|souviens|rappelle|comprends) (pas|plus),
        pas (très|vraiment|trop|tout à fait|) (sûr|sûre|certain|certaine), aucune idée, peut-être, ça dépend,
        j'hésite, sais rien, oui (et|ou) non, chais pas,
        (dois|vais|faut que je) (confirmer|confirme|vérifier|vérifie|demander|demande|réfléchir)""",
    "halt": """attendez, attends, un instant, mais (pas|plutôt|mettez|changez|c'est|le|la|pour|depuis), sauf,
        plutôt""",
    "cancel": "annuler, annulez, stop, arrêtez, laissez tomber",
    "neutral": "non plus, pas mal",
}

_COMMANDS = {
    "repeat": """(répéter|répétez|répète|redire|redites) (la question|), encore une fois, vous (dites|disiez),
        (n'|) ai pas (bien|) (entendu|compris), (qu'avez-vous|vous avez) dit,
        (parler|parlez) (plus lentement|plus fort|moins vite)""",
    "repeat?": "pardon, comment, quoi, hein, excusez-moi",
    "back": """retour, (revenir|revenez|reviens|retourner|retour) en arrière, en arrière, précédent,
        (question|étape) précédente, revenir""",
    "restart": """(recommencer|recommencez|recommence|recommençons) (à zéro|du début|depuis le début|),
        (reprendre|reprenons|reprenez) (à zéro|du début|au début|depuis le début),
        (retour au|revenir au|) menu principal""",
    "cancel": """annuler, annulez, annule, annulation, stop, arrêter, arrêtez, arrête, abandonner, abandonne,
        quitter, (laissez|laisse) tomber, oubliez, oublie, (annuler|annulez) (ma|la|cette) demande""",
    "help": """aide, aidez, aider, (ne|) comprends pas,
        (que|qu'est-ce que je) (puis-je|dois-je|peux|dois) (dire|faire), quelles sont les options,
        comment ça marche, que (pouvez|savez)-vous faire, suis (perdu|perdue)""",
    "hold": """attendez, attends, attendre, patientez, patienter, ne quittez pas,
        (un|une|deux) (petit|petite|) (instant|moment|seconde|minute|secondes|minutes),
        je (cherche|regarde|vérifie) (ma carte|), laissez-moi (chercher|regarder|vérifier|réfléchir),
        (dois|vais) (le|la|) (chercher|regarder|vérifier|retrouver),
        que je (le|la|) (cherche|regarde|vérifie|retrouve)""",
    "agent": """(passez-moi|passer|) (un|une|)
            (conseiller|conseillère|agent|humain|opérateur|opératrice|vraie personne|être humain),
        service (client|clients|clientèle), (passez-moi|) quelqu'un""",
    "agent!": f"""(parler|discuter) (à|avec) (un|une|mon|ma) ({_PERSON}),
        (parler|discuter) (à|avec) quelqu'un, parler au service client,
        en relation avec (un|une|mon|ma) ({_PERSON}), avoir quelqu'un au téléphone""",
    "goodbye": """au revoir, adieu, à bientôt, bonne (fin de|) (journée|soirée), raccrocher, raccroche,
        raccrochez, bye, ciao""",
    "hello": """bonjour, bonsoir, salut, allô, coucou, vous êtes (toujours|) là, vous m'entendez,
        (il|) y a quelqu'un""",
    "skip": """passer, passe, passez, passons, sauter, ignorer, suivant, question suivante,
        (passer|sauter) (la|cette) question, (n'|) en ai pas, (ne|) l'ai pas,
        (ne|) préfère (ne|) pas (répondre|le dire)""",
    "padding": """(c'est|ce sera|ça sera) tout, rien d'autre, pour votre aide, parfait, super, changé d'avis,
        si possible""",
}

TALK = TalkWords(
    function_words=word_set(_FUNCTION_WORDS),
    determiners=word_set(_DETERMINERS),
    padding=word_set(PADDING),
    fillers=word_set(f"{_FILLERS} {_COURTESIES} bien"),
    courtesies=word_set(_COURTESIES),
    answers=Lexicon(_ANSWERS),
    questions=word_set("est quel quelle comment pourquoi quand combien qui"),
    reservations=Lexicon({
        True: """mais, si (c|ce|je|ça|il|la|le|les|vous), sauf, seulement, pourvu, à condition, cependant, avant,
            répétez, répéter, quel, quelle, quels, quelles, combien, comment, pourquoi, quand, est-ce, y a-t-il,
            peut-être""",
        False: "mais (oui|bien sûr), pourquoi pas, c'est ce, si vous voulez",
    }),
    negators=Lexicon({True: "pas, jamais, au lieu (de|du|d'), plutôt que, sauf, ni", False: "pourquoi pas"}),
    negating_words=word_set(_NEGATING),
    negation_reach=word_set("le la l les un une mon ma de du d à au sur pour depuis c est compte besoin dit"),
    refusals=phrase_set(
        "(veux|voudrais|souhaite|voulais) (pas|plus), pas besoin, au lieu (de|du|d'), plutôt que, non pas"
    ),
    clause_openers=word_set("je j mais juste plutôt"),
    retractions=Lexicon({
        True: "non (attendez|attends), attendez, attends",
        False: """non, pardon, plutôt, enfin, en fait, (veux|voulais) dire, mettez, disons, désolé,
            désolée""",
    }),
    corrections=Lexicon({
        True: """plutôt, voulais dire,
            (changer|changez|change|modifier|modifiez|corriger|corrigez) (le|la|l'|ça), à la place,
            suis (trompé|trompée), changé d'avis, est (faux|fausse|incorrect|incorrecte),
            pas (le bon|la bonne), est pas (bon|bonne|correct|correcte), une erreur, mettez,
            (le|la) (mauvais|mauvaise)""",
        False: "non, pas, pardon, désolé, désolée, en fait, finalement, attendez, j'ai dit, veux dire",
    }),
    complaints=word_set("""faux fausse incorrect incorrecte erreur mauvais mauvaise bonne changer changez
        modifier corriger"""),
    change_verbs=word_set("changer changez remplacer remplacez"),
    change_links=word_set("en par pour"),
    moving_verbs=word_set("virer virez virement transférer transférez transfert envoyer envoyez verser déposer"),
    commands=Lexicon(_COMMANDS),
    last=word_set("dernier dernière"),
    option_nouns=word_set("option choix numéro"),
    spellings=word_map({"cle": "clef"}),
    synonyms=word_map({
        "virement": "transfert transférer envoyer", "argent": "fonds sous",
        "renouveler": "remplacer refaire", "bloquer": "opposition", "perdu": "perdue perte égaré",
        "réserver": "planifier", "changer": "modifier", "payer": "paiement régler",
        "expirer": "périmé périmée",
    }),
    money="argent",
    stem=_stem,
    singular=_singular,
    yes="oui",
    no="non",
    conjunctions={"and": "et", "or": "ou"},
)
# fmt: on
