"""Where a conversation stands: its open form and its open question. All three stages of a turn read this view."""

from datetime import datetime

from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.relay import RemoteQuestion
from switchhook.dialog.authoring.rendering import Renderer
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.host import Capabilities
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.state import Asking, Frame, State
from switchhook.understanding import Choice, Context, Digits, Kind, YesNo
from switchhook.understanding.cards import holds_card
from switchhook.understanding.redaction import Secrets

_MAX_FAILED_TRANSFERS = 2
_GONE = (Asking.OVER, Asking.TRANSFERRING)
_YES_NO = YesNo()
_PASSWORD = Digits(min_length=4, max_length=12)


class Situation:
    def __init__(self, bot: Bot, state: State, now: datetime, can: Capabilities) -> None:
        self.bot = bot
        self.state = state
        self.facts = state.facts
        self.progress = state.progress
        self.now = now.astimezone(bot.time_zone)
        self.can = can
        self._context = Context(state.facts.locale, self.now.date())
        self._form: OpenForm | None = None
        # The sensitive values of the open forms, and of those that have ended in this turn.
        self.secrets = Secrets()

    def copy(self) -> "Situation":
        return Situation(self.bot, self.state.copy(), self.now, self.can)

    @property
    def locale(self) -> str:
        return self.facts.locale

    @property
    def context(self) -> Context:
        if self._context.locale != self.facts.locale:
            self._context = Context(self.facts.locale, self._context.today)
        return self._context

    @property
    def renderer(self) -> Renderer:
        return Renderer(self.facts.locale, self.can.speak)

    @property
    def asking(self) -> str:
        return self.progress.asking

    @property
    def is_listening(self) -> bool:
        """Whether the bot still has the conversation."""
        return self.progress.asking not in _GONE

    @property
    def can_transfer(self) -> bool:
        return self.can.transfer and self.progress.failed_transfers < _MAX_FAILED_TRANSFERS

    @property
    def has_agent(self) -> bool:
        return self.can_transfer and bool(self.bot.agent or "on_handover" in self.bot.hooks)

    @property
    def frame(self) -> Frame:
        return self.progress.frames[-1]

    @property
    def form(self) -> OpenForm:
        frame, form = self.progress.frames[-1], self._form
        if form is None or form.frame is not frame or form.context.locale != self.facts.locale:
            form = self._form = self.form_of(frame)
        return form

    def form_of(self, frame: Frame) -> OpenForm:
        return OpenForm(self.bot.forms[frame.form], frame, self.context)

    def frame_for(self, form: str) -> Frame:
        """That form's frame if it is open, and otherwise an empty one."""
        return next((frame for frame in self.progress.frames if frame.form == form), None) or Frame(form)

    @property
    def slot(self) -> Slot | None:
        """The slot whose own question is open."""
        progress = self.progress
        if progress.asking != Asking.SLOT:
            return None
        return self.bot.forms[progress.frames[-1].form].slots[progress.slot]

    @property
    def remote_question(self) -> RemoteQuestion:
        return RemoteQuestion(**self.frame.relayed)

    @property
    def kind(self) -> Kind | None:
        """What kind of answer the open question takes, or None if it takes a request."""
        match self.progress.asking:
            case Asking.SLOT:
                return self.form.kind(self.progress.slot)
            case Asking.READ_BACK | Asking.RESUME | Asking.RETRY | Asking.OFFER:
                return _YES_NO
            case Asking.WHICH:
                return Choice({name: [self.bot.title(name, self.locale)] for name in self.progress.options})
            case Asking.CHANGE:
                slots = self.form.spec.slots
                return Choice({name: slots[name].labels(self.locale)[:1] for name in self.progress.options})
            case Asking.ITEM:
                name, items = self.progress.slot, self.form.items(self.progress.slot)
                places = self.frame.edit["places"]
                return Choice({f"item{i + 1}": [items[i].item_said(name, self.renderer)] for i in places}, strict=False)
            case Asking.PASSWORD:
                return _PASSWORD
            case Asking.RELAYED:
                return self.remote_question.kind()
        return None

    @property
    def asks_yes_or_no(self) -> bool:
        return type(self.kind) is YesNo

    @property
    def input_name(self) -> str:
        """The name under which a chat supplies the answer to the open question."""
        if slot := self.slot:
            return "confirm" if slot.confirms and not self.can.speak else slot.name
        return self.remote_question.name if self.asking == Asking.RELAYED else self.asking

    @property
    def cancel_option(self) -> str:
        """The value of the button that cancels a form, beside those that name a slot to change."""
        return "cancel." if "cancel" in self.progress.options else "cancel"

    @property
    def is_sensitive(self) -> bool:
        """Whether the open question says a sensitive value, or its answer is likely to."""
        match self.asking:
            case Asking.PASSWORD:
                return True
            case Asking.RELAYED:
                return self.remote_question.sensitive or bool(self.frame.secrets)
            case Asking.CHANGE:
                return any(self.form.spec.slots[name].sensitive for name in self.progress.options)
            case Asking.ITEM:
                return any(slot.sensitive for slot in self.form.spec.slots_of(self.progress.slot))
            case Asking.OFFER if not self.progress.slot:
                return bool(self.progress.frames and self.frame.relayed)
            case Asking.SLOT | Asking.READ_BACK | Asking.OFFER:
                slot = self.bot.forms[self.frame.form].slots[self.progress.slot]
                if (is_secret := self.form.spec.takes_secret(slot)) or not self.secrets:
                    return is_secret
                if holds_card(self.frame.values.get(slot.name) or "", self.context, self.bot.locales):
                    return True
                return slot.confirms or any(self.form.says_secret(slot, role) for role in ("question", "again"))
        return False
