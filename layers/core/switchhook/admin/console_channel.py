"""The console's own channel to a bot. Its turns are real ones, and show only what their transcript will."""

import uuid
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from typing import Any, Literal, Self

from fastapi import APIRouter
from pydantic import BaseModel, Field, model_validator

from switchhook.admin.transcript import TranscriptLine, lines_of
from switchhook.aws.http import HttpError
from switchhook.characters import without_surrogates
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.turns import Channel, Input, Turns
from switchhook.conversations.watchdog import report, run_within
from switchhook.dialog.actions import Say
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.rendering import Renderer
from switchhook.dialog.events import Event, Heard, Pressed, Silence, Started
from switchhook.dialog.host import BotFault, Fault
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.state import Asking
from switchhook.dialog.step import Step
from switchhook.dialog.transcript.masking import Masker, is_private
from switchhook.understanding import Hypothesis
from switchhook.understanding.redaction import MASK

CHANNEL = "console"
_IDLE_SECONDS = 600
_TURN_SECONDS = 17


class BotDescription(BaseModel):
    name: str
    locales: list[str] = Field(description="Empty if the bot cannot be loaded")


class BotList(BaseModel):
    items: list[BotDescription]


class Opening(BaseModel):
    bot: str | None = Field(None, max_length=128)
    locale: str | None = Field(None, pattern=r"^[A-Za-z0-9_-]{2,35}$")


class Utterance(BaseModel):
    """Exactly one of text, keys and silence."""

    id: str = Field(default_factory=lambda: uuid.uuid4().hex, max_length=128, description="The same for a resend")
    text: str | None = Field(None, min_length=1, max_length=1000)
    keys: str | None = Field(None, pattern=r"^[0-9*#]{1,64}$")
    silence: bool = False

    @model_validator(mode="after")
    def _is_one_thing(self) -> Self:
        if (self.text is not None) + (self.keys is not None) + self.silence != 1:
            raise ValueError("give exactly one of text, keys and silence")
        return self

    def event(self) -> Event:
        if self.text is not None:
            return Heard((Hypothesis(self.text),))
        return Pressed(self.keys) if self.keys else Silence()


class SlotView(BaseModel):
    name: str
    state: Literal["empty", "asked", "filled", "skipped"]
    value: str | None


class FormView(BaseModel):
    name: str
    slots: list[SlotView]


class ConsoleReply(BaseModel):
    conversation: str
    lines: list[TranscriptLine]
    forms: list[FormView] = Field(description="The open forms, the one being asked last")
    ended: list[tuple[str, str]] = Field(description="Each form that has ended, with its outcome")
    sensitive: bool = Field(description="Whether the next answer will be masked whole")
    over: bool


def console_routes(runtime: Runtime) -> APIRouter:
    router = APIRouter(prefix="/console", tags=["Console"])
    store = runtime.store

    def load(name: str) -> Bot | None:
        try:
            return run_within(runtime.action_seconds, partial(runtime.bots.load, name))
        except BotFault as fault:
            report(Fault("import", fault.original, sensitive=False), "en")
            return None

    def turn(conversation_id: str, bot: str, sent: Input) -> ConsoleReply:
        channel = Channel(
            CHANNEL, lambda step, now: [_view(runtime.bots.loaded.get(bot), step, now)], shows_entries=True
        )
        views = Turns(runtime, channel).run(conversation_id, [sent], _TURN_SECONDS)
        if not views:
            raise HttpError(409, "The bot has ended this conversation, or this input was answered long ago.")
        lines = [line for view in views for line in view["lines"]]
        return ConsoleReply(**views[-1] | {"lines": lines}, conversation=conversation_id)

    @router.get("/bots")
    def list_bots() -> BotList:
        """The deployment's bots, the default one first."""
        loaded = {name: load(name) for name in runtime.bots.names}
        return BotList(items=[BotDescription(name=n, locales=list(b.locales) if b else []) for n, b in loaded.items()])

    @router.post("/conversations", status_code=201)
    def start_conversation(opening: Opening) -> ConsoleReply:
        """Start a conversation, as a caller who withholds their number."""
        if (bot := runtime.bots.find(opening.bot)) is None:
            raise HttpError(404, f"There is no such bot. This deployment has: {', '.join(runtime.bots.names)}.")
        conversation, _ = store.create(str(uuid.uuid4()), CHANNEL, bot, _IDLE_SECONDS)
        return turn(conversation.id, bot, Input("", Started(locale=opening.locale)))

    @router.post("/conversations/{conversation_id}/inputs")
    def send_input(conversation_id: uuid.UUID, utterance: Utterance) -> ConsoleReply:
        """Say something, press keys or stay silent. The bot's actions really run."""
        store.refresh(str(conversation_id), CHANNEL, _IDLE_SECONDS)
        bot = store.read(str(conversation_id), CHANNEL).bot
        return turn(str(conversation_id), bot, Input(f"input {utterance.id}", utterance.event()))

    @router.delete("/conversations/{conversation_id}", status_code=204)
    def hang_up(conversation_id: uuid.UUID) -> None:
        store.disconnect(str(conversation_id), CHANNEL, "")

    return router


def _view(bot: Bot | None, step: Step, now: datetime) -> dict[str, Any]:
    progress = step.state.progress
    # An apology for a turn that was not applied has no entry, and only fixed words.
    entry = step.entry or {"lines": [["bot", say.text] for say in step.actions if isinstance(say, Say)]}
    return {
        "lines": [line.model_dump(mode="json", exclude_none=True) for line in lines_of(entry, now)],
        "forms": list(_forms(bot, step, now)) if bot and step.entry else [],
        "ended": step.state.facts.forms,
        "sensitive": bool(bot and Masker(bot, step.state, step, now).masks_answer),
        "over": progress.asking in (Asking.OVER, Asking.TRANSFERRING),
    }


def _forms(bot: Bot, step: Step, now: datetime) -> Iterator[dict[str, Any]]:
    progress, locale = step.state.progress, step.state.facts.locale
    masker = Masker(bot, step.state, step, now)
    for frame in progress.frames:
        slots, form = [], OpenForm(bot.forms[frame.form], frame, masker.context._replace(locale=locale))
        for name, slot in form.spec.slots.items():
            if slot.list and not form.loaded(slot.list):
                continue
            text = form.said(name, Renderer(locale, spoken=False))
            is_private_list = any(is_private(other, locale) for other in form.spec.slots_of(name))
            value = (MASK if is_private(slot, locale) or is_private_list else masker.said(text)) if text else None
            if frame.values.get(name) is None:
                is_asked = frame is progress.frames[-1] and name == progress.slot
                state = "asked" if is_asked else "skipped" if name in frame.values else "empty"
            else:
                state = "filled"
            slots.append({"name": name, "state": state, "value": value and without_surrogates(value)})
        yield {"name": frame.form, "slots": slots}
