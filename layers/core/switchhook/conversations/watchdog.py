"""Runs the author's code with a time limit. Code that overruns is left to finish, and its result is dropped."""

from collections.abc import Callable
from typing import TypeVar

from switchhook.aws import telemetry
from switchhook.aws.time_limit import Overrun, call_within
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.host import BotFault, Fault
from switchhook.understanding import redact

T = TypeVar("T")

_MAX_DETAIL = 500


def run_within(seconds: float, code: Callable[[], T]) -> T:
    """Raises `BotFault`, caused by the code's own exception or by an `Overrun`."""
    try:
        return call_within(seconds, code)
    # Even sys.exit() in a bot must end in an apology.
    except BaseException as error:
        raise BotFault from error


def report(fault: Fault, locale: str) -> None:
    """Log and count a fault. An exception's message is left out where it could quote a sensitive slot."""
    error = fault.error
    is_ours = isinstance(error, BotError | Overrun)
    if fault.sensitive and not is_ours:
        detail = "Withheld, because the form has sensitive slots."
    else:
        detail = str(error) if is_ours else redact(str(error)[:_MAX_DETAIL], locale)
    telemetry.failure("The bot's code failed", error, detail=detail, where=fault.where)
    telemetry.count("BotTimeouts" if isinstance(error, Overrun) else "BotErrors")
