"""A basis: which variables are basic, and at which bound the others lie."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import NDArray

# The kernel's code for each variable, one byte each.
AT_LOWER, AT_UPPER, BASIC = 0, 1, 2


class Basis(tuple[int, ...]):
    """The numbers of the basic variables, as a tuple with one for each row.

    The n columns are numbered first, then one slack for each row, then any artificial variables.
    Wherever a Basis is asked for, a plain sequence of numbers will do.

    Parameters
    ----------
    basic : iterable of int
        The basic variables.
    at_upper : iterable of int
        The nonbasic variables at their upper bound; for a slack, that of its row. Every other one
        is at its lower bound, or failing that at its upper bound, or failing both at zero.

    Attributes
    ----------
    at_upper : tuple of int
        As above, in rising order.
    """

    __module__ = "fastlp"

    at_upper: tuple[int, ...]

    def __new__(cls, basic: Iterable[int], at_upper: Iterable[int] = ()) -> Basis:
        try:
            self = super().__new__(cls, map(operator.index, basic))
            self.at_upper = tuple(sorted(map(operator.index, at_upper)))
        except TypeError as error:
            raise TypeError(f"a basis must be a sequence of variable numbers: {error}") from None
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Basis, (tuple(self), self.at_upper)

    def __repr__(self) -> str:
        return f"Basis({list(self)}" + (f", at_upper={list(self.at_upper)})" if self.at_upper else ")")


def as_basis(basis: Iterable[int], m: int, n: int) -> Basis:
    """A user's basis, checked against the size of its problem. It may still be singular."""
    checked = basis if isinstance(basis, Basis) else Basis(basis)
    if len(checked) != m:
        raise ValueError(f"basis must hold {m} variables, one for each row, not {len(checked)}")
    numbers = checked + checked.at_upper
    if numbers and (min(numbers) < 0 or max(numbers) >= n + m):
        stray = next(number for number in numbers if not 0 <= number < n + m)
        raise ValueError(f"basis names variable {stray}, but they are numbered 0 to {n + m - 1}")
    return checked


def to_states(basis: Basis, size: int) -> NDArray[np.int8]:
    states = bytearray(size)  # all AT_LOWER
    for number in basis.at_upper:
        states[number] = AT_UPPER
    for number in basis:
        states[number] = BASIC
    return np.frombuffer(states, np.int8)


def from_states(states: bytes) -> Basis:
    codes = np.frombuffer(states, np.int8)
    return Basis((codes == BASIC).nonzero()[0].tolist(), (codes == AT_UPPER).nonzero()[0].tolist())
