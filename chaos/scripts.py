"""Each conversation's inputs and faults, generated from the seed before the run starts."""

import random
from collections.abc import Iterator
from dataclasses import dataclass

from chaos import faults
from chaos.bot import DECLINED_AMOUNT
from chaos.clients import Turn, new_turn
from chaos.faults import FaultCounts, FaultPicker
from switchhook.understanding.cards import has_check_digit

CHANNELS = ("phone", "chat", "stream")
_ANY_TURN = (faults.RESEND, faults.DROP, faults.RACE_COPY, "throttle a read", *faults.AT_COMMIT)
_ACTION = (*faults.AT_ACTION, *faults.AT_CLAIM, "throttle a commit for seconds", *_ANY_TURN)
# For ordinary turns, for actions, and for the last action of a call. A socket takes its turns one by one.
_FAULTS = {
    "phone": (
        (*_ANY_TURN, faults.RACE_OTHER_TURN, faults.LATE_RESEND),
        (*_ACTION, faults.KILL_AND_GO_ON),
        (faults.HANG_UP_IN_ACTION, faults.KILL_AND_HANG_UP, faults.VANISH, faults.RAISE),
    ),
    "chat": ((*_ANY_TURN, faults.LATE_RESEND), _ACTION, ()),
    "stream": (_ANY_TURN, _ACTION, (faults.VANISH,)),
}
_SPAM_EVERY, _PBX_EVERY, _RACE_EVERY, _MISTAKE_EVERY = 4, 3, 4, 5
# Enough for every fault to be picked at least once.
MIN_CONVERSATIONS = len(CHANNELS) * len(_ACTION)


@dataclass
class Script:
    id: str
    channel: str
    number: str
    card: str
    amount: int
    turns: list[tuple[Turn, str | None]]
    reports_spam: bool
    has_pbx_events: bool


def write_scripts(count: int, seed: int, counts: FaultCounts) -> Iterator[Script]:
    generator = random.Random(seed)
    pickers = {}
    for channel, kinds in _FAULTS.items():
        pickers[channel] = [
            FaultPicker(choices, f"{seed} {channel} {position}", fault_free=len(choices) or 1)
            for position, choices in enumerate(kinds)
        ]
        counts.expect(channel, (fault for choices in kinds for fault in choices))
    counts.expect("chat", [faults.RACE_OTHER_TURN])
    for index in range(count):
        position, channel = index // len(CHANNELS), CHANNELS[index % len(CHANNELS)]
        script = Script(
            id=f"{channel}-{index}",
            channel=channel,
            number=f"+4930{generator.randrange(10**8, 10**9)}",
            card=_with_check_digit(str(generator.randrange(4 * 10**14, 5 * 10**14))),
            amount=generator.randrange(DECLINED_AMOUNT + 1, 100),
            turns=[],
            reports_spam=channel != "chat" and position % _SPAM_EVERY == 0,
            has_pbx_events=position % _PBX_EVERY == 0 and channel != "chat",
        )
        _fill(script, *pickers[channel], races=position % _RACE_EVERY == 0)
        if position % _MISTAKE_EVERY == 1 and channel != "chat":
            _add_mistakes(script)
        yield script


def _with_check_digit(digits: str) -> str:
    return next(card for last in range(10) if has_check_digit(card := f"{digits}{last}"))


def _add_mistakes(script: Script) -> None:
    """A card given to an ordinary slot, and on the phone a lost yes that arrives after a correction."""
    tracking = [
        new_turn("track a parcel", "8", "", "Which parcel?"),
        new_turn(script.card, script.card, "", "Track"),
        new_turn("yes", "1", "", "It is on its way."),
    ]
    script.turns[1:1] = [(turn, None) for turn in tracking]
    if script.channel == "phone":
        corrections = [
            new_turn("no, make it 7", "", "", "Pay 7 with"),
            new_turn("yes", "", "", "Pay 7 with")._replace(is_stale=True),
            new_turn(f"no, make it {script.amount}", "", "", f"Pay {script.amount} with"),
        ]
        script.turns[-1:-1] = [(turn, None) for turn in corrections]


def count_turn(number: int) -> Turn:
    return new_turn("count up", "5", "", f"Count {number}.")


def _fill(script: Script, ordinary: FaultPicker, actions: FaultPicker, endings: FaultPicker, *, races: bool) -> None:
    turns, ending = script.turns, endings.pick()
    if ending == faults.RAISE:
        script.amount = DECLINED_AMOUNT
    if script.channel != "chat":
        turns.append((new_turn("", "", "", "Till here."), None))
        turns.append((count_turn(1), fault := actions.pick()))
        counted = 2 if fault == faults.KILL_AND_GO_ON else 1
        turns.append((new_turn("opening hours", "7", "", "We never close."), fault := ordinary.pick()))
        counted += fault == faults.RACE_OTHER_TURN
        if script.reports_spam:
            turns.append((new_turn("this is spam", "6", "", "Reported."), None))
        # It shows that the count was neither lost nor applied twice.
        turns.append((count_turn(counted + 1), None))
    is_chat = script.channel == "chat"
    card_fault = faults.RACE_OTHER_TURN if is_chat and races else _single_turn_fault(ordinary)
    paid = "went wrong" if ending == faults.RAISE else f"Paid {script.amount}."
    turns += [
        (new_turn("pay a bill", "4", "", "Which card?"), _single_turn_fault(ordinary) if is_chat else None),
        (new_turn(script.card, script.card, "card", "How much?"), card_fault),
        (new_turn(str(script.amount), f"{script.amount}#", "amount", f"Pay {script.amount} with"), None),
        (new_turn("yes", "1", "confirm", paid), ending or _single_turn_fault(actions)),
    ]


def _single_turn_fault(picker: FaultPicker) -> str | None:
    """A fault that adds no extra turn. Those that do are put back, for turns outside a form."""
    skipped = []
    while (fault := picker.pick()) in (faults.RACE_OTHER_TURN, faults.KILL_AND_GO_ON):
        skipped.append(fault)
    for skipped_fault in set(skipped):
        picker.put_back(skipped_fault)
    return fault
