"""Finding the linear pieces of the objective, from left to right.

The objective is convex or concave, so it is linear between two values of t if the tangent at one meets it at
the other. That proves each piece from two checked optima. The parametric simplex method gives the next one.
Where that fails, an ordinary solve looks ahead, and then at the intersection of two tangents (Eisner and
Severance).
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from fastlp._analysis.parametric.edges import UnfinishedError, edge_of_range
from fastlp._analysis.parametric.path import Span
from fastlp._engine import run
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Iterator

    from fastlp._analysis.parametric.family import Family
    from fastlp._kernel import Tangent

Piece = tuple["Tangent", "Tangent", "Tangent"]
"""Its left end, its right end, and the one of them whose tangent it lies on."""

_MOST_IDLE = 3  # answers in a row from the parametric method that have given no piece
_LOOK_AHEAD = 1 / 64  # of the whole way: near enough for a short solve, and far enough to pass a bad stretch


def pieces_from(family: Family, left: Tangent, stop: float, spans: list[Span]) -> Iterator[Piece]:
    """Up to stop, or to where the optima end."""
    ahead: list[Tangent] = []  # optima to the right, the nearest last
    idle, distance = 0, _LOOK_AHEAD * (stop - left.t)
    while left.t < stop:
        if ahead and (line := _common_line(left, ahead[-1])) is not None:
            yield left, ahead[-1], line
            left, idle = ahead.pop(), 0
            continue
        if family.deadline < math.inf and run.now() >= family.deadline:
            raise UnfinishedError(Status.LIMIT)
        found = _by_pivots(family, left, ahead[-1].t if ahead else stop) if idle < _MOST_IDLE else None
        idle = _MOST_IDLE if found is None else idle + 1
        if found is None and ahead:
            found = family.solver.at(_intersection(left, ahead[-1]))
        elif found is None:
            found = family.solver.at(left.t + distance if left.t < left.t + distance < stop else stop)
        if found.status != Status.OPTIMAL and not ahead:
            if found.status == Status.NUMERICAL:  # it proves nothing of what lies beyond
                spans.append(Span(found.t, stop, Status.NUMERICAL))
            found = edge_of_range(family, found, left.t, spans) or left
            stop = found.t
        if found.status != Status.OPTIMAL:
            raise UnfinishedError(found.status)
        if found.t == left.t:
            left = found
        elif ahead and found.t == ahead[-1].t:
            ahead[-1] = found
        else:
            ahead.append(found)


def _by_pivots(family: Family, left: Tangent, limit: float) -> Tangent | None:
    solver = family.solver
    if solver.latest is not left and solver.at(left.t).status != Status.OPTIMAL:
        return None
    return solver.after_breakpoint(limit)


def _common_line(left: Tangent, right: Tangent) -> Tangent | None:
    if not left.gap(right):
        return left
    if not right.gap(left):
        return right
    return None if left.t < _intersection(left, right) < right.t else left


def _intersection(left: Tangent, right: Tangent) -> float:
    at_right, at_left = left.gap(right), right.gap(left)
    return left.t + (right.t - left.t) * at_left / (at_left + at_right)
