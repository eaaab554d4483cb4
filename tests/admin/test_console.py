"""The console in a real browser."""

import os
import subprocess
import sys

import pytest

from tests.support import browser
from tests.support.browser import ENTER, TAB
from tests.support.phone import Phone, post

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("chromium")


@pytest.fixture(scope="module")
def chromium(downloads):
    if not browser.is_installed():
        advice = "The console's test needs Chromium: apt-get install chromium chromium-driver"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    with browser.chromium(downloads) as running:
        yield running


@pytest.fixture
def page(chromium, stack, eventually):
    chromium.emulate(1440, 900)
    chromium.open(f"{stack.api_url}/console#token={stack.info['admin_token']}")
    eventually(lambda: chromium.is_shown("main"))
    chromium.complaints()
    return chromium


def test_the_page_comes_with_a_strict_policy_and_serves_only_its_files(stack):
    policy = post(f"{stack.api_url}/console", {}, "GET").headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    for name in ("index.html", "page.py", "missing.js", "..%2Fapi.py"):
        assert post(f"{stack.api_url}/console/{name}", {}, "GET").status_code == 404


def test_signing_out_and_in(page, stack, eventually):
    assert page.run("return location.href") == f"{stack.api_url}/console"
    page.click("#sign-out")
    eventually(lambda: page.is_shown("#sign-in"))
    page.type(f"wrong{ENTER}")
    eventually(lambda: "wrong" in page.texts("#refused")[0])
    assert not page.is_shown("main")
    page.type(stack.info["admin_token"] + ENTER)
    eventually(lambda: page.is_shown("main"))


def test_a_call_by_keyboard_keypad_and_silence_fills_the_slots(page, eventually):
    def hears(words):
        eventually(lambda: words in "".join(page.texts("#dialogue .bot")[-1:]))

    page.type(TAB * 4 + ENTER)
    hears("Welcome to Example Bank")
    page.type(f"renew my card{ENTER}")
    hears("digits")
    page.click("#silence")
    for key in (7, 3, 9, 4):
        page.click(f"#keypad :nth-child({key})")
    hears("expire")
    page.click("#words")
    page.type(f"March third 2027{ENTER}")
    hears("Is that correct?")
    assert page.texts(".slot.filled") == ["card numberredacted", "card expiry dateMarch 3, 2027"]
    assert page.texts("#dialogue .keys") == ["keys: redacted"] * 4
    assert page.texts("#dialogue .event") == ["Silence"]
    page.type(f"yes{ENTER}goodbye{ENTER}")
    eventually(lambda: page.texts("#call") == ["Call"])
    assert page.texts("#slots .badge") == ["completed"]
    assert [entry for entry in page.complaints() if "404" not in entry] == []


def test_callers_words_stay_text_and_misses_download_as_cases(page, stack, downloads, eventually):
    phone = Phone(stack).dial()
    phone.say("renew my card", "7394", MARKUP, "cancel")
    row = f'#conversations [data-key="{phone.id}"]'
    eventually(lambda: page.click(row) or True)
    eventually(lambda: f"caller: {MARKUP}" in page.texts("#transcript .line"))
    page.run("document.dispatchEvent(new Event('visibilitychange'))")
    eventually(lambda: MARKUP in page.texts(".misses q") and page.texts(".stage"), timeout=40)
    assert page.texts("main img, main b") == []

    page.click('[data-key="bank renew_card"]')
    cases = downloads / "bank-renew_card-misses.jsonl"
    eventually(lambda: cases.exists() and MARKUP in cases.read_text())
    subprocess.run([sys.executable, "-m", "switchhook_devkit", "understand", cases], check=True, capture_output=True)

    page.emulate(360, 740, "dark")
    assert page.run("return document.documentElement.scrollWidth <= document.documentElement.clientWidth")


def test_the_pbx_panel_shows_calls_and_presence_or_says_that_there_are_none(page, eventually):
    def shown(answers):
        page.run(
            """const real = window.realFetch ??= fetch;
            window.fetch = async (url, options) => {
              const items = arguments[0][url.split("?")[0]];
              return items ? Response.json({items, next_cursor: null}) : real(url, options);
            };
            document.dispatchEvent(new Event("visibilitychange"));""",
            answers,
        )
        return page.texts("#pbx")[0]

    call = {"from": {"number": "+12025550142"}, "to": None, "direction": "inbound", "state": "ringing"}
    desk = {"name": MARKUP, "number": "201", "type": "user", "state": "free"}
    expected = f"Calls+12025550142 → unknowninboundringingPresence{MARKUP}201 · userfree"
    eventually(lambda: shown({"admin/calls": [call], "admin/presence": [desk]}) == expected)
    eventually(lambda: "Nothing from a PBX yet" in shown({"admin/calls": [], "admin/presence": []}))
