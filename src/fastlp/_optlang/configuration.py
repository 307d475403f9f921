"""The settings of an optlang model, as fastlp's options."""

from __future__ import annotations

from functools import partial
from numbers import Integral, Real
from typing import Any

from optlang import interface

from fastlp._model.options import GREATEST_TOLERANCE, LEAST_TOLERANCE, TOLERANCE, require_number

_MOST_VERBOSE = 3  # optlang's levels are: nothing, errors, normal output, and everything
_NORMAL_OUTPUT = 2


class Configuration(interface.MathematicalProgrammingConfiguration):  # type: ignore[misc]
    """The settings of a model. Each argument is also an attribute, and applies from the next solve.

    Parameters
    ----------
    problem : Model, optional
        The model that has these settings.
    presolve : bool or "auto"
        With False, the LP is solved as given. Otherwise fastlp reduces it where that pays.
    verbosity : {0, 1, 2, 3}
        From 2, each solve prints how it ended.
    timeout : float, optional
        The most seconds that a solve may take.
    tolerances : dict, optional
        ``feasibility`` and ``optimality`` are those of `fastlp.solve`. ``integrality`` is only kept, for a
        later change to another solver, and other solvers' names are passed over. The attribute has the three
        as its own attributes.
    """

    __module__ = "fastlp.optlang"

    def __init__(
        self,
        problem: Any = None,
        *,
        presolve: bool | str = "auto",
        verbosity: int = 0,
        timeout: float | None = None,
        tolerances: dict[str, float] | None = None,
    ) -> None:
        self._tolerances = dict.fromkeys(("feasibility", "optimality", "integrality"), TOLERANCE)
        super().__init__(problem)
        self.presolve, self.verbosity, self.timeout = presolve, verbosity, timeout
        for name, value in (tolerances or {}).items():
            if name in self._tolerances:
                self._set_tolerance(name, value)

    @property
    def presolve(self) -> bool | str:
        return self._presolve

    @presolve.setter
    def presolve(self, value: bool | str) -> None:
        if value not in (True, False, "auto"):
            raise ValueError(f"presolve must be True, False or 'auto', not {value!r}")
        self._presolve = value

    @property
    def verbosity(self) -> int:
        return self._verbosity

    @verbosity.setter
    def verbosity(self, value: int) -> None:
        require_number("verbosity", value, Integral, 0, _MOST_VERBOSE)
        self._verbosity = value

    @property
    def timeout(self) -> float | None:
        return self._timeout

    @timeout.setter
    def timeout(self, value: float | None) -> None:
        if value is not None:
            require_number("timeout", value, Real, 0)
        self._timeout = value

    def _tolerance_functions(self) -> dict[str, Any]:
        return {
            name: (partial(self._tolerances.get, name), partial(self._set_tolerance, name))
            for name in self._tolerances
        }

    def _set_tolerance(self, name: str, value: float) -> None:
        least, greatest = (0, 1) if name == "integrality" else (LEAST_TOLERANCE, GREATEST_TOLERANCE)
        require_number(f"the {name} tolerance", value, Real, least, greatest)
        self._tolerances[name] = value

    def _options(self) -> dict[str, Any]:
        """Those that a Solver is made with."""
        return {
            "feasibility_tolerance": self._tolerances["feasibility"],
            "optimality_tolerance": self._tolerances["optimality"],
            "presolve": bool(self._presolve),
        }

    def _prints(self) -> bool:
        return self._verbosity >= _NORMAL_OUTPUT

    def __getstate__(self) -> dict[str, Any]:
        settings = {"presolve": self.presolve, "verbosity": self.verbosity, "timeout": self.timeout}
        return {**settings, "tolerances": dict(self._tolerances)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)
