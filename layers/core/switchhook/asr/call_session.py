"""A call's session with the recognizer: its defaults, its grammar aliases, and what it has refused.

Each new connection gets a new `CallSession`, which sets the defaults again and defines grammars as they are needed.
"""

from collections.abc import Callable
from functools import partial
from typing import Self

from switchhook.asr.client import Notification, Recognizer
from switchhook.asr.endpoint import Endpoint
from switchhook.asr.errors import Refused
from switchhook.asr.events import Cause
from switchhook.asr.grammars import TRANSCRIBE, grammars_for
from switchhook.asr.parameters import Parameters
from switchhook.asr.protocol import Codec, Mode
from switchhook.aws import telemetry
from switchhook.conversations.listener import ListenRequest

_SECONDS = 5.0
# The dialog reads a doubtful value back, which serves a caller better than a refusal would.
_CONFIDENCE_THRESHOLD = 0.3
_N_BEST = 3


class CallSession:
    def __init__(
        self,
        endpoint: Endpoint,
        conversation_id: str,
        codec: Codec,
        notify: Callable[[Self, Notification], None],
        custom_id: str,
    ) -> None:
        self._conversation_id = conversation_id
        # None for a grammar that was refused.
        self._aliases: dict[str, str | None] = {}
        self.recognizer = Recognizer(endpoint, seconds=_SECONDS, on_notification=partial(notify, self))
        try:
            self.recognizer.open(codec, custom_id=custom_id, session_id=conversation_id)
            self.recognizer.set_params(
                Parameters(
                    confidence_threshold=_CONFIDENCE_THRESHOLD, n_best_list_length=_N_BEST, logging_tag=conversation_id
                )
            )
        except BaseException:
            self.recognizer.disconnect()
            raise

    def recognize(self, question: ListenRequest, parameters: Parameters, *, start_timers: bool) -> int | None:
        """Listen with the question's grammars, or by plain transcription where those are refused."""
        answers, commands = grammars_for(question)
        aliases = [self._alias(uri) for uri in answers if uri != TRANSCRIBE]
        grammars = list(filter(None, (*aliases, *map(self._alias, commands))))
        # Transcription matches anything, so it comes last.
        # In hotword mode it would end the wait at the first word.
        if (TRANSCRIBE in answers and not question.hotword) or not any(aliases):
            grammars.append(TRANSCRIBE)
        mode: Mode = "hotword" if question.hotword else "normal"
        try:
            return self.recognizer.recognize(grammars, parameters, mode=mode, start_timers=start_timers)
        except Refused as refusal:
            if grammars == [TRANSCRIBE] or refusal.cause == Cause.LANGUAGE_UNSUPPORTED:
                raise
            self._log_refusal(refusal)
        return self.recognizer.recognize([TRANSCRIBE], parameters, start_timers=start_timers)

    def _alias(self, uri: str) -> str | None:
        if uri not in self._aliases:
            try:
                self._aliases[uri] = self.recognizer.define_grammar(f"g{len(self._aliases)}", uri)
            except Refused as refusal:
                self._log_refusal(refusal)
                self._aliases[uri] = None
        return self._aliases[uri]

    def _log_refusal(self, refusal: Refused) -> None:
        with telemetry.scope(conversation_id=self._conversation_id):
            telemetry.warning("The recognizer refused a grammar", cause=refusal.cause, detail=refusal.reason)
            telemetry.count("GrammarsRefused")
