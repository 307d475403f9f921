"""Worked examples, and random LPs with every kind of row and bound."""

import numpy as np

import fastlp
from fastlp import Problem
from fastlp._model.arrays import Triplets

inf = np.inf


def carriers(c=(15, 25), **names):
    A = [[1, 1], [0, 1], [4, 5], [1, 0]]
    return Problem(c, A, row_upper=[450, 300, 2000, 350], maximize=True, **names)


TWO_PHASE = Problem(
    [1, -2, 3], [[-2, 3, 4], [3, 2, 1], [1, 1, 1]], [12, 6, -inf], [inf, inf, 9], maximize=True
)
UNBOUNDED = Problem([1, 1], [[100, 50], [500, 1000]], [500, 5000], maximize=True)
INFEASIBLE = Problem([1, 1], [[100, 50], [500, 1000], [1, 1]], [500, 5000, -inf], [inf, inf, 5])
CYCLING = Problem(
    [10, -57, -9, -24],
    [[0.5, -5.5, -2.5, 9], [0.5, -1.5, -0.5, 1], [1, 1, 1, 1]],
    row_upper=[0, 0, 1],
    maximize=True,
)


def awkward(seed, size=6, mixed_units=False):
    """A degenerate LP in small integers. Mixed units are powers of two, which change no answer."""
    rng = np.random.default_rng(seed)
    m, n = rng.integers(0, size + 1), rng.integers(1, size + 1)
    A = rng.integers(-3, 4, (m, n)) * (rng.random((m, n)) < 0.7)
    if m > 2:
        A[-1] = A[0] + A[1]
    centre = rng.integers(-2, 3, n)
    gaps = [0, 0, 1, 2, 4, inf, inf]
    lower, upper = centre - rng.choice(gaps[1:], n), centre + rng.choice(gaps, n)
    middle = A @ centre + (rng.random() < 0.25) * rng.integers(-3, 4, m)
    row_lower, row_upper = middle - rng.choice(gaps, m), middle + rng.choice(gaps, m)
    c = rng.integers(-3, 4, n) * (rng.random(n) < rng.choice([0.4, 1]))
    goal = {"maximize": bool(rng.integers(2)), "offset": rng.integers(-5, 6)}
    r, s = (2.0 ** (mixed_units * rng.integers(-12, 13, count)) for count in (m, n))
    return Problem(c * s, A * s * r[:, None], row_lower * r, row_upper * r, lower / s, upper / s, **goal)


def optima(count, **shape):
    """The seed and the solution of each of the first awkward LPs that has an optimum."""
    solutions = ((seed, fastlp.solve(awkward(seed, **shape))) for seed in range(count))
    found = [(seed, solution) for seed, solution in solutions if solution.status == fastlp.Status.OPTIMAL]
    assert len(found) > count / 3
    return found


def changed(problem, **changes):
    names = ("c", "A", "row_lower", "row_upper", "lower", "upper", "maximize", "offset")
    return Problem(**{name: getattr(problem, name) for name in names} | changes)


def is_feasible(problem, x):
    values, slop = np.r_[x, problem.A @ x], 1e-9 * (1 + np.r_[abs(x), abs(problem.A) @ abs(x)])
    lower, upper = np.r_[problem.lower, problem.row_lower], np.r_[problem.upper, problem.row_upper]
    return bool(((lower - slop <= values) & (values <= upper + slop)).all())


def shortfall(seed, assets=6, scenarios=300):
    """The least CVaR of a portfolio, which is solved in dual form, and its assets' mean returns. The last row
    is the portfolio's."""
    rng = np.random.default_rng(seed)
    returns = rng.normal(0, 0.02, (scenarios, assets)) + rng.uniform(0, 0.01, assets)
    means, rest = returns.mean(axis=0), np.zeros(scenarios + 1)
    A = np.vstack(
        [
            np.c_[returns, np.ones(scenarios), np.eye(scenarios)],
            np.r_[1 + 0 * means, rest],
            np.r_[means, rest],
        ]
    )
    c = np.r_[0 * means, 1, np.full(scenarios, 10 / scenarios)]
    sides = np.r_[rest[1:], 1, 0], np.r_[rest[1:] + inf, 1, inf]
    return Problem(c, A, *sides, np.r_[0 * means, -inf, rest[1:]]), means


def network(seed, nodes=150, arcs=220):
    """The most profitable circulation with gains. It has chains and dead ends, and a few nodes are open."""
    rng = np.random.default_rng(seed)
    A, tails = np.zeros((nodes, arcs)), rng.integers(nodes, size=arcs)
    A[tails, range(arcs)] = -1
    A[(tails + rng.integers(1, nodes, arcs)) % nodes, range(arcs)] = rng.choice([0.5, 1, 2], arcs)
    supply = rng.uniform(1, 5, nodes) * (rng.random(nodes) < 0.1)
    return Problem(rng.normal(size=arcs), A, -supply, supply, rng.choice([0, -20], arcs), 20, maximize=True)


def diagonal(n, **options):
    """Rows x[j] <= 1 + j, without a dense matrix."""
    return Problem(
        np.ones(n), Triplets((n, n), *np.diag_indices(n), np.ones(n)), row_upper=1 + np.arange(n), **options
    )
