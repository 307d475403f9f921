"""The constraints and the objective of an optlang model.

Outside a model, each holds its own terms. In one it holds none: they are read from the model's solver.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from optlang import interface

from fastlp._optlang.terms import Terms, expression_of, finite, terms_of

if TYPE_CHECKING:
    from collections.abc import Iterable, Mapping

    from fastlp._optlang.variable import Variable


class _Linear:
    """What a constraint and an objective share."""

    _problem: Any  # the model, or None
    _expression: Any  # None where it has to be made from the terms
    _terms: Terms | None = None  # None in a model
    name: str

    @property
    def is_Linear(self) -> bool:
        """True, since any other expression is refused."""
        return True

    @property
    def is_Quadratic(self) -> bool:
        """False, since a quadratic expression is refused."""
        return False

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> dict[Variable, float]:
        """The coefficient of each of these variables of the model."""
        self._model()
        coefficients = self._present_terms().coefficients
        return {variable: coefficients.get(variable, 0.0) for variable in variables}

    def set_linear_coefficients(self, coefficients: Mapping[Variable, float]) -> None:
        """Replace the coefficients of these variables of the model. The others stay as they are."""
        model = self._model()
        self._write({model._column_of(key): finite(key, value) for key, value in coefficients.items()})
        self._expression = None

    def __iadd__(self, other: Any) -> Any:
        return self._become(self._get_expression() + other)

    def __isub__(self, other: Any) -> Any:
        return self._become(self._get_expression() - other)

    def __imul__(self, other: Any) -> Any:
        return self._become(self._get_expression() * other)

    def __itruediv__(self, other: Any) -> Any:
        return self._become(self._get_expression() / other)

    def __getstate__(self) -> dict[str, Any]:
        """A copy belongs to no model."""
        return vars(self) | {"_terms": self._present_terms(), "_problem": None, "_expression": None}

    def _model(self) -> Any:
        if self._problem is not None:
            self._problem.update()  # which may remove this from it
        if self._problem is None:
            raise ValueError(f"{self.name} is not in a model; add it to one, and call the model's update()")
        return self._problem

    def _present_terms(self) -> Terms:
        if self._terms is None:
            self._problem.update()
        return self._read() if self._terms is None else self._terms

    def _get_expression(self) -> Any:
        return expression_of(self._present_terms()) if self._expression is None else self._expression

    def _become(self, expression: Any) -> Any:
        terms, old = terms_of(expression), self._present_terms()
        if self._terms is None:
            self._problem._adopt(terms.coefficients)
            self.set_linear_coefficients(dict.fromkeys(old.coefficients, 0.0) | terms.coefficients)
            self._set_constant(terms.constant)
        else:
            self._terms, self._expression = terms, None
        return self

    def _enter(self, model: Any) -> None:
        """Hand the terms over to a model that has their variables, and a row or an objective of zeros."""
        terms = self._present_terms()
        self._problem, self._terms, self._expression = model, None, None
        self._write({model._column_of(key): value for key, value in terms.coefficients.items()})
        self._set_constant(terms.constant)

    def _leave(self) -> None:
        self._terms, self._problem = self._read(), None

    def _read(self) -> Terms:
        raise NotImplementedError

    def _write(self, coefficients: dict[int, float]) -> None:
        raise NotImplementedError

    def _set_constant(self, constant: float) -> None:
        raise NotImplementedError


class Constraint(_Linear, interface.Constraint):  # type: ignore[misc]
    """optlang's constraint. An expression that is not linear raises ``ValueError``."""

    __module__ = "fastlp.optlang"
    _INDICATOR_CONSTRAINT_SUPPORT = False
    _constant = 0.0  # optlang moves most constants into the bounds, but not all

    def __init__(self, expression: Any, *arguments: Any, **keywords: Any) -> None:
        super().__init__(expression, *arguments, **keywords)
        self._terms, model, self._problem = terms_of(self._expression), self._problem, None
        if model is not None:
            model.add(self)

    @property
    def name(self) -> str:
        """The name, which no other constraint of its model has."""
        return self._name  # type: ignore[no-any-return]

    @name.setter
    def name(self, value: str) -> None:
        if self._problem is not None and value != self._name and value in self._problem.constraints:
            raise ValueError(f"the model already has a constraint named {value}")
        interface.Constraint.name.fset(self, value)

    @property
    def lb(self) -> Any:
        """The lower bound, or None."""
        return self._lb

    @lb.setter
    def lb(self, value: Any) -> None:
        interface.Constraint.lb.fset(self, value)
        self._pass_on_bounds()

    @property
    def ub(self) -> Any:
        """The upper bound, or None."""
        return self._ub

    @ub.setter
    def ub(self, value: Any) -> None:
        interface.Constraint.ub.fset(self, value)
        self._pass_on_bounds()

    @property
    def primal(self) -> float | None:
        """Its value in the last solve: NaN if that found no optimum, and None before the first."""
        activity = None if self._problem is None else self._problem._of_constraint("activity", self)
        return None if activity is None else activity + self._constant

    @property
    def dual(self) -> float | None:
        """Likewise the shadow price, which is the objective's derivative by the active bound."""
        return None if self._problem is None else self._problem._of_constraint("duals", self)

    def _read(self) -> Terms:
        model = self._problem
        return Terms(model._by_variable(model._lp.row(model._row_of(self))), self._constant)

    def _write(self, coefficients: dict[int, float]) -> None:
        self._problem._lp.set_entries(self._problem._row_of(self), coefficients)

    def _set_constant(self, constant: float) -> None:
        self._constant = constant
        self._pass_on_bounds()

    def _pass_on_bounds(self) -> None:
        if self._problem is not None:
            self._problem._lp.set_row_bounds(self._problem._row_of(self), self._lb, self._ub, self._constant)


class Objective(_Linear, interface.Objective):  # type: ignore[misc]
    """optlang's objective. An expression that is not linear raises ``ValueError``."""

    __module__ = "fastlp.optlang"

    def __init__(self, expression: Any, *arguments: Any, **keywords: Any) -> None:
        super().__init__(expression, *arguments, **keywords)
        self._terms, model, self._problem = terms_of(self._expression), self._problem, None
        self.direction = self._direction
        if model is not None:
            model.objective = self

    @property
    def value(self) -> float | None:
        """The optimum of the model's last solve: NaN if that found none, and None before the first."""
        answer = None if self._problem is None else self._problem._answer
        return None if answer is None else answer.objective

    def _get_expression(self) -> Any:
        """Kept until the next edit, since cobrapy asks for it once for each reaction."""
        if self._problem is not None:
            self._problem.update()
        self._expression = super()._get_expression()
        return self._expression

    def _read(self) -> Terms:
        costs, offset = self._problem._lp.costs()
        return Terms(self._problem._by_variable(costs), offset)

    def _write(self, coefficients: dict[int, float]) -> None:
        self._problem._lp.set_costs(coefficients)

    def _set_constant(self, constant: float) -> None:
        self._problem._lp.set_offset(constant)
