"""Names that a format can hold, and safe stand-ins for those that it cannot."""

from __future__ import annotations

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass
from itertools import count

from fastlp._formats.numerals import is_plain_zero
from fastlp._formats.origins import LINGO_SENSE
from fastlp._formats.source import quoted
from fastlp._model.problem import Problem, column_labels, row_labels

MAX_NAME = 240
"""The most bytes in a name: readers take 255, and a suffix may be added."""


@dataclass(frozen=True)
class Names:
    """The names to write. ``changes`` pairs each one that had to change with its stand-in."""

    model: str
    objective: str
    constant: str
    """The column that carries the objective's constant, if there is one."""
    rows: list[str]
    columns: list[str]
    changes: list[tuple[str, str]]

    def warning(self, format: str) -> str:
        examples = ", ".join(f"{quoted(old)} as {quoted(new)}" for old, new in self.changes[:3])
        more = f" and {len(self.changes) - 3:,} more" if len(self.changes) > 3 else ""
        return (
            f"names that are repeated, or that {format.upper()} cannot hold, were replaced: {examples}{more}"
        )


def safe_names(problem: Problem, respell: Callable[[str], str]) -> Names:
    """``respell`` gives a name that the format holds, also with ``_2`` after it: the same, if it can."""
    model = _shortened(" ".join(_printable(problem.name).split()).removesuffix("*\\").strip())
    if sense := LINGO_SENSE.search(model):  # it would be read as the sense
        model = f"{model[: sense.start()]} {sense[1]}".lstrip()
    old = (problem.name, *row_labels(problem), *column_labels(problem))
    rows, columns = _distinct(row_labels(problem), respell), _distinct(column_labels(problem), respell)
    changes = [pair for pair in zip(old, (model, *rows, *columns), strict=True) if pair[0] != pair[1]]
    constant = "" if is_plain_zero(problem.offset) else unused("constant", set(columns))
    return Names(model, unused("obj", set(rows)), constant, rows, columns, changes)


def unused(name: str, taken: Container[str]) -> str:
    if name not in taken:
        return name
    return next(other for k in count(2) if (other := f"{name}_{k}") not in taken)


def _distinct(names: Sequence[str], respell: Callable[[str], str]) -> list[str]:
    """A name that needs no change keeps its spelling, wherever it stands."""
    spelled = [_shortened(respell(_printable(name))) for name in names]
    taken = {new for old, new in zip(names, spelled, strict=True) if old == new}
    unclaimed = set(taken)
    for k, (old, new) in enumerate(zip(names, spelled, strict=True)):
        if old in unclaimed:
            unclaimed.remove(old)
        else:
            spelled[k] = unused(f"{new}_{k + 1}", taken) if new in taken else new
            taken.add(spelled[k])
    return spelled


def _printable(name: str) -> str:
    return name if name.isprintable() else "".join(c if c.isprintable() else "_" for c in name)


def _shortened(name: str) -> str:
    return name.encode()[:MAX_NAME].decode(errors="ignore")
