"""Tells which items of a list a sentence adds, changes and removes."""

from typing import Any

from switchhook.dialog.interpret.background import background_of
from switchhook.dialog.interpret.meaning import ItemEdit, ListEdits
from switchhook.dialog.interpret.open_form import OpenForm
from switchhook.dialog.interpret.own_words import questions_of
from switchhook.dialog.interpret.said import Said
from switchhook.understanding import Miss, Reading
from switchhook.understanding.meaning.lists import Part, head_of, read_parts
from switchhook.understanding.results import WITHHELD
from switchhook.understanding.tokens import within_limits

_MAX_ALTERNATIVES = 3


def opening_items(said: Said, form: OpenForm) -> tuple[tuple[ListEdits, ...], Said]:
    """The items in a request for a form, and what is left of the sentence for its other slots."""
    for slot in form.spec.slots.values():
        if slot.many and (edits := read_edits(said, form, slot.name, is_asked=False)) and edits.edits:
            return (edits,), said.without_values()
    return (), said


def read_edits(said: Said, form: OpenForm, name: str, *, is_asked: bool) -> ListEdits | None:
    """None if the sentence is not about the list. `is_asked` says that the list's question is open, or an item's."""
    questions = questions_of(said.situation.bot, form, form.spec.slots_of(name))
    count = form.spec.count_of(name, form.context.locale)
    head, asked = head_of(questions, count), said.situation.progress.slot if is_asked else ""
    # With no options to know an item by, any words could be one.
    if not (questions.kinds[head].options or is_asked):
        return None
    first = None
    for rank, heard in enumerate(within_limits(said.heard[: _MAX_ALTERNATIVES if is_asked else 1])):
        bare = asked if asked in questions.kinds else head if is_asked else ""
        parts, account = read_parts(questions, heard, form.context, background_of(said, form), bare, count)
        if questions.kinds[head].takes_everything:
            # Any words are an item, so only a whole sentence is about the list.
            is_own = len(parts) == 1 and parts[0].is_empty and not parts[0].cues.isdisjoint(("hear", "done"))
            parts = parts if is_own else []
        edits = _Editor(form, name, head, count, is_asked=is_asked, doubtful=rank > 0).edits(parts)
        if not rank:
            first, said.account = edits, account
        is_addition = edits and edits.edits and not any(edit.removes for edit in edits.edits)
        # A lesser alternative may only supply what the best one left unknown.
        if (rank and is_addition) or not (first and first.problem == "unknown_item" and not first.edits):
            return edits
    return first


