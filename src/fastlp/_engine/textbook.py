"""A solve by a named rule, start or guard: Phase I, then Phase II by the primal method."""

from __future__ import annotations

import math

from fastlp import _kernel as k
from fastlp._engine import automatic, plans
from fastlp._engine.degeneracy import run_phase
from fastlp._engine.phase_one import find_feasible_basis
from fastlp._engine.run import CYCLING, Run
from fastlp._model.options import RULES
from fastlp._model.problem import Problem


def solve_by_the_book(run: Run, problem: Problem, setup: bytes) -> int:
    """Returns the status. `setup` builds the tableau for the first basis."""
    options, own_rules = run.options, run.rules
    rule = k.STEEPEST_EDGE if options.rule == "auto" else RULES.index(options.rule)
    run.rules = own_rules._replace(rule=rule, trim=False)
    stop = run.execute(setup)
    if stop == k.DONE:
        run.rules = run.rules._replace(cutoff=math.inf)  # Phase I has an objective of its own
        stop = find_feasible_basis(run, problem, options.start)
        run.rules = run.rules._replace(cutoff=own_rules.cutoff)
    if stop == k.DONE:
        stop = _phase_two(run)
    if stop == CYCLING or stop in automatic.ENDINGS:
        return automatic.ENDINGS.get(stop, CYCLING)
    # Rounding has defeated the textbook's choices, so the automatic method repairs from here.
    run.rules = own_rules
    if run.observer is not None:
        run.observer.enter(None)
    return automatic.finish(run, run.tableau.run(bytes([k.REFINE]) + plans.CONTINUE, run.rules.compiled()))


def _phase_two(run: Run) -> int:
    if run.observer is not None:
        run.observer.enter(2)
    stop = run.execute(bytes([k.PRICE]))
    stop = run_phase(run, k.PRIMAL) if stop == k.DONE else stop
    return run.execute(bytes([k.CONCLUDE])) if stop == k.DONE else stop
