"""The French words for choosing among options, and for the items of a list. lexicon.py explains the notation."""

from ...language import ListWords, OptionWords
from ...lexicon import Lexicon, phrase_set, word_set

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
OPTIONS = OptionWords(
    picks=Lexicon({
        "earliest": "(le|la|au) plus tôt (possible|), dès que possible, (premier|première) (disponible|libre)",
        "latest": "(le|la|au) plus tard (possible|)", "middle": "milieu", "any": "n'importe (quand|lequel|laquelle)",
    }),
    moves=Lexicon({
        "more": "autre, autres, autre chose, (la|) suite, suivant, suivants, suivantes, encore, aucun, aucune, plus",
        "previous": "précédents, précédentes, les (premiers|premières)",
        "sooner": "plus tôt, avant", "afterwards": "plus tard, après",
    }),
    limits=Lexicon({
        "after": "après", "from": "à partir (de|du), entre, pas avant", "before": "avant",
        "until": "jusqu'à, pas après", "too early": "trop tôt", "too late": "trop tard",
    }),
    everything=phrase_set("tout, la totalité, le total"),
    frames=word_set("""options choix horaires horaire heures jours jour dates créneau créneaux disponible libre chose
        quelque peu celui celle rien"""),
)

LISTS = ListWords(
    separators=word_set("et puis"),
    counts=Lexicon({1: "(un|une) autre, encore (un|une)", 2: "une paire de", 6: "une demi-douzaine (de|)"}),
    count_questions=phrase_set("combien, quantité, count, quantity"),
    cues=Lexicon({
        "add": "ajoutez, ajouter, ajoute, rajoutez, aussi, encore, autre, en plus",
        "remove": """enlevez, enlever, enlève, retirez, retirer, retire, supprimez, supprimer, supprime, annulez,
            annuler, oubliez, (ne|) (veux|voulons) (pas|plus), (en|de) moins""",
        "without": "non, pas (de|), sans",
        "change": """changez, changer, change, remplacez, remplacer, remplace, plutôt, à la place,
            (j'ai dit|je voulais dire), mettez-en""",
        "clear": "(enlevez|supprimez|effacez|retirez) tout",
        "only": "seulement, juste",
        "sorry": "en fait, pardon, finalement, attendez",
        "hear": """qu'est-ce que j'ai (commandé|pris|), qu'ai-je (commandé|pris), récapitulez, récapituler,
            (relisez|relire|répétez|répéter) (moi|) (ma|la) (commande|liste)""",
        "done": "(c'est|ce sera|ça sera) tout, rien d'autre, j'ai (fini|terminé)",
    }),
    links=Lexicon({True: "par, en, pour, contre", False: "au lieu (de|du|des|d'), à la place (de|du|des|d'), pas"}),
    units=word_set("cm litre litres cl ml mg gramme grammes kilo"),
    partitives=word_set("des"),
    pronouns=word_set("ça cela en dernier dernière"),
    frames=word_set("commande commander de x fois portion portions prends prendre mettez celui celle"),
)
# fmt: on
