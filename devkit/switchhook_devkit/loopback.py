"""Keeps requests to this machine away from the user's proxy, which a deployed bot may need."""

from urllib.parse import urlsplit

import requests


def is_loopback(url: str) -> bool:
    return urlsplit(url).hostname in ("127.0.0.1", "::1", "localhost")


def session_for(url: str) -> requests.Session:
    session = requests.Session()
    session.trust_env = not is_loopback(url)
    return session
