"""How far an answer is from proving itself, in floating point, from the user's data alone.

Every measure is relative to the terms that it is made of, so that each row and column is judged in
its own units. Sums of nothing but zeros are judged against the largest coefficient, or 1 if less.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import bounds, present, sense

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats
    from fastlp._model.problem import Problem
    from fastlp._model.solution import Solution


def primal_residuals(solution: Solution) -> Floats:
    """For each variable, how far it is beyond a bound, or a reported activity from ``A @ x``."""
    problem, x = solution.problem, present(solution.x)
    values = with_activity(problem, x)
    lower, upper = bounds(problem)
    misreported = np.abs(values - np.append(x, present(solution.activity)))
    return _ratio(np.max([lower - values, values - upper, misreported], axis=0), value_sizes(problem, x))


def dual_residuals(solution: Solution) -> Floats:
    """For each variable, its error in ``c == A.T @ duals + reduced_costs``, or its price on no bound."""
    problem, duals = solution.problem, present(solution.duals)
    n, magnitudes, prices = len(problem.c), np.abs(problem.A), _prices(solution)
    sizes = _floor(problem.c) + np.abs(problem.c) + np.abs(duals) @ magnitudes
    stray = np.where(np.isfinite(_leaned_on(problem, prices)), 0.0, np.abs(prices))
    errors = np.abs(problem.c - duals @ problem.A - present(solution.reduced_costs))
    # A row's stray price is judged by the most that it adds to any column.
    shares = np.where(magnitudes.any(axis=1), (magnitudes / sizes).max(axis=1, initial=0.0), 1.0)
    return np.append(np.maximum(errors, stray[:n]) / sizes, stray[n:] * shares)


def complementarity(solution: Solution) -> Floats:
    """For each variable, its price times its distance from the bound that the price belongs to."""
    problem, prices = solution.problem, _prices(solution)
    sides = _leaned_on(problem, prices)
    distances = np.where(np.isfinite(sides), sides - with_activity(problem, present(solution.x)), 0.0)
    return _ratio(np.abs(prices * distances), _objective_size(solution))


def gap(solution: Solution) -> float:
    """The greatest difference between ``c @ x``, the dual objective and the reported objective."""
    problem, prices = solution.problem, _prices(solution)
    sides = _leaned_on(problem, prices)
    primal = problem.c @ present(solution.x)
    dual = sense(problem) * (prices @ np.where(np.isfinite(sides), sides, 0.0))
    size = _objective_size(solution)
    misreported = abs((solution.objective or 0.0) - (primal + problem.offset)) / (size + abs(problem.offset))
    return float(np.maximum(abs(primal - dual) / size, misreported))


def farkas_weights(problem: Problem, y: Floats) -> tuple[Floats, Floats]:
    """Weights with ``weights @ (x, A @ x) == 0`` for every x, and the size of the terms of each."""
    return np.append(-y @ problem.A, y), np.append(np.abs(y) @ np.abs(problem.A), np.abs(y))


def farkas_measures(problem: Problem, y: Floats) -> tuple[Floats, float]:
    """Each weight that leans on no bound, and how far above zero the bounds keep the weighted sum."""
    weights, sizes = farkas_weights(problem, y)
    sides = _leaned_on(problem, weights)
    terms = weights * np.where(np.isfinite(sides), sides, 0.0)
    stray = np.where(np.isfinite(sides), 0.0, np.abs(weights))
    rounding = np.finfo(float).eps * (sizes @ np.abs(np.where(np.isfinite(sides) & (terms != 0), sides, 0.0)))
    return _ratio(stray, sizes), _margin(terms, float(rounding))


def ray_measures(problem: Problem, ray: Floats) -> tuple[Floats, float]:
    """How fast each variable runs into a bound along the ray, and how fast the objective improves."""
    rates = with_activity(problem, ray)
    blocked = np.where(np.isfinite(_leaned_on(problem, -rates)), np.abs(rates), 0.0)
    terms = -sense(problem) * problem.c * ray
    return _ratio(blocked, term_sizes(problem, ray)), _margin(
        terms, np.finfo(float).eps * np.abs(terms).sum()
    )


def with_activity(problem: Problem, x: Floats) -> Floats:
    return np.append(x, problem.A @ x)


def term_sizes(problem: Problem, x: Floats) -> Floats:
    """The sum of the magnitudes of the terms in each entry of `with_activity`."""
    return np.append(np.abs(x), np.abs(problem.A) @ np.abs(x))


def value_sizes(problem: Problem, x: Floats) -> Floats:
    return term_sizes(problem, x) + np.append(np.ones_like(x), _floor(problem.A))


def _prices(solution: Solution) -> Floats:
    """The reduced costs and the duals, as if minimising."""
    return sense(solution.problem) * np.append(present(solution.reduced_costs), present(solution.duals))


def _leaned_on(problem: Problem, weights: Floats) -> Floats:
    """The bounds at which ``weights @ variables`` is least."""
    return np.where(weights > 0, *bounds(problem))


def _objective_size(solution: Solution) -> float:
    c = solution.problem.c
    return float(_floor(c) + np.abs(c) @ np.abs(present(solution.x)))


def _floor(coefficients: Floats) -> Floats:
    largest = np.abs(coefficients).max(axis=-1, initial=0.0)
    return np.where(largest > 0, np.minimum(largest, 1.0), 1.0)


def _margin(terms: Floats, rounding: float) -> float:
    """A sum as a share of its terms' size, or zero where rounding alone could explain it."""
    total = terms.sum()
    return 0.0 if abs(total) <= rounding else float(total / np.abs(terms).sum())


def _ratio(errors: Floats, sizes: Floats | float) -> Floats:
    return np.where(errors == 0, 0.0, errors / sizes)
