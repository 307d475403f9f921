"""Between symbolic expressions, of SymPy or SymEngine, and their coefficients."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from optlang import interface, symbolics

from fastlp._optlang.variable import Variable


class Terms(NamedTuple):
    """A linear expression."""

    coefficients: dict[Variable, float]
    constant: float = 0.0


def terms_of(expression: Any) -> Terms:
    expression = symbolics.sympify(expression)
    sums: dict[Any, float] = {}
    if not _collect(expression, 1.0, sums):
        sums = {}
        if not _collect(expression.expand(), 1.0, sums):  # its products may cancel
            raise ValueError(f"fastlp solves only linear programs, and {expression} is not linear")
    constant = finite("the constant term", sums.pop(None, 0.0))
    for symbol, coefficient in sums.items():
        if not isinstance(symbol, Variable):
            kind = "another solver's variable" if isinstance(symbol, interface.Variable) else "no variable"
            raise TypeError(f"{symbol.name} is {kind}, but must be a fastlp.optlang.Variable")
        finite(symbol, coefficient)
    return Terms(sums, constant)


def _collect(expression: Any, factor: float, sums: dict[Any, float]) -> bool:
    """Add a multiple of an expression to the sums, or say that it is not linear. None keys the constant."""
    if expression.is_Symbol:
        sums[expression] = sums.get(expression, 0.0) + factor
        return True
    if expression.is_Add:
        return all(_collect(term, factor, sums) for term in expression.args)
    symbolic = []
    for part in expression.args if expression.is_Mul else [expression]:
        if part.is_Symbol or (not part.is_Number and part.free_symbols):
            symbolic.append(part)
        else:
            factor *= float(part)
    if not symbolic:
        sums[None] = sums.get(None, 0.0) + factor
        return True
    return bool(expression.is_Mul) and len(symbolic) == 1 and _collect(symbolic[0], factor, sums)


def finite(owner: Variable | str, value: Any) -> float:
    """A coefficient as a float. Checked as it is given, since the solver may not see it until much later."""
    number = float(value)
    if not math.isfinite(number):
        what = owner if isinstance(owner, str) else f"the coefficient of {owner.name}"
        raise ValueError(f"{what} is {number}, but must be finite")
    return number


def expression_of(terms: Terms) -> Any:
    parts = [
        symbolics.mul((symbolics.Real(value), key)) for key, value in terms.coefficients.items() if value
    ]
    if terms.constant:
        parts.append(symbolics.Real(terms.constant))
    return symbolics.Add(*parts)
