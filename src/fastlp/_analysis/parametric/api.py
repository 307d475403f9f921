"""From the arguments of `parametric` to its Path."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._analysis.parametric.family import Family
from fastlp._analysis.parametric.tracing import trace
from fastlp._engine.series import series_options
from fastlp._model import arrays, labels
from fastlp._model.naming import LineNames
from fastlp._model.problem import Problem, require_problem

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from fastlp._analysis.parametric.path import Path
    from fastlp._model.arrays import Floats


def parametric(
    problem: Problem,
    *,
    c: ArrayLike | Mapping[Any, float] | None = None,
    b: ArrayLike | Mapping[Any, float] | None = None,
    interval: ArrayLike = (0, 1),
    **options: Any,
) -> Path:
    """The whole path of the optimum, as the costs or the rows' bounds move along a direction.

    It takes about one pivot for each breakpoint. The optimum there is checked against the problem's data, as
    any solve's is, and with those beside it proves the pieces between. The path stores a variable only where
    it changes course.

    Parameters
    ----------
    problem : Problem
        The LP at ``t == 0``.
    c : array_like, shape (n,), or dict, optional
        The costs are ``problem.c + t * c``. A dict gives the nonzeros, by index or by name.
    b : array_like, shape (m,), or dict, optional
        Both bounds of row i move by ``t * b[i]``. Give either c or b.
    interval : pair of float
        The least and the greatest t. Both must be finite.
    **options
        As for `solve`, but for ``basis``, ``callback``, ``cutoff`` and ``tiebreak``. ``time_limit`` is for
        the whole path, and ``max_iterations`` for each solve. What was traced before a limit is returned.

    Returns
    -------
    Path
        With ``breakpoints``, and ``objective(t)``, ``x(t)`` and ``status(t)``.

    Examples
    --------
    >>> problem = Problem([3, 2], [[1, 1]], row_upper=4, upper=[3, 2], maximize=True)
    >>> path = parametric(problem, b=[1], interval=(-5, 5))
    >>> path.breakpoints.tolist()
    [-4.0, -1.0, 1.0, 5.0]
    >>> path.x(0.5).tolist(), path.status(-5).name
    ([3.0, 1.5], 'INFEASIBLE')
    """
    require_problem(problem)
    if (c is None) == (b is None):
        raise TypeError("parametric needs one direction: c or b")
    checked, (start, stop) = series_options(options), _as_interval(interval)
    if b is None:
        direction = _as_direction("c", c, LineNames("column", "x", problem.column_names), len(problem.c))
    else:
        direction = _as_direction("b", b, LineNames("row", "r", problem.row_names), len(problem.row_lower))
    if max(-start, stop) * float(np.abs(direction).max(initial=0.0)) >= arrays.NO_BOUND:
        raise ValueError(
            f"the interval is too long: t times the direction must stay below {arrays.NO_BOUND:g}"
        )
    return trace(Family(problem, direction, b is None, checked), start, stop)


def _as_interval(interval: object) -> tuple[float, float]:
    ends = arrays.as_floats("interval", interval)
    if ends.shape != (2,) or not np.isfinite(ends).all() or ends[0] > ends[1]:
        raise ValueError(f"interval must be two finite numbers, the lesser first, not {interval!r}")
    return float(ends[0]), float(ends[1])


def _as_direction(name: str, given: Any, names: LineNames, size: int) -> Floats:
    if isinstance(given, Mapping):
        values, given = given, np.zeros(size)
        given[names.select(name, list(values), size)] = arrays.as_floats(name, list(values.values()))
    direction = arrays.as_floats(name, given).copy()
    if direction.shape != (size,):
        raise ValueError(f"{name} must have shape ({size},), not {direction.shape}")
    arrays.require_finite(name, direction)
    if labels.any_labelled(given):
        labels.agreed({f"the problem's {names.kind}s": names.frozen()}, labels.along(-1, **{name: given}))
    return direction
