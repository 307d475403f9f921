"""The numbers of a model's last solve, which stay readable while the model is edited."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats
    from fastlp._model.solution import Solution

BY_COLUMN, BY_ROW = ("x", "reduced_costs"), ("activity", "duals")


class Answer:
    """NaN stands for whatever has no value: everything without an optimum, and what was added since.

    cobrapy does sums on the values of an infeasible model, so None would not do.
    """

    __slots__ = ("_arrays", "_solution", "objective")

    def __init__(self, solution: Solution) -> None:
        objective = solution.objective
        self.objective = math.nan if objective is None else objective
        self._solution = None if objective is None else solution
        self._arrays: dict[str, Floats] = {}  # taken from the solution when first asked for

    def one(self, field: str, index: int) -> float:
        array = self._array(field)
        return float(array[index]) if index < len(array) else math.nan

    def all(self, field: str, size: int) -> list[float]:
        values: list[float] = self._array(field).tolist()
        return values + [math.nan] * (size - len(values))

    def remove(self, fields: tuple[str, ...], indices: list[int]) -> None:
        for field in fields:
            array = self._array(field)
            self._arrays[field] = np.delete(array, [index for index in indices if index < len(array)])

    def _array(self, field: str) -> Floats:
        if field not in self._arrays:
            self._arrays[field] = np.zeros(0) if self._solution is None else getattr(self._solution, field)
        return self._arrays[field]

    def state(self) -> dict[str, Any]:
        return {"objective": self.objective} | {field: self._array(field) for field in BY_COLUMN + BY_ROW}

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> Answer:
        answer = object.__new__(cls)
        answer._arrays, answer._solution = dict(state), None
        answer.objective = state["objective"]
        del answer._arrays["objective"]
        return answer
