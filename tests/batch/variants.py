"""Seeded variants of one LP, as arguments of `solve_batch`. They repeat bases, and change between endings."""

import numpy as np

from fastlp import solve, solve_batch
from tests.engine.families import INF
from tests.engine.oracle import assert_answer


def _costs(rng, p, count):
    """Some change sign or vanish, and a few LPs are in other units."""
    times = rng.choice([1, 1, 1, 1, 1, 1, 2, 0.5, 0, -1], (count, len(p.c)))
    return {"c": p.c * times * rng.choice([1] * 12 + [1e-9, 1e7], (count, 1))}


def _moved(rng, lower, upper, count):
    """Both sides move by a share of their size. Now and then one is lost, or a large number stands for it."""
    size = np.where(np.isfinite(upper), upper, np.where(np.isfinite(lower), lower, 0))
    shift = np.where(abs(size) < 1e6, size, 0) * rng.choice([0] * 9 + [0.25, -0.25, 1], (count, len(lower)))
    sides = np.stack([lower + shift, upper + shift])
    none = rng.choice([INF, INF, 1e30, 1e15], (count, 1)) * np.array([-1, 1])[:, None, None]
    return np.where(rng.random(sides.shape) < 0.02, none, sides)


def _rows(rng, p, count):
    return dict(zip(("row_lower", "row_upper"), _moved(rng, p.row_lower, p.row_upper, count), strict=True))


def _columns(rng, p, count):
    return dict(zip(("lower", "upper"), _moved(rng, p.lower, p.upper, count), strict=True))


def _matrices(rng, p, count):
    return {"A": p.A * rng.choice([1] * 20 + [2, -1, 0], (count, *p.A.shape))}


KINDS = {
    "costs": [_costs],
    "rows": [_rows],
    "columns": [_columns],
    "vectors": [_costs, _rows, _columns],
    "everything": [_costs, _rows, _columns, _matrices],
}


def variants(rng, p, kind, count, distinct):
    """So many LPs, drawn in no order from a few distinct ones; and which of those each is."""
    drawn = rng.integers(distinct, size=count)
    fields = {name: values for vary in KINDS[kind] for name, values in vary(rng, p, distinct).items()}
    return {name: values[drawn] for name, values in fields.items()}, drawn


def assert_variants_are_solved(rng, p, kind):
    """Every copy of a variant gets the answer of a single solve, and the last of them is verified."""
    fields, drawn = variants(rng, p, kind, 100, 12)
    result = solve_batch(p, **fields)
    for copies in (np.flatnonzero(drawn == which) for which in set(drawn)):
        alone = solve(result[copies[-1]].problem)
        assert_answer(result[copies[-1]], (alone.status, alone.objective))
        assert set(result.status[copies]) == {alone.status}
        np.testing.assert_allclose(result.objective[copies], result.objective[copies[-1]], 1e-7, 1e-7)
