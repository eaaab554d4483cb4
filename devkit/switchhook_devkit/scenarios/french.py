"""The same bot in French."""

from switchhook_devkit.demo_calls import Demo

ORDER = 60


def play(demo: Demo) -> None:
    with demo.call("+33199000160", language="fr-FR", greeting="Bienvenue") as caller:
        caller.says("Je voudrais renouveler ma carte.", expect="chiffres")
        caller.says("douze trente-quatre", expect="expire")
        caller.says("le trois mars deux mille vingt-sept", expect="1 2 3 4 et expire le 3 mars 2027")
        caller.says("oui", expect="en route")
        caller.is_hung_up_on(after="au revoir")
