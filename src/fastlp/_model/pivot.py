"""What a callback learns about each pivot."""

from __future__ import annotations

from dataclasses import dataclass, field

from fastlp._model.arrays import Floats
from fastlp._model.basis import Basis


@dataclass(frozen=True, eq=False)
class Stage:
    """The LP that a phase pivots on: rows ``A @ x + artificials @ a``, with ``a >= 0``."""

    artificials: Floats
    """Shape (m, k). Column ``t`` belongs to variable ``n + m + t``."""
    costs: Floats | None
    """The n + m + k costs that the phase minimises, or None for the user's own objective."""
    big_m: bool = False
    """Whether the phase minimises M times ``costs`` plus the user's objective."""


@dataclass(frozen=True, eq=False)
class Pivot:
    """One iteration of a solve, as given to its callback.

    Attributes
    ----------
    iteration : int
        How many iterations are done, this one included.
    phase : int
        1 while the solve looks for a feasible point, then 2.
    entering, leaving : int
        The variables' numbers. They are equal where a variable only moved to its other bound.
    objective : float
        The phase's objective afterwards: that of Phase I where it has its own, else the user's.
    degenerate : bool
        Whether the step had length zero.
    basis : Basis
        The basis afterwards, in the order of the tableau's rows.
    x : ndarray
        The point afterwards. It need not be feasible, and it has not been checked.
    """

    __module__ = "fastlp"

    iteration: int
    phase: int
    entering: int
    leaving: int
    objective: float
    degenerate: bool
    basis: Basis
    x: Floats
    _kind: str = field(repr=False)  # "primal", "dual", or "exchange" where no ratio test chose it
    _stage: Stage = field(repr=False)
    _before: Basis = field(repr=False)
