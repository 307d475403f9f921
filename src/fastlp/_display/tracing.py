"""Record the pivots of a solve."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from fastlp._display import narration
from fastlp._display.layout import STYLES
from fastlp._engine.api import solve
from fastlp._markup.printing import Printable

if TYPE_CHECKING:
    from collections.abc import Iterable

    from fastlp._markup.markup import Section
    from fastlp._model.pivot import Pivot
    from fastlp._model.problem import Problem
    from fastlp._model.solution import Solution

# A notebook shows the summary in place of dictionaries with more entries than this in all.
_NOTEBOOK_ENTRIES = 10_000


class Trace(Printable):
    """A solve, pivot by pivot, as `fastlp.trace` returns it.

    It prints the exact dictionary of each basis, which is worked out only then.

    Attributes
    ----------
    solution : Solution
        How the solve ended.
    steps : tuple of Pivot
        Each iteration, with its ``entering``, ``leaving``, ``phase``, ``objective``, ``degenerate``,
        ``basis`` and ``x``.
    """

    _STYLES = (*STYLES, "summary")

    def __init__(self, solution: Solution, steps: Iterable[Pivot]) -> None:
        self.solution = solution
        self.steps = tuple(steps)

    def __repr__(self) -> str:
        return f"<Trace: {len(self.steps)} steps, {self.solution.status.name}>"

    def _sections(self, style: str) -> Iterable[Section]:
        if style == "summary":
            return narration.summary(self.solution, self.steps)
        return narration.narrate(self.solution, self.steps, style)

    def _repr_html_(self) -> str:
        m, n = self.solution.problem.A.shape
        entries = (len(self.steps) + 1) * (m + 1) * (n + 1)
        return self.to_html("summary" if entries > _NOTEBOOK_ENTRIES else None)


def trace(problem: Problem, **options: Any) -> Trace:
    """Solve an LP and keep every pivot.

    Parameters
    ----------
    problem : Problem
        Any LP.
    **options
        As for `fastlp.solve`, except that ``rule`` defaults to "dantzig", whose pivots are the ones
        worked on paper.

    Returns
    -------
    Trace
        With ``solution`` and ``steps``. It prints as dictionaries; ``to_text``, ``to_latex`` and
        ``to_html`` also give tableaux. Each step has ``entering``, ``leaving``, ``phase``, ``objective``,
        ``degenerate``, ``basis`` and ``x``. In a notebook, a large trace shows as its summary.

    Notes
    -----
    In the display:

    - ``s1`` or ``s_hours`` is a row's slack: upper bound less activity, or activity less lower bound if there
      is no upper one. A free row's is its activity. An equation's is left out while nonbasic.
    - ``a1`` is a row's artificial variable, and ``x0`` the auxiliary variable.
    - ``z`` is the problem's objective, and ``w`` that of Phase I.
    - ``value`` appears when a nonbasic variable lies away from zero, so that the constants are not the
      values.
    - The data are read as written: 0.1 is 1/10, and the float nearest 1/3 is 1/3.
    - ``~0.8652560`` is rounded for display, where the denominator has more than 15 digits or the numerator
      more than 30.

    Examples
    --------
    >>> from fastlp import Problem
    >>> steps = trace(Problem([3, 2], [[1, 1]], row_upper=4, maximize=True)).steps
    >>> [(step.entering, step.leaving, step.objective) for step in steps]
    [(0, 2, 12.0)]
    """
    steps: list[Pivot] = []
    callback = options.pop("callback", None)
    if callback is not None and not callable(callback):
        raise TypeError(f"callback must be callable, not {callback!r}")

    def record(step: Pivot) -> object:
        steps.append(step)
        return None if callback is None else callback(step)

    options.setdefault("rule", "dantzig")
    return Trace(solve(problem, callback=record, **options), steps)
