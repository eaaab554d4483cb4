"""The console in a real browser."""

import os
import subprocess
import sys

import pytest

from tests.support import browser
from tests.support.admin import admin
from tests.support.browser import ENTER, TAB
from tests.support.phone import Phone, post

MARKUP = "<img src=x onerror=alert(1)><b>bold</b>"
MISSES = "statistics/misses"
ARROW_DOWN = "\ue015"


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


def refresh(page):
    page.run("document.dispatchEvent(new Event('visibilitychange'))")


def answer_with(page, answers):
    """For what a shared stack cannot be made to hold. A request gets the answer whose key its URL has, if any."""
    page.run(
        """const real = window.realFetch ??= fetch;
        window.fetch = async (url, options) => {
          const found = arguments[0].find(([part]) => url.includes(part));
          return found ? Response.json(found[1]) : real(url, options);
        };""",
        list(answers.items()),
    )
    refresh(page)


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

    # The panel opens by itself while there are no conversations.
    eventually(lambda: page.texts("#conversations li"))
    page.run("document.getElementById('talk').hidden = true")
    page.type(TAB + ENTER + ENTER)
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
    assert "a request for renew_card" in page.texts("#dialogue .why")[0]
    page.type(f"yes{ENTER}goodbye{ENTER}")
    eventually(lambda: page.texts("#call") == ["Call"])
    assert page.texts("#slots .badge") == ["completed"]
    assert page.complaints() == []


def test_callers_words_stay_text_and_misses_download_as_cases(page, stack, downloads, eventually):
    phone = Phone(stack).dial()
    phone.say("renew my card", "7394", MARKUP, "cancel")
    eventually(lambda: "cancelled" in admin(stack, "statistics/forms").text and phone.id in admin(stack, MISSES).text)
    page.click("#wanted-id")
    page.type(phone.id + ENTER)
    refresh(page)
    eventually(lambda: f"caller: {MARKUP}" in page.texts("#transcript .line"))
    eventually(lambda: MARKUP in page.texts(".misses q") and page.texts(".stage"))
    assert page.texts("main img, main b") == []

    page.click('[data-key="bank renew_card"]')
    cases = downloads / "bank-renew_card-misses.jsonl"
    eventually(lambda: cases.exists() and MARKUP in cases.read_text())
    subprocess.run([sys.executable, "-m", "switchhook_devkit", "understand", cases], check=True, capture_output=True)

    page.emulate(360, 740, "dark")
    assert page.run("return document.documentElement.scrollWidth <= document.documentElement.clientWidth")


def test_totals_lead_to_a_conversation_which_explains_itself_and_downloads(page, stack, downloads, eventually):
    phone = Phone(stack, "probe").dial()
    phone.say("pay a bill", "917358", "badly", "yes")
    phone.request("disconnect")
    eventually(lambda: phone.id in admin(stack, "conversations?unsettled=true").text)
    page.click('#filters [name="bot"]')
    page.type(f"probe{ENTER}")
    eventually(lambda: page.texts(".total dt")[:1] == ["Calls, filtered"] and page.texts('[data-key="unsettled"]'))
    page.click('[data-key="unsettled"]')
    eventually(lambda: set(page.texts("#conversations .badge")) == {"result unknown"})
    page.click(f'[data-key="{phone.id}"]')
    eventually(lambda: page.texts("#headline") == ["Pay handed over: error"])
    assert phone.notes("pay")[0]["key"] in page.texts("#transcript .notice")[0]

    assert not page.is_shown("#transcript .why")
    page.run("document.getElementById('transcript').focus()")
    page.type(TAB + ENTER)
    assert page.is_shown("#transcript .why")
    assert "a request for pay" in page.texts("#transcript .why")[0]

    page.click("#download")
    # Chromium keeps a Python file under a temporary name until its user has confirmed the download.
    eventually(lambda: any("def test_pay_handed_over" in path.read_text() for path in downloads.glob("*.*")))

    page.emulate(360, 740)
    assert not page.is_shown("#conversations")
    page.click("#back")
    assert page.run("return document.activeElement.dataset.key") == phone.id
    page.run("document.querySelector('[name=until]').value = '2020-01-01'")
    page.run("document.getElementById('filters').dispatchEvent(new Event('change'))")
    eventually(lambda: page.texts("#conversations li") == ["No conversation fits these filters."])


def test_incomplete_totals_and_lines_without_an_explanation_say_so(page, eventually):
    at = "2026-03-02T09:15:00Z"
    totals = {"conversations": 4, "ended": 4, "without_agent": 4, "outcomes": {"completed": 4}, "handovers": {}}
    totals |= {"unsettled_actions": 0, "unsettled_conversations": 0, "oldest": at, "next_cursor": "more"}
    rest = totals | {"without_agent": 0, "outcomes": {"handed_over": 4}, "handovers": {"": 4}, "next_cursor": None}
    old = {"id": "old", "headline": "Old", "status": "ended", "outcome": "no_form", "unsettled": [], "started_at": at}
    listed = {"items": [old | {"id": "new"}, old], "next_cursor": None}
    detail = old | {"transcript": [{"speaker": "caller", "text": "hello", "explanation": None}]}
    answer_with(page, {"cursor=more": rest, "totals": totals, "conversations/old": detail, "conversations?": listed})
    eventually(lambda: "incomplete" in page.texts("#coverage")[0] and len(page.texts("#conversations li")) == 2)
    assert page.texts(".figure") == ["4+", "100%", "0", "0"]
    page.click("#coverage button")
    eventually(lambda: page.texts(".figure") == ["8", "50%", "4", "0"])
    assert page.texts(".count") == ["4 completed", "4 not recorded"]

    page.run("document.querySelector('[data-key=new]').focus()")
    page.type(ARROW_DOWN + ENTER)
    eventually(lambda: page.texts("#transcript .why") == ["No explanation was stored with this line."])


def test_the_pbx_panel_shows_only_once_a_pbx_has_reported_a_call(page, eventually):
    call = {"from": {"number": "+12025550142"}, "to": None, "direction": "inbound", "state": "ringing"}
    desk = {"name": MARKUP, "number": "201", "type": "user", "state": "free"}
    expected = f"Calls+12025550142 → unknowninboundringingPresence{MARKUP}201 · userfree"
    answer_with(page, {"admin/calls": {"items": [call]}, "admin/presence": {"items": [desk]}})
    eventually(lambda: page.texts("#pbx") == [expected] and page.is_shown("#pbx"))
    answer_with(page, {"admin/calls": {"items": []}})
    eventually(lambda: not page.is_shown("#pbx-panel"))
