"""The result of `parametric`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from fastlp._analysis.vertex import denoised
from fastlp._markup.markup import Phrase, Section, table
from fastlp._markup.printing import Printable
from fastlp._model import arrays
from fastlp._model.printing import counted
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Iterator

    from numpy.typing import ArrayLike

    from fastlp._analysis.parametric.knots import Knots
    from fastlp._model.arrays import Floats
    from fastlp._model.problem import Problem

_MOST_LINES = 12


class Span(NamedTuple):
    """A range of t with one status."""

    start: float
    stop: float
    status: Status


class Path(Printable):
    """The optimum for every t, as `fastlp.parametric` found it. It prints as a table, and `plot` draws it.

    Between two breakpoints the objective is linear. So is x if bounds move; if costs move, it is constant.

    Attributes
    ----------
    breakpoints : ndarray
        Where the objective's slope changes, in rising order, with the two ends of the range that has an
        optimum. Empty if there is no such range.
    """

    def __init__(
        self,
        problem: Problem,
        spans: list[Span],
        breakpoints: list[float],
        objectives: list[float],
        knots: Knots | None,
    ) -> None:
        """Where spans overlap, the later one counts."""
        self._problem, self._spans, self._knots = problem, spans, knots
        self.breakpoints: Floats = arrays.frozen(np.array(breakpoints, float))
        self._objectives = np.array(objectives, float)

    def objective(self, t: ArrayLike) -> Any:
        """The optimal objective.

        Parameters
        ----------
        t : float or array_like
            Values of the parameter.

        Returns
        -------
        float or ndarray
            In the shape of t, with NaN where there is no optimum, or the path was not traced.
        """
        at = arrays.as_floats("t", t)
        if not len(self.breakpoints):
            return np.full(at.shape, np.nan)[()]
        values = np.interp(at, self.breakpoints, self._objectives)
        return np.where(self._covers(at), values, np.nan)[()]

    def x(self, t: ArrayLike) -> Floats:
        """An optimum.

        Parameters
        ----------
        t : float or array_like
            Values of the parameter.

        Returns
        -------
        ndarray, shape (*t.shape, n)
            With NaN where the objective is. At a breakpoint of moving costs, that of the piece to its right,
            if there is one.
        """
        at = arrays.as_floats("t", t)
        found = np.full((*at.shape, len(self._problem.c)), np.nan)
        if self._knots is not None:
            covered = self._covers(at)
            found[covered] = self._knots.at(at[covered])
        return found

    def status(self, t: ArrayLike) -> Any:
        """Whether the LP has an optimum, or is infeasible or unbounded.

        Parameters
        ----------
        t : float or array_like
            Values of the parameter.

        Returns
        -------
        Status or ndarray of int
            ``LIMIT`` where the path was not traced: outside the interval, or after a limit. ``NUMERICAL``
            from where a solve has failed.
        """
        at = arrays.as_floats("t", t)
        codes = np.full(at.shape, Status.LIMIT, np.int8)
        for span in self._spans:
            codes[(span.start <= at) & (at <= span.stop)] = span.status
        return codes if codes.ndim else Status(int(codes))

    def _covers(self, t: Floats) -> Any:
        return (self.breakpoints[0] <= t) & (t <= self.breakpoints[-1])

    def _stretches(self) -> Iterator[Span]:
        """The interval, cut where its status changes."""
        ends = sorted({end for span in self._spans for end in span[:2]})
        for start, stop in zip(ends, ends[1:] or ends, strict=False):
            yield Span(start, stop, self.status(start / 2 + stop / 2))

    def __repr__(self) -> str:
        start, stop, _ = self._spans[0]
        return f"<Path: t from {start:g} to {stop:g}, {counted(len(self.breakpoints), 'breakpoint')}>"

    def _sections(self, style: str) -> Iterator[Section]:
        t, values, half = self.breakpoints, self._objectives, _MOST_LINES // 2
        rises = denoised(np.diff(values), np.abs(values[1:]))
        lines: list[Any] = [*zip(t, values, [*rises / np.diff(t), ""], strict=False)]
        if len(lines) > _MOST_LINES:
            lines[half:-half] = [["..."] * 3]
        section: Section = [table("rrr", ["t", "objective", "slope"], lines)] if lines else []
        if len(t) > _MOST_LINES:
            section.append(Phrase(f"There are {counted(len(t), 'breakpoint')}."))
        for start, stop, status in self._stretches():
            if status is not Status.OPTIMAL:
                section.append(Phrase("From ", start, " to ", stop, f": {outcome(status)}."))
        yield section


def outcome(status: Status) -> str:
    reasons = {Status.LIMIT: "a limit", Status.NUMERICAL: "numerical difficulties", Status.CYCLING: "cycling"}
    return f"not traced, because of {reasons[status]}" if status in reasons else status.name.lower()
