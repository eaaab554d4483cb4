"""What happened in a conversation, in a few words: "Renew card completed, then handed over: locked"."""

import json
from itertools import groupby

from switchhook.aws.table import Item
from switchhook.dialog.authoring.bot import IDENTIFICATION

_MAX_FORMS = 3
_OUTCOMES = {"unsettled": "left with an unknown result"}


def headline(summary: Item) -> str:
    forms = json.loads(summary.get("forms", "[]"))
    # An identification is only news where nothing else happened.
    forms = [(form, outcome) for form, outcome in forms if form != IDENTIFICATION] or forms
    parts = []
    for (form, outcome), run in groupby(map(tuple, forms)):
        times = len(list(run))
        parts.append(f"{form} {_OUTCOMES.get(outcome, outcome)}" + (f" {times} times" if times > 1 else ""))
    if len(parts) > _MAX_FORMS:
        parts = ["earlier forms", *parts[1 - _MAX_FORMS :]]
    last = forms[-1][1] if forms else None
    if last == "abandoned" and "left_at" in summary:
        parts[-1] += f" at {summary['left_at'].strip('()')}"
    if summary.get("transferred") and last != "handed_over":
        parts.append("handed over")
    if (summary.get("transferred") or last == "handed_over") and "handover" in summary:
        parts[-1] += f": {summary['handover']}"
    if summary.get("transferred") is False:
        parts[-1:] = [f"{parts[-1]}; a transfer failed" if parts else "a transfer failed"]
    text = ", then ".join(parts).replace("_", " ") or ("ended without a form" if summary["ended"] else "no form yet")
    return text[0].upper() + text[1:]
