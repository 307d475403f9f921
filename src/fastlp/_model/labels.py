"""pandas labels: they become names, and a warning is given where their orders differ.

Numbers are always read by position. pandas is never imported here.
"""

from __future__ import annotations

import re
import sys
import warnings
from contextlib import suppress
from datetime import datetime
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from collections.abc import Mapping

    from fastlp._model.problem import Problem

Names = tuple[str, ...] | None

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]\d{1,3})?")
_DATE = re.compile(r"\d{4}-\d\d-\d\d")


def any_labelled(*values: object) -> bool:
    """Whether a Series or a DataFrame is among the values."""
    if "pandas" in sys.modules:
        for value in values:
            if hasattr(value, "iloc"):
                return True
    return False


def along(axis: int, **arguments: Any) -> dict[str, Names]:
    """The labels on one axis of each argument that has them, as text."""
    return {
        name: tuple(map(_as_text, value.axes[axis]))
        for name, value in arguments.items()
        if hasattr(value, "iloc") and -value.ndim <= axis < value.ndim
    }


def agreed(*sources: Mapping[str, Names]) -> Names:
    """The first labels that can serve as names. All describe one axis: warn of any in another order."""
    seen: dict[tuple[str, ...], str] = {}
    for source in sources:
        for name, labels in source.items():
            if labels is not None and labels not in seen:
                for earlier, owner in seen.items():
                    _compare(owner, earlier, name, labels)
                seen[labels] = name
    return next((each for each in seen if len(set(each)) == len(each) and not _are_positions(each)), None)


def of_problem(
    row_names: Names, column_names: Names, A: object = None, **vectors: object
) -> tuple[Names, Names]:
    """The names of the rows and of the columns, from the arguments of a Problem or of an edit to one."""
    of_rows = {name: vectors.pop(name, None) for name in ("row_lower", "row_upper")}
    rows = agreed({"the problem's rows": row_names}, along(-2, A=A), along(-1, **of_rows))
    columns = agreed({"the problem's columns": column_names}, along(-1, A=A, **vectors))
    return row_names or rows, column_names or columns


def check_edit(problem: Problem, **arguments: object) -> None:
    """Warn where new values for a problem are labelled in another order than its names."""
    if any_labelled(*arguments.values()):
        of_problem(problem.row_names, problem.column_names, **arguments)


def check_batch_axis(**vectors: Any) -> None:
    """A DataFrame in place of a vector has a row for each LP. Warn where those are in different orders."""
    indexes = [vector.index for vector in vectors.values() if hasattr(vector, "iloc") and vector.ndim == 2]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):  # a million labels are slow to spell
        agreed(along(-2, **vectors))


def of_linprog(
    c: object, A_ub: object, b_ub: object, A_eq: object, b_eq: object, bounds: object, *, batch: bool = False
) -> tuple[Names, Names, Names]:
    """The names of the inequalities, the equations and the columns, from the arguments of `linprog`."""
    if batch:
        check_batch_axis(c=c, b_ub=b_ub, b_eq=b_eq)
    vector = partial(along, -1) if batch else _along_length
    return (
        agreed(along(-2, A_ub=A_ub), vector(b_ub=b_ub)),
        agreed(along(-2, A_eq=A_eq), vector(b_eq=b_eq)),
        agreed(along(-1, A_ub=A_ub, A_eq=A_eq), vector(c=c), along(-2, bounds=bounds)),
    )


def of_stacked_rows(inequalities: tuple[str, ...], equations: tuple[str, ...]) -> tuple[str, ...]:
    """Distinct names for both kinds of row. An equation that has an inequality's label gets ``_eq``."""
    names, shared, taken = list(inequalities), set(inequalities), {*inequalities, *equations}
    for name in equations:
        if name in shared:
            while name in taken:
                name += "_eq"
            taken.add(name)
        names.append(name)
    return tuple(names)


def _along_length(**vectors: Any) -> dict[str, Names]:
    """`linprog` takes a vector as one row or as one column."""
    found: dict[str, Names] = {}
    for name, value in vectors.items():
        found |= along(0 if getattr(value, "shape", ())[1:] == (1,) else -1, **{name: value})
    return found


def _as_text(label: object) -> str:
    return ",".join(map(str, label)) if isinstance(label, tuple) else str(label)


def _are_positions(labels: tuple[str, ...]) -> bool:
    """pandas numbers the lines that were given no labels."""
    return all(label == str(k) for k, label in enumerate(labels))


def _value(label: str) -> object:
    """What a label stands for, so that 1 is 1.0, and a date is its midnight. A tuple has several parts."""
    if "," in label:
        return tuple(map(_value, label.split(",")))
    if _NUMBER.fullmatch(label):
        return Decimal(label)
    if _DATE.match(label):
        with suppress(ValueError):
            return datetime.fromisoformat(label)
    return label


def _is_line_number(value: object) -> bool:
    return isinstance(value, Decimal) and value >= 0 and value == int(value)


def _compare(owner: str, expected: tuple[str, ...], name: str, labels: tuple[str, ...]) -> None:
    if len(labels) != len(expected):
        return
    first, second = list(map(_value, expected)), list(map(_value, labels))
    shared = set(first) & set(second)
    # Line numbers overlap by chance, as after a filter, so there only a rearrangement counts.
    if set(first) != set(second) and all(map(_is_line_number, shared)):
        return
    for k, (ours, theirs) in enumerate(zip(first, second, strict=True)):
        if ours != theirs and (ours in shared or theirs in shared):
            warnings.warn(
                f"the labels of {name} are in another order than those of {owner}: position {k} is "
                f"{labels[k]!r} in one and {expected[k]!r} in the other. Values are read by position, not by "
                "label; put them in one order with reindex.",
                stacklevel=_frames_to_the_user(),
            )
            return


def _frames_to_the_user() -> int:
    level = 1
    while sys._getframe(level).f_globals.get("__name__", "").startswith(("fastlp.", "scipy.optimize.")):
        level += 1
    return level
