"""From a tableau and the options to a status: the choice of method."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from fastlp import _kernel as k
from fastlp._engine import automatic, plans
from fastlp._engine.observer import Observer
from fastlp._engine.run import Heartbeat, Run
from fastlp._model.options import Options

if TYPE_CHECKING:
    from fastlp._model.problem import Problem


def tableau_for(problem: Problem) -> k.Tableau:
    rows = (problem._matrix, problem.row_lower, problem.row_upper)
    return k.Tableau(problem.c, problem.lower, problem.upper, (rows,), problem.maximize, problem.offset)


def drive(
    tableau: k.Tableau,
    plan: bytes,
    options: Options,
    rules: plans.Rules,
    problem: Problem | None = None,
    heartbeat: Heartbeat | None = None,
    started: float | None = None,
) -> tuple[int, str]:
    """Solve by the automatic plan or, for a named method, from the basis that the plan would start with.

    Returns the status and any message of its own. A named method needs the problem.
    """
    observer = None if options.callback is None else Observer(options.callback, *tableau.shape)
    run = Run(tableau, options, rules, observer, heartbeat, started)
    if options.automatic or problem is None:
        return _ending(run, automatic.finish(run, tableau.begin(plan, rules.compiled())))
    from fastlp._engine.textbook import solve_by_the_book  # most programs never need it

    tableau.begin(b"", rules.compiled())
    setup = plans.AT_SLACK_BASIS if plan == plans.COLD else plan.removesuffix(plans.CONTINUE)
    return _ending(run, solve_by_the_book(run, problem, setup))


def take_over(
    tableau: k.Tableau,
    stop: int,
    options: Options,
    rules: plans.Rules,
    started: float | None = None,
    allowance: float = math.inf,
) -> tuple[int, str]:
    """Finish an automatic solve whose first call to the kernel stopped short of an optimum."""
    if stop in automatic.ENDINGS and stop != k.LIMIT:  # nothing is left to repair or to explain
        return automatic.ENDINGS[stop], ""
    run = Run(tableau, options, rules, started=started, allowance=allowance)
    return _ending(run, automatic.finish(run, stop))


def _ending(run: Run, status: int) -> tuple[int, str]:
    if status == k.LIMIT:
        run.tableau.prove_bound()
    return status, run.message
