import re

from switchhook.testing import Caller
from switchhook.understanding import prompts
from tests.support.manual import blocks

PAGE = "docs/reference/wording.md"


def test_the_texts_are_the_codes():
    shown = re.findall(r"(\w+) +(.+)", "".join(blocks(PAGE, "text")))
    assert sorted(shown) == sorted(prompts("en-US").items())


def test_the_example_replaces_one():
    (source,) = blocks(PAGE, "python")
    exec(source, names := {})
    assert Caller(names["bot"]).say("marmalade").startswith("Beg your pardon?")
