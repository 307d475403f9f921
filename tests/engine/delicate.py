"""Seeded LPs with a far origin or thin tails. Each family gives a Problem, and its status and objective."""

from fractions import Fraction

import numpy as np

from fastlp import Problem, Status
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import exact_answer, highs_answer


def moved(p, shift):
    """The same LP in x + shift. The offset keeps the objective as it was."""
    by = p.A @ shift
    sides = p.row_lower + by, p.row_upper + by, p.lower + shift, p.upper + shift
    return Problem(p.c, p.A, *sides, maximize=p.maximize, offset=p.offset - p.c @ shift)


def far_origin(rng):
    p = families.degenerate(rng)
    origin = rng.choice([1e6, 1e8, 1.7e9, 1e10, 1e11]) * rng.integers(-1, 2, len(p.c))
    return moved(p, origin), highs_answer(p)


def far_origin_of_a_large_lp(rng):
    """Large enough for the presolve."""
    p = families.degenerate(rng, 60, 70, 0.06)
    return moved(p, np.full(70, rng.choice([1e7, 1.7e9, 1e11]))), highs_answer(p)


def time_windows(rng):
    """Jobs with precedences and windows, in seconds or milliseconds since 1970."""
    n = rng.integers(3, 50)
    first, second = np.sort(rng.integers(0, n, (2, 2 * n)), axis=0)
    A = (np.eye(n)[second] - np.eye(n)[first])[first != second]
    opens = rng.integers(0, 50, n)
    near = Problem(
        rng.integers(-1, 3, n), A, rng.integers(1, 9, len(A)), INF, opens, opens + rng.integers(20, 90)
    )
    return moved(near, np.full(n, rng.choice([1.7e9, 1.7e12]))), highs_answer(near)


def cents_short(rng):
    """Payments among a few banks, where the money that comes in is some cents less than what goes out."""
    n, short = rng.integers(2, 12), rng.choice([0, 0.01, 0.37])
    A = np.vstack([np.kron(np.eye(n), np.ones(n)), np.kron(np.ones(n), np.eye(n))])
    sums = np.round(rng.uniform(1e6, 1e9, n))
    sides = np.r_[sums, rng.permutation(sums) + short * np.eye(n)[0]]
    answer = (Status.INFEASIBLE, None) if short else (Status.OPTIMAL, sums.sum())
    return Problem(np.ones(n * n), A, sides, sides), answer


def fixed_binaries(rng):
    """Rows that a big M switches off, with the switches fixed."""
    p, big = families.degenerate(rng), rng.choice([1e7, 1e9, 1e10])
    m = len(p.A)
    lower, upper = np.r_[p.lower, np.ones(m)], np.r_[p.upper, np.ones(m)]
    A, sides = np.c_[p.A, big * np.eye(m)], (p.row_lower + big, p.row_upper + big)
    wide = Problem(np.r_[p.c, np.zeros(m)], A, *sides, lower, upper, maximize=p.maximize, offset=p.offset)
    return wide, highs_answer(p)


def common_cost(rng):
    """An assignment whose costs share a large part."""
    p, common = families.assignment(rng, rng.integers(3, 9)), rng.choice([1e8, 1e10, 1e12])
    c, count = rng.integers(0, 9, len(p.c)), len(p.A) // 2
    sides = p.row_lower, p.row_upper
    return Problem(c + common, p.A, *sides, offset=-count * common), highs_answer(Problem(c, p.A, *sides))


def fit(X, y, form):
    """The least absolute deviations in four forms, and the least largest one."""
    (m, n), eye = X.shape, np.eye(len(y))
    free = np.r_[np.full(n, -INF), np.zeros(m)]
    if form == 0:
        return Problem(
            np.r_[np.zeros(n), np.ones(2 * m)], np.c_[X, eye, -eye], y, y, np.r_[free, np.zeros(m)]
        )
    if form == 1:
        A = np.block([[X, -eye], [-X, -eye]])
        return Problem(np.r_[np.zeros(n), np.ones(m)], A, -INF, np.r_[y, -y], free)
    if form == 2:
        return Problem(np.r_[np.zeros(2 * n), np.ones(2 * m)], np.c_[X, -X, eye, -eye], y, y)
    if form == 3:
        return Problem(y, X.T, 0, 0, -1, 1, maximize=True)
    return Problem(np.eye(n + 1)[-1], np.c_[np.r_[X, -X], -np.ones(2 * m)], -INF, np.r_[y, -y], -INF)


def line_in_unix_time(rng):
    t = np.sort(rng.integers(0, rng.choice([8, 60, 3600]), rng.integers(5, 150))) * 1.0
    y, form = np.round(5 * rng.normal() * t / (1 + t.max()) + rng.normal(size=len(t)), 2), rng.integers(5)
    return fit(np.vander(t + 1.7e9, 2), y, form), highs_answer(fit(np.vander(t, 2), y, form))


