"""How far the costs and the bounds can move before the optimal basis changes."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from fastlp._analysis.variables import present, sense
from fastlp._analysis.vertex import Vertex
from fastlp._markup.markup import Name, Phrase, Piece, Section, Symbol, table
from fastlp._markup.printing import Printable
from fastlp._model.arrays import Floats, as_floats, require_finite
from fastlp._model.problem import column_labels, row_labels

if TYPE_CHECKING:
    from collections.abc import Iterator

    from numpy.typing import ArrayLike

    from fastlp._model.solution import Solution


class Sensitivity(Printable):
    """The ranges that `fastlp.sensitivity` found. It prints as a table.

    Each range is the least and the greatest value of one number for which the basis stays optimal,
    while all others are held. The two bounds of an equation, or of a fixed variable, move together.

    Attributes
    ----------
    c : ndarray, shape (n, 2)
        The range of each cost.
    row_lower, row_upper : ndarray, shape (m, 2)
        The range of each row's bounds.
    lower, upper : ndarray, shape (n, 2)
        The range of each column's bounds.
    """

    def __init__(self, solution: Solution) -> None:
        self._vertex = vertex = Vertex(solution)
        self._solution = solution
        problem, n = solution.problem, len(solution.problem.c)
        of_costs, of_values = vertex.steps()
        steps = _cost_steps(vertex, of_costs)[:n]
        self.c: Floats = problem.c[:, None] + (-steps[:, ::-1] if problem.maximize else steps)
        lower, upper = _bound_ranges(vertex, of_values)
        self.lower, self.row_lower = lower[:n], lower[n:]
        self.upper, self.row_upper = upper[:n], upper[n:]

    def along(self, *, c: ArrayLike | None = None, b: ArrayLike | None = None) -> tuple[float, float]:
        """The range of t over which the basis stays optimal as the data move in a direction.

        Parameters
        ----------
        c : array_like, shape (n,), optional
            The costs become ``problem.c + t * c``.
        b : array_like, shape (m,), optional
            Both bounds of row i move by ``t * b[i]``.

        Returns
        -------
        tuple of float
            The least and the greatest t. Zero is always between them.
        """
        if c is None and b is None:
            raise TypeError("along needs a direction: c, b or both")
        vertex, problem = self._vertex, self._solution.problem
        m, n = len(problem.row_lower), len(problem.c)
        price_rates = vertex.reduced(sense(problem) * _direction("c", c, n))
        # Nonbasic rows follow their bounds, and each basic variable is measured from its own.
        moves = np.append(np.zeros(n), _direction("b", b, m))
        value_rates = vertex.following(moves)
        rates = np.append(price_rates, value_rates)
        below = np.append(vertex.prices - vertex.least_price, vertex.below[vertex.basic])
        above = np.append(vertex.greatest_price - vertex.prices, vertex.above[vertex.basic])
        return 0.0 - _longest_step(-rates, below, above), _longest_step(rates, below, above)

    def __repr__(self) -> str:
        return f"<Sensitivity: {len(self.c)} costs, {len(self.row_lower)} rows>"

    def _sections(self, style: str) -> Iterator[Section]:
        solution, problem = self._solution, self._solution.problem
        columns, x = [*map(Name, column_labels(problem))], present(solution.x)
        costs = zip(columns, x, present(solution.reduced_costs), problem.c, *self.c.T, strict=True)
        yield [table("lrrrrr", ["column", "value", "reduced cost", "cost", "from", "to"], costs)]
        rows = zip(
            map(Name, row_labels(problem)), present(solution.activity), present(solution.duals), strict=True
        )
        lines = [[*row, *bound] for i, row in enumerate(rows) for bound in self._bounds(len(x) + i)]
        if lines:
            yield [table("lrrrrr", ["row", "activity", "dual", "bound", "from", "to"], lines)]
        unusual = np.flatnonzero((problem.lower != 0) | (problem.upper != np.inf)).tolist()
        lines = [[columns[j], x[j], *bound] for j in unusual for bound in self._bounds(j) if bound[-1] != ""]
        if lines:
            yield [table("lrrrr", ["column", "value", "bound", "from", "to"], lines)]

    def _bounds(self, variable: int) -> list[list[Piece | Phrase]]:
        """A variable's finite bounds, each with its range."""
        lower, upper = self._vertex.lower[variable], self._vertex.upper[variable]
        row = variable - len(self.c)
        of_lower = self.lower[variable] if row < 0 else self.row_lower[row]
        of_upper = self.upper[variable] if row < 0 else self.row_upper[row]
        sides = (
            [("=", lower, of_lower)] if lower == upper else [(">=", lower, of_lower), ("<=", upper, of_upper)]
        )
        return [
            [Phrase(Symbol(sign), " ", bound), *span] for sign, bound, span in sides if np.isfinite(bound)
        ] or [["free", "", ""]]


