"""How far an answer is from proving itself, in floating point, from the user's data alone.

Every measure is relative to the terms that it is made of, so that each row and column is judged in
its own units. Sums of nothing but zeros are judged against the largest coefficient, or 1 if less. Large
terms excuse no more than their rounding explains: see `_capped`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.products import Matrix
from fastlp._analysis.variables import bounds, present, sense
from fastlp._kernel import TOLERANCES

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats
    from fastlp._model.problem import Problem
    from fastlp._model.solution import Solution

LENIENCE = 10
"""How many times the kernel's allowances these are, so that what its check passes is verified."""

_CANCELLED = LENIENCE * TOLERANCES["LOOSE_PROOF_NOISE"]
_ROUNDING = LENIENCE * TOLERANCES["CHECK_ROUNDING"]
_GAP_ROUNDING_CAP = LENIENCE * TOLERANCES["GAP_ROUNDING_CAP"]
_FLOOR_ROUNDING = TOLERANCES["FLOOR_ROUNDING"]


class Point:
    """Every variable's value at x: the columns, then the rows' activities."""

    def __init__(self, problem: Problem, x: Floats) -> None:
        self.problem, self.x, self.matrix = problem, x, Matrix(problem)
        activity = self.matrix.times(x)
        self.values = np.append(x, activity.value)
        self.low_parts = np.append(np.zeros_like(x), activity.low)
        self.terms = np.append(np.abs(x), activity.size)

    def sizes(self) -> Floats:
        """The terms, and a floor that covers the rounding error of the largest value."""
        largest = self.matrix.largest_in_rows() * (1 + _FLOOR_ROUNDING * np.abs(self.x).max(initial=0.0))
        return self.terms + np.append(np.ones_like(self.x), _floor(largest))

    def residuals(self, activity: Floats, tolerance: float, widened: bool) -> Floats:
        """For each variable, how far it is beyond a bound, or a reported activity from ``A @ x``."""
        lower, upper = bounds(self.problem)
        beyond = np.maximum(np.maximum(lower - self.values, self.values - upper), 0.0)
        passed = np.abs(np.where(self.values < lower, lower, upper))
        sizes = self.sizes() + np.where((beyond > 0) & np.isfinite(passed), passed, 0.0)
        sizes = _capped(sizes, tolerance, _ROUNDING, TOLERANCES["SINGLE_TIMES"] if widened else 1)
        return _ratio(np.maximum(beyond, np.abs(self.values - np.append(self.x, activity))), sizes)


class Optimum:
    """The dual side of an optimal solution, with all prices as if minimising."""

    def __init__(self, point: Point, solution: Solution, tolerance: float) -> None:
        problem, sign = point.problem, sense(point.problem)
        self.point, self.problem, self.solution, self.tolerance = point, problem, solution, tolerance
        self.prices = sign * np.append(present(solution.reduced_costs), present(solution.duals))
        self.weighted = point.matrix.transposed_times(self.prices[len(problem.c) :])
        self.reduced = sign * problem.c - self.weighted.value
        self.largest_cost = np.abs(problem.c).max(initial=0.0)
        self.terms = float(_floor(self.largest_cost) + np.abs(problem.c) @ np.abs(point.x))
        self.size = float(_capped(np.array(self.terms), tolerance, LENIENCE * TOLERANCES["SOUND_RESIDUAL"]))

    def residuals(self) -> Floats:
        """For each variable, its error in ``c == A.T @ duals + reduced_costs``, or its price on no bound."""
        n, matrix = len(self.reduced), self.point.matrix
        sizes = _floor(self.largest_cost) + np.abs(self.problem.c) + self.weighted.size
        sizes = _capped(sizes, self.tolerance, _ROUNDING)
        stray = np.where(np.isfinite(_leaned_on(self.problem, self.prices)), 0.0, np.abs(self.prices))
        errors = np.abs(self.reduced - self.prices[:n])
        shares = matrix.largest_in_rows(
            1 / sizes
        )  # a row's stray price counts by the most it adds to a column
        return np.append(np.maximum(errors, stray[:n]) / sizes, stray[n:] * np.where(shares > 0, shares, 1.0))

    def complementarity(self) -> Floats:
        """For each variable, its price times its distance from the bound that the price belongs to."""
        finite = np.isfinite(_leaned_on(self.problem, self.prices))
        rounding = _ROUNDING * np.abs(self.prices) * self.point.terms
        return _ratio(np.where(finite, np.maximum(np.abs(self._gaps()) - rounding, 0), 0), self.size)

    def gap(self) -> float:
        """The greatest difference between ``c @ x``, the dual objective and the reported objective."""
        point, problem, n = self.point, self.problem, len(self.reduced)
        # The error in a reduced cost counts unless the column is on the bound that the true one belongs to.
        settled = point.x == np.where(self.reduced > 0, problem.lower, problem.upper)
        errors = np.where(settled, 0.0, (self.reduced - self.prices[:n]) * point.x)
        gap = abs(errors.sum() + self._gaps().sum())
        # What is allowed for rounding has a cap that does not depend on the duals.
        rounding = _ROUNDING * (np.abs(self.prices[n:]) @ point.terms[n:])
        gap -= min(rounding, _GAP_ROUNDING_CAP * self.largest_cost * np.abs(point.x).max(initial=0.0))
        misreported = abs((self.solution.objective or 0.0) - (problem.c @ point.x + problem.offset))
        return float(np.maximum(gap / self.size, misreported / (self.terms + abs(problem.offset))))

    def _gaps(self) -> Floats:
        """Each variable's term of the duality gap. A row that was widened is on its bound when beyond it."""
        sides = _leaned_on(self.problem, self.prices)
        gaps = self.prices * (
            self.point.values - np.where(np.isfinite(sides), sides, 0.0) + self.point.low_parts
        )
        return np.where(np.isfinite(sides) & (gaps < 0) & self.solution._is_widened, 0.0, gaps)


