"""Generators of LPs. Each takes a random generator and a size, and gives a minimisation with an optimum."""

import numpy as np
from scipy.sparse import bmat, coo_array, diags, hstack, identity, kron

from fastlp import Problem


def packing(rng, m, n):
    """Positive data and x >= 0, so the origin is feasible."""
    return Problem(-rng.uniform(0.5, 1.5, n), rng.random((m, n)), row_upper=n * rng.uniform(0.2, 0.3, m))


def mixed(rng, m, n, density=1.0):
    """Signed data, a fifth of the rows equations, built around one primal and one dual feasible point."""
    A = rng.standard_normal((m, n)) * (rng.random((m, n)) < density)
    equal = np.arange(m) < m // 5
    b = A @ rng.random(n) + np.where(equal, 0, rng.random(m))
    y = np.where(equal, rng.standard_normal(m), -rng.random(m))
    return Problem(y @ A + rng.random(n), A, np.where(equal, b, -np.inf), b)


def scattered(rng, m, n):
    """Like `mixed`, with about five entries to a column."""
    return mixed(rng, m, n, density=5 / m)


def ball(rng, m, n):
    """The largest ball inside m half-spaces: a free centre in n - 1 dimensions, and a radius."""
    normals = rng.standard_normal((m, n - 1))
    normals[-1] = -normals[:-1].sum(axis=0)  # closes the polytope around any ball
    A = np.column_stack([normals, np.linalg.norm(normals, axis=1)])
    return Problem(-np.eye(n)[-1], A, row_upper=rng.uniform(1, 2, m), lower=-np.inf)


def knapsack(rng, m, n):
    """A share between 0 and 1 of each of n items, under m capacities."""
    weights = rng.random((m, n))
    values = weights.mean(axis=0) + 0.5 * rng.random(n)
    return Problem(-values, weights, row_upper=0.3 * weights.sum(axis=1), upper=1)


def transport(rng, m, n):
    """Shipping along n lanes between m places, of which half supply and half demand."""
    half, lanes = m // 2, np.arange(n)
    A = np.zeros((m, n))
    A[lanes % half, lanes] = A[rng.integers(half, m, n), lanes] = 1
    totals, supplies = A @ rng.random(n), np.arange(m) < half
    return Problem(
        rng.uniform(1, 9, n), A, np.where(supplies, -np.inf, totals), totals * (1 + 0.2 * supplies)
    )


def quantile(rng, m, n):
    """Quantile regression on m samples, with each coefficient and each residual split in two."""
    X, eye = rng.standard_normal((m, n // 2 - m)), identity(m)
    y = X.sum(axis=1) + rng.standard_t(3, m)
    return Problem(
        np.repeat([0.01, 0.7, 0.3], [n - 2 * m, m, m]), hstack([coo_array(X), -X, eye, -eye]), y, y
    )


def deviations(rng, m, n):
    """Least absolute deviations, as -t <= X w - y <= t for each of m / 2 samples."""
    X, eye = rng.standard_normal((m // 2, n - m // 2)), identity(m // 2)
    y = X.sum(axis=1) + rng.standard_t(3, len(X))
    A = bmat([[X, -eye], [-X, -eye]])
    return Problem(np.arange(n) >= X.shape[1], A, row_upper=np.r_[y, -y], lower=-np.inf)


def box_rows(rng, m, n):
    """`knapsack`, with both bounds of each variable written as rows."""
    core = knapsack(rng, m - 2 * n, n)
    sides = np.r_[core.row_upper, np.ones(n), np.zeros(n)]
    return Problem(core.c, np.vstack([core.A, np.eye(n), -np.eye(n)]), row_upper=sides, lower=-np.inf)


def storage(rng, m, n):
    """A store over m periods, each with two prices to buy at, two to sell at, and a stock."""
    eye, price = identity(m), 2 + np.sin(np.arange(m) / 4) + rng.random(m)
    A = hstack([eye, eye, -eye, -eye, diags([-1.0, 0.99], [0, -1], shape=(m, m))])
    c, demand = np.outer([1, 1.3, -0.8, -0.5, 0], price).ravel(), rng.random(m)
    return Problem(c, A, demand, demand, upper=np.repeat([1, 4, 1, 4, 10], n // 5))


def losses(rng, m, n):
    """A fit under a convex loss with four slopes and a dead zone: four rows for each sample's t."""
    X, eye = rng.standard_normal((m // 4, n - m // 4)), identity(m // 4)
    y, slopes = X.sum(axis=1) + rng.standard_t(3, len(X)), (-3, -1, 0.5, 2)
    A, sides = bmat([[s * X, -eye] for s in slopes]), np.concatenate([s * y + s * s / 4 for s in slopes])
    is_loss = np.arange(n) >= X.shape[1]
    return Problem(is_loss, A, row_upper=sides, lower=np.where(is_loss, 0, -np.inf))


def flow(rng, m, n):
    """A least-cost flow through m nodes, along n arcs with capacities: a ring, and random chords."""
    arcs = np.arange(n)
    tails = arcs % m
    heads = (tails + np.where(arcs < m, 1, rng.integers(1, m, n))) % m
    A = coo_array((np.repeat([1.0, -1.0], n), (np.r_[tails, heads], np.r_[arcs, arcs])), shape=(m, n))
    supply = A @ rng.uniform(0, 5, n)
    return Problem(rng.uniform(1, 50, n), A, supply, supply, upper=rng.uniform(5, 25, n))


def lots(rng, m, n):
    """Making and stocking n / 2 product-periods, under one capacity for each of the m - n / 2 periods."""
    periods = m - n // 2
    products, eye = n // 2 // periods, identity(periods)
    stock = kron(identity(products), diags([-1.0, 1.0], [0, -1], shape=eye.shape))
    A = bmat([[identity(n // 2), stock], [kron(np.ones((1, products)), eye), None]])
    demand = rng.uniform(0, 20, n // 2)
    capacity = products * np.r_[20, np.full(periods - 1, 12)]
    c = np.r_[rng.uniform(1, 3, n // 2), rng.uniform(0.1, 0.3, n // 2)]
    return Problem(c, A, np.r_[demand, np.zeros(periods)], np.r_[demand, capacity])


def decisions(rng, m, n):
    """The values of n states, with m / n actions each. An action leads near one state, with thin tails."""
    moves = np.exp(-(((np.arange(n) - rng.uniform(0, n, (m, 1))) / 5) ** 2))
    A = np.eye(n)[np.arange(m) % n] - 0.95 * moves / moves.sum(axis=1, keepdims=True)
    return Problem(np.ones(n), A, row_lower=rng.random(m), lower=-np.inf)


def in_units(rng, m, n):
    """`mixed`, with each row and column in a unit of its own."""
    p, rows, columns = mixed(rng, m, n), 10 ** rng.uniform(-2, 2, m), 10 ** rng.uniform(-2, 2, n)
    return Problem(p.c * columns, p.A * np.outer(rows, columns), p.row_lower * rows, p.row_upper * rows)


def klee_minty(n):
    """The cube on which Dantzig's rule visits all 2^n vertices. Its optimum is -5^n."""
    i = np.arange(n)
    A = np.tril(2.0 ** (i[:, None] - i + 1), -1) + np.eye(n)
    return Problem(-(2.0 ** i[::-1]), A, row_upper=5.0 ** (i + 1))
