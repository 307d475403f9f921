"""Seeded LPs whose data was computed. Each family gives a Problem, and the status and objective on paper."""

import math

import numpy as np

from fastlp import Problem, Status
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import highs_answer


def with_numbers(p, change):
    """The problem with `change` applied to its matrix, costs and rows' bounds."""
    lower, upper = change(p.row_lower), change(p.row_upper)
    lower = np.where(p.row_lower == p.row_upper, upper, lower)
    return Problem(
        change(p.c), change(p.A), lower, upper, p.lower, p.upper, maximize=p.maximize, offset=p.offset
    )


def rounded(p):
    return p, highs_answer(with_numbers(p, lambda numbers: np.round(numbers, 12)))


def through_logarithms(rng):
    """Every number has been through exp and log, which leaves 1e-16 where there was a zero."""

    def computed(numbers):
        shift = rng.uniform(0.3, 0.9, numbers.shape)
        return np.log(np.exp(numbers + shift)) - shift

    while not (p := families.degenerate(rng)).A.any():  # rounding error shows only beside something
        pass
    with np.errstate(divide="ignore"):
        return with_numbers(p, computed), highs_answer(p)


def there_and_back(rng):
    """The matrix and the costs are turned by an orthogonal matrix, and turned back."""
    p = families.degenerate(rng)
    Q = np.linalg.qr(rng.standard_normal((len(p.c), len(p.c))))[0]
    sides = p.row_lower, p.row_upper, p.lower, p.upper
    return Problem(p.c @ Q @ Q.T, p.A @ Q @ Q.T, *sides, maximize=p.maximize, offset=3), highs_answer(p)


def flat_box(rng):
    """A turned box with no width in some directions, whose opposite faces were computed apart."""
    n = rng.integers(2, 8)
    Q = np.linalg.svd(rng.standard_normal((n, n)))[0]
    centre, half, c = rng.integers(-3, 4, n), rng.integers(0, 3, n), rng.standard_normal(n)
    A = np.r_[Q, -np.linalg.inv(Q).T]
    sides = A @ centre + np.r_[half, half]
    return Problem(c, A, row_upper=sides, lower=-INF), (Status.OPTIMAL, c @ centre - abs(Q @ c) @ half)


def cosine_transform(rng):
    """Recovery from some cosines and sines. Whole rows are rounding error."""
    n = rng.choice([8, 12, 24, 48])
    angles = 2 * np.pi * np.outer(rng.choice(n, n // 4, replace=False), np.arange(n)) / n
    A = np.r_[np.cos(angles % (2 * np.pi)), np.sin(angles % (2 * np.pi))]
    data = A @ (rng.integers(1, 4, n) * (rng.random(n) < 0.2))
    return rounded(Problem(np.ones(2 * n), np.c_[A, -A], data, data))


def open_prism(rng):
    count = rng.choice([4, 6, 8])
    angles = 2 * np.pi * rng.choice(count, rng.integers(2, 5), replace=False) / count
    tilts = np.pi / 2 * rng.integers(0, 3, len(angles))
    A = np.c_[np.cos(angles) * np.cos(tilts), np.sin(angles) * np.cos(tilts), np.sin(tilts)]
    A = np.r_[A, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]]
    return rounded(Problem(rng.integers(-1, 2, 3), A, row_upper=1 + A @ rng.integers(-2, 3, 3), lower=-INF))


def float32_marginals(rng):
    """Transport between two or three sets of weights, each of which sums to one in float32 alone."""
    sizes = rng.integers(2, 7, rng.integers(2, 4))
    places = np.indices(sizes).reshape(len(sizes), -1)
    A = np.concatenate([np.arange(size)[:, None] == place for size, place in zip(sizes, places, strict=True)])
    weights = np.concatenate([rng.dirichlet(np.ones(size)) for size in sizes]) * rng.choice([1, 1000])
    c, stored = 1 + rng.random(A.shape[1]), weights.astype("f4")
    return Problem(c, A, stored, stored), highs_answer(Problem(c, A, weights, weights))


def float32_flow(rng):
    """A flow whose supplies balance on paper."""
    nodes = rng.integers(3, 15)
    arcs = np.r_[
        np.c_[np.arange(nodes), np.roll(np.arange(nodes), 1)], rng.integers(0, nodes, (2 * nodes, 2))
    ]
    A = (np.arange(nodes)[:, None] == arcs[:, 0]) * 1.0 - (np.arange(nodes)[:, None] == arcs[:, 1])
    supply, c = A @ (rng.random(len(arcs)) * (rng.random(len(arcs)) < 0.3)), 1 + rng.random(len(arcs))
    return Problem(c, A, supply.astype("f4"), supply.astype("f4")), highs_answer(
        Problem(c, A, supply, supply)
    )


def far_bounds(rng):
    """Large numbers stand for no bound, on rows as well, and the optimum does not need them."""
    while (answer := highs_answer(p := families.degenerate(rng)))[0] is Status.UNBOUNDED:
        pass
    far = 10.0 ** rng.integers(9, 20)
    rows = (side.clip(-far, far) if rng.random() < 0.5 else side for side in (p.row_lower, p.row_upper))
    columns = p.lower.clip(-far), p.upper.clip(None, far)
    return Problem(
        p.c, p.A / 10, *(side / 10 for side in rows), *columns, maximize=p.maximize, offset=3
    ), answer


def small_units(rng):
    """One row, one column, or both, in units that are honestly small."""
    p = families.degenerate(rng)
    r, s, unit = np.ones(len(p.A)), np.ones(len(p.c)), rng.choice([1e-9, 1e-12, 1e-19])
    r[0], s[0] = [(unit, 1), (1, unit), (unit, unit)][rng.integers(2 if unit == 1e-9 else 3)]
    lower, upper = p.lower.clip(-9) / s, p.upper.clip(None, 9) / s
    scaled = Problem(p.c * s, p.A * np.outer(r, s), p.row_lower * r, p.row_upper * r, lower, upper)
    return scaled, highs_answer(Problem(p.c, p.A, p.row_lower, p.row_upper, lower * s, upper * s))


def dying_rows(rng):
    """The states from which a stable system's outputs stay within limits. Only the first steps matter."""
    n = rng.integers(2, 6)
    step, outputs, c = rng.standard_normal((n, n)), rng.standard_normal((2, n)), rng.standard_normal(n)
    step *= 0.3 / abs(np.linalg.eigvals(step)).max()
    A = np.vstack([outputs @ np.linalg.matrix_power(step, k) for k in range(80)])
    return Problem(c, A, -1, 1, -INF), highs_answer(Problem(c, A[:24], -1, 1, -INF))


def dying_columns(rng):
    """The most powerful test between two binomial laws rejects from the largest count down."""
    n = int(rng.integers(120, 200))
    null, other = (
        np.array([math.comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)])
        for p in (0.5, rng.uniform(0.6, 0.9))
    )
    power = np.interp(0.05, null[::-1].cumsum(), other[::-1].cumsum())
    return Problem(other, [null], row_upper=0.05, upper=1, maximize=True), (Status.OPTIMAL, power)


FAMILIES = (
    *(through_logarithms, there_and_back, flat_box, cosine_transform, open_prism),
    *(float32_marginals, float32_flow, far_bounds, small_units, dying_rows, dying_columns),
)
