"""Batches on a Solver, cutoffs, and the arrays of prices and bases."""

import numpy as np
import pytest

import fastlp
from fastlp import Problem, Solver, Status, solve, solve_batch, verify
from fastlp._batch import kept
from tests.analysis.problems import awkward, carriers, changed, shortfall


def packing(seed, m, n):
    rng = np.random.default_rng(seed)
    return Problem(rng.uniform(1, 2, n), rng.random((m, n)), row_upper=rng.uniform(1, 2, m), maximize=True)


def assert_agrees_with_cold_solves(result, problem, **varied):
    for k, found in enumerate(result):
        there = changed(
            problem, **{name: each[k] if np.ndim(each) > 1 else each for name, each in varied.items()}
        )
        expected = solve(there)
        assert found.status is expected.status
        assert verify(found)
        assert found.objective == pytest.approx(expected.objective, abs=1e-9)
        assert np.flatnonzero(result.basic[k]).tolist() == list(found.basis)
        if result.success[k]:
            assert result.reduced_costs[k] == pytest.approx(there.c - result.duals[k] @ there.A, abs=1e-7)
        else:
            assert np.isnan(result.reduced_costs[k]).all()


def random_variants(rng, problem):
    count, (m, n) = rng.choice([1, 2, 9, 40]), problem.A.shape
    shift = rng.integers(-1, 2, (count, m)) * (rng.random(m) < 0.3)
    each = {
        "c": problem.c + rng.integers(-1, 2, (count, n)) * (rng.random(n) < 0.3),
        "row_lower": problem.row_lower + shift,
        "row_upper": problem.row_upper + shift,
        "upper": problem.upper + rng.integers(0, 2, n),
    }
    names = [["c"], ["c"], ["row_lower", "row_upper"], ["c", "upper"], list(each)][rng.integers(5)]
    return {name: each[name] for name in names}


