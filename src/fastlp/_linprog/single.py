"""`linprog`: one LP, in SciPy's convention."""

from __future__ import annotations

from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from fastlp._engine.direct import array_solver
from fastlp._engine.plans import prepared
from fastlp._linprog.options import METHODS, interpret, require_method, translate, warn
from fastlp._linprog.result import LinprogResult
from fastlp._model import arrays
from fastlp._model.linprog_arguments import Arrays, as_vector, clean

if TYPE_CHECKING:
    from collections.abc import Callable, Mapping

    from numpy.typing import ArrayLike

    from fastlp._model.pivot import Pivot

_solve_as_usual = array_solver(prepared(), LinprogResult)


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Callable[[LinprogResult], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> LinprogResult:
    """Minimise ``c @ x`` subject to ``A_ub @ x <= b_ub``, ``A_eq @ x == b_eq`` and bounds, as SciPy does.

    Parameters
    ----------
    c : array_like, shape (n,)
        The costs.
    A_ub, A_eq : array_like or sparse matrix, shape (rows, n), optional
        The inequalities and the equations.
    b_ub, b_eq : array_like, shape (rows,), optional
        Their right sides. ``inf`` in ``b_ub`` means no bound.
    bounds : pair or sequence of pairs
        ``(lower, upper)`` for all variables or for each. None in a pair means no bound.
    method : str
        Any of SciPy's names. All of them run fastlp's simplex method.
    callback : callable, optional
        Called after each iteration with a result that holds ``x``, ``fun``, ``slack``, ``con``,
        ``phase``, ``status``, ``nit``, ``message``, ``success`` and ``complete``.
        At an optimum it is called once more.
    options : dict, optional
        ``maxiter``, ``time_limit``, ``presolve``, ``disp``, ``primal_feasibility_tolerance``,
        ``dual_feasibility_tolerance`` and ``tol``, which sets both; and `solve`'s ``max_memory``, ``seed``,
        ``threads`` and ``zero_tolerance``. SciPy's others have no effect. The tolerances lie between 1e-12
        and 0.1, and are 1e-7 by default. ``disp`` prints one line at the end.
    x0 : array_like, optional
        Checked, and then ignored with a warning. `Solver` gives warm starts.
    integrality : array_like, optional
        Must be all zero.

    Returns
    -------
    LinprogResult
        With SciPy's fields, signs and status codes.

    Raises
    ------
    ValueError
        For a wrong shape, a value that is not finite, an unknown method, or an integer variable.
    TypeError
        For an argument that is not an array of numbers.
    TooLargeError
        If the tableau would pass ``max_memory``.

    Examples
    --------
    >>> result = linprog([-3, -2], A_ub=[[1, 1]], b_ub=[4])
    >>> result.fun, result.x
    (-12.0, array([4., 0.]))
    """
    if callback is None and x0 is None and integrality is None and method in METHODS:
        try:
            quick = _solve_as_usual if options is None else _silent_solver(**options)
        except TypeError:  # options that cannot be remembered, or are wrong, are dealt with below
            quick = None
        if quick is not None and (result := quick(c, A_ub, b_ub, A_eq, b_eq, bounds)) is not None:
            return result
    require_method(method)
    keywords = translate(options, 1)
    how, result = prepared(**keywords), None
    if callback is None and x0 is None and integrality is None and how.settings is not None:
        result = array_solver(how, LinprogResult)(c, A_ub, b_ub, A_eq, b_eq, bounds)
    if result is None:
        lp = clean(c, A_ub, b_ub, A_eq, b_eq, bounds, how.options.max_memory)
        _refuse_integers(integrality, len(lp.c))
        _ignore_guess(x0, len(lp.c))
        if callback is not None:
            if not callable(callback):
                raise TypeError(f"callback must be callable, not {callback!r}")
            how = prepared(**keywords, callback=partial(_report_pivot, callback, lp))
        result = array_solver(how, LinprogResult)(*lp)
        assert result is not None
        if callback is not None and result.success:
            callback(_progress(lp, result.x.copy(), 2, result.nit, complete=True))
    if options and options.get("disp"):
        print(f"{result.message} Objective: {result.fun}. Iterations: {result.nit}.")
    return result


@lru_cache(maxsize=32, typed=True)
def _silent_solver(**options: Any) -> Callable[..., LinprogResult | None] | None:
    """Reading options takes longer than a small solve. None if they call for a warning or for printing."""
    keywords, complaints = interpret(options)
    return None if complaints or options.get("disp") else array_solver(prepared(**keywords), LinprogResult)


def _refuse_integers(integrality: object, n: int) -> None:
    if integrality is None:
        return
    kinds = arrays.as_floats("integrality", integrality)
    if kinds.any():
        entry, _ = arrays.entry_name("integrality", kinds != 0)
        raise ValueError(
            f"{entry} is not zero, but fastlp has only continuous variables. Leave integrality out to solve "
            "the relaxation, or use an integer solver."
        )
    if kinds.size not in (0, 1, n):
        raise ValueError(f"integrality must be one value or have shape ({n},), not {kinds.shape}")


def _ignore_guess(x0: object, n: int) -> None:
    if x0 is None:
        return
    if len(guess := as_vector("x0", x0)) != n:
        raise ValueError(f"x0 must hold one value for each of the {n} costs, not {len(guess)}")
    warn("x0 is used only when method is SciPy's 'revised simplex'. fastlp ignores it: use a Solver.", 2)


def _report_pivot(callback: Callable[[LinprogResult], object], lp: Arrays, pivot: Pivot) -> None:
    callback(_progress(lp, pivot.x, pivot.phase, pivot.iteration, complete=False))


def _progress(lp: Arrays, x: arrays.Floats, phase: int, nit: int, *, complete: bool) -> LinprogResult:
    with np.errstate(all="ignore"):
        values = {"fun": float(lp.c @ x), "slack": lp.b_ub - lp.A_ub @ x, "con": lp.b_eq - lp.A_eq @ x}
    return LinprogResult(
        x=x, **values, phase=phase, status=0, nit=nit, message="", success=complete, complete=complete
    )
