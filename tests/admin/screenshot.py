"""Redraws the README's picture from made-up calls: .venv/bin/python -m tests.admin.screenshot docs/console.png

It also writes a dark and a narrow picture, to look at, if it is given two more paths.
"""

import sys
import tempfile
import time
from pathlib import Path

from switchhook_devkit.stack.process import StackProcess
from tests.support.browser import ENTER, chromium
from tests.support.phone import Phone

RENEW = ["I'd like to renew my card", "five five oh one", "March third 2027", "yes"]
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
    ["my card ending in 5501 is expiring", "end of next year I think", "June first 2027", "yes"],
    TRANSFER,
]


def main(*pictures):
    with StackProcess() as stack, tempfile.TemporaryDirectory() as folder, chromium(Path(folder)) as page:
        for texts in CALLS:
            phone = Phone(stack).dial()
            phone.say(*texts)
            phone.request("disconnect")
        page.emulate(1360, 860)
        page.open(f"{stack.api_url}/console#token={stack.info['admin_token']}")
        time.sleep(4)
        page.click("#call")
        time.sleep(2)
        page.type(ENTER.join(["renew my card", "double five oh one", "March third 2027", ""]))
        time.sleep(5)
        page.click(f'[data-key="{phone.id}"]')
        page.run("document.dispatchEvent(new Event('visibilitychange')); document.activeElement.blur()")
        for picture, view in zip(pictures, [(1360, 910), (1360, 1100, "dark"), (380, 2300)], strict=False):
            page.emulate(*view)
            time.sleep(2)
            Path(picture).write_bytes(page.screenshot())


if __name__ == "__main__":
    main(*sys.argv[1:])