@pytest.mark.parametrize("size", [8, 60])
def test_batches_between_edits_and_solves(size):
    for seed in range(240 // size):
        rng, solver = np.random.default_rng(seed), Solver(awkward(seed, size))
        for edit in rng.integers(8, size=8):
            problem = solver.problem
            varied = random_variants(rng, problem)
            for _ in range(2):
                result = solver.solve_batch(**varied)
            assert_agrees_with_cold_solves(result, problem, **varied)
            assert solver.problem is problem
            if edit == 0:
                solver.add_rows(rng.integers(-2, 3, len(problem.c)), row_upper=9)
            elif edit == 1:
                solver.update(lower=problem.lower - 1)
            elif edit == 2:
                solver.update(maximize=not problem.maximize)
            elif edit == 3:
                solver.solve(max_iterations=1)
            elif edit == 4:
                assert solver.solve().bound == pytest.approx(solve(problem).bound, abs=1e-9)


def test_a_reducible_lp():
    problem, means = shortfall(0)
    solver, rng = Solver(problem), np.random.default_rng(0)
    for _ in range(3):
        sides = np.tile(problem.row_lower, (4, 1))
        sides[:, -1] = rng.uniform(0, 1.2 * means.max(), 4)
        assert_agrees_with_cold_solves(solver.solve_batch(row_lower=sides), problem, row_lower=sides)


@pytest.mark.parametrize("name", ["c", "row_upper"])
def test_the_pool_lasts_between_calls(name):
    problem, rng = packing(0, 40, 50), np.random.default_rng(0)
    vector = getattr(problem, name)
    centres = vector * rng.uniform(0.7, 1.3, (6, len(vector)))
    solver = Solver(problem)
    assert solver.solve_batch(**{name: centres}).iterations.sum() > 20
    solver.solve()
    again = centres[::-1] * (1 + 1e-6 * rng.random(centres.shape))
    result = solver.solve_batch(**{name: again})
    assert not result.iterations.any()
    assert_agrees_with_cold_solves(result, problem, **{name: again})


def test_a_batch_goes_on_from_the_tableau_after_a_new_row():
    problem = packing(1, 40, 50)
    solver, costs = Solver(problem), problem.c * [[1], [2]]
    assert solver.solve_batch(c=costs).iterations[0] > 0
    solver.add_rows(np.ones(50), row_upper=1000)
    assert not solver.solve_batch(c=costs).iterations.any()


def test_a_shared_vector_that_is_overwritten_is_read_again():
    problem, upper = packing(2, 40, 50), np.ones(50)
    solver, costs = Solver(problem), problem.c * np.linspace(1, 2, 20)[:, None]
    solver.solve_batch(c=costs, upper=upper)
    upper[:] = 0.05
    assert_agrees_with_cold_solves(solver.solve_batch(c=costs, upper=upper), problem, c=costs, upper=upper)


def test_the_results_are_the_same_for_any_number_of_threads(monkeypatch):
    monkeypatch.setattr(kept, "_SHORTEST_PART", 8)
    monkeypatch.setattr(kept, "_PART_EFFORT", 1)
    problem = packing(3, 40, 50)
    costs = problem.c * np.random.default_rng(0).uniform(0.5, 1.5, (3, 35, 50))
    one, three = Solver(problem), Solver(problem)
    for c in costs:
        result = three.solve_batch(c=c, threads=3)
        assert result.x.tobytes() == one.solve_batch(c=c, threads=1).x.tobytes()
    assert len(three._batches._copies) == 3
    assert_agrees_with_cold_solves(result, problem, c=c)


def test_the_solver_outlives_an_interrupt_and_a_limit(monkeypatch):
    problem = packing(4, 40, 50)
    solver, costs = Solver(problem), problem.c * np.random.default_rng(0).uniform(0.5, 1.5, (20, 50))
    assert (solver.solve_batch(c=costs, max_iterations=1).status == Status.LIMIT).all()

    def interrupted(batch, *_):
        batch.run()
        raise KeyboardInterrupt

    monkeypatch.setattr(kept, "run_slice", interrupted)
    with pytest.raises(KeyboardInterrupt):
        solver.solve_batch(c=costs, max_iterations=1)
    monkeypatch.undo()
    with pytest.raises(ValueError, match=r"c\[1, 0\] is nan"):
        solver.solve_batch(c=costs[:2] * [[1], [np.nan]])
    assert solver.solve().objective == pytest.approx(solve(problem).objective)
    assert_agrees_with_cold_solves(solver.solve_batch(c=costs), problem, c=costs)


def test_batch_axes_broadcast():
    varied = {"c": np.arange(1, 7).reshape(3, 1, 2), "row_upper": carriers().row_upper * [[1], [2]]}
    result = Solver(carriers()).solve_batch(**varied)
    assert result.objective == pytest.approx(solve_batch(carriers(), **varied).objective)
    assert result.basic.shape == (3, 2, 6)
    assert result[1].reduced_costs.shape == (2, 2)
    assert Solver(carriers()).solve_batch(c=np.empty((0, 2))).basic.shape == (0, 6)


@pytest.mark.parametrize("options", [{}, {"rule": "bland"}])
@pytest.mark.parametrize("shape", [(4, 5), (40, 50)])
def test_a_cutoff_is_that_of_single_solves(shape, options):
    problem = changed(packing(5, *shape), offset=3)
    sides = problem.row_upper * np.random.default_rng(0).uniform(0.8, 1.2, (41, shape[0]))
    best = solve_batch(problem, row_upper=sides).objective
    cutoff, copies = float(np.median(best)), np.tile(problem.A, (41, 1, 1))
    for result in (
        solve_batch(problem, row_upper=sides, cutoff=cutoff, **options),
        solve_batch(problem, A=copies, row_upper=sides, cutoff=cutoff, **options),
        Solver(problem, **options).solve_batch(row_upper=sides, cutoff=cutoff),
        Solver(problem, cutoff=cutoff, **options).solve_batch(row_upper=sides),
    ):
        assert (result.status == np.where(best < cutoff, Status.CUTOFF, Status.OPTIMAL)).all()
        assert (np.isnan(result.objective) == (best < cutoff)).all()
        for k in np.flatnonzero(best < cutoff):
            assert best[k] - 1e-9 <= result[k].bound < cutoff
            assert verify(result[k])


def test_linprog_batch_has_prices_and_bases():
    result = fastlp.linprog_batch([-3, -2], A_ub=[[1, 1]], b_ub=[[4], [-1]])
    assert result.reduced_costs[0].tolist() == [0, 1]
    assert np.isnan(result.reduced_costs[1]).all()
    assert result.basic[0].tolist() == [True, False, False]


@pytest.mark.parametrize("varying", ["c", "sides", "freed rows"])
def test_large_lps_are_a_chain_until_bases_recur(varying):
    rng = np.random.default_rng(0)
    A = rng.normal(size=(60, 200))
    sides, noise = A @ rng.random(200), rng.normal(size=(3, 12, 260))
    problem = Problem(rng.normal(size=200), A, sides, sides, 0, 1)
    solver = Solver(problem)
    for number, each in enumerate([*noise, noise[2], noise[2]]):
        moved = sides + 0.3 * each[:, :60]
        vectors = {"row_lower": moved - (varying == "freed rows") * (each[:, 60:120] > 1), "row_upper": moved}
        vectors = {"c": problem.c + each[:, 60:]} if varying == "c" else vectors
        found = solver.solve_batch(**vectors)
        assert found.objective == pytest.approx(solve_batch(problem, **vectors).objective, rel=1e-9)
        assert all(verify(solution) for solution in found)
        assert (solver._batches._seen is None) == (number >= 3)
    assert solver.solve().objective == pytest.approx(solve(problem).objective)
