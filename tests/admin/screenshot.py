"""Redraws the README's picture from made-up calls: .venv/bin/python -m tests.admin.screenshot docs/console.png

Given a folder too, it puts more views there to look at: empty, dark with a call in progress, and narrow.
"""

import sys
import tempfile
import time
from pathlib import Path

from switchhook_devkit.stack.process import StackProcess
from tests.support.browser import ENTER, chromium
from tests.support.phone import Phone

RENEW = ["I'd like to renew my card", "five five oh one", "March third 2031", "yes"]
TRANSFER = ["transfer money", "10001", "July 14 1984", "savings", "two hundred dollars", "tomorrow", "yes"]
CALLS = [
    *[RENEW] * 6,
    *[TRANSFER] * 3,
    RENEW[:1],
    [*RENEW[:2], "it's rubbed off"],
    [*TRANSFER[:4], "whatever is left", "agent"],
    TRANSFER[:2],
    [*TRANSFER[:5], "on payday"],
    [*RENEW[:2], "sometime in the spring", "agent"],
    ["when are you open"],
    ["transfer money", *["10002", "July 14 1984"] * 3],
    ["my card ending in 5501 is expiring", "it's rubbed off", "no idea", "I can't read it"],
    [*RENEW, "agent"],
    [*TRANSFER[:3], "from savings, fifty dollars tomorrow", "Okay, um, double it", "no, a hundred dollars", "yes"],
]


def main(picture, more=None):
    with StackProcess() as stack, tempfile.TemporaryDirectory() as folder, chromium(Path(folder)) as page:

        def shoot(path, *view):
            page.emulate(*view)
            page.run("document.dispatchEvent(new Event('visibilitychange'))")
            time.sleep(1.5)
            Path(path).write_bytes(page.screenshot())

        link = f"{stack.api_url}/console#token={stack.info['admin_token']}"
        if more:
            page.open(link)
            shoot(f"{more}/empty.png", 1360, 900)
        for texts in CALLS:
            phone = Phone(stack).dial()
            phone.say(*texts)
            phone.request("disconnect")
        page.emulate(1360, 940)
        page.open(link)
        time.sleep(4)
        page.click(f'[data-key="{phone.id}"]')
        time.sleep(1)
        page.click("#transcript details:nth-of-type(5) summary")
        page.run("document.activeElement.blur(); document.getElementById('transcript').scrollTop = 130")
        shoot(picture, 1360, 940)
        if more:
            shoot(f"{more}/narrow-transcript.png", 380, 1500)
            page.click("#back")
            shoot(f"{more}/narrow-list.png", 380, 1500)
            page.emulate(1360, 900)
            page.click(f'[data-key="{phone.id}"]')
            page.click("#try")
            page.type(ENTER)
            time.sleep(2)
            page.type(ENTER.join(["renew my card", "double five oh one", "March third 2031", ""]))
            time.sleep(3)
            page.click("#dialogue summary")
            shoot(f"{more}/dark.png", 1360, 1300, "dark")


if __name__ == "__main__":
    main(*sys.argv[1:])
