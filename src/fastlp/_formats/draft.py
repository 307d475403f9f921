"""A model while it is being read."""

from __future__ import annotations

import math
from array import array
from dataclasses import dataclass, field

import numpy as np

from fastlp._formats.source import quoted
from fastlp._model.arrays import Floats, Indices, Triplets
from fastlp._model.problem import Problem


class Entries:
    """A matrix's entries, packed as they are read."""

    def __init__(self) -> None:
        self.rows, self.columns, self.values = array("q"), array("q"), array("d")

    def extend(self, rows: list[int], columns: list[int], values: list[float]) -> None:
        self.rows.fromlist(rows)
        self.columns.fromlist(columns)
        self.values.fromlist(values)

    def arrays(self) -> tuple[Indices, Indices, Floats]:
        return np.array(self.rows, np.intp), np.array(self.columns, np.intp), np.array(self.values)


@dataclass
class Draft:
    """What a reader has found. Costs and bounds are by column number, and only those that were given."""

    name: str = ""
    maximize: bool = False
    offset: float = 0.0
    columns: dict[str, int] = field(default_factory=dict)
    costs: dict[int, float] = field(default_factory=dict)
    lower: dict[int, float] = field(default_factory=dict)
    upper: dict[int, float] = field(default_factory=dict)
    row_names: list[str] = field(default_factory=list)
    row_lower: list[float] = field(default_factory=list)
    row_upper: list[float] = field(default_factory=list)
    entries: tuple[Indices, Indices, Floats] = field(default_factory=lambda: Entries().arrays())
    """Rows, columns and values."""
    first_integer: tuple[int, str] | None = None
    """The line and the name of the first integer column."""
    warnings: list[tuple[int, str]] = field(default_factory=list)
    """The line and the cause of each."""

    def warn_of_columns(self, line: int, name: str, count: int, cause: str) -> None:
        """One warning for ``count`` columns, which cites the first."""
        others = f" (and {count - 1:,} more)" if count > 1 else ""
        self.warnings.append((line, f"column {quoted(name)}{others} {cause}"))

    def problem(self) -> Problem:
        rows, columns, values = self.entries
        kept = values != 0
        return Problem(
            self._by_column(self.costs, 0.0),
            Triplets((len(self.row_names), len(self.columns)), rows[kept], columns[kept], values[kept]),
            self.row_lower,
            self.row_upper,
            self._by_column(self.lower, 0.0),
            self._by_column(self.upper, math.inf),
            maximize=self.maximize,
            offset=self.offset,
            name=self.name,
            row_names=self.row_names,
            column_names=self.columns,
        )

    def _by_column(self, given: dict[int, float], default: float) -> Floats:
        vector = np.full(len(self.columns), default)
        vector[list(given)] = list(given.values())
        return vector
