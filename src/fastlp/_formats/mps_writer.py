"""Write free MPS, in the columns of the fixed format as far as names and numbers fit them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator

from fastlp._formats.constant import COMMENT
from fastlp._formats.mps_syntax import COMMENT_MARKS
from fastlp._formats.names import Names
from fastlp._formats.numerals import is_plain_zero, to_text, width_text
from fastlp._formats.source import quoted
from fastlp._formats.vectors import sparse_vectors
from fastlp._model.problem import Problem

# Other readers take these for headers or our sets, wherever they stand.
_RESERVED = {"NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION", "RHS", "RNG", "BND"}


def respell(name: str) -> str:
    name = name.replace(" ", "_").replace("'MARKER'", "_MARKER_")
    return f"_{name}" if not name or name.startswith(COMMENT_MARKS) or name.upper() in _RESERVED else name


def lines(problem: Problem, names: Names) -> Iterator[str]:
    rows = list(map(_row, names.rows, problem.row_lower.tolist(), problem.row_upper.tolist()))
    if names.constant:
        yield f"* {COMMENT} {names.constant}"
    if problem.maximize:
        yield "* Warning: CBC 2.10 ignores OBJSENSE and needs -max, and GLPK 5.0 refuses it"
    yield f"NAME          {names.model}".rstrip()
    if problem.maximize:
        yield from ("OBJSENSE", "    MAX")
    yield from ("ROWS", f" N  {names.objective}")
    yield from (f" {kind}  {name}" for name, kind, _, _ in rows)
    yield "COLUMNS"
    yield from _columns(problem, names)
    yield "RHS"
    yield from (_line("", "RHS", name, to_text(side)) for name, _, side, _ in rows if not is_plain_zero(side))
    yield from _section("RANGES", (_line("", "RNG", name, width) for name, _, _, width in rows if width))
    yield from _section("BOUNDS", _bounds(problem, names))
    yield "ENDATA"


def _row(name: str, lower: float, upper: float) -> tuple[str, str, float, str]:
    """The row's name, type, right side and range. A free row is an L row: readers drop further N rows."""
    if lower > upper:
        raise ValueError(f"MPS cannot hold row {quoted(name)}, whose bounds cross; the LP format can")
    if lower == upper:
        return name, "E", lower, ""
    if lower == -math.inf:
        return name, "L", upper, ""
    if upper == math.inf:
        return name, "G", lower, ""
    if abs(lower) <= abs(upper):
        return name, "G", lower, width_text(lower, upper)
    return name, "L", upper, width_text(upper, lower)


def _columns(problem: Problem, names: Names) -> Iterator[str]:
    columns = sparse_vectors(problem, by_row=False)
    for name, cost, column in zip(names.columns, problem.c.tolist(), columns, strict=True):
        if not column or not is_plain_zero(cost):  # only an entry declares a column
            yield _line("", name, names.objective, to_text(cost))
        for row, value in column:
            yield _line("", name, names.rows[row], to_text(value))
    if names.constant:
        yield _line("", names.constant, names.objective, to_text(problem.offset))


def _bounds(problem: Problem, names: Names) -> Iterator[str]:
    for name, lower, upper in zip(names.columns, problem.lower.tolist(), problem.upper.tolist(), strict=True):
        if (lower, upper) == (-math.inf, math.inf):
            yield _line("FR", "BND", name)
        elif lower.hex() == upper.hex():
            yield _line("FX", "BND", name, to_text(lower))
        else:
            if lower == -math.inf:
                yield _line("MI", "BND", name)
            elif upper < 0 or not is_plain_zero(lower):  # a lone negative UP would free the lower side
                yield _line("LO", "BND", name, to_text(lower))
            if upper != math.inf:
                yield _line("UP", "BND", name, to_text(upper))
    if names.constant:
        yield _line("FX", "BND", names.constant, "1")


def _section(header: str, body: Iterable[str]) -> list[str]:
    listed = list(body)
    return [header, *listed] if listed else []


def _line(kind: str, first: str, second: str, value: str = "") -> str:
    return f" {kind:2} {first:8}  {second:8}  {value}".rstrip()
