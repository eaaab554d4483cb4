"""Where callers leave each form, and what they said that was not understood.

Both are read from lists that the stream fills. No counter is kept, so nothing is counted twice and no key is hot.
"""

import json
from collections import Counter, defaultdict
from datetime import datetime
from typing import Annotated, Any

from fastapi import APIRouter, Query
from pydantic import BaseModel, Field

from switchhook.admin.history import from_milliseconds, is_readable
from switchhook.aws.table import Item, Table
from switchhook.characters import without_surrogates
from switchhook.conversations.bots import Bots
from switchhook.conversations.history import ENDINGS, MISSES
from switchhook.conversations.watchdog import run_within
from switchhook.dialog.host import BotFault
from switchhook.understanding.redaction import MASK

_IMPORT_SECONDS = 5


class Dropouts(BaseModel):
    name: str = Field(description="A slot, or in brackets what else the form waited for")
    dropped: int
    outcomes: dict[str, int]


class FormStatistics(BaseModel):
    bot: str
    form: str
    total: int
    completed: int
    questions: list[Dropouts]


class Statistics(BaseModel):
    items: list[FormStatistics]
    since: datetime | None = Field(description="The time of the oldest ending that was counted")
    next_cursor: str | None


class MissCase(BaseModel):
    slot: dict[str, Any]
    locale: str
    today: str
    heard: list[str]
    expected: None = None


class MissView(BaseModel):
    conversation: str
    at: datetime
    bot: str
    form: str | None
    question: str
    heard: str
    case: MissCase | None = Field(description="A line for `switchhook understand`, unless masked or at no slot")


class Misses(BaseModel):
    items: list[MissView]
    next_cursor: str | None


def statistics_routes(table: Table, bots: Bots) -> APIRouter:
    router = APIRouter(tags=["Statistics"])

    @router.get("/statistics/forms")
    def form_statistics(limit: Annotated[int, Query(ge=1, le=5000)] = 1000, cursor: str | None = None) -> Statistics:
        """How forms ended, and at which question, in the latest `limit` turns that ended one. Pages add up.

        The form that lost the most callers comes first.
        """
        items, next_cursor = ENDINGS.page(table, limit, cursor, is_readable)
        forms: dict[tuple[str, str], Counter[tuple[str, str]]] = defaultdict(Counter)
        for item in items:
            for form, outcome, question in json.loads(item["endings"]):
                forms[item["bot"], form][question, outcome] += 1
        slots = {name: _slots(bots, name) for name in {name for name, _ in forms}}
        counted = [_count(bot, form, slots[bot].get(form, []), endings) for (bot, form), endings in forms.items()]
        return Statistics(
            items=sorted(counted, key=lambda row: (row.completed - row.total, row.bot, row.form)),
            since=from_milliseconds(int(items[-1]["list_sk"].partition("#")[0])) if items else None,
            next_cursor=next_cursor,
        )

    @router.get("/statistics/misses")
    def list_misses(limit: Annotated[int, Query(ge=1, le=1000)] = 100, cursor: str | None = None) -> Misses:
        """Answers that were not understood, masked, newest first."""
        items, next_cursor = MISSES.page(table, limit, cursor, is_readable)
        return Misses(items=list(map(_miss, items)), next_cursor=next_cursor)

    return router


def _slots(bots: Bots, name: str) -> dict[str, list[str]]:
    """A bot that has been removed, or is broken, still has statistics. Only the order of its slots is lost."""
    try:
        bot = run_within(_IMPORT_SECONDS, lambda: bots.load(name))
    except BotFault:
        return {}
    return {form: list(spec.slots) for form, spec in bot.forms.items()}


def _count(bot: str, form: str, slots: list[str], endings: Counter[tuple[str, str]]) -> FormStatistics:
    dropped: dict[str, dict[str, int]] = {name: {} for name in slots}
    for (question, outcome), times in sorted(endings.items()):
        if outcome != "completed":
            dropped.setdefault(question, {})[outcome] = times
    names = sorted(dropped, key=lambda name: name not in ("(start)", "(identification)"))
    questions = [Dropouts(name=name, dropped=sum(dropped[name].values()), outcomes=dropped[name]) for name in names]
    total = endings.total()
    completed = total - sum(question.dropped for question in questions)
    return FormStatistics(bot=bot, form=form, total=total, completed=completed, questions=questions)


def _miss(item: Item) -> MissView:
    miss = json.loads(item["miss"])
    heard = without_surrogates(miss["heard"])
    return MissView(
        conversation=item["pk"].partition("#")[2],
        at=from_milliseconds(item["at"]),
        bot=item["bot"],
        form=miss["form"],
        question=miss["question"],
        heard=heard,
        case=MissCase.model_validate(miss | {"heard": [heard]}) if miss["slot"] and heard != MASK else None,
    )
