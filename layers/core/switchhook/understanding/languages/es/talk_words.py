"""The Spanish vocabulary of answers and commands. lexicon.py explains the notation.

Accents are dropped before a word is looked up, so "sí" is also "si", and "qué" is also "que". And "no" is both the
answer and the negator. The longer phrases here tell these apart.
"""

import re

from ...language import TalkWords
from ...lexicon import Lexicon, in_order, phrase_set, word_map, word_set
from ...tokens import fold

_PRONOUN = re.compile(r"(?<=...[aei]r)(me|nos|se)?(l[aoe])?$|(?<=....[ae])(me|l[ao])$")
_SUFFIXES = in_order("amiento imiento acion encia iendo ando aron amo emo imo ado ada ido ida ar er ir an en a e o")


def _singular(word: str) -> str:
    if len(word) < 4 or word[-1] != "s":
        return word
    if re.search("[aeiou]ces$", word):
        return word[:-3] + "z"
    return word[:-2] if len(word) > 4 and re.search("[aeiou][lrndj]es$", word) else word[:-1]


def _stem(word: str) -> str:
    word = _PRONOUN.sub("", _singular(word), count=1)
    suffix = next((suffix for suffix in _SUFFIXES if word.endswith(suffix) and len(word) - len(suffix) >= 3), "")
    # A verb changes its spelling and its stressed vowel: pagar and pague, renovar and renueve, cerrar and cierre.
    word = re.sub("(?<=g)u$", "", re.sub("(qu|z)$", "c", word.removesuffix(suffix)))
    return re.sub("(?<![qg])ue(?=[^aeiou]+$)", "o", re.sub("ie(?=[^aeiou]+$)", "e", word))


def _conjunction_before(conjunction: str, word: str) -> str:
    if conjunction == "o":
        return "u" if re.match(r"h?o|8|11\b", fold(word)) else "o"
    return "e" if re.match("h?i(?![aeo])", fold(word)) else conjunction


# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
_COURTESIES = "gracias favor porfa porfavor señor señora señorita"
_DETERMINERS = """un una unos unas el la los las mi mis tu tus su sus nuestro nuestra este esta estos estas ese esa esos
    esas del al cuál algún alguna"""
HESITATIONS = "eh ehh em emm mmm hmm um"
_FILLERS = f"""{HESITATIONS} ah oh ay este pues bueno entonces oiga oye mire mira sí no ok okay vale perdón disculpe
    y pero"""
PADDING = f"""{_COURTESIES} {_FILLERS} por muchas mejor solo solamente nomás yo me mí nos le lo te usted eso esto es
    son era el la los las un una de a al con para en que quiero quería quisiera queremos gustaría deseo necesito puedo
    puede puedes podría podrías podemos voy vamos tengo hacer haga ponga deme dame digamos dije digo creo pienso bien
    ya ahora ahorita sea sean será serán sería serían posible como unos unas aquí"""
_NEGATING = "no nunca jamás tampoco"
_FUNCTION_WORDS = f"""{PADDING} {_DETERMINERS} {_NEGATING} se les él ella ellos ustedes nosotros soy somos ser fue
    estoy estamos están estaba estar he ha han hemos hay tiene tienen tienes tenemos tener va ir sobre desde hacia o u e
    quién cuándo cómo dónde cuánto muy también más todo toda todos saber conocer ver decir ayudar ayuda hola buenos
    buenas llamo llamando debo realizar obtener pedir solicitar parece suena realmente totalmente completamente
    algo cosa prefiero así porque pueden quiere tan"""
_PERSON = """agente|asesor|asesora|operador|operadora|representante|persona|humano|ser humano|supervisor|supervisora
    |ejecutivo|ejecutiva|gerente|encargado"""
_RIGHT = "correcto|correcta|correctos|correctas|exacto|cierto|verdad|bien"

