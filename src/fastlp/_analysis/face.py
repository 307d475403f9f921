"""The set of all optimal solutions.

By complementary slackness, it is the feasible set with every variable held that has a nonzero
reduced cost. Near the solution it is a cone, cut out by the bounds that are tight there.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import present
from fastlp._analysis.vertex import Vertex
from fastlp._engine.api import solve
from fastlp._model.arrays import Floats, Triplets
from fastlp._model.balancing import balance
from fastlp._model.problem import Problem, replaced
from fastlp._model.solution import Solution, Status

if TYPE_CHECKING:
    from collections.abc import Container

_BALANCING_PASSES = 20
_RANK_TOLERANCE = 1e-9


@dataclass(frozen=True, eq=False)
class OptimalFace:
    """The optimal set, as `fastlp.optimal_face` found it.

    Attributes
    ----------
    unique : bool
        Whether the solution is the only optimum.
    dimension : int
        The dimension of the optimal set: 0 for a point, 1 for an edge, and so on.
    degenerate : bool
        Whether a basic variable is at one of its bounds, as a dependent equation's slack always is.
    vertex, ray : ndarray or None
        Unless the optimum is unique, one of these is given: another optimal vertex, or a direction
        in which ``x`` stays optimal without end.
    """

    unique: bool
    dimension: int
    degenerate: bool
    vertex: Floats | None = None
    ray: Floats | None = None


def optimal_face(solution: Solution) -> OptimalFace:
    """Whether an optimum is unique, the dimension of the optimal set, and another optimum.

    The dimension is the true one, also at a degenerate vertex, where a zero reduced cost need not
    lead anywhere. Finding it takes up to three small solves.

    Parameters
    ----------
    solution : Solution
        An optimal solution.

    Returns
    -------
    OptimalFace
        With ``unique``, ``dimension``, ``degenerate``, and another ``vertex`` or a ``ray``.

    Raises
    ------
    ValueError
        If the solution is not optimal.
    ArithmeticError
        If the data are too ill-conditioned to tell.

    Examples
    --------
    >>> from fastlp import Problem, solve
    >>> optimal_face(solve(Problem([1, 1, 1], [[1, 1, 1]], row_upper=1, maximize=True))).dimension
    2
    """
    vertex = Vertex(solution)
    degenerate = bool((np.minimum(vertex.below, vertex.above)[vertex.basic] == 0).any())
    face = _Face(vertex)
    dimension = _dimension(face.moves) if len(face.moves.c) else 0
    if dimension == 0:
        return OptimalFace(True, 0, degenerate)
    problem, farthest = solution.problem, _farthest(face.moves)
    if farthest.status is Status.UNBOUNDED:
        ray = face.change_in_x(present(farthest.certificate))
        return OptimalFace(False, dimension, degenerate, ray=ray / np.abs(ray).max())
    other = present(solution.x) + face.change_in_x(present(farthest.x))
    return OptimalFace(False, dimension, degenerate, vertex=np.clip(other, problem.lower, problem.upper))


class _Face:
    """The optimal set as the LP ``moves``, well scaled and with the solution at its origin.

    Its columns are the moves of the nonbasic variables that cost nothing, each pointed away from its
    bound, and its rows the moves of the basic variables.
    """

    def __init__(self, vertex: Vertex) -> None:
        self._vertex = vertex
        self._idle = (vertex.prices == 0) & (vertex.lower < vertex.upper)[vertex.nonbasic]
        moving = vertex.nonbasic[self._idle]
        rates = vertex.rates(moving)
        touched = rates.any(axis=1)
        rates, basic = rates[touched], vertex.basic[touched]
        i, j = rates.nonzero()
        row_units, units = balance(Triplets((len(rates), len(moving)), i, j, rates[i, j]), _BALANCING_PASSES)
        slacks = np.array([vertex.below, vertex.above])
        slacks = np.hstack([slacks[:, moving] / units, slacks[:, basic] / row_units])
        sizes = slacks[np.isfinite(slacks) & (slacks > 0)]
        typical = np.exp2(np.round(np.log2(sizes).mean())) if sizes.size else 1.0
        (below, row_below), (above, row_above) = (np.split(side / typical, [len(moving)]) for side in slacks)
        signs = np.where(above > 0, 1.0, -1.0)
        self._units = signs * units * typical
        self.moves = Problem(
            np.zeros(len(moving)),
            rates * signs * units / row_units[:, None],
            -row_below,
            row_above,
            -np.minimum(below, above),
            np.maximum(below, above),
        )

    def change_in_x(self, move: Floats) -> Floats:
        vertex = self._vertex
        change = np.zeros(len(vertex.values))
        change[vertex.nonbasic[self._idle]] = move * self._units
        change[vertex.basic] = vertex.following(change)
        return change[: len(vertex.nonbasic)]


def _dimension(moves: Problem) -> int:
    """The number of columns, less the rank of the bounds that are tight all over the set.

    In a cone, all the bounds that can be left can be left at once, and by 1 or more. So one LP finds
    them: give each a gap of at most 1, and maximise the sum of the gaps.
    """
    tight = (moves.row_lower == 0) | (moves.row_upper == 0)
    if not tight.any():
        return len(moves.c)
    rows = (moves.A * np.where(moves.row_lower == 0, 1.0, -1.0)[:, None])[tight]
    m, n = rows.shape
    free, equal = moves.lower < 0, (moves.row_lower == moves.row_upper)[tight]
    # A column's move is its gap plus a remainder. The variables are the remainders, then all the gaps.
    cone = Problem(
        np.repeat([0.0, 1.0], [n, n + m]),
        np.hstack([rows, rows, -np.eye(m)]),
        0.0,
        np.where(equal, 0.0, np.inf),
        np.append(np.where(free, -np.inf, 0.0), np.zeros(n + m)),
        np.concatenate([np.full(n, np.inf), np.ones(n), ~equal]),
        maximize=True,
    )
    left = present(_solved(cone, {Status.OPTIMAL}).x)[n:] > 0.5
    equations = rows[np.ix_(~left[n:], left[:n])]
    if not equations.any():
        return int(left[:n].sum())
    singular_values = np.linalg.svd(equations, compute_uv=False)
    return int(left[:n].sum() - (singular_values > _RANK_TOLERANCE * singular_values[0]).sum())


def _farthest(moves: Problem) -> Solution:
    """A ray, or a vertex other than the origin: in a direction with no ties, the best or else the worst."""
    direction = np.random.default_rng(0).uniform(1, 2, len(moves.c))
    ends = []
    for maximize in (True, False) if (moves.lower < 0).any() else (True,):
        end = _solved(replaced(moves, c=direction, maximize=maximize), {Status.OPTIMAL, Status.UNBOUNDED})
        if end.status is Status.UNBOUNDED:
            return end
        ends.append(end)
    return max(ends, key=lambda end: np.abs(present(end.x)).max())


def _solved(problem: Problem, expected: Container[Status]) -> Solution:
    solution = solve(problem)
    if solution.status not in expected:
        raise ArithmeticError(f"the optimal set is too ill-conditioned to explore: {solution.message}")
    return solution
