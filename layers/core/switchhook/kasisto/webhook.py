"""Starts and continues chat forms. Each is a conversation whose id is the form_id.

- Nothing of a form is returned, not even a stored reply, before its owner has been checked.
- A form_id is a keyed hash of the start request. So copies of that request use the same item, with no lock and no
  second write, and an id cannot be computed without the key, which is the secret KasistoFormKey.
- A finished form answers further input with its final state, until it expires.
"""

import hmac
import json
import re
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import Any, TypeVar

from switchhook.aws import settings, telemetry
from switchhook.aws.http import HttpError, Request, Response
from switchhook.aws.secrets import RotatingSecret
from switchhook.conversations.conversation import Conversation, digest_of
from switchhook.conversations.runtime import Runtime
from switchhook.conversations.store import Gone
from switchhook.conversations.turns import Channel, Input, Turns
from switchhook.conversations.watchdog import report, run_within
from switchhook.dialog.authoring.bot import IDENTIFICATION, Bot
from switchhook.dialog.authoring.errors import BotError
from switchhook.dialog.authoring.texts import without_markup
from switchhook.dialog.events import Opened, Supplied
from switchhook.dialog.host import FORM_CHAT, BotFault, Fault
from switchhook.kasisto.decoding import Message, decode
from switchhook.kasisto.encoding import BOT_FAILED, conceal, encode_step, respond
from switchhook.kasisto.tokens import User
from switchhook.understanding import resolve_locale

T = TypeVar("T")

CHAT = Channel("kasisto", encode_step, FORM_CHAT, conceal=conceal)

# KAI's own timeout is not documented. These are the function's timeout, and the time reserved for answering.
_TIMEOUT_SECONDS, _ANSWER_SECONDS = 20, 1
_VERIFIER_SECONDS = 5
_FORM_ID = re.compile(r"[0-9a-f]{40}")