_ANSWERS = {
    "yes": """sí, sip, sipi, simón, yes, afirmativo, claro (que sí|está|), por supuesto (que sí|), desde luego, cómo no,
        por qué no, (no hay|sin|ningún|no tengo) (problema|inconveniente), no hay ningún problema, ajá, así es,
        (creo|digo|dije) que sí, sin (ninguna|) duda, eso sí""",
    "no": """no, nop, nel, negativo, para nada, de ninguna manera, ni hablar, en absoluto, qué va,
        (claro|por supuesto|desde luego|creo|digo|dije|me temo|seguro|parece) que no,
        (mejor|todavía|aún|ahora|ahorita|por ahora|por el momento|de momento|definitivamente|realmente|así|eso) no,
        no gracias, no (lo|) creo, gracias de todos modos, no (hace falta|es necesario|exactamente|del todo)""",
    "true": "correcto, correcta, correctos, correctas, exacto, exactamente, cierto, adelante, proceda, es verdad",
    "fine": """ok, okay, okey, vale, bueno, bien, de acuerdo, perfecto, perfecta, perfectamente, efectivamente,
        en efecto, absolutamente, definitivamente, seguro, obvio, obviamente, naturalmente, excelente, genial,
        estupendo, fantástico, magnífico, fenomenal, súper, ideal, listo, dale, sale, órale, ándale, venga, va,
        va que va, confirmo, confirmado, confirme, confirmar, acepto, apruebo, autorizo, conforme, continúe, hágalo,
        hazlo, eso (es|mismo), tal cual, con (mucho|) gusto, encantado, encantada, trato hecho, en orden,
        me (sirve|conviene|funciona|vale|encanta|encantaría), nada que (cambiar|corregir|añadir|agregar)""",
    "wrong": f"""incorrecto, incorrecta, incorrectos, falso, mal, (un|) error, equivocado, equivocada,
        (se|me) (equivocó|equivoqué|equivoca), (cambié|he cambiado) de (opinión|idea), me niego,
        (eso|) no (es|era|está|son|están|me parece|suena) (del todo|muy|nada|el|la|lo|) ({_RIGHT}),
        (eso|) no es (eso|así|ese|esa), no estoy (de acuerdo|conforme), no me (sirve|conviene|interesa|funciona),
        no (lo|) (confirmo|acepto|autorizo|apruebo), no (lo|la|) (haga|hagas|envíe|mande|reserve|pague|confirme),
        (quiero|necesito|hay que|tengo que) (corregir|corregirlo), corríjalo""",
    "echo": "s, (sí|) lo (es|soy|quiero), me gustaría",
    "denial": "no (lo|la|) (quiero|necesito|deseo), nunca, jamás, tampoco, n",
    "done": """nada (más|), (eso|) (es|sería|será|era) todo, (más|) tarde mejor, en otro momento, otro día,
        así estoy bien""",
    "unsure": """(no|ni) (lo|) sé, no (estoy|estaría) (muy|tan|del todo|) (seguro|segura), no (me acuerdo|recuerdo),
        no (le|lo|te|la|) (entiendo|entendí|he entendido|escucho|escuché|oigo|oí|comprendo), (ni|no tengo) idea,
        quizá, quizás, tal vez, a lo mejor, puede (ser|que sí|que no), depende, quién sabe, sí (y|o) no, más o menos,
        (tengo que|debo|necesito|voy a|déjeme|déjame) (pensarlo|pensar|confirmar|confirmarlo|verificar|revisar
            |preguntar|preguntarle|consultar|consultarlo),
        ya (vale|está bien), vale ya, bueno bueno, lo (pensaré|voy a pensar), no (sabría|puedo) (decir|decirle)""",
    "halt": """espere, espera, pérame, un momento,
        pero (no|mejor|cambie|cambia|que|es|son|el|la|para|desde|con|solo|antes),
        excepto, salvo, en (vez|lugar) (de|del), (solo|siempre) (si|que|y cuando),
        si (no|hay|fuera|fuese|acaso), si es (gratis|gratuito|posible)""",
    "cancel": "cancelar, cancele, cancela, cancélelo, anule, olvídelo, olvídalo, déjelo, déjalo",
    "neutral": "(no está|nada) mal, buenos días, más bien, (el|un|mi|de|del) seguro, ya no",
}

