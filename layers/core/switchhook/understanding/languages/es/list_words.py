"""The Spanish words for choosing among options, and for the items of a list. lexicon.py explains the notation."""

from ...language import ListWords, OptionWords
from ...lexicon import Lexicon, phrase_set, word_set

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
OPTIONS = OptionWords(
    picks=Lexicon({
        "earliest": """(el|la|lo) más (temprano|temprana|pronto) (posible|), lo antes posible, cuanto antes,
            (primero|primera) (disponible|libre), a primera hora""",
        "latest": "(el|la|lo) más tarde (posible|), a última hora", "middle": "(de en|del|en) medio",
        "any": "cualquiera, cualquier (hora|día), me da igual, (el|la|cuando) (que|) sea",
    }),
    moves=Lexicon({
        "more": "más, otro, otra, otros, otras, otra cosa, algo más, qué más, siguientes, ninguno, ninguna",
        "previous": "anteriores, (los|las) (primeros|primeras|de antes)",
        "sooner": "más (temprano|pronto), antes", "afterwards": "más (tarde|adelante), después",
    }),
    limits=Lexicon({
        "after": "después (de|del), pasadas", "from": "a partir (de|del), desde, entre, no antes (de|del)",
        "before": "antes (de|del)", "until": "hasta, no después (de|del), a más tardar",
        "too early": "(demasiado|muy) (temprano|pronto)", "too late": "(demasiado|muy) tarde",
    }),
    everything=phrase_set("todo, la totalidad, el total, todo el saldo, el saldo (completo|total)"),
    frames=word_set("""opciones opción horarios horario hora horas días día fechas turno cita disponible libre algo cosa
        poco nada tiene tienen hay"""),
)

LISTS = ListWords(
    separators=word_set("y e luego"),
    counts=Lexicon({1: "otro, otra", 2: "un par de", 6: "media docena (de|)"}),
    count_questions=phrase_set("cuántos, cuántas, cantidad, count, quantity"),
    cues=Lexicon({
        "add": "agregue, agrega, agregar, agrégueme, añada, añade, añadir, también, además, más",
        "remove": """quite, quita, quitar, quíteme, quítame, elimine, elimina, eliminar, borre, borra, saque, saca,
            cancele, cancela, cancelar, olvide, olvida, (ya|) no (quiero|queremos), menos""",
        "without": "no, sin, nada de",
        "change": """cambie, cambia, cambiar, cámbieme, reemplace, reemplaza, sustituya, mejor, en su lugar,
            que (sean|sea), dije, quise decir""",
        "clear": "(quite|quita|borre|borra|elimine|elimina) todo",
        "only": "solo, solamente, nomás",
        "sorry": "en realidad, perdón, disculpe, espere, espera",
        "hear": """qué (he pedido|pedí|llevo|tengo) (hasta ahora|),
            (léame|lea|leer|repita|repítame|repetir) (mi|el|la) (pedido|orden|lista)""",
        "done": "(eso|) (es|sería|será) todo, nada más, (ya|) (terminé|he terminado)",
    }),
    links=Lexicon({True: "por, a", False: "en (vez|lugar) (de|del)"}),
    units=word_set("cm pulgadas litro litros onzas ml mg gramo gramos kilo kilos"),
    partitives=word_set("de"),
    pronouns=word_set("eso ese esa último última"),
    frames=word_set("pedido orden pedir de x porción porciones ración raciones llevo póngame tráigame da"),
)
# fmt: on
