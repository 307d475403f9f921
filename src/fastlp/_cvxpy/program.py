"""The LP of a compiled problem, solved for one vector of parameters or for many."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from fastlp._batch.api import solve_batch
from fastlp._cvxpy.folding import Folding
from fastlp._engine.solver import Solver
from fastlp._model.arrays import Triplets
from fastlp._model.options import as_options
from fastlp._model.problem import Problem
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from collections.abc import Callable

    from numpy.typing import NDArray

    from fastlp._cvxpy.reading import AffineForm
    from fastlp._model.arrays import Floats

# Up to this many terms, NumPy has made the product by the time that SciPy has looked at its arguments.
_FEW_TERMS = 500


class Answer(NamedTuple):
    """How one LP ended, in the conic form's terms. The numbers are NaN without an optimum."""

    status: int
    objective: float
    x: Floats
    multipliers: Callable[[], Floats]  # most callers never ask


class Answers(NamedTuple):
    """The same for many LPs, along the first axis."""

    status: NDArray[np.int8]
    objective: Floats
    x: Floats
    multipliers: Floats

    def put(self, lps: int | slice, parts: tuple[Any, ...]) -> None:
        self.status[lps], self.objective[lps], self.x[lps], self.multipliers[lps] = parts


class Program:
    """One product with the parameters gives the *data*: c, d, b, and the matrix's entries that vary."""

    def __init__(self, form: AffineForm, size: int, options: dict[str, Any], fold: bool = True) -> None:
        self._form, self._size, self._options, self._folded = form, size, options, fold
        self._tolerance = as_options(options).feasibility_tolerance
        count, n = form["shape"]
        self._c, self._d, self._b = slice(n), n, slice(n + 1, n + 1 + count)
        self._entries = slice(self._b.stop, None)

        rows, columns, factors, values = form["rows"]
        in_b, keys = columns == n, columns + n * (factors + 1)
        in_A = np.flatnonzero(~in_b)
        in_A = in_A[np.lexsort((keys[in_A], rows[in_A]))]
        terms = Triplets((count, n * (size + 1)), rows[in_A], keys[in_A], values[in_A])
        self._folding = folding = Folding(terms, n, form["equations"], np.zeros(0, np.intp), fold)
        kept = in_A[folding.kept_terms]
        cells = folding.kept_rows * n + columns[kept]
        varying = np.unique(cells[factors[kept] >= 0])
        varies = np.isin(cells, varying)
        self._rows, self._columns = np.divmod(varying, n)
        fixed = kept[~varies]
        self._fixed = Triplets(folding.shape, folding.kept_rows[~varies], columns[fixed], values[fixed])

        _, cost_columns, cost_factors, costs = form["objective"]
        places = cost_columns, n + 1 + rows[in_b], self._b.stop + np.searchsorted(varying, cells[varies])
        self._set_map(
            np.concatenate(places),
            np.concatenate([cost_factors, factors[in_b], factors[kept[varies]]]),
            np.concatenate([costs, values[in_b], values[kept[varies]]]),
        )
        self._costs_vary = bool(np.any((cost_factors >= 0) & (cost_columns < n)))
        self._varying_bounds = folding.bounds_set_by(rows[in_b & (factors >= 0)])
        # A call takes a solver from here and puts it back, so that threads never share one.
        self._idle: list[Solver] = []

    def _set_map(self, places: Any, factors: Any, values: Floats) -> None:
        length, constant = self._b.stop + len(self._rows), factors < 0
        self._constant = np.zeros(length)
        self._constant[places[constant]] = values[constant]
        terms = Triplets((length, self._size), places[~constant], factors[~constant], values[~constant])
        self._map = csr_array((terms.values, (terms.rows, terms.columns)), terms.shape)
        self._single_map = terms if len(terms.values) <= _FEW_TERMS else self._map

    @property
    def bytes_per_lp(self) -> int:
        """Roughly what each LP of a batch takes while the batch is being solved."""
        m, n = self._folding.shape
        return 8 * (self._size + 4 * len(self._constant) + 8 * (m + n) + (m * n if len(self._rows) else 0))

    def solve(self, parameters: Floats) -> Answer:
        data = self._single_map @ parameters + self._constant
        solution = self._solution(data)
        objective, x, folding = solution.objective, solution.x, self._folding
        if objective is not None and x is not None:
            priced: Any = solution
            return Answer(
                Status.OPTIMAL,
                objective + data[self._d],
                x,
                lambda: folding.multipliers(data[self._b], priced.reduced_costs, priced.duals),
            )
        if solution.status is Status.INFEASIBLE and self._barely_cross(folding.bounds(data[self._b])):
            return self._unfolded.solve(parameters)
        count, n = self._form["shape"]
        return Answer(solution.status, np.nan, np.full(n, np.nan), lambda: np.full(count, np.nan))

    def _solution(self, data: Floats) -> Solution:
        try:
            solver = self._idle.pop()
        except IndexError:
            solver = Solver(self._problem(data), **self._options)
        else:
            if len(self._rows):
                solver.set_entries(self._rows, self._columns, data[self._entries])
            solver.update(**self._varying_vectors(data))
        solution = solver.solve()
        self._idle.append(solver)
        return solution

    def solve_many(self, parameters: Floats) -> Answers:
        """`parameters` has a column for each LP."""
        data = self._map @ parameters
        data += self._constant[:, None]
        vectors: dict[str, Any] = {name: vector.T for name, vector in self._varying_vectors(data).items()}
        if len(self._rows):
            vectors["A"] = A = np.repeat(self._fixed.toarray()[None], data.shape[1], 0)
            A[:, self._rows, self._columns] = data[self._entries].T
        elif not vectors:  # the LPs differ in their constant at most, and solve_batch needs an axis
            vectors["c"] = data[self._c].T
        batch = solve_batch(self._problem(data[:, 0]), **vectors, **self._options)
        duals = np.ascontiguousarray(batch.duals.T)
        multipliers = self._folding.multipliers(data[self._b], self._reduced_costs(data, duals), duals).T
        multipliers[~batch.success] = np.nan
        answers = Answers(batch.status.copy(), batch.objective + data[self._d], batch.x, multipliers)
        infeasible = np.flatnonzero(batch.status == Status.INFEASIBLE)
        for k in infeasible[self._barely_cross(self._folding.bounds(data[self._b, infeasible]))]:
            answer = self._unfolded.solve(parameters[:, k])
            answers.put(k, (*answer[:3], answer.multipliers()))
        return answers

    def _problem(self, data: Floats) -> Problem:
        shape, *fixed = self._fixed
        both: Any = map(np.append, fixed, (self._rows, self._columns, data[self._entries]))
        return Problem(data[self._c], Triplets(shape, *both), **self._folding.bounds(data[self._b]))

    def _varying_vectors(self, data: Floats) -> dict[str, Any]:
        vectors = {"c": data[self._c]} if self._costs_vary else {}
        if self._varying_bounds:
            bounds = self._folding.bounds(data[self._b])
            for name in self._varying_bounds:
                vectors[name] = bounds[name]
        return vectors

    def _reduced_costs(self, data: Floats, duals: Floats) -> Floats:
        """``c - A.T @ duals``, for a batch."""
        fixed, summing = self._transposes
        products: Floats = fixed @ duals + summing @ (data[self._entries] * duals[self._rows])
        return data[self._c] - products

    @cached_property
    def _transposes(self) -> tuple[Any, Any]:
        """That of the fixed entries, and the matrix that adds up the varying entries of each column."""
        (m, n), rows, columns, values = self._fixed
        count = len(self._columns)
        summing = csr_array((np.ones(count), (self._columns, np.arange(count))), (n, count))
        return csr_array((values, (columns, rows)), (n, m)), summing

    def _barely_cross(self, bounds: dict[str, Floats]) -> Any:
        """Whether bounds cross, but by so little that as rows they might be met within the tolerance."""
        lower, upper = (np.concatenate([bounds[side], bounds[f"row_{side}"]]) for side in ("lower", "upper"))
        with np.errstate(invalid="ignore"):
            gaps = np.where(lower > upper, (lower - upper) / (1 + np.abs(lower) + np.abs(upper)), 0)
            widest = gaps.max(0, initial=0)
            return self._folded & (widest > 0) & (widest <= 2 * self._tolerance)

    @cached_property
    def _unfolded(self) -> Program:
        return Program(self._form, self._size, self._options, fold=False)
