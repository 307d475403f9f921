import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fastlp import Problem, Status, dual, solve
from tests.analysis.problems import awkward, carriers, inf, is_feasible

problems = st.builds(awkward, st.integers(0, 2**32), mixed_units=st.booleans())
seeded = settings(max_examples=200, derandomize=True, deadline=None, database=None)


def test_the_textbook_dual():
    problem = dual(carriers())
    assert not problem.maximize
    assert problem.c.tolist() == [450, 300, 2000, 350]
    assert problem.A.tolist() == [[1, 0, 4, 1], [1, 1, 5, 0]]
    assert (problem.row_lower.tolist(), problem.row_upper.tolist()) == ([15, 25], [inf, inf])
    assert (problem.lower.tolist(), problem.upper.tolist()) == ([0] * 4, [inf] * 4)
    assert solve(problem).x == pytest.approx(solve(carriers()).duals)


@seeded
@given(problems)
def test_strong_duality(problem):
    primal, mirror = solve(problem), solve(dual(problem))
    if primal.status == Status.OPTIMAL:
        assert mirror.objective == pytest.approx(primal.objective, abs=1e-9)
        assert is_feasible(problem, mirror.duals)
    elif primal.status == Status.UNBOUNDED:
        assert mirror.status == Status.INFEASIBLE
    else:
        assert mirror.status in (Status.UNBOUNDED, Status.INFEASIBLE)


@seeded
@given(problems)
def test_the_dual_of_the_dual_has_the_same_answer(problem):
    once, again = solve(problem), solve(dual(dual(problem)))
    assert again.status == once.status
    if once.status == Status.OPTIMAL:
        assert again.objective == pytest.approx(once.objective, abs=1e-9)
        assert is_feasible(problem, again.x)


@pytest.mark.parametrize("maximize", [False, True])
def test_the_dual_of_the_dual_of_a_textbook_form_is_the_same_data(maximize):
    A = np.arange(16).reshape(4, 4)
    limits = ([1, -inf, 3, -inf], [inf, 2, 3, inf], [0, -inf, -inf, 0], [inf, 0, inf, 0])
    problem = Problem([1, 2, 3, 0], A, *limits, maximize=maximize, offset=7, row_names=["a", "b", "c", "d"])
    again = dual(dual(problem))
    for name in ("c", "A", "row_lower", "row_upper", "lower", "upper", "maximize", "offset", "row_names"):
        assert np.array_equal(getattr(again, name), getattr(problem, name)), name


def test_each_extra_limit_gets_a_named_variable():
    problem = dual(Problem([1, 1], [[1, 1]], 1, 2, [0, -1], [3, inf]))
    assert problem.column_names == ("r1", "r1.upper", "x2.lower", "x1.upper")


def test_an_impossible_limit_makes_the_dual_unbounded():
    assert solve(dual(Problem([1], lower=inf))).status == Status.UNBOUNDED


def test_a_cost_that_would_become_no_limit_is_refused():
    with pytest.raises(ValueError, match="cost of 'x1'"):
        dual(Problem([1e25]))
