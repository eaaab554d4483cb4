"""The commands on the pages about speed and chaos name targets and options that exist."""

import re
import shlex

import pytest

from tests.support.commands import commands
from tests.support.manual import ROOT

PAGES = ["docs/how-it-works/performance.md", "docs/how-it-works/chaos.md"]
PROGRAMS = {"bench-turns": "bench/turns.py", "bench-streaming": "bench/streaming.py", "chaos": "chaos/__main__.py"}


@pytest.mark.parametrize("words", [words for page in PAGES for words in commands(page)], ids=" ".join)
def test_a_command_has_its_target_and_options(words):
    program, target, *variables = words
    makefile = (ROOT / "Makefile").read_text()
    assert program == "make"
    assert re.search(rf"^{target}:", makefile, re.MULTILINE)
    for name, value in (variable.split("=", 1) for variable in variables):
        assert f"$({name})" in makefile
        for option in (word for word in shlex.split(value) if word.startswith("--")):
            assert f'"{option}"' in (ROOT / PROGRAMS[target]).read_text()
