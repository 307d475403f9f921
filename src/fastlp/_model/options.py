"""The options of a solve, checked once."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass, fields
from numbers import Integral, Rational, Real
from typing import Any

from fastlp._kernel import TOLERANCES
from fastlp._model.errors import TooLargeError
from fastlp._model.pivot import Pivot

RULES = ("auto", "dantzig", "largest_increase", "steepest_edge", "random", "bland")
STARTS = ("auto", "artificial", "auxiliary", "dual", "big_m")
GUARDS = ("auto", "bland", "perturbation", "lexicographic", "none")
MAX_MEMORY = 4.0 * 2**30
TOLERANCE: float = TOLERANCES["CHECK_TOLERANCE"]
ZERO_TOLERANCE: float = TOLERANCES["ZERO_TOLERANCE"]
GREATEST_ZERO_TOLERANCE = 1e-3
LEAST_TOLERANCE, GREATEST_TOLERANCE = 1e-12, 1e-1

Tolerances = tuple[float, float, float]
"""Those of a solve: for feasibility, for optimality, and for zeros."""


@dataclass(frozen=True)
class Options:
    """The keywords of `fastlp.solve`, but for ``basis``."""

    rule: str = "auto"
    start: str = "auto"
    anticycling: str = "auto"
    max_iterations: int | None = None
    time_limit: float | None = None
    feasibility_tolerance: float = TOLERANCE
    optimality_tolerance: float = TOLERANCE
    seed: int = 0
    max_memory: float = MAX_MEMORY
    zero_tolerance: float = ZERO_TOLERANCE
    presolve: bool = True
    callback: Callable[[Pivot], object] | None = None
    threads: int | None = None

    def __post_init__(self) -> None:
        for name, choices in (("rule", RULES), ("start", STARTS), ("anticycling", GUARDS)):
            if getattr(self, name) not in choices:
                raise ValueError(f"{name} must be one of {', '.join(choices)}, not {getattr(self, name)!r}")
        for name in ("feasibility_tolerance", "optimality_tolerance"):
            require_number(name, getattr(self, name), Real, LEAST_TOLERANCE, GREATEST_TOLERANCE)
        require_number("zero_tolerance", self.zero_tolerance, Real, 0, GREATEST_ZERO_TOLERANCE)
        if self.presolve not in (True, False):
            raise TypeError(f"presolve must be True or False, not {self.presolve!r}")
        require_number("seed", self.seed, Integral, 0)
        require_number("max_memory", self.max_memory, Real, 0)
        for name, kind, least in (
            ("max_iterations", Integral, 0),
            ("time_limit", Real, 0),
            ("threads", Integral, 1),
        ):
            if getattr(self, name) is not None:
                require_number(name, getattr(self, name), kind, least)
        for name in ("time_limit", "max_memory"):  # sums with a float32 would be float32
            if getattr(self, name) is not None:
                object.__setattr__(self, name, float(getattr(self, name)))
        if self.callback is not None and not callable(self.callback):
            raise TypeError(f"callback must be callable, not {self.callback!r}")

    @property
    def tolerances(self) -> Tolerances:
        return float(self.feasibility_tolerance), float(self.optimality_tolerance), float(self.zero_tolerance)

    @property
    def automatic(self) -> bool:
        """Whether the choice of method is left wholly to fastlp."""
        return self.rule == self.start == self.anticycling == "auto"


def as_options(keywords: dict[str, Any]) -> Options:
    known = [field.name for field in fields(Options)]
    for name in keywords:
        if name not in known:
            raise TypeError(f"unknown option {name!r}; the options are {', '.join(known)}")
    return Options(**keywords)


def as_cutoff(cutoff: float) -> float:
    if type(cutoff) is not float or math.isnan(cutoff):
        require_number("cutoff", cutoff, Real, -math.inf)
    return float(cutoff)


def require_number(name: str, value: Any, kind: type, least: float, greatest: float = math.inf) -> None:
    if isinstance(value, bool) or not isinstance(value, kind):
        raise TypeError(f"{name} must be {'an integer' if kind is Integral else 'a number'}, not {value!r}")
    number: Any = value
    if not least <= number <= greatest:
        span = f"at least {least:g}" if greatest == math.inf else f"between {least:g} and {greatest:g}"
        raise ValueError(f"{name} must be {span}, not {value!r}")
    if kind is Real and isinstance(value, Rational) and number > sys.float_info.max:
        raise ValueError(f"{name} is too large for a float")


def require_memory(m: int, n: int, max_memory: float) -> None:
    """Refuse a problem whose dense tableau would pass ``max_memory`` bytes."""
    needed = 8 * m * n
    if needed > max_memory:
        raise TooLargeError(
            f"a dense tableau of {m:,} x {n:,} needs {_in_units(needed)}, more than max_memory "
            f"({_in_units(max_memory)}). Use a sparse solver such as HiGHS for this problem, "
            "or raise max_memory."
        )


def _in_units(size: float) -> str:
    for unit in ("bytes", "KiB", "MiB", "GiB"):
        if size < 1024:
            return f"{size:.4g} {unit}"
        size /= 1024
    return f"{size:.4g} TiB"
