"""The Spanish words around a value, a yes or a request. lexicon.py explains the notation."""

from ...language import FramingWords
from ...lexicon import Lexicon, phrase_set, word_set
from .talk_words import HESITATIONS, PADDING

# The tables are laid out by hand: one entry a line would make them five times as long.
# fmt: off
_CARRY_OUT = "reserve|reserva|envíe|envía|mande|manda|haga|pague|paga|confirme|confirma|transfiera|procese"
_TO_CARRY_OUT = "reservar|enviar|mandar|hacer|pagar|confirmar|transferir|procesar|continuar|proceder|seguir"
_BUSINESS = "reserva|reservación|pedido|orden|pago|transferencia|cita|solicitud|operación"
_THANKS = """por favor, (muchas|muchísimas|mil) gracias, (se|te) lo agradezco, (le|te) agradezco, (muy|qué) amable,
    por (su|tu|la) ayuda, gracias (a usted|a ti|por todo), si es tan amable"""
_COMING_AND_GOING = "vengo vendré llegaré llegamos vuelvo volveré regreso regresaré salgo saldré pasaré"
_PARTS_OF_NUMBERS = "medio media cuarto tercio mitad coma punto doble triple veces porciento cientos miles pico tantos"
_HAVING = Lexicon({True: "(tengo|tenemos) (solo|como|)", False: "tiene, tienes, tienen"})
_BEING = Lexicon({True: "soy, somos, estoy, estamos", False: "(es|está) usted, usted (es|está), eres, estás"})

