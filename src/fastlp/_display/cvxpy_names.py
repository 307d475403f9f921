"""Names for the rows and columns of CVXPY's conic form, from the problem as the user wrote it."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from collections.abc import Iterator


def column_names(written: list[Any], program: Any) -> list[str]:
    """CVXPY lays out each variable in column-major order."""
    own = {variable.id: variable.name() for variable in written}  # CVXPY 1.6 renames those with attributes
    variables = sorted(program.variables, key=lambda variable: program.var_id_to_col[variable.id])
    return [name for each in variables for name in _entries(own.get(each.id, each.name()), each.shape)]


def row_names(constraints: list[Any], numbers: dict[int, Any], m: int) -> list[str]:
    """`numbers` holds, by a constraint's id, the row of each of its entries, counted from 1."""
    names = ["implied"] * m  # by a variable's attributes, or by a function such as abs
    for k, constraint in enumerate(constraints):
        rows = np.abs(numbers.get(constraint.id, ())).astype(int)
        label = getattr(constraint, "label", None) or f"constraints[{k}]"
        for row, name in zip(rows.ravel("F"), _entries(label, rows.shape), strict=True):
            names[row - 1] = name
    return names


def _entries(name: str, shape: tuple[int, ...]) -> Iterator[str]:
    for index in np.ndindex(shape[::-1]):
        yield f"{name}[{','.join(map(str, index[::-1]))}]" if index else name
