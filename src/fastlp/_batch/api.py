"""Solving many variants of one Problem, and the result of any batch."""

from __future__ import annotations

import math
import operator
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

import numpy as np

from fastlp._batch.gathering import BOUNDS, FINITE, Gatherer
from fastlp._batch.scheduling import optima_on_threads, solve_stack
from fastlp._batch.slices import Reports, Solving, mark_cutoffs
from fastlp._engine.tiebreak import with_tiebreak
from fastlp._kernel import CUTOFF
from fastlp._model import arrays, labels
from fastlp._model.basis import BASIC
from fastlp._model.options import Tolerances, as_options
from fastlp._model.problem import VECTORS, Problem, replaced, require_problem
from fastlp._model.solution import Report, Solution, Status
from fastlp._model.stack import Rows, Stack

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from concurrent.futures import Executor

    from numpy.typing import ArrayLike, NDArray

    from fastlp._batch.executors import Cluster
    from fastlp._model.arrays import Floats

One = TypeVar("One")


class BatchResult(Generic[One]):
    """The results of a batch, as arrays whose first axes are the batch's.

    ``result[i]`` is the ordinary result of LP ``i``: a `Solution` from `solve_batch`, or a
    `LinprogResult` from `linprog_batch`. It is made on demand, and reads that LP's data from the
    arrays that were passed in, which the batch did not copy. A batch with two axes takes
    ``result[i, j]``, and its ``result[i]`` is a batch again.

    Attributes
    ----------
    status : ndarray of int
        The codes of `Status`.
    success : ndarray of bool
        Where the status is optimal.
    objective, fun : ndarray
        The optimal objectives, and NaN where there is none.
    x : ndarray, shape (*batch, n)
        The optima, and NaN where there is none.
    duals : ndarray, shape (*batch, m)
        Likewise. From `linprog_batch`, the inequalities' marginals and then the equations'.
    reduced_costs : ndarray, shape (*batch, n)
        Likewise.
    basic : ndarray of bool, shape (*batch, n + m)
        Which variables are in each LP's last basis, whatever its status: the columns, and then the rows.
    iterations, nit : ndarray of int
        The iterations that each LP took.
    """

    __module__ = "fastlp"

    def __init__(
        self,
        stack: Stack,
        shape: tuple[int, ...],
        reports: Reports,
        single: Callable[[Stack, Report], One],
        threads: int | None,
        first: int = 0,
    ) -> None:
        """`reports` are those of the stack's LPs from `first` on."""
        self._stack, self._reports, self._single, self._first = stack, reports, single, first
        self._threads = threads
        self.status: NDArray[np.int8] = reports.status.reshape(shape)
        self.objective: Floats = reports.objective.reshape(shape)
        if CUTOFF in reports.status.tobytes():  # its report holds a bound
            self.objective = np.where(self.success, self.objective, np.nan)
        self.iterations: NDArray[np.int64] = reports.iterations.reshape(shape)
        self.fun: Floats = self.objective
        self.nit: NDArray[np.int64] = self.iterations

    @cached_property
    def success(self) -> NDArray[np.bool_]:
        return np.equal(self.status, Status.OPTIMAL.value)

    @cached_property
    def x(self) -> Floats:
        return self._at_optima(0, self._stack.shape[1])

    @cached_property
    def duals(self) -> Floats:
        m, n = self._stack.shape
        return self._at_optima(2 * n + m, m)

    @cached_property
    def reduced_costs(self) -> Floats:
        m, n = self._stack.shape
        return self._at_optima(n + m, n)

    @cached_property
    def basic(self) -> NDArray[np.bool_]:
        size = sum(self._stack.shape)
        states = self._reports.records.view(np.int8)[:, 16 * size : 17 * size]
        return np.equal(states, BASIC).reshape(*self.status.shape, size)

    def _at_optima(self, start: int, size: int) -> Floats:
        values = optima_on_threads(self._reports, start, size, self._threads)
        return values.reshape(*self.status.shape, size)

    def __len__(self) -> int:
        return len(self.status)

    def __getitem__(self, index: int | tuple[int, ...]) -> One:
        shape, start = self.status.shape, 0
        places = [operator.index(place) for place in (index if isinstance(index, tuple) else [index])]
        if len(places) > len(shape) or any(not -n <= i < n for i, n in zip(places, shape, strict=False)):
            raise IndexError(f"there is no LP {index} in a batch of {self._dimensions()}")
        for place, length in zip(places, shape, strict=False):
            start = start * length + place % length
        if len(places) == len(shape):
            return self._single(self._stack.part(self._first + start), self._reports.get(start))
        size = math.prod(shape[len(places) :])
        reports = self._reports.part(slice(start * size, (start + 1) * size))
        inner = BatchResult(
            self._stack,
            shape[len(places) :],
            reports,
            self._single,
            self._threads,
            self._first + start * size,
        )
        return cast(One, inner)  # the number of axes is no part of the type

    def __iter__(self) -> Iterator[One]:
        return map(self.__getitem__, range(len(self)))

    def _dimensions(self) -> str:
        return " x ".join(map(str, self.status.shape))

    def __reduce__(self) -> tuple[Any, ...]:
        raise TypeError("a BatchResult cannot be pickled; store its arrays, or its items")

    def __repr__(self) -> str:
        codes, counts = np.unique(self.status, return_counts=True)
        tally = "".join(f", {count} {Status(code).name}" for code, count in zip(codes, counts, strict=True))
        return f"<BatchResult: {self._dimensions()} LPs{tally}>"


