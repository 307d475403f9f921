"""Write the CPLEX LP format."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator

from fastlp._formats import lp_syntax as syntax
from fastlp._formats.constant import COMMENT
from fastlp._formats.names import Names
from fastlp._formats.numerals import is_plain_zero, to_text
from fastlp._formats.vectors import sparse_vectors
from fastlp._model.problem import Problem

_WIDTH = 100
# The format also allows "/" and ";", but HiGHS does not, and "|", but CPLEX does not.
_FOREIGN = re.compile(r"""[^\w!"#$%&(),.?@`'{}~\u0300-\u036f\u0900-\u0e7f]|[\xb2\xb3]""")
# Other readers take a name that starts with "inf" or "nan" for a number, and CPLEX one with "e".
_BAD_START = re.compile(r"[\d.,(]|e(?:[\de]|$)|inf|nan|(?:free|subject|such|lazy|user)$|$", re.I)


def respell(name: str) -> str:
    name = _FOREIGN.sub("_", name.replace("[", "(").replace("]", ")"))
    name = name.replace(syntax.UPPER_HALF, "_upper")
    return f"_{name}" if _BAD_START.match(name) or syntax.KEYWORD.fullmatch(name) else name


def lines(problem: Problem, names: Names) -> Iterator[str]:
    if names.model:
        yield f"\\Problem name: {names.model}"
    if names.constant:
        yield f"\\ {COMMENT} {names.constant}"
    yield "Maximize" if problem.maximize else "Minimize"
    # Readers number the columns as they meet them, so the objective lists them all.
    objective = list(map(_term, problem.c.tolist(), names.columns))
    constant = [_term(problem.offset, names.constant)] if names.constant else []
    yield from _wrapped([f"{names.objective}:", *objective, *constant])
    yield "Subject To"
    yield from _rows(problem, names)
    yield "Bounds"
    yield from filter(None, map(_bound, names.columns, problem.lower.tolist(), problem.upper.tolist()))
    if names.constant:
        yield _bound(names.constant, 1.0, 1.0)
    yield "End"


def _rows(problem: Problem, names: Names) -> Iterator[str]:
    nothing = [_term(0.0, name) for name in names.columns[:1]]
    bounds = zip(names.rows, problem.row_lower.tolist(), problem.row_upper.tolist(), strict=True)
    for (name, lower, upper), row in zip(bounds, sparse_vectors(problem, by_row=True), strict=True):
        terms = [_term(value, names.columns[column]) for column, value in row] or nothing
        for label, relation, bound in _sides(name, lower, upper):
            yield from _wrapped([f"{label}:", *terms, f"{relation} {to_text(bound)}"])


def _sides(name: str, lower: float, upper: float) -> list[tuple[str, str, float]]:
    if lower == upper:
        return [(name, "=", lower)]
    if lower == -math.inf:
        return [(name, "<=", upper)]
    if upper == math.inf:
        return [(name, ">=", lower)]
    return [(name, ">=", lower), (name + syntax.UPPER_HALF, "<=", upper)]


def _bound(name: str, lower: float, upper: float) -> str:
    if (lower, upper) == (-math.inf, math.inf):
        return f" {name} free"
    if lower.hex() == upper.hex():
        return f" {name} = {to_text(lower)}"
    if upper == math.inf:
        return "" if is_plain_zero(lower) else f" {name} >= {to_text(lower)}"
    return f" {'-inf' if lower == -math.inf else to_text(lower)} <= {name} <= {to_text(upper)}"


def _term(value: float, name: str) -> str:
    sign = "-" if math.copysign(1, value) < 0 else "+"
    return f"{sign} {name}" if abs(value) == 1 else f"{sign} {to_text(abs(value))} {name}"


def _wrapped(pieces: Iterable[str]) -> Iterator[str]:
    line = ""
    for piece in pieces:
        if line and len(line) + len(piece) >= _WIDTH:
            yield line
            line = "  "
        line += " " + piece
    yield line
