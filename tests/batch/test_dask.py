"""Batches on Dask arrays."""

import contextlib
import os
import runpy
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


@pytest.mark.parametrize("kept", [[3], [], [0, 7], [2, 3, 4]])
@pytest.mark.parametrize("others", [(), (1,), (5, 1)])
def test_empty_chunks_hold_no_lp(kept, others):
    arguments = drawn((8,), (), others, ())
    mask = np.isin(np.arange(8), kept)
    costs = da.from_array(arguments["c"], 2)[da.from_array(mask, 2)].compute_chunk_sizes()
    result = lazy.linprog_batch(**arguments | {"c": costs})
    expected = fastlp.linprog_batch(**arguments | {"c": arguments["c"][mask]})
    fun, x, count = dask.compute(result.fun, result.x, (result.status >= 0).sum())
    assert (fun.shape, x.shape, count) == (expected.fun.shape, expected.x.shape, expected.fun.size)
    np.testing.assert_allclose(fun, expected.fun, atol=1e-12)


def test_one_row_among_empty_chunks_is_broadcast():
    arguments = drawn((1,), (), (6,), ())
    costs = da.from_array(arguments["c"], ((0, 1, 0), (4,)))
    found = lazy.linprog_batch(**chunked(arguments, b_ub=2) | {"c": costs}).fun.compute()
    np.testing.assert_allclose(found, fastlp.linprog_batch(**arguments).fun, atol=1e-12)


class Dataset:
    """Like h5py's without chunks. It counts the numbers in each read."""

    chunks = None

    def __init__(self, array):
        self.array, self.shape, self.dtype, self.reads = array, array.shape, array.dtype, []

    def __getitem__(self, index):
        self.reads.append(self.array[index].size)
        return self.array[index]

    def __array__(self, dtype=None, copy=None):
        return self[...]


def test_a_dataset_without_chunks_is_read_by_the_tasks():
    arguments = drawn((50,), (50,), (), ())
    dataset = Dataset(arguments["A_ub"])
    result = lazy.linprog_batch(**chunked(arguments, c=(20, 4)) | {"A_ub": dataset})
    assert sum(dataset.reads) == 0
    np.testing.assert_array_equal(result.x.compute(), fastlp.linprog_batch(**arguments).x)
    assert sorted(filter(None, dataset.reads)) == [10 * 12, 20 * 12, 20 * 12]


@pytest.mark.parametrize("kind", ["h5py", "memmap"])
def test_an_array_in_a_file_is_read_only_when_asked(kind, tmp_path):
    arguments = drawn((), (50,), (), ())
    with contextlib.ExitStack() as stack:
        if kind == "h5py":
            file = stack.enter_context(pytest.importorskip("h5py").File(tmp_path / "A", "w"))
            stored = file.create_dataset("A", (50, 3, 4), float)
        else:
            stored = np.memmap(tmp_path / "A", float, "w+", shape=(50, 3, 4))
        result = lazy.linprog_batch(**arguments | {"A_ub": stored})
        stored[:] = arguments["A_ub"]
        np.testing.assert_array_equal(result.x.compute(), fastlp.linprog_batch(**arguments).x)


def test_labels_in_another_order_warn():
    pd = pytest.importorskip("pandas")
    A = pd.DataFrame(np.eye(2), columns=["x", "y"])
    with pytest.warns(UserWarning, match="labels of c are in another order") as caught:
        lazy.linprog_batch(pd.Series([1, 2], ["y", "x"]), A, da.ones((4, 2)))
    assert [warning.filename for warning in caught] == [__file__]


def test_an_old_dask_is_refused_by_name(monkeypatch):
    monkeypatch.setattr(dask, "__version__", "2024.11.2")
    with pytest.raises(ImportError, match=r"needs Dask 2024\.12 or later, not 2024\.11\.2"):
        runpy.run_path(lazy.__file__)
