import pickle

import numpy as np
import pytest

from fastlp import Problem, basic_solutions, tableau
from tests.analysis.problems import carriers, inf, optima


def edges(solutions):
    pairs = ((each, solutions[k]) for each in solutions for k in each.adjacent)
    return {(one.x, other.x) for one, other in pairs if one.feasible and other.feasible and one.x < other.x}


def test_carriers():
    solutions = basic_solutions(carriers())
    assert (len(solutions), sum(each.feasible for each in solutions)) == (13, 6)
    ring = [(0, 0), (350, 0), (350, 100), (250, 200), (125, 300), (0, 300)]
    assert edges(solutions) == {tuple(sorted([ring[k - 1], ring[k]])) for k in range(6)}
    assert str(solutions).count("yes") == 6
    assert str(pickle.loads(pickle.dumps(solutions))) == str(solutions)


def test_a_box_has_a_solution_at_each_corner():
    solutions = basic_solutions(Problem([1, 1, 1], upper=1))
    assert (len(solutions), len(edges(solutions))) == (8, 12)


def test_a_degenerate_apex_is_listed_once_with_all_its_edges():
    A = [[1, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1]]
    solutions = basic_solutions(Problem([0, 0, 1], A, row_upper=1, lower=[-inf, -inf, 0]))
    (apex,) = (each for each in solutions if each.x == (0, 0, 1))
    assert (len(apex.bases), len(apex.adjacent), len(edges(solutions))) == (4, 4, 8)


def test_dependent_equations_are_held_once():
    solutions = basic_solutions(Problem([1, 1, 2], [[1, 2, 3], [2, 4, 6]], [6, 12], [6, 12]))
    assert sorted(each.x for each in solutions) == [(0, 0, 2), (0, 3, 0), (6, 0, 0)]


def test_the_best_vertex_is_the_optimum_and_each_basis_gives_its_point():
    for seed, solution in optima(60, size=4, mixed_units=True):
        problem = solution.problem
        vertices = [each for each in basic_solutions(problem) if each.feasible]
        best = (max if problem.maximize else min)(each.objective for each in vertices)
        assert float(best) == pytest.approx(solution.objective, abs=1e-9), seed
        assert all(tableau(problem, basis).x == each.x for each in vertices for basis in each.bases)


def test_too_many_are_refused():
    assert len(basic_solutions(carriers(), max_bases=15)) == 13
    with pytest.raises(ValueError, match=r"15 bases to try, more than max_bases \(14\)"):
        basic_solutions(carriers(), max_bases=14)
    with pytest.raises(ValueError, match="1,073,741,824 bases"):
        basic_solutions(Problem(np.ones(30), upper=1))
    with pytest.raises(ValueError, match="at most 200 rows and columns"):
        basic_solutions(Problem(np.ones(201)))
