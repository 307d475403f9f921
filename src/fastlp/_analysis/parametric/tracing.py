"""From the pieces of a path to its breakpoints and knots."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from fastlp._analysis.parametric.edges import UnfinishedError, edge_of_range
from fastlp._analysis.parametric.knots import Knots
from fastlp._analysis.parametric.path import Path, Span
from fastlp._analysis.parametric.pieces import pieces_from
from fastlp._kernel import KnotWriter, Tangent
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from fastlp._analysis.parametric.family import Family


def trace(family: Family, start: float, stop: float) -> Path:
    spans, unknown = [Span(start, stop, family.ending)], start
    try:
        if (first := edge_of_range(family, family.solver.at(start), stop, spans)) is not None:
            if first.status == Status.OPTIMAL:
                return _through_optima(family, first, stop, spans)
            unknown = first.t
            last = edge_of_range(family, family.solver.at(stop), first.t, spans) or first
            if last.status != first.status:
                raise UnfinishedError(Status.NUMERICAL)
            spans.append(Span(first.t, last.t, Status(first.status)))
    except UnfinishedError as error:
        spans.append(Span(unknown, stop, error.status))
    return Path(family.problem, spans, [], [], None)


def _through_optima(family: Family, first: Tangent, stop: float, spans: list[Span]) -> Path:
    """Pieces that lie on one line are joined."""
    n, is_linear = len(family.problem.c), not family.moves_costs
    writer, end, line = KnotWriter(n, is_linear), first, None
    times: list[float] = []
    objectives: list[float] = []

    def add_breakpoint(point: Tangent, onward: Tangent) -> None:
        times.append(point.t)
        objectives.append(point.value)
        writer.add(point.t, (point if is_linear else onward).x)

    try:
        for left, right, new in pieces_from(family, first, stop, spans):
            if line is None or line.gap(right):
                line = new
                add_breakpoint(left, line)
            end = right
    except UnfinishedError as error:
        spans.append(Span(math.nextafter(end.t, math.inf), stop, error.status))
    add_breakpoint(end, end)
    spans.append(Span(first.t, end.t, Status.OPTIMAL))
    return Path(family.problem, spans, times, objectives, Knots(*writer.finish(), times, n, is_linear))
