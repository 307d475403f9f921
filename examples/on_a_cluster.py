"""LPs that are read from Zarr, solved and written back by a cluster's workers, and never reach the caller."""

import tempfile
from pathlib import Path

import dask
import dask.array as da
from dask.distributed import Client

import fastlp.dask

if __name__ == "__main__":
    # Threads of this process stand in for a cluster. For a real one, use Client(scheduler_address).
    here = {"processes": False, "protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with Client(**here), tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        da.random.default_rng(0).random((40_000, 4, 6), chunks=(10_000, 4, 6)).to_zarr(folder / "recipes")

        result = fastlp.dask.linprog_batch([-1] * 6, A_ub=da.from_zarr(folder / "recipes"), b_ub=[1] * 4)
        stored = result.x.to_zarr(folder / "plans", compute=False)
        _, solved, mean = dask.compute(stored, result.success.sum(), -result.fun.mean())
        print(f"{solved} plans are stored, with a mean output of {mean:.2f}")