class Webhook:
    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._store = runtime.store
        self._turns = Turns(runtime, CHAT)

    def start_conversation(self, request: Request, request_id: str) -> Response:
        message = decode(request, "form_name")
        bot, form = self._find_form(message.form)
        if bot is None:
            return self._unknown(self._form_id(request_id, "", None, message, None), "unknown_form", message)
        user = self._verify(bot, message)
        form_id = self._form_id(request_id, bot.name, form, message, user)
        telemetry.tag(conversation_id=form_id)
        if form is None:
            return _with_token(_failed(form_id, bot, "unknown_form", message), user)
        if user is None and bot.forms[form].needs_user:
            if not bot.forms[form].ask_to_sign_in:
                raise HttpError(401, "This form needs a user who is signed in.")
            return _failed(form_id, bot, "sign_in", message)
        owner, seconds = user.id if user else None, settings.integer("KASISTO_FORM_SECONDS", 60, 86_400)
        conversation: Conversation | None
        try:
            conversation, is_new = self._store.create(form_id, CHAT.name, bot.name, seconds, owner=owner, sliding=True)
        except Gone:
            conversation, is_new = self._find(form_id), False
        if is_new:
            telemetry.count("ConversationsStarted")
        opening = Input("start", Opened(form, message.inputs, message.locale, owner))
        response = conversation and self._run(request, conversation, opening)
        return _with_token(response or _failed(form_id, bot, "form_expired", message), user)

    def send_user_input(self, request: Request, request_id: str) -> Response:
        message = decode(request, "form_id")
        conversation = self._store.find(message.form) if _FORM_ID.fullmatch(message.form) else None
        # A deployment may have removed the form's bot.
        if not conversation or conversation.channel != CHAT.name or conversation.bot not in self._runtime.bots.names:
            return self._unknown(message.form, "form_expired", message)
        telemetry.tag(conversation_id=conversation.id)
        bot = self._load(conversation.bot)
        user = self._verify(bot, message)
        response = None
        if self._store.now() < conversation.deadline:
            _require_owner(conversation, user)
            supplied = Input(f"input:{request_id}", Supplied(message.inputs, message.locale))
            response = self._run(request, conversation, supplied)
        return _with_token(response or _failed(conversation.id, bot, "form_expired", message, conversation), user)

    def _unknown(self, form_id: str, wording: str, message: Message) -> Response:
        """With several bots, it is unknown which verifier applies. Refusing the token would make KAI renew it."""
        first, *others = self._runtime.bots.names
        bot = self._load(first)
        user = None if others else self._verify(bot, message)
        return _with_token(_failed(form_id, bot, wording, message), user)

    def _run(self, request: Request, conversation: Conversation, given: Input) -> Response | None:
        """None if the form has expired."""
        if not conversation.ended:
            seconds = request.seconds_left(_TIMEOUT_SECONDS) - _ANSWER_SECONDS
            try:
                replies = self._turns.run(conversation.id, [given], seconds, fresh=conversation)
            except Gone:
                replies = []
            if replies:
                return respond(conversation.id, replies)
            # Another request has finished the form, or this one is older than the stored replies.
            if (latest := self._find(conversation.id)) is None:
                return None
            conversation = latest
        if stored := conversation.reply_to(digest_of(given.id)):
            telemetry.count("Duplicates")
            return respond(conversation.id, stored)
        if not conversation.replies:
            return None
        latest_reply: dict[str, Any] = conversation.replies[-1].body[-1]
        return respond(conversation.id, [latest_reply | {"broken": False}])

    def _find(self, form_id: str) -> Conversation | None:
        """A form that is open or finished, and has not expired."""
        found = self._store.find(form_id)
        if found and found.channel == CHAT.name and self._store.now() < found.deadline:
            with suppress(Gone):
                return self._store.decrypt(found)
        return None

    def _find_form(self, wanted: str) -> tuple[Bot | None, str | None]:
        """The first bot that has `form`, or the one named in `bot/form`."""
        bots = self._runtime.bots
        bot_name, _, form_name = wanted.lower().rpartition("/")
        for name in bots.names:
            if bot_name in ("", name.lower()):
                bot = self._load(name)
                # In chat the token identifies the user. The identification form would let anyone guess answers.
                public = (form for form, spec in bot.forms.items() if form != IDENTIFICATION and not spec.internal)
                fitting = [form for form in public if form.lower() == form_name]
                if fitting:
                    return bot, next((form for form in fitting if wanted.endswith(form)), fitting[0])
                if bot_name:
                    return bot, None
        return None, None

    def _form_id(self, request_id: str, bot: str, form: str | None, message: Message, user: User | None) -> str:
        # Anonymous users differ only in what they send, so all of it goes into the id.
        sender = user.id if user else [message.user_id, message.token, sorted(message.inputs.items())]
        request = json.dumps([request_id, bot, form, sender]).encode()
        return hmac.digest(self._form_key.current().encode(), request, "sha256")[:20].hex()

    @cached_property
    def _form_key(self) -> RotatingSecret:
        return RotatingSecret(settings.text("KASISTO_FORM_KEY"))

    def _verify(self, bot: Bot, message: Message) -> User | None:
        """None for an anonymous user. Without a verifier, every user is anonymous."""
        verifier = bot.hooks.get("token_verifier")
        if verifier is None or not message.token:
            return None

        def verify() -> User | None:
            user = verifier(message.token)
            if not isinstance(user, User | None):
                raise BotError(f"The token verifier returned a {type(user).__name__}. Return User(id), or None.")
            return user

        # The message of its exception could quote the token.
        user = _run_bot_code("token_verifier", _VERIFIER_SECONDS, verify, sensitive=True)
        if user is None or message.user_id not in (None, user.id):
            raise HttpError(403, "The token is invalid, has expired, or is another user's.")
        return user

    def _load(self, name: str) -> Bot:
        bots, seconds = self._runtime.bots, self._runtime.action_seconds
        return bots.loaded.get(name) or _run_bot_code("import", seconds, partial(bots.load, name), sensitive=False)


def _require_owner(conversation: Conversation, user: User | None) -> None:
    if conversation.owner and user is None:
        raise HttpError(401, "This form needs the token of the user who started it.")
    if conversation.owner and user and user.id != conversation.owner:
        raise HttpError(403, "This form is another user's.")


def _run_bot_code(where: str, seconds: float, code: Callable[[], T], *, sensitive: bool) -> T:
    try:
        return run_within(seconds, code)
    except BotFault as fault:
        report(Fault(where, fault.original, sensitive), "en")
        raise HttpError(500, BOT_FAILED) from None


def _failed(form_id: str, bot: Bot, wording: str, message: Message, form: Conversation | None = None) -> Response:
    """KAI knows no 404, so the failure is a message to the user."""
    own = form.facts.get("locale") if form else None
    locale = resolve_locale(message.locale, bot.locales) or resolve_locale(own, bot.locales) or bot.locales[0]
    telemetry.tag(reason=wording)
    return respond(form_id, [{"texts": [without_markup(bot.wording.text(wording, locale))], "state": "FAILED"}])


def _with_token(response: Response, user: User | None) -> Response:
    return response._replace(headers={"token": user.renewed_token}) if user and user.renewed_token else response
