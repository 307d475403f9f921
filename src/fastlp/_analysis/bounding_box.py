"""The least and the greatest value of each column, over the feasible points."""

from __future__ import annotations

import math
import threading
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._analysis.objective_rows import with_limits
from fastlp._analysis.variables import present, sense
from fastlp._engine import plans, run
from fastlp._engine.cores import share_out, usable_cores
from fastlp._engine.progress import progress_bar
from fastlp._engine.series import ON_THE_COSTS, deadline_of, series_options, series_solver, solving_until
from fastlp._kernel import BoxSearch
from fastlp._model import arrays
from fastlp._model.naming import LineNames
from fastlp._model.options import as_cutoff
from fastlp._model.problem import Problem, replaced, require_problem
from fastlp._model.solution import Status

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._engine.editable import Selection
    from fastlp._engine.solver import Solver
    from fastlp._model.arrays import Floats, Indices

_CELLS_AT_ONCE = 1 << 20  # of the LPs between two looks at Ctrl-C and the progress bar: some milliseconds
_GROUP_CELLS = 1 << 21  # of the LPs that make a group worth a thread
_LEAST_GROUP = 100  # columns: fewer share too few vertices
_MOST_GROUPS = 64


def bounding_box(
    problem: Problem,
    columns: Selection | None = None,
    *,
    cutoff: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **options: Any,
) -> Floats:
    """The least and the greatest value that each column takes at a feasible point.

    This is flux variability analysis, and optimisation-based bound tightening. Each value is the checked
    optimum of a warm solve, or a bound that a checked point lies on: the column's own, or one that a row
    implies.

    Parameters
    ----------
    problem : Problem
        Its objective matters only with a cutoff.
    columns : index, name, sequence of them, slice or mask, optional
        By default, all.
    cutoff : float, optional
        Only the points count whose objective is at least as good as this.
    threads : int, optional
        By default, all the cores that the process may use, though each takes a hundred columns or more. The
        result does not depend on it.
    progress : bool
        Show a progress bar. It needs tqdm.
    **options
        As for `solve`, but for ``basis``, ``callback`` and ``tiebreak``. ``time_limit`` is for the whole
        call, and ``max_iterations`` for each LP.

    Returns
    -------
    ndarray, shape (k, 2)
        A value is infinite where the column is unbounded, and NaN where a limit or numerical difficulties
        have left it unknown. If there is no point at all, each pair is ``(inf, -inf)``.

    Examples
    --------
    >>> problem = Problem([3, 2], [[1, 1]], row_upper=4, maximize=True)
    >>> bounding_box(problem, cutoff=10).tolist()
    [[2.0, 4.0], [0.0, 2.0]]
    """
    require_problem(problem)
    checked = series_options({**options, "threads": threads})
    deadline, n = deadline_of(checked), len(problem.c)
    chosen = np.arange(n)
    if columns is not None:
        chosen = LineNames("column", "x", problem.column_names).select("columns", columns, n).copy()
    region = _region(problem, None if cutoff is None else as_cutoff(cutoff))
    solver = series_solver(region, series_options({**options, "threads": 1}), left_out=ON_THE_COSTS)
    box = np.full((len(chosen), 2), np.nan)
    with progress_bar(box.size, progress) as tick:
        first = solving_until(solver, deadline)()
        if first.status is Status.INFEASIBLE:
            box[:] = np.inf, -np.inf
        elif first.x is not None:
            _Search(solver, present(first.x), deadline, tick).fill(box, chosen, threads)
            swapped = box[:, 0] > box[:, 1]  # by rounding, where a column has only one value
            box[swapped] = box[swapped, ::-1]
    return box


def _region(problem: Problem, cutoff: float | None) -> Problem:
    """To be minimised, with any cutoff as one more row. The costs then lead to a point that meets it."""
    if cutoff is None:
        return replaced(problem, c=arrays.frozen(np.zeros(len(problem.c))), maximize=False, offset=0.0)
    costs, limit = arrays.frozen(sense(problem) * problem.c), sense(problem) * (cutoff - problem.offset)
    return with_limits(problem, costs[None], [limit], c=costs, maximize=False, offset=0.0)


class _Search:
    """The columns are cut into groups by the size of the task alone. Each group starts from a copy of the
    first tableau, so that it does not matter which thread takes it, or when."""

    def __init__(self, solver: Solver, x: Floats, deadline: float, tick: Callable[[int], object]) -> None:
        self._solver, self._x, self._deadline, self._tick = solver, x, deadline, tick
        self._cells = math.prod(solver._tableau.reduced_shape) + 100 * sum(solver._shape) + 1000
        self._lock = threading.Lock()

    def fill(self, box: Floats, columns: Indices, threads: int | None) -> None:
        count = min(len(columns) // _LEAST_GROUP, box.size * self._cells // _GROUP_CELLS, _MOST_GROUPS)
        if count < 2:
            self._fill_group(self._solver, box, columns, lambda: None)
            return
        count -= count % 2
        ends = [len(columns) * group // count for group in range(count + 1)]

        def fill_group(group: slice, heartbeat: Callable[[], None]) -> None:
            with self._lock:
                solver = self._solver.copy()
            self._fill_group(solver, box[group], columns[group], heartbeat)

        share_out(map(slice, ends, ends[1:]), fill_group, min(threads or usable_cores(), count))

    def _fill_group(
        self, solver: Solver, box: Floats, columns: Indices, heartbeat: Callable[[], None]
    ) -> None:
        search = BoxSearch(solver, columns, box, self._x, plans.WARM_TO_VERTEX)
        solve = solving_until(solver, self._deadline)
        at_once, left = 1 + _CELLS_AT_ONCE // self._cells if self._deadline == math.inf else 1, box.size
        while left and run.now() < self._deadline:
            search.run(solve, at_once)
            with self._lock:
                self._tick(left - search.open_sides)
            left = search.open_sides
            heartbeat()
