"""A number of 1e20 or more is infinite. Where that leaves nothing feasible, it was hardly meant."""

from __future__ import annotations

import math

from fastlp._formats.numerals import WRITTEN_INFINITY
from fastlp._model.arrays import NO_BOUND


class HugeBounds:
    """Collects the lower bounds that count as inf, and the upper ones that count as -inf."""

    def __init__(self) -> None:
        self._places: dict[int, float] = {}

    def note(self, place: int, lower: float, upper: float) -> None:
        """``place`` is a line, or a position in the text."""
        if lower >= NO_BOUND or upper <= -NO_BOUND:
            value = lower if lower >= NO_BOUND else upper
            if abs(value) not in (WRITTEN_INFINITY, math.inf):
                self._places.setdefault(place, value)

    def warning(self) -> tuple[int, str] | None:
        """The first place, and the cause."""
        if not self._places:
            return None
        place, count = min(self._places), len(self._places)
        others = f" (and {count - 1:,} more)" if count > 1 else ""
        return place, (
            f"no point can meet {self._places[place]:g}{others}, since a bound or right side of 1e20 or more "
            "in magnitude counts as infinite; use larger units"
        )
