"""The page's metrics are those of the code."""

import re

from tests.support.manual import ROOT

CODE = "".join(path.read_text() for path in (ROOT / "layers/core/switchhook").rglob("*.py"))
TABLE = (ROOT / "docs/how-it-works/architecture.md").read_text().partition("| About | Metrics |")[2]
LISTED = re.findall(r"`([A-Z][\w.]+)`", TABLE.partition("\n\n")[0])


def test_every_metric_that_is_counted_is_listed():
    counted = set(re.findall(r'telemetry\.count\("(\w+)"', CODE))
    pattern = "|".join(name.replace("...", r"\w+") for name in LISTED)
    assert counted
    assert [name for name in counted if not re.fullmatch(pattern, name)] == []


def test_every_metric_that_is_listed_is_in_the_code():
    # `deadlines` puts these together.
    endings = {"ConversationsDisconnected", "ConversationsFinished", "ConversationsExpired"}
    assert {name for name in LISTED if f'"{name.removesuffix("...")}' not in CODE} == endings
