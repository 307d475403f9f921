"""Each named rule, start and guard is that method, and solves any LP."""

import itertools

import numpy as np
import pytest

from fastlp import Problem, Status, solve
from fastlp._model.options import GUARDS, RULES, STARTS
from tests.analysis.problems import CYCLING
from tests.engine import families
from tests.engine.families import INF
from tests.engine.oracle import assert_answer, assert_proved, exact_answer


def pivots_of(problem, **options):
    pivots = []
    solution = solve(problem, callback=pivots.append, **options)
    assert [pivot.iteration for pivot in pivots] == list(range(1, solution.iterations + 1))
    return solution, pivots


def path(problem, **options):
    return [(pivot.entering, pivot.leaving) for pivot in pivots_of(problem, **options)[1]]


# At the origin x1 has the largest cost, x3 gains the most (11), and x2 has the steepest edge (6 / sqrt 35).
FOUR_WAYS = Problem(
    [2, 6, 6, 5], [[0, 1, 3, 2], [1, 5, 4, 1], [3, 4, 3, 5]], row_upper=[10, 6, 11], maximize=True
)
RULE_PATHS = {
    "dantzig": [(1, 5), (3, 6), (2, 1)],
    "largest_increase": [(3, 6), (2, 5)],
    "steepest_edge": [(2, 5), (3, 6)],
    "bland": [(0, 6), (1, 5), (2, 1), (3, 0)],
}


@pytest.mark.parametrize("rule", RULE_PATHS)
def test_each_rule_takes_its_own_path(rule, every_path):
    assert path(FOUR_WAYS, rule=rule) == RULE_PATHS[rule]


def test_the_random_rule_follows_its_seed():
    paths = [path(FOUR_WAYS, rule="random", seed=seed) for seed in range(30)]
    assert {steps[0][0] for steps in paths} == {0, 1, 2, 3}
    assert paths[7] == path(FOUR_WAYS, rule="random", seed=7)


def test_a_rule_is_judged_in_the_users_units():
    units = np.array([1024, 1, 1, 1])
    rescaled = Problem(FOUR_WAYS.c * units, FOUR_WAYS.A * units, row_upper=FOUR_WAYS.row_upper, maximize=True)
    assert path(rescaled, rule="dantzig")[0] == (0, 6)
    assert path(rescaled, rule="largest_increase") == RULE_PATHS["largest_increase"]


# Variables 3 to 5 are the slacks, and 6 and 7 the artificial ones.
OFF_ORIGIN = Problem(
    [-1, -3, 5], [[1, 2, 3], [1, 2, 1], [0, 0, 1]], [2, 4, -INF], [INF, INF, 12], maximize=True
)
START_PATHS = {
    "artificial": [(1, 1, 6), (1, 3, 7), (2, 2, 1), (2, 4, 5)],
    "auxiliary": [(1, 6, 4), (1, 1, 6), (2, 2, 1), (2, 4, 5)],
    "dual": [(1, 0, 4), (2, 2, 0), (2, 4, 5)],
    "big_m": [(1, 2, 6), (1, 1, 2), (1, 3, 7), (1, 2, 1), (1, 4, 5)],  # 4M + 5 beats 4M - 3
}


@pytest.mark.parametrize("start", START_PATHS)
def test_each_start_takes_its_own_path(start):
    solution, pivots = pivots_of(OFF_ORIGIN, rule="dantzig", start=start)
    assert [(pivot.phase, pivot.entering, pivot.leaving) for pivot in pivots] == START_PATHS[start]
    assert solution.objective == 60


def test_no_cost_outweighs_the_symbolic_m():
    assert solve(Problem([1e18], [[1e-6]], row_lower=1), start="big_m").x == pytest.approx([1e6])


def test_an_artificial_left_basic_at_zero_is_pivoted_out():
    problem = Problem([1, 1], [[-1, -1]], 0, 0)
    assert path(problem, rule="dantzig", start="artificial") == [(0, 3)]


def test_a_dependent_row_is_dropped():
    solution, pivots = pivots_of(Problem([1, 2], [[1, 1], [2, 2]], [1, 2], [1, 2]), start="artificial")
    assert [(pivot.entering, pivot.leaving) for pivot in pivots] == [(0, 4)]
    assert (solution.basis, solution.duals.tolist()) == ((0, 3), [1, 0])


CYCLE = [(0, 4), (1, 5), (2, 0), (3, 1), (4, 2), (5, 3)]
GUARD_PATHS = {
    "none": CYCLE,
    "bland": [*CYCLE[:5], (0, 3), (2, 6)],
    "auto": [*CYCLE, *CYCLE[:5], (0, 3), (2, 6)],
    "lexicographic": [(0, 5), (2, 6)],
}


