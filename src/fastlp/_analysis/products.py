"""Products with a problem's matrix, from its nonzeros alone, to twice the precision."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fastlp._model.problem import entries

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.problem import Problem


class Sums(NamedTuple):
    """Each sum is ``value + low``, and `size` is the sum of the magnitudes of its terms."""

    value: Floats
    low: Floats
    size: Floats


class Matrix:
    def __init__(self, problem: Problem) -> None:
        (self.m, self.n), self.rows, self.columns, self.values = entries(problem)

    def times(self, x: Floats) -> Sums:
        return _sums(self.values, x[self.columns], self.rows, self.m)

    def transposed_times(self, y: Floats) -> Sums:
        return _sums(self.values, y[self.rows], self.columns, self.n)

    def largest_in_rows(self, column_factors: Floats | None = None) -> Floats:
        largest, sizes = np.zeros(self.m), np.abs(self.values)
        np.maximum.at(
            largest, self.rows, sizes if column_factors is None else sizes * column_factors[self.columns]
        )
        return largest


def _sums(left: Floats, right: Floats, groups: Indices, count: int) -> Sums:
    """Adding and taking away a number well above a sum's size rounds its terms to a common grid, on which
    they add up exactly. What that cuts off, and each product's own error (Dekker), is summed apart."""

    def total(terms: Floats) -> Floats:
        return np.bincount(groups, terms, count).astype(float)

    products = left * right
    size = total(np.abs(products))
    grid = 4 * size[groups]
    rounded = (products + grid) - grid
    (a, a_low), (b, b_low) = _halves(left), _halves(right)
    errors = ((a * b - products) + a * b_low + a_low * b) + a_low * b_low
    high, low = total(rounded), total((products - rounded) + errors)
    overflowed = ~np.isfinite(high + low)
    high, low = np.where(overflowed, total(products), high), np.where(overflowed, 0.0, low)
    value = high + low
    return Sums(value, low - (value - high), size)


def _halves(numbers: Floats) -> tuple[Floats, Floats]:
    spread = numbers * (2.0**27 + 1)
    high = spread - (spread - numbers)
    return high, numbers - high
