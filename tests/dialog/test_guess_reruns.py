"""A guess whose turn dies after the check, and runs again."""

from switchhook import Bot, Form, say, slots
from switchhook.dialog.decide import guesses
from switchhook.testing import Caller

bot = Bot("bank", guesses=1)


@bot.form("balance", examples=["my balance"])
class Balance(Form):
    pin = slots.Digits("Your PIN?", length=4, sensitive=True)

    def submit(self, call):
        return say("No match.")


def test_a_checked_guess_stays_counted_though_its_turn_runs_again_beside_a_refused_one(monkeypatch):
    begin, seen = guesses.begin, []

    def twice(turn, name):
        first = begin(turn, name)
        turn.host.records.add(first.owners[0], "of a call that is about to be refused", {"at": turn.now.timestamp()})
        seen.extend([first, begin(turn, name), turn.host.records.get(first.owners[0], first.key)])
        return first

    monkeypatch.setattr(guesses, "begin", twice)
    Caller(bot).play("caller my balance\ncaller 4096")
    first, again, record = seen
    assert again == first
    assert record is not None


def test_a_copy_of_the_turn_that_finds_the_caller_locked_obeys_the_copy_that_decided_first(monkeypatch):
    begin, seen = guesses.begin, []

    def overtaken(turn, name):
        records, count = turn.host.records, turn.host.records.all

        def count_after_the_other_copy(owner):
            monkeypatch.setattr(records, "all", count)
            seen.append(begin(turn, name))
            records.add(owner, "of another call", {"at": turn.now.timestamp()})
            return count(owner)

        monkeypatch.setattr(records, "all", count_after_the_other_copy)
        seen.append(guess := begin(turn, name))
        seen.append(records.get(seen[0].owners[0], seen[0].key))
        return guess

    monkeypatch.setattr(guesses, "begin", overtaken)
    Caller(bot).play("caller my balance\ncaller 4096")
    first, second, record = seen
    assert second == first
    assert record is not None
