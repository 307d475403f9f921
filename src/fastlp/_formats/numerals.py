"""Numbers as model files spell them."""

from __future__ import annotations

import math
import re
from decimal import Context, Decimal

from fastlp._formats.source import LineError, quoted

MINUS_SIGNS = "\N{MINUS SIGN}\N{EN DASH}\N{NON-BREAKING HYPHEN}"
WRITTEN_INFINITY = 1e30
"""What all readers take for infinity."""

_RESPELLED = str.maketrans({"D": "e", "d": "e", **dict.fromkeys(MINUS_SIGNS, "-")})
_FLOAT_DIGITS = 17
_EXACT = Context(prec=60, traps=[])


def to_number(text: str) -> float:
    """The value of a numeral, which may be infinite, or have a D exponent as in Fortran."""
    try:
        value = float(text)
    except ValueError:
        value = _respelled(text)
    if value == value and "_" not in text:
        return value
    if re.search(r"\d,\d", text):
        raise LineError(
            f"{quoted(text)} has a decimal comma or a thousands separator; write numbers as in 1234.5"
        )
    raise LineError(f"expected a number, not {quoted(text)}")


def to_finite(text: str) -> float:
    value = to_number(text)
    if math.isinf(value):
        raise LineError(f"a coefficient must be finite, not {quoted(text)}")
    return value


def plain_numbers(numerals: list[str]) -> list[float] | None:
    """The values, if all are finite and need no second look."""
    try:
        values = list(map(float, numerals))
    except ValueError:
        return None
    return values if math.isfinite(sum(values)) and "_" not in "".join(numerals) else None


def is_number(text: str) -> bool:
    return not math.isnan(_respelled(text))


def _respelled(text: str) -> float:
    try:
        return float(text.translate(_RESPELLED))
    except ValueError:
        return math.nan


def to_text(value: float) -> str:
    """The shortest numeral that reads back to the same bits. Infinity is 1e+30."""
    return repr(math.copysign(WRITTEN_INFINITY, value) if math.isinf(value) else value).removesuffix(".0")


def is_plain_zero(value: float) -> bool:
    """Whether this is the zero that a file may leave out, rather than -0.0."""
    return value == 0 and math.copysign(1, value) > 0


def negated(value: float) -> float:
    """``-value``, but a zero keeps its sign."""
    return -value or value


def least_large_bound(near: float, width: str, sign: float) -> float:
    """``near + sign * |width|``. A width with more digits than a float holds is added exactly."""
    size = abs(to_number(width))
    if math.isinf(size):
        return sign * math.inf
    if size and len((exact := Decimal(width.translate(_RESPELLED))).as_tuple().digits) > _FLOAT_DIGITS:
        return float(_EXACT.add(Decimal(near), exact.copy_sign(Decimal(sign))))
    return near + sign * size


def width_text(near: float, far: float) -> str:
    """The width from which `far_limit` gives exactly ``far``, where ``|near| <= |far|``.

    No float need do so: the floats around the width can lie twice as far apart as those around ``far``.
    """
    width = abs(far - near)
    if near + math.copysign(width, far - near) == far:
        return to_text(width)
    return f"{_EXACT.subtract(Decimal(far), Decimal(near)).copy_abs():.20e}"
