"""Finding, completing and checking a language."""

import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

from switchhook import Bot, BotError
from switchhook.asr.grammars import grammars_for, parameters_for
from switchhook.conversations.listener import ListenRequest
from switchhook.testing import Caller
from switchhook.understanding import Date, Money, Number, currency_of, locales, prompts
from switchhook.understanding.conformance import language_problems
from switchhook_devkit.cli import main
from tests.support.commands import commands
from tests.support.locales import LOCALES
from tests.support.manual import blocks

GUIDE = "docs/recipes/languages.md"
DUTCH, DUTCH_BOT, MONTH_FIRST_SPANISH = blocks(GUIDE, "python")


@pytest.fixture
def project(tmp_path, monkeypatch):
    """Writes a language into a project, which is the working folder."""
    folder = tmp_path / "layers/bot/switchhook_languages"
    folder.mkdir(parents=True)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))

    def write(code, source, *, on_path=True):
        (folder / f"{code}.py").write_text(source)
        if on_path:
            monkeypatch.syspath_prepend(folder.parent)
        forget()

    def forget():
        for name in [name for name in sys.modules if name.startswith("switchhook_languages")]:
            del sys.modules[name]
        locales.locale_of.cache_clear()
        prompts.cache_clear()

    yield write
    forget()


@pytest.mark.parametrize("locale", [*LOCALES, "es-US", "es-MX"])
def test_the_built_in_languages_are_complete(locale):
    assert language_problems(locale) == []


def test_the_guides_language_holds_the_guides_call_and_is_not_complete(project, capsys):
    (call,), (check,) = blocks(GUIDE, "text"), commands(GUIDE)
    project("nl", DUTCH)
    exec(DUTCH_BOT, names := {})
    Caller(names["bot"]).play(call)
    assert main(check[1:]) == 1
    assert "dates: dates.spans is empty" in capsys.readouterr().out


def test_the_guides_spanish_puts_the_month_first(project, hear):
    assert hear(Date(), "3/4/2027", "es-US") == "2027-04-03"
    project("es", MONTH_FIRST_SPANISH)
    assert hear(Date(), "3/4/2027", "es-US") == "2027-03-04"


def test_a_language_without_words_reads_figures_in_its_regions_format(project, hear):
    project("pl", 'from switchhook.understanding.language import Language\nLANGUAGE = Language("pl", "PL")')
    assert Money().speak(Money().load("1250.5"), "pl-PL") == "1 250,50 PLN"
    assert hear(Money(), "1 250,50 PLN", "pl-PL") == "1250.50"
    assert hear(Date(), Date().speak(date(2027, 4, 3), "pl-PL"), "pl-PL") == "2027-04-03"
    assert Bot("test", locales=["pl-PL"], wording={"missed": "Słucham?"}).wording.text("goodbye", "pl-PL") == (
        "Thank you. Goodbye."
    )
    problems = language_problems("pl-PL")
    assert "numbers: numbers.cardinals lacks 0, 1, 2, 3, 4, 5, 6, 7 and 92 more" in problems
    assert "consent: talk.answers is empty" in problems
    assert 'dates: samples needs a translation of "tomorrow", in words' in problems


def test_a_language_that_stops_at_99_does_not_read_a_part_of_a_number(project, hear):
    project(
        "es",
        """from switchhook.understanding.languages.es import LANGUAGE as ES
from switchhook.understanding.lexicon import Lexicon
numbers = ES.numbers._replace(cardinals=Lexicon({2: "dos", 50: "cincuenta"}))
LANGUAGE = ES._replace(numbers=numbers, prompts={**ES.prompts, "menu": "Diga {opciones}.", "misssed": "¿Qué?"})""",
    )
    assert hear(Money(), "doscientos cincuenta euros", "es-ES") == "<invalid>"
    problems = language_problems("es-ES")
    assert 'numbers: "doscientos cincuenta" is read as no value, and means 250' in problems
    assert "wording: the prompt 'menu' must have {options}" in problems
    assert "wording: prompts has 'misssed', which the bot never says" in problems


def test_a_language_may_set_its_own_formats(project, hear):
    project(
        "nl",
        """from switchhook.understanding.language import Language, NumberWords
LANGUAGE = Language("nl", "NL", "EUR", frozenset({"nl"}), NumberWords(decimal_comma=False))""",
    )
    assert hear(Date(), "3/4/2027", "nl-NL") == "2027-03-04"
    assert hear(Number(), "1,250", "nl-NL") == "1250"


def test_the_command_line_finds_a_projects_language(project, capsys):
    project("nl", DUTCH, on_path=False)
    Path("cases").write_text('{"slot": {"type": "date"}, "locale": "nl-NL", "today": "2027-01-13", "heard": ["3 mei"]}')
    assert main(["understand", "--json", "cases"]) == 0
    assert main(["language", "nl-NL", "consent"]) == 1
    assert capsys.readouterr().out.startswith('{"value": "2027-05-03"}\nconsent: talk.negators is empty\n')
    assert main(["language", "es-MX", "money"]) == 0
    assert main(["language", "es-MX", "colours"]) == 1
    assert "no part 'colours'" in capsys.readouterr().err


def test_a_missing_or_empty_module_says_what_to_write(project):
    with pytest.raises(BotError, match=r"layers/bot/switchhook_languages/nl\.py"):
        Bot("test", locales=["nl-NL"])
    project("nl", "")
    with pytest.raises(ImportError, match="must define LANGUAGE"):
        currency_of("nl-NL")


def test_a_call_loads_only_its_own_language():
    script = """import sys, bank; from switchhook.testing import Caller
Caller(bank.bot, locale="es-US").say("sí"); print(*sys.modules)"""
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "switchhook.understanding.languages.es" in modules
    assert [name for name in modules if name.endswith(("languages.en", "languages.fr", "babel", "conformance"))] == []


def test_the_recognizer_listens_in_the_calls_spanish():
    question = ListenRequest("date", "", [], "es-MX", 1, 7, False)
    answers, commands = grammars_for(question)
    assert answers == ["builtin:speech/date", "builtin:speech/transcribe"]
    assert "agente" in commands[0]
    assert parameters_for(question, during_prompt=False).speech_language == "es-MX"


def test_a_table_of_the_wrong_type_is_named(project):
    project(
        "pt",
        "from switchhook.understanding.language import Language, NumberWords\n"
        'LANGUAGE = Language("pt", "BR", numbers=NumberWords(cardinals={"um": 1}))',
    )
    with pytest.raises(ImportError, match=r"LANGUAGE\.numbers\.cardinals must be a Lexicon, not a dict"):
        language_problems("pt-BR")
