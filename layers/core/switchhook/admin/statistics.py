"""Totals, where callers leave each form, and what they said that was not understood.

All are read from lists that the stream fills. No counter is kept, so nothing is counted twice and no key is hot.
"""

import json
from collections import Counter, defaultdict
from datetime import datetime
from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query
from pydantic import BaseModel, Field

from switchhook.admin.search import Search, from_milliseconds, is_readable
from switchhook.aws.table import Item, Table
from switchhook.characters import without_surrogates
from switchhook.conversations.bots import Bots
from switchhook.conversations.history import ENDINGS, MISSES, Group
from switchhook.conversations.watchdog import run_within
from switchhook.dialog.host import BotFault
from switchhook.understanding.redaction import MASK

_IMPORT_SECONDS = 5


class Totals(BaseModel):
    conversations: int
    ended: int
    without_agent: int = Field(description="Those that ended with any outcome but handed_over")
    outcomes: dict[str, int] = Field(description="A conversation counts as in_progress until it has ended")
    handovers: dict[str, int] = Field(description="By reason. The reason is empty where none was recorded.")
    unsettled_actions: int = Field(description="Actions whose result was not known when their conversation ended")
    unsettled_conversations: int
    exact: bool = Field(description="False if there are more to count, or if this page continues another")
    oldest: datetime | None = Field(description="The start of the oldest conversation that was counted")
    next_cursor: str | None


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

    @router.get("/statistics/totals")
    def totals(
        search: Annotated[Search, Depends()],
        limit: Annotated[int, Query(ge=1, le=5000)] = 5000,
        cursor: str | None = None,
    ) -> Totals:
        """Counts the latest `limit` conversations that fit. Pages add up."""
        items, next_cursor = search.page(table, limit, cursor)
        groups = [Group.of(item) for item in items]
        outcomes = Counter(group.outcome for group in groups)
        handed_over = (item for item, group in zip(items, groups, strict=True) if group.outcome == "handed_over")
        ended = len(items) - outcomes["in_progress"]
        return Totals(
            conversations=len(items),
            ended=ended,
            without_agent=ended - outcomes["handed_over"],
            outcomes=dict(outcomes.most_common()),
            handovers=dict(Counter(item.get("handover", "") for item in handed_over).most_common()),
            unsettled_actions=sum(len(json.loads(item.get("unsettled", "[]"))) for item in items),
            unsettled_conversations=sum(bool(group.doubt) for group in groups),
            exact=not (cursor or next_cursor),
            oldest=from_milliseconds(items[-1]["created"]) if items else None,
            next_cursor=next_cursor,
        )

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
