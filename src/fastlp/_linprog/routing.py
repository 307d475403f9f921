"""Which calls of SciPy's `linprog` fastlp takes, and their results as SciPy would give them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._linprog.options import interpret
from fastlp._linprog.single import linprog
from fastlp._model.arrays import is_sparse
from fastlp._model.options import MAX_MEMORY
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Callable

_CELLS_AT_ANY_DENSITY = 3_000_000
_CELLS_PER_NONZERO = 50

_SIDES = ("ineqlin", "eqlin", "lower", "upper")


class Declined(Exception):
    """The call is for SciPy. The argument says why."""


def most_cells(nonzeros: int) -> int:
    """The largest tableau that is worth building for an LP. Beyond it a sparse solver clearly wins."""
    return max(_CELLS_AT_ANY_DENSITY, _CELLS_PER_NONZERO * nonzeros)


def answer(
    kind: Callable[..., dict[str, Any]],
    /,
    c: Any = None,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, None),
    method: Any = "highs",
    callback: Any = None,
    options: Any = None,
    x0: Any = None,
    integrality: Any = None,
) -> dict[str, Any]:
    """fastlp's result as a `kind`. It raises `Declined`, or what `linprog` does for a call it cannot take."""
    if integrality is not None and np.any(integrality):
        raise Declined("integer variables")
    if callback is not None or x0 is not None:
        raise Declined("callback or x0")
    if options and interpret(options)[1]:
        raise Declined("options not taken")
    if np.size(c) * (np.size(b_ub) + np.size(b_eq)) > _CELLS_AT_ANY_DENSITY:
        memory = min(8.0 * most_cells(_nonzeros(A_ub) + _nonzeros(A_eq)), MAX_MEMORY)
        options = {"max_memory": memory, **(options or {})}
    result = linprog(c, A_ub, b_ub, A_eq, b_eq, bounds, method, None, options or None)
    if result.status:
        _require_final(result, method, options or {})
    converted = kind(result)
    for side in _SIDES:
        converted[side] = kind(result[side])
    return converted


def _nonzeros(matrix: Any) -> int:
    return int(matrix.nnz if is_sparse(matrix) else np.count_nonzero(matrix))


def _require_final(result: Any, method: str, options: dict[str, Any]) -> None:
    """Decline an ending without an optimum where the caller may be counting on more from SciPy."""
    if result.status == Status.NUMERICAL:
        raise Declined("numerical difficulties")
    maxiter = options.get("maxiter")
    if result.status == Status.LIMIT and result.nit >= (math.inf if maxiter is None else maxiter):
        raise Declined("maxiter reached")  # it was chosen for another method's iterations
    if not method.lower().startswith("highs"):
        raise Declined("no optimum for a legacy method")  # those give a point whatever the status
