"""The automatic method gives the right answer, with its proof."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

import fastlp
from fastlp import Problem, Status, _kernel, solve
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved, exact_answer, highs_answer

DATA = Path(__file__).parents[3] / "shared" / "data"


@pytest.mark.parametrize("family", families.EXACTLY_POSED)
def test_agrees_with_exact_arithmetic(family, every_path):
    for seed in range(40):
        problem = family(np.random.default_rng(seed))
        assert_answer(solve(problem), exact_answer(problem))


@pytest.mark.parametrize("family", families.ILL_CONDITIONED)
def test_ill_conditioned_optima_are_proved(family, every_path):
    for seed in range(60):
        solution = solve(family(np.random.default_rng(seed)))
        assert solution.status is Status.OPTIMAL
        assert_proved(solution)


@st.composite
def small_problems(draw):
    m, n = draw(st.integers(0, 5)), draw(st.integers(0, 5))

    def numbers(shape, choices=(-3, -2, -1, 0, 0, 0.5, 1, 2, 3)):
        return draw(arrays(float, shape, elements=st.sampled_from(choices)))

    def limits(size):
        centre = numbers(size)
        return centre - numbers(size, (0, 1, INF)), centre + numbers(size, (0, 2, INF))

    return Problem(numbers(n), numbers((m, n)), *limits(m), *limits(n), maximize=draw(st.booleans()))


@settings(max_examples=300, derandomize=True, deadline=None)
@given(small_problems())
def test_any_small_problem(problem):
    assert_answer(solve(problem), exact_answer(problem))


# Both sides of each point at which the kernel changes its layout or its method.
THRESHOLDS = {
    "padding": [(3, 3), (7, 7), (8, 8), (9, 9), (9, 32), (9, 33), (9, 64), (9, 65)],
    "keeping the GIL": [(15, 17), (16, 16)],
    "transposing": [(40, 20), (41, 20), (65, 3)],
    "sparse updates": [(30, 47), (30, 48)],
    "dropping columns": [(39, 51), (40, 50)],
    "indexing": [(63, 63), (64, 63)],
    "working rows": [(255, 6), (256, 6), (263, 22), (264, 22), (265, 22), (901, 1), (700, 20)],
    "delayed updates": [(118, 118), (118, 119), (95, 300), (96, 300), (300, 95), (300, 96), (1200, 97)],
}


@pytest.mark.parametrize(("m", "n"), [shape for shapes in THRESHOLDS.values() for shape in shapes])
def test_both_sides_of_every_threshold(m, n, every_path):
    rng = np.random.default_rng([m, n])
    solution = solve(families.dense(rng, m, n))
    assert solution.status is Status.OPTIMAL
    assert_proved(solution)
    for density in (0.03, 0.4):
        assert_proved(solve(families.in_other_units(rng, families.degenerate(rng, m, n, density), 6)))


@pytest.mark.parametrize("n", range(168, 192, 4))  # every remainder of a wide tile
def test_every_path_finds_the_same_vertex(n, use_path):
    problem = families.dense(np.random.default_rng(n), n - 5, n)
    solutions = []
    for path in _kernel.vector_paths():
        use_path(path)
        solutions.append(solve(problem))
    for solution in solutions:
        assert solution.objective == pytest.approx(solutions[-1].objective, rel=1e-15)
        np.testing.assert_allclose(solution.x, solutions[-1].x, atol=1e-10)


@pytest.mark.parametrize("ending", [Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED])
def test_rows_left_inactive_still_count(ending):
    rng = np.random.default_rng(0)
    A, sides = rng.standard_normal((600, 5)), 1 + rng.random(600)
    if ending is Status.UNBOUNDED:
        A[:, 0] = -abs(A[:, 0])
    if ending is Status.INFEASIBLE:
        A[-1], sides[-1] = -A[0], -sides[0] - 1e-3
    problem = Problem([1, 0, 1, 0, 0], A, row_upper=sides, lower=-INF, maximize=True)
    solution = solve(problem)
    assert solution.status is ending
    assert_answer(solution, highs_answer(problem))


@pytest.mark.parametrize(
    "make", [lambda r: families.assignment(r, 25), lambda r: families.transport(r, 12, 40)]
)
def test_large_degenerate_networks(make):
    problem = make(np.random.default_rng(0))
    assert_answer(solve(problem), highs_answer(problem))


def test_the_objective_is_the_exact_one_rounded(every_path):
    for seed in range(10):
        solution = solve(families.dense(np.random.default_rng(seed), 8, 9))
        assert solution.objective == float(fastlp.verify(solution, exact=True).objective)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_dual_is_the_derivative_by_the_active_limit(sign):
    def solved(sides):
        return solve(Problem(sign * np.array([2, 3, 9]), [[1, 1, 1], [1, 3, 1]], sides, maximize=sign < 0))

    solution = solved([4, 6])
    slopes = [solved(np.add([4, 6], step)).objective - solution.objective for step in np.eye(2)]
    assert solution.duals.tolist() == slopes == [1.5 * sign, 0.5 * sign]
    assert solution.reduced_costs.tolist() == [0, 0, 7 * sign]
    assert (solution.x.tolist(), solution.activity.tolist(), solution.basis) == ([3, 1, 0], [4, 6], (0, 1))


def test_crossed_limits_are_named():
    solution = solve(Problem([1, 1], [[1, 1], [1, 0]], [0, 3], [1, 2], row_names=["a", "b"]))
    assert (solution.status, solution.certificate, solution.x) == (Status.INFEASIBLE, None, None)
    assert "row 1 (b)" in solution.message
    assert "column 1" in solve(Problem([1, 1], lower=[0, INF])).message


def test_a_violation_within_the_tolerance_is_no_proof():
    problem = Problem([1, 1], [[1, 1], [1, 1]], [1 + 1e-5, -INF], [INF, 1])
    assert solve(problem).status is Status.INFEASIBLE
    assert solve(problem, feasibility_tolerance=1e-4).status is Status.OPTIMAL


def test_rounding_error_in_a_limit_is_not_infeasibility():
    assert solve(Problem([1, 1], [[1, 0], [0, 1]], row_upper=[0.3 - 0.1 - 0.2, 2])).objective == 0
    assert solve(Problem([1], [[0]], row_upper=-1e-17), start="artificial").objective == 0
    assert solve(Problem([1], [[1]], row_upper=-1e-5), feasibility_tolerance=1e-4).objective == 0


def test_tiny_units_are_not_rounding_error():
    assert solve(Problem([1, 1], [[1, 2]], row_lower=1e-30)).x.tolist() == [0, 5e-31]


def test_bounds_that_stand_for_infinity_do_not_draw_the_solution_out():
    solution = solve(Problem([1, 1], [[1, 1], [1, -1]], [0.3, 0.1], lower=-1e15, upper=1e15))
    assert solution.x.round(12).tolist() in ([0.2, 0.1], [0.3, 0])


@pytest.mark.parametrize("seed", range(4))
def test_overflow_ends_in_a_status(seed):
    rng = np.random.default_rng(seed)
    for _ in range(50):
        c, A, b = (rng.choice([-1, 0, 1], s) * 10.0 ** rng.uniform(-320, 308, s) for s in (5, (6, 5), 6))
        rule = rng.choice(["auto", "dantzig", "largest_increase"])
        solution = solve(Problem(c, A, row_upper=np.minimum(b, 1e19).clip(-1e19)), rule=str(rule))
        assert solution.status is not Status.LIMIT
        if solution.status is Status.OPTIMAL:
            assert np.isfinite([solution.objective, *solution.x, *solution.duals]).all()


@pytest.mark.skipif(not DATA.exists(), reason="the public models are not here")
@pytest.mark.filterwarnings("ignore:.*has a second set")
def test_public_models():
    known = json.loads((DATA / "answers.json").read_text())
    chosen = {name: answer for name, answer in known.items() if answer["rows"] * answer["columns"] <= 1e6}
    assert chosen
    for name, answer in chosen.items():
        solution = solve(fastlp.read(DATA / name, relax=True))
        assert_answer(solution, (Status[answer["status"].upper()], answer["objective"]))


@pytest.mark.skipif(not DATA.exists(), reason="the public models are not here")
@pytest.mark.parametrize("name", ["refinery", "vol1"])
def test_no_point_meets_a_conflict_by_its_size_alone(name):
    whole, rng = fastlp.read(DATA / "infeasible" / f"{name}.mps.gz"), np.random.default_rng(0)
    found = fastlp.conflict(whole)
    for _ in range(60):
        sides = {}
        for side in ("row_lower", "row_upper", "lower", "upper"):
            kept = rng.random(len(getattr(whole, side))) < 0.03
            kept[list(getattr(found, side))] = True
            sides[side] = np.where(kept, getattr(whole, side), -INF if "lower" in side else INF)
        assert_answer(solve(Problem(0 * whole.c, whole.A, **sides)), (Status.INFEASIBLE, None))
