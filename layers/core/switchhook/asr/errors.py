"""How a use of the recognizer fails. Each error says whose fault it is, and none quotes a token or a transcript."""


class RecognizerError(Exception):
    """The base of the others."""


class Misuse(RecognizerError):
    """The client's own fault: a command that the session's state does not allow. Nothing was sent."""


class Unavailable(RecognizerError):
    """The recognizer cannot be reached, has gone, or has broken the protocol. The connection cannot be used again."""


class Refused(RecognizerError):
    """The recognizer answered a command with an error. The connection is still good."""

    def __init__(self, command: str, event: str, cause: str | None, reason: str | None) -> None:
        super().__init__(": ".join(filter(None, (f"{command} was refused with {event}", cause, reason))))
        self.event = event
        self.cause = cause
        self.reason = reason
