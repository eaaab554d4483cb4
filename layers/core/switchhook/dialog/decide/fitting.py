"""Drops the values that no longer fit: after a deployment has changed the bot, or in another locale."""

from switchhook.dialog.decide.filling import note_secret
from switchhook.dialog.decide.states import Outcome, Trigger
from switchhook.dialog.decide.turn import Turn
from switchhook.dialog.interpret.situation import OpenForm
from switchhook.dialog.state import Asking
from switchhook.understanding import Kind, resolve_locale
from switchhook.understanding.redaction import Secrets


def fit_to_bot(turn: Turn) -> Outcome:
    bot, progress = turn.bot, turn.progress
    if turn.locale not in bot.locales:
        turn.facts.locale = resolve_locale(turn.locale, bot.locales) or bot.locales[0]
    intact = True
    for frame in list(progress.frames):
        if frame.form in bot.forms and _fit(turn.form_of(frame), turn.secrets):
            continue
        intact = False
        # A form that may have been submitted cannot go on with other values.
        if frame.form not in bot.forms or frame.key:
            progress.frames.remove(frame)
            turn.record_outcome(frame.form, "failed")
            turn.remark("withdrawn")
    slots = turn.form.spec.slots if progress.frames else {}
    known = bot.topics if turn.asking in (Asking.WHICH, Asking.OFFER) else slots
    stands = (
        intact and all(name in known for name in progress.options) and (not progress.slot or progress.slot in slots)
    )
    return None if stands else Trigger.FORM_CHANGED


def switch_locale(turn: Turn, locale: str) -> Outcome:
    """Values that would mean something else in the new locale, as 50 does in another currency, are asked again."""
    old, turn.facts.locale = turn.locale, locale
    outcome = None
    for form in (turn.form_of(frame) for frame in turn.progress.frames if not frame.key):
        kept = {
            name: stored
            for name, stored in form.frame.values.items()
            if stored is None
            or (
                _loads(form.kind(name), stored)
                and form.kind(name).unit(locale) == form.spec.slots[name].kind(old).unit(old)
            )
        }
        if _keep_only(form, kept):
            outcome = Trigger.FORM_CHANGED
    return outcome


def _fit(form: OpenForm, secrets: Secrets) -> bool:
    """Returns whether the form keeps all its values."""
    spec, frame, context = form
    secrets.add(*frame.secrets)
    if frame.relayed and not spec.relay:
        frame.relayed = {}
        return False

    def fits(name: str, stored: str | None, *, with_limits: bool = False) -> bool:
        if name not in spec.slots or stored is None:
            return name in spec.slots and spec.slots[name].optional
        kind = form.kind(name)
        try:
            value = kind.load(stored)
        except ValueError:
            return False
        note_secret(secrets, form, name, value)
        return not with_limits or kind.slow or kind.check(value, context) is None

    # A form that may have been submitted keeps its values, whatever the limits are now.
    kept = {name: stored for name, stored in frame.values.items() if fits(name, stored, with_limits=not frame.key)}
    frame.replaced = {name: stored for name, stored in frame.replaced.items() if fits(name, stored)}
    frame.rejected = {name: many for name, many in frame.rejected.items() if all(fits(name, stored) for stored in many)}
    if changed := _keep_only(form, kept):
        frame.unchecked = list(frame.values)
    return not changed


def _keep_only(form: OpenForm, kept: dict[str, str | None]) -> bool:
    """Returns whether a value was dropped. If so, the confirmations go too."""
    frame = form.frame
    if len(kept) == len(frame.values):
        return False
    frame.values = {name: stored for name, stored in kept.items() if not form.spec.slots[name].confirms}
    frame.doubtful = [name for name in frame.doubtful if name in frame.values]
    frame.tentative = [name for name in frame.tentative if name in frame.values]
    return True


def _loads(kind: Kind, stored: str) -> bool:
    try:
        kind.load(stored)
    except ValueError:
        return False
    return True
