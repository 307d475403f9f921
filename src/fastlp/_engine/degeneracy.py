"""The guards against cycling. Each runs one phase of a named rule, watching the kernel's stalls."""

from __future__ import annotations

from collections.abc import Callable

from fastlp import _kernel as k
from fastlp._engine.run import CYCLING, Run
from fastlp._model.basis import BASIC

STALL = 10
"""So many degenerate pivots in a row count as a stall."""


def run_phase(run: Run, method: int) -> int:
    """Run the step PRIMAL or DUAL under the chosen guard. STALLED means that rounding defeated the guard."""
    rules = run.rules
    run.rules = rules._replace(stall_limit=1000 + 20 * sum(run.tableau.shape))
    try:
        return _GUARDS[run.options.anticycling](run, bytes([method]))
    finally:
        run.rules = rules


def _execute_with(run: Run, steps: bytes, **changes: int) -> int:
    rules = run.rules
    run.rules = rules._replace(**changes)  # type: ignore[arg-type]
    stop = run.execute(steps)
    run.rules = rules
    return stop


def _auto(run: Run, method: bytes) -> int:
    """Bland's rule from a stall until the objective moves again; perturbation if that takes too long."""
    stop = k.MOVED
    while stop == k.MOVED:
        stop = _execute_with(run, method, stall_limit=STALL)
        if stop == k.STALLED:
            stop = _execute_with(run, method, rule=k.BLAND, report_move=True, stall_limit=10 * STALL)
    return _perturbation(run, method) if stop == k.STALLED else stop


def _bland(run: Run, method: bytes) -> int:
    """Bland's rule from the first degenerate pivot to the end of the phase."""
    stop = _execute_with(run, method, stall_limit=1)
    return _execute_with(run, method, rule=k.BLAND) if stop == k.STALLED else stop


def _lexicographic(run: Run, method: bytes) -> int:
    return _execute_with(run, bytes([k.ANCHOR]) + method, lexicographic=True)


def _perturbation(run: Run, method: bytes) -> int:
    """Perturb, solve, and take the perturbation out. The dual method removes the infeasibility left."""
    perturb = bytes([k.PERTURB_VALUES if method[0] == k.PRIMAL else k.PERTURB_COSTS])
    stop = k.STALLED
    for _ in range(100):
        if stop == k.STALLED:
            stop = _execute_with(run, perturb + method, stall_limit=5 * STALL)
    if stop == k.DONE and method[0] == k.PRIMAL:
        stop = run.execute(bytes([k.EVALUATE]))
        return _auto(run, bytes([k.DUAL])) if stop == k.DONE else stop
    return stop


def _unguarded(run: Run, method: bytes) -> int:
    """Remember the bases since the objective last moved, and end when one comes up again."""
    seen: dict[bytes, int] = {}
    latest = -1
    while (stop := _execute_with(run, method, stall_limit=1)) == k.STALLED:
        states = run.tableau.states()
        if run.iterations != latest + 1:
            move, before = run.tableau.last_move, bytearray(states)
            before[move["leaving"]], before[move["entering"]] = BASIC, move["entered_from"]
            seen = {bytes(before): run.iterations - 1}
        latest = run.iterations
        if (length := latest - seen.setdefault(states, latest)) > 0:
            run.message = f"The simplex method is cycling: a basis came up again after {length} pivots."
            return CYCLING
    return stop


_GUARDS: dict[str, Callable[[Run, bytes], int]] = {
    "auto": _auto,
    "bland": _bland,
    "perturbation": _perturbation,
    "lexicographic": _lexicographic,
    "none": _unguarded,
}
