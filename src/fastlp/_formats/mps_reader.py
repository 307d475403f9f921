"""Read MPS, in free or fixed format."""

from __future__ import annotations

import math
from collections.abc import Container

from fastlp._formats.draft import Draft
from fastlp._formats.huge import HugeBounds
from fastlp._formats.mps_bounds import Bounds
from fastlp._formats.mps_columns import Columns, bad_row
from fastlp._formats.mps_records import Records
from fastlp._formats.mps_sets import Sets
from fastlp._formats.numerals import is_number, least_large_bound, negated, to_finite, to_number
from fastlp._formats.origins import LINGO_SENSE, lp_solve_maximizes, writer_of
from fastlp._formats.source import LineError, Source, quoted

_MAXIMIZES = {stem + end: stem == "MAX" for stem in ("MIN", "MAX") for end in ("", "IMIZE", "IMISE", "IMUM")}


def read_mps(source: Source) -> Draft:
    """Read as free format, or else as fixed. Where both fail, the one that came further says why."""
    failures = []
    for fixed in (False, True):
        reader = _Reader(source, fixed)
        try:
            return reader.read()
        except LineError as error:
            failures.append((reader.records.line, str(error)))
    raise source.error(*max(failures, key=lambda failure: failure[0]))


class _Reader:
    def __init__(self, source: Source, fixed: bool) -> None:
        self.draft = Draft()
        self.rows: dict[str, int] = {}  # constraints count up from 0, and N rows down from -1
        self.records = Records(source, fixed, self.rows, self.draft.columns)
        self.objective_name: str | None = None
        self.writer = writer_of(source.text)
        self.maximize_by_comment = self.writer == "lp_solve" and lp_solve_maximizes(source.text)
        self.has_objsense = False
        self.huge = HugeBounds()
        self.kinds: list[str] = []
        self.columns = Columns(self.records, self.draft, self.rows)
        self.sides: Sets[int, tuple[float, int]] = Sets("RHS", self.records, self.draft)  # with lines
        self.widths: Sets[int, str] = Sets("RANGES", self.records, self.draft)
        self.bounds = Bounds(self.records, self.draft)

    def read(self) -> Draft:
        readers = {
            "": self._read_opening,
            "NAME": self._read_name,
            "OBJSENSE": self._read_sense,
            "OBJSENS": self._read_sense,
            "OBJNAME": self._read_objective_name,
            "ROWS": self._read_rows,
            "COLUMNS": self.columns.read,
            "RHS": self._read_sides,
            "RANGES": self._read_widths,
            "BOUNDS": self.bounds.read,
        }
        while self.records.section != "ENDATA":
            readers[self.records.section]()
        sides = self.sides.chosen()
        self._finish_name()
        self._finish_objective(sides)
        self._finish_rows(sides, self.widths.chosen())
        self.bounds.finish(self.columns.marked, self.huge)
        if huge := self.huge.warning():
            self.draft.warnings.append(huge)
        self.records.require_end()
        return self.draft

    def _read_opening(self) -> None:
        self._leave_section()
        self.maximize_by_comment |= _MAXIMIZES.get(self.records.sense_comment, False)
        self.draft.maximize = self.maximize_by_comment

    def _read_name(self) -> None:
        self.draft.name = self.records.argument
        self._leave_section()

    def _read_sense(self) -> None:
        sense = self._read_value()
        if sense.upper() not in _MAXIMIZES:
            raise LineError(f"OBJSENSE must be MIN or MAX, not {quoted(sense)}")
        self.draft.maximize, self.maximize_by_comment = _MAXIMIZES[sense.upper()], False
        self.has_objsense = True
        self._leave_section()

    def _read_objective_name(self) -> None:
        self.objective_name = self._read_value()
        self._leave_section()

    def _read_value(self) -> str:
        """The value of a section that has just one, on the header's line or on the next."""
        section = self.records.section
        value = self.records.argument or " ".join(next(self.records.fields(), []))
        if not value:
            raise LineError(f"{section} has no value")
        return value

    def _leave_section(self) -> None:
        for words in self.records.fields():
            raise LineError(f"expected a section such as ROWS, not {quoted(' '.join(words))}")

    def _read_rows(self) -> None:
        for words in self.records.fields():
            if len(words) != 2 or not words[1]:
                raise LineError(f"expected a row's type and name, not {quoted(' '.join(words))}")
            kind, name = words[0].upper(), words[1]
            if kind not in ("N", "L", "G", "E"):
                raise LineError(f"a row's type must be N, L, G or E, not {quoted(words[0])}")
            if name in self.rows:
                raise LineError(f"row {quoted(name)} is declared twice")
            if kind == "N":
                self.rows[name] = len(self.kinds) - len(self.rows) - 1
            else:
                self.rows[name] = len(self.kinds)
                self.kinds.append(kind)
                self.draft.row_names.append(name)

    def _read_sides(self) -> None:
        for words in self.records.fields():
            set_name, pairs = _set_and_pairs(words)
            sides = self.sides.enter(set_name)
            for name, text in pairs:
                row = self._new_row(name, sides, "RHS")
                sides[row] = to_finite(text) if row < 0 else to_number(text), self.records.line

    def _read_widths(self) -> None:
        for words in self.records.fields():
            set_name, pairs = _set_and_pairs(words)
            widths = self.widths.enter(set_name)
            for name, text in pairs:
                widths[self._new_row(name, widths, "RANGES")] = text
                to_number(text)

    def _new_row(self, name: str, seen: Container[int], place: str) -> int:
        row = self.rows.get(name)
        if row is None or row in seen:
            raise bad_row(name, self.rows, place)
        return row

    def _finish_name(self) -> None:
        if not self.has_objsense and (sense := LINGO_SENSE.search(self.draft.name)):
            self.draft.maximize = _MAXIMIZES[sense[1].upper()]
            self.draft.name = self.draft.name[: sense.start()].rstrip()

    def _finish_objective(self, sides: dict[int, tuple[float, int]]) -> None:
        """Take the objective out of the entries, and drop the other N rows."""
        objective = -1 if self.objective_name is None else self.rows.get(self.objective_name, 0)
        if objective >= 0:
            raise LineError(f"OBJNAME is {quoted(self.objective_name or '')}, but ROWS has no such N row")
        rows, columns, values = self.columns.entries.arrays()
        costs, kept = rows == objective, rows >= 0
        # These two negate the costs where only a comment says to maximise.
        sign = -1 if self.maximize_by_comment and (self.records.by_pulp_4 or self.writer == "lp_solve") else 1
        self.draft.costs = dict(zip(columns[costs].tolist(), (sign * values[costs]).tolist(), strict=True))
        self.draft.entries = rows[kept], columns[kept], values[kept]
        if objective in sides:
            # Most tools write minus the constant. GLPK never does, and lp_solve only in a maximisation.
            as_it_is = self.writer == "glpk" or (self.writer == "lp_solve" and not self.draft.maximize)
            side, _ = sides[objective]
            self.draft.offset = side if as_it_is else negated(side)

    def _finish_rows(self, sides: dict[int, tuple[float, int]], widths: dict[int, str]) -> None:
        for row, kind in enumerate(self.kinds):
            side, line = sides.get(row, (0.0, 0))
            lower, upper = _row_bounds(kind, side, widths.get(row))
            self.huge.note(line, lower, upper)
            self.draft.row_lower.append(lower)
            self.draft.row_upper.append(upper)


def _set_and_pairs(words: list[str]) -> tuple[str, list[tuple[str, str]]]:
    """The set's name, which may be missing, then the rows and values on a line of RHS or RANGES."""
    if not 2 <= len(words) <= 5 or (len(words) == 2 and not is_number(words[1]) and "," not in words[1]):
        raise LineError(f"expected a set, then one or two rows with values, not {quoted(' '.join(words))}")
    start = len(words) % 2
    return words[0] if start else "", list(zip(words[start::2], words[start + 1 :: 2], strict=True))


def _row_bounds(kind: str, side: float, width: str | None) -> tuple[float, float]:
    """With a range R: L is [b - |R|, b], G is [b, b + |R|], and E is the one that R's sign points to."""
    if width is None:
        return (-math.inf if kind == "L" else side), (math.inf if kind == "G" else side)
    if kind == "L" or (kind == "E" and to_number(width) < 0):
        return least_large_bound(side, width, -1), side
    return side, least_large_bound(side, width, 1)
