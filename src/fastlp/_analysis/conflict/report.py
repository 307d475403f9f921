"""A conflict, and how it prints."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.conflict.subsystem import NO_BOUNDS, Members
from fastlp._analysis.variables import bounds
from fastlp._markup.markup import Grid, Name, Phrase, Section
from fastlp._markup.printing import Printable
from fastlp._model.printing import bounded, counted, row_sums
from fastlp._model.problem import Problem, column_labels, row_labels

if TYPE_CHECKING:
    from collections.abc import Iterator

    from fastlp._model.arrays import Indices


class Conflict(Printable):
    """Bounds of rows and columns that cannot all hold. It prints as those constraints.

    Attributes
    ----------
    row_lower, row_upper : ndarray of int
        The rows whose lower, or upper, bound is in the set. An equation is there by the side that clashes.
    lower, upper : ndarray of int
        The columns, likewise.
    irreducible : bool
        Whether it was proved that without any one of them the rest can hold. If not, the print says why.
    problem : Problem
        The LP to which the indices refer.
    """

    __module__ = "fastlp"

    def __init__(self, problem: Problem, members: Members, cut_short_by: str = "") -> None:
        n = len(problem.c)
        self.problem = problem
        self.lower: Indices = np.flatnonzero(members[0, :n])
        self.upper: Indices = np.flatnonzero(members[1, :n])
        self.row_lower: Indices = np.flatnonzero(members[0, n:])
        self.row_upper: Indices = np.flatnonzero(members[1, n:])
        self.irreducible = not cut_short_by
        self._members, self._cut_short_by = members, cut_short_by

    def __repr__(self) -> str:
        return f"<Conflict: {self._size()}{'' if self.irreducible else ', not proved irreducible'}>"

    def _size(self) -> str:
        rows, sides = len(np.union1d(self.row_lower, self.row_upper)), len(self.lower) + len(self.upper)
        return " and ".join(
            counted(count, noun) for count, noun in ((rows, "row"), (sides, "bound")) if count
        )

    def _sections(self, style: str) -> Iterator[Section]:
        yield [Phrase(f"Conflict of {self._size()}, which no point satisfies:"), Grid("ll", [*self._lines()])]
        if not self.irreducible:
            yield [Phrase(f"The set may not be irreducible: {self._cut_short_by}.")]

    def _lines(self) -> Iterator[list[Phrase]]:
        problem, n = self.problem, len(self.problem.c)
        sides = np.array(bounds(problem))
        equal = (sides[0] == sides[1]) & np.isfinite(sides[0])  # shown as the user wrote it
        sides = np.where(self._members | equal, sides, NO_BOUNDS)
        rows, names = np.union1d(self.row_lower, self.row_upper), row_labels(problem)
        for i, terms in zip(rows, row_sums(problem, rows), strict=True):
            yield [Phrase(Name(names[i]), ":"), bounded(terms, *sides[:, n + i])]
        names = column_labels(problem)
        for j in np.union1d(self.lower, self.upper):
            yield [Phrase("bound:"), bounded([Name(names[j])], *sides[:, j])]
