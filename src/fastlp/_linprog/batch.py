"""`linprog_batch`: many LPs of one shape, in SciPy's convention."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._batch.api import BatchResult
from fastlp._batch.gathering import FINITE, UPPER_BOUNDS, Allowed, Gatherer, as_numbers
from fastlp._batch.scheduling import solve_stack
from fastlp._batch.slices import Solving
from fastlp._engine.plans import prepared
from fastlp._kernel import linprog_result
from fastlp._linprog.options import translate
from fastlp._linprog.result import LinprogResult
from fastlp._model import arrays, labels
from fastlp._model.linprog_arguments import as_bound_pairs
from fastlp._model.options import Options
from fastlp._model.solution import MESSAGES, first_crossing
from fastlp._model.stack import Numbers, Rows, Stack

if TYPE_CHECKING:
    from collections.abc import Mapping
    from concurrent.futures import Executor

    from numpy.typing import ArrayLike

    from fastlp._batch.executors import Cluster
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
    executor: Executor | Cluster | None = None,
    progress: bool = False,
) -> BatchResult[LinprogResult]:
    """Solve many LPs of one shape, each as `linprog` would.

    The number of axes alone says whether an argument is shared or holds a value for each LP; nothing is
    squeezed. There may be any number of batch axes, which broadcast as in NumPy, and the results have their
    shape. Where the matrices are shared, LPs use each other's bases.

    Parameters
    ----------
    c : array_like, shape (n,) or (*batch, n)
        The costs.
    A_ub, A_eq : array_like, shape (rows, n) or (*batch, rows, n), optional
        The inequalities and the equations. A shared one may be sparse.
    b_ub, b_eq : array_like, shape (rows,) or (*batch, rows), optional
        Their right sides. In ``b_ub``, inf means no bound.
    bounds : array_like, shape (2,), (n, 2), (*batch, n, 2) or (*batch, 1, 2)
        ``(lower, upper)`` pairs, in which None or NaN means no bound.
    options : dict, optional
        As for `linprog`. Limits apply to each LP.
    threads : int, optional
        By default, all the cores that the process may use. The results do not depend on it.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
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
    if threads is not None:
        keywords["threads"] = threads
    checked = prepared(**keywords).options
    return solve_gathered(*gather(c, A_ub, b_ub, A_eq, b_eq, bounds), checked, executor, progress)


def gather(
    c: Any = None,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
) -> tuple[Stack, tuple[int, ...]]:
    """The checked arguments, and the shape of the batch."""
    if c is None:
        raise TypeError("c must be an array of costs, not None")
    costs = _vectors("c", c)
    n = costs.shape[-1]
    if n == 0:
        raise ValueError("c must hold at least one cost")
    if labels.any_labelled(c, A_ub, b_ub, A_eq, b_eq, bounds):
        labels.of_linprog(c, A_ub, b_ub, A_eq, b_eq, bounds, batch=True)  # for its warnings
    inequalities, equations = _unconverted("A_ub", A_ub, n), _unconverted("A_eq", A_eq, n)
    gatherer = Gatherer()
    costs = gatherer.take("c", costs, (n,))
    A_ub, b_ub = _rows(gatherer, "A_ub", inequalities, "b_ub", b_ub, n, UPPER_BOUNDS)
    A_eq, b_eq = _rows(gatherer, "A_eq", equations, "b_eq", b_eq, n, FINITE)
    blocks = Rows(A_ub, _no_lower_bounds(b_ub.shape[-1]), b_ub), Rows(A_eq, b_eq, b_eq)
    pairs = _pairs(gatherer, bounds, n)
    return gatherer.stack(costs, pairs[..., 0], pairs[..., 1], blocks)


def solve_gathered(
    stack: Stack,
    shape: tuple[int, ...],
    options: Options,
    executor: Executor | Cluster | None = None,
    progress: bool = False,
) -> BatchResult[LinprogResult]:
    reports = solve_stack(stack, Solving(options), executor, progress)
    return BatchResult(stack, shape, reports, _result, options.threads)


def _vectors(name: str, value: object) -> Numbers:
    array = as_numbers(name, value)
    return array if array.ndim else array[None]


def _unconverted(name: str, matrix: Any, n: int) -> Any:
    if matrix is None:
        return np.empty((0, n))
    matrix = matrix if arrays.is_sparse(matrix) else as_numbers(name, matrix)
    if len(matrix.shape) < 2:
        raise ValueError(f"{name} must have shape (rows, {n}) or (batch, rows, {n}), not {matrix.shape}")
    return matrix


def _rows(
    gatherer: Gatherer, name: str, matrix: Any, sides_name: str, sides: object, n: int, allowed: Allowed
) -> tuple[Numbers | arrays.Triplets, Numbers]:
    m = matrix.shape[-2]
    if sides is None and m:
        raise ValueError(f"{name} needs {sides_name}")
    sides = np.empty(0) if sides is None else _vectors(sides_name, sides)
    return gatherer.take_matrix(name, matrix, (m, n)), gatherer.take(sides_name, sides, (m,), allowed)


@lru_cache(maxsize=8)
def _no_lower_bounds(m: int) -> Numbers:
    return np.broadcast_to(-np.inf, m)


def _pairs(gatherer: Gatherer, bounds: object, n: int) -> Numbers:
    pairs = np.empty(0) if bounds is None else as_numbers("bounds", bounds)
    if pairs.ndim < 3:
        return as_bound_pairs(pairs, n)
    if pairs.shape[-2:] == (1, 2):
        pairs = np.broadcast_to(pairs, (*pairs.shape[:-2], n, 2))
    return gatherer.take("bounds", pairs, (n, 2), None)


def _result(lp: Stack, report: Report) -> LinprogResult:
    n, (inequalities, equations) = lp.shape[1], lp.blocks
    lower = np.concatenate([lp.lower, inequalities.lower, equations.lower])
    upper = np.concatenate([lp.upper, inequalities.upper, equations.upper])
    lower = arrays.as_bounds("bounds", np.where(np.isnan(lower), -np.inf, lower), len(lower))
    upper = arrays.as_bounds("bounds", np.where(np.isnan(upper), np.inf, upper), len(upper))
    message = (first_crossing(lower, upper, n) or MESSAGES[report[0]]) if report[0] else ""
    return linprog_result(LinprogResult, report, message, n, len(inequalities.upper), lower, upper)
