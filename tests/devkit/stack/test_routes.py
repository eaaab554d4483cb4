"""Route precedence, as in an HTTP API."""

import pytest

from switchhook_devkit.stack.routes import Route, select


@pytest.mark.parametrize(
    ("method", "path", "key"),
    [
        ("GET", "/pets/dog", "GET /pets/dog"),
        ("PUT", "/pets/dog", "ANY /pets/dog"),
        ("GET", "/pets/cat", "GET /pets/{kind}"),
        ("GET", "/pets/cat/1", "ANY /pets/{proxy+}"),
        ("GET", "/pets", "$default"),
    ],
)
def test_the_most_specific_route_wins(method, path, key):
    keys = ["ANY $default", "ANY /pets/{proxy+}", "GET /pets/{kind}", "ANY /pets/dog", "GET /pets/dog"]
    route, _ = select([Route(*key.split(), print) for key in keys], method, path)
    assert route.key == key
