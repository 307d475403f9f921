"""The pivot in cell updates a second, beside the BLAS updates that bound it. All on one thread."""

import numpy as np
import pytest

import fastlp
from benchmarks.families import mixed

SIZES = [200, 1000]


@pytest.mark.parametrize("size", SIZES)
def test_pivot(size, seed, measure, note):
    """A whole solve, counted as one update of every cell at each iteration."""
    problem = mixed(np.random.default_rng(seed), size, size)
    solution = measure(lambda: fastlp.solve(problem, threads=1), table="cells", row=f"{size}x{size}")
    note(column="fastlp", updates=solution.iterations * size**2)
    assert solution.status == fastlp.Status.OPTIMAL


@pytest.mark.parametrize("rank", [1, 16])
@pytest.mark.parametrize("size", SIZES)
def test_blas_update(size, rank, seed, measure, note):
    blas, threadpoolctl = pytest.importorskip("scipy.linalg.blas"), pytest.importorskip("threadpoolctl")
    u, v = (np.asfortranarray(factor) for factor in np.random.default_rng(seed).random((2, size, rank)))
    cells = np.zeros((size, size), order="F")

    def update(weight):
        if rank == 1:
            blas.dger(weight, u[:, 0], v[:, 0], a=cells, overwrite_a=True)
        else:
            blas.dgemm(weight, u, v, beta=1, c=cells, trans_b=True, overwrite_c=True)

    weights = [1, -1] * 10
    with threadpoolctl.threadpool_limits(1):
        measure(lambda: [update(weight) for weight in weights], table="cells", row=f"{size}x{size}")
    note(column=f"OpenBLAS rank {rank}", updates=len(weights) * rank * size**2)
    update(1)
    np.testing.assert_allclose(cells, u @ v.T, atol=1e-9)
