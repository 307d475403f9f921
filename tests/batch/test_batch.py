"""Batches give each LP its ordinary result, whatever the threads."""

import tracemalloc

import numpy as np
import pytest

from fastlp import Problem, Status, linprog, linprog_batch, solve, solve_batch
from tests.analysis.problems import carriers
from tests.engine import families
from tests.engine.oracle import assert_answer
from tests.engine.processes import posix_only, run_python

FIELDS = ("c", "A", "row_lower", "row_upper", "lower", "upper")


def mixed_stack(count, m=5, n=6):
    problems = [families.degenerate(np.random.default_rng(seed), m, n) for seed in range(count)]
    return problems[0], {name: np.stack([getattr(p, name) for p in problems]) for name in FIELDS}


def assert_same(first, second):
    for name in ("status", "objective", "x", "duals", "iterations"):
        np.testing.assert_array_equal(getattr(first, name), getattr(second, name))


@pytest.mark.parametrize(
    "varying", [FIELDS, ("c",), ("A",), ("upper",), ("c", "row_lower", "row_upper", "lower")]
)
@pytest.mark.parametrize("options", [{}, {"rule": "bland"}, {"basis": range(5)}])
def test_each_item_is_the_ordinary_result(varying, options):
    template, stack = mixed_stack(80)
    result = solve_batch(template, **{name: stack[name] for name in varying}, **options)
    assert len(result) == 80
    for i, item in enumerate(result):
        own = {name: stack[name][i] if name in varying else getattr(template, name) for name in FIELDS}
        alone = solve(Problem(**own, maximize=template.maximize, offset=template.offset))
        assert_answer(item, (alone.status, alone.objective))
        optimal = item.status is Status.OPTIMAL
        assert (result.status[i], result.iterations[i], result.success[i]) == (
            item.status,
            item.iterations,
            optimal,
        )
        for name in ("objective", "x", "duals"):
            np.testing.assert_array_equal(
                getattr(result, name)[i], getattr(item, name) if optimal else np.nan
            )


@pytest.mark.parametrize("varying", [FIELDS, ("c", "row_lower", "row_upper")])
def test_results_are_identical_for_any_number_of_threads(varying):
    template, stack = mixed_stack(700, 9, 9)
    first, *others = (solve_batch(template, **{k: stack[k] for k in varying}, threads=t) for t in (1, 2, 7))
    assert len(set(first.status)) > 1
    for other in others:
        assert_same(first, other)


@pytest.mark.parametrize(("m", "n"), [(1, 1), (5, 5), (9, 7), (34, 35), (35, 35), (200, 3), (3, 64), (3, 65)])
def test_tiny_lps_in_lanes_in_any_units(m, n, every_path):
    rng = np.random.default_rng([m, n])
    makers = [families.dense, families.degenerate]
    problems = [
        families.in_other_units(rng, make(rng, m, n), spread) for make in makers for spread in (0, 3, 20) * 5
    ]
    stack = {name: np.stack([getattr(p, name) for p in problems]) for name in FIELDS}
    for item in solve_batch(problems[0], **stack):
        alone = solve(item.problem)
        assert_answer(item, (alone.status, alone.objective))


def test_linprog_batch_matches_linprog():
    rng = np.random.default_rng(0)
    c, A, b = rng.standard_normal((60, 4)), rng.standard_normal((60, 3, 4)), rng.standard_normal(3)
    bounds = np.stack(
        [np.zeros((60, 4)), rng.choice([-1, 2, np.nan, 1e30], (60, 4), p=[0.02, 0.28, 0.4, 0.3])], 2
    )
    result = linprog_batch(c, A, b, [[1, -1, 0, 0]], rng.random((60, 1)) * 0, bounds)
    assert set(result.status) == {0, 2, 3}
    for i, item in enumerate(result):
        alone = linprog(c[i], A[i], b, [[1, -1, 0, 0]], [0], bounds[i])
        assert (set(item), item.status, item.message) == (set(alone), alone.status, alone.message)
        for name in ("fun", "x", "slack", "con"):
            assert item[name] == pytest.approx(alone[name])
        for side in ("ineqlin", "lower", "upper"):
            assert item[side].residual == pytest.approx(alone[side].residual)
        assert item.ineqlin.marginals == pytest.approx(alone.ineqlin.marginals)
    assert (result.fun is result.objective, result.duals.shape) == (True, (60, 4))


@pytest.mark.parametrize(
    "convert",
    [
        lambda a: a.astype(np.float32),
        lambda a: a.astype(int),
        np.asfortranarray,
        lambda a: a.tolist(),
        lambda a: a[::-1].copy()[::-1],
    ],
)
def test_any_kind_of_array_will_do(convert):
    rng = np.random.default_rng(0)
    arguments = [rng.integers(1, 9, shape) * 1.0 for shape in ((50, 3), (50, 4, 3), (50, 4))]
    arguments[0] *= -1
    assert_same(linprog_batch(*map(convert, arguments)), linprog_batch(*arguments))


