"""LPs that share a matrix: the pool of bases and certificates, and warm starts against cold ones."""

import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, TooLargeError, linprog_batch, solve, solve_batch
from fastlp._model.arrays import Triplets
from tests.batch.test_batch import assert_same
from tests.batch.variants import assert_variants_are_solved, variants
from tests.engine import computed, families, written
from tests.engine.families import INF
from tests.engine.oracle import assert_answer


def assert_sample_is_right(result, count=12):
    for index in np.linspace(0, len(result) - 1, count).astype(int):
        alone = solve(result[index].problem)
        assert_answer(result[index], (alone.status, alone.objective))


def production(rng, m=6, n=9):
    A = rng.random((m, n))
    return Problem(
        A.mean(axis=0) * rng.uniform(0.9, 1.1, n), A, row_upper=A.sum(axis=1) / 4, upper=0.4, maximize=True
    )


@pytest.mark.parametrize("kind", ["costs", "rows", "columns", "vectors"])
def test_variants_of_awkward_lps(kind, every_path):
    for seed, family in enumerate(families.EXACTLY_POSED * 2):
        rng = np.random.default_rng(seed)
        assert_variants_are_solved(rng, family(rng), kind)


@pytest.mark.parametrize("family", computed.FAMILIES)
def test_computed_data_gets_its_answer_on_paper_amid_other_lps(family):
    for seed in range(8):
        rng = np.random.default_rng(seed)
        p, (status, objective) = family(rng)
        fields, _ = variants(rng, p, ("costs", "rows", "columns", "vectors")[seed % 4], 80, 6)
        for name, values in fields.items():
            values[::5] = getattr(p, name)
        result = solve_batch(p, **fields)
        assert set(result.status[::5]) == {status}
        if status is Status.OPTIMAL:
            assert result.objective[::5] == pytest.approx(objective, rel=1e-6, abs=1e-6)
        assert_answer(result[75], (status, result[75].objective))


@pytest.mark.parametrize("varying", [["c"], ["row_upper"], ["upper"], ["row_upper", "upper"]])
def test_few_lps_of_a_monte_carlo_study_need_pivots(varying):
    rng = np.random.default_rng(0)
    p = production(rng)
    centres = {name: getattr(p, name) for name in varying}
    result = solve_batch(p, **{k: v * rng.lognormal(0, 0.02, (3000, len(v))) for k, v in centres.items()})
    assert len({result[i].basis for i in range(0, 3000, 10)}) > 1
    assert np.mean(result.iterations > 0) < 0.05
    assert_sample_is_right(result)


def test_certificates_and_rays_serve_again():
    rng = np.random.default_rng(0)
    A = rng.standard_normal((8, 3))
    empty = solve_batch(Problem(A[0], A, lower=-INF), row_upper=rng.normal(-0.3, 1, (3000, 8)))
    endless = solve_batch(Problem(A[0], abs(A), row_upper=1, lower=-INF), c=rng.standard_normal((3000, 3)))
    for result, status in (empty, Status.INFEASIBLE), (endless, Status.UNBOUNDED):
        assert np.mean(result.status == status) > 0.5
        assert np.mean(result.iterations[result.status == status] > 0) < 0.1
        assert_sample_is_right(result, 40)


def test_a_sweep_whose_bases_never_repeat():
    rng = np.random.default_rng(0)
    for m, n, count in (20, 20, 600), (70, 70, 100):
        p = Problem(np.ones(n), rng.standard_normal((m, n)), -1, 1, -1, 1)
        assert_sample_is_right(solve_batch(p, c=rng.standard_normal((count, n))))


@pytest.mark.parametrize("max_memory", [30_000, 300_000])
def test_a_full_pool_replaces_its_entries_within_max_memory(max_memory):
    rng = np.random.default_rng(0)
    p = Problem(np.ones(4), rng.standard_normal((60, 4)), row_upper=1, lower=-INF)
    costs = np.cumsum(rng.standard_normal((2000, 4)) * (rng.random((2000, 1)) < 0.1), axis=0) % 2 - 1
    tracemalloc.start()
    result = solve_batch(p, c=costs, max_memory=max_memory, threads=1)
    held, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak - held < max_memory + 250_000
    assert result.objective == pytest.approx(solve_batch(p, c=costs, A=np.stack([p.A] * 2000)).objective)


