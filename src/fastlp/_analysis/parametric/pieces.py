"""Finding the range of t that has an optimum, and the linear pieces of the objective there.

The objective is convex or concave, so it is linear between two values of t if the tangent at one meets it at
the other. That proves each piece from two checked solves. The parametric simplex method says where to solve
next. Where that fails, the next solve is at the intersection of two tangents (Eisner and Severance).
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from fastlp._engine import run
from fastlp._kernel import TOLERANCES
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Iterator

    from fastlp._analysis.parametric.family import Family
    from fastlp._kernel import Tangent

Piece = tuple["Tangent", "Tangent", "Tangent"]
"""Its left end, its right end, and the one of them whose tangent it lies on."""

_TIE = TOLERANCES["CANCELLED"]
_MOST_IDLE = 3  # solves in a row at which the parametric method has not moved t


class UnfinishedError(Exception):
    """A solve has ended without the proof that the path needs."""

    def __init__(self, status: Status) -> None:
        self.status = status if status in (Status.LIMIT, Status.CYCLING) else Status.NUMERICAL


def end_of_range(family: Family, start: float, stop: float) -> Tangent | None:
    """The first answer that is not the family's ending, on the way from start to stop, or None.

    Each proof of that ending holds up to some t, which is tried next (Newton's method).
    """
    towards, t, least_step = math.copysign(1, stop - start), start, 0.0
    while (found := _proved(family, t)).solution.status is family.ending:
        until = family.proved_until(found.solution, towards)
        tie = _TIE * (abs(t) or abs(stop - start))
        if t == stop or towards * (until - stop) > _TIE * abs(stop):
            return None
        least_step = 0.0 if towards * (until - t) > max(tie, least_step) else max(4 * least_step, tie)
        t = t + towards * least_step if least_step else until
        t = stop if towards * (t - stop) > 0 else t
    return found


def pieces_between(family: Family, left: Tangent, last: Tangent) -> Iterator[Piece]:
    """From left to right. The family's last solve must be that of `left`."""
    ahead, is_at_left, idle = [last], True, 0
    while ahead:
        right = ahead[-1]
        if (line := _common_line(family, left, right)) is not None:
            yield left, right, line
            left, idle = ahead.pop(), 0
            is_at_left = left is family.tangents.latest
            continue
        if not is_at_left:
            family.tangents.pivots.forget_direction()
            left = optimum_at(family, left.t)
        tie = _TIE * max(abs(left.t), abs(right.t))
        step = family.tangents.pivots.advance(right.t - left.t, tie) if idle < _MOST_IDLE else math.nan
        if step <= tie:
            left, is_at_left, idle = optimum_at(family, left.t), True, idle + 1
            continue
        is_foreseen = step < right.t - left.t - tie
        ahead.append(optimum_at(family, left.t + step if is_foreseen else _intersection(family, left, right)))
        if not is_foreseen or ahead[-1].solution.iterations:
            family.tangents.pivots.forget_direction()
        is_at_left, idle = False, idle + 1


def _common_line(family: Family, left: Tangent, right: Tangent) -> Tangent | None:
    if not family.tangents.gap(left, right):
        return left
    if not family.tangents.gap(right, left):
        return right
    return None if left.t < _intersection(family, left, right) < right.t else left


def _intersection(family: Family, left: Tangent, right: Tangent) -> float:
    at_right, at_left = family.tangents.gap(left, right), family.tangents.gap(right, left)
    return left.t + (right.t - left.t) * at_left / (at_left + at_right)


def _proved(family: Family, t: float) -> Tangent:
    found = family.tangents.at(t)
    if found.solution.status not in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED):
        raise UnfinishedError(found.solution.status)
    return found


def optimum_at(family: Family, t: float) -> Tangent:
    if family.deadline < math.inf and run.now() >= family.deadline:
        raise UnfinishedError(Status.LIMIT)
    found = family.tangents.at(t)
    if math.isnan(found.value):
        raise UnfinishedError(found.solution.status)
    return found
