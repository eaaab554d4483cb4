"""The error that commands raise, and a description of an error in the user's code."""

import sysconfig
import traceback

_LIBRARY_PATHS = ("<", sysconfig.get_path("stdlib"), sysconfig.get_path("purelib"))


class CommandError(Exception):
    """A failure that the user can fix. Its message is printed as one line, with no traceback."""


def describe(error: BaseException) -> str:
    """An error from importing the user's code, with the file and line of the innermost frame in that code."""
    places = [
        f" ({frame.filename}, line {frame.lineno})"
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(_LIBRARY_PATHS)
        and "/core/switchhook/" not in frame.filename
        and "/switchhook_devkit/" not in frame.filename
    ]
    return f"{type(error).__name__}: {error}{places[-1] if places else ''}"
