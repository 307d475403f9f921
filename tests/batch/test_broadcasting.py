"""Any number of batch axes, which broadcast as in NumPy."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from fastlp import BatchResult, Problem, linprog, linprog_batch, solve_batch
from tests.batch.test_batch import assert_same

OWN = {"c": (4,), "A_ub": (3, 4), "b_ub": (3,), "bounds": (4, 2)}


def drawn(*batches):
    """Arguments with these batch axes. Some of the LPs are infeasible."""
    rng = np.random.default_rng(0)
    c, A, b, bounds = (rng.random(batch + own) for batch, own in zip(batches, OWN.values(), strict=True))
    return {"c": -c, "A_ub": A, "b_ub": b - 0.1, "bounds": bounds * [0, 2]}


def in_full(arguments, shape):
    return {name: np.broadcast_to(arguments[name], shape + own) for name, own in OWN.items()}


@pytest.mark.parametrize(
    "batches",
    [
        [(5, 1), (), (7,), ()],
        [(1,), (9,), (1,), ()],
        [(2, 3, 4), (2, 3, 4), (2, 3, 4), (2, 3, 4)],
        [(3, 1, 1), (4, 1), (), (1, 1, 5)],
        [(70,), (3, 1), (3, 70), ()],
        [(40, 1), (1, 70), (70,), (1, 1)],
        [(1, 1), (), (), ()],
        [(3, 0), (3, 1), (), ()],
    ],
)
def test_each_lp_gets_the_data_at_its_place(batches):
    arguments, shape = drawn(*batches), np.broadcast_shapes(*batches)
    result, full = linprog_batch(**arguments, threads=1), in_full(arguments, shape)
    assert {getattr(result, name).shape for name in ("status", "success", "fun", "nit")} == {shape}
    assert (result.x.shape, result.duals.shape) == ((*shape, 4), (*shape, 3))
    for place in list(np.ndindex(shape))[:: 1 + result.fun.size // 100]:
        alone = linprog(**{name: array[place] for name, array in full.items()})
        assert result.status[place] == alone.status
        assert result[place].slack == pytest.approx(alone.slack)
        assert result.x[place] == pytest.approx(alone.x if alone.success else [np.nan] * 4, nan_ok=True)
    assert_same(result, linprog_batch(**full, threads=3))
    with ThreadPoolExecutor(2) as pool:
        assert_same(result, linprog_batch(**arguments, executor=pool))


def test_a_result_is_indexed_like_its_arrays():
    problem = Problem([1, 1], [[1, 1]], row_upper=4, maximize=True)
    result = solve_batch(problem, c=[[[[1, 0]]], [[[2, 0]]]], row_upper=np.arange(12).reshape(3, 4, 1))
    assert (len(result), repr(result[1])) == (2, "<BatchResult: 3 x 4 LPs, 12 OPTIMAL>")
    assert isinstance(result[1, 2], BatchResult)
    assert result[1, -1, 1].objective == result[-1][2][1].objective == result[1].objective[2, 1] == 18
    assert [item.problem.row_upper[0] for item in result[1][1]] == [4, 5, 6, 7]
    for index in [2, (0, 3), (0, 0, -5), (0, 0, 0, 0)]:
        with pytest.raises(IndexError, match="in a batch of 2 x 3 x 4"):
            result[index]


def test_bad_input_is_named_by_its_place():
    with pytest.raises(ValueError, match="b_ub holds 2 x 4 LPs, but c holds 3 x 1"):
        linprog_batch(**drawn((3, 1), (4,), (2, 4), ()))
    arguments = drawn((), (), (2, 50_000), ())
    arguments["b_ub"][1, 49_000, 2] = np.nan
    with pytest.raises(ValueError, match=r"b_ub\[1, 49000, 2\] is nan in LP \(1, 49000\)"):
        linprog_batch(**arguments)


def test_a_grid_is_never_copied_whole():
    rng = np.random.default_rng(0)
    A, b = rng.random((100, 1, 20, 20)), rng.random((200, 20))
    tracemalloc.start()
    result = linprog_batch(-np.ones(20), A, b, threads=2)
    held, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert result.success.all()
    assert peak - held < A.nbytes * len(b) / 10
