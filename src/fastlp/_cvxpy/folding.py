"""CVXPY's rows ``A x = b`` and ``A x <= b``, folded into the fewer rows and the bounds of a `Problem`.

A bound costs the tableau nothing, where a row costs n cells. So a row whose one coefficient is 1 or -1
becomes a bound, and rows that are equal but for their sign become one row with two bounds.
Nothing is rounded.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from fastlp._model.arrays import Floats, Indices, Triplets

# The limits that no row sets: none at all, and the two of a relaxed boolean.
_CONSTANT_LIMITS = np.array([np.inf, 1.0, 0.0])


class Folding:
    """Which of the LP's n + m variables each of CVXPY's rows bounds, and on which side.

    A *limit* is an upper bound or a negated lower bound, so that each is the least of its candidates. The
    candidates are b, then -b for the equations, then the constant limits. Arrays may have a last axis that
    runs over a batch.

    Parameters
    ----------
    terms : Triplets
        CVXPY's matrix, sorted by row and then by column. A term that is multiplied by a parameter has a
        column of n or more, which tells that pair of column and parameter from all others.
    n, equations : int
        The number of columns, and of the rows that come first and are equations.
    booleans : array of int
        The columns that lie between 0 and 1.
    fold : bool
        With False, every row stays a row.
    """

    def __init__(self, terms: Triplets, n: int, equations: int, booleans: Indices, fold: bool = True) -> None:
        (count, _), rows, columns, values = terms
        starts = np.searchsorted(rows, np.arange(count + 1))
        leaders, signs, units = np.arange(count), np.ones(count), np.zeros(0, np.intp)
        if fold:
            leaders, signs = _parallel_rows(terms, starts)
            units = np.flatnonzero(np.diff(starts) == 1)
            units = units[(np.abs(values[starts[units]]) == 1) & (columns[starts[units]] < n)]
        kept = leaders == np.arange(count)
        kept[units] = False
        bounded = (n - 1 + np.cumsum(kept))[leaders]
        bounded[units], signs[units] = columns[starts[units]], values[starts[units]]

        self.shape = int(np.count_nonzero(kept)), n
        self.kept_terms = np.flatnonzero(kept[rows])
        self.kept_rows = bounded[rows[self.kept_terms]] - n  # in the LP, of each kept term
        self._count, self._equations = count, equations
        self._choose_candidates(bounded, signs < 0, booleans)

        self._unit_terms, self._unit_signs = starts[units], signs[units]
        self._copies = np.flatnonzero(~kept[rows] & (bounded[rows] >= n))
        copied = rows[self._copies]
        self._originals = self._copies - starts[copied] + starts[leaders[copied]]
        self._copy_signs = signs[copied]

    def _choose_candidates(self, bounded: Indices, negated: NDArray[np.bool_], booleans: Indices) -> None:
        size, first_constant = sum(self.shape), self._count + self._equations
        opposite = (bounded + size * ~negated)[: self._equations]
        limits = np.concatenate([bounded + size * negated, opposite, booleans, size + booleans])
        candidates = np.append(np.arange(first_constant), np.repeat([1, 2], len(booleans)) + first_constant)
        self._chosen = np.full(2 * size, first_constant)
        self._chosen[limits] = candidates
        # Several candidates for one limit are rivals, and which of them is least depends on b.
        rivals = np.flatnonzero(np.bincount(limits)[limits] > 1)
        rivals = rivals[np.argsort(limits[rivals], kind="stable")]
        self._rivals = candidates[rivals]
        self._contested, self._starts, self._contests = np.unique(
            limits[rivals], return_index=True, return_inverse=True
        )

    def holds_for(self, values: Floats) -> bool:
        """Whether a matrix with other values at the same places folds in the same way."""
        return np.array_equal(values[self._unit_terms], self._unit_signs) and np.array_equal(
            values[self._copies], self._copy_signs * values[self._originals]
        )

    def bounds(self, b: Floats) -> dict[str, Any]:
        """The LP's four vectors of bounds, under their names in `Problem`."""
        candidates = self._candidates(b)
        limits = candidates.take(self._chosen, 0)
        if len(self._rivals):
            limits[self._contested] = np.minimum.reduceat(candidates.take(self._rivals, 0), self._starts)
        m, n = self.shape
        lower = 0.0 - limits[n + m :]  # unlike a negation, this leaves no -0.0
        return {
            "lower": lower[:n],
            "row_lower": lower[n:],
            "upper": limits[:n],
            "row_upper": limits[n : n + m],
        }

    def bounds_set_by(self, rows: Indices) -> list[str]:
        """The names of the vectors of bounds that depend on these entries of b."""
        b = np.zeros(self._count)
        b[rows] = np.nan
        with np.errstate(invalid="ignore"):
            return [name for name, vector in self.bounds(b).items() if np.isnan(vector).any()]

    def multipliers(self, b: Floats, reduced_costs: Floats, duals: Floats) -> Floats:
        """The duals of CVXPY's rows, with its signs. A price goes to the first row that sets its bound."""
        prices = np.maximum(np.concatenate([-reduced_costs, -duals, reduced_costs, duals]), 0.0)
        candidates = self._candidates(b)
        shares = np.zeros_like(candidates)
        shares[self._chosen] = prices
        if len(self._rivals):
            offers = candidates[self._rivals]
            least = offers == np.minimum.reduceat(offers, self._starts)[self._contests]
            seen = np.cumsum(least, 0)
            first = least & (seen - (seen - least)[self._starts][self._contests] == 1)
            shares[self._rivals] = first * prices[self._contested][self._contests]
        shares[: self._equations] -= shares[self._count : self._count + self._equations]
        return shares[: self._count]

    def _candidates(self, b: Floats) -> Floats:
        constants = _CONSTANT_LIMITS if b.ndim == 1 else _CONSTANT_LIMITS[:, None].repeat(b.shape[1], 1)
        return np.concatenate([b, -b[: self._equations], constants])


def _parallel_rows(terms: Triplets, starts: Indices) -> tuple[Indices, Floats]:
    """For each row, the first that equals it or its negation, and the sign between the two."""
    (count, _), rows, columns, values = terms
    lengths, itself = np.diff(starts), np.arange(count)
    signs = np.ones(count)
    signs[lengths > 0] = np.where(values[starts[:-1][lengths > 0]] < 0, -1, 1)
    values = values * signs[rows]
    # Equal rows have equal sums under any weights. The few others that do are told apart term by term.
    sums = np.bincount(rows, values * np.sin(columns + 1.0), count)
    _, firsts, groups = np.unique(sums, return_index=True, return_inverse=True)
    leaders = np.where(lengths[firsts[groups]] == lengths, firsts[groups], itself)
    twins = np.arange(len(rows)) + (starts[leaders] - starts[:-1])[rows]
    unequal = rows[(columns[twins] != columns) | (values[twins] != values)]
    leaders[unequal] = unequal
    return leaders, signs * signs[leaders]
