"""`make chaos --without` names parts of the product by their paths, and CI runs only two of them."""

import pkgutil

import pytest

from chaos.protections import PROTECTIONS


@pytest.mark.parametrize("name", PROTECTIONS)
def test_a_protections_target_exists(name):
    assert callable(pkgutil.resolve_name(f"switchhook.{PROTECTIONS[name].target}"))
