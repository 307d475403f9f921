"""`linprog`'s arguments, rewritten as those of the Problem that they describe."""

from __future__ import annotations

from typing import Any

import numpy as np

from fastlp._model import arrays, labels
from fastlp._model.arrays import Floats, Triplets, entries_of
from fastlp._model.linprog_arguments import as_bound_pairs, as_cost_vector, as_matrix, as_sides


def problem_arguments(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> dict[str, Any]:
    costs = as_cost_vector(c)
    inequalities, equations = _finite("A_ub", A_ub, len(costs)), _finite("A_eq", A_eq, len(costs))
    most, exact = as_sides("b_ub", b_ub, inequalities), as_sides("b_eq", b_eq, equations)
    pairs = as_bound_pairs(bounds, len(costs))
    lower, upper = np.where(np.isnan(pairs), [-np.inf, np.inf], pairs).T
    ub_names, eq_names, column_names = labels.of_linprog(c, A_ub, b_ub, A_eq, b_eq, bounds)
    row_names = None
    if ub_names or eq_names:
        numbered = tuple(f"r{i + 1}" for i in range(len(most) + len(exact)))
        row_names = labels.of_stacked_rows(
            ub_names or numbered[: len(most)], eq_names or numbered[len(most) :]
        )
    return {
        "c": costs,
        "A": _stacked(inequalities, equations),
        "row_lower": np.append(np.full(len(most), -np.inf), exact),
        "row_upper": np.append(most, exact),
        "lower": lower,
        "upper": upper,
        "row_names": row_names,
        "column_names": column_names,
    }


def _finite(name: str, value: object, n: int) -> Floats | Triplets:
    matrix = as_matrix(name, value, n)
    if isinstance(matrix, Triplets):
        return matrix
    dense = arrays.as_floats(name, matrix)
    arrays.require_finite(name, dense)
    return dense


def _stacked(top: Floats | Triplets, bottom: Floats | Triplets) -> Floats | Triplets:
    """Sparse if either is."""
    if isinstance(top, np.ndarray) and isinstance(bottom, np.ndarray):
        return np.vstack([top, bottom])
    first, second = entries_of(top), entries_of(bottom)
    m, n = first.shape
    return Triplets(
        (m + second.shape[0], n),
        np.append(first.rows, m + second.rows),
        np.append(first.columns, second.columns),
        np.append(first.values, second.values),
    )
