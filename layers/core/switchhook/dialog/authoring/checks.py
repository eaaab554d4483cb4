"""Checks a reply against the bot, before any of it is carried out."""

from collections.abc import Iterable, Mapping

from switchhook.dialog.actions import Configure, SendMetadata
from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.errors import BotError, suggest
from switchhook.dialog.authoring.form import Item
from switchhook.dialog.authoring.rendering import Renderer
from switchhook.dialog.authoring.replies import AskAgain, AskPassword, Fill, Instruction, Reply, Speech, StartForm
from switchhook.dialog.authoring.texts import Ssml, Text, escape, pick, versions
from switchhook.understanding import resolve_locale

MAX_REPLY_CHARACTERS = 20_000
_MAX_QUESTION_CHARACTERS = 4000


def checked_reply(reply: object, where: str, bot: Bot, form: str | None, renderer: Renderer) -> Reply | None:
    """`where` names the code that returned it, and `form` is the open one."""
    if reply is None:
        return None
    if not isinstance(reply, Reply):
        raise BotError(f"{where} returned a {type(reply).__name__}. Return a reply, such as say(...).")
    if sum(map(_size, reply.instructions)) > MAX_REPLY_CHARACTERS:
        raise BotError(f"{where} returned over {MAX_REPLY_CHARACTERS} characters. Say less in one turn.")
    for instruction in reply.instructions:
        if isinstance(instruction, Speech):
            renderer.speech(instruction)
        form = instruction.form if isinstance(instruction, StartForm) else form
        _check(instruction, where, bot, form)
    return reply


def checked_text(result: object, where: str, renderer: Renderer) -> str:
    """What a look-up returned for a question: a text, which is taken as it is, or a reply that only speaks."""
    if isinstance(result, str | Mapping):
        text: Text = result
        versions(text)
        texts: list[str] = [pick(text, renderer.locale)]
    elif isinstance(result, Reply) and all(isinstance(part, Speech) for part in result.instructions):
        texts = [renderer.speech(part) for part in result.instructions if isinstance(part, Speech)]
    else:
        raise BotError(f"{where} returned a {type(result).__name__}. Return a text, or ask(...) with its values.")
    if not "".join(texts).strip() or sum(map(len, texts)) > _MAX_QUESTION_CHARACTERS:
        raise BotError(f"{where} must return a text of 1 to {_MAX_QUESTION_CHARACTERS} characters.")
    if any(isinstance(text, Ssml) for text in texts):
        return Ssml(" ".join(text if isinstance(text, Ssml) else escape(text) for text in texts))
    return " ".join(texts)


def _size(instruction: Instruction) -> int:
    if isinstance(instruction, Speech):
        return max(map(len, versions(instruction.text))) + sum(len(str(value)) for value in instruction.values.values())
    return len(str(instruction.value if isinstance(instruction, SendMetadata) else instruction))


def _are_items(given: object) -> bool:
    return isinstance(given, list | tuple) and all(isinstance(item, Item | Mapping) for item in given)


def _check(instruction: Instruction, where: str, bot: Bot, form: str | None) -> None:
    slots: Iterable[str] = ()
    match instruction:
        case StartForm(name, slots) if name not in bot.forms:
            raise BotError(f"{where} starts the form {name!r}, which does not exist. {suggest(name, bot.forms)}")
        case Fill(slots) | AskAgain(slots) if form is None:
            raise BotError(f"{where} names slots while no form is open. Use start_form(name, slot=value).")
        case Configure(locale=str(locale)) if not resolve_locale(locale, bot.locales):
            raise BotError(f"{where} sets the language {locale!r}. Add it to Bot(locales=...) first.")
        case AskPassword() if not where.endswith(".submit"):
            raise BotError(f"{where} asks for a one-time password, which only a form's submit can do.")
    known = [slot.name for slot in bot.forms[form].slots_of("")] if form else []
    for name in slots:
        given = slots[name] if isinstance(slots, Mapping) else None
        if form and given is not None and name in known and bot.forms[form].slots[name].many and not _are_items(given):
            raise BotError(f"{where} must give {name!r} as a list of items, or of mappings from their slots to values.")
        if name not in known:
            raise BotError(f"{where} names the slot {name!r}, which {form} does not have. {suggest(name, known)}")
