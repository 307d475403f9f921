"""The LP that a solve really takes: the user's, less what is negligible."""

from __future__ import annotations

import numpy as np

from fastlp._engine import plans
from fastlp._engine.driver import tableau_for
from fastlp._kernel import TOLERANCES
from fastlp._model.arrays import frozen
from fastlp._model.problem import Problem, entries, replaced
from fastlp._model.snapshot import from_compressed
from fastlp._model.solution import Solution


def as_solved(solution: Solution) -> tuple[Problem, int]:
    """`cleaned`, and without the costs if the solve set them aside: it has then priced nothing."""
    zero_tolerance = solution._tolerances[2]
    problem, changes = cleaned(solution.problem, zero_tolerance)
    tiny = TOLERANCES["LEAST_ROUNDING"] < np.abs(problem.c).max(initial=0.0) < zero_tolerance
    if tiny and solution.objective is not None and not (solution._part(2).any() or solution._part(3).any()):
        return replaced(problem, c=frozen(0 * problem.c)), changes + int(np.count_nonzero(problem.c))
    return problem, changes


def cleaned(problem: Problem, zero_tolerance: float) -> tuple[Problem, int]:
    """The problem with its rounding error taken out, and how many of its numbers that changes."""
    if zero_tolerance == 0:
        return problem, 0
    # With this for its tolerance, the kernel closes only those crossed bounds that differ by rounding.
    rules = plans.Rules(zero=zero_tolerance, feasibility=zero_tolerance)
    costs, lower, upper, csr = tableau_for(problem).cleaned(rules.compiled())
    m, n = len(problem.row_lower), len(problem.c)
    vectors = {"lower": lower[:n], "upper": upper[:n], "row_lower": lower[n:], "row_upper": upper[n:]}
    vectors["c"] = -costs if problem.maximize else costs
    changes = sum(int(np.count_nonzero(new != getattr(problem, name))) for name, new in vectors.items())
    matrix = problem._matrix
    if csr is not None and (dropped := np.count_nonzero(entries(problem).values) - len(csr[2])):
        matrix = from_compressed((m, n), *csr)
        changes += int(dropped)
    if not changes:
        return problem, 0
    return replaced(problem, _matrix=matrix, **{name: frozen(new) for name, new in vectors.items()}), changes
