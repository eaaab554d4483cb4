import uuid

import pytest

from switchhook.aws.http import HttpError
from switchhook.aws.pages import Listing
from tests.support.admin import admin
from tests.support.phone import table_of


@pytest.mark.parametrize("path", ["openapi.json", "no-such-route"])
def test_everything_needs_the_admin_token(stack, path):
    for wrong in ("wrong", stack.gateway_token):
        response = admin(stack, path, token=wrong)
        assert (response.status_code, list(response.json())) == (401, ["reason"])


def test_errors_have_one_shape(stack):
    assert admin(stack, "no-such-route").json() == {"reason": "Not Found."}
    assert admin(stack, "openapi.json", "POST").status_code == 405
    assert "32 levels" in admin(stack, "openapi.json", "POST", data="[" * 99_999).json()["reason"]


def test_pages_merge_their_shards_newest_first_and_skip_what_has_expired(stack):
    table, listing = table_of(stack), Listing(uuid.uuid4().hex, shards=3)
    for number in range(10):
        table.put({"pk": uuid.uuid4().hex, "sk": "test", "number": number, **listing.keys(number // 2, str(number))})
    pages, cursor = [], None
    while cursor or not pages:
        items, cursor = listing.page(table, 3, cursor, lambda item: item["number"] != 5)
        pages.append([item["number"] for item in items])
    assert pages == [[9, 8, 7], [6, 4, 3], [2, 1, 0]]
    with pytest.raises(HttpError):
        listing.page(table, 3, "é", bool)
