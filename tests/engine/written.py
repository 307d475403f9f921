"""Seeded LPs as people write them, with much for a presolve to find."""

import numpy as np

from fastlp import Problem
from tests.engine.families import INF


def small_integers(rng, shape, density):
    return rng.integers(-3, 4, shape) * (rng.random(shape) < density) * 1.0


def sides_around(rng, values, kinds):
    """Bounds that hold these values: equal, ranged, lower, upper or none, by the chances in `kinds`."""
    kind = rng.choice(5, len(values), p=np.divide(kinds, sum(kinds)))
    below, above = rng.integers(0, 3, (2, len(values))) * (kind > 0)
    return np.where(kind < 3, values - below, -INF), np.where((kind < 2) | (kind == 3), values + above, INF)


def reducible(rng):
    """Small and degenerate, with short, empty and parallel lines. Any status is likely."""
    m, n = rng.integers(1, 9, 2)
    A = small_integers(rng, (m, n), rng.uniform(0.2, 0.8))
    y = small_integers(rng, m, 0.7)
    for _ in range(rng.integers(0, 7)):
        factor, kind = rng.choice([-2, -1, 0.5, 1]), rng.integers(5)
        if kind == 0:
            A = np.c_[A, factor * A[:, rng.integers(A.shape[1])]]
        elif kind == 1:
            A = np.c_[A, factor * (np.arange(len(A)) == rng.integers(len(A)))]
        else:
            short = small_integers(rng, A.shape[1], 1) * (rng.permutation(A.shape[1]) < kind - 2)
            A, y = np.r_[A, [factor * A[rng.integers(len(A))] if kind == 2 else short]], np.append(y, 0)
    x = small_integers(rng, A.shape[1], 0.7)
    lower, upper = sides_around(rng, x, rng.random(5) * [0.3, 1, 2, 0.5, 1])
    row_lower, row_upper = sides_around(rng, A @ x, rng.random(5) * [2, 1, 1, 1, 0.1])
    if rng.random() < 0.25:
        shift = small_integers(rng, len(A), 0.4)
        row_lower, row_upper = row_lower + shift, row_upper + shift
    y = np.clip(y, np.where(row_upper < INF, -9, 0), np.where(row_lower > -INF, 9, 0))
    d = np.clip(small_integers(rng, len(x), 0.6), np.where(upper < INF, -9, 0), np.where(lower > -INF, 9, 0))
    c = y @ A + d + small_integers(rng, len(x), 0.3) * (rng.random() < 0.3)
    sense = rng.choice([1, -1])
    return Problem(sense * c, A, row_lower, row_upper, lower, upper, maximize=sense < 0, offset=2)


def piecewise(rng):
    """`reducible`, with columns that are piecewise-linear costs. Pieces may tie, repeat or be redundant."""
    p = reducible(rng)
    A, c, bounds = p.A, p.c, np.array([p.lower, p.upper])
    sides = np.array([p.row_lower, p.row_upper])
    for _ in range(rng.integers(1, 4)):
        count, direction = rng.integers(2, 7), rng.choice([1, -1])
        slopes, unit = rng.integers(-3, 4, count), rng.choice([-2, -1, 0.5, 1], count)
        heights = rng.integers(-2, 3, count) - slopes**2 * rng.integers(2)
        alone = np.arange(A.shape[1]) == rng.integers(A.shape[1])
        shared = np.outer(-slopes, alone if rng.random() < 0.4 else small_integers(rng, A.shape[1], 0.6))
        A = np.r_[np.c_[A, np.zeros(len(A))], unit[:, None] * np.c_[shared, np.full(count, direction)]]
        sides = np.c_[sides, np.sort([unit * heights, unit * INF], axis=0)]
        floor, cap = rng.choice([-INF, -1, 0, 2]), rng.choice([INF, 3, 9], p=[0.6, 0.2, 0.2])
        bounds = np.c_[bounds, np.sort([direction * floor, direction * cap])]
        c = np.append(c, direction * rng.integers(1, 4) * (-1 if p.maximize else 1))
        if rng.random() < 0.2:  # the last row is an equation, with a slack column
            A, c = np.c_[A, -unit[-1] * (np.arange(len(A)) == len(A) - 1)], np.append(c, 0)
            sides[:, -1], bounds = unit[-1] * heights[-1], np.c_[bounds, [0, INF]]
    return Problem(c, A, *sides, *bounds, maximize=p.maximize, offset=1)


