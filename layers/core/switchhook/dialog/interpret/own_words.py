"""The bot's own words, which explain the same words in what a caller says."""

from functools import lru_cache

from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import fill, pick, pick_examples, without_markup
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking
from switchhook.understanding.meaning.questions import Questions, SlotTexts


def topic_words(bot: Bot, topic: str, locale: str) -> tuple[str, ...]:
    """A topic's examples, and its title."""
    return *pick_examples(bot.topics[topic].examples, locale), bot.title(topic, locale)


def _questions(slot: Slot, locale: str) -> list[str]:
    texts = (pick(text, locale) for text in (slot.question, slot.again) if text)
    return [without_markup(fill(text, lambda name, style: "")) for text in texts]


def form_words(bot: Bot, form: str, locale: str) -> list[str]:
    """What a form is called, and what its confirmations propose."""
    confirmations = (slot for slot in bot.forms[form].slots.values() if slot.kind(locale).answer_only)
    return [*topic_words(bot, form, locale), *(text for slot in confirmations for text in _questions(slot, locale))]


@lru_cache(maxsize=256)
def form_questions(bot: Bot, form: str, locale: str) -> Questions:
    slots = {
        name: SlotTexts(slot.kind(locale), _questions(slot, locale), slot.labels(locale), slot.sensitive)
        for name, slot in bot.forms[form].slots.items()
        if not slot.confirms
    }
    return Questions(slots, topic_words(bot, form, locale), locale)


def asked_words(situation: Situation) -> list[str]:
    """The words of the open question and of what it is about, where those are the author's."""
    bot, locale, progress = situation.bot, situation.locale, situation.progress
    if situation.asking == Asking.OFFER:
        offer = [] if progress.options else [bot.wording.text(f"offer_{progress.request}", locale)]
        return offer + [text for topic in progress.options for text in topic_words(bot, topic, locale)]
    if situation.asking == Asking.RELAYED:
        return [situation.remote_question.text]
    if slot := situation.slot:
        return [*_questions(slot, locale), *topic_words(bot, situation.frame.form, locale)]
    if situation.asking in (Asking.RESUME, Asking.RETRY):
        return [bot.wording.text(situation.asking, locale), *topic_words(bot, situation.frame.form, locale)]
    return []
