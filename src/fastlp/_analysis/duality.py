"""The dual of an LP."""

from __future__ import annotations

import numpy as np

from fastlp._model.problem import Problem, column_labels, require_problem, row_labels
from fastlp._model.standard_form import attainable, distinct, require_below_no_bound, unit_rows


def dual(problem: Problem) -> Problem:
    """The dual LP: one variable for each row, one row for each variable, and the opposite sense.

    Its first m variables are the rows' duals, signed as in `Solution.duals`, and the duals of its
    rows are the original ``x``. A bound of zero sets the direction of a dual row, as in the
    textbooks. Each other finite bound needs a variable of its own, after the first m: a ranged
    row's upper bound (``name.upper``; the row's dual is the sum of its two variables), then the
    nonzero lower bounds (``name.lower``), then the nonzero upper bounds (``name.upper``).

    Parameters
    ----------
    problem : Problem
        Any LP.

    Returns
    -------
    Problem
        The dual, whose columns bear the names of the rows and whose rows those of the columns.

    Examples
    --------
    >>> dual(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True))
    <Problem: minimise, 2 x 1>
    """
    require_problem(problem)
    rows, columns = row_labels(problem), column_labels(problem)
    require_below_no_bound("the cost of", problem.c, columns)
    row_lower, row_upper = attainable(problem.row_lower, problem.row_upper)
    lower, upper = attainable(problem.lower, problem.upper)

    # A minimum's dual maximises the sum of price * bound subject to A.T @ y + d == c. The price of a
    # lower bound may rise above zero, that of an upper bound may fall below it, and an equation's both.
    has_lower, has_upper = np.isfinite(row_lower), np.isfinite(row_upper)
    is_ranged = has_lower & has_upper & (row_lower != row_upper)
    ranged = np.flatnonzero(is_ranged)
    floors, ceilings = (np.flatnonzero(np.isfinite(bound) & (bound != 0)) for bound in (lower, upper))
    of_lower = np.repeat([False, True, False], [len(ranged), len(floors), len(ceilings)])
    rises, falls = np.concatenate([has_lower, of_lower]), np.concatenate([has_upper & ~is_ranged, ~of_lower])
    sides = np.where(has_lower, row_lower, np.where(has_upper, row_upper, 0.0))

    # The price of a zero bound costs nothing, so it is left out and serves as its row's slack.
    under, over = lower == 0, upper == 0
    if problem.maximize:
        rises, falls, under, over = falls, rises, over, under
    return Problem(
        np.concatenate([sides, row_upper[ranged], lower[floors], upper[ceilings]]),
        np.vstack([problem.A, problem.A[ranged], unit_rows(np.append(floors, ceilings), len(columns))]).T,
        np.where(under, -np.inf, problem.c),
        np.where(over, np.inf, problem.c),
        np.where(falls, -np.inf, 0.0),
        np.where(rises, np.inf, 0.0),
        maximize=not problem.maximize,
        offset=problem.offset,
        name=problem.name and f"{problem.name}.dual",
        row_names=columns,
        column_names=distinct(
            [
                *rows,
                *(f"{rows[i]}.upper" for i in ranged),
                *(f"{columns[j]}.lower" for j in floors),
                *(f"{columns[j]}.upper" for j in ceilings),
            ]
        ),
    )
