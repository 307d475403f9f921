"""The names of an LP that is being edited, and choosing its rows or columns by index or by name."""

from __future__ import annotations

import itertools
from numbers import Integral
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from fastlp._model.arrays import Indices
    from fastlp._model.labels import Names

_REPEATED = -1


class LineNames:
    """Those of the rows or of the columns. Lines without any go by the names that they print with."""

    def __init__(self, kind: str, prefix: str, names: Names) -> None:
        self.kind, self._prefix = kind, prefix
        self._frozen = names
        self._listed: list[str] | None = None  # once they are edited
        self._positions: dict[str, int] | None = None
        self.are_given = names is not None

    def frozen(self) -> Names:
        if self._frozen is None and self._listed is not None:
            self._frozen = tuple(self._listed)
        return self._frozen

    def append(self, size: int, count: int, names: Names) -> None:
        """`size` lines were there before."""
        if names is None and not self.are_given:
            return
        listed = self._editable(size)
        if names is None:
            taken = self._index()
            unused = (name for k in itertools.count(size) if (name := self._default(k)) not in taken)
            names = tuple(itertools.islice(unused, count))
        for position, name in enumerate(names if self._positions is not None else (), size):
            _enter(self._positions, name, position)
        listed += names

    def remove(self, size: int, indices: Indices) -> None:
        if self.are_given:
            kept = np.ones(size, bool)
            kept[indices] = False
            self._listed, self._positions = (
                list(itertools.compress(self._editable(size), kept.tolist())),
                None,
            )

    def select(self, argument: str, given: Any, size: int) -> Indices:
        """The positions of an index or a name, a sequence of them, a slice, or a mask."""
        if isinstance(given, slice):
            return np.arange(size)[given]
        if isinstance(given, str) or not np.iterable(given):
            given = [given.item() if isinstance(given, np.ndarray) else given]
        items = given if isinstance(given, np.ndarray) else list(given)
        if isinstance(items, np.ndarray) and items.ndim != 1:
            raise ValueError(f"{argument} must have one dimension, not shape {items.shape}")
        if (
            isinstance(items, np.ndarray)
            and items.dtype.kind == "i"
            and ((items >= 0) & (items < size)).all()
        ):
            return np.array(items, np.intp)
        if len(items) and all(isinstance(item, bool | np.bool_) for item in items):
            if len(items) != size:
                raise ValueError(f"{argument}, as a mask, must hold {size} booleans, not {len(items)}")
            return np.flatnonzero(items)
        return np.array([self.position(argument, item, size) for item in items], np.intp)

    def position(self, argument: str, item: object, size: int) -> int:
        if isinstance(item, str):
            found = self.find(item, size)
            if found is None or found == _REPEATED:
                how_many = "no" if found is None else "more than one"
                raise ValueError(f"{argument} holds {str(item)!r}, but {how_many} {self.kind} has that name")
            return found
        if isinstance(item, bool) or not isinstance(item, Integral):
            raise TypeError(f"{argument} must hold indices or names, not {item!r}")
        if not -size <= int(item) < size:
            raise ValueError(f"{argument} holds {item}, but the number of {self.kind}s is {size}")
        return int(item) % size

    def find(self, name: str, size: int) -> int | None:
        if self.are_given:
            return self._index().get(name)
        digits = name.removeprefix(self._prefix)
        number = int(digits) if digits.isdecimal() and len(digits) < 20 else 0
        return number - 1 if 0 < number <= size and name == self._default(number - 1) else None

    def _default(self, position: int) -> str:
        return f"{self._prefix}{position + 1}"

    def _editable(self, size: int) -> list[str]:
        if self._listed is None:
            self._listed = list(self._frozen or map(self._default, range(size)))
        self._frozen, self.are_given = None, True
        return self._listed

    def _index(self) -> dict[str, int]:
        if self._positions is None:
            self._positions = {}
            for position, name in enumerate((self._frozen or ()) if self._listed is None else self._listed):
                _enter(self._positions, name, position)
        return self._positions


def _enter(positions: dict[str, int] | None, name: str, position: int) -> None:
    assert positions is not None
    positions[name] = _REPEATED if name in positions else position


class ModelNames:
    def __init__(self, name: str, row_names: Names, column_names: Names) -> None:
        self._name = name
        self.rows, self.columns = LineNames("row", "r", row_names), LineNames("column", "x", column_names)

    def frozen(self) -> tuple[str, Names, Names]:
        return self._name, self.rows.frozen(), self.columns.frozen()