def test_a_long_sweep_is_identical_for_any_number_of_threads():
    rng = np.random.default_rng(0)
    p = production(rng, 10, 12)
    sides = p.row_upper * rng.normal(1, 0.35, (12_000, 10))
    first, *others = (solve_batch(p, row_upper=sides, threads=threads) for threads in (1, 2, 5))
    assert set(first.status) == {Status.OPTIMAL, Status.INFEASIBLE}
    for other in others:
        assert_same(first, other)


@pytest.mark.parametrize("stacked", [False, True])
def test_lps_that_reduce_well_are_presolved(stacked):
    rng = np.random.default_rng(0)
    p = written.split_quantile(rng, 300)
    sides = p.row_upper + 3 * rng.standard_normal((10, 300))
    fields = {"row_lower": sides, "row_upper": sides, "A": np.stack([p.A] * 10) if stacked else None}
    reduced, whole = solve_batch(p, **fields), solve_batch(p, **fields, presolve=False)
    assert reduced.objective == pytest.approx(whole.objective)
    assert reduced[9].message == solve(reduced[9].problem).message != whole[9].message
    assert_sample_is_right(reduced, 3)
    assert_same(solve_batch(p, **fields, max_memory=100_000), reduced)
    with pytest.raises(TooLargeError):
        solve_batch(p, **fields, max_memory=100_000, presolve=False)


@pytest.mark.parametrize(("spread", "most_pivots"), [(1e-4, 1), (3, 30)])
def test_the_whole_tableau_is_kept_only_where_warm_starts_pay(spread, most_pivots):
    rng = np.random.default_rng(0)
    p = written.split_quantile(rng, 100)
    sides = p.row_upper + spread * rng.standard_normal((200, 100))
    result = solve_batch(p, row_lower=sides, row_upper=sides)
    assert result.iterations.mean() < most_pivots
    assert_sample_is_right(result)


def pivots_in_a_loop(p, **fields):
    solver, pivots = Solver(p), 0
    for values in zip(*fields.values(), strict=True):
        solver.update(**dict(zip(fields, values, strict=True)))
        pivots += solver.solve().iterations
    return pivots


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_a_shuffled_path_takes_no_more_pivots_than_one_in_order(scale):
    rng = np.random.default_rng(0)
    p = written.split_quantile(rng, 400)
    sides = scale * (p.row_upper + np.linspace(0, 5, 60)[:, None] * rng.standard_normal(400))
    shuffled = rng.permutation(sides)
    result = solve_batch(p, row_lower=shuffled, row_upper=shuffled)
    assert "presolve" in result[30].message
    assert result.iterations.sum() < 1.3 * pivots_in_a_loop(p, row_lower=sides, row_upper=sides)
    assert result.iterations.sum() < 0.7 * pivots_in_a_loop(p, row_lower=shuffled, row_upper=shuffled)
    assert_sample_is_right(result)


@pytest.mark.parametrize(("spread", "reduced"), [(1e-5, 0.2), (3, 1)])
def test_a_reduced_lp_is_left_for_a_pool_where_bases_repeat(spread, reduced):
    rng = np.random.default_rng(0)
    p = written.split_quantile(rng, 100)
    sides = p.row_upper + spread * rng.standard_normal((1200, 100))
    result = solve_batch(p, row_lower=sides, row_upper=sides)
    assert np.mean(["presolve" in item.message for item in result]) == pytest.approx(reduced, abs=0.2)
    assert_sample_is_right(result)


@pytest.mark.parametrize("kind", ["costs", "rows", "columns", "vectors"])
def test_variants_of_lps_that_reduce(kind):
    for seed in range(4):
        rng = np.random.default_rng(seed)
        assert_variants_are_solved(rng, written.split_quantile(rng, 80), kind)


