"""Proofs in rational arithmetic, which take each float as the exact number that it is."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fastlp._analysis import residuals
from fastlp._analysis.exact_lp import ExactLP
from fastlp._analysis.rational import CONSTANT, ONE, ZERO, Form, combine, evaluate, solve_for
from fastlp._analysis.variables import bounds, describe, lying_at_zero, present, sense
from fastlp._markup.markup import rounded
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from collections.abc import Iterable

    from fastlp._model.arrays import Floats
    from fastlp._model.problem import Problem

Fractions = tuple[Fraction, ...]

# A sum this small beside its terms is taken to be a zero that was rounded.
_ROUNDING = 1e-10
_FAR = 1e5  # a bound that rounding error in a weight must not lean on


class Proof(NamedTuple):
    faults: list[str]
    objective: Fraction | None = None
    x: Fractions | None = None
    duals: Fractions | None = None
    certificate: Fractions | None = None


def prove(problem: Problem, solution: Solution, tolerance: float) -> Proof:
    """Prove or refute an optimal basis, or a certificate."""
    lp = ExactLP(problem, Fraction)
    if solution.status is Status.OPTIMAL:
        return _prove_optimal(lp, solution, tolerance)
    if solution.status is Status.INFEASIBLE:
        return _prove_infeasible(lp, present(solution.certificate))
    return _prove_unbounded(lp, present(solution.x), present(solution.certificate))


def prove_bound(problem: Problem, solution: Solution, tolerance: float) -> Proof:
    """Under any duals, the objective is a sum of prices times variables, which their bounds limit."""
    lp, sign, (m, n) = ExactLP(problem, Fraction), sense(problem), problem.A.shape
    duals = solution._part(3)
    prices, sizes = residuals.bound_prices(problem, duals)
    columns = _transposed(lp.rows, n)
    cancelled = np.flatnonzero((np.abs(prices) <= _ROUNDING * sizes)[:n])
    y = _corrected(
        duals, duals != 0, [columns[j] | {CONSTANT: -sign * Fraction(problem.c[j])} for j in cancelled]
    )
    weights = combine([(sign, lp.form(problem.c)), *((-y[i], lp.equations[i]) for i in range(m))])
    least, faults = _least_over_bounds(
        lp, weights, "the duals lean on a limit that {} lacks, with a price of {}"
    )
    proved = sign * least + Fraction(problem.offset)
    if sign * (Fraction(solution.bound) - proved) > tolerance * (1 + abs(proved)):
        faults.append(f"the duals prove a bound of only {rounded(proved, 10)}")
    return Proof(faults, certificate=y)


def _least_over_bounds(lp: ExactLP, weights: Form, message: str) -> tuple[Fraction, list[str]]:
    """Of a weighted sum of the variables, with a fault if it leans on a bound that is not there."""
    least, stray = ZERO, {}
    for j, weight in weights.items():
        side = (lp.lower if weight > 0 else lp.upper)[j]
        if side is None:
            stray[j] = abs(weight)
        else:
            least += weight * side
    return least, _worst(lp, stray, message)


def _prove_optimal(lp: ExactLP, solution: Solution, tolerance: float) -> Proof:
    """A basis is optimal if its solution is feasible and no nonbasic variable can improve it."""
    problem, basis = lp.problem, solution.basis
    m, n = problem.A.shape
    if len(basis) != m:
        return Proof([f"the basis holds {len(basis)} variables, not {m}"])
    try:
        values = lp.values(basis, lying_at_zero(solution))
    except ValueError as singular:
        return Proof([str(singular)])
    # The duals make the reduced cost c[j] - y @ column[j] of every basic variable zero.
    columns = _transposed(lp.equations, n + m)
    solved = solve_for(range(m), (columns[j] | {CONSTANT: -lp.objective.get(j, ZERO)} for j in basis))
    duals = tuple(solved[i].get(CONSTANT, ZERO) for i in range(m))
    sign = sense(problem)
    reduced = combine([(sign, lp.objective), *zip((-sign * y for y in duals), lp.equations, strict=True)])
    objective = evaluate(lp.objective, values)

    faults = _worst(lp, lp.violations(values), "the basis puts {} beyond a limit by {}")
    faults += _worst(lp, lp.improvements(reduced, values), "{} would improve the basis at a rate of {}")
    x = present(solution.x)
    difference = abs(objective - evaluate(lp.objective, _fractions(x)))
    if difference > tolerance * (1 + np.abs(problem.c) @ np.abs(x)):
        faults.append(f"the objective of the basis differs from that of x by {rounded(difference, 3)}")
    return Proof(faults, objective, tuple(values[:n]), duals)


def _prove_infeasible(lp: ExactLP, certificate: Floats) -> Proof:
    """The weighted sum of the equations is zero at every solution, yet positive within the bounds."""
    m, n = lp.problem.A.shape
    weights, sizes = residuals.farkas_weights(lp.problem, certificate)
    columns = _transposed(lp.rows, n)
    open_sided = np.maximum(-lp.problem.lower, lp.problem.upper) > _FAR
    cancelled = np.flatnonzero((np.abs(weights) <= _ROUNDING * sizes)[:n] & open_sided)
    y = _corrected(certificate, certificate != 0, [columns[j] for j in cancelled])
    summed = combine((-y[i], lp.equations[i]) for i in range(m))
    least, faults = _least_over_bounds(
        lp, summed, "the certificate leans on a limit that {} lacks, with a weight of {}"
    )
    if least <= 0:
        faults.append("the certificate's weighted rows can be satisfied")
    return Proof(faults, certificate=y)


def _prove_unbounded(lp: ExactLP, point: Floats, direction: Floats) -> Proof:
    """The point is feasible, no bound blocks the ray, and the objective improves along it."""
    x, ray = _corrected_point(lp, point), _corrected_ray(lp, direction)
    values, rates = ([*vector, *(evaluate(row, vector) for row in lp.rows)] for vector in (x, ray))
    blocked = {
        j: abs(rate)
        for j, rate in enumerate(rates)
        if rate and (lp.upper if rate > 0 else lp.lower)[j] is not None
    }
    faults = _worst(lp, lp.violations(values), "x puts {} beyond a limit by {}")
    faults += _worst(lp, blocked, "the ray takes {} towards a limit at a rate of {}")
    if sense(lp.problem) * evaluate(lp.form(lp.problem.c), ray) >= 0:
        faults.append("the objective does not improve along the ray")
    return Proof(faults, x=x, certificate=ray)


def _corrected_point(lp: ExactLP, x: Floats) -> Fractions:
    """The point, put exactly on each bound that it is within rounding of."""
    problem, n = lp.problem, len(x)
    point = residuals.Point(problem, x)
    values = point.values
    lower, upper = bounds(problem)
    nearest = np.where(values - lower < upper - values, lower, upper)
    tight = np.abs(values - nearest) <= _ROUNDING * point.sizes()
    equations = [lp.rows[i] | {CONSTANT: -Fraction(nearest[n + i])} for i in np.flatnonzero(tight[n:])]
    return _corrected(np.where(tight, nearest, values)[:n], ~tight[:n], equations)


def _corrected_ray(lp: ExactLP, ray: Floats) -> Fractions:
    """The ray, made exactly parallel to each bounded row that it is within rounding of."""
    problem = lp.problem
    parallel = np.abs(problem.A @ ray) <= _ROUNDING * (np.abs(problem.A) @ np.abs(ray))
    bounded = np.isfinite(problem.row_lower) | np.isfinite(problem.row_upper)
    return _corrected(ray, ray != 0, [lp.rows[i] for i in np.flatnonzero(parallel & bounded)])


def _corrected(vector: Floats, movable: Iterable[bool], equations: list[Form]) -> Fractions:
    """The vector, with movable entries solved for so that the equations hold exactly if they can.

    This only proposes a witness: the proof is the check that follows it.
    """
    values = _fractions(vector)
    solved = solve_for([j for j, may_move in enumerate(movable) if may_move], equations)
    return tuple(evaluate(solved.get(j, {j: ONE}), values) for j in range(len(values)))


def _fractions(vector: Floats) -> Fractions:
    return tuple(map(Fraction, vector.tolist()))


def _transposed(rows: list[Form], size: int) -> list[Form]:
    columns: list[Form] = [{} for _ in range(size)]
    for i, row in enumerate(rows):
        for j, a in row.items():
            columns[j][i] = a
    return columns


def _worst(lp: ExactLP, amounts: dict[int, Fraction], message: str) -> list[str]:
    """The message for the variable with the greatest amount, if there is one."""
    if not amounts:
        return []
    variable = max(amounts, key=amounts.__getitem__)
    return [message.format(describe(lp.problem, variable), rounded(amounts[variable], 3))]
