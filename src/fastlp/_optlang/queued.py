"""A `Solver` behind a queue, which turns optlang's edits of one number at a time into a few edits of many."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._engine.solver import Solver
from fastlp._model.arrays import Triplets
from fastlp._model.problem import Problem, entries

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Indices
    from fastlp._model.solution import Solution


class QueuedSolver:
    """The solver holds the LP. The queue holds only what was set since the solver was last needed.

    New columns and rows are free and empty until they are given bounds and entries.
    """

    def __init__(self, solver: Solver, options: dict[str, Any]) -> None:
        self._solver, self._options = solver, options
        problem = solver.problem
        self._held = self._shape = len(problem.row_lower), len(problem.c)  # without the queue, and with it
        self._maximize = problem.maximize
        self._bounds: dict[int, tuple[float, float]] = {}
        self._row_bounds: dict[int, tuple[float, float]] = {}
        self._entries: dict[int, dict[int, float]] = {}
        self._costs: dict[int, float] = {}
        self._costs_cleared = False
        self._offset: float | None = None
        self._by_rows: tuple[Triplets, Indices] | None = None  # until the matrix changes

    def add(self, *, rows: int = 0, columns: int = 0) -> None:
        self._shape = self._shape[0] + rows, self._shape[1] + columns

    def set_bounds(self, column: int, lower: Any, upper: Any) -> None:
        self._bounds[column] = _as_floats(lower, upper)

    def set_row_bounds(self, row: int, lower: Any, upper: Any, constant: float) -> None:
        """The bounds of the row's activity plus a constant."""
        lower, upper = _as_floats(lower, upper)
        self._row_bounds[row] = lower - constant, upper - constant

    def set_entries(self, row: int, values: dict[int, float]) -> None:
        if values:
            self._entries.setdefault(row, {}).update(values)

    def set_costs(self, values: dict[int, float]) -> None:
        self._costs.update(values)

    def clear_costs(self) -> None:
        self._costs, self._costs_cleared = {}, True

    def set_offset(self, offset: float) -> None:
        self._offset = offset

    def remove_rows(self, rows: list[int]) -> None:
        self.solver().remove_rows(rows)
        self._held = self._shape = self._shape[0] - len(rows), self._shape[1]
        self._by_rows = None

    def remove_columns(self, columns: list[int]) -> None:
        self.solver().remove_columns(columns)
        self._held = self._shape = self._shape[0], self._shape[1] - len(columns)
        self._by_rows = None

    def costs(self) -> tuple[dict[int, float], float]:
        """The nonzero costs by column, and the offset."""
        problem = self.solver().problem
        columns = np.flatnonzero(problem.c)
        return dict(zip(columns.tolist(), problem.c[columns].tolist(), strict=True)), problem.offset

    def row(self, row: int) -> dict[int, float]:
        """A row's nonzero entries, by column."""
        solver = self.solver()
        if self._by_rows is None:
            matrix = entries(solver.problem)
            self._by_rows = matrix, np.argsort(matrix.rows, kind="stable")
        matrix, order = self._by_rows
        start, stop = np.searchsorted(matrix.rows, [row, row + 1], sorter=order)
        sums: dict[int, float] = {}
        for k in order[start:stop].tolist():
            column = int(matrix.columns[k])
            sums[column] = sums.get(column, 0.0) + float(matrix.values[k])
        return {column: value for column, value in sums.items() if value}

    def solve(self, maximize: bool, options: dict[str, Any], time_limit: float | None) -> Solution:
        return self.solver(maximize, options).solve(time_limit=time_limit)

    def solver(self, maximize: bool | None = None, options: dict[str, Any] | None = None) -> Solver:
        """The solver with every edit made, and with this sense and these options if they are given."""
        if options is not None and options != self._options:
            self._solver, self._options = Solver(self._solver.problem, **options), options
        if self._entries or self._shape != self._held:
            self._edit_matrix()
        solver = self._solver
        if self._bounds:
            lower, upper = zip(*self._bounds.values(), strict=True)
            solver.update(lower=list(lower), upper=list(upper), columns=list(self._bounds))
            self._bounds = {}
        if self._row_bounds:
            lower, upper = zip(*self._row_bounds.values(), strict=True)
            solver.update(row_lower=list(lower), row_upper=list(upper), rows=list(self._row_bounds))
            self._row_bounds = {}
        if self._costs_cleared:
            c = np.zeros(self._shape[1])
            c[list(self._costs)] = list(self._costs.values())
            solver.update(c=c)
            self._costs, self._costs_cleared = {}, False
        elif self._costs:
            solver.update(c=list(self._costs.values()), columns=list(self._costs))
            self._costs = {}
        if self._offset is not None:
            solver.update(offset=self._offset)
            self._offset = None
        if maximize is not None and maximize != self._maximize:
            solver.update(maximize=maximize)
            self._maximize = maximize
        return solver

    def _edit_matrix(self) -> None:
        """If the solver refuses a step, those before it are not made again."""
        self._by_rows = None
        queued = self._entries
        rows = np.repeat(np.array(list(queued), np.intp), [len(row) for row in queued.values()])
        columns = np.array([column for row in queued.values() for column in row], np.intp)
        values = np.array([value for row in queued.values() for value in row.values()], float)
        (m, n), (all_rows, all_columns) = self._held, self._shape
        old, below = (rows < m) & (columns < n), rows >= m
        if old.any():
            self._solver.set_entries(rows[old], columns[old], values[old])
        if all_rows * all_columns > 2 * m * n:  # mostly new, so the basis is worth less than a new presolve
            self._start_anew(Triplets(self._shape, rows[~old], columns[~old], values[~old]))
        else:
            if all_columns > n:
                beside = ~old & ~below
                block = Triplets((m, all_columns - n), rows[beside], columns[beside] - n, values[beside])
                self._solver.add_columns(0.0, block, *_listed(self._bounds, range(n, all_columns)))
                self._held = m, all_columns
            if all_rows > m:
                block = Triplets((all_rows - m, all_columns), rows[below] - m, columns[below], values[below])
                self._solver.add_rows(block, *_listed(self._row_bounds, range(m, all_rows)))
        self._held, self._entries = self._shape, {}

    def _start_anew(self, added: Triplets) -> None:
        old, (m, n) = self._solver.problem, self._shape
        both: Any = map(np.append, entries(old)[1:], added[1:])
        problem = Problem(
            _padded(old.c, n, 0.0),
            Triplets((m, n), *both),
            _padded(old.row_lower, m, -math.inf),
            _padded(old.row_upper, m, math.inf),
            _padded(old.lower, n, -math.inf),
            _padded(old.upper, n, math.inf),
            maximize=old.maximize,
            offset=old.offset,
        )
        self._solver = Solver(problem, **self._options)


def _as_floats(lower: Any, upper: Any) -> tuple[float, float]:
    """optlang's bounds may be None, or numbers of SymPy's."""
    return -math.inf if lower is None else float(lower), math.inf if upper is None else float(upper)


def _listed(bounds: dict[int, tuple[float, float]], indices: range) -> tuple[Floats, Floats]:
    lower, upper = np.array([bounds.get(k, (-math.inf, math.inf)) for k in indices]).T.copy()
    return lower, upper


def _padded(vector: Floats, size: int, value: float) -> Floats:
    return np.append(vector, np.full(size - len(vector), value))
