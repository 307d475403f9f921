"""`conflict`: from a certificate to an irreducible set, and on to a small one."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from fastlp._analysis.conflict import alternative
from fastlp._analysis.conflict.budget import Budget
from fastlp._analysis.conflict.deletion import DeletionFilter
from fastlp._analysis.conflict.report import Conflict
from fastlp._analysis.conflict.subsystem import Members, Subsystem, crossed_bounds, finite_bounds, support
from fastlp._analysis.variables import present, wrong_type
from fastlp._model.arrays import frozen
from fastlp._model.errors import TooLargeError
from fastlp._model.options import MAX_MEMORY, TOLERANCE
from fastlp._model.problem import Problem, replaced
from fastlp._model.solution import Solution, Status


def conflict(
    subject: Problem | Solution,
    *,
    time_limit: float | None = None,
    feasibility_tolerance: float = TOLERANCE,
    max_memory: float = MAX_MEMORY,
) -> Conflict:
    """Say why an LP is infeasible, by a small set of its rows and bounds that cannot hold together.

    The set is irreducible: without any one member, the rest can hold. An LP may have several such sets.

    Parameters
    ----------
    subject : Problem or Solution
        An infeasible LP. Its solution saves the first solve.
    time_limit : float, optional
        After about so many seconds, give the set as it stands. It is infeasible, but maybe not irreducible.
    feasibility_tolerance, max_memory : float
        As for `solve`.

    Returns
    -------
    Conflict
        The indices ``row_lower``, ``row_upper``, ``lower`` and ``upper``. It prints as the constraints.

    Raises
    ------
    ValueError
        If the LP is feasible.
    TimeoutError, ArithmeticError
        If the time limit, or numerical difficulties, left it unknown whether the LP is feasible.

    Examples
    --------
    >>> print(conflict(Problem([1, 1], [[1, 2], [1, -1]], row_lower=[4, 0], upper=1)))
    Conflict of 1 row and 2 bounds, which no point satisfies:
    r1:     x1 + 2 x2 >= 4
    bound:  x1 <= 1
    bound:  x2 <= 1
    """
    if not isinstance(subject, Problem | Solution):
        raise wrong_type("subject must be a fastlp.Problem or a Solution", subject)
    budget = Budget(time_limit, feasibility_tolerance=feasibility_tolerance, max_memory=max_memory)
    problem = subject if isinstance(subject, Problem) else subject.problem
    members = crossed_bounds(problem)
    if members.any():
        return Conflict(problem, members)
    members = support(problem, present(_infeasible_solution(subject, budget).certificate))
    try:
        if _status(problem, members, budget) is Status.OPTIMAL:  # a weight that was taken for zero matters
            members = finite_bounds(problem)
        members, irreducible = _filtered(problem, members, budget)
    except TooLargeError:
        return Conflict(problem, members, "its tableau would pass max_memory")
    # Only now look for a smaller set, so that a time limit costs size before it costs irreducibility.
    with suppress(TooLargeError):
        for candidate in alternative.sparse_supports(problem, budget):
            if candidate.sum() < members.sum() and _status(problem, candidate, budget) is Status.INFEASIBLE:
                smaller, proved = _filtered(problem, candidate, budget)
                if proved or not irreducible:
                    members, irreducible = smaller, proved
    cause = "a solve had numerical difficulties" if budget.left else "the time limit was reached"
    return Conflict(problem, members, "" if irreducible else cause)


def conflict_under(subject: Problem | Solution, options: Mapping[str, Any]) -> Conflict:
    """`conflict`, with those of a solve's options that it takes."""
    return conflict(
        subject, **{name: options[name] for name in conflict.__kwdefaults__ or () if name in options}
    )


def _infeasible_solution(subject: Problem | Solution, budget: Budget) -> Solution:
    if isinstance(subject, Problem):
        solution = budget.solve(replaced(subject, c=frozen(np.zeros(len(subject.c)))))
    elif subject.status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED):
        solution = subject
    else:
        return _infeasible_solution(subject.problem, budget)
    if solution.status is Status.INFEASIBLE:
        return solution
    if solution.status is Status.LIMIT:
        raise TimeoutError("the time limit was reached before the problem was found feasible or infeasible")
    if solution.status is Status.NUMERICAL:
        raise ArithmeticError("numerical difficulties: the problem was found neither feasible nor infeasible")
    raise ValueError("the problem is feasible, so it has no conflict")


def _status(problem: Problem, members: Members, budget: Budget) -> Status:
    return budget.solve(Subsystem(problem, members).problem).status


def _filtered(problem: Problem, members: Members, budget: Budget) -> tuple[Members, bool]:
    """What the deletion filter leaves of an infeasible set, and whether that is irreducible."""
    part = Subsystem(problem, members)
    deletion = DeletionFilter(part.problem, budget)
    irreducible = deletion.run()
    return part.lifted(deletion.members), irreducible
