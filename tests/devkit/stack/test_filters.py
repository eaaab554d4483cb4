"""Lambda's event filters."""

import json

import pytest

from switchhook_devkit.stack.filters import event_filter


@pytest.mark.parametrize(
    ("pattern", "passes"),
    [
        ({"name": ["other", "Order"], "size": [3]}, True),
        ({"name": ["Order"], "size": [4]}, False),
        ({"name": [{"suffix": "der"}], "tags": ["b"]}, True),
        ({"name": [{"equals-ignore-case": "ORDER"}]}, True),
        ({"name": [{"anything-but": {"prefix": "Or"}}]}, False),
        ({"absent": [{"anything-but": "x"}]}, False),
        ({"size": [{"numeric": [">", 1, "<=", 3]}]}, True),
        ({"absent": {"S": [{"exists": False}]}, "image": {"S": [{"exists": True}]}}, True),
        ({"image": [{"exists": True}]}, False),
        ({"$or": [{"size": [4]}, {"name": ["Order"]}]}, True),
    ],
)
def test_filters(pattern, passes):
    record = {"name": "Order", "size": 3, "tags": ["a", "b"], "image": {"S": "x"}}
    assert event_filter({"FilterCriteria": {"Filters": [{"Pattern": json.dumps(pattern)}]}})(record) is passes
