"""Seeded families of LPs that are awkward for a tableau. Each takes a generator and gives a Problem."""

import numpy as np

from fastlp import Problem

INF = np.inf


def dense(rng, m, n, equations=None):
    """Gaussian rows built around a feasible point and feasible duals, so that there is an optimum."""
    equations = min(m, n) // 4 if equations is None else equations
    A = rng.standard_normal((m, n))
    activity = A @ rng.random(n)
    is_equation = np.arange(m) < equations
    y = np.where(is_equation, rng.standard_normal(m), -rng.random(m))
    upper = np.where(is_equation, activity, activity + rng.random(m))
    return Problem(y @ A + rng.random(n), A, np.where(is_equation, activity, -INF), upper)


def _limits(rng, centre):
    gaps = rng.choice([0, 0, 1, 2, 5, INF, INF, INF], (2, len(centre)))
    return centre - gaps[0], centre + gaps[1]


def degenerate(rng, m=None, n=None, density=None):
    """Small integers, every kind of limit, copied rows, and any of the three endings."""
    m, n = m or rng.integers(1, 12), n or rng.integers(1, 12)
    A = rng.integers(-3, 4, (m, n)) * (rng.random((m, n)) < (density or rng.choice([0.25, 0.6, 1])))
    for i in rng.integers(m, size=m // 3):
        A[i] = A[rng.integers(m)] + A[rng.integers(m)]
    x = rng.integers(-3, 4, n)
    error = rng.integers(-1, 2, m) if rng.random() < 0.25 else 0
    rows, columns = _limits(rng, A @ x + error), _limits(rng, x)
    return Problem(rng.integers(-4, 5, n), A, *rows, *columns, maximize=rng.random() < 0.5, offset=3)


def in_other_units(rng, p, spread=14):
    """The same LP, to the bit, with each row and column times a power of two."""
    r, s = (2.0 ** rng.integers(-spread, spread + 1, size) for size in p.A.shape)
    rows, columns = (p.row_lower * r, p.row_upper * r), (p.lower / s, p.upper / s)
    return Problem(p.c * s, p.A * np.outer(r, s), *rows, *columns, maximize=p.maximize, offset=p.offset)


def mixed_units(rng):
    return in_other_units(rng, degenerate(rng), 20)


def nearly_parallel(rng):
    """Bundles of rows that differ in their fifth to ninth digit."""
    n, bundles = rng.integers(2, 7), rng.integers(1, 5)
    A = np.repeat(rng.standard_normal((bundles, n)), 3, axis=0)
    A += 10.0 ** -rng.integers(5, 10) * rng.standard_normal(A.shape)
    activity = A @ rng.random(n)
    side = rng.random(len(A)) < 0.5
    rows = np.where(side, activity - 1e-12, -INF), np.where(side, INF, activity + 1e-12)
    return Problem(rng.standard_normal(n), A, *rows, -5, 5)


def hilbert(rng):
    n = rng.integers(2, 16)
    A = 1 / (np.arange(n)[:, None] + np.arange(n) + 1)
    sides = A.sum(axis=1)
    return Problem(sides + rng.integers(2) * A[:, 0], A, sides, sides if rng.random() < 0.5 else INF)


def vandermonde(rng):
    """The polynomial with the least largest error, in the power basis."""
    t = np.linspace(rng.choice([-1, 0]), 1, rng.integers(14, 40))
    V, f = np.vander(t, rng.integers(2, 13)), np.exp(t) if rng.random() < 0.5 else abs(t - 0.3)
    ones = np.ones((len(t), 1))
    costs = np.r_[np.zeros(V.shape[1]), 1]
    return Problem(costs, np.block([[V, -ones], [-V, -ones]]), -INF, np.r_[f, -f], -INF)


def big_m(rng):
    """Flows that need their switches on, linked by a huge constant."""
    n, M = rng.integers(2, 6), 10.0 ** rng.integers(6, 13)
    demand = np.c_[rng.integers(0, 3, (3, n)) + np.eye(3, n), np.zeros((3, n))]
    demand[:, 0] += 1
    A = np.r_[np.c_[np.eye(n), -M * np.eye(n)], demand]
    rows = np.r_[np.full(n, -INF), rng.integers(1, 30, 3)], np.r_[np.zeros(n), np.full(3, INF)]
    costs = np.r_[rng.integers(1, 9, n), rng.integers(1, 9, n) * rng.choice([1, M / 8])]
    return Problem(costs, A, *rows, 0, np.r_[np.full(n, INF), np.ones(n)])


def huge_bounds(rng):
    """Large numbers stand in for no bound."""
    p, far = degenerate(rng), 10.0 ** rng.integers(6, 16)
    bounds = np.maximum(p.lower, -far), np.minimum(p.upper, far)
    return Problem(p.c, p.A, p.row_lower, p.row_upper, *bounds, maximize=p.maximize)


def transport(rng, sources=None, sinks=None, unit=False):
    sources, sinks = sources or rng.integers(1, 6), sinks or rng.integers(1, 6)
    flow = np.eye(sources) if unit else rng.integers(0, 3, (sources, sinks))
    A = np.r_[np.kron(np.eye(sources), np.ones(sinks)), np.kron(np.ones(sources), np.eye(sinks))]
    totals = A @ flow.ravel()
    return Problem(rng.integers(0, 5, sources * sinks), A, totals, totals)


def assignment(rng, size=None):
    size = size or rng.integers(1, 6)
    return transport(rng, size, size, unit=True)


def hollow(rng):
    """Zero rows and columns, and sometimes none at all."""
    p = degenerate(rng)
    A = p.A * (rng.random(len(p.A)) < 0.6)[:, None] * (rng.random(len(p.c)) < 0.6)
    m, n = rng.integers(len(A) + 1), rng.integers(len(p.c) + 1)
    return Problem(p.c[:n], A[:m, :n], p.row_lower[:m], p.row_upper[:m], p.lower[:n], p.upper[:n])


def klee_minty(n, base=10):
    """Maximise the sum of base^(n-j) x_j over the cube whose rows are 2 base^(i-j) x_j + x_i <= base^2i."""
    steps = np.arange(n)
    A = np.tril(2.0 * float(base) ** (steps[:, None] - steps), -1) + np.eye(n)
    return Problem(float(base) ** steps[::-1], A, row_upper=float(base) ** (2 * steps), maximize=True)


EXACTLY_POSED = (degenerate, mixed_units, big_m, huge_bounds, transport, assignment, hollow)
"""Small LPs whose exact answer is also the only one within the tolerances."""
ILL_CONDITIONED = (nearly_parallel, hilbert, vandermonde)
