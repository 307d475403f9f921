"""`patch_scipy`: run fastlp wherever `scipy.optimize.linprog` is called.

A library may hold that function under any name, in a closure or as a default argument. So no name is
rebound: the function object itself gets other code, and later gets its own back.
"""

from __future__ import annotations

import inspect
import sys
from collections import Counter
from collections.abc import Callable
from threading import RLock
from types import FrameType, FunctionType
from typing import Any

from fastlp._linprog.routing import Declined, answer

_TAKEN = ""
_lock = RLock()
_calls: Counter[str] = Counter()  # of this process, by the reason for going to SciPy
_patches: set[Patch] = set()
_switch: _Switch | None = None


class Patch:
    """Counts the calls of `scipy.optimize.linprog` from `patch_scipy` until it is undone.

    Attributes
    ----------
    fastlp, scipy : int
        How many calls each answered.
    reasons : dict
        How many went to SciPy for each of the reasons that `patch_scipy` lists.
    """

    def __init__(self) -> None:
        self._before, self._after = _calls.copy(), _calls

    @property
    def fastlp(self) -> int:
        return self._after[_TAKEN] - self._before[_TAKEN]

    @property
    def scipy(self) -> int:
        return sum(self.reasons.values())

    @property
    def reasons(self) -> dict[str, int]:
        with _lock:
            return {why: count for why, count in (self._after - self._before).items() if why != _TAKEN}

    def __enter__(self) -> Patch:
        return self

    def __exit__(self, *_: object) -> None:
        _end({self})

    def __repr__(self) -> str:
        reasons = "".join(f"; {why}: {count}" for why, count in self.reasons.items())
        return f"<Calls of linprog: {self.fastlp} to fastlp, {self.scipy} to SciPy{reasons}>"


def patch_scipy() -> Patch:
    """Make ``scipy.optimize.linprog`` run fastlp, also in modules that have already imported it.

    It acts at once, on all threads of this process. Results are SciPy's ``OptimizeResult``. A call that
    fastlp cannot take, such as one with integer variables, or would clearly be slower on, goes to SciPy.

    Returns
    -------
    Patch
        Its ``fastlp``, ``scipy`` and ``reasons`` count the calls that went each way. As a context manager it
        undoes itself, and leaves any other patch on.

    Raises
    ------
    ImportError
        If SciPy is not installed.

    Notes
    -----
    These are the keys of ``reasons``:

    - ``integer variables``: the call has a nonzero ``integrality``.
    - ``too large for a tableau``: even after the presolve, it needs a tableau of over 3 million cells
      and over 50 for each nonzero, where a sparse solver is faster; or one above 4 GiB.
    - ``callback or x0``: it watches or starts one of SciPy's own methods.
    - ``options not taken``, ``arguments not taken``: `linprog` would warn of its options, or raise.
    - ``maxiter reached``: it ran out of iterations, which SciPy's methods count differently.
    - ``no optimum for a legacy method``: it has no optimum, and names a method that returns a point
      even so, such as ``simplex``.
    - ``numerical difficulties``: it ended with status 4 in fastlp.

    Examples
    --------
    >>> from scipy.optimize import linprog
    >>> with patch_scipy() as calls:
    ...     linprog([-3, -2], A_ub=[[1, 1]], b_ub=[4]).fun
    -12.0
    >>> calls
    <Calls of linprog: 1 to fastlp, 0 to SciPy>
    """
    global _switch
    with _lock:
        _switch = _switch or _Switch()
        _patches.add(patch := Patch())
        return patch


def unpatch_scipy() -> None:
    """Undo every `patch_scipy`, so that SciPy's ``linprog`` is its own again. Without one it does nothing."""
    _end(_patches)


def _end(patches: set[Patch]) -> None:
    global _switch
    with _lock:
        for patch in patches & _patches:
            patch._after = _calls.copy()
            _patches.remove(patch)
        if _switch and not _patches:
            _switch.restore()
            _switch = None


def _forward(*arguments: Any, _route: Any, **keywords: Any) -> Any:
    """The code that SciPy's function is given. It runs among SciPy's globals, so it may use none."""
    return _route(arguments, keywords)


class _Switch:
    """SciPy's function while it is patched, and a copy of it as it was."""

    def __init__(self) -> None:
        try:
            from scipy.optimize import OptimizeResult
            from scipy.optimize._linprog import linprog
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError(
                "patch_scipy needs SciPy: pip install scipy", name=error.name
            ) from error
        self._kind = OptimizeResult
        self._function = function = inspect.unwrap(linprog)
        self._original = FunctionType(function.__code__, function.__globals__, None, function.__defaults__)
        self._original.__kwdefaults__ = function.__kwdefaults__
        # In this order, and back in reverse, the function is whole at every moment for other threads.
        function.__signature__ = inspect.signature(function)
        function.__kwdefaults__ = {**(function.__kwdefaults__ or {}), "_route": self._route}
        function.__code__ = _forward.__code__

    def restore(self) -> None:
        self._function.__code__ = self._original.__code__
        self._function.__kwdefaults__ = self._original.__kwdefaults__
        del self._function.__signature__

    def _route(self, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        try:
            result, why = answer(self._kind, *arguments, **keywords), _TAKEN
        except Declined as declined:
            why = str(declined)
        except MemoryError:
            why = "too large for a tableau"
        except (TypeError, ValueError):  # SciPy may know better, or else the error should be its own
            why = "arguments not taken"
        with _lock:
            _calls[why] += 1
        if why == _TAKEN:
            return result
        return _caller_like(sys._getframe(1).f_back)(self._original, arguments, keywords)


# A lambda, because its code must lie on its first line.
_call: Callable[..., Any] = lambda function, arguments, keywords: function(*arguments, **keywords)  # noqa: E731


def _caller_like(frame: FrameType | None) -> Callable[..., Any]:
    """A function that makes a call as if from the frame's line, so that SciPy's warnings point there."""
    if frame is None:
        return _call
    code = _call.__code__.replace(
        co_filename=frame.f_code.co_filename, co_name=frame.f_code.co_name, co_firstlineno=frame.f_lineno or 0
    )
    return FunctionType(code, frame.f_globals)
