"""An LP as n + m bounded variables: its columns, then each row's activity ``A[i] @ x``."""

from __future__ import annotations

import numpy as np

from fastlp._model.arrays import Floats
from fastlp._model.basis import Basis
from fastlp._model.problem import Problem, column_labels, row_labels
from fastlp._model.solution import Solution, Status


def bounds(problem: Problem) -> tuple[Floats, Floats]:
    """The lower and the upper bound of every variable."""
    return np.append(problem.lower, problem.row_lower), np.append(problem.upper, problem.row_upper)


def sense(problem: Problem) -> int:
    """The factor that turns the objective into one to minimise."""
    return -1 if problem.maximize else 1


def nonbasic_values(lower: Floats, upper: Floats, basis: Basis) -> Floats:
    """Where each nonbasic variable lies, with zero for the basic ones."""
    at_upper = np.isin(np.arange(len(lower)), basis.at_upper) | ~np.isfinite(lower)
    values = np.where(at_upper & np.isfinite(upper), upper, np.where(np.isfinite(lower), lower, 0.0))
    values[list(basis)] = 0.0
    return values


def lying_at_zero(solution: Solution) -> list[int]:
    """The variables that a solution leaves at zero, between bounds that stand for none."""
    lower, upper = bounds(solution.problem)
    values = np.append(present(solution.x), present(solution.activity))
    nearest = np.minimum(-lower, upper)
    return np.flatnonzero((nearest > 0) & (np.abs(values) <= 1e-12 * nearest)).tolist()


def describe(problem: Problem, variable: int) -> str:
    """A variable as a message names it."""
    n = len(problem.c)
    if variable < n:
        return f"column {column_labels(problem)[variable]!r}"
    return f"row {row_labels(problem)[variable - n]!r}"


def has_crossed_bounds(problem: Problem) -> bool:
    """Whether some variable has no value at all within its bounds."""
    lower, upper = bounds(problem)
    return bool(((lower > upper) | (lower == np.inf) | (upper == -np.inf)).any())


def wrong_type(requirement: str, given: object) -> TypeError:
    """The error for an argument of another type. A result of `linprog`, ours or SciPy's, gets the way on."""
    message = f"{requirement}, not {type(given).__name__}"
    if isinstance(given, dict) and "fun" in given:
        message += (
            ". A result of linprog does not hold its LP: give linprog's arguments to "
            "fastlp.Problem.from_linprog, and pass fastlp.solve(problem) here"
        )
    return TypeError(message)


def require_solution(solution: object) -> None:
    if not isinstance(solution, Solution):
        raise wrong_type("solution must be a fastlp.Solution", solution)


def require_optimum(solution: Solution) -> None:
    require_solution(solution)
    if solution.status is not Status.OPTIMAL:
        raise ValueError(f"solution must be optimal, but its status is {solution.status.name}")


def present(part: Floats | None) -> Floats:
    """A part of a solution that its status guarantees."""
    assert part is not None
    return part
