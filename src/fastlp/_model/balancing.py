"""Scales for a matrix's rows and columns, so that numbers in different units can be compared."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

if TYPE_CHECKING:
    from fastlp._model.arrays import Floats, Triplets


def balance(matrix: Triplets, passes: int = 4) -> tuple[Floats, Floats]:
    """Powers of two r and s that bring the nonzeros of ``matrix * s / r[:, None]`` near 1."""
    (m, n), i, j, values = matrix
    if not values.all():
        i, j, values = i[values != 0], j[values != 0], values[values != 0]
    logs = np.log2(np.abs(values))
    in_rows, in_columns = np.bincount(i, None, m).clip(1), np.bincount(j, None, n).clip(1)
    of_rows, of_columns = np.bincount(i, logs, m), np.bincount(j, logs, n)
    rows, columns = np.zeros(m), np.zeros(n)
    for _ in range(passes):
        rows = (of_rows + np.bincount(i, columns[j], m)) / in_rows
        columns = (np.bincount(j, rows[i], n) - of_columns) / in_columns
    return np.exp2(np.round(rows)), np.exp2(np.round(columns))
