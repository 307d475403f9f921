"""How a solve ended."""

from __future__ import annotations

import math
from enum import IntEnum
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._kernel import ROWS_WIDENED, TOLERANCES, Snapshot, objective_of, point_of, remarks_on
from fastlp._model.arrays import Floats
from fastlp._model.basis import Basis, from_states, to_states
from fastlp._model.options import LEAST_TOLERANCE, TOLERANCE, ZERO_TOLERANCE, Tolerances
from fastlp._model.problem import Problem
from fastlp._model.snapshot import problem_of


class Status(IntEnum):
    """The outcome of a solve, with SciPy's codes.

    Attributes
    ----------
    OPTIMAL, INFEASIBLE, UNBOUNDED
        Proved against the user's data.
    LIMIT
        The iteration or time limit came first.
    NUMERICAL
        No answer passed its check, even after repairs.
    CYCLING
        A basis came up twice. Only ``anticycling="none"`` can end so.
    CUTOFF
        Proved: no point has an objective as good as the cutoff.
    """

    __module__ = "fastlp"

    OPTIMAL = 0
    LIMIT = 1
    INFEASIBLE = 2
    UNBOUNDED = 3
    NUMERICAL = 4
    CYCLING = 5
    CUTOFF = 6


STATUSES = tuple(Status)
MESSAGES = (
    "The solution is optimal.",
    "The iteration or time limit was reached.",
    "The problem is infeasible.",
    "The problem is unbounded.",
    "Numerical difficulties: no answer passed the final check. If columns hold large numbers that differ "
    "little, such as times or years, centring them may help.",
    "The simplex method is cycling.",
    "No point has an objective as good as the cutoff.",
)

Report = tuple[int, float, int, int, Floats]
"""Status, objective (or after a limit or a cutoff, the bound), iterations, degenerate pivots and the record.

With N = n + m, the record holds N values (x, then the rows' activity), N prices (reduced costs, then
duals), N state bytes, two bytes of notes on what was done to the data, and last two int32: the rows and
columns of any smaller LP that was solved in its place. A ray takes the place of the reduced costs, and a
certificate of infeasibility or of a bound that of the duals.
"""


def record_size(variables: int) -> int:
    return 2 * variables + (variables + 9) // 8 + 1


def crossing_message(lower: Floats, upper: Floats, kind: str, names: tuple[str, ...] | None = None) -> str:
    """Names the first row or column that no value can satisfy, even within the least tolerance."""
    with np.errstate(invalid="ignore"):
        size = np.minimum(abs(lower), abs(upper))
        small = np.maximum(TOLERANCES["ABSOLUTE_TIMES"] * LEAST_TOLERANCE, TOLERANCES["ROUNDING"] * size)
        crossed = ~(lower - upper <= np.minimum(LEAST_TOLERANCE * size, small)) | (lower == np.inf)
    for k in np.flatnonzero(crossed | (upper == -np.inf))[:1]:
        name = f"{kind} {k}" + (f" ({names[k]})" if names else "")
        huge = lower[k] == np.inf or upper[k] == -np.inf
        rule = " A bound or right side of 1e20 or more in magnitude counts as infinite." if huge else ""
        return (
            f"The problem is infeasible: {name} has lower limit {lower[k]} and upper limit {upper[k]}.{rule}"
        )
    return ""


def first_crossing(lower: Floats, upper: Floats, n: int) -> str:
    """`crossing_message` for the bounds of n columns, followed by those of the rows."""
    return crossing_message(lower[:n], upper[:n], "column") or crossing_message(lower[n:], upper[n:], "row")