def segmented(rng):
    """`piecewise`, with singleton columns that have two bounds, and with hinges on single columns."""
    p = piecewise(rng)
    (m, n), (blocks, hinges), sense = p.A.shape, rng.integers(0, 6, 2), -1 if p.maximize else 1
    tiers = np.eye(m)[:, rng.integers(min(m, 3), size=blocks)] * rng.choice([-2, -1, 1], blocks)
    hinged = np.eye(n)[rng.integers(min(n, 2), size=hinges)] * rng.choice([-2, -1, 1], (hinges, 1))
    A = np.block([[p.A, tiers, np.zeros((m, hinges))], [hinged, np.zeros((hinges, blocks)), np.eye(hinges)]])
    c = np.r_[p.c, rng.integers(-3, 4, blocks), sense * rng.integers(1, 4, hinges)]
    rows = np.r_[p.row_lower, rng.integers(-4, 5, hinges)], np.r_[p.row_upper, np.full(hinges, INF)]
    lower = np.r_[p.lower, -rng.integers(0, 2, blocks + hinges)]
    upper = np.r_[p.upper, rng.integers(1, 3, blocks), np.full(hinges, INF)]
    return Problem(c, A, *rows, lower, upper, maximize=p.maximize)


def disguised(rng, p):
    """The same LP, shuffled and in other units."""
    rows, columns = rng.permutation(len(p.row_lower)), rng.permutation(len(p.c))
    r, s = 10.0 ** rng.uniform(-2, 2, len(rows)), 10.0 ** rng.uniform(-2, 2, len(columns))
    bounds = p.row_lower[rows] * r, p.row_upper[rows] * r, p.lower[columns] / s, p.upper[columns] / s
    A = p.A[rows][:, columns] * np.outer(r, s)
    return Problem(p.c[columns] * s, A, *bounds, maximize=p.maximize, offset=p.offset)


def _regression(rng, samples, features):
    X = rng.standard_normal((samples, features))
    return X, X @ rng.standard_normal(features) + rng.standard_t(3, samples)


def split_quantile(rng, samples=120, features=4):
    X, y = _regression(rng, samples, features)
    c = np.repeat([0.01, 0.8, 0.2], [2 * features, samples, samples])
    return Problem(c, np.c_[X, -X, np.eye(samples), -np.eye(samples)], y, y)


def absolute_deviations(rng, samples=120, features=4):
    """With t >= 0, which the rows imply."""
    X, y = _regression(rng, samples, features)
    A = np.block([[X, np.eye(samples)], [X, -np.eye(samples)]])
    c, none = np.repeat([0, 1], [features, samples]), np.full(samples, INF)
    return Problem(c, A, np.r_[y, -none], np.r_[none, y], np.where(c, 0, -INF))


def piecewise_loss(rng, samples=120, features=4, slopes=(-2, -0.5, 1, 3), gap=0.3):
    """Each t is at least zero, and lies above one line for each slope."""
    X, y = _regression(rng, samples, features)
    A = np.block([[slope * X, -np.eye(samples)] for slope in slopes])
    c = np.repeat([0, 1], [features, samples])
    return Problem(c, A, -INF, np.concatenate([s * y + gap * s**2 for s in slopes]), np.where(c, 0, -INF))


def capped_loss(rng):
    """No sample's loss may pass a cap."""
    p = piecewise_loss(rng)
    return Problem(p.c, p.A, p.row_lower, p.row_upper, p.lower, np.where(p.c, 25, INF))


def loss_in_blocks(rng, samples=120, features=4):
    """A residual is a sum of parts, and the first unit either way costs less."""
    X, y = _regression(rng, samples, features)
    A, counts = np.c_[X, np.kron([1, -1, 1, -1], np.eye(samples))], [features, 2 * samples, 2 * samples]
    c, lower, upper = np.repeat([[0, 1, 3], [-INF, 0, 0], [INF, 1, INF]], counts, axis=1)
    return Problem(c, A, y, y, lower, upper)


