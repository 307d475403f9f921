"""Pivots and time for each rule, as random LPs grow and on Klee-Minty cubes."""

import numpy as np
import pytest

import fastlp
from benchmarks.families import klee_minty, mixed

each_rule = pytest.mark.parametrize(
    "rule", ["auto", "dantzig", "largest_increase", "steepest_edge", "random", "bland"]
)


@pytest.fixture
def objectives(rule, measure, note):
    def solve_all(family, problems):
        solutions = measure(lambda: [fastlp.solve(problem, rule=rule) for problem in problems], table="rules")
        pivots = np.mean([solution.iterations for solution in solutions])
        note(family=family, size=len(problems[0].c), rule=rule, count=len(problems), pivots=pivots)
        return [solution.objective for solution in solutions]

    return solve_all


@each_rule
@pytest.mark.parametrize("size", [10, 20, 40, 80, 160])
def test_random_lps(size, seed, objectives):
    rng = np.random.default_rng(seed)
    problems = [mixed(rng, size, size) for _ in range(5)]
    expected = [fastlp.solve(problem).objective for problem in problems]
    np.testing.assert_allclose(objectives("Random n x n", problems), expected, rtol=1e-6)


@each_rule
@pytest.mark.parametrize("size", [3, 6, 9, 12])
def test_klee_minty(size, objectives):
    np.testing.assert_allclose(objectives("Klee-Minty cube", [klee_minty(size)]), -(5.0**size))
