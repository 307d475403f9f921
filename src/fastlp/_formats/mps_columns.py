"""The COLUMNS section of an MPS file."""

from __future__ import annotations

import operator
from collections.abc import Container
from itertools import chain, compress, count, repeat

import numpy as np

from fastlp._formats.draft import Draft, Entries
from fastlp._formats.mps_records import Records
from fastlp._formats.numerals import plain_numbers, to_finite
from fastlp._formats.source import LineError, quoted

_QUOTES = "'\"\N{LEFT SINGLE QUOTATION MARK}\N{RIGHT SINGLE QUOTATION MARK}"


class Columns:
    def __init__(self, records: Records, draft: Draft, rows: dict[str, int]) -> None:
        self.entries = Entries()
        self.marked: list[int] = []  # the columns between integer markers
        self._records, self._draft, self._rows = records, draft, rows
        self._in_markers = False
        self._name = ""  # the current column's
        self._used: set[int] = set()  # the rows in which it has an entry

    def read(self) -> None:
        for words in self._records.fields(self._skim):
            if len(words) not in (3, 5) or words[1] not in self._rows:
                self._read_marker(words)
                continue
            if words[0] and words[0] != self._name:  # in fixed format, a blank name continues the column
                self._declare(words[0])
            self._add(words[1], words[2])
            if len(words) == 5:
                self._add(words[3], words[4])

    def _declare(self, name: str) -> None:
        if name in self._draft.columns:
            raise LineError(f"column {quoted(name)} is declared twice; a column's lines must be together")
        if self._in_markers and not self._draft.first_integer:
            self._draft.first_integer = self._records.line, name
        self._number([name])

    def _number(self, names: list[str]) -> None:
        """Add new columns, of which the last becomes the current one."""
        first = len(self._draft.columns)
        self._draft.columns.update(zip(names, count(first)))
        if self._in_markers:
            self.marked.extend(range(first, first + len(names)))
        self._name, self._used = names[-1], set()

    def _add(self, row_name: str, value: str) -> None:
        row = self._rows.get(row_name)
        if not self._name:
            raise LineError("the first column has no name")
        if row is None or row in self._used:
            raise bad_row(row_name, self._rows, f"column {quoted(self._name)}")
        self._used.add(row)
        self.entries.values.append(to_finite(value))
        self.entries.rows.append(row)
        self.entries.columns.append(len(self._draft.columns) - 1)

    def _read_marker(self, words: list[str]) -> None:
        """A line that holds no coefficients must be a marker."""
        plain = [word.strip(_QUOTES).upper() for word in words]
        if "MARKER" not in plain[1:-1]:
            if len(words) in (3, 5):
                raise bad_row(words[1], self._rows, "COLUMNS")
            raise LineError(
                f"expected a column, then one or two rows with values, not {quoted(' '.join(words))}"
            )
        if plain[-1].startswith("SOS"):
            raise LineError("special ordered sets (SOS) are not supported")
        if plain[-1] not in ("INTORG", "INTEND"):
            raise LineError(f"a marker must be 'INTORG' or 'INTEND', not {quoted(words[-1])}")
        self._in_markers = plain[-1] == "INTORG"

    def _skim(self, block: str) -> bool:
        """Read a block of flawless coefficient lines at once. Any other is left to be read line by line."""
        plain = _plain_block(block, self._rows)
        if plain is None or (self._in_markers and not self._draft.first_integer):
            return False
        names, sizes, rows, values = plain
        begins = list(map(operator.ne, names, [self._name, *names]))
        new = list(compress(names, begins))
        steps = np.repeat(np.cumsum(begins), sizes)  # 0 for the current column, 1 for the next, and so on
        if (
            len(set(new)) < len(new)
            or not self._draft.columns.keys().isdisjoint(new)
            or not self._used.isdisjoint(rows[: steps.searchsorted(1)])
            or not np.diff(np.sort(steps * len(self._rows) + rows)).all()
        ):
            return False
        self.entries.extend(rows, (steps + len(self._draft.columns) - 1).tolist(), values)
        if new:
            self._number(new)
        self._used.update(rows[steps.searchsorted(len(new)) :])
        return True


def bad_row(name: str, rows: Container[str], place: str) -> LineError:
    cause = f"appears twice in {place}" if name in rows else "is not declared in ROWS"
    return LineError(f"row {quoted(name)} {cause}")


def _plain_block(
    block: str, rows: dict[str, int]
) -> tuple[list[str], list[int], list[int], list[float]] | None:
    """The column and the count of entries on each line, then the row and the value of each entry."""
    lines = list(map(str.split, block.split("\n")))
    indented = block.startswith(" ") + block.count("\n ")
    if indented < len(lines) or not set(map(len, lines)) <= {3, 5}:
        return None
    names = list(map(list.pop, lines, repeat(0)))
    pairs = list(chain.from_iterable(lines))
    values = plain_numbers(pairs[1::2])
    try:
        numbers = list(map(rows.__getitem__, pairs[::2]))
    except KeyError:
        return None
    return None if values is None else (names, [len(line) // 2 for line in lines], numbers, values)
