"""Independent judges: a plain simplex method in fractions, and HiGHS for larger LPs."""

from fractions import Fraction

import numpy as np
import pytest

import fastlp
from fastlp import Status


def exact_answer(p):
    """The status and objective, from max c @ z over G @ z <= h with z = (x+, x-) >= 0."""
    rows = np.r_[p.A, np.eye(len(p.c))]
    G, h = np.r_[rows, -rows], np.r_[p.row_upper, p.upper, -p.row_lower, -p.lower]
    sign = 1 if p.maximize else -1
    # Each line is [constant, x0, z...]; the last two are the true objective and Phase I's, -x0.
    lines = [[side, 1, *-row, *row] for row, side in zip(G, h, strict=True) if side < np.inf]
    lines += [[0, 0, *sign * p.c, *-sign * p.c], [0, -1] + [0] * 2 * len(p.c)]
    table = [[Fraction(float(entry)) for entry in line] for line in lines]
    outside, inside = list(range(len(table[0]))), [len(table[0]) + i for i in range(len(table) - 2)]
    worst = min(range(len(inside)), key=lambda i: table[i][0], default=None)
    if worst is not None and table[worst][0] < 0:
        _pivot(table, inside, outside, worst, 1)
        _climb(table, inside, outside, -1)
        if table[-1][0] < 0:
            return Status.INFEASIBLE, None
    if not _climb(table, inside, outside, -2):
        return Status.UNBOUNDED, None
    return Status.OPTIMAL, float(sign * table[-2][0] + Fraction(p.offset))


def _climb(table, inside, outside, goal):
    """Bland's rule, among the columns that keep x0 at zero in Phase II. False if unbounded."""
    while True:
        rising = [
            j for j in range(1, len(outside)) if table[goal][j] > 0 and (goal == -1 or not table[-1][j])
        ]
        if not rising:
            return True
        j = min(rising, key=outside.__getitem__)
        blocking = [i for i in range(len(inside)) if table[i][j] < 0]
        if not blocking:
            return False
        _pivot(
            table, inside, outside, min(blocking, key=lambda i: (table[i][0] / -table[i][j], inside[i])), j
        )


def _pivot(table, inside, outside, r, j):
    entry, table[r][j] = table[r][j], Fraction(-1)
    table[r] = [value / -entry for value in table[r]]
    for i, line in enumerate(table):
        if i != r and line[j]:
            factor, line[j] = line[j], 0
            table[i] = [a + factor * b if b else a for a, b in zip(line, table[r], strict=True)]
    inside[r], outside[j] = outside[j], inside[r]


def highs_answer(p):
    optimize = pytest.importorskip("scipy.optimize")
    sign = -1 if p.maximize else 1
    model = {"constraints": (p.A, p.row_lower, p.row_upper), "bounds": optimize.Bounds(p.lower, p.upper)}
    model["constraints"] = optimize.LinearConstraint(*model["constraints"])
    result = optimize.milp(sign * p.c, **model)
    if result.status == 0:
        return Status.OPTIMAL, sign * result.fun + p.offset
    return (Status.UNBOUNDED if optimize.milp(0 * p.c, **model).status == 0 else Status.INFEASIBLE), None


def bits(solution):
    return solution.status, solution.iterations, solution._report[4].tobytes()


def assert_proved(solution):
    verification = fastlp.verify(solution)
    assert verification, (solution, verification)


def assert_answer(solution, expected):
    status, objective = expected
    assert solution.status is status
    assert solution.objective == (None if objective is None else pytest.approx(objective, rel=1e-7, abs=1e-7))
    assert_proved(solution)