def test_knockouts_start_from_the_optimum_that_most_of_them_keep():
    rng = np.random.default_rng(0)
    A = rng.random((40, 300))
    p = Problem(
        np.r_[-A.mean(axis=0) * rng.uniform(0.95, 1.05, 300), np.zeros(200)],
        np.block([[A, np.zeros((40, 200))], [np.eye(200, 300), -np.eye(200)]]),
        np.r_[np.full(40, -INF), np.zeros(200)],
        np.r_[np.ones(40), np.zeros(200)],
    )
    whole, off = solve(p), rng.permutation(300)
    upper = np.where(np.eye(500)[off], 0, INF)
    result = solve_batch(p, upper=upper)
    assert "presolve" in result[0].message
    assert np.count_nonzero(result.iterations[whole.x[off] == 0]) <= 2
    assert result.iterations.sum() < pivots_in_a_loop(p, upper=upper)
    assert result.objective == pytest.approx([solve(item.problem).objective for item in result])


@pytest.mark.parametrize(("spread", "slices"), [(1e-3, 1), (1, 3)])
def test_large_lps_are_shared_out_only_where_that_is_worth_more_cold_starts(spread, slices):
    rng = np.random.default_rng(0)
    p = Problem(rng.standard_normal(70), rng.standard_normal((70, 70)), -1, 1, -1, 1)
    costs, sent = p.c + spread * rng.standard_normal((240, 70)), []

    class Counting(ThreadPoolExecutor):
        def submit(self, *arguments):
            sent.append(1)
            return super().submit(*arguments)

    with Counting(2) as executor:
        result = solve_batch(p, c=costs, executor=executor)
    assert min(len(sent), 3) == slices
    for threads in 1, 3:
        assert_same(solve_batch(p, c=costs, threads=threads), result)
    assert result.success.all()
    assert_sample_is_right(result)


def test_warm_starts_that_keep_costing_too_much_are_seldom_tried(monkeypatch):
    """On a network with unrelated costs, each would be given up after two cold starts' effort."""
    rng, efforts = np.random.default_rng(0), []
    p = written.flow(rng, 400, 5)
    monkeypatch.setattr(
        "fastlp._batch.slices._parts_worth_sharing", lambda solver, *_: efforts.append(solver.efforts)
    )
    assert_sample_is_right(solve_batch(p, c=rng.integers(1, 50, (64, len(p.c)))), 3)
    cold, effort, solved = efforts[-1]
    assert solved > 16
    assert 1 < effort / solved / cold < 1.5


def test_a_sparse_matrix_too_large_for_a_tableau_is_never_made_dense():
    size = 50_000
    steps, ones = np.arange(size), np.ones(size)
    matrix, sides = Triplets((size, size), steps, steps, 2 * ones), np.outer([2, 4, 6], ones)
    by_problem = solve_batch(Problem(-ones, matrix), row_upper=sides)
    for result in by_problem, linprog_batch(-ones, matrix, sides):
        assert result.fun.tolist() == [-size, -2 * size, -3 * size]
        assert result[1].x.tolist() == [2] * size


def test_a_shared_sparse_block_beside_stacked_dense_ones():
    rng = np.random.default_rng(0)
    steps = np.arange(63)
    chain = Triplets((63, 64), np.r_[steps, steps], np.r_[steps, steps + 1], np.ones(126))
    c, rest = -rng.random(64), (np.ones(63), rng.random((10, 1, 64)), [5])
    assert linprog_batch(c, chain, *rest).fun == pytest.approx(linprog_batch(c, chain.toarray(), *rest).fun)


def test_bounds_that_come_and_go_in_scipys_convention():
    rng = np.random.default_rng(0)
    A, c = rng.standard_normal((12, 3)), rng.standard_normal(3)
    bounds = np.where(rng.random((500, 3, 2)) < 0.5, np.nan, [-0.1, 0.1] * rng.uniform(1, 2, (500, 3, 2)))
    result = linprog_batch(c, A, np.ones(12), bounds=bounds)
    assert result.fun == pytest.approx(linprog_batch(c, np.stack([A] * 500), np.ones(12), bounds=bounds).fun)
    assert np.mean(result.nit > 0) < 0.1
