"""The bot's own words, which explain the same words in what a caller says."""

from collections.abc import Iterable
from datetime import date
from functools import lru_cache

from switchhook.dialog.authoring.bot import Bot
from switchhook.dialog.authoring.slot import Slot
from switchhook.dialog.authoring.texts import fill, pick, pick_examples, without_markup
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.situation import Situation
from switchhook.dialog.state import Asking, Frame
from switchhook.understanding import Context
from switchhook.understanding.meaning.questions import Questions, SlotTexts
from switchhook.understanding.meaning.requests import TopicExamples


def topic_words(bot: Bot, topic: str, locale: str) -> tuple[str, ...]:
    """A topic's examples, and its title."""
    return *pick_examples(bot.topics[topic].examples, locale), bot.title(topic, locale)


@lru_cache(maxsize=1024)
def topic_examples(bot: Bot, topic: str, locale: str) -> TopicExamples:
    return TopicExamples(topic_words(bot, topic, locale), locale)


def _questions(form: OpenForm, slot: Slot) -> tuple[str, ...]:
    texts = (pick(text, form.context.locale) for role in ("question", "again") if (text := form.text(slot, role)))
    return tuple(without_markup(fill(text, lambda name, style: "")) for text in texts)


def form_words(bot: Bot, form: OpenForm) -> list[str]:
    """What a form is called, and what its confirmations propose."""
    confirmations = (slot for slot in form.spec.slots.values() if slot.kind(form.context.locale).answer_only)
    proposals = (text for slot in confirmations for text in _questions(form, slot))
    return [*topic_words(bot, form.spec.name, form.context.locale), *proposals]


def form_questions(bot: Bot, form: OpenForm) -> Questions:
    """Of the form's own slots, and those of an item whose questions are being asked."""
    if form.spec.is_fixed and not form.frame.offered:
        return _fixed_questions(bot, form.spec.name, form.context.locale)
    slots = (slot for slot in form.spec.slots.values() if not slot.list or form.loaded(slot.list))
    return questions_of(bot, form, slots)


def questions_of(bot: Bot, form: OpenForm, slots: Iterable[Slot]) -> Questions:
    locale = form.context.locale
    texts = (
        (slot.name, SlotTexts(form.kind(slot.name), _questions(form, slot), slot.labels(locale), slot.sensitive))
        for slot in slots
        if not (slot.confirms or slot.many)
    )
    return _made(tuple(texts), topic_words(bot, form.spec.name, locale), locale)


@lru_cache(maxsize=256)
def _fixed_questions(bot: Bot, form: str, locale: str) -> Questions:
    spec = bot.forms[form]
    return questions_of(bot, OpenForm(spec, Frame(form), Context(locale, date.min)), spec.slots.values())


@lru_cache(maxsize=32)
def _made(slots: tuple[tuple[str, SlotTexts], ...], topic: tuple[str, ...], locale: str) -> Questions:
    return Questions(dict(slots), topic, locale)


def asked_words(situation: Situation) -> list[str]:
    """The words of the open question and of what it is about, where those are the author's."""
    bot, locale, progress = situation.bot, situation.locale, situation.progress
    if situation.asking == Asking.OFFER:
        offer = [] if progress.options else [bot.wording.text(f"offer_{progress.request}", locale)]
        return offer + [text for topic in progress.options for text in topic_words(bot, topic, locale)]
    if situation.asking == Asking.RELAYED:
        return [situation.remote_question.text]
    if slot := situation.slot:
        return [*_questions(situation.form, slot), *topic_words(bot, situation.frame.form, locale)]
    if situation.asking in (Asking.RESUME, Asking.RETRY):
        return [bot.wording.text(situation.asking, locale), *topic_words(bot, situation.frame.form, locale)]
    return []
