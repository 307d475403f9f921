"""The two textbook forms of an LP, and the way back from them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from fastlp._model.arrays import NO_BOUND, Floats, Indices, as_floats
from fastlp._model.problem import Problem, column_labels, require_problem, row_labels

if TYPE_CHECKING:
    from collections.abc import Iterable

    from numpy.typing import ArrayLike

FORMS = ("equational", "inequality")


class _Substitution(NamedTuple):
    """x = shift, plus ``signs[k] * z[k]`` in place ``sources[k]``, with ``0 <= z <= widths``."""

    shift: Floats
    sources: Indices
    signs: Floats
    widths: Floats
    names: list[str]


class _Rows(NamedTuple):
    """``A @ z + senses * s == b`` for some ``s >= 0``: a sense is 1 for <=, -1 for >= and 0 for =."""

    A: Floats
    senses: Floats
    b: Floats
    names: list[str]


@dataclass(frozen=True, eq=False)
class StandardForm:
    """An LP in a standard form, as `fastlp.standard_form` returns it.

    Attributes
    ----------
    problem : Problem
        The new LP. It has the status and the optimal objective of the original.
    """

    problem: Problem
    _substitution: _Substitution = field(repr=False)

    def recover(self, x: ArrayLike, *, ray: bool = False) -> Floats:
        """Map a point of the new LP back to the original variables.

        Parameters
        ----------
        x : array_like
            One value for each column of the new LP.
        ray : bool
            Whether ``x`` is a direction, which is not shifted.

        Returns
        -------
        ndarray
            One value for each column of the original.
        """
        values = as_floats("x", x)
        if values.shape != self.problem.c.shape:
            raise ValueError(f"x must have shape {self.problem.c.shape}, not {values.shape}")
        shift, sources, signs, *_ = self._substitution
        original = np.zeros_like(shift) if ray else shift.copy()
        np.add.at(original, sources, signs * values[: len(sources)])
        return original


def standard_form(problem: Problem, form: str = "equational") -> StandardForm:
    """Rewrite an LP so that every variable is nonnegative and all rows are of one kind.

    A variable is shifted to its lower bound, or mirrored in its upper bound if it has only that. A
    free one is split in two, and a fixed one is substituted out. A second bound becomes a row, a
    ranged row becomes two, and a free row is dropped. The objective keeps its sense and its values.

    Parameters
    ----------
    problem : Problem
        Any LP.
    form : {"equational", "inequality"}
        ``A @ x == b``, with slack and excess variables as the last columns, or ``A @ x <= b``.

    Returns
    -------
    StandardForm
        The new LP as ``problem``, and the map back as ``recover(x)``.

    Notes
    -----
    The new variables are called ``name.shifted``, ``name.mirrored``, ``name.plus`` and ``name.minus``, and
    those of an inequality ``name.slack`` or ``name.excess``. An upper bound beside a lower one is the row
    ``name.upper``. A ranged row, or an equation in the inequality form, is ``name.lower`` and ``name.upper``.

    Examples
    --------
    >>> standard_form(Problem([1], [[2]], row_upper=4, lower=float("-inf"))).problem.column_names
    ('x1.plus', 'x1.minus', 'r1.slack')
    """
    require_problem(problem)
    if form not in FORMS:
        raise ValueError(f"form must be one of {', '.join(FORMS)}, not {form!r}")
    substitution = _substitute(problem)
    rows = _one_sided_rows(problem, substitution, keep_equations=form == "equational")
    require_below_no_bound("the right side of", rows.b, rows.names)
    if form == "equational":
        A, extra_names = _with_slacks(rows)
        row_lower = row_upper = rows.b
    else:
        A, extra_names = rows.A * rows.senses[:, None], []
        row_lower, row_upper = np.full_like(rows.b, -np.inf), rows.b * rows.senses
    costs = np.concatenate([problem.c[substitution.sources] * substitution.signs, np.zeros(len(extra_names))])
    rewritten = Problem(
        costs + 0.0,  # adding zero clears the sign of -0.0
        A + 0.0,
        row_lower,
        row_upper + 0.0,
        maximize=problem.maximize,
        offset=problem.offset + float(problem.c @ substitution.shift),
        name=problem.name,
        row_names=distinct(rows.names),
        column_names=distinct(substitution.names + extra_names),
    )
    return StandardForm(rewritten, substitution)


def attainable(lower: Floats, upper: Floats) -> tuple[Floats, Floats]:
    """The bounds, with a lower one of inf or an upper one of -inf restated as the crossed pair 1, -1."""
    impossible = (lower == np.inf) | (upper == -np.inf)
    return np.where(impossible, 1.0, lower), np.where(impossible, -1.0, upper)


def distinct(names: Iterable[str]) -> tuple[str, ...]:
    """The names, with a repeated one numbered: ``a``, ``a.2``, ``a.3``."""
    uses: dict[str, int] = {}
    for name in names:
        candidate = name
        while candidate in uses:
            uses[name] += 1
            candidate = f"{name}.{uses[name]}"
        uses[candidate] = 1
    return tuple(uses)


def require_below_no_bound(what: str, values: Floats, names: Iterable[str]) -> None:
    """Refuse numbers that are about to become bounds, where they would silently mean none."""
    for name, value in zip(names, values, strict=True):
        if not abs(value) < NO_BOUND:
            raise ValueError(f"{what} {name!r} is {value:g}, too large to be a limit: rescale the problem")


def _substitute(problem: Problem) -> _Substitution:
    lower, upper = attainable(problem.lower, problem.upper)
    shift = np.where(np.isfinite(lower), lower, np.where(np.isfinite(upper), upper, 0.0))
    sources, signs, names = [], [], []
    for j, name in enumerate(column_labels(problem)):
        for sign, suffix in _parts(lower[j], upper[j]):
            sources.append(j)
            signs.append(sign)
            names.append(name + suffix)
    return _Substitution(shift, np.array(sources, np.intp), np.array(signs), (upper - lower)[sources], names)


def _parts(lower: float, upper: float) -> list[tuple[float, str]]:
    """The sign and the suffix of each nonnegative variable that stands for one with these bounds."""
    if lower == upper:
        return []
    if lower > -np.inf:
        return [(1.0, ".shifted" if lower else "")]
    return [(-1.0, ".mirrored")] if upper < np.inf else [(1.0, ".plus"), (-1.0, ".minus")]


def _one_sided_rows(problem: Problem, substitution: _Substitution, keep_equations: bool) -> _Rows:
    lower, upper = attainable(problem.row_lower, problem.row_upper)
    sources, senses, bounds, names = [], [], [], []
    for i, name in enumerate(row_labels(problem)):
        sides = [(-1.0, lower[i], ".lower"), (1.0, upper[i], ".upper")]
        sides = [side for side in sides if np.isfinite(side[1])]
        if keep_equations and lower[i] == upper[i]:
            sides = [(0.0, upper[i], "")]
        for sense, bound, suffix in sides:
            sources.append(i)
            senses.append(sense)
            bounds.append(bound)
            names.append(name + suffix if len(sides) == 2 else name)
    A = problem.A[sources]
    boxed = np.flatnonzero(np.isfinite(substitution.widths))
    labels = column_labels(problem)
    return _Rows(
        np.vstack(
            [A[:, substitution.sources] * substitution.signs, unit_rows(boxed, len(substitution.names))]
        ),
        np.concatenate([senses, np.ones(len(boxed))]),
        np.concatenate([np.array(bounds) - A @ substitution.shift, substitution.widths[boxed]]),
        names + [f"{labels[j]}.upper" for j in substitution.sources[boxed]],
    )


def _with_slacks(rows: _Rows) -> tuple[Floats, list[str]]:
    unequal = np.flatnonzero(rows.senses)
    slacks = unit_rows(unequal, len(rows.b)).T * rows.senses[unequal]
    names = [rows.names[i] + (".slack" if rows.senses[i] > 0 else ".excess") for i in unequal]
    return np.hstack([rows.A, slacks]), names


def unit_rows(places: Indices, size: int) -> Floats:
    """The chosen rows of the identity matrix of this size."""
    return np.where(places[:, None] == np.arange(size), 1.0, 0.0)
