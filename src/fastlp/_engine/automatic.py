"""The automatic method, from the point where the kernel's plan did not end in a proof."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from fastlp import _kernel as k
from fastlp._engine import plans
from fastlp._engine.plans import Rules
from fastlp._engine.run import NUMERICAL, WANDERING, Run

ENDINGS = {
    k.OPTIMAL: k.OPTIMAL,
    k.INFEASIBLE: k.INFEASIBLE,
    k.CROSSED: k.INFEASIBLE,
    k.UNBOUNDED: k.UNBOUNDED,
    k.CUTOFF: k.CUTOFF,
    k.LIMIT: k.LIMIT,
    k.NOT_FINITE: k.NOT_FINITE,  # no status: only arrays that are read in place can give it
}
"""The stops that end a solve, and the status of each."""

Repair = tuple[dict[str, float], bytes]
"""Factors for some of the rules, and the steps to run under them."""

_REFINED = bytes([k.REFINE]) + plans.CONTINUE
_REBUILT = plans.REBUILD + bytes([k.PRICE]) + _REFINED
_RESCALED = bytes([k.SET_TARGET]) + plans.AT_GIVEN_BASIS + _REFINED
_TIGHTER = {"primal_slack": 1 / 32, "dual_slack": 1 / 32, "perturbation": 1 / 32, "rounding": 1 / 256}
_LOOSER = {"proof_noise": 32.0, "dual_slack": 8.0}
_FINER = {"least_pivot": 1 / 256, "singular_pivot": 1 / 256, "noise": 1 / 256}

# An optimum that failed its check is first taken for drift, and then for a tolerance that hides a fault.
_FOR_OPTIMUM: list[Repair] = [
    ({}, _REFINED),
    ({"strict_check": False}, _REFINED),
    ({}, _RESCALED),
    *[(_TIGHTER, _REFINED), (_FINER, _REBUILT)] * 3,
]
# A certificate that failed is first taken for drift, then for a pivot too small to have been seen,
# and last for rounding error in the proof.
_FOR_CERTIFICATE: list[Repair] = [
    ({}, _REFINED),
    ({}, _RESCALED),
    *[(_FINER, _REBUILT), (_LOOSER, _REFINED)] * 2,
]
_ONWARD = {
    k.NOT_RESTORED: plans.FROM_BASIS,
    k.REDUCTION_FAILS: plans.REDUCED_FROM_BASIS,
    k.HUGE_POINT: plans.COLD,
    k.POINT_WANTED: plans.COLD,
}
_FRESH_STARTS = 2
_FINEST_PIVOT = k.TOLERANCES["FINEST_PIVOT"]
_MOST_PERTURBATION = k.TOLERANCES["MOST_PERTURBATION"]
_POLISHED = bytes([k.POLISH]) + plans.CONTINUE
_POLISHING_ROUNDS = 30  # and one for each row: a round may end after one pivot, and a few usually do


def finish(run: Run, stop: int) -> int:
    """Repair, and at last start afresh, until the solve ends. Returns its status."""
    first = run.rules
    for attempt in range(_FRESH_STARTS + 1):
        if attempt:
            run.rules = _for_fresh_start(first, attempt, run.tableau.shape)
            run.tableau.start_afresh()
        run.renew_patience()
        stop = _repair(run, run.execute(plans.COLD) if attempt else run.attend(stop))
        if stop in ENDINGS:
            return ENDINGS[stop]
        if stop == k.ABSORBED_BOUND and first.refuse_absorption:
            return _seek_nearer_answer(run, first)
    return _seek_fine_certificate(run, first)


def _seek_nearer_answer(run: Run, rules: Rules) -> int:
    """The point is so far out that rounding could hide a contradiction. Other pivoting rules may stay near
    enough to prove one. If none does, the answer really lies there, and stands if it is below NO_BOUND."""
    cautious: dict[str, Any] = {"least_pivot": k.TOLERANCES["CRASH_PIVOT"]}
    for change in ({"rule": k.DANTZIG}, cautious, {"rule": k.BLAND}, {"rule": k.RANDOM}):
        run.rules = _for_fresh_start(rules, 1, run.tableau.shape)._replace(**change)
        run.tableau.start_afresh()
        run.renew_patience()
        stop = _repair(run, run.execute(plans.COLD))
        if stop in ENDINGS:
            return ENDINGS[stop]
    run.rules = rules._replace(refuse_absorption=False)
    run.tableau.start_afresh()
    return finish(run, run.execute(plans.COLD))


def _seek_fine_certificate(run: Run, rules: Rules) -> int:
    """No point has passed the check, so any margin above rounding now proves infeasibility, and a certificate
    may need entries that look like noise. An optimum found by such pivots is not to be trusted."""
    rules = _as_given(rules, run.tableau.shape)
    rules = rules._replace(least_pivot=_FINEST_PIVOT, singular_pivot=_FINEST_PIVOT, noise=0)
    run.rules = rules._replace(rescale=True, infeasibility_margin=0)
    run.renew_patience()
    run.tableau.start_afresh()
    stop = _past_stalls(run, run.execute(plans.COLD))
    return stop if stop in (k.INFEASIBLE, k.UNBOUNDED, k.LIMIT) else NUMERICAL


def _for_fresh_start(rules: Rules, attempt: int, shape: tuple[int, int]) -> Rules:
    """Other scales or pivots, and another perturbation, so as not to walk into the same trouble. The first
    takes the LP as given, if that fits, and the second presolves even a small one."""
    rules = rules._replace(rescale=True, seed=(rules.seed + attempt) % 2**64)
    if attempt == 1:
        return _as_given(rules, shape)
    presolve = rules.presolve and rules.presolve | k.WHATEVER_THE_SIZE
    rules = rules._replace(least_pivot=k.TOLERANCES["CAUTIOUS_PIVOT"])
    return rules._replace(presolve=presolve, sifting=_as_given(rules, shape).sifting)


def _as_given(rules: Rules, shape: tuple[int, int]) -> Rules:
    return rules if shape[0] * shape[1] > rules.most_cells else rules._replace(presolve=0, sifting=0)


def _repair(run: Run, stop: int) -> int:
    for_optimum, for_certificate = iter(_FOR_OPTIMUM), iter(_FOR_CERTIFICATE)
    while True:
        stop = _past_stalls(run, stop)
        if stop == k.IMPRECISE:
            stop = _polish(run)
        if stop in ENDINGS or stop in (WANDERING, k.ABSORBED_BOUND):
            return stop
        repairs: Iterator[Repair] = for_certificate if stop in (k.NO_CERTIFICATE, k.NO_RAY) else for_optimum
        factors, steps = next(repairs, ({}, b""))
        if not steps:
            return stop
        run.rules = run.rules._replace(
            **{name: getattr(run.rules, name) * by for name, by in factors.items()}
        )
        stop = run.execute(steps)


def _polish(run: Run) -> int:
    """Pivot on from an answer that is off by more than rounding. It stands if no pivot can better it."""
    tolerances, stop = k.TOLERANCES, k.IMPRECISE
    singular = min(run.rules.singular_pivot, tolerances["POLISH_PIVOT"])
    noise = min(run.rules.noise, tolerances["POLISH_NOISE"])
    run.rules = run.rules._replace(precise=True, singular_pivot=singular, noise=noise)
    for _ in range(_POLISHING_ROUNDS + run.tableau.reduced_shape[0]):
        before = run.iterations, run.tableau.objective()
        stop = _past_stalls(run, run.execute(_POLISHED))
        if stop != k.IMPRECISE:
            return stop
        if run.iterations == before[0]:
            break
    else:
        if not math.isclose(run.tableau.objective(), before[1], rel_tol=run.rules.optimality):
            return k.NO_OPTIMUM
    run.rules = run.rules._replace(polish=False)
    stop = _past_stalls(run, run.execute(bytes([k.CONCLUDE])))
    run.rules = run.rules._replace(polish=True)
    return stop


def _past_stalls(run: Run, stop: int) -> int:
    """Perturb the method that has stalled, harder each time, and take the perturbation out after it."""
    size = run.rules.perturbation
    while stop in (k.STALLED, *_ONWARD):
        if stop == k.HUGE_POINT:
            run.rules = run.rules._replace(presolve=0)
        if stop in _ONWARD:
            stop = run.execute(_ONWARD[stop])
            continue
        steps = run.tableau.remaining
        if steps[0] == k.POLISH:
            steps = steps[1:]
        elif steps[0] == k.PRIMAL:
            steps = bytes([k.PERTURB_VALUES, k.PRIMAL, k.EVALUATE]) + plans.CONTINUE
        else:
            steps = bytes([k.PERTURB_COSTS]) + steps
        stop = run.execute(steps)
        run.rules = run.rules._replace(perturbation=min(1.5 * run.rules.perturbation, _MOST_PERTURBATION))
    run.rules = run.rules._replace(perturbation=size)
    return stop