@pytest.mark.parametrize("guard", GUARD_PATHS)
def test_each_guard_takes_its_own_path(guard):
    assert path(CYCLING, rule="dantzig", anticycling=guard) == GUARD_PATHS[guard]


def test_perturbation_makes_every_step_positive_and_leaves_no_trace():
    assert solve(CYCLING, rule="dantzig", anticycling="lexicographic").degenerate_pivots == 1
    solution, pivots = pivots_of(CYCLING, rule="dantzig", anticycling="perturbation")
    assert 0 < pivots[0].objective < 1e-4
    assert (solution.degenerate_pivots, solution.x.tolist()) == (0, [0.5, 0, 0.5, 0])


def test_auto_switches_back_and_bland_does_not():
    A = np.block([[CYCLING.A, np.zeros((3, 2))], [np.zeros((1, 4)), np.ones((1, 2))]])
    problem = Problem([*CYCLING.c, 0.01, 0.02], A, row_upper=[0, 0, 1, 1], maximize=True)
    for guard, following in (("bland", 5), ("auto", 6)):  # the lowest number, or the largest cost
        steps = path(problem, rule="dantzig", anticycling=guard)
        assert steps[steps.index((4, 9)) + 1][0] == following


def test_an_unguarded_cycle_is_reported_with_its_length():
    solution = solve(CYCLING, rule="dantzig", anticycling="none")
    assert (solution.status, solution.iterations, solution.degenerate_pivots) == (Status.CYCLING, 6, 6)
    assert "6 pivots" in solution.message


@pytest.mark.parametrize("guard", ["auto", "bland", "perturbation", "lexicographic"])
def test_the_guards_also_serve_the_dual_start(guard):
    transposed = Problem(CYCLING.row_upper, CYCLING.A.T, row_lower=CYCLING.c)
    assert solve(transposed, rule="dantzig", start="dual", anticycling="none").status is Status.CYCLING
    assert solve(transposed, rule="dantzig", start="dual", anticycling=guard).objective == 0.5


@pytest.mark.parametrize("base", [3, 10])
@pytest.mark.parametrize("n", range(1, 11))
def test_dantzig_visits_every_vertex_of_the_klee_minty_cube(n, base):
    solution = solve(families.klee_minty(n, base), rule="dantzig")
    assert (solution.iterations, solution.objective) == (2**n - 1, float(base) ** (2 * n - 2))


def test_a_long_but_rising_path_is_not_cut_short():
    assert solve(families.klee_minty(19, 3), rule="dantzig").iterations == 2**19 - 1


def test_auto_solves_a_large_cube_at_once():
    solution = solve(families.klee_minty(20, 3))
    assert solution.objective == pytest.approx(9.0**19)
    assert solution.iterations <= 40


def test_a_bound_flip_is_an_iteration():
    assert path(Problem([1, 1], [[1, 1]], row_upper=3, upper=2, maximize=True), rule="bland") == [
        (0, 0),
        (1, 2),
    ]


@pytest.mark.parametrize("family", [families.degenerate, families.mixed_units, families.hollow])
def test_every_combination_solves_any_lp(family):
    for seed in range(12):
        problem = family(np.random.default_rng(seed))
        expected = exact_answer(problem)
        for rule, start, guard in itertools.product(RULES, STARTS, GUARDS[:-1]):
            assert_answer(solve(problem, rule=rule, start=start, anticycling=guard), expected)


@pytest.mark.parametrize("start", STARTS)
def test_a_named_method_starts_from_any_basis(start):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        problem = families.degenerate(rng)
        basis = rng.permutation(sum(problem.A.shape))[: len(problem.A)]
        assert_answer(solve(problem, rule="dantzig", start=start, basis=basis), exact_answer(problem))


@pytest.mark.parametrize("guard", GUARDS[:-1])
def test_named_methods_while_pivots_are_held_back(guard):
    dense = families.dense(np.random.default_rng(0), 160, 170)
    cone = Problem(dense.c, dense.A, row_upper=np.r_[np.zeros(100), np.ones(60)], upper=1)
    solution = solve(cone, rule="dantzig", anticycling=guard, max_iterations=20_000)
    assert solution.objective == pytest.approx(solve(cone).objective)


def test_rounding_does_not_send_big_m_round_in_circles():
    for family, seed in [(families.nearly_parallel, 834), (families.hilbert, 182)]:
        problem = family(np.random.default_rng([0, seed]))
        assert_proved(
            solve(problem, rule="bland", start="big_m", anticycling="lexicographic", max_iterations=20_000)
        )


@pytest.mark.parametrize("rule", RULES)
def test_a_callback_does_not_change_the_path(rule):
    problem = families.dense(np.random.default_rng(0), 50, 60)
    watched, plain = pivots_of(problem, rule=rule)[0], solve(problem, rule=rule)
    assert (watched.iterations, watched.x.tolist()) == (plain.iterations, plain.x.tolist())
