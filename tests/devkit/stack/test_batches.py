"""Partial batch failures."""

from types import SimpleNamespace

import pytest

from switchhook_devkit.stack.batches import deliver


@pytest.mark.parametrize(
    ("asks_for_reports", "result", "failed"),
    [
        (True, None, set()),
        (True, {"batchItemFailures": [{"itemIdentifier": "a"}]}, {"a"}),
        (True, {"batchItemFailures": [{"itemIdentifier": "unknown"}]}, {"a", "b"}),
        (True, {"batchItemFailures": [{"id": "a"}]}, {"a", "b"}),
        (False, {"batchItemFailures": [{"itemIdentifier": "a"}]}, set()),
    ],
)
def test_partial_batch_reports(asks_for_reports, result, failed):
    source = {"FunctionResponseTypes": ["ReportBatchItemFailures"] if asks_for_reports else []}
    assert deliver(SimpleNamespace(invoke=lambda _: result), source, {"a": {}, "b": {}}) == failed
