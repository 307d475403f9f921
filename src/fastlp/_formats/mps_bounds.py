"""The BOUNDS section of an MPS file."""

from __future__ import annotations

import math
from collections import defaultdict

from fastlp._formats.draft import Draft
from fastlp._formats.huge import HugeBounds
from fastlp._formats.mps_records import Records
from fastlp._formats.mps_sets import Sets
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
        # The value and the line of each bound, by its side and its column's name.
        self._sets: Sets[tuple[str, str], tuple[float, int]] = Sets("BOUNDS", records, draft)
        self._seen: dict[tuple[str, str], set[str]] = defaultdict(set)  # the columns, by set and type

    def read(self) -> None:
        for kind, *words in self._records.fields():
            kind = kind.upper()
            if kind in _VALUED and len(words) in (2, 3):  # the set's name may be missing
                names, sides = words[:-1], dict.fromkeys(_VALUED[kind], to_number(words[-1]))
            else:
                names, sides = self._names_without_value(kind, words), _VALUELESS[kind]
            given, name = self._sets.enter(names[0] if len(names) > 1 else ""), names[-1]
            self._note_column(kind, name)
            for side, value in sides.items():
                if given.setdefault((side, name), (value, self._records.line))[0] != value:
                    raise LineError(f"the {side} bound of column {quoted(name)} is given twice")

    def finish(self, marked: list[int], huge: HugeBounds) -> None:
        """Set the bounds, and fill in those that follow from the ones that are missing."""
        draft, given = self._draft, self._sets.chosen()
        lower, upper = draft.lower, draft.upper
        lone = []
        for (side, name), (value, line) in given.items():
            (lower if side == "lower" else upper)[draft.columns[name]] = value
            huge.note(line, *((value, math.inf) if side == "lower" else (-math.inf, value)))
            if value < 0 and ("lower", name) not in given:
                lower[draft.columns[name]] = -math.inf
                lone.append((line, name))
        upper.update({column: 1.0 for column in marked if column not in lower and column not in upper})
        if lone:
            cause = "has a negative upper bound and no lower one, which is taken as -inf, not 0"
            draft.warn_of_columns(*lone[0], len(lone), cause)

    def _names_without_value(self, kind: str, words: list[str]) -> list[str]:
        """The set's name, which may be missing, and the column's. A needless value may follow them."""
        if kind in _VALUELESS and len(words) in (1, 2, 3):
            columns = self._draft.columns
            valued = len(words) == 3 or (len(words) == 2 and words[0] in columns and words[1] not in columns)
            if valued and is_number(words[-1]):
                return words[:-1]
            if len(words) < 3:
                return words
        if kind in _REFUSED:
            raise LineError(f"bound type {kind}: {_REFUSED[kind]} variables are not supported")
        if kind in _VALUED or kind in _VALUELESS:
            raise LineError(
                f"expected a set, a column and a value after {kind}, not {quoted(' '.join(words))}"
            )
        raise LineError(f"{quoted(kind)} is not a type of bound")

    def _note_column(self, kind: str, name: str) -> None:
        """A new name is a column without entries, as some tools write a variable that nothing uses."""
        columns, seen = self._draft.columns, self._seen[self._sets.name, kind]
        if name not in columns and name == self._sets.name:
            raise LineError(f"expected a column after the set {quoted(name)}")
        if name in seen:
            raise LineError(f"the {kind} bound of column {quoted(name)} is given twice")
        seen.add(name)
        columns.setdefault(name, len(columns))
        if kind in _INTEGER and not self._draft.first_integer:
            self._draft.first_integer = self._records.line, name