def solve_batch(
    problem: Problem,
    *,
    c: ArrayLike | None = None,
    A: Any = None,
    row_lower: ArrayLike | None = None,
    row_upper: ArrayLike | None = None,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    threads: int | None = None,
    executor: Executor | Cluster | None = None,
    progress: bool = False,
    cutoff: float | None = None,
    tiebreak: ArrayLike | None = None,
    **options: Any,
) -> BatchResult[Solution]:
    """Solve many variants of a problem, each checked like a single solve.

    Parameters
    ----------
    problem : Problem
        Gives the shape, the sense, the names, and whatever is not replaced below.
    c, A, row_lower, row_upper, lower, upper : array_like, optional
        Replacements. One with the shape of the problem's own is shared by all LPs; further leading axes
        run over the LPs, and broadcast as in NumPy. Where ``A`` is shared, LPs use each other's bases.
    threads : int, optional
        By default, all the cores that the process may use. The results do not depend on it.
    executor : concurrent.futures.Executor or dask.distributed.Client, optional
        Solve there instead, with at most ``max(8, 2 * threads)`` slices in flight.
    progress : bool
        Show a progress bar. It needs tqdm.
    cutoff : float, optional
        As for `solve`, and the same for every LP.
    tiebreak : array_like, shape (n,) or (k, n), optional
        Likewise. The LPs are then taken one by one in Python, as with a named method or a ``basis``.
    **options
        As for `solve`, but for ``callback``. Limits apply to each LP.

    Returns
    -------
    BatchResult
        Its items are `Solution` objects.

    Raises
    ------
    ValueError
        For a wrong shape or a NaN, naming the LP, before any is solved.

    Examples
    --------
    >>> problem = Problem([3, 2], [[1, 1]], row_upper=4, maximize=True)
    >>> solve_batch(problem, row_upper=[[4], [5]]).objective
    array([12., 15.])
    """
    require_problem(problem)
    basis = options.pop("basis", None)
    how = Solving.checked(problem, as_options({**options, "threads": threads}), basis, cutoff, tiebreak)
    stack, shape = gather_variants(problem, c, A, row_lower, row_upper, lower, upper)
    return as_result(problem, stack, shape, how, solve_stack(stack, how, executor, progress))


def gather_variants(
    problem: Problem, c: object, A: object, row_lower: object, row_upper: object, lower: object, upper: object
) -> tuple[Stack, tuple[int, ...]]:
    """The checked arguments, and the shape of the batch."""
    m, n = len(problem.row_lower), len(problem.c)
    if labels.any_labelled(c, A, row_lower, row_upper, lower, upper):
        vectors = dict(zip(VECTORS, (c, row_lower, row_upper, lower, upper), strict=True))
        labels.check_batch_axis(**vectors)
        labels.check_edit(problem, A=A, **vectors)
    gatherer = Gatherer()

    def take(name: str, value: object, size: int) -> Floats:
        if value is None:
            return getattr(problem, name)  # type: ignore[no-any-return]
        return gatherer.take(name, value, (size,), FINITE if name == "c" else BOUNDS)

    columns = take("c", c, n), take("lower", lower, n), take("upper", upper, n)
    matrix = problem._matrix if A is None else gatherer.take_matrix("A", A, (m, n))
    rows = Rows(matrix, take("row_lower", row_lower, m), take("row_upper", row_upper, m))
    return gatherer.stack(*columns, (rows,), problem.maximize, problem.offset)


def as_result(
    problem: Problem, stack: Stack, shape: tuple[int, ...], how: Solving, reports: Reports
) -> BatchResult[Solution]:
    single = partial(_solution, problem, how.options.tolerances, later=how.tiebreak)
    return BatchResult(stack, shape, mark_cutoffs(stack, how, reports), single, how.options.threads)


def _solution(
    template: Problem, tolerances: Tolerances, lp: Stack, report: Report, later: Floats | None = None
) -> Solution:
    A, *row_bounds = lp.blocks[0]
    bounds = {
        name: arrays.as_bounds(name, values, len(values))
        for name, values in zip(VECTORS[1:], (*row_bounds, lp.lower, lp.upper), strict=True)
    }
    matrix = A if A is template._matrix or isinstance(A, arrays.Triplets) else arrays.frozen(A.copy())
    problem = replaced(template, c=arrays.as_costs(lp.c), _matrix=matrix, **bounds)
    return with_tiebreak(Solution(problem, report, tolerances=tolerances), later)
