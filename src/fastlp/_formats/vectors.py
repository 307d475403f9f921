"""A problem's matrix by rows or by columns, for the writers."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from fastlp._model.problem import Problem, entries


def sparse_vectors(problem: Problem, *, by_row: bool) -> Iterator[list[tuple[int, float]]]:
    """The nonzero entries of each row or column in turn, as indices and values. Repeats are added up."""
    (m, n), rows, columns, values = entries(problem)
    count, length, owners, indices = (m, n, rows, columns) if by_row else (n, m, columns, rows)
    places, groups = np.unique(owners.astype(np.int64) * length + indices, return_inverse=True)
    sums = np.bincount(groups, values, len(places))
    if not np.isfinite(sums).all():
        raise ValueError("repeated entries of A add up to infinity")
    places, sums = places[sums != 0], sums[sums != 0]
    starts = np.searchsorted(places, np.arange(count + 1, dtype=np.int64) * length).tolist()
    for start, end in pairwise(starts):
        yield list(zip((places[start:end] % length).tolist(), sums[start:end].tolist(), strict=True))
