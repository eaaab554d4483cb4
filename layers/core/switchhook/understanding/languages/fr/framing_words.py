"""The French words around a value, a yes or a request. lexicon.py explains the notation."""

from ...language import FramingWords
from ...lexicon import Lexicon, phrase_set, word_set
from .talk_words import HESITATIONS, PADDING

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
_CARRY_OUT = "réservez|envoyez|faites|payez|commandez|validez|lancez|confirmez"
_TO_CARRY_OUT = "réserver|envoyer|faire|payer|commander|valider|lancer|confirmer|continuer"
_BUSINESS = "réservation|commande|paiement|virement|rendez-vous|demande|opération"
_THANKS = """s'il (vous|te) plaît, merci (beaucoup|bien|infiniment|à vous|encore),
    je vous (remercie|en prie),
    (pour|de) votre aide, c'est (très|) gentil"""
_PARTS_OF_NUMBERS = "demi demie quart tiers moitié virgule double triple fois pourcent centaines milliers"
_HAVING = Lexicon({True: "(j'ai|nous avons|on a) (seulement|environ|)", False: "avez-vous, vous avez"})
_BEING = Lexicon({True: "(je suis|nous sommes|on est) (au|)", False: "êtes-vous, vous êtes"})

FRAMING = FramingWords(
    hesitations=word_set(HESITATIONS),
    backchannels=Lexicon({
        True: "(mm|hm|mh) (hmm|hm|mh), mhm, mm, mmm, mmh, ah, oh, ben, bah",
        False: "ok, d'accord, bon, alors, je vois, entendu, très bien",
    }),
    subjects=word_set("je j nous on"),
    openers=Lexicon({
        "link": "mais, parce (que|qu'), car, puisque, donc, cependant, pourtant, par contre, sinon, au fait",
        "subject": "je, j, on, c'est, mettez, disons, plutôt",
        "request": """pourquoi pas, (pouvez|pourriez|avez|auriez)-vous, puis-je, peut-on, y a-t-il,
            (est|serait)-ce possible,
            est-il possible, est-ce que (je peux|vous pouvez|vous avez|c'est possible), est-ce qu'(on peut|il y a),
            que diriez-vous""",
        "question": """pourquoi, comment, combien, quand, quel, quelle, quels, quelles, quoi, est-ce, qu'est-ce,
            (êtes|étiez|faites|prenez|facturez|ouvrez|fermez)-vous, est-il, est-elle, dois-je, faut-il, ai-je,
            (voudrais|veux|aimerais) savoir, me demande, me dire, dites-moi, y a-t-il des frais""",
        "condition": """(seulement|sauf|) si (c|ce|je|j|ça|la|le|les|vous|on|mon|ma), s'il (y|n|ne|fait|est|reste),
            à condition, pourvu, à moins, au cas où, tant (que|qu')""",
        "": """mais (oui|non|si|bien sûr), quand même, si (c'est possible|vous voulez|vous pouvez|je peux|ça vous va),
            n'importe (quel|quelle|quand), plutôt (que|qu'), ce que (je|j')""",
    }),
    subordinators=word_set("que qu si quand pourquoi comment combien où dont mais"),
    approvals=word_set("possible disponible libre convient conviendrait irait va marche bon"),
    denials=Lexicon({
        "next": """sauf, à part, excepté, hormis, au lieu (de|du|d'), plutôt (que|qu'), sans, ni, éviter, évitez,
            déteste,
            allergique, oubliez""",
        "both": """pas, jamais, impossible, indisponible, occupé, occupée, absent, absente, (je|on) travaille,
            au travail, en (vacances|déplacement|congé), suis (pris|prise), (peux|veux|va|convient|marche) plus""",
        "back": "(est|c'est|serait|fait) (un peu|beaucoup|bien|) trop, est (exclu|complet|compliqué|difficile|faux)",
        "": """pourquoi pas, pas (mal|de problème|de souci|sûr|sûre), (dérange|gêne|sais|trompe) pas, n'est-ce pas,
            sans (problème|souci|doute), pas (plus|moins) (de|d'|tard|tôt)""",
    }),
    denial_verbs=word_set("va marche convient arrange possible bon libre disponible venir"),
    problems=word_set("problème souci panne défaut manque éviter allergique"),
    bounds_before=Lexicon({
        True: """après, avant, jusqu'(à|au|en), d'ici, depuis, dès, entre, à (partir|compter) (de|du|d'),
            (plus|moins) (de|d'|que), (plus tard|plus tôt) (que|qu'),
            au (moins|plus|plus tard|plus tôt|maximum|minimum),
            (au-delà|au-dessus|en dessous|près) (de|du|d'), maximum, minimum, presque""",
    }),
    bounds_after=phrase_set(
        """(ou|et) (plus|moins|après|avant), au (moins|plus|plus tard|plus tôt|maximum|minimum), maximum, minimum,
            max"""
    ),
    directions=Lexicon({
        "from": "de, d, du, depuis", "to": "vers, à, au, sur, pour, jusqu'à",
        "": "(suis|sommes|habite) (à|au), (changez|changer|remplacez) (le|la|ça|) pour",
    }),
    question_directions=Lexicon({
        "from": "d'où, depuis, de (quel|quelle), départ, origine, partez, débiter",
        "to": "vers, destination, arrivée, sur (quel|quelle), allez, aller, créditer",
    }),
    possessives=word_set("mon ma mes notre nos son sa ses"),
    copulas=word_set("est était sont termine finit"),
    name_links=word_set("""est c était sera doit être à au de d du le la l les un une mon ma numéro par se qui termine
        terminant finit finissant en pour"""),
    births=phrase_set("(date de|) naissance, née, suis né, né le, anniversaire"),
    people=phrase_set("personne, personnes, couverts, convives, adulte, adultes, passagers, d'entre nous"),
    durations=phrase_set("combien de temps, âge, durée"),
    count_leads=word_set("pour de sommes serons"),
    resizings=phrase_set("mettez (plutôt|)"),
    frames=word_set(f"""{PADDING} bonjour bonsoir mon ma mes votre notre les des du cet cette y se suis sommes serons
        sont était être a avez avons va irait aller dans sur par vers chez très celui celle ci préfère préférerais
        préférence préférable voulais désire environ autour près peu exactement pile sûrement probablement idéalement
        idéal mieux parfait parfaitement super convient conviendrait arrange arrangerait marche disponible libre
        payer régler envoyer réserver prendre prendrai choisis choisir commander venir viens viendrai arrive partir
        pars choix option réponse enfin finalement changez changer faites partons voyons"""),
    frame_phrases=phrase_set(
        f"""{_THANKS}, pourquoi pas, est-ce (que|qu'|), y a-t-il, pas de (problème|souci), sans (problème|doute),
            bien sûr,
            si (possible|c'est possible|vous voulez|vous pouvez|je peux|ça vous va), (je|) (ne|) sais pas, n'est-ce pas,
            que diriez-vous, auriez-vous, veux dire, voulais dire"""
    ),
    kind_frames={
        "date": word_set("date jour rendez réservation expire expiration"),
        "time": word_set("heure horaire créneau rendez réservation"),
        "money": word_set("montant somme total virer verser retirer coûte paiement"),
        "number": word_set("nombre total groupe famille réservation"),
        "digits": word_set("numéro chiffres derniers termine terminant finit finissant"),
        "code": word_set("numéro code postal référence"),
        "phone": word_set("numéro téléphone portable mobile fixe appelez appeler rappelez rappeler joindre plus"),
        "email": word_set("email e mail courriel adresse écrivez écrire"),
        "choice": word_set("type compte formule taille"),
        "timetable": word_set("date jour heure horaire créneau rendez réservation celui celle"),
        "month": word_set("date mois année expire expiration valable jusqu fin"),
        "card": word_set("numéro chiffres carte bancaire visa mastercard"),
        "name": word_set("nom prénom famille appareil"),
        "address": word_set("adresse habite livrer livraison"),
    },
    kind_parts={
        "date": word_set("semaine semaines week mois an année prochain prochaine dernier dernière suivant suivante"),
        "timetable": word_set("semaine semaines mois prochain prochaine demi demie quart moins minutes"),
        "time": word_set("demi demie quart moins minutes"),
        "money": word_set(f"{_PARTS_OF_NUMBERS} centimes"),
        "number": word_set(_PARTS_OF_NUMBERS),
        "digits": word_set("double triple"),
        "email": word_set("point tiret underscore"),
    },
    kind_remarks={"money": _HAVING, "date": _BEING, "choice": _BEING},
    consent_words=word_set(f"""merci svp stp monsieur madame {HESITATIONS} ben bah bon eh ah oh alors donc et c ce ça
        cela est tout je j me m moi vous suis sera serait semble paraît très bien vraiment maintenant sont semblent
        totalement entièrement complètement enfin là"""),
    consent_nouns=word_set("""informations information détails choix option idée demande intention souhait plan décision
        réservation commande paiement virement opération récapitulatif"""),
    consent_parts=word_set("montant heure date jour prix total nom adresse numéro"),
    consent_anchors=word_set("est sont sera semble semblent paraît convient conviennent me avec"),
    consent_modifiers=word_set("le la l les un une mon ma mes ce cet cette ces tous toutes et bon bonne"),
    consent_links=word_set("le la l les mon ma mes un une de d du à au sur pour depuis vers en"),
    consent_phrases=Lexicon({
        "frame": f"""{_THANKS}, pour (moi|nous), comme ça, tout de suite,
            (le|la|ma|mon) ({_BUSINESS}),
            (les|ces) informations sont, pour (le moment|l'instant|aujourd'hui), a l'air, mais oui, cent pour cent""",
        "yes": """(exactement|bien|) ce que (je veux|je voulais|je souhaite|j'ai dit|j'ai demandé),
            (ça|cela) me (va|plaît),
            vous avez (bien|tout|) (compris|raison), bonne idée, c'est (parti|noté), allons-y, correctes, exactes,
            je le (veux|souhaite|confirme)""",
        "go": f"({_CARRY_OUT}) (le|la|les|ça|), (vous pouvez|je veux) (le|la|l'|y|) ({_TO_CARRY_OUT}|aller)",
        "hedge": "je (crois|pense|suppose) (que|)",
        "declining": "c'est bon, ça va",
        "end": """rien (d'autre|de plus), (n'|) ai (plus|) besoin de rien, pas (la peine|besoin), j'ai (fini|terminé),
            ça (ira|va aller), laissez, ce sera bon, ne, vous aussi""",
    }),
    request_words=word_set(f"""{PADDING} bonjour bonsoir mon ma mes votre vos notre les des du ce cette sur a avez
        savoir connaître voir dire donner donnez dites parler parlez continuer continuons passer passez préfère
        aussi vite immédiatement aujourd hui""") - word_set("fait dit crois pense faut"),
    request_phrases=phrase_set(
        """(quel|quelle|où|où en) est (mon|ma|le|la|votre), (quels|quelles|où|où en) sont (mes|les|vos),
            est-ce que (je peux|vous pouvez|c'est possible), est-ce qu'on peut, est-ce possible, si possible,
            tout de suite, j'appelle pour, (voudrais|veux|aimerais) savoir, me dire, dites-moi, il faut, au fait"""
    ),
    light_verbs=word_set("consulter vérifier écouter afficher"),
    report_leads=phrase_set("est, était, été, ai, a, avez, ont, je vais, on va, nous allons"),
    past_endings=("e", "es"),
    conditional_yeses=word_set("si"),
)
# fmt: on
