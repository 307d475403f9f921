"""Other libraries from end to end, before and after `patch_scipy`."""

from contextlib import nullcontext

import numpy as np
import pytest

import fastlp


def quantile_regression(rng):
    models = pytest.importorskip("sklearn.linear_model")
    X = rng.normal(size=(4000, 5))
    y = X @ rng.normal(size=5) + rng.standard_t(3, 4000)
    return lambda: models.QuantileRegressor(alpha=0.01).fit(X, y).coef_


def redundant_faces(rng):
    polytope = pytest.importorskip("polytope")
    polytope.solvers.default_solver = "scipy"
    A, b = rng.normal(size=(100, 4)), 1 + rng.random(100)
    return lambda: polytope.reduce(polytope.Polytope(A, b)).b


def zero_sum_game(rng):
    game = pytest.importorskip("nashpy").Game(rng.normal(size=(50, 50)))
    return lambda: np.concatenate(game.linear_program())


def barycentre(rng):
    ot = pytest.importorskip("ot")
    histograms, costs = rng.dirichlet(np.ones(30), 3).T, ot.dist(rng.normal(size=(30, 2)))
    return lambda: ot.lp.barycenter(histograms, costs, np.array([0.2, 0.35, 0.45]))


def least_cvar(rng):
    cp = pytest.importorskip("cvxpy")
    returns = rng.normal(0.01, 0.1, (1000, 50))

    def task():
        weights, risk = cp.Variable(50, nonneg=True), cp.Variable()
        cvar = risk + cp.sum(cp.pos(-returns @ weights - risk)) / 50
        return cp.Problem(cp.Minimize(cvar), [cp.sum(weights) == 1]).solve(solver="SCIPY")

    return task


TASKS = {
    "scikit-learn: QuantileRegressor, 4,000 x 5": quantile_regression,
    "polytope: reduce, 100 faces in 4 dimensions": redundant_faces,
    "nashpy: a 50 x 50 zero-sum game": zero_sum_game,
    "POT: barycentre of 3 histograms of 30 bins": barycentre,
    'CVXPY, solver="SCIPY": CVaR of 50 assets, 1,000 scenarios': least_cvar,
}


@pytest.mark.filterwarnings("ignore:invalid value:RuntimeWarning:cvxpy")  # its own inference of bounds
@pytest.mark.parametrize("way", ["before", "after"])
@pytest.mark.parametrize("row", TASKS, ids=[task.__name__ for task in TASKS.values()])
def test_library(row, way, seed, measure):
    task = TASKS[row](np.random.default_rng(seed))
    with fastlp.patch_scipy() if way == "after" else nullcontext() as calls:
        found = measure(task, table="libraries", row=row, column=way)
    if calls:
        assert calls.fastlp > calls.scipy == 0, calls
        np.testing.assert_allclose(found, task(), atol=1e-6)