class _Editor:
    def __init__(self, form: OpenForm, name: str, head: str, count: str, *, is_asked: bool, doubtful: bool) -> None:
        self._form = form
        self._name, self._head, self._count = name, head, count
        self._is_asked, self._doubtful = is_asked, doubtful
        self._items = [item.item_values(name) for item in form.items(name)]
        records = form.frame.items.get(name, [])
        self._current = next((i for i, record in enumerate(records) if record.get("state") == "loaded"), None)
        # The item last spoken of, and how many of its count that was.
        self._last = next((i for i, record in enumerate(records) if "latest" in record), None)
        self._last_share = None if self._last is None else records[self._last]["latest"] or None
        self._problem = ""
        self._repeats = False

    def edits(self, parts: list[Part]) -> ListEdits | None:
        cues = {cue for part in parts for cue in part.cues}
        edits = []
        for part in parts:
            if edit := self._edit(part):
                edits.append(edit)
                self._current = None if self._current in edit.places else self._current
        if "clear" in cues and self._is_asked:
            edits = [ItemEdit((i,), removes=True) for i, item in enumerate(self._items) if item] + edits
        is_dropped = any(
            part.is_qualified or (part.cues & {"without", "and"} and not (part.is_explained or part.values))
            for part in parts
        )
        if edits and (is_dropped or self._problem == "unknown_item"):
            self._problem = "partial"
        is_whole = all(part.is_explained for part in parts)
        hears, finishes = "hear" in cues and is_whole, "done" in cues and self._is_asked and not self._problem
        if not (edits or self._problem or hears or (finishes and is_whole)):
            return None
        return ListEdits(self._name, tuple(edits), self._problem, hears, finishes)

    def _edit(self, part: Part) -> ItemEdit | None:
        if any(isinstance(result, Miss) and result.reason in WITHHELD for result in part.values.values()):
            return None
        if not self._is_asked and not self._is_plain(part):
            return None
        if "remove" in part.cues or ("without" in part.cues and part.count is None and part.values):
            return self._removal(part)
        is_headless = self._head not in part.values and not (
            self._current is not None and self._head in self._items[self._current]
        )
        if part.is_empty or (
            not part.is_explained and (not part.values or (is_headless and "change" not in part.cues))
        ):
            is_wanted = part.count is not None or not part.cues.isdisjoint(("add", "change"))
            self._problem = "unknown_item" if is_wanted and not part.is_explained else self._problem
            return None
        if "change" in part.cues and any(self._items):
            return self._change(part)
        if self._is_mention(part):
            self._problem = "hint_list" if self._is_asked else self._problem
            return None
        return self._addition(part) if self._head in part.values else self._detail(part)

    def _is_mention(self, part: Part) -> bool:
        """Whether it only speaks of an item that is there: "keep the coke", or at a confirmation "yes, a coke"."""
        same = [
            self._items[i] for i in self._with_head(part) if i != self._current and self._fits(self._items[i], part)
        ]
        if not same or not part.cues.isdisjoint(("add", "sorry", "without")):
            return False
        is_repeated = any(part.count in (None, item.get(self._count)) for item in same)
        # In "yes, a pepperoni and a coke", the second is repeated as the first is.
        self._repeats = not self._is_asked and is_repeated and ("and" not in part.cues or self._repeats)
        return part.is_definite or self._repeats

    def _is_plain(self, part: Part) -> bool:
        """At another question, only what names an item is about the list, or what changes one outright."""
        has_verb = not part.cues.isdisjoint(("change", "sorry"))
        has_rival = any(self._form.kind(slot.name).numeric for slot in self._form.spec.slots_of(""))
        is_detail = (
            has_verb and part.is_explained and any(self._items) and bool(part.values or part.old or not has_rival)
        )
        return isinstance(part.values.get(self._head), Reading) or is_detail

    def _removal(self, part: Part) -> ItemEdit | None:
        if not part.is_explained or (part.is_empty and part.count is None):
            self._problem = (
                "no_such_item" if "remove" in part.cues and not (part.is_explained or part.values) else self._problem
            )
            return None
        places = self._matching(part)
        share = self._last_share if part.count is None and not part.values and places == (self._last,) else part.count
        return ItemEdit(places, removes=True, share=share) if places else None

    def _change(self, part: Part) -> ItemEdit | None:
        if part.old:
            places, share = self._matching(part.old), None if part.old.is_article else part.old.count
            return self._made(part, places, share=share) if places else None
        same = self._with_head(part)
        if same and len(part.values) == 1 and (part.count is None or part.is_article):
            self._problem = "hint_list"
            return None
        # In "make the large pepperoni two", the size says which one is meant.
        exact = tuple(i for i in same if self._fits(self._items[i], part)) if part.count is not None else ()
        places = self._at(part.place) if part.place else exact or same or self._latest(part)
        return self._made(part, places, share=part.count if part.is_share else None) if places else None

    def _addition(self, part: Part) -> ItemEdit:
        same, is_more = self._with_head(part), not part.cues.isdisjoint(("add", "and"))
        if self._current is not None:
            is_first = self._head not in self._items[self._current]
            is_same = self._current in same and not is_more
            if is_first or is_same or (self._is_asked and not is_more and (part.count is None or "sorry" in part.cues)):
                return self._made(part, (self._current,))
        corrects = not is_more and not part.cues.isdisjoint(("sorry", "without"))
        if same and not is_more and (corrects or "only" in part.cues) and (len(part.values) > 1 or part.count):
            return self._made(part, same)
        if corrects and part.count is None and self._items and not same and self._is_asked:
            return self._made(part, self._latest(part))
        return self._made(part, ())

    def _detail(self, part: Part) -> ItemEdit | None:
        """For a part that does not say what the item is: "large", "another one", "no, three"."""
        is_more = "add" in part.cues and part.count is not None
        if self._current is not None and not (is_more and self._items[self._current]):
            return self._made(part, (self._current,))
        if is_more and part.is_explained and self._items:
            again = {slot: Reading(value) for slot, value in self._items[-1].items()}
            return ItemEdit(values=tuple((again | dict(self._made(part, ()).values)).items()))
        corrects = not part.cues.isdisjoint(("sorry", "without", "only"))
        if self._items and (corrects or (part.values and part.count is None)):
            return self._made(part, self._latest(part))
        return self._made(part, ()) if part.values or not self._items else None

    def _made(self, part: Part, places: tuple[int, ...], share: int | None = None) -> ItemEdit:
        values = dict(part.values)
        is_new = not places or self._count not in self._items[places[0]] or share is not None
        if self._count and part.count is not None and not part.is_share and (is_new or not part.is_article):
            values[self._count] = self._form.kind(self._count).check(part.count, self._form.context) or Reading(
                part.count
            )
        elif self._count and part.is_share and not places:
            values[self._count] = Reading(part.count)
        if self._doubtful:
            values = {
                slot: Reading(got.value, True) if isinstance(got, Reading) else got for slot, got in values.items()
            }
        return ItemEdit(places, tuple(values.items()), share=share, words=part.words)

    # Which items a part speaks of

    def _matching(self, part: Part) -> tuple[int, ...]:
        places = tuple(i for i, item in enumerate(self._items) if item and self._fits(item, part))
        if part.place:
            places = places[part.place - 1 : part.place]
        elif not part.values or (part.place == 0 and self._head not in part.values):
            places = next(((i,) for i in (self._current, self._last) if i is not None and i in places), places[-1:])
        if not places:
            self._problem = "no_such_item"
        return places

    @staticmethod
    def _fits(item: dict[str, Any], part: Part) -> bool:
        return all(isinstance(got, Reading) and item.get(slot) == got.value for slot, got in part.values.items())

    def _with_head(self, part: Part) -> tuple[int, ...]:
        head = part.values.get(self._head)
        return tuple(
            i for i, item in enumerate(self._items) if isinstance(head, Reading) and item.get(self._head) == head.value
        )

    def _at(self, place: int) -> tuple[int, ...]:
        if place > len(self._items):
            self._problem = "no_such_item"
        return (place - 1,) if place <= len(self._items) else ()

    def _latest(self, part: Part) -> tuple[int, ...]:
        """The item being asked about, or else the last that has such values: a drink may have no size."""
        if self._current is not None and self._items[self._current]:
            return (self._current,)
        having = [i for i, item in enumerate(self._items) if item and part.values.keys() <= item.keys()]
        if self._last is not None and self._last in having:
            return (self._last,)
        return (having[-1] if having else max((i for i, item in enumerate(self._items) if item), default=0),)
