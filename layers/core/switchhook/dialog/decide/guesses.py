"""Counts wrong guesses at a secret across calls, and refuses further ones for a time.

A guess is recorded before it is checked, and taken back if it was right. So calls made at once get no more guesses
than calls made in turn. Each is one of the bot's records, under every subject that it counts for:

    owner   guesses:<6 hex digits of a keyed hash of the account or card>, or
            guesses:<hash of the caller, user or conversation>
    key     the same in every run of its turn
    value   {"at": epoch seconds}

Whether it may be checked is a record too, which the first run of its turn writes and every other run obeys:

    owner   the first subject's, followed by ":admitted"
    value   {"admitted": true or false}
"""

import hashlib
import math
from contextlib import suppress
from typing import NamedTuple

from switchhook.characters import utf8
from switchhook.dialog.decide.replies import give_up
from switchhook.dialog.decide.turn import Turn
from switchhook.understanding.cards import holds_card

# Anything shorter, such as a ZIP code, is shared by too many people to be locked.
_SHORTEST_ACCOUNT = 6
# An account's number is short enough to be found from a whole hash, by anyone who has the key.
_ACCOUNT_DIGEST_BYTES = 3


class Guess(NamedTuple):
    owners: tuple[str, ...] = ()
    key: str = ""


def begin(turn: Turn, name: str) -> Guess | None:
    """Records a guess, given a name that is unique in the conversation. None where the bot has given up instead."""
    try:
        guess = Guess(_subjects(turn), turn.host.key(f"guess.{name}"))
        if _admit(turn, guess):
            return guess
    # To raise would run the turn again, with any action that it has already run.
    except Exception as error:
        turn.record_fault("guesses", error)
        reason, wording = "error", "fault"
    else:
        reason = wording = "locked"
        take_back(turn, guess)
    turn.remark(wording)
    frame = turn.frame
    give_up(turn, reason)
    if turn.is_open(frame):
        turn.close_forms("failed")
    return None


def take_back(turn: Turn, guess: Guess) -> None:
    for owner in guess.owners:
        # A guess that stays counted does less harm than a turn that fails after its action.
        with suppress(Exception):
            turn.host.records.delete(owner, guess.key)


def _admit(turn: Turn, guess: Guess) -> bool:
    bot, records, now = turn.bot, turn.host.records, turn.now.timestamp()
    days, earlier = math.ceil(bot.lock_hours / 24), 0
    for owner in guess.owners:
        records.add(owner, guess.key, {"at": now}, keep_days=days)
        recent = sum(now - record["at"] < bot.lock_hours * 3600 for record in records.all(owner))
        earlier = max(earlier, recent - 1)
    # Another run of this turn may have checked the guess. To refuse it now would take a checked guess back.
    decision = records.add(f"{guess.owners[0]}:admitted", guess.key, {"admitted": earlier < bot.guesses}, keep_days=1)
    return bool(decision["admitted"])


def _subjects(turn: Turn) -> tuple[str, ...]:
    """The owners that a guess is written under: the caller's, and any user's, account's and card's."""
    facts = turn.facts
    owners = [_owner(f"caller {facts.caller or turn.host.conversation_id}")]
    if facts.user_id:
        owners.append(_owner(f"user {facts.user_id}"))
    if account := _claimed_account(turn):
        owners.append(_owner(turn.host.digest(f"account {account}"), _ACCOUNT_DIGEST_BYTES))
    cards = {stored for _, _, stored in turn.form.filled() if holds_card(stored, turn.context)}
    return (*owners, *(_owner(turn.host.digest(f"card {card}"), _ACCOUNT_DIGEST_BYTES) for card in sorted(cards)))


def _owner(text: str, size: int = 16) -> str:
    return f"guesses:{hashlib.blake2b(utf8(text), digest_size=size).hexdigest()}"


def _claimed_account(turn: Turn) -> str | None:
    """The form's first number, code, phone number or email address that is not itself the secret."""
    form = turn.form
    slots = form.spec.slots_of("")
    secret = next((slot for slot in reversed(slots) if slot.sensitive), slots[-1] if len(slots) > 1 else None)
    for slot in slots:
        stored, kind = form.frame.values.get(slot.name) or "", slot.kind(turn.locale)
        is_identifier = (kind.pattern or kind.identifying) and len(stored) >= _SHORTEST_ACCOUNT
        if slot is not secret and is_identifier and not holds_card(stored, turn.context):
            return stored.casefold()
    return None