def test_the_number_of_axes_decides_what_is_shared():
    pairs = np.array([[0.0, 1], [2, 3]])
    assert linprog_batch(np.ones((2, 2)), bounds=pairs).x.tolist() == [[0, 2], [0, 2]]
    assert linprog_batch(np.ones((2, 2)), bounds=pairs[:, None]).x.tolist() == [[0, 0], [2, 2]]
    assert len(linprog_batch([1, 1])) == 1
    assert linprog_batch(np.ones((0, 2)), np.ones((0, 3, 2)), np.ones(3)).x.shape == (0, 2)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"c": np.ones((3, 2)), "A_ub": np.ones((4, 1, 2)), "b_ub": [1]}, "A_ub holds 4 LPs, but c holds 3"),
        ({"c": [1, 1], "A_ub": [[1, 1]], "b_ub": [1, 2, 3]}, r"b_ub must have shape \(1,\) or \(batch, 1\)"),
        ({"c": [1, 1], "A_eq": [[1, 1]]}, "A_eq needs b_eq"),
        ({"c": [[1, 1], [1, np.nan]]}, r"c\[1, 1\] is nan in LP 1"),
        ({"c": [1], "A_ub": [[[1]], [[1]], [[np.inf]]], "b_ub": [1]}, r"A_ub\[2, 0, 0\] is inf in LP 2"),
        ({"c": [1], "A_ub": [[1]], "b_ub": [[np.inf], [-np.inf]]}, r"b_ub\[1, 0\] is -inf in LP 1"),
        ({"c": [1], "A_eq": [[1]], "b_eq": np.float32([[1], [np.inf]])}, r"b_eq\[1, 0\] is inf in LP 1"),
        ({"c": [1], "threads": 0}, "threads must be at least 1"),
    ],
)
def test_bad_input_is_named_before_any_work(arguments, words, monkeypatch):
    monkeypatch.setattr("fastlp._batch.slices.STARTS", None)
    with pytest.raises(ValueError, match=words):
        linprog_batch(**arguments)


def test_inf_in_b_ub_means_no_bound():
    assert linprog_batch([-1], [[1], [1]], [[np.inf, 2], [1, np.inf]]).fun.tolist() == [-2, -1]


def test_a_nan_far_into_a_batch_is_found():
    sides = np.ones((300_000, 4))
    sides[299_998, 2] = np.nan
    with pytest.raises(ValueError, match=r"row_upper\[299998, 2\] is nan in LP 299998"):
        solve_batch(carriers(), row_upper=sides)


def test_a_hard_lp_goes_to_the_driver_and_spoils_no_other():
    A = np.tile([[1.0, -1], [1, -2]], (5, 1, 1))
    A[2, 1, 1] = -1 - 2.0**-34
    result = solve_batch(Problem([1, 1], A[0], [1, -np.inf], [np.inf, 0]), A=A)
    assert result.objective == pytest.approx([3, 3, 2.0**35 + 1, 3, 3])


def test_limits_apply_to_each_lp():
    result = solve_batch(carriers(), c=[[-1, -1], [15, 25], [-1, -2]], max_iterations=0)
    assert result.status.tolist() == [Status.OPTIMAL, Status.LIMIT, Status.OPTIMAL]
    with pytest.raises(IndexError, match="no LP 3"):
        result[3]


def test_memory_is_the_outputs_and_little_else():
    count = 40_000
    A = np.random.default_rng(0).random((count, 10, 10))
    tracemalloc.start()
    result = linprog_batch(-np.ones(10), A, np.ones(10), threads=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.success.all()
    assert peak < count * 8 * 48 + 500_000


def test_the_progress_bar_counts_every_lp(capsys):
    pytest.importorskip("tqdm")
    linprog_batch(np.ones((500, 2)), progress=True)
    assert "500/500" in capsys.readouterr().err


@posix_only
def test_a_batch_runs_after_a_fork():
    assert (
        run_python("""
        import os
        c = -np.random.default_rng(0).random((5000, 4))
        before = fastlp.linprog_batch(c, bounds=(0, 1), threads=2).fun
        if (child := os.fork()) == 0:
            os._exit(not np.array_equal(before, fastlp.linprog_batch(c, bounds=(0, 1), threads=2).fun))
        print(os.waitpid(child, 0)[1])
    """)
        == "0"
    )


@pytest.mark.parametrize("threads", [1, 3])
def test_large_results_are_copied_out_whole(threads):
    c = np.random.default_rng(0).standard_normal((70_001, 8))
    x = linprog_batch(c, bounds=[(0, 1)] * 7 + [(0, None)], threads=threads).x
    np.testing.assert_array_equal(x, np.where(c[:, 7:] < 0, np.nan, c < 0))
