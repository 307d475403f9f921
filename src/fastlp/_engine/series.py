"""A Solver for a long series of LPs that answer one question, under one time limit."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import TYPE_CHECKING

from fastlp import _kernel as k
from fastlp._engine import plans, run
from fastlp._engine.solver import Solver

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._model.options import Options
    from fastlp._model.problem import Problem
    from fastlp._model.solution import Solution

ON_THE_COSTS = k.DOMINATED_COLUMNS | k.COSTLESS_SLACKS | k.PARALLEL_COLUMNS | k.PIECEWISE_COSTS | k.SEGMENTS
"""The reductions that do not survive arbitrary costs."""

_LEAST_REDUCED = 20_000  # cells: below, taking each LP through the reductions costs more than its pivots


def series_options(keywords: dict[str, object]) -> Options:
    options = plans.prepared(**keywords).options
    if options.callback is not None:
        raise TypeError("a series of LPs takes no callback")
    return options


def deadline_of(options: Options) -> float:
    return math.inf if options.time_limit is None else run.now() + options.time_limit


def series_solver(problem: Problem, options: Options, *, left_out: int = 0, sifting: bool = True) -> Solver:
    """Without some reductions, or working sets, provided that the whole tableau would fit."""
    solver = Solver(problem)
    cells = len(problem.c) * len(problem.row_lower)
    fits, left_out = (
        8 * cells <= options.max_memory,
        k.EVERY_REDUCTION if cells < _LEAST_REDUCED else left_out,
    )
    solver._set_up(_narrowed(options, left_out, sifting) if fits else plans.prepare_once(options), math.nan)
    k.keep_fixed_columns(solver)
    return solver


@lru_cache(maxsize=8)
def _narrowed(options: Options, left_out: int, sifting: bool) -> plans.Prepared:
    _, rules, settings = plans.prepare(options)
    rules = rules._replace(presolve=rules.presolve & ~left_out, sifting=rules.sifting * sifting)
    return plans.Prepared(options, rules, settings and rules.compiled())


def solving_until(solver: Solver, deadline: float) -> Callable[[], Solution]:
    if deadline == math.inf:
        return solver.solve
    return lambda: solver.solve(time_limit=max(deadline - run.now(), 0.0))
