"""`linprog_batch`: many LPs of one shape, in SciPy's convention."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._batch.api import BatchResult
from fastlp._batch.gathering import Gatherer, as_numbers
from fastlp._batch.scheduling import solve_stack
from fastlp._batch.slices import Solving
from fastlp._engine.plans import prepared
from fastlp._kernel import linprog_result
from fastlp._linprog.arguments import as_bound_pairs
from fastlp._linprog.options import translate
from fastlp._linprog.result import LinprogResult
from fastlp._model import arrays
from fastlp._model.options import require_room
from fastlp._model.solution import MESSAGES, first_crossing
from fastlp._model.stack import Numbers, Rows, Stack

if TYPE_CHECKING:
    from collections.abc import Mapping
    from concurrent.futures import Executor

    from numpy.typing import ArrayLike

    from fastlp._model.solution import Report


def linprog_batch(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    *,
    options: Mapping[str, Any] | None = None,
    threads: int | None = None,
    executor: Executor | None = None,
    progress: bool = False,
) -> BatchResult[LinprogResult]:
    """Solve many LPs of one shape, each as `linprog` would.

    The number of axes alone says whether an argument is shared or holds a value for each LP; nothing is
    squeezed. Where the matrices are shared, each LP starts from an earlier basis.

    Parameters
    ----------
    c : array_like, shape (n,) or (batch, n)
        The costs.
    A_ub, A_eq : array_like, shape (rows, n) or (batch, rows, n), optional
        The inequalities and the equations. A shared one may be sparse.
    b_ub, b_eq : array_like, shape (rows,) or (batch, rows), optional
        Their right sides.
    bounds : array_like, shape (2,), (n, 2), (batch, n, 2) or (batch, 1, 2)
        ``(lower, upper)`` pairs, in which None or NaN means no bound.
    options : dict, optional
        As for `linprog`. Limits apply to each LP.
    threads : int, optional
        By default, all the cores that the process may use. The results do not depend on it.
    executor : concurrent.futures.Executor, optional
        Solve there instead, with at most ``max(8, 2 * threads)`` slices in flight.
    progress : bool
        Show a progress bar. It needs tqdm.

    Returns
    -------
    BatchResult
        Its items are `LinprogResult` objects.

    Raises
    ------
    ValueError
        For a wrong shape or a value that is not finite, naming the LP, before any is solved.

    Examples
    --------
    >>> linprog_batch([-3, -2], A_ub=[[1, 1]], b_ub=[[4], [5]]).fun
    array([-12., -15.])
    """
    keywords = translate(options, 1)
    checked = prepared(
        **{**keywords, "threads": keywords.get("threads") if threads is None else threads}
    ).options
    if c is None:
        raise TypeError("c must be an array of costs, not None")
    costs = np.atleast_1d(as_numbers("c", c))
    n = costs.shape[-1]
    if n == 0:
        raise ValueError("c must hold at least one cost")
    inequalities, equations = _unconverted("A_ub", A_ub, n), _unconverted("A_eq", A_eq, n)
    require_room(inequalities.shape[-2] + equations.shape[-2], n, checked.max_memory)
    gatherer = Gatherer()
    costs = gatherer.take("c", costs, (n,))
    blocks = _rows(gatherer, "ub", inequalities, b_ub, n), _rows(gatherer, "eq", equations, b_eq, n)
    pairs = _pairs(gatherer, bounds, n)
    stack = Stack(gatherer.size, costs, pairs[..., 0], pairs[..., 1], blocks)
    return BatchResult(stack, solve_stack(stack, Solving(checked), executor, progress), _result)


def _unconverted(name: str, matrix: Any, n: int) -> Any:
    if matrix is None:
        return np.empty((0, n))
    matrix = matrix if arrays.is_sparse(matrix) else as_numbers(name, matrix)
    if len(matrix.shape) < 2:
        raise ValueError(f"{name} must have shape (rows, {n}) or (batch, rows, {n}), not {matrix.shape}")
    return matrix


def _rows(gatherer: Gatherer, kind: str, matrix: Any, sides: object, n: int) -> Rows:
    m = matrix.shape[-2]
    if sides is None and m:
        raise ValueError(f"A_{kind} needs b_{kind}")
    A = gatherer.take(f"A_{kind}", matrix, (m, n))
    b = gatherer.take(
        f"b_{kind}", np.atleast_1d(as_numbers(f"b_{kind}", () if sides is None else sides)), (m,)
    )
    return Rows(A, b if kind == "eq" else np.full(m, -np.inf), b)


def _pairs(gatherer: Gatherer, bounds: object, n: int) -> Numbers:
    pairs = np.empty(0) if bounds is None else as_numbers("bounds", bounds)
    if pairs.ndim < 3:
        return as_bound_pairs(pairs, n)
    if pairs.shape[1:] == (1, 2):
        pairs = np.broadcast_to(pairs, (len(pairs), n, 2))
    return gatherer.take("bounds", pairs, (n, 2), allow="nan")


def _result(lp: Stack, report: Report) -> LinprogResult:
    n, (inequalities, equations) = lp.shape[1], lp.blocks
    lower = np.concatenate([lp.lower, inequalities.lower, equations.lower])
    upper = np.concatenate([lp.upper, inequalities.upper, equations.upper])
    lower = arrays.as_bounds("bounds", np.where(np.isnan(lower), -np.inf, lower), len(lower))
    upper = arrays.as_bounds("bounds", np.where(np.isnan(upper), np.inf, upper), len(upper))
    message = (first_crossing(lower, upper, n) or MESSAGES[report[0]]) if report[0] else ""
    return linprog_result(LinprogResult, report, message, n, len(inequalities.A), lower, upper)
