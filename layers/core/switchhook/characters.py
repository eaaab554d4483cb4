"""Characters that cannot be stored, logged or sent, and what takes their place."""

import re

_CONTROLS = "\x00-\x08\x0b\x0c\x0e-\x1f"
# JSON can spell half of a surrogate pair, which UTF-8 cannot hold.
_SURROGATES = "\ud800-\udfff"
NOT_IN_XML = f"[{_CONTROLS}{_SURROGATES}\ufffe\uffff]"
_NOT_IN_A_LINE = f"[{_CONTROLS}\x7f-\x9f{_SURROGATES}]"


def utf8(text: str) -> bytes:
    """The text's bytes, with a question mark for each lone surrogate."""
    return text.encode(errors="replace")


def without_surrogates(text: str) -> str:
    return utf8(text).decode()


def xml_safe(text: str) -> str:
    """The text with a space for each character that XML forbids. Markup is not escaped."""
    return re.sub(NOT_IN_XML, " ", text)


def one_line(text: str) -> str:
    """The text's words with single spaces between them, and no control characters or lone surrogates."""
    return " ".join(re.sub(_NOT_IN_A_LINE, " ", text).split())
