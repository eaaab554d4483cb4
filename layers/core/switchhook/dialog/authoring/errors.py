"""Mistakes in a bot, reported with the way to correct them."""

from collections.abc import Iterable


class BotError(Exception):
    """The bot's author made a mistake. The message says how to correct it."""


def suggest(wrong: str, known: Iterable[str]) -> str:
    """A closing sentence for an error about a name that does not exist."""
    import difflib

    names = list(known)
    if close := difflib.get_close_matches(wrong, names, n=1):
        return f"Did you mean {close[0]!r}?"
    return f"Choose from: {', '.join(names)}." if names else "There are none to choose from."
