"""Headless Chromium, driven over WebDriver on loopback."""

import base64
import os
import re
import shutil
import subprocess
from contextlib import contextmanager

import requests

ENTER, TAB = "\ue007", "\ue004"
_FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def is_installed():
    return bool(shutil.which("chromium") and shutil.which("chromedriver"))


@contextmanager
def chromium(folder):
    """Keeps its profile and its downloads in `folder`."""
    flags = [*_FLAGS, f"--user-data-dir={folder / 'profile'}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    options = {"binary": shutil.which("chromium"), "args": flags, "prefs": {"download.default_directory": str(folder)}}
    wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": {"browser": "ALL"}}
    with subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True) as driver:
        try:
            port = next(found[1] for line in driver.stdout if (found := re.search(r"successfully on port (\d+)", line)))
            browser = Browser(f"http://127.0.0.1:{port}/session")
            browser.url += "/" + browser.command("", capabilities={"alwaysMatch": wanted})["sessionId"]
            try:
                yield browser
            finally:
                browser.command("", "DELETE")
        finally:
            driver.terminate()


class Browser:
    def __init__(self, url):
        self.url = url

    def command(self, path, method="POST", **body):
        with requests.Session() as session:
            session.trust_env = False
            response = session.request(method, self.url + path, json=body if method == "POST" else None, timeout=120)
        assert response.ok, response.json()["value"]["message"]
        return response.json()["value"]

    def open(self, url):
        self.command("/url", url="about:blank")
        self.command("/url", url=url)

    def run(self, script, *arguments):
        return self.command("/execute/sync", script=script, args=arguments)

    def texts(self, selector):
        return self.run("return [...document.querySelectorAll(arguments[0])].map(one => one.textContent)", selector)

    def is_shown(self, selector):
        return self.run("return document.querySelector(arguments[0]).checkVisibility()", selector)

    def click(self, selector):
        self.command(f"{self._element(selector)}/click")

    def type(self, keys):
        """Types wherever the focus is."""
        strokes = [{"type": stroke, "value": key} for key in keys for stroke in ("keyDown", "keyUp")]
        self.command("/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])

    def emulate(self, width, height, scheme="light"):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.command("/goog/cdp/execute", cmd="Emulation.setDeviceMetricsOverride", params=size)
        media = {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        self.command("/goog/cdp/execute", cmd="Emulation.setEmulatedMedia", params=media)

    def screenshot(self):
        return base64.b64decode(self.command("/screenshot", "GET"))

    def complaints(self):
        """What the page has logged since the last call, policy violations included."""
        return [entry["message"] for entry in self.command("/se/log", type="browser")]

    def _element(self, selector):
        (reference,) = self.command("/element", using="css selector", value=selector).values()
        return f"/element/{reference}"
