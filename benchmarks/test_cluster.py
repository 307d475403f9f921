"""One batch on local threads, sent to two workers, and drawn on those workers."""

import time

import dask
import pytest

import fastlp.dask
from benchmarks.cluster import packing_lps, two_workers


@pytest.fixture(scope="module")
def client():
    with two_workers() as connected:
        yield connected


@pytest.mark.parametrize(
    ("way", "count"), [("local threads", 400_000), ("executor=client", 400_000), ("fastlp.dask", 2_000_000)]
)
def test_cluster(way, count, client, seed, measure, note):
    lps = packing_lps(count, seed)
    if way != "fastlp.dask":
        (lps,) = dask.compute(lps, scheduler="sync")

    def solved():
        start, busy = time.perf_counter(), time.process_time()
        if way == "fastlp.dask":
            found = fastlp.dask.linprog_batch(**lps).success.sum().compute()
        else:
            found = fastlp.linprog_batch(**lps, executor=client if "client" in way else None).success.sum()
        note(busy=(time.process_time() - busy) / (time.perf_counter() - start))
        return found

    assert measure(solved, table="cluster", row=f"{count:,} LPs of 10x10, {way}", count=count) == count
