"""A column of an optlang model."""

from __future__ import annotations

from typing import Any

from optlang import interface


class Variable(interface.Variable):  # type: ignore[misc]
    """optlang's variable. It may be given any type, but only a model of continuous ones can be solved."""

    __module__ = "fastlp.optlang"

    @property
    def name(self) -> str:
        """The name, which no other variable of its model has."""
        return self._name  # type: ignore[no-any-return]

    @name.setter
    def name(self, value: str) -> None:
        model = getattr(self, "problem", None)
        if model is not None and value != self._name and value in model.variables:
            raise ValueError(f"the model already has a variable named {value}")
        interface.Variable.name.fset(self, value)

    @property
    def type(self) -> str:
        """``"continuous"``, ``"integer"`` or ``"binary"``."""
        return self._type  # type: ignore[no-any-return]

    @type.setter
    def type(self, value: str) -> None:
        interface.Variable.type.fset(self, value)
        if self.problem is not None:
            self.problem._retyped(self)

    def set_bounds(self, lb: Any, ub: Any) -> None:
        """Replace both bounds. None is no bound."""
        if lb is not None and ub is not None and lb > ub:
            raise ValueError(f"the lower bound of {self._name}, {lb}, is above its upper bound, {ub}")
        self._lb, self._ub = lb, ub
        if self.problem is not None:  # at once, since a knock-out does little else than this
            self.problem._pass_on_bounds(self)

    @property
    def primal(self) -> float | None:
        """The value in the last solve: NaN if that found no optimum, and None before the first."""
        return None if self.problem is None else self.problem._of_variable("x", self)

    @property
    def dual(self) -> float | None:
        """Likewise the reduced cost, which is the objective's derivative by the active bound."""
        return None if self.problem is None else self.problem._of_variable("reduced_costs", self)
