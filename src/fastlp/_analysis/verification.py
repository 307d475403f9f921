"""Check an answer from first principles, trusting nothing that the solver says."""

from __future__ import annotations

import math
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis import residuals
from fastlp._analysis.objective_rows import unbounded_lp
from fastlp._analysis.proof import Fractions, Proof, prove, prove_bound
from fastlp._analysis.variables import describe, has_crossed_bounds, present, require_solution
from fastlp._engine.cleaning import as_solved
from fastlp._markup.markup import Markup
from fastlp._model.options import TOLERANCE, require_number
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from fractions import Fraction

    from fastlp._model.arrays import Floats
    from fastlp._model.problem import Problem

_MEASURES = ("primal_residual", "dual_residual", "gap", "complementarity", "certificate_residual", "margin")


@dataclass(frozen=True, eq=False, repr=False)
class Verification:
    """What `fastlp.verify` found. It is true if the answer stands, and prints as a report.

    Each measure is relative to the size of its own terms, and None where the status does not call for it.
    Terms beyond 10 count only for the rounding error that they explain.

    Attributes
    ----------
    ok : bool
        Whether the answer passed every check.
    faults : tuple of str
        Each check that failed, with the worst row or column.
    primal_residual : float or None
        The worst breach of a bound by ``x``.
    dual_residual : float or None
        The worst error in ``c == A.T @ duals + reduced_costs``, or price of the wrong sign.
    gap : float or None
        The difference between the primal and the dual objective, or how far a bound passes what is proved.
    complementarity : float or None
        The greatest product of a price and the distance to its bound.
    certificate_residual : float or None
        The worst weight on an infinite bound, or rate at which the ray runs into a finite one.
    margin : float or None
        By how much the certificate makes its case. It must be positive.
    objective : Fraction or None
        With ``exact=True``, the objective of the basis.
    x, duals, certificate : tuple of Fraction or None
        With ``exact=True``, the numbers that were put to the proof.
    rounded_entries : int
        How many numbers of the problem were taken for rounding error. With none, it was checked as given.
    """

    faults: tuple[str, ...]
    objective: Fraction | None
    x: Fractions | None
    duals: Fractions | None
    certificate: Fractions | None
    primal_residual: float | None = None
    dual_residual: float | None = None
    gap: float | None = None
    complementarity: float | None = None
    certificate_residual: float | None = None
    margin: float | None = None
    rounded_entries: int = 0

    @property
    def ok(self) -> bool:
        return not self.faults

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return "<Verification: " + ("; ".join(self.faults) or "ok") + ">"

    def __str__(self) -> str:
        proved = self.x is not None or self.certificate is not None
        verdict = "Proved in rational arithmetic." if proved else "Verified."
        lines = [verdict] if self.ok else ["Not verified:", *(f"- {fault}" for fault in self.faults)]
        if self.rounded_entries:
            lines.append(
                f"This is for the data with rounding error taken out of {self.rounded_entries} of its "
                "numbers; solve with zero_tolerance=0 to take it as given."
            )
        elif proved:
            lines.append("This is for the data as given.")
        for name in _MEASURES:
            if getattr(self, name) is not None:
                lines.append(f"{name.replace('_', ' '):<22}{getattr(self, name):.3g}")
        if self.objective is not None:
            lines.append(f"{'exact objective':<22}{Markup(digits=30).number(self.objective)}")
        return "\n".join(lines)


