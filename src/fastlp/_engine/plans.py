"""What the kernel is told to do: sequences of its steps, and the rules by which it pivots."""

from __future__ import annotations

import math
import os
from functools import lru_cache
from typing import Any, NamedTuple

from fastlp import _kernel as k
from fastlp._engine import vector
from fastlp._kernel import TOLERANCES
from fastlp._model.options import TOLERANCE, ZERO_TOLERANCE, Options, as_options

# From a dual feasible basis: Phase I by the dual method, Phase II by the primal one, and the check.
_PHASES = bytes([k.DUAL, k.PRICE, k.PRIMAL, k.CONCLUDE])
# From any basis that is nearly right.
CONTINUE = bytes([k.SHIFT_COSTS]) + _PHASES
# From any basis at all. Temporary bounds keep the true costs, so one dual phase usually does everything.
_BOXED = bytes([k.PERTURB_IF_NEEDED, k.BOX, k.DUAL, k.SKIP_IF_OPTIMAL])
_FROM_AFAR = _BOXED + bytes([k.WIDEN, k.DUAL, k.UNBOX]) + CONTINUE

AT_SLACK_BASIS = bytes([k.LOAD, k.FILL])
AT_GIVEN_BASIS = bytes([k.LOAD, k.FILL, k.INSTALL])
REBUILD = bytes([k.RELOAD, k.FILL, k.INSTALL])

COLD = bytes([k.PRESOLVE, k.SIFT]) + AT_SLACK_BASIS + bytes([k.CRASH]) + _FROM_AFAR
FROM_BASIS = AT_GIVEN_BASIS + CONTINUE
REDUCED_FROM_BASIS = bytes([k.PRESOLVE_AT_BASIS]) + FROM_BASIS
WARM = bytes([k.FORWARD, k.SYNC, k.RENEW, k.FILL, k.INSTALL, k.PRICE]) + CONTINUE
WARM_TO_VERTEX = WARM[:-1]  # without the check
WARM_IN_SWEEP = WARM_TO_VERTEX + bytes([k.CONCLUDE_LIFTED])

_EFFORT = 1e8  # cell updates between returns to Python: some tens of milliseconds
_EFFORT_A_SECOND = 1e9
_LEAST_SIFTED = 100
_MARGIN = TOLERANCES["WIDENING_SHARE"]
_PIVOTING_SHARE = TOLERANCES["PIVOTING_SHARE"]


class Rules(NamedTuple):
    """How to pivot, and when to hand back to Python. Sizes are in the scaled tableau's units."""

    rule: int = k.AUTO
    lexicographic: bool = False
    presolve: int = 0  # the bits of the reductions that are allowed
    sifting: int = 0  # if not zero, a working set is taken where it leaves out so many lines
    trim: bool = True  # whether fixed columns may leave the tableau
    rescale: bool = False  # scale in full, even a matrix that looks even
    strict_check: bool = True  # an answer is not enough while refinement shows a better pivot
    polish: bool = True  # nor while a violation is left that is more than rounding error
    refuse_absorption: bool = True  # nor at a point whose rounding error is as large as a row's bound
    precise: bool = False  # refine by sums to twice the precision
    audit: bool = False  # find afresh what the kernel believes, after each step
    pause: bool = False  # stop after every pivot
    report_move: bool = False  # stop after a pivot that is not degenerate
    stall_limit: int = 50  # stop after so many degenerate pivots in a row
    iteration_limit: int = 2**62
    effort_limit: float = _EFFORT
    most_cells: float = math.inf
    cutoff: float = math.inf  # on the objective that is minimised, without its offset
    cutoff_sign: float = 1  # -1 in the dual form
    seed: int = 0
    feasibility: float = TOLERANCE  # the two tolerances of the final check
    optimality: float = TOLERANCE
    zero: float = ZERO_TOLERANCE  # data below this share of its row and its column is rounding error
    primal_slack: float = TOLERANCE * _PIVOTING_SHARE  # the two that pivoting works to, well inside those
    dual_slack: float = TOLERANCE * _PIVOTING_SHARE
    infeasibility_margin: float = _MARGIN * TOLERANCE  # the share of its terms that a certificate must clear
    absolute_unit: float = TOLERANCES["SLIGHT_UNIT"]
    least_pivot: float = TOLERANCES["LEAST_PIVOT"]
    singular_pivot: float = TOLERANCES["LEAST_PIVOT"] / 64  # a column with no larger one stays out of a basis
    doubtful_pivot: float = TOLERANCES["DOUBTFUL_PIVOT"]
    noise: float = TOLERANCES["NOISE"]
    rounding: float = TOLERANCES["SHIFT_SHARE"]
    proof_noise: float = TOLERANCES["PROOF_NOISE"]
    perturbation: float = TOLERANCES["PERTURBATION"]

    def compiled(self) -> k.Settings:
        return k.Settings(self._asdict(), vector.PATH)


def effort_within(seconds: float) -> float:
    """For one call to the kernel, under a time limit."""
    return min(_EFFORT, _EFFORT_A_SECOND * seconds)


def rules_for(options: Options) -> Rules:
    seconds = math.inf if options.time_limit is None else float(options.time_limit)
    hidden = options.automatic and options.callback is None
    slight = TOLERANCES["SLIGHT_UNIT"] if options.zero_tolerance else 0
    return Rules(
        presolve=k.EVERY_REDUCTION if hidden and options.presolve else 0,
        sifting=_LEAST_SIFTED if hidden else 0,
        most_cells=options.max_memory / 8,
        audit=os.environ.get("FASTLP_AUDIT") == "1",
        pause=options.callback is not None,
        iteration_limit=2**62 if options.max_iterations is None else min(int(options.max_iterations), 2**62),
        effort_limit=effort_within(seconds),
        seed=int(options.seed) % 2**64,
        feasibility=options.feasibility_tolerance,
        optimality=options.optimality_tolerance,
        zero=options.zero_tolerance,
        primal_slack=min(options.feasibility_tolerance, TOLERANCE) * _PIVOTING_SHARE,
        dual_slack=min(options.optimality_tolerance, TOLERANCE) * _PIVOTING_SHARE,
        infeasibility_margin=_MARGIN * options.feasibility_tolerance,
        absolute_unit=1 if options.feasibility_tolerance > TOLERANCE else slight,
    )


class Prepared(NamedTuple):
    options: Options
    rules: Rules
    settings: k.Settings | None  # None where Python must be in charge from the first call on


def prepare(options: Options) -> Prepared:
    rules = rules_for(options)
    usual = options.automatic and options.callback is None
    return Prepared(options, rules, rules.compiled() if usual else None)


prepare_once = lru_cache(maxsize=32)(prepare)
"""For options with no callback, which a cache would keep alive."""


def prepared(*values: Any, **keywords: Any) -> Prepared:
    """Checking options takes longer than a small solve, so recent sets of them are kept.

    The first fields of `Options`, up to ``callback``, may come by position, which is quicker.
    """
    if keywords.get("callback") is None:
        try:
            return _recent(*values, **keywords)
        except TypeError:  # an option that cannot be hashed, or of a wrong type, is named below
            pass
    return _recent.__wrapped__(*values, **keywords)


@lru_cache(maxsize=32, typed=True)
def _recent(*values: Any, **keywords: Any) -> Prepared:
    return prepare(Options(*values, **keywords) if values else as_options(keywords))
