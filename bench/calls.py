"""The call to the bank that is measured, as API Gateway's events. Every reply is checked."""

import itertools
import json
import uuid
from collections.abc import Iterator
from typing import Any, NamedTuple

from bench.processes import Invocation, Process, WrongAnswer
from switchhook_devkit.gateway import messages
from switchhook_devkit.stack.payloads import HttpApiRequest, to_event


class Turn(NamedTuple):
    # None for the start of the call.
    said: str | None
    expected: str
    # It runs none of the bot's actions, and enrols no caller.
    is_ordinary: bool = True


GREETING = Turn(None, "Welcome", is_ordinary=False)
RENEWAL = (
    Turn("I'd like to renew my card", "digits"),
    Turn("one two three four", "expire"),
    Turn("March third 2031", "March 3, 2031"),
    Turn("yes", "on its way", is_ordinary=False),
)
ASK_FOR_TRANSFER = "I want to transfer money"
IDENTIFICATION = (
    Turn(ASK_FOR_TRANSFER, "postcode"),
    Turn("one zero zero zero one", "date of birth"),
    Turn("July fourteenth 1984", "which account", is_ordinary=False),
)
TRANSFER = (
    Turn("from my savings account", "How much"),
    Turn("two hundred and fifty dollars", "what date"),
    Turn("next Friday", "Is that correct"),
    Turn("yes please", "is booked", is_ordinary=False),
)
WHOLE_CALL = (GREETING, *RENEWAL, *IDENTIFICATION, *TRANSFER, Turn("no thanks, goodbye", "hangup"))

_numbers = itertools.count(12025550000)


def endless_call() -> Iterator[Turn]:
    """One caller, who renews a card and makes a transfer over and over. From turn 13 on it repeats every 9 turns."""
    yield from WHOLE_CALL[:-1]
    yield from itertools.cycle((*RENEWAL, Turn(ASK_FOR_TRANSFER, "which account"), *TRANSFER))


class Call:
    def __init__(self, token: str) -> None:
        self.id = str(uuid.uuid4())
        self._token = token
        self._number = f"+{next(_numbers)}"

    def request(self, function: Process, route: str, **body: Any) -> Invocation:
        pattern = messages.CREATE_PATH if route == "CreateConversation" else messages.conversation_path("{id}", route)
        headers = [("authorization", f"Bearer {self._token}"), ("content-type", "application/json")]
        content = json.dumps(messages.request(self.id, **body)).encode()
        request = HttpApiRequest(str(uuid.uuid4()), "POST", pattern.format(id=self.id), headers, content)
        invocation = function.invoke(to_event(request, f"POST {pattern}", {"id": self.id}, 443))
        if invocation.result["statusCode"] != 200:
            raise WrongAnswer(f"{route} answered {invocation.result}\n{invocation.log}")
        return invocation

    def say(self, function: Process, turn: Turn, *, echoes: bool = False) -> Invocation:
        activity = (
            messages.start(self._number, callee="4000") if turn.said is None else messages.speech(turn.said, 0.93)
        )
        invocation = self.request(function, "activities", activities=[activity])
        if (activity["id"] if echoes else turn.expected) not in invocation.result["body"]:
            raise WrongAnswer(f"{turn} got {invocation.result['body']}\n{invocation.log}")
        return invocation
