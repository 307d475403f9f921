"""From the pieces of a path to its breakpoints and knots. A long path is traced in sections, on all cores."""

from __future__ import annotations

import math
from functools import partial
from itertools import pairwise
from typing import TYPE_CHECKING

from fastlp._analysis.parametric.knots import Knots
from fastlp._analysis.parametric.path import Path, Span
from fastlp._analysis.parametric.pieces import UnfinishedError, end_of_range, optimum_at, pieces_between
from fastlp._analysis.variables import present
from fastlp._engine.cores import share_out, usable_cores
from fastlp._kernel import KnotWriter, Tangent
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._analysis.parametric.family import Family

_LEAST_SHARED_CELLS = 20_000  # a smaller tableau's solves are too short to leave the GIL free for long
_SECTION_PIVOTS = 64  # between the two ends, for each section; the path takes several times as many
_MOST_SECTIONS = 4  # each but the last takes a copy of the Solver, which costs as much as some 30 breakpoints
_PROBE = 1 / 64  # of a section: a solve there shows a new Solver the direction


def trace(family: Family, start: float, stop: float) -> Path:
    spans, sections, unknown = [Span(start, stop, family.ending)], [], (start, stop)
    try:
        if (last := end_of_range(family, stop, start)) is not None:
            unknown = start, last.t
            first = end_of_range(family, start, last.t) or last
            unknown = first.t, last.t
            if first.solution.status is not last.solution.status:
                raise UnfinishedError(Status.NUMERICAL)
            spans.append(Span(first.t, last.t, first.solution.status))
            if first.solution.status is Status.OPTIMAL:
                sections = _cut(family, first, last)
    except UnfinishedError as error:
        spans.append(Span(*unknown, error.status))
    share_out(sections, _Section.follow, min(family.threads or usable_cores(), len(sections)))
    for count, section in enumerate(sections, 1):
        if section.failure is not None:
            spans.append(Span(math.nextafter(section.times[-1], math.inf), unknown[1], section.failure))
            del sections[count:]
    return _joined(family, spans, sections)


def _cut(family: Family, first: Tangent, last: Tangent) -> list[_Section]:
    """By counts alone, so that the path is the same for any number of threads. Under a time limit it is
    traced from left to right."""
    count = min(first.solution.iterations // _SECTION_PIVOTS, _MOST_SECTIONS)
    length = (last.t - first.t) / max(count, 1)
    is_distinct = first.t < first.t + _PROBE * length and last.t - _PROBE * length < last.t
    if count < 2 or family.cells < _LEAST_SHARED_CELLS or family.deadline < math.inf or not is_distinct:
        return [_Section(family, first, last)]
    sections, left = [], first
    for number in range(1, count):
        own, right = family.copy(), optimum_at(family, first.t + number * length)
        sections.append(_Section(own, left, right))
        left = right
    return [*sections, _Section(family, left, last)]


class _Section:
    """Collects its pieces, and joins those that lie on one line."""

    def __init__(self, family: Family, first: Tangent, last: Tangent) -> None:
        self._family, self._first, self._last = family, first, last
        self.knots = KnotWriter(len(family.problem.c), not family.moves_costs)
        self.times: list[float] = []
        self.objectives: list[float] = []
        self.second, self.last_line = last, first  # its second breakpoint, and the tangent of its last piece
        self.failure: Status | None = None

    def follow(self, heartbeat: Callable[[], object]) -> None:
        family, end, line = self._family, self._first, None
        try:
            if family.tangents.latest is None:
                optimum_at(family, end.t + _PROBE * (self._last.t - end.t))
                end = optimum_at(family, end.t)
            for left, right, new in pieces_between(family, end, self._last) if end.t < self._last.t else ():
                if line is None or family.tangents.gap(line, right):
                    line = self.last_line = new
                    self._add(left, line)
                end = right
                heartbeat()
        except UnfinishedError as error:
            self.failure = error.status
        self._add(end, end)

    def _add(self, point: Tangent, line: Tangent) -> None:
        if len(self.times) == 1:
            self.second = point
        self.times.append(point.t)
        self.objectives.append(point.value)
        self.knots.add(point.t, present((line if self._family.moves_costs else point).solution.x))


def _joined(family: Family, spans: list[Span], sections: list[_Section]) -> Path:
    """Where two sections meet is a breakpoint only by chance."""
    path = partial(Path, family.problem, spans)
    if not sections:
        return path([], [], None)
    times, objectives = sections[0].times.copy(), sections[0].objectives.copy()
    for before, section in pairwise(sections):
        if len(section.times) > 1 and not family.tangents.gap(before.last_line, section.second):
            del times[-1], objectives[-1]
        times += section.times[1:]
        objectives += section.objectives[1:]
    written = [
        (each.knots.finish(), each.times) for each in sections if each is sections[0] or len(each.times) > 1
    ]
    return path(times, objectives, Knots(written, len(family.problem.c), not family.moves_costs))
