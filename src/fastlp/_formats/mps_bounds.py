"""The BOUNDS section of an MPS file."""

from __future__ import annotations

import math
from collections import defaultdict

from fastlp._formats.draft import Draft
from fastlp._formats.mps_records import Records
from fastlp._formats.numerals import is_number, to_number
from fastlp._formats.source import LineError, quoted

_VALUED = {"LO": ("lower",), "LI": ("lower",), "UP": ("upper",), "UI": ("upper",), "FX": ("lower", "upper")}
_VALUELESS = {
    "MI": {"lower": -math.inf},
    "PL": {"upper": math.inf},
    "FR": {"lower": -math.inf, "upper": math.inf},
    "BV": {"lower": 0.0, "upper": 1.0},
}
_INTEGER = ("BV", "LI", "UI")
_REFUSED = {"SC": "semi-continuous", "SI": "semi-integer"}


class Bounds:
    def __init__(self, records: Records, draft: Draft) -> None:
        self._records, self._draft = records, draft
        self._sides = {"lower": draft.lower, "upper": draft.upper}
        self._seen: dict[str, set[int]] = defaultdict(set)  # the columns under each type of bound
        self._negative_uppers: dict[int, tuple[int, str]] = {}

    def read(self) -> None:
        for words in self._records.fields():
            kind = words[0].upper()
            if kind in _VALUED and len(words) in (3, 4):  # the set's name may be missing
                name, value = words[-2], to_number(words[-1])
                column = self._column(kind, name)
                for side in _VALUED[kind]:
                    self._set(side, column, name, value)
            else:
                name = self._name_without_value(kind, words[1:])
                column = self._column(kind, name)
                for side, value in _VALUELESS[kind].items():
                    self._set(side, column, name, value)

    def finish(self, marked: list[int]) -> None:
        """Fill in the bounds that follow from those that are missing."""
        lower, upper = self._draft.lower, self._draft.upper
        upper.update({column: 1.0 for column in marked if column not in lower and column not in upper})
        lone = {column: place for column, place in self._negative_uppers.items() if column not in lower}
        if lone:
            lower.update(dict.fromkeys(lone, -math.inf))
            line, name = next(iter(lone.values()))
            others = f" (and {len(lone) - 1:,} more)" if len(lone) > 1 else ""
            cause = f"column {quoted(name)}{others} has a negative upper bound and no lower one"
            self._draft.warnings.append((line, f"{cause}, which is taken as -inf, not 0"))

    def _name_without_value(self, kind: str, words: list[str]) -> str:
        """The set's name may be missing, and a needless value present."""
        if kind in _VALUELESS and len(words) in (1, 2, 3):
            valued = len(words) == 3 or (len(words) == 2 and words[1] not in self._draft.columns)
            return words[-2 if valued and is_number(words[-1]) else -1]
        if kind in _REFUSED:
            raise LineError(f"bound type {kind}: {_REFUSED[kind]} variables are not supported")
        if kind in _VALUED or kind in _VALUELESS:
            raise LineError(
                f"expected a set, a column and a value after {kind}, not {quoted(' '.join(words))}"
            )
        raise LineError(f"{quoted(kind)} is not a type of bound")

    def _column(self, kind: str, name: str) -> int:
        column = self._draft.columns.get(name)
        if column is None:
            raise LineError(f"column {quoted(name)} is not declared in COLUMNS")
        if column in self._seen[kind]:
            raise LineError(f"the {kind} bound of column {quoted(name)} is given twice")
        self._seen[kind].add(column)
        if kind in _INTEGER and not self._draft.first_integer:
            self._draft.first_integer = self._records.line, name
        return column

    def _set(self, side: str, column: int, name: str, value: float) -> None:
        if self._sides[side].setdefault(column, value) != value:
            raise LineError(f"the {side} bound of column {quoted(name)} is given twice")
        if value < 0 and side == "upper":
            self._negative_uppers[column] = self._records.line, name