def sensitivity(solution: Solution) -> Sensitivity:
    """The range of each cost and each bound over which an optimal basis stays optimal.

    Within a cost's range ``x`` does not change, and within a bound's range the duals do not. At a
    degenerate optimum they may hold further, under another basis. It takes sparse factors of the basis, and
    never stores the tableau, so it needs little more memory than the problem.

    Parameters
    ----------
    solution : Solution
        An optimal solution.

    Returns
    -------
    Sensitivity
        The ranges ``c``, ``row_lower``, ``row_upper``, ``lower`` and ``upper``, and ``along`` for
        any direction. It prints as a table.

    Raises
    ------
    ValueError
        If the solution is not optimal.

    Examples
    --------
    >>> from fastlp import Problem, solve
    >>> sensitivity(solve(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True))).c[0].tolist()
    [2.0, inf]
    """
    return Sensitivity(solution)


def _direction(name: str, value: ArrayLike | None, size: int) -> Floats:
    direction = np.zeros(size) if value is None else as_floats(name, value)
    if direction.shape != (size,):
        raise ValueError(f"{name} must have shape ({size},), not {direction.shape}")
    require_finite(name, direction)
    return direction


def _longest_step(rates: Floats, below: Floats, above: Floats) -> float:
    """The greatest t with ``-below <= t * rates <= above``."""
    with np.errstate(all="ignore"):
        ratios = np.where(rates > 0, above, below) / np.abs(rates)
    return float(ratios[rates != 0].min(initial=np.inf))


def _cost_steps(vertex: Vertex, of_basic: Floats) -> Floats:
    """A nonbasic variable's cost moves its own reduced cost alone, and a basic one's moves them all."""
    steps = np.empty((len(vertex.values), 2))
    steps[vertex.basic] = of_basic
    steps[vertex.nonbasic] = (
        np.column_stack([vertex.least_price, vertex.greatest_price]) - vertex.prices[:, None]
    )
    return steps


def _bound_ranges(vertex: Vertex, of_nonbasic: Floats) -> tuple[Floats, Floats]:
    """An idle bound can come up to its variable. An active one takes the basic variables along."""
    values = np.clip(vertex.values, vertex.lower, vertex.upper)
    of_lower = np.column_stack([np.full_like(values, -np.inf), values])
    of_upper = np.column_stack([values, np.full_like(values, np.inf)])
    carried = np.column_stack([values, values])
    carried[vertex.nonbasic] += of_nonbasic

    at_bounds = np.isin(np.arange(len(values)), vertex.nonbasic)
    at_lower, at_upper = at_bounds & (values == vertex.lower), at_bounds & (values == vertex.upper)
    of_lower[at_lower] = np.minimum(carried, vertex.upper[:, None])[at_lower]
    of_upper[at_upper] = np.maximum(carried, vertex.lower[:, None])[at_upper]
    fixed = vertex.lower == vertex.upper
    of_lower[fixed] = of_upper[fixed] = carried[fixed]
    return of_lower, of_upper
