import time
import uuid

import pytest
from botocore.exceptions import EndpointConnectionError

from switchhook.aws.secrets import CACHE_SECONDS, GRACE_SECONDS, RotatingSecret


class Vault:
    """A real secret, with a clock and a connection that the test controls."""

    def __init__(self, stack):
        self.client = stack.client("secretsmanager")
        self.id = self.client.create_secret(Name=uuid.uuid4().hex, SecretString="first")["ARN"]
        self.now, self.calls, self.down = time.time(), 0, False
        self.secret = RotatingSecret(self.id, clock=lambda: self.now, secrets=self)

    def get_secret_value(self, **request):
        self.calls += 1
        if self.down:
            raise EndpointConnectionError(endpoint_url="loopback")
        return self.client.get_secret_value(**request)

    def rotate(self, value):
        self.client.put_secret_value(SecretId=self.id, SecretString=value)

    def accepted(self, *values):
        return [value for value in values if self.secret.matches(value)]


@pytest.fixture
def vault(stack):
    return Vault(stack)


def test_the_previous_value_lasts_a_day(vault):
    assert vault.accepted("first", "second", "") == ["first"]
    vault.rotate("second")
    assert vault.accepted("second", "first") == ["second", "first"]
    vault.now += GRACE_SECONDS + 60
    assert vault.accepted("second", "first") == ["second"]


def test_rotating_twice_revokes_a_value(vault):
    assert vault.accepted("first")
    vault.rotate("second"), vault.rotate("third")
    vault.now += CACHE_SECONDS + 1
    assert vault.accepted("first", "second", "third") == ["second", "third"]


def test_right_values_are_cached_and_wrong_ones_cannot_flood_the_service(vault):
    vault.accepted(*["first"] * 50)
    assert vault.calls == 1
    vault.accepted(*["wrong"] * 50)
    assert vault.calls == 11


def test_an_outage_keeps_the_last_value_and_admits_no_other(vault):
    vault.down = True
    with pytest.raises(EndpointConnectionError):
        vault.accepted("first")
    vault.down = False
    assert vault.accepted("first")
    vault.down, vault.now = True, vault.now + CACHE_SECONDS + 1
    assert vault.accepted("first", "wrong") == ["first"]