class Solution:
    """The result of a solve. It owns its arrays: a later solve never changes them.

    Attributes
    ----------
    status : Status
        How the solve ended.
    message : str
        The same in words.
    objective : float or None
        ``c @ x + offset`` at an optimum.
    bound : float
        Proved: no point has a better objective. It is the objective at an optimum, infinitely bad for an
        infeasible problem, and infinitely good where nothing is known.
    x, activity : ndarray or None
        The optimum, or a feasible point of an unbounded problem, and ``A @ x`` there.
    duals, reduced_costs : ndarray or None
        At an optimum, the objective's derivative by each row's active bound and by each column's
        active bound, also when maximising.
    certificate : ndarray or None
        If infeasible, row weights ``y`` for which the least ``y @ r`` over the row bounds exceeds the
        greatest ``(y @ A) @ x`` over the bounds; None where two bounds simply cross. If unbounded,
        a ray from ``x`` along which the objective improves. After a cutoff, the duals that prove the bound.
    basis : Basis
        The last basis, from which another solve can start.
    iterations, degenerate_pivots : int
        The iterations made, and how many of them had length zero.
    problem : Problem
        What was solved.
    """

    __module__ = "fastlp"
    __slots__ = ("_message", "_problem", "_report", "_tiebreak", "_tolerances")
    _tiebreak: Floats  # set only where it is a tiebreak that may be unbounded

    def __init__(
        self,
        problem: Problem | Snapshot,
        report: Report,
        message: str = "",
        tolerances: Tolerances = (TOLERANCE, TOLERANCE, ZERO_TOLERANCE),
    ) -> None:
        self._problem = problem
        self._report = report
        self._message = message
        self._tolerances = tolerances

    if TYPE_CHECKING:

        @property
        def objective(self) -> float | None: ...

        @property
        def x(self) -> Floats | None: ...

    else:  # a loop reads them after every solve
        objective, x = property(objective_of), property(point_of)

    @property
    def status(self) -> Status:
        return STATUSES[self._report[0]]

    @property
    def message(self) -> str:
        if self.status is Status.INFEASIBLE and self.certificate is None:
            p = self.problem
            return crossing_message(p.lower, p.upper, "column", p.column_names) or crossing_message(
                p.row_lower, p.row_upper, "row", p.row_names
            )
        return self._message or MESSAGES[self._report[0]] + remarks_on(self._report[4], self._size)

    @property
    def bound(self) -> float:
        status, bound = self._report[:2]
        if status in (Status.OPTIMAL, Status.LIMIT, Status.CUTOFF) and not math.isnan(bound):
            return bound
        return math.inf if (status == Status.INFEASIBLE) != self._problem.maximize else -math.inf

    @property
    def iterations(self) -> int:
        return self._report[2]

    @property
    def degenerate_pivots(self) -> int:
        return self._report[3]

    @property
    def problem(self) -> Problem:
        return self._problem if isinstance(self._problem, Problem) else problem_of(self._problem)

    @property
    def activity(self) -> Floats | None:
        return self._part(1) if self._report[0] in (0, 3) else None

    @property
    def reduced_costs(self) -> Floats | None:
        return None if self._report[0] else self._part(2)

    @property
    def duals(self) -> Floats | None:
        return None if self._report[0] else self._part(3)

    @property
    def certificate(self) -> Floats | None:
        if self.status is Status.UNBOUNDED:
            return self._part(2)
        if self.status is Status.CUTOFF:
            return self._part(3)
        return self._part(3) if self.status is Status.INFEASIBLE and self._part(3).any() else None

    @property
    def basis(self) -> Basis:
        size = len(self._problem.c) + len(self._problem.row_lower)
        return from_states(self._report[4][2 * size :].tobytes()[:size])

    @property
    def _size(self) -> int:
        return len(self._problem.c) + len(self._problem.row_lower)

    @property
    def _is_widened(self) -> bool:
        """Whether the rows can be met only within the tolerance."""
        return bool(self._report[4].view(np.uint8)[17 * self._size] & ROWS_WIDENED)

    def _part(self, part: int) -> Floats:
        n, m = len(self._problem.c), len(self._problem.row_lower)
        start = (0, n, n + m, 2 * n + m)[part]
        return self._report[4][start : start + (m if part % 2 else n)]

    def __getstate__(self) -> dict[str, Any]:
        # Stored by public name, so that a pickle does not depend on the record's layout.
        state = {name: getattr(self, name) for name in _STORED}
        if self.status is Status.LIMIT and math.isfinite(self.bound):
            state["bound_duals"] = self._part(3)
        if hasattr(self, "_tiebreak"):
            state["tiebreak"] = self._tiebreak
        return state | {"tolerances": self._tolerances, "widened": self._is_widened}

    def __setstate__(self, state: dict[str, Any]) -> None:
        problem, status = state["problem"], int(state["status"])
        size = len(problem.c) + len(problem.row_lower)
        record = np.zeros(record_size(size))
        record[2 * size :].view(np.int8)[:size] = to_states(state["basis"], size)
        objective = state.get("bound", math.nan) if state["objective"] is None else state["objective"]
        report = (status, objective, state["iterations"], state["degenerate_pivots"], record)
        record.view(np.int8)[17 * size] = ROWS_WIDENED * state.get("widened", False)
        tolerances = state.get(
            "tolerances", (TOLERANCE, TOLERANCE, 0.0)
        )  # the first release took data as given
        Solution.__init__(self, problem, report, state["message"], tolerances)
        proof = 2 if status == Status.UNBOUNDED else 3
        parts = {"x": 0, "activity": 1, "reduced_costs": 2, "duals": 3, "certificate": proof}
        parts["bound_duals"] = 3
        if "tiebreak" in state:
            self._tiebreak = state["tiebreak"]
        for name, part in parts.items():
            if state.get(name) is not None:
                self._part(part)[:] = state[name]

    def __repr__(self) -> str:
        objective = "" if self.objective is None else f", objective {self.objective:.10g}"
        return f"<Solution: {self.status.name}{objective}, {self.iterations} iterations>"

    def __str__(self) -> str:
        from fastlp._model.printing import solution_text  # most programs never print

        return solution_text(self)

    def _repr_html_(self) -> str:
        from fastlp._model.printing import solution_text

        return solution_text(self, html=True)


_STORED = (
    *("problem", "status", "message", "objective", "x", "activity", "duals", "reduced_costs"),
    *("certificate", "basis", "iterations", "degenerate_pivots", "bound"),
)
