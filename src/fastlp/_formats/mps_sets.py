"""The named sets of an RHS, RANGES or BOUNDS section."""

from __future__ import annotations

from typing import Generic, TypeVar

from fastlp._formats.draft import Draft
from fastlp._formats.mps_records import Records
from fastlp._formats.source import quoted

Key = TypeVar("Key")
Value = TypeVar("Value")


class Sets(Generic[Key, Value]):
    """Sets that clash are alternatives, of which the first is the model. Other sets are parts of one."""

    def __init__(self, section: str, records: Records, draft: Draft) -> None:
        self.name = ""  # the current set's
        self._section, self._records, self._draft = section, records, draft
        self._sets: dict[str, dict[Key, Value]] = {}
        self._second_line = 0

    def enter(self, name: str) -> dict[Key, Value]:
        """The values of the named set so far. A line without a name continues the current set."""
        self.name = name or self.name
        if self.name not in self._sets:
            if len(self._sets) == 1:
                self._second_line = self._records.line
            self._sets[self.name] = {}
        return self._sets[self.name]

    def chosen(self) -> dict[Key, Value]:
        if len(self._sets) < 2:
            return next(iter(self._sets.values()), {})
        first, second, *_ = self._sets
        merged = {key: value for values in self._sets.values() for key, value in values.items()}
        clash = len(merged) < sum(map(len, self._sets.values()))
        reading = (
            f"the sets clash, so only {quoted(first)} is read"
            if clash
            else f"the sets are merged, but some readers take only {quoted(first)}"
        )
        cause = f"{self._section} has a second set, {quoted(second)}; {reading}"
        self._draft.warnings.append((self._second_line, cause))
        return self._sets[first] if clash else merged
