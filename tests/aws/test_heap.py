import gc

import pytest

from switchhook.aws.heap import gc_frozen


@pytest.fixture
def on_lambda(monkeypatch):
    monkeypatch.setenv("AWS_LAMBDA_INITIALIZATION_TYPE", "on-demand")
    yield
    gc.unfreeze()


def test_what_a_start_makes_is_never_visited(on_lambda):
    usual, frozen = gc.get_threshold(), gc.get_freeze_count()
    with gc_frozen():
        before = gc.get_stats()
        kept = [[] for _ in range(20_000)]
        assert gc.get_stats() == before
    assert gc.get_freeze_count() > frozen + len(kept)
    assert gc.get_threshold() == usual


def test_a_start_that_fails_keeps_nothing(on_lambda):
    before = gc.get_threshold(), gc.get_freeze_count()
    with pytest.raises(ImportError), gc_frozen():
        raise ImportError
    assert (gc.get_threshold(), gc.get_freeze_count()) == before


def test_elsewhere_the_collector_is_left_alone():
    before = gc.get_threshold(), gc.get_freeze_count()
    with gc_frozen():
        assert gc.get_threshold() == before[0]
    assert gc.get_freeze_count() == before[1]
