"""One step's workspace: the state being changed, what has been said so far, and the way to the author's code."""

import json
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from switchhook import understanding
from switchhook.dialog.actions import Action, Say
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.call import Call
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.form import Form, FormSpec
from switchhook.dialog.authoring.replies import Speech
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import Text, fill, pick
from switchhook.dialog.host import BotFault, Fault, Host, make_call
from switchhook.dialog.state import Asking, Frame, State
from switchhook.understanding import Context, Kind
from switchhook.understanding.redaction import Secrets

MAX_MEMORY_BYTES = 16_384
_FORMS_KEPT = 20


class Turn:
    def __init__(self, bot: Bot, state: State, now: datetime, host: Host) -> None:
        self.bot = bot
        self.state = state
        self.facts = state.facts
        self.progress = state.progress
        self.now = now.astimezone(bot.time_zone)
        self.host = host
        self.actions: list[Action] = []
        self.statements: list[str] = []
        self.outcomes: list[tuple[str, str]] = []
        # Forms submitted in this turn, for a handover in their reply.
        self.submitted: list[Frame] = []
        self.faults: list[Fault] = []
        self.secrets = Secrets()
        self.progressed = False
        self.missed = False
        # The question comes in other words this time.
        self.rephrase = False
        # The question has been put, or the caller asked for time.
        self.asked = False
        self.holding = False
        # The question stands and is not put again, as while more keys are expected.
        self.collecting = False
        # A one-time password, for the one action that follows. It is never part of the state.
        self.password: str | None = None

    @property
    def locale(self) -> str:
        return self.facts.locale

    @property
    def context(self) -> Context:
        return Context(self.facts.locale, self.now.date())

    @property
    def frame(self) -> Frame:
        return self.progress.frames[-1]

    @property
    def spec(self) -> FormSpec:
        return self.bot.forms[self.frame.form]

    @property
    def slot(self) -> Slot:
        return self.spec.slots[self.progress.slot]

    def expect(self, asking: Asking | None, slot: str = "", options: list[str] | None = None) -> None:
        """Set the open question. None leaves it to the agenda to find the next."""
        self.progress.asking = asking or ""
        self.progress.slot = slot
        self.progress.options = options or []
        self.progress.request = ""

    # Speaking

    def words(self, name: str, /, **values: str) -> str:
        if not self.facts.spoken and f"chat_{name}" in understanding.prompts(self.locale):
            name = f"chat_{name}"
        return self.bot.wording.text(name, self.locale, **values)

    def say(self, text: str) -> None:
        self.actions.append(Say(text))

    def remark(self, name: str, /, **values: str) -> None:
        """Say one of the engine's own wordings."""
        self.say(self.words(name, **values))

    def tell(self, speech: Speech) -> None:
        """Say something of the author's, which the caller can have repeated."""
        if (text := self.render(speech)).strip():
            self.say(text)
            self.statements.append(text)

    def render(self, speech: Speech) -> str:
        text = pick(speech.text, self.locale)
        return fill(text, lambda name, style: self._styled(speech.values[name], style)) if speech.values else text

    def present(self, kind: Kind, value: Any) -> str:
        return kind.speak(value, self.locale) if self.facts.spoken else kind.write(value, self.locale)

    def present_slot(self, name: str) -> str:
        value = self.value(name)
        return "" if value is None else self.present(self.spec.slots[name].kind(self.locale), value)

    def slot_text(self, text: Text) -> str:
        return fill(pick(text, self.locale), lambda name, _: self.present_slot(name))

    def _styled(self, value: object, style: str) -> str:
        if style == "spell":
            return " ".join(filter(str.isalnum, str(value))) if self.facts.spoken else str(value)
        if style:
            return self.present(understanding.Money(currency=style), Decimal(str(value)).quantize(Decimal("0.01")))
        if isinstance(value, datetime):
            return f"{self._styled(value.date(), '')}, {self._styled(value.time(), '')}"
        if isinstance(value, date):
            return self.present(understanding.Date(), value)
        if isinstance(value, time):
            return self.present(understanding.Time(), value)
        return str(value)

    # The open form

    def value(self, name: str) -> Any:
        stored = self.frame.values.get(name)
        return None if stored is None else self.spec.slots[name].kind(self.locale).load(stored)

    def instance(self) -> Form:
        return self.spec.instance({name: self.value(name) for name in self.frame.values})

    def guard(self, slot: Slot, value: Any) -> None:
        """Note a value that must not outlive its form or be written down."""
        if slot.sensitive:
            kind = slot.kind(self.locale)
            self.secrets.add(kind.dump(value), kind.speak(value, self.locale), kind.write(value, self.locale))

    def close_form(self, outcome: str) -> None:
        self.record_outcome(self.progress.frames.pop().form, outcome)
        self.expect(None)

    def close_forms(self, outcome: str) -> None:
        while self.progress.frames:
            self.close_form(outcome)

    def record_outcome(self, form: str, outcome: str) -> None:
        self.outcomes.append((form, outcome))
        self.facts.forms = [*self.facts.forms, (form, outcome)][-_FORMS_KEPT:]

    # The author's code

    def new_key(self, action: str) -> str:
        self.progress.actions += 1
        return self.host.key(f"{self.progress.turns}.{self.progress.actions}.{action}")

    def consult(self, where: str, code: Callable[[Call], Any]) -> Any:
        call = self._call("")
        try:
            return self.host.consult(lambda: code(call))
        except BotFault as fault:
            self.blame(where, fault.__cause__ or fault)
            raise

    def act(self, where: str, code: Callable[[Call], Any], key: str) -> Any:
        call = self._call(key)
        if self.password:
            call, self.password = replace(call, one_time_password=self.password), None

        def run() -> tuple[Any, str]:
            result, memory = code(call), json.dumps(call.memory, allow_nan=False)
            if len(memory) > MAX_MEMORY_BYTES:
                raise BotError(f"call.memory holds over {MAX_MEMORY_BYTES} bytes. Keep more in call.records.")
            return result, memory

        try:
            result, memory = self.host.act(run, key)
        except BotFault as fault:
            self.blame(where, fault.__cause__ or fault)
            raise
        self.facts.memory = json.loads(memory)
        return result

    def blame(self, where: str, error: BaseException) -> None:
        self.faults.append(Fault(where, error, bool(self.secrets)))

    def _call(self, key: str) -> Call:
        host = self.host
        return make_call(
            self.bot,
            self.state,
            self.now,
            conversation_id=host.conversation_id,
            channel=host.channel,
            key=key,
            records=host.records,
            line=host.line,
        )
