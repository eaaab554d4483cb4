"""The `Host` of a live turn: runs the author's actions under a lease on the conversation's item.

Before an action starts, the lease is written together with the turn's input and the verdicts of the validators and
look-ups that led to it. If the function then dies, the next request finds them, and runs that input again from the
same state, time and verdicts. So it reaches the same action with the same key, whatever the first run has changed.
"""

import time
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

from switchhook.conversations.conversation import Conversation, Lease, idempotency_key
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.watchdog import run_within
from switchhook.dialog.authoring.call import Records
from switchhook.dialog.authoring.pbx import PbxSession
from switchhook.dialog.host import Capabilities

T = TypeVar("T")

# Between the end of an action's time and the end of its lease, for the commit and for clocks that differ.
COMMIT_SECONDS = 1.5
# What an action still gets after earlier code has used up the turn's time, as `on_handover` does after an overrun.
_LEAST_ACTION_SECONDS = 3.0
# Stands for a verdict that JSON cannot hold: a refusal, or a fault.
_ASK_AGAIN = "?"
# The item must hold them beside the state, which may have the same look-up.
_MAX_VERDICT_CHARACTERS = 60_000


class NeedsCode(Exception):
    """The turn has come to the author's code, which its request is not to run. The conversation is unchanged."""


class LeasingHost:
    def __init__(
        self, runtime: Runtime, conversation: Conversation, holder: str, answer_by: float, capabilities: Capabilities
    ) -> None:
        self.capabilities = capabilities
        self._runtime = runtime
        self._conversation = conversation
        self._holder = holder
        self._code_by = min(time.monotonic() + runtime.action_seconds, answer_by - COMMIT_SECONDS)
        self.conversation_id = conversation.id
        self.channel = conversation.channel
        self.records: Records = runtime.records(conversation.bot)
        self.secrets = runtime.secrets
        self.answer_by = answer_by
        self.has_acted = False
        self.runs_code = True
        self.begin(dict, ())

    def begin(
        self, describe: Callable[[], dict[str, Any]], verdicts: Sequence[object], *, is_confirming: bool = False
    ) -> None:
        """Start on an input. `verdicts` are those of a run that died."""
        self._is_confirming = is_confirming
        self._describe = describe
        self._earlier = verdicts
        self._verdicts: list[object] = []
        self.keys: list[str] = []

    @property
    def pbx(self) -> PbxSession | None:
        return self._runtime.pbx.session(self._conversation, self._action_by()) if self._runtime.pbx else None

    def _action_by(self) -> float:
        least = min(_LEAST_ACTION_SECONDS, self._runtime.action_seconds)
        return max(self._code_by, min(time.monotonic() + least, self.answer_by - COMMIT_SECONDS))

    def pseudonym(self, number: str) -> str | None:
        return self._runtime.callers.pseudonym(self._conversation.bot, number, self.conversation_id)

    def digest(self, text: str) -> str:
        return self._runtime.callers.digest(text)

    def key(self, action: str) -> str:
        return idempotency_key(self._conversation.nonce, action)

    def consult(self, code: Callable[[], T]) -> T:
        if not self.runs_code:
            raise NeedsCode
        position = len(self._verdicts)
        verdict = self._earlier[position] if position < len(self._earlier) else _ASK_AGAIN
        self._verdicts.append(verdict)
        if verdict == _ASK_AGAIN:
            lease = self._conversation.lease
            if self._is_confirming and not (lease and lease.holder == self._holder):
                # A yes must not overtake a correction whose validator or look-up is slow.
                self._take_lease(lease.key if lease else "", self._action_by() - time.monotonic())
            verdict = self._run(code)
            is_short = isinstance(verdict, str) and len(verdict) + len(str(self._verdicts)) <= _MAX_VERDICT_CHARACTERS
            if verdict is None or isinstance(verdict, bool) or is_short:
                self._verdicts[position] = verdict
        return cast(T, verdict)

    def act(self, code: Callable[[], T], key: str, is_input_secret: Callable[[], bool]) -> T:
        if not self.runs_code:
            raise NeedsCode
        conversation = self._conversation
        self._code_by = self._action_by()
        seconds = self._code_by - time.monotonic()
        if seconds > 0:
            conversation.interrupted = self._describe() | {"verdicts": self._verdicts, "secret": is_input_secret()}
            self._note_earlier_actions()
            self._take_lease(key, seconds)
            self.has_acted = True
        self.keys.append(key)
        return self._run(code)

    def _note_earlier_actions(self) -> None:
        """Their results are lost too, if the function dies in the next action of this turn."""
        if self.keys:
            facts = self._conversation.facts
            unsettled = dict.fromkeys([*facts.get("unsettled", ()), *self.keys])
            self._conversation.facts = facts | {"unsettled": list(unsettled)}

    def _take_lease(self, key: str, seconds: float) -> None:
        store = self._runtime.store
        self._conversation.lease = Lease(self._holder, store.now() + int((seconds + COMMIT_SECONDS) * 1000), key)
        store.commit(self._conversation)

    def _run(self, code: Callable[[], T]) -> T:
        return run_within(self._code_by - time.monotonic(), code)
