"""Every basic solution of a small LP."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations, product
from numbers import Integral
from typing import TYPE_CHECKING

from fastlp._analysis.exact_lp import ExactLP
from fastlp._analysis.rational import ONE, as_written, evaluate, independent
from fastlp._analysis.slack_lp import variable_names
from fastlp._markup.markup import Phrase, Section, listed, table
from fastlp._markup.printing import Printable
from fastlp._model.basis import Basis
from fastlp._model.options import require_number
from fastlp._model.problem import Problem, require_problem

if TYPE_CHECKING:
    from collections.abc import Iterator
    from fractions import Fraction

    from fastlp._markup.markup import Name

_MAX_VARIABLES = 200

_Tight = frozenset[tuple[int, bool]]
"""The bounds that pin a basic solution down: each variable, and whether it is at its upper one."""


@dataclass(frozen=True)
class BasicSolution:
    """One point at which n independent bounds meet.

    Attributes
    ----------
    x : tuple of Fraction
        The point.
    objective : Fraction
        Its objective.
    feasible : bool
        Whether it is within every bound, and so a vertex.
    bases : tuple of Basis
        Each basis that gives it. A degenerate point can have several.
    adjacent : tuple of int
        The places in the list of the points one pivot away. Between vertices, that is an edge.
    """

    x: tuple[Fraction, ...]
    objective: Fraction
    feasible: bool
    bases: tuple[Basis, ...]
    adjacent: tuple[int, ...]


class BasicSolutions(Printable, tuple[BasicSolution, ...]):
    """The tuple of `BasicSolution` that `fastlp.basic_solutions` returns. It prints as a table."""

    _names: list[Name]

    def _sections(self, style: str) -> list[Section]:
        n = len(self[0].x) if self else 0
        rows = (
            [
                str(place),
                *each.x,
                each.objective,
                "yes" if each.feasible else "no",
                self._basis(each),
                " ".join(map(str, each.adjacent)),
            ]
            for place, each in enumerate(self)
        )
        headings = ["", *self._names[:n], "objective", "feasible", "basis", "adjacent"]
        return [[table("r" * (n + 2) + "lll", headings, rows)]]

    def _basis(self, solution: BasicSolution) -> Phrase:
        names = listed(([self._names[j]] for j in solution.bases[0]), " ")
        others = len(solution.bases) - 1
        return Phrase(*names, f" (and {others} more)" if others else "")


def basic_solutions(problem: Problem, *, max_bases: int = 20_000) -> BasicSolutions:
    """All the basic solutions of a small LP, which are feasible, and which are adjacent.

    Each distinct point is listed once, in exact fractions, with the data read as written (0.1 is
    1/10). All lie on the equations. If the region holds a whole line, and so has no vertex, just
    enough free variables are held at zero to give it some.

    Parameters
    ----------
    problem : Problem
        An LP with at most 200 rows and columns together.
    max_bases : int
        Refuse, before trying any, if there are more bases than this to try.

    Returns
    -------
    tuple of BasicSolution
        Each has ``x``, ``objective``, ``feasible``, ``bases`` and ``adjacent``. It prints as a table.

    Raises
    ------
    ValueError
        If the problem is too large.

    Examples
    --------
    >>> [each.feasible for each in basic_solutions(Problem([1], [[1], [1]], row_upper=[2, 3]))]
    [True, True, False]
    """
    require_problem(problem)
    require_number("max_bases", max_bases, Integral, 1)
    size = len(problem.c) + len(problem.row_lower)
    if size > _MAX_VARIABLES:
        raise ValueError(
            f"basic_solutions takes at most {_MAX_VARIABLES} rows and columns together, not {size:,}"
        )
    lp = ExactLP(problem, as_written)
    found: dict[tuple[Fraction, ...], dict[_Tight, Basis]] = defaultdict(dict)
    for tight, basis in _bases(lp, max_bases):
        try:
            values = lp.values(basis)
        except ValueError:  # singular
            continue
        found[tuple(values)][tight] = basis
    solutions = BasicSolutions(
        BasicSolution(
            values[: len(problem.c)],
            evaluate(lp.objective, values),
            not lp.violations(values),
            tuple(bases.values()),
            adjacent,
        )
        for (values, bases), adjacent in zip(found.items(), _neighbours(list(found.values())), strict=True)
    )
    solutions._names = variable_names(problem)
    return solutions


def _bases(lp: ExactLP, max_bases: int) -> Iterator[tuple[_Tight, Basis]]:
    """Every way to hold n variables at a bound, starting from those that are always held."""
    n, size = len(lp.problem.c), len(lp.lower)
    sides = [
        [is_upper for is_upper, bound in enumerate(pair) if bound is not None]
        for pair in zip(lp.lower, lp.upper, strict=True)
    ]
    fixed = [j for j in range(size) if sides[j] and lp.lower[j] == lp.upper[j]]
    bounded = [j for j in range(size) if sides[j] and j not in fixed]
    # Independent equations are always held, and a free column only where the bounds leave a line.
    order = [*fixed, *bounded, *(j for j in range(n) if not sides[j])]
    spanning = independent({j: ONE} if j < n else lp.rows[j - n] for j in order)
    held = {order[place] for place in spanning} - set(bounded)

    count = _count(n - len(held), len(bounded), sum(len(sides[j]) == 2 for j in bounded))
    if count > max_bases:
        raise ValueError(f"there are {count:,} bases to try, more than max_bases ({max_bases:,})")
    for chosen in combinations(bounded, n - len(held)):
        basic = sorted(set(range(size)) - held - set(chosen))
        for at_upper in product(*(sides[j] for j in chosen)):
            tight = frozenset(zip(chosen, map(bool, at_upper), strict=True))
            yield tight, Basis(basic, (j for j, is_upper in tight if is_upper))


def _count(chosen: int, bounded: int, boxed: int) -> int:
    """The ways to choose among the bounded variables, where each boxed one can lie on either side."""
    return sum(math.comb(boxed, k) * math.comb(bounded - boxed, chosen - k) << k for k in range(chosen + 1))


def _neighbours(points: list[dict[_Tight, Basis]]) -> list[tuple[int, ...]]:
    """Two points are adjacent if they lie on one line: all the bounds of a basis but one."""
    lines: dict[_Tight, set[int]] = defaultdict(set)
    for place, bases in enumerate(points):
        for tight in bases:
            for bound in tight:
                lines[tight - {bound}].add(place)
    neighbours: list[set[int]] = [set() for _ in points]
    for line in lines.values():
        for place in line:
            neighbours[place] |= line
    return [tuple(sorted(others - {place})) for place, others in enumerate(neighbours)]