_COMMANDS = {
    "repeat": """(repetir|repita|repite|repítalo|repítelo|repetirlo|repítame|repíteme|repetirme) (la pregunta|),
        otra vez, de nuevo, una vez más, (qué|cómo) (dijo|dice|dijiste|ha dicho),
        no (le|lo|te|la|) (entendí|he entendido|escuché|oí|he oído|escucho|oigo) (bien|),
        (hable|habla|hablar|) más (despacio|lento|alto|fuerte)""",
    "repeat?": "perdón, perdone, disculpe, cómo, qué, mande",
    "back": """atrás, (volver|vuelva|vuelve|ir|regresar|regrese) (atrás|), regresa, retroceder, retroceda, anterior,
        (pregunta|paso) anterior, deshacer""",
    "restart": """reiniciar, reinicie, (empezar|empecemos|empiece|comenzar|comencemos)
            (de nuevo|otra vez|de cero|desde cero|desde el principio),
        volver a (empezar|comenzar), desde el (principio|inicio), (volver|regresar) al (principio|inicio),
        (volver al|regresar al|) menú principal""",
    "cancel": """(cancelar|cancele|cancela|anular|anule) (todo|la solicitud|mi solicitud|esta solicitud|),
        cancélelo, cancélalo, cancelarlo, parar, pare, alto, basta, detener, salir,
        olvídelo, olvídalo, déjelo, déjalo, (ya|) no quiero (seguir|continuar)""",
    "help": """ayuda, ayúdeme, ayúdame, ayudar, ayudarme, no (entiendo|comprendo) (la pregunta|),
        qué (puedo|debo|tengo que) (decir|hacer), qué (digo|hago), (cuáles son las|cuáles son mis|qué|) opciones (hay|),
        cómo funciona, qué (puede|puedes) hacer, qué quiere decir, estoy (perdido|perdida|confundido|confundida)""",
    "hold": """espere, espera, pérame, péreme, espéreme, espérame, esperar, no cuelgue, permítame,
        un (momento|momentito|segundo|segundito|minuto|minutito|instante),
        (déjeme|déjame|voy a|tengo que) (ver|buscar|buscarlo|buscarla|revisar|mirar|checar|pensar|verificar)
            (mi tarjeta|la tarjeta|), (lo|la|) estoy (buscando|revisando|mirando|pensando), a ver""",
    "agent": f"""({_PERSON}) (real|de verdad|humano|en vivo|), (servicio|atención) (al|a) (cliente|clientes),
        (páseme|pásame|comuníqueme|comunícame|póngame|transfiérame) (con alguien|), alguien""",
    "agent!": f"""(hablar|comunicarme|páseme|pásame|pasarme|comuníqueme|comunícame|póngame|me pasa|me comunica) con
            (un|una|el|la|mi|algún|) ({_PERSON}|alguien), hablar con (servicio|atención) al cliente""",
    "goodbye": """adiós, chao, chau, bye, hasta (luego|pronto|la próxima|la vista), nos vemos, colgar, cuelgue,
        (terminar|finalizar) la llamada,
        que (tenga|tengas|pase) (un|una|) (buen|buena|lindo|linda) (día|tarde|noche)""",
    "hello": """hola, aló, buenos días, buen día, buenas (tardes|noches|), (sigue|sigues|está|estás) ahí, hay alguien,
        me (escucha|escuchas|oye|oyes)""",
    "skip": """(omitir|omita|saltar|salte|saltarme) (esta|la|) (pregunta|), paso, siguiente (pregunta|), no aplica,
        no (lo|la) tengo, no tengo, prefiero no (decirlo|decir|responder|contestar), (dejar|déjelo) en blanco""",
    "padding": """(eso|) (es|sería|era) todo, nada más, por (su|tu|la) ayuda, muy amable, perfecto, genial,
        cambié de (opinión|idea), si es posible""",
}

