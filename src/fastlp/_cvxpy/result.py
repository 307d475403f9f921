"""What a call of a compiled problem gives."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from cvxpy import Variable
from cvxpy.constraints.constraint import Constraint

if TYPE_CHECKING:
    from collections.abc import Callable

    from fastlp._cvxpy.reading import Places
    from fastlp._model.arrays import Floats


class CompiledResult:
    """The answer for one set of parameter values, or for a batch of them. A later call never changes it.

    ``result[variable]`` is a variable's value, and ``result[constraint]`` a constraint's dual value, with
    CVXPY's sign. Each is a dense array with the batch's axes and then its own shape, and is NaN where there
    is no optimum. Anything that is not a variable or constraint of the problem raises ``KeyError``.

    Attributes
    ----------
    status : str or ndarray of str
        CVXPY's word for the ending: ``"optimal"``, ``"infeasible"``, ``"unbounded"``, ``"user_limit"``,
        or ``"solver_error"`` if no answer passed its check.
    value : float or ndarray
        The objective at the optimum, and NaN where there is none.
    """

    __module__ = "fastlp.cvxpy"
    __slots__ = ("_constraints", "_multipliers", "_variables", "_x", "status", "value")

    def __init__(
        self,
        status: Any,
        value: Any,
        x: Floats,
        multipliers: Floats | Callable[[], Floats],
        variables: dict[int, Places],
        constraints: dict[int, Places],
    ) -> None:
        self.status = status
        self.value = value
        self._x, self._multipliers = x, multipliers
        self._variables, self._constraints = variables, constraints

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, Variable):
            numbers, places = self._x, self._variables.get(key.id)
        elif isinstance(key, Constraint):
            numbers, places = self._duals(), self._constraints.get(key.id)
        else:
            raise KeyError(f"a result takes a cvxpy.Variable or a constraint, not {type(key).__name__}")
        if places is None or np.shape(places[0]) != key.shape:
            raise KeyError(f"{key} is not part of the compiled problem")
        return numbers.take(places[0], -1) * places[1]

    def _duals(self) -> Floats:
        multipliers = self._multipliers
        self._multipliers = found = multipliers() if callable(multipliers) else multipliers
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        parts = self.status, self.value, self._x, self._duals(), self._variables, self._constraints
        return CompiledResult, parts

    def __repr__(self) -> str:
        if isinstance(self.status, str):
            return f"<CompiledResult: {self.status}, value {self.value:.10g}>"
        words, counts = np.unique(self.status, return_counts=True)
        tally = "".join(f", {count} {word}" for word, count in zip(words, counts, strict=True))
        return f"<CompiledResult: {' x '.join(map(str, self.status.shape))} LPs{tally}>"
