"""Real libraries give the same answers with `patch_scipy` as without."""

import numpy as np
import pytest

import fastlp

pytest.importorskip("scipy")


def assert_unchanged(task):
    expected = task()
    with fastlp.patch_scipy() as calls:
        found = task()
    assert calls.fastlp > calls.scipy == 0
    np.testing.assert_allclose(found, expected, atol=1e-7)


@pytest.mark.parametrize("solver", ["highs", "highs-ipm"])
def test_scikit_learn(solver):
    models = pytest.importorskip("sklearn.linear_model")
    rng = np.random.default_rng(0)
    X = rng.normal(size=(201, 5))
    y = X @ np.arange(5) + rng.standard_t(2, 201)
    assert_unchanged(
        lambda: models.QuantileRegressor(quantile=0.3, alpha=0.01, solver=solver).fit(X, y).coef_
    )


def test_nashpy():
    nashpy = pytest.importorskip("nashpy")
    game = nashpy.Game(np.random.default_rng(0).normal(size=(5, 4)))
    assert_unchanged(lambda: np.concatenate(game.linear_program()))
    assert_unchanged(lambda: np.concatenate(next(game.vertex_enumeration())))  # by `from scipy import ...`


def test_polytope(monkeypatch):
    polytope = pytest.importorskip("polytope")
    monkeypatch.setattr(polytope.solvers, "default_solver", "scipy")
    rng = np.random.default_rng(0)
    A, b = rng.normal(size=(30, 3)), 1 + rng.random(30)

    def task():
        shape = polytope.reduce(polytope.Polytope(A, b))
        far = polytope.box2poly([[50, 51]] * 3)
        return np.r_[
            shape.b, shape.chebR, np.ravel(shape.bounding_box), polytope.is_empty(shape.intersect(far))
        ]

    assert_unchanged(task)


def test_pot():
    ot = pytest.importorskip("ot")
    rng = np.random.default_rng(0)
    histograms, costs = rng.dirichlet(np.ones(12), 3).T, ot.dist(rng.normal(size=(12, 2)))
    assert_unchanged(lambda: ot.lp.barycenter(histograms, costs, np.array([0.2, 0.35, 0.45])))


@pytest.mark.filterwarnings("ignore:invalid value:RuntimeWarning:cvxpy")  # its own inference of bounds
def test_cvxpy_by_the_name_of_scipy():
    cp = pytest.importorskip("cvxpy")
    returns = np.random.default_rng(0).normal(0.01, 0.1, (60, 6))

    def task():
        weights, risk = cp.Variable(6, nonneg=True), cp.Variable()
        budget = cp.sum(weights) == 1
        cvar = risk + cp.sum(cp.pos(-returns @ weights - risk)) / 6.5
        value = cp.Problem(cp.Minimize(cvar), [budget]).solve(solver="SCIPY")
        optimum = np.r_[value, weights.value, budget.dual_value]
        return np.r_[optimum, cp.Problem(cp.Minimize(risk), [budget, weights >= 1]).solve(solver="SCIPY")]

    assert_unchanged(task)
