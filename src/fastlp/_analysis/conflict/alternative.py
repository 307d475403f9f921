"""Small conflicts, from the alternative polyhedron: the set of all Farkas certificates.

Write the finite bounds of columns and rows as G x >= h. The certificates are the y >= 0 with y G = 0 and
y h = 1, and the supports of the vertices of that set are the irreducible conflicts (Gleeson and Ryan).
The smallest is NP-hard to find. The vertex of least 1-norm is usually small, and reweighting improves it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.conflict.subsystem import Members, Subsystem, finite_bounds
from fastlp._analysis.variables import bounds
from fastlp._model.problem import Problem

if TYPE_CHECKING:
    from collections.abc import Iterator

    from fastlp._analysis.conflict.budget import Budget

_MOST_CELLS = 4_000_000  # beyond this, the search would take far longer than the solve did
_ROUNDS = 4
_TINY = 1e-250  # a bound divided by less could overflow


def sparse_supports(whole: Problem, budget: Budget) -> Iterator[Members]:
    """The supports of some vertices. They are candidates: through rounding, one may lack a bound."""
    part = Subsystem(whole, finite_bounds(whole))
    problem, finite = part.problem, finite_bounds(part.problem)
    if len(problem.c) * np.count_nonzero(finite) > _MOST_CELLS or not budget.left:
        return
    solver = budget.solver(_polyhedron(problem, finite))
    for _ in range(_ROUNDS):
        y = budget.resolve(solver).x
        if y is None or not (y > 0).any():
            return
        members = np.zeros_like(finite)
        members[finite] = y > 0
        yield part.lifted(members)
        # The slope of sum(log(y + typical)), which is nearer than the 1-norm to a count of nonzeros.
        typical = np.median(y[y > 0])
        solver.update(c=typical / (np.maximum(y, 0) + typical))


def _polyhedron(problem: Problem, finite: Members) -> Problem:
    """Each line of G is scaled to a largest entry of 1, so that the rows' units do not matter."""
    sides, variables = np.nonzero(finite)
    n = len(problem.c)
    G, is_row = np.zeros((len(variables), n)), variables >= n
    G[is_row] = problem.A[variables[is_row] - n]
    G[~is_row, variables[~is_row]] = 1
    sizes = np.abs(G).max(axis=1, initial=0.0)
    scales = np.where(sides, -1.0, 1.0) / np.where(sizes > _TINY, sizes, 1.0)
    lines = np.column_stack([G, np.array(bounds(problem))[finite]]) * scales[:, None]
    right = np.append(np.zeros(n), 1)
    return Problem(np.ones(len(lines)), lines.T, right, right)