def polynomial_in_years(rng):
    t, terms, form = np.arange(rng.integers(12, 70)), rng.integers(3, 6), rng.integers(5)
    s = 2 * t / t.max() - 1
    y = np.round(20 * np.polyval(rng.normal(size=6), s) + rng.normal(size=len(t)), 1)
    return fit(np.vander(t + 1955.0, terms), y, form), highs_answer(fit(np.vander(s, terms), y, form))


def surface_on_a_map(rng):
    """A quadratic in the metres of a national grid."""
    span = rng.choice([100, 1000])
    east, north = rng.integers(0, span, (2, rng.integers(12, 80))) * 1.0

    def terms(u, v):
        return np.c_[u * u, u * v, v * v, u, v, np.ones(len(u))]

    near, form = terms(east / span, north / span), rng.integers(5)
    y = np.round(300 + 20 * near @ rng.normal(size=6) + rng.normal(size=len(east)), 1)
    return fit(terms(east + 4e5, north + 5e6), y, form), highs_answer(fit(near, y, form))


def rare_event(rng):
    """The greatest chance of reaching the end of a chain that nearly always falls back."""
    n = rng.integers(5, 11)
    rows = []
    for state in np.arange(n).repeat(2):
        row, onward = np.eye(n + 1)[state], rng.integers(1, 4) / 32
        row[state + 1] -= onward
        row[rng.integers(0, max(state, 1))] -= 1 - onward - (rng.integers(0, 3) / 32 if state else 0)
        rows.append(row)
    problem = Problem(np.ones(n), np.array(rows)[:, :n], -np.array(rows)[:, n], upper=1)
    return problem, exact_answer(problem)


def poisson(counts, mean):
    factorials = np.cumprod(np.r_[1.0, 1 : counts.max() + 1])
    return np.where(counts >= 0, np.exp(-mean) * mean ** counts.clip(0) / factorials[counts.clip(0)], 0)


def inventory_rows(levels, mean, discount):
    """Each row is a stock, and the level that it is filled to."""
    level = np.arange(levels)
    stock, filled = np.triu_indices(levels)
    P = poisson(level[:, None] - level, float(mean))
    P[:, 0] = np.maximum(1 - P[:, 1:].sum(axis=1), 0)
    left = (P @ level)[filled]
    cost = 10 * (filled > stock) + 2 * (filled - stock) + 0.3 * left - 6 * (filled - left)
    return np.eye(levels)[stock] - discount * P[filled], cost


def inventory(rng):
    A, cost = inventory_rows(rng.integers(15, 40), rng.uniform(0.5, 6), rng.choice([0.9, 0.99, 0.999]))
    ones = np.ones(A.shape[1])
    p = Problem(ones, A, -INF, cost, -INF, maximize=True) if rng.random() < 0.5 else Problem(cost, A.T, 1, 1)
    return p, highs_answer(p)


def blurred(rng):
    """The least dose, spread by a Gaussian or a decaying kernel, that stays within a band."""
    t = np.arange(rng.integers(30, 120))
    apart = t[:, None] - t
    G = np.exp(-((apart / rng.uniform(0.7, 2)) ** 2)) if rng.random() < 0.5 else np.tril(0.4 ** abs(apart))
    need = G @ rng.uniform(0.5, 2, len(t))
    p = Problem(1 + rng.random(len(t)), G, 0.9 * need, 1.2 * need, upper=4)
    return p, highs_answer(p)


def added_tails(rng):
    """Each zero of a well-posed LP becomes a number that is too small to matter."""
    m, n = rng.integers(5, 40, 2)
    A = rng.uniform(1, 4, (m, n)) * (rng.random((m, n)) < 0.3)
    A[rng.integers(m, size=n), np.arange(n)] = 1
    c, sides = -rng.uniform(1, 2, n), rng.uniform(5, 9, m)
    tails = np.where(A == 0, 10.0 ** -rng.uniform(10, rng.choice([13, 30, 100]), (m, n)), A)
    return Problem(c, tails, row_upper=sides), highs_answer(Problem(c, A, row_upper=sides))


def tails_in_other_units(rng):
    p, answer = (inventory, blurred, added_tails)[rng.integers(3)](rng)
    return families.in_other_units(rng, p, 6), answer


def tiny_costs(rng):
    """The objective is that of the same LP in plain units, as a multiple of this one's."""
    p, unit = families.dense(rng, *rng.integers(3, 12, 2)), 2.0 ** -rng.integers(36, 64)
    status, objective = highs_answer(p)
    sides = p.row_lower, p.row_upper, p.lower, p.upper
    tiny = Problem(unit * p.c, p.A, *sides, maximize=p.maximize)
    return tiny, (status, float(Fraction(unit) * Fraction(objective - p.offset)))


EXACT = (far_origin, far_origin_of_a_large_lp, time_windows, cents_short, fixed_binaries, common_cost)
THIN = (rare_event, inventory, blurred, added_tails, tails_in_other_units, tiny_costs)
UNCENTRED = (line_in_unix_time, polynomial_in_years, surface_on_a_map)
