"""Finding where the range of t that has an optimum begins and ends."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from fastlp._analysis.parametric.path import Span
from fastlp._kernel import TOLERANCES
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from fastlp._analysis.parametric.family import Family
    from fastlp._kernel import Tangent

_TIE = TOLERANCES["CANCELLED"]
_STEPS_PAST_FAILURE = 1e-6, 1e-4, 1e-2  # of the way: a solve that fails is slow, so they are few


class UnfinishedError(Exception):
    """A solve has ended without the proof that the path needs."""

    def __init__(self, status: int) -> None:
        self.status = Status(status) if status in (Status.LIMIT, Status.CYCLING) else Status.NUMERICAL


def edge_of_range(family: Family, found: Tangent, stop: float, spans: list[Span]) -> Tangent | None:
    """The first answer that is not the family's ending, on the way from this one to stop, or None.

    Each proof of that ending holds up to some t, which is tried next (Newton's method). An LP at the very
    edge may be too ill-conditioned to solve. What is then stepped over joins the spans.
    """
    way, least_step, steps_past = stop - found.t, 0.0, iter(_STEPS_PAST_FAILURE)
    towards = math.copysign(1, way)
    while found.status in (family.ending, Status.NUMERICAL):
        t = found.t
        if found.status == family.ending:
            until, tie = family.proved_until(found.solution, towards), _TIE * (abs(t) or abs(way))
            if t == stop or towards * (until - stop) > _TIE * abs(stop):
                return None
            least_step = 0.0 if towards * (until - t) > max(tie, least_step) else max(4 * least_step, tie)
            t = t + towards * least_step if least_step else until
        elif t == stop:
            spans.append(Span(t, t, Status.NUMERICAL))
            return None
        elif share := next(steps_past, None):
            t += share * way
        else:
            raise UnfinishedError(found.status)
        t = stop if towards * (t - stop) > 0 else t
        if found.status == Status.NUMERICAL:
            spans.append(Span(min(found.t, t), max(found.t, t), Status.NUMERICAL))
        found = family.solver.at(t)
    if found.status not in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED):
        raise UnfinishedError(found.status)
    return found
