"""Rules for every page of the manual: a test reads its examples, and its links lead somewhere."""

import re
from functools import cache

import pytest

from tests.support.manual import PAGES, ROOT

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


@cache
def sources_of_tests():
    paths = (path for folder in ("tests", "proofs") for path in (ROOT / folder).rglob("test_*.py"))
    return [path.read_text() for path in paths]


def is_read(page, language):
    """Whether one test file names both the page, by its path in quotes, and the language of the examples."""
    asks_for_language = rf'"{language}"|```{language}\b' + (r"|commands\(" if language == "sh" else "")
    path = f'"{page.relative_to(ROOT)}"'
    return any(path in source and re.search(asks_for_language, source) for source in sources_of_tests())


def is_example(language, block):
    """Plain text can also be a diagram, so it counts only if it is a conversation."""
    return language not in ("text", "mermaid") or re.search(r"^ *caller ", block, re.MULTILINE)


@each_page
def test_a_test_reads_each_kind_of_example(page):
    found = re.findall(r"^ *```(\w*)\n(.*?)^ *```", page.read_text(), re.MULTILINE | re.DOTALL)
    languages = {language for language, block in found if is_example(language, block)}
    assert "" not in languages, "Name the language of each example."
    assert [language for language in sorted(languages) if not is_read(page, language)] == []


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
