"""Exact linear algebra: sparse, fraction-free Gaussian elimination."""

from __future__ import annotations

import math
from collections import defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Collection, Iterable, Mapping, Sequence

Form = dict[int, Fraction]
"""A linear form: the nonzero coefficient of each numbered variable."""

CONSTANT = -1
"""The number of a variable that is always 1, which gives a form its constant term."""

ZERO, ONE = Fraction(0), Fraction(1)

_Integers = dict[int, int]


@lru_cache(maxsize=4096)
def as_written(value: float) -> Fraction:
    """The fraction that a float was most likely meant as, such as 1/10 or 1/3. It rounds to the float."""
    exact = Fraction(value)
    if exact.denominator == 1:
        return exact
    unit = Fraction(2) ** min(math.frexp(value)[1], 0)
    candidates = (exact, Fraction(str(value)), (exact / unit).limit_denominator(10**6) * unit)
    return min((each for each in candidates if float(each) == value), key=lambda each: each.denominator)


def evaluate(form: Form, values: Sequence[Fraction]) -> Fraction:
    return sum((a if j == CONSTANT else a * values[j] for j, a in form.items()), ZERO)


def combine(terms: Iterable[tuple[Fraction | int, Form]]) -> Form:
    """The sum of weight * form."""
    total: Form = defaultdict(Fraction)
    for weight, form in terms:
        if weight:
            for j, a in form.items():
                total[j] += weight * a
    return {j: a for j, a in total.items() if a}


def substitute(form: Form, solved: Mapping[int, Form]) -> Form:
    """The form with each solved variable replaced by what it equals."""
    return combine((a, solved.get(j, {j: ONE})) for j, a in form.items())


def solve_for(unknowns: Collection[int], equations: Iterable[Form]) -> dict[int, Form]:
    """Solve ``form == 0`` for the unknowns, each as a form in the other variables.

    Where the equations do not determine them all, only as many as the rank are solved for.
    Equations beyond the rank are ignored, whether or not they agree with the rest.
    """
    solved: dict[int, Form] = {}
    for unknown, row in reversed(_triangulate(unknowns, equations)):
        pivot = row.pop(unknown)
        total = substitute({j: Fraction(a) for j, a in row.items()}, solved)
        solved[unknown] = {j: a / -pivot for j, a in total.items()}
    return solved


def independent(forms: Iterable[Form]) -> list[int]:
    """The place of each form that is not a combination of those before it."""
    places, pivots = [], list[tuple[int, _Integers]]()
    for place, form in enumerate(forms):
        row = _integers(form)
        for variable, pivot_row in pivots:
            if variable in row:
                row = _eliminate(variable, row, pivot_row)
        if row:
            places.append(place)
            pivots.append((min(row), row))
    return places


def _triangulate(unknowns: Collection[int], equations: Iterable[Form]) -> list[tuple[int, _Integers]]:
    """Pivot rows in order, each free of the unknowns before it. Short columns and rows go first."""
    rows = [_integers(form) for form in equations]
    holders = {j: set[int]() for j in unknowns}
    for i, row in enumerate(rows):
        for j in row.keys() & holders.keys():
            holders[j].add(i)
    pivots = []
    while holders:
        unknown = min(holders, key=lambda j: len(holders[j]))
        if not (holding := holders.pop(unknown)):
            continue
        chosen = min(holding, key=lambda i: len(rows[i]))
        holding.remove(chosen)
        for i in holding:
            rows[i] = _eliminate(unknown, rows[i], rows[chosen])
        for j in rows[chosen].keys() & holders.keys():
            holders[j] -= {chosen, *holding}
            holders[j] |= {i for i in holding if j in rows[i]}
        pivots.append((unknown, rows[chosen]))
    return pivots


def _integers(form: Form) -> _Integers:
    scale = math.lcm(*(a.denominator for a in form.values()))
    return {j: a.numerator * (scale // a.denominator) for j, a in form.items() if a}


def _eliminate(variable: int, row: _Integers, pivot_row: _Integers) -> _Integers:
    """The combination of two rows that lacks the variable, in lowest terms to bound its growth."""
    shared = math.gcd(pivot_row[variable], row[variable])
    keep, take = pivot_row[variable] // shared, row[variable] // shared
    result = {j: keep * a for j, a in row.items()}
    for j, a in pivot_row.items():
        result[j] = result.get(j, 0) - take * a
    divisor = math.gcd(*result.values())
    return {j: a // divisor for j, a in result.items() if a}
