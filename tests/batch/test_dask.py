"""Batches on Dask arrays."""

import os
import signal

import numpy as np
import pytest

import fastlp
from tests.batch.test_broadcasting import OWN, drawn
from tests.engine.processes import posix_only

dask = pytest.importorskip("dask")
da = pytest.importorskip("dask.array")
lazy = pytest.importorskip("fastlp.dask")

FIELDS = ("status", "success", "fun", "x", "duals", "nit")


def chunked(arguments, **chunks):
    return arguments | {name: da.from_array(arguments[name], size) for name, size in chunks.items()}


@pytest.fixture
def solved(monkeypatch):
    """The size of each chunk that is solved."""
    sizes, solve = [], lazy.solve_gathered
    monkeypatch.setattr(lazy, "solve_gathered", lambda *args: sizes.append(args[0].size) or solve(*args))
    return sizes


@pytest.mark.parametrize(
    ("batches", "chunks"),
    [
        ([(50,)] * 4, {"c": (20, 4), "A_ub": (7, 2, 2), "b_ub": (50, 1), "bounds": (25, 4, 1)}),
        ([(), (), (50,), ()], {"A_ub": 2, "b_ub": (20, 3)}),
        ([(5, 1), (), (7,), (1, 1)], {"c": (2, 1, 4)}),
        ([(3, 1, 1), (4, 1), (), (5,)], {"c": 1, "A_ub": 3, "bounds": 2}),
        ([(9,), (), (), ()], {}),
        ([(), (), (), ()], {"c": 2}),
        ([(0,), (), (), ()], {"c": 2}),
    ],
)
def test_the_arrays_are_those_of_a_local_batch(batches, chunks):
    arguments = drawn(*batches)
    result, local = lazy.linprog_batch(**chunked(arguments, **chunks)), fastlp.linprog_batch(**arguments)
    (computed,) = dask.compute(result)
    for name in FIELDS:
        promised, found, expected = (getattr(source, name) for source in (result, computed, local))
        assert (promised.shape, promised.dtype) == (found.shape, found.dtype)
        assert (found.shape, found.dtype) == (expected.shape, expected.dtype)
        if name != "nit":  # which depends on the LPs before, in a sweep
            np.testing.assert_allclose(found * 1.0, expected * 1.0, atol=1e-12)


def test_sparse_matrices_scalars_and_options():
    sparse = pytest.importorskip("scipy.sparse")
    costs, matrix = -da.arange(1, 7, chunks=4).reshape(3, 2), sparse.csr_array([[1, 1]])
    result = lazy.linprog_batch(costs, A_eq=matrix, b_eq=1, bounds=[(0, None), (None, 0.5)])
    assert result.objective.compute().tolist() == [-1.5, -3.5, -5.5]
    limited = lazy.linprog_batch(costs, A_eq=matrix, b_eq=1, options={"maxiter": 0})
    assert limited.status.compute().tolist() == [1, 1, 1]


def test_each_chunk_is_solved_once_and_only_when_asked(solved):
    result = lazy.linprog_batch(**chunked(drawn((), (50,), (), ()), A_ub=(20, 3, 4)))
    assert not solved
    dask.compute(result.x.sum(), result.fun, result.duals[:, 0], result.success.mean())
    assert sorted(solved) == [10, 20, 20]
    result.x[45].compute()
    assert solved[3:] == [10]
    (kept,) = dask.persist(result)
    assert kept.x.compute().shape == (50, 4)
    assert kept.fun.compute().shape == (50,)
    assert len(solved) == 7


def test_zarr_in_and_out(solved, tmp_path):
    zarr = pytest.importorskip("zarr")
    arguments = drawn((), (50,), (), ())
    da.from_array(arguments["A_ub"], (20, 3, 4)).to_zarr(tmp_path / "A")
    stored = {"A_ub": da.from_zarr(tmp_path / "A"), "b_ub": zarr.array(arguments["b_ub"])}
    result = lazy.linprog_batch(**arguments | stored)
    dask.compute(*(getattr(result, name).to_zarr(tmp_path / name, compute=False) for name in ("x", "fun")))
    assert sorted(solved) == [10, 20, 20]
    np.testing.assert_array_equal(zarr.open(tmp_path / "x")[:], fastlp.linprog_batch(**arguments).x)


def test_a_wrong_shape_is_refused_at_once_and_a_nan_in_its_chunk():
    with pytest.raises(ValueError, match=r"b_ub must have shape \(3,\) or \(batch, 3\), not \(9, 2\)"):
        lazy.linprog_batch(np.ones(4), np.ones((3, 4)), da.ones((9, 2)))
    with pytest.raises(ValueError, match="b_ub holds 9 LPs, but c holds 8"):
        lazy.linprog_batch(da.ones((8, 4)), np.ones((3, 4)), da.ones((9, 3)))
    costs = da.ones((8, 4))
    with pytest.raises(ValueError, match="c has chunks of unknown size"):
        lazy.linprog_batch(costs[costs[:, 0] > 0])
    arguments = drawn((50,), (), (), ())
    arguments["c"][23, 1] = np.nan
    result = lazy.linprog_batch(**chunked(arguments, c=(20, 4)))
    with pytest.raises(ValueError, match=r"in the chunk \[20:40\] of the batch, c\[3, 1\] is nan in LP 3"):
        result.fun.compute()


def die_once(block, marker, block_id=None):
    if block_id[0] == 5 and not marker.exists():
        marker.touch()
        os.kill(os.getpid(), signal.SIGKILL)
    return block


@posix_only
@pytest.mark.filterwarnings("ignore")  # the cluster's own, about the worker that dies
def test_the_loss_of_a_worker_changes_no_bit(client, tmp_path):
    arguments = drawn(*[(4000,)] * len(OWN))
    A = da.from_array(arguments["A_ub"], (400, 3, 4))
    A = A.map_blocks(die_once, tmp_path / "died", meta=A._meta)
    found = client.compute(lazy.linprog_batch(**arguments | {"A_ub": A}).x).result()
    assert (tmp_path / "died").exists()
    np.testing.assert_array_equal(found, fastlp.linprog_batch(**arguments).x)
