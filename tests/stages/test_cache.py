import gc
import threading
import tracemalloc
import weakref
from functools import cached_property

import numpy as np
import pytest

from engine.models.cleaning.optimizer import Physics
from engine.scenario import Scenario
from engine.stages import cache
from engine.studies import run_study
from engine.uploads import MB, Upload


def megabytes(count):
    return np.zeros(count * MB, dtype=np.uint8)


def held(store, keys):
    store.trim()
    store.budget_bytes = np.inf
    return [key for key in keys if store.get(key, lambda: None) is not None]


def test_what_was_used_longest_ago_goes_first():
    store = cache.Store(3.5 * MB)
    for key in "abcad":
        store.get(key, lambda: megabytes(1))
    assert held(store, "abcd") == ["a", "c", "d"]


def test_the_last_result_stays_however_large():
    store = cache.Store(MB)
    for key in "ab":
        store.get(key, lambda: megabytes(2))
    assert held(store, "ab") == ["b"]


def test_a_shared_array_counts_once_and_a_view_as_all_that_it_keeps_alive():
    store, shared = cache.Store(3 * MB), megabytes(2)
    store.get("a", lambda: megabytes(2)[:1])
    for key in "bc":
        store.get(key, lambda: {"part": shared[::2]})
    assert held(store, "abc") == ["b", "c"]


def test_a_part_that_is_made_later_counts():
    class Lazy:
        table = cached_property(lambda _: megabytes(2))

    store = cache.Store(3 * MB)
    for key in "ab":
        assert store.get(key, Lazy).table.size
    assert held(store, "ab") == ["b"]


def test_real_stages_hold_what_the_budget_says(monkeypatch):
    store = cache.Store(10 * MB)
    monkeypatch.setattr(cache, "STORE", store)
    run_study("weather", Scenario())
    tracemalloc.start()
    try:
        for tilt in range(20, 26):
            run_study("cleaning", Scenario(tilt=tilt, years=10, strategy="interval"))
        store.trim()
        before, _ = tracemalloc.get_traced_memory()
        store.clear()
        freed = before - tracemalloc.get_traced_memory()[0]
    finally:
        tracemalloc.stop()
    assert 6 * MB < freed < 11 * MB  # Python does not tell the whole size of small objects


def test_a_budget_that_is_no_number_is_refused(monkeypatch):
    monkeypatch.setenv("SHAMAL_CACHE_MB", "1 GB")
    with pytest.raises(SystemExit, match="whole number of megabytes, not '1 GB'"):
        cache._budget_mb()


def test_the_store_trims_itself_after_the_answer(monkeypatch):
    monkeypatch.setattr(cache, "_LEAST_PAUSE_S", 0.01)
    store, gone = cache.Store(MB), threading.Event()
    weakref.finalize(store.get("a", lambda: megabytes(2)), gone.set)
    store.get("b", lambda: megabytes(2))
    assert gone.wait(60)


def test_what_was_dropped_is_found_again_while_somebody_holds_it():
    store = cache.Store(MB)
    in_use = store.get("a", lambda: megabytes(2))
    for key in "bc":
        store.get(key, lambda: megabytes(2))
    assert held(store, "ab") == ["a"]
    assert store.get("a", lambda: None) is in_use


def test_an_upload_takes_with_it_what_came_after_it_and_nothing_older(monkeypatch):
    store, upload = cache.Store(np.inf), Upload("mine.csv", b"")
    monkeypatch.setattr(cache, "STORE", store)
    store.get("older", lambda: 1)
    cache.forget_with(upload)
    for key in ("newer", "older"):
        store.get(key, lambda: 2)
    del upload
    assert held(store, ["older", "newer"]) == ["older"]


def test_a_visitor_who_keeps_their_stages_works_out_no_physics_for_a_new_price(monkeypatch):
    monkeypatch.setattr(cache, "STORE", store := cache.Store(0))

    def physics(tariff):
        with cache.stages_used() as used:
            run_study("mitigation", Scenario(years=10, tariff=tariff))
        store.trim()
        gc.collect()
        return used, {stage for stage in used if isinstance(stage, Physics)}

    _kept, before = physics(0.05)
    before = weakref.WeakSet(before)
    _, after = physics(0.06)
    assert len(after) > 1
    assert after <= {*before}