def residual_variables(rng, samples=120, features=4):
    """As a modelling language writes it: r = X w - y and -t <= r <= t."""
    X, y = _regression(rng, samples, features)
    eye, zero = np.eye(samples), np.zeros((samples, features))
    A = np.block([[X, -eye, 0 * eye], [zero, eye, -eye], [zero, -eye, -eye]])
    c = np.repeat([0, 1], [features + samples, samples])
    return Problem(c, A, np.r_[y, np.full(2 * samples, -INF)], np.r_[y, np.zeros(2 * samples)], -INF)


def hinge_losses(rng, samples=120, features=4):
    X, y = _regression(rng, samples, features)
    lower = np.repeat([-5, 0], [features, samples])
    A = np.c_[np.sign(y)[:, None] * X, np.eye(samples)]
    return Problem(lower == 0, A, 1, INF, lower, np.where(lower, 5, INF))


def bounds_as_rows(rng, m=10, n=50):
    A = np.r_[rng.standard_normal((m, n)), np.eye(n), -np.eye(n)]
    return Problem(rng.standard_normal(n), A, -INF, A @ rng.random(n) + rng.random(len(A)), -INF)


def transport(rng, sources=45, sinks=55):
    """Capacities of one, which never bind."""
    A = np.r_[np.kron(np.eye(sources), np.ones(sinks)), np.kron(np.ones(sources), np.eye(sinks))]
    weights = np.r_[rng.dirichlet(np.ones(sources)), rng.dirichlet(np.ones(sinks))]
    return Problem(rng.random(A.shape[1]), A, weights, weights, 0, rng.choice([1, INF]))


def flow(rng, nodes, degree):
    """At least cost and within capacities, on a ring with chords."""
    tails = np.tile(np.arange(nodes), degree)
    heads = (tails + np.r_[np.ones(nodes, int), rng.integers(1, nodes, len(tails) - nodes)]) % nodes
    A = np.eye(nodes)[:, tails] - np.eye(nodes)[:, heads]
    supply = A @ rng.integers(0, 5, len(tails))
    return Problem(rng.integers(1, 40, len(tails)), A, supply, supply, 0, rng.integers(5, 20, len(tails)))


def tall(rng, m=700):
    """Any kind of row and column. It may be infeasible, or unbounded."""
    n = rng.integers(1, 12)
    A = small_integers(rng, (m, n), 0.7) if rng.random() < 0.5 else rng.standard_normal((m, n))
    A[:, 0] = abs(A[:, 0]) if rng.random() < 0.2 else A[:, 0]
    x = small_integers(rng, n, 0.7)
    rows = sides_around(
        rng, A @ x, [0.002, 0.1, 0, 1, 0.1] * rng.integers(0, 2, 5) + np.array([0, 0, 0, 1, 0])
    )
    slack = rng.choice([0, 1, 10, -0.5]) * rng.random(m) * (rows[0] < rows[1] - 1)
    columns = sides_around(rng, x, rng.random(5) * [0.1, 1, 1, 1, 5])
    return Problem(small_integers(rng, n, 0.8), A, rows[0], rows[1] + slack, *columns)


def wide(rng, n=1500):
    """Columns of every kind, at home away from zero too. It may be infeasible, or unbounded."""
    m = rng.integers(1, 12)
    A = small_integers(rng, (m, n), 0.7) if rng.random() < 0.5 else rng.standard_normal((m, n))
    A[0] = abs(A[0]) if rng.random() < 0.5 else A[0]
    home, sign = small_integers(rng, n, rng.choice([0, 0.5])), rng.choice([1, -1], n, p=[0.8, 0.2])
    reach = np.where(np.arange(n) < m, 1, INF)
    bounds = np.sort([home, home + sign * reach], axis=0)
    rows = sides_around(rng, (A * sign) @ (sign * home) + small_integers(rng, m, 0.8), rng.random(5))
    return Problem(sign * (rng.random(n) - rng.choice([0, 0.05])), A * sign, *rows, *bounds)


MODELS = (
    *(split_quantile, absolute_deviations, residual_variables, hinge_losses),
    *(piecewise_loss, capped_loss, loss_in_blocks, bounds_as_rows, transport),
)
