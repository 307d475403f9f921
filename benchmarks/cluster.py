"""A batch larger than its workers' memory, from Zarr to Zarr, while one worker is killed."""

import argparse
import os
import signal
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import dask
import dask.array as da
import numpy as np
from dask.distributed import LocalCluster

import fastlp.dask

SIZE = 10
CHUNK = 50_000


@contextmanager
def two_workers(**options):
    """A client of two processes on this machine. The scheduler runs in the caller's process."""
    layout = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
    }
    with LocalCluster(**layout, **options) as cluster, cluster.get_client() as client:
        yield client


def packing_lps(count, seed, chunk=CHUNK):
    """The arguments of `linprog_batch`, to be drawn on the workers."""
    rng = da.random.default_rng(seed)
    c, A, b = (rng.random((count, *own), chunks=(chunk, *own)) for own in ([SIZE], [SIZE, SIZE], [SIZE]))
    return {"c": -c, "A_ub": A, "b_ub": 1 + b}


def solve_and_kill(client, stored, folder):
    """Returns how many chunks had been written when the worker died."""
    result = fastlp.dask.linprog_batch(**stored)
    writes = [getattr(result, name).to_zarr(folder / name, compute=False) for name in ("x", "fun")]
    victim, running = min(client.run(os.getpid).values()), client.compute(writes)
    while (written := len(list(folder.glob("fun/c/*")))) < result.fun.npartitions // 3:
        time.sleep(0.1)
    os.kill(victim, signal.SIGKILL)
    client.gather(running)
    return written


def is_as_local(x, fun, *lps):
    local = fastlp.linprog_batch(*lps, threads=1)
    return np.array_equal(local.x, x) and np.array_equal(local.fun, fun)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2_000_000, help="of LPs")
    parser.add_argument("--memory", default="500MB", help="each worker's limit")
    arguments = parser.parse_args()
    with two_workers(memory_limit=arguments.memory) as client, tempfile.TemporaryDirectory() as name:
        folder, drawn = Path(name), packing_lps(arguments.count, 0, CHUNK // 2)
        dask.compute(
            [lps.to_zarr(folder / key, compute=False, compressors=None) for key, lps in drawn.items()]
        )
        stored = {key: da.from_zarr(folder / key) for key in drawn}
        size = sum(lps.nbytes for lps in stored.values())
        print(f"{size / 1e6:,.0f} MB of LPs, on two workers of {arguments.memory} each")
        start = time.perf_counter()
        written = solve_and_kill(client, stored, folder)
        print(f"solved in {time.perf_counter() - start:.1f} s; a worker was killed after {written} chunks")
        arrays = [da.from_zarr(folder / "x"), da.from_zarr(folder / "fun"), *stored.values()]
        chunks = zip(*(array.to_delayed().ravel() for array in arrays), strict=True)
        same = dask.compute(*(dask.delayed(is_as_local)(*chunk) for chunk in chunks))
        print(f"{sum(same)} of {len(same)} stored chunks are those of a local batch, to the bit")
    raise SystemExit(not all(same))


if __name__ == "__main__":
    main()
