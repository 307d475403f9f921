"""What Numba compiles in place of `linprog`."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numba.core.errors import TypingError
from numba.extending import overload, register_jitable

from fastlp._engine.run import NUMERICAL
from fastlp._kernel import NO_MEMORY, NOT_FINITE, SUCCESS_MESSAGE
from fastlp._linprog.options import METHODS
from fastlp._linprog.single import linprog
from fastlp._model.arrays import Floats
from fastlp._model.solution import MESSAGES
from fastlp._numba.arguments import (
    are_pairs,
    floats,
    is_absent,
    is_pair,
    is_vector,
    require_numbers,
    rows_fit,
)
from fastlp._numba.calling import RAISED, borrowed, call_kernel, holds_gil, part, raiser

# An ending is a status, or after those, a flaw in the arguments.
_ENDINGS = (
    SUCCESS_MESSAGE,
    *MESSAGES[1 : NUMERICAL + 1],
    "c must be a vector of at least one cost",
    "A_ub must have one row for each entry of b_ub, and one column for each cost",
    "A_eq must have one row for each entry of b_eq, and one column for each cost",
    "bounds must be one pair, or have one row of two for each cost",
    "c, A_ub, A_eq and b_eq must be finite, and b_ub finite or inf",
    "the LP is too large",
)
_BAD_COSTS, _BAD_A_UB, _BAD_A_EQ, _BAD_BOUNDS, _BAD_NUMBER, _TOO_LARGE = range(NUMERICAL + 1, len(_ENDINGS))
_raise = raiser({ending: _ENDINGS[ending] for ending in range(NUMERICAL + 1, len(_ENDINGS))})


class Side(NamedTuple):
    residual: Floats
    marginals: Floats


class Result(NamedTuple):
    """SciPy's fields, with NaN where there is no optimum."""

    x: Floats
    fun: float
    slack: Floats
    con: Floats
    status: int
    success: bool
    message: str
    nit: int
    ineqlin: Side
    eqlin: Side
    lower: Side
    upper: Side


# Inlined, so that the fields which the caller does not use cost nothing. It counts no references to its
# arguments: that is slow, and slower still where the threads of prange share an array.
@overload(linprog, strict=False, prefer_literal=True, jit_options={"forceinline": True, "_nrt": False})
def _linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = None,
    method: Any = None,
    callback: Any = None,
    options: Any = None,
    x0: Any = None,
    integrality: Any = None,
) -> Any:
    """Is given the arguments' types, and refuses those that it cannot compile."""
    require_numbers("c", c, (0, 1, 2))
    for name, kind in {"A_ub": A_ub, "b_ub": b_ub, "A_eq": A_eq, "b_eq": b_eq}.items():
        if not is_absent(kind):
            require_numbers(name, kind, (2,) if name[0] == "A" else (0, 1, 2))
    if not (is_absent(bounds) or is_pair(bounds) or are_pairs(bounds)):
        require_numbers("bounds", bounds, (1, 2))
    if not is_absent(method) and str(getattr(method, "literal_value", "")).lower() not in METHODS:
        raise TypingError(f"method must be a constant, one of {', '.join(METHODS)}")
    for name, kind in {
        "callback": callback,
        "options": options,
        "x0": x0,
        "integrality": integrality,
    }.items():
        if not is_absent(kind):
            raise TypingError(f"linprog does not take {name} in compiled code")

    def borrow_and_solve(  # type: ignore[no-untyped-def]
        c,
        A_ub=None,
        b_ub=None,
        A_eq=None,
        b_eq=None,
        bounds=None,
        method=None,
        callback=None,
        options=None,
        x0=None,
        integrality=None,
    ):
        return _convert_and_solve(
            borrowed(c), borrowed(A_ub), borrowed(b_ub), borrowed(A_eq), borrowed(b_eq), borrowed(bounds)
        )

    return borrow_and_solve


@register_jitable(forceinline=True, _nrt=True)
def _convert_and_solve(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> Result:
    costs, above, equal = floats(c), floats(b_ub), floats(b_eq)
    numbers = np.empty(2 + 5 * costs.size + 2 * (above.size + equal.size))
    ending = _solve(costs, floats(A_ub), above, floats(A_eq), equal, floats(bounds), numbers)
    # In prange, Numba would lose an exception, and silently skip the rest of that thread's iterations.
    if ending == RAISED or (ending > NUMERICAL and holds_gil()):
        _raise(ending)
        raise AssertionError  # Numba frees the arrays first only on a branch that cannot go on to use them
    if ending > NUMERICAL:
        _blank(numbers)
    result: Result = _result(ending, numbers, costs.size, above.size, equal.size)
    return result


@register_jitable(_nrt=False)
def _solve(
    c: Floats, A_ub: Floats, b_ub: Floats, A_eq: Floats, b_eq: Floats, bounds: Floats, numbers: Floats
) -> int:
    """Returns the ending. An absent array is empty, and has one dimension."""
    n, pairs = c.size, bounds.size // 2
    if n == 0 or not is_vector(c):
        return _BAD_COSTS
    if not rows_fit(A_ub, b_ub, n):
        return _BAD_A_UB
    if not rows_fit(A_eq, b_eq, n):
        return _BAD_A_EQ
    if bounds.size != 0 and bounds.size != 2 and not (bounds.size == 2 * n and bounds.shape[-1] == 2):
        return _BAD_BOUNDS
    status: int = call_kernel((n, c, b_ub.size, A_ub, b_ub, b_eq.size, A_eq, b_eq, pairs, bounds, numbers))
    return _BAD_NUMBER if status == NOT_FINITE else _TOO_LARGE if status == NO_MEMORY else status


@register_jitable
def _blank(numbers: Floats) -> None:
    numbers.fill(np.nan)
    numbers[0] = 0


@register_jitable(forceinline=True)
def _result(ending: int, numbers: Floats, n: int, inequalities: int, equations: int) -> Result:
    message = _ENDINGS[ending]  # before the views: its check of the index would keep unused ones alive
    split, size = n + inequalities, n + inequalities + equations
    to_upper = 2 + n
    of_upper, to_lower = to_upper + size, to_upper + 2 * size
    slack, con = part(numbers, to_upper + n, inequalities), part(numbers, to_upper + split, equations)
    return Result(
        part(numbers, 2, n),
        numbers[1],
        slack,
        con,
        NUMERICAL if ending > NUMERICAL else ending,
        ending == 0,
        message,
        int(numbers[0]),
        Side(slack, part(numbers, of_upper + n, inequalities)),
        Side(con, part(numbers, of_upper + split, equations)),
        Side(part(numbers, to_lower, n), part(numbers, to_lower + n, n)),
        Side(part(numbers, to_upper, n), part(numbers, of_upper, n)),
    )