FRAMING = FramingWords(
    hesitations=word_set(HESITATIONS),
    backchannels=Lexicon({
        True: "(mm|hm) (hmm|hm), mhm, mm, mmm, ujum, ah, oh, pues, este",
        False: "ok, vale, bueno, ya, ya veo, entiendo, entendido, de acuerdo, muy bien",
    }),
    subjects=word_set("yo nosotros nosotras"),
    openers=Lexicon({
        "link": "pero, sino, porque, ya que, puesto que, así que, aunque, sin embargo, por cierto, es que",
        "subject": "yo, nosotros, prefiero, mejor, digamos, que (sean|sea)",
        "request": """por qué no, qué tal, qué (le|te) parece, (me|) (podría|podrías), se (puede|podría),
            (es|sería) posible, (tiene|tienen|tendrá|tendría) (algo|lugar|sitio|espacio|mesa|cita|disponible)""",
        "question": """por qué, para qué, cuánto, cuánta, cuántos, cuántas, cuándo, cuál, cuáles, dónde, quién,
            cómo (es|está|estás|puedo|hago|se|funciona|va), qué (es|son|pasa|pasó|pasaría|hora|día|fecha|significa|hay),
            (me|) (cobran|cobra|cobrarán|van a cobrar), abren, cierran, (quiero|quisiera|quería|gustaría) saber,
            me pregunto, dígame, dime, hay (algún|alguna|) (cargo|comisión|costo|recargo)""",
        "condition": """(solo|solamente|salvo|excepto) si, si (no|hay|fuera|fuese|acaso|mando|envío|pago|transfiero),
            si es (gratis|gratuito), siempre (que|y cuando), con tal de, a (menos|no ser) que, en caso de""",
        "": """pero (sí|claro|por supuesto), si (es posible|se puede|no es molestia|no le importa), cuanto antes,
            (cuando|donde) (sea|quiera|pueda), lo mejor, a lo mejor, en cuanto""",
    }),
    subordinators=word_set("que si cuando como cuanto donde porque pero lo"),
    approvals=word_set("posible disponible libre bien conviene sirve parece"),
    denials=Lexicon({
        "next": """excepto, salvo, aparte (de|del), en (vez|lugar) (de|del), sin, ni, evitar, odio, alérgico, alérgica,
            olvide, olvida, menos (el|la|los|las), nada de,
            ya (le|les|) (pagué|envié|mandé|transferí|deposité|aboné)""",
        "both": """no, nunca, jamás, tampoco, imposible, ocupado, ocupada, (estoy|estaré) (fuera|trabajando), trabajo,
            de (vacaciones|viaje)""",
        "back": """(es|son|sería|me parece) (demasiado|mucho), (es|sería) muy (caro|tarde|temprano|pronto|lento|lejos),
            me (viene|va|queda) (muy|) mal, (es|está) (complicado|difícil|mal|descartado),
            (le|les|te) (digo|confirmo|aviso)""",
        "": """(por qué|cómo) no, no (hay problema|importa|está mal|sé|es molestia|le importa), sin (problema|duda),
            no (más|menos) (de|tarde), no (mejor|perdón|espere|espera|digo|gracias|que sean|que sea),
            si no me equivoco""",
    }),
    denial_verbs=word_set("puedo podré podemos sirve funciona conviene viene queda posible disponible libre venir"),
    problems=word_set("problema falla avería defecto falta evitar alérgico alergia"),
    bounds_before=Lexicon({
        True: """(después|antes|a partir|cerca|más allá|por encima|por debajo) (de|del), hasta, desde, entre,
            (más|menos) (de|que), más (tarde|temprano) (de|que), a más tardar, (al|por lo|cuando) menos, a lo sumo,
            como (mucho|máximo|mínimo), máximo, mínimo, casi, pasadas""",
    }),
    bounds_after=phrase_set("""o (más|menos|después|antes), en adelante, (como|) (máximo|mínimo), como mucho,
        (al|por lo) menos, a más tardar, a lo sumo, y (pico|algo|tantos)"""),
    directions=Lexicon({
        "from": "de, del, desde", "to": "a, al, hacia, para, hasta",
        "": "(cuenta|tarjeta) de, (cambie|cambiar|cámbielo|cámbialo) a",
    }),
    question_directions=Lexicon({
        "from": "de (dónde|qué|cuál), desde, origen, salida, sale",
        "to": "adónde, (a|hacia|para) dónde, a (qué|cuál) (cuenta|ciudad|estación|aeropuerto), hasta, destino, llegada",
    }),
    possessives=word_set("mi mis nuestro nuestra su sus"),
    copulas=word_set("es era son termina acaba"),
    name_links=word_set("es era son será debe ser a al de del el la los las un una mi número que termina acaba en por"),
    births=phrase_set("(fecha de|) nacimiento, nací, nació, nacido, nacida, cumpleaños"),
    people=phrase_set("persona, personas, comensales, invitados, adulto, adultos, pasajeros, de nosotros"),
    durations=phrase_set("cuánto tiempo, edad, duración, cuántos años"),
    count_leads=word_set("para de somos seremos"),
    resizings=phrase_set("que sean, ponga"),
    frames=word_set(f"""{PADDING} hola mi mis su nuestro nuestra del esta ese esa se soy somos seremos seríamos estoy
        estar ser hay tiene tienen tenemos va ir iré sobre hacia muy prefiero preferiría preferencia preferiblemente
        aproximadamente alrededor exactamente justo probablemente seguramente idealmente conviene sirve funciona viene
        queda parece estaría disponible libre pagar enviar mandar reservar tomar tomo elijo escojo pedir venir llego
        llegar salir opción respuesta cambie cambiar pon póngale use usar mismo misma"""),
    frame_phrases=phrase_set(f"""{_THANKS}, por qué no, qué tal, más o menos, a eso de, no hay problema, sin problema,
        si (es posible|se puede|no es molestia|no le importa|no me equivoco), no sé, a ver, o sea, me quedo con,
        (quise|quiero|quería) decir, buenos días, buenas (tardes|noches)"""),
    kind_frames={
        "date": word_set(f"fecha día cita reserva vence vencimiento caduca expira {_COMING_AND_GOING}"),
        "time": word_set(f"hora horario cita reserva {_COMING_AND_GOING}"),
        "money": word_set("monto importe cantidad suma total transferir depositar retirar cuesta pago"),
        "number": word_set("número cantidad total grupo familia mesa reserva"),
        "digits": word_set("número números dígitos cifras últimos últimas termina terminación acaba"),
        "code": word_set("número código postal referencia clave"),
        "phone": word_set("número teléfono celular móvil fijo llame llámeme llamar llamarme más"),
        "email": word_set("correo electrónico email e mail dirección escriba escríbame"),
        "choice": word_set("tipo cuenta plan tamaño talla"),
        "timetable": word_set("fecha día hora horario cita turno reserva"),
        "month": word_set("fecha mes año vence vencimiento caduca expira válida hasta fin"),
        "card": word_set("número dígitos tarjeta crédito débito visa mastercard"),
        "name": word_set("nombre apellido apellidos habla"),
        "address": word_set("dirección domicilio vivo entrega entregar"),
    },
    kind_parts={
        "date": word_set("semana semanas mes meses año próximo próxima pasado pasada siguiente último"),
        "timetable": word_set("semana semanas mes próximo próxima media cuarto menos minutos"),
        "time": word_set("media cuarto menos minutos pico"),
        "money": word_set(f"{_PARTS_OF_NUMBERS} centavos céntimos"),
        "number": word_set(_PARTS_OF_NUMBERS),
        "digits": word_set("doble triple"),
        "email": word_set("punto guion"),
    },
    kind_remarks={"money": _HAVING, "date": _BEING, "choice": _BEING},
    consent_words=word_set(f"""gracias porfa porfavor señor señora señorita {HESITATIONS} ah oh pues entonces y eso
        esto es son está están estoy todo me le lo parece suena muy así sería será estaría ya ahora realmente totalmente
        completamente yo usted"""),
    consent_nouns=word_set("""datos información detalles opción idea solicitud intención plan decisión reserva
        reservación pedido pago transferencia operación resumen"""),
    consent_parts=word_set("monto importe cantidad hora fecha día precio total nombre dirección número"),
    consent_anchors=word_set("es son está están parece parecen me con"),
    consent_modifiers=word_set("el la los las un una mi mis ese esa esos esas todos todas toda y buen buena"),
    consent_links=word_set("el la los las mi mis un una de del a al en para desde"),
    consent_phrases=Lexicon({
        "frame": f"""{_THANKS}, (para|por) (mí|nosotros), de (inmediato|una vez), (ahora|ahorita) mismo,
            (el|la|mi) ({_BUSINESS}), por (ahora|el momento|hoy), pero (sí|claro), (al|) cien por (cien|ciento)""",
        "yes": """(justo|exactamente|) lo que (quiero|quería|necesito|dije|pedí), (tiene|tienes) razón, buena idea,
            (entendió|entendiste) bien, me (gusta|viene bien|va bien|queda bien), (eso|sí) quiero,
            (tal|) como (dije|pedí)""",
        "go": f"({_CARRY_OUT})(lo|la), (puede|puedes|quiero) ({_TO_CARRY_OUT})(lo|la|), siga, hagámoslo",
        "hedge": "(creo|supongo) (que|)",
        "declining": "está bien, así está bien, estoy bien",
        "end": """nada más, no (necesito|quiero) nada (más|), (ya|) (terminé|he terminado|acabé),
            con eso (basta|es todo), es suficiente, igualmente, déjelo así""",
    }),
    request_words=word_set(f"""{PADDING} hola mi mis su sus nuestro del este esta sobre tiene saber conocer ver decir
        dar darme diga hablar hable habla hablemos continuar sigamos seguir prefiero también rápido urgente hoy pedir
        solicitar realizar""") - word_set("no dije creo pienso era como"),
    request_phrases=phrase_set("""(cuál|cómo|dónde) (es|está|va) (mi|el|la|su),
        (cuáles|dónde) (son|están) (mis|los|sus),
        (es|sería) posible, si es posible, se puede, de inmediato, ahora mismo, (llamo|estoy llamando) (para|por),
        (quiero|quisiera|quería|gustaría) saber, dígame, dime, decirme, me dice, hay que, por cierto, buenos días,
        buenas (tardes|noches)"""),
    light_verbs=word_set("consultar revisar verificar checar escuchar mostrar"),
    report_leads=Lexicon({True: "está, estaba, fue, sido, he, ha, han, ya, voy a, vamos a, acabo de, estoy"}),
    past_endings=("ado", "ada", "ados", "adas", "ido", "ida", "aron", "ieron", "aste", "ando", "iendo"),
    conditional_yeses=word_set("si"),
)
# fmt: on
