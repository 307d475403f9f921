"""What ``problem.solve`` keeps from one solve to the next."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from cvxpy import settings

from fastlp._cvxpy.conic import boolean_columns
from fastlp._cvxpy.folding import Folding
from fastlp._engine.solver import Solver
from fastlp._model.arrays import Triplets
from fastlp._model.problem import Problem
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats


class FoldedLP:
    """CVXPY's data in a `Solver`, which takes further data of the same pattern as edits."""

    def __init__(
        self, data: dict[str, Any], options: dict[str, Any], last: FoldedLP | None = None, fold: bool = True
    ) -> None:
        A, program = data[settings.A].tocsc(), data[settings.PARAM_PROB]
        self._options, self._pattern = options, _pattern(A)
        self._order = np.argsort(A.indices, kind="stable")  # from CVXPY's order by columns to that by rows
        columns = np.repeat(np.arange(A.shape[1]), np.diff(A.indptr))[self._order]
        terms = Triplets(A.shape, A.indices[self._order], columns, A.data[self._order])
        self._folding = folding = Folding(
            terms, A.shape[1], data["dims"].zero, boolean_columns(program), fold
        )
        kept = folding.kept_terms
        self._matrix = Triplets(folding.shape, folding.kept_rows, columns[kept], terms.values[kept])
        self._values, self._b = A.data.copy(), data[settings.B]
        problem = Problem(data[settings.C], self._matrix, **folding.bounds(self._b))
        if last is not None and last._folding.shape == folding.shape:
            options = {"basis": last._optimum and last._optimum.basis, **options}
        self._solver = Solver(problem, **options)
        self._optimum: Solution | None = None

    def take(self, data: dict[str, Any], options: dict[str, Any]) -> bool:
        """Edit the LP to be that of `data`, or say that this cannot be done."""
        A = data[settings.A].tocsc()
        if options != self._options or _pattern(A) != self._pattern:
            return False
        if not np.array_equal(A.data, self._values):
            values = A.data[self._order]
            if not self._folding.holds_for(values):
                return False
            old, values = self._matrix, values[self._folding.kept_terms]
            changed = np.flatnonzero(values != old.values)
            self._solver.set_entries(old.rows[changed], old.columns[changed], values[changed])
            self._matrix, self._values = old._replace(values=values), A.data.copy()
        self._b = data[settings.B]
        self._solver.update(c=data[settings.C], **self._folding.bounds(self._b))
        return True

    def solve(self) -> tuple[Solution, Floats | None]:
        """The solution, and the duals of all of CVXPY's rows or their certificate of infeasibility."""
        solution = self._solver.solve()
        self._optimum = solution if solution.status is Status.OPTIMAL else None
        duals, reduced_costs = solution.duals, solution.reduced_costs
        if solution.status is Status.LIMIT:
            return solution, np.full(len(self._b), np.nan)
        if solution.status is Status.INFEASIBLE and (duals := solution.certificate) is not None:
            (m, n), rows, columns, values = self._matrix
            reduced_costs = Triplets((n, m), columns, rows, -values) @ duals
        if duals is None or reduced_costs is None:
            return solution, None
        return solution, self._folding.multipliers(self._b, reduced_costs, duals)


def _pattern(A: Any) -> tuple[object, ...]:
    return A.shape, A.indptr.tobytes(), A.indices.tobytes()


class WarmStart:
    """Keeps the tableau while the options and the pattern of the matrix stay the same, and else the basis."""

    def __init__(self) -> None:
        self._lp: FoldedLP | None = None

    def solve(self, data: dict[str, Any], options: dict[str, Any]) -> tuple[Solution, Floats | None]:
        if self._lp is None or not self._lp.take(data, options):
            self._lp = FoldedLP(data, options, self._lp)
        solution, multipliers = self._lp.solve()
        if solution.status is Status.INFEASIBLE and multipliers is None:
            # Two bounds cross. As rows they may do so within the tolerance, or else they yield a certificate.
            return FoldedLP(data, options, fold=False).solve()
        return solution, multipliers

    def __reduce__(self) -> tuple[Any, ...]:
        # Stored as None, so that a pickle of the CVXPY problem that holds this names nothing private.
        return type(None), ()