TALK = TalkWords(
    function_words=word_set(_FUNCTION_WORDS),
    determiners=word_set(_DETERMINERS),
    padding=word_set(PADDING),
    fillers=word_set(f"{_FILLERS} {_COURTESIES}"),
    courtesies=word_set(_COURTESIES),
    answers=Lexicon(_ANSWERS),
    questions=word_set("cuál cuáles cómo cuándo cuánto cuánta cuántos dónde quién"),
    reservations=Lexicon({
        True: """pero, aunque, sin embargo, salvo, excepto, a menos que, solo, siempre (que|y cuando), con tal de,
            si (no|hay|fuera|fuese|acaso), si es (gratis|gratuito), antes, repita, repetir, cuál, cuáles, cuánto,
            cuánta, cuántos, cómo, cuándo, dónde, quién, por qué, qué (es|pasa|hay), quizá, quizás, tal vez""",
        False: "pero (sí|claro|por supuesto), por qué no, cómo no, como (dije|pedí|quiera), cuanto antes",
    }),
    negators=Lexicon({
        True: "no, nunca, ni, tampoco, en (vez|lugar) (de|del), excepto, salvo", False: "(por qué|cómo) no",
    }),
    negating_words=word_set(_NEGATING),
    negation_reach=word_set("""el la los las un una mi de del a al en con para por desde es son era eran sea sean
        quiero necesito dije"""),
    refusals=phrase_set("no (quiero|quería|deseo|necesito|me interesa|llamo para), en (vez|lugar) (de|del)"),
    clause_openers=word_set("yo pero sino solo mejor quiero necesito"),
    retractions=Lexicon({
        True: "no (espere|espera), espere, espera",
        False: """no, perdón, disculpe, digo, mejor (dicho|), más bien, o sea, (quise|quiero|quería) decir,
            en realidad, que sean, sino, corrijo""",
    }),
    corrections=Lexicon({
        True: """(quise|quería) decir, mejor dicho, más bien, que (sean|sea), en su lugar, corrijo, me equivoqué,
            (cambiar|cambie|cambia|modificar|modifique|corregir|corrija) (el|la|los|las|eso), cámbielo, cámbialo,
            (cambié|he cambiado) de (opinión|idea), está mal, (es|está) (incorrecto|incorrecta|equivocado|equivocada),
            no es (el|la|) (correcto|correcta), un error, (debería|debe) ser, equivocado, equivocada""",
        False: "no, perdón, disculpe, mejor, en realidad, espere, espera, dije, digo",
    }),
    complaints=word_set("""mal incorrecto incorrecta error equivocado equivocada cambiar cambie modificar corregir
        corrija"""),
    change_verbs=word_set("cambiar cambie cambia reemplazar reemplace"),
    change_links=word_set("a al por"),
    moving_verbs=word_set("""transferir transfiera transfiere transferencia enviar envíe mandar mande mover pasar pase
        depositar deposite traspasar pagar"""),
    commands=Lexicon(_COMMANDS),
    last=word_set("último última"),
    option_nouns=word_set("opción número"),
    spellings=word_map({"septiembre": "setiembre", "mexico": "méjico"}),
    synonyms=word_map({
        "transferir": "enviar mandar traspasar traspaso", "dinero": "fondos plata lana", "saldo": "balance",
        "renovar": "reemplazar reponer sustituir", "perder": "extraviar", "reservar": "agendar programar apartar",
        "cambiar": "modificar", "pagar": "abonar", "vencer": "caducar caducidad expirar", "cancelar": "anular",
        "factura": "recibo", "celular": "móvil", "carro": "coche auto",
    }),
    money="dinero",
    stem=_stem,
    singular=_singular,
    yes="sí",
    no="no",
    conjunctions={"and": "y", "or": "o"},
    conjunction_before=_conjunction_before,
)
# fmt: on
