"""A model's `Solver`, brought up to date by comparing it with the model as it now stands."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._engine.solver import Solver
from fastlp._model.arrays import Triplets
from fastlp._model.problem import VECTORS, Problem, column_labels, entries, row_labels

if TYPE_CHECKING:
    from collections.abc import Hashable, Iterable

    from fastlp._model.solution import Solution

_LIMITS = ("max_iterations", "time_limit")  # a Solver takes these anew for each solve


class WarmStart:
    """Rows and columns are known by their keys. All numbers are compared, so keys affect only the speed."""

    def __init__(self) -> None:
        self._solver: Solver | None = None
        self._options: dict[str, Any] = {}
        self._rows: list[Hashable] = []
        self._columns: list[Hashable] = []

    def in_order(
        self, rows: dict[Any, Any], columns: dict[Any, Any]
    ) -> tuple[dict[Any, Any], dict[Any, Any]]:
        """The same, with those of the last solve first and in their order, as `solve` needs them."""
        return _known_first(rows, self._rows), _known_first(columns, self._columns)

    def solve(
        self,
        problem: Problem,
        rows: Iterable[Hashable],
        columns: Iterable[Hashable],
        keywords: dict[str, Any],
    ) -> Solution:
        rows, columns = list(rows), list(columns)
        options = {name: value for name, value in keywords.items() if name not in _LIMITS}
        if self._solver is None or "basis" in options or options != self._options:
            self._solver = Solver(problem, **options)
        else:
            gone_rows, gone_columns = _gone(self._rows, rows), _gone(self._columns, columns)
            if gone_rows:
                self._solver.remove_rows(gone_rows)
            if gone_columns:
                self._solver.remove_columns(gone_columns)
            _edit(self._solver, problem)
        self._options, self._rows, self._columns = options, rows, columns
        return self._solver.solve(**{name: keywords.get(name) for name in _LIMITS})


def _known_first(items: dict[Any, Any], known: list[Hashable]) -> dict[Any, Any]:
    return {key: items[key] for key in known if key in items} | items


def _gone(old: list[Hashable], new: list[Hashable]) -> list[int]:
    present = set(new)
    return [k for k, key in enumerate(old) if key not in present]


def _edit(solver: Solver, problem: Problem) -> None:
    """Make the solver's LP into `problem`, whose first rows and columns stand for those that it has."""
    old, new = entries(solver.problem), entries(problem)
    (m, n), (all_rows, all_columns) = old.shape, new.shape
    _set_changed_entries(solver, old, _block(new, range(m), range(n)))
    if all_columns > n:
        block, names = _block(new, range(m), range(n, all_columns)), column_labels(problem)[n:]
        solver.add_columns(problem.c[n:], block, problem.lower[n:], problem.upper[n:], names=names)
    if all_rows > m:
        block, names = _block(new, range(m, all_rows), range(all_columns)), row_labels(problem)[m:]
        solver.add_rows(block, problem.row_lower[m:], problem.row_upper[m:], names=names)
    vectors = {name: getattr(problem, name) for name in VECTORS}
    solver.update(**vectors, maximize=problem.maximize, offset=problem.offset)


def _block(matrix: Triplets, rows: range, columns: range) -> Triplets:
    i, j = matrix.rows - rows.start, matrix.columns - columns.start
    inside = (i >= 0) & (i < len(rows)) & (j >= 0) & (j < len(columns))
    return Triplets((len(rows), len(columns)), i[inside], j[inside], matrix.values[inside])


def _set_changed_entries(solver: Solver, old: Triplets, new: Triplets) -> None:
    n = old.shape[1]
    places = np.concatenate([old.rows * n + old.columns, new.rows * n + new.columns])
    cells, which = np.unique(places, return_inverse=True)
    before = np.bincount(which[: len(old.values)], old.values, len(cells))
    after = np.bincount(which[len(old.values) :], new.values, len(cells))
    changed = np.flatnonzero(before != after)
    if len(changed):
        solver.set_entries(*np.divmod(cells[changed], n), after[changed])