def bound_prices(problem: Problem, y: Floats) -> tuple[Floats, Floats]:
    """Every variable's price under the duals y, as if minimising, and the size of its terms."""
    weights, sizes = farkas_weights(problem, y)
    costs = np.append(sense(problem) * problem.c, np.zeros_like(y))
    floors = np.append(np.full_like(problem.c, _floor(np.abs(problem.c).max(initial=0.0))), np.zeros_like(y))
    return weights + costs, sizes + np.abs(costs) + floors


def bound_measures(problem: Problem, y: Floats, bound: float, tolerance: float) -> tuple[Floats, float]:
    """Each price that is taken for zero, and by how much the bound is better than y proves (weak duality)."""
    prices, sizes = bound_prices(problem, y)
    sides = _leaned_on(problem, prices)
    noise = np.where(
        np.abs(sides) < TOLERANCES["LARGE_BOUND"], LENIENCE * TOLERANCES["SOUND_RESIDUAL"], tolerance
    )
    stray = ~np.isfinite(sides) | (np.abs(prices) <= noise * sizes)
    sides = np.where(stray, np.clip(0, *bounds(problem)), sides)
    excess = sense(problem) * (bound - problem.offset) - prices @ sides
    terms = np.array(_floor(np.abs(problem.c).max(initial=0.0)) + sizes @ np.abs(sides) + abs(problem.offset))
    size = _capped(terms, tolerance, LENIENCE * TOLERANCES["SOUND_RESIDUAL"])
    return _ratio(np.where(stray, np.abs(prices), 0.0), sizes), float(np.maximum(excess, 0) / size)


def farkas_weights(problem: Problem, y: Floats) -> tuple[Floats, Floats]:
    """Weights with ``weights @ (x, A @ x) == 0`` for every x, and the size of the terms of each."""
    weighted = Matrix(problem).transposed_times(y)
    return np.append(-weighted.value, y), np.append(weighted.size, np.abs(y))


def farkas_measures(problem: Problem, y: Floats) -> tuple[Floats, float]:
    """Each weight that is taken for zero, and how far above zero the bounds keep the weighted sum.

    Rounding error in a weight leans on no bound, be it infinite or a large number that stands for that.
    """
    weights, sizes = farkas_weights(problem, y)
    sides = _leaned_on(problem, weights)
    stray = ~np.isfinite(sides) | ((np.abs(weights) <= _CANCELLED * sizes) & (weights * sides <= 0))
    sides = np.where(stray, 0.0, sides)
    rounding = np.finfo(float).eps * (np.abs(weights) @ np.abs(sides))
    return _ratio(np.where(stray, np.abs(weights), 0.0), sizes), _margin(weights * sides, float(rounding))


def ray_measures(problem: Problem, ray: Floats) -> tuple[Floats, float]:
    """How fast each variable runs into a bound along the ray, and how fast the objective improves."""
    rates = Point(problem, ray)
    blocked = np.where(np.isfinite(_leaned_on(problem, -rates.values)), np.abs(rates.values), 0.0)
    terms = -sense(problem) * problem.c * ray
    return _ratio(blocked, rates.terms), _margin(terms, np.finfo(float).eps * np.abs(terms).sum())


def _leaned_on(problem: Problem, weights: Floats) -> Floats:
    """The bounds at which ``weights @ variables`` is least."""
    return np.where(weights > 0, *bounds(problem))


def _capped(terms: Floats, tolerance: float, rounding: float, times: float = 1) -> Floats:
    """What an error is set against, so that within the tolerance it is small beside its terms, and also
    either small in the user's units or no more than the share `rounding` of them."""
    by_rounding = terms * (rounding / tolerance if tolerance else np.inf)
    return np.fmin(terms, np.fmax(times * TOLERANCES["ABSOLUTE_TIMES"], by_rounding))


def _floor(largest: Floats) -> Floats:
    return np.where(largest > 0, np.minimum(largest, 1.0), 1.0)


def _margin(terms: Floats, rounding: float) -> float:
    """A sum as a share of its terms' size, or zero where rounding alone could explain it."""
    total = terms.sum()
    return 0.0 if abs(total) <= rounding else float(total / np.abs(terms).sum())


def _ratio(errors: Floats, sizes: Floats | float) -> Floats:
    return np.where(errors == 0, 0.0, errors / sizes)