def verify(solution: Solution, exact: bool = False, *, tolerance: float | None = None) -> Verification:
    """Check that a solution proves its status, without the solver's help.

    An optimum is checked by its primal and dual residuals, duality gap and complementary slackness,
    and an infeasible or unbounded ending by its certificate. After a cutoff or a limit, a finite
    ``bound`` is checked by the duals that prove it. A tiebreak's ray must not worsen the objectives before
    the one that it improves. No other status can be verified.
    What the solve took as zero, by its ``zero_tolerance``, is zero here too.

    Parameters
    ----------
    solution : Solution
        The answer to check.
    exact : bool
        Also prove or refute the final basis, or the certificate, in rational arithmetic with no
        tolerance. Each float counts as the exact number that it is, so 0.1 is not quite 1/10.
    tolerance : float, optional
        The greatest relative residual that passes in floating point. By default 1e-6, or ten times the
        tolerances of the solve if that is more.

    Returns
    -------
    Verification
        True if the answer stands, with the measures, the faults and the exact numbers.

    Examples
    --------
    >>> from fastlp import Problem, solve
    >>> verify(solve(Problem([1], [[3]], row_lower=1)), exact=True).objective
    Fraction(1, 3)
    """
    require_solution(solution)
    if tolerance is None:
        tolerance = residuals.LENIENCE * max(TOLERANCE, *solution._tolerances[:2])
    require_number("tolerance", tolerance, Real, 0)
    problem, changes = as_solved(solution)
    audit, proof = _Audit(problem, solution, tolerance), Proof([])
    if audit.has_evidence():
        with np.errstate(all="ignore"):  # an overflow fails its check as inf or NaN
            audit.measure()
            if exact and _claims_bound(solution):
                proof = prove_bound(problem, solution, tolerance)
            elif exact:
                proof = prove(audit.problem, solution, tolerance)
    return Verification(
        (*audit.faults, *proof.faults),
        proof.objective,
        proof.x,
        proof.duals,
        proof.certificate,
        **audit.measures,
        rounded_entries=changes,
    )


def _claims_bound(solution: Solution) -> bool:
    return solution.status in (Status.LIMIT, Status.CUTOFF) and math.isfinite(solution.bound)


class _Audit:
    """The floating-point measures of one solution, and the faults among them."""

    def __init__(self, problem: Problem, solution: Solution, tolerance: float) -> None:
        self.problem, self.solution, self.tolerance = problem, solution, tolerance
        self.measures: dict[str, float] = {}
        self.faults: list[str] = []

    def has_evidence(self) -> bool:
        """Whether there are numbers to check. Crossed bounds need none; else their lack is a fault."""
        solution = self.solution
        if _claims_bound(solution):
            return True
        if solution.status not in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED):
            self.faults.append(f"the status {solution.status.name} claims no answer")
        elif solution.status is not Status.OPTIMAL and solution.certificate is None:
            if solution.status is Status.INFEASIBLE and has_crossed_bounds(self.problem):
                return False
            self.faults.append("there is no certificate")
        for name in ("x", "activity", "duals", "reduced_costs", "certificate"):
            if (part := getattr(solution, name)) is not None and not np.isfinite(part).all():
                self.faults.append(f"{name} is not finite")
        return not self.faults

    def measure(self) -> None:
        solution = self.solution
        if _claims_bound(solution):
            errors, excess = residuals.bound_measures(
                self.problem, solution._part(3), solution.bound, self.tolerance
            )
            self._record_worst("dual_residual", errors)
            self._record("gap", excess)
            return
        if solution.status is not Status.INFEASIBLE:
            point = residuals.Point(self.problem, present(solution.x))
            errors = point.residuals(present(solution.activity), self.tolerance, solution._is_widened)
            self._record_worst("primal_residual", errors)
        if solution.status is Status.OPTIMAL:
            optimum = residuals.Optimum(point, solution, self.tolerance)
            self._record_worst("dual_residual", optimum.residuals())
            self._record("gap", optimum.gap())
            self._record_worst("complementarity", optimum.complementarity())
            return
        self.problem = unbounded_lp(self.problem, solution)
        measures = (
            residuals.ray_measures if solution.status is Status.UNBOUNDED else residuals.farkas_measures
        )
        errors, margin = measures(self.problem, present(solution.certificate))
        self._record_worst("certificate_residual", errors)
        self.measures["margin"] = margin
        if not margin > 0:
            self.faults.append(f"the certificate's margin is {margin:.3g}, but must be positive")

    def _record_worst(self, name: str, errors: Floats) -> None:
        place = f" at {describe(self.problem, int(errors.argmax()))}" if errors.any() else ""
        self._record(name, float(errors.max(initial=0.0)), place)

    def _record(self, name: str, value: float, place: str = "") -> None:
        self.measures[name] = value
        if not value <= self.tolerance:
            self.faults.append(f"the {name.replace('_', ' ')} is {value:.3g}{place}")
