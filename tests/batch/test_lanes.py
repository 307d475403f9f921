"""Small unrelated LPs, side by side in SIMD lanes."""

import numpy as np
import pytest

from fastlp import Problem, Status, solve, solve_batch
from fastlp._engine import plans
from tests.batch.test_batch import FIELDS, mixed_stack
from tests.batch.variants import assert_variants_are_solved
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved


def test_variants_of_awkward_lps(every_path):
    for seed, family in enumerate(families.EXACTLY_POSED * 4):
        rng = np.random.default_rng(seed)
        assert_variants_are_solved(rng, family(rng), "everything")


@pytest.mark.parametrize("family", families.ILL_CONDITIONED)
def test_whatever_passes_in_a_lane_is_verified(family):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        p = family(rng)
        for item in solve_batch(p, A=p.A * (1 + 1e-12 * rng.standard_normal((9, *p.A.shape)))):
            assert_proved(item)


def test_every_ending_is_proved_without_a_second_solve(monkeypatch, every_path):
    rng = np.random.default_rng(0)
    arrays = {"c": (100, 4), "A": (100, 7, 4), "row_upper": (100, 7)}
    stack = {name: rng.standard_normal(shape) for name, shape in arrays.items()}
    with monkeypatch.context() as patch:
        patch.setattr("fastlp._batch.slices.STARTS", (plans.AT_SLACK_BASIS,) * 3)  # plans that solve nothing
        patch.setattr("fastlp._engine.automatic.finish", None)
        result = solve_batch(Problem(np.ones(4), np.ones((7, 4)), lower=-INF), **stack)
    assert set(result.status) == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}
    for item in result:
        alone = solve(item.problem)
        assert_answer(item, (alone.status, alone.objective))


def test_no_result_depends_on_its_neighbours(every_path):
    template, stack = mixed_stack(150, 7, 6)
    order = np.random.default_rng(0).permutation(150)
    first, second = (
        solve_batch(template, **stack),
        solve_batch(template, **{k: stack[k][order] for k in FIELDS}),
    )
    for name in ("status", "objective", "x", "duals", "iterations"):
        np.testing.assert_array_equal(getattr(first, name)[order], getattr(second, name))


@pytest.mark.parametrize("far", [1e9, 1e12, 1e19])
@pytest.mark.parametrize("shared", [False, True])
def test_a_solution_rests_on_a_far_bound_only_where_it_must(far, shared):
    """With c = (1, 1) every point of x + y = 1 is optimal, and with (1, 2) only the one at the far bounds."""
    p = Problem([1, 1], [[1, 1]], row_lower=1, lower=-far, upper=far)
    costs = np.tile([[1.0, 2], [1, 1], [2, 1], [2, 2]], (16, 1))
    result = solve_batch(p, c=costs, A=None if shared else np.stack([p.A] * 64))
    assert abs(result.x[1::2]).max() <= 1
    assert result.objective[::2] == pytest.approx(2 - far)


def test_a_temporary_bound_that_binds_moves_out(monkeypatch, every_path):
    """x <= 1 + t y and y <= 1 + t x meet far beyond the bounds' own size, which is about one."""
    t = np.linspace(0.5, 0.995, 40)
    A = np.tile(np.eye(2) - t[:, None, None] * (1 - np.eye(2)), (3, 1))
    monkeypatch.setattr("fastlp._batch.slices.STARTS", (plans.AT_SLACK_BASIS,) * 3)
    monkeypatch.setattr("fastlp._engine.automatic.finish", None)
    result = solve_batch(Problem([1, 1], A[0], row_upper=[1, 1, 2, 2, 3, 3], maximize=True), A=A)
    assert result.objective == pytest.approx(2 / (1 - t))


def test_columns_flip_back_from_their_temporary_bounds():
    rng = np.random.default_rng(0)
    c, A = rng.random((100, 20)), rng.random((100, 20, 20))
    result = solve_batch(Problem(c[0], A[0], maximize=True), c=c, A=A, row_upper=A.sum(axis=2))
    assert result.iterations.mean() < 14
