"""Subsets of an LP's bounds, and the smaller LP that each leaves."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import bounds
from fastlp._model.arrays import Triplets
from fastlp._model.problem import Problem, entries

if TYPE_CHECKING:
    from typing import TypeAlias

    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats

Members: TypeAlias = "NDArray[np.bool_]"
"""Shape (2, n + m): whether the lower, and the upper, bound of each column and then each row is in a set."""

NO_BOUNDS = np.array([[-np.inf], [np.inf]])
_CANCELLED = 1e-11  # a column's weight below this share of its terms is a rounded zero


def finite_bounds(problem: Problem) -> Members:
    members: Members = np.isfinite(bounds(problem))
    return members


def crossed_bounds(problem: Problem) -> Members:
    """The bounds of the first variable that can have no value, if any. A lower bound of inf does so alone."""
    sides = np.array(bounds(problem))
    members = np.zeros(sides.shape, bool)
    alone = sides == -NO_BOUNDS
    if alone.any():
        members.flat[alone.argmax()] = True
    else:
        members[:, np.flatnonzero(sides[0] > sides[1])[:1]] = True
    return members


def support(problem: Problem, certificate: Floats) -> Members:
    """The bounds that a Farkas certificate y uses.

    The weights (-y A, y) sum (x, A x) to zero for every x, yet the sum is positive if each variable with
    a positive weight is at or above its lower bound, and each with a negative one at or below its upper.
    """
    matrix, n = entries(problem), len(problem.c)
    terms = certificate[matrix.rows] * matrix.values
    sums, sizes = (np.bincount(matrix.columns, each, n) for each in (terms, np.abs(terms)))
    weights = np.append(np.where(np.abs(sums) > _CANCELLED * sizes, -sums, 0), certificate)
    members: Members = np.array([weights > 0, weights < 0]) & finite_bounds(problem)
    return members


class Subsystem:
    """The rows that have a member and the columns in them, with the members as bounds and no costs."""

    def __init__(self, whole: Problem, members: Members) -> None:
        matrix, n = entries(whole), len(whole.c)
        has_bound = members[0, n:] | members[1, n:]
        rows, kept = np.flatnonzero(has_bound), has_bound[matrix.rows]
        columns, places = np.unique(matrix.columns[kept], return_inverse=True)
        shape = len(rows), len(columns)
        part = Triplets(shape, np.searchsorted(rows, matrix.rows[kept]), places, matrix.values[kept])
        self._variables, self._shape = np.append(columns, n + rows), members.shape
        sides = np.where(members, bounds(whole), NO_BOUNDS)
        self.problem = Problem(np.zeros(len(columns)), part, *sides[:, n + rows], *sides[:, columns])

    def lifted(self, members: Members) -> Members:
        """A set of this LP's bounds as one of the whole LP's."""
        whole = np.zeros(self._shape, bool)
        whole[:, self._variables] = members
        return whole
