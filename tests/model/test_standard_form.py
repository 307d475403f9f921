import numpy as np
import pytest

from fastlp import Problem, Status, solve, standard_form
from tests.analysis.problems import awkward, inf, is_feasible

EVERY_KIND = Problem(
    [1, 2, 3, 4, 5],
    [[1, 1, 1, 1, 1], [1, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0, 0]],
    [10, 1, -inf, -inf],
    [10, 6, 7, inf],
    lower=[0, -inf, -inf, 1, 2],
    upper=[inf, inf, 3, 5, 2],
)


def test_equational_form_of_every_kind_of_row_and_column():
    problem = standard_form(EVERY_KIND).problem
    assert problem.column_names == (
        *("x1", "x2.plus", "x2.minus", "x3.mirrored", "x4.shifted"),
        *("r2.lower.excess", "r2.upper.slack", "r3.slack", "x4.upper.slack"),
    )
    assert problem.A.tolist() == [
        [1, 1, -1, -1, 1, 0, 0, 0, 0],
        [1, 0, 0, 0, 0, -1, 0, 0, 0],
        [1, 0, 0, 0, 0, 0, 1, 0, 0],
        [0, 1, -1, 0, 0, 0, 0, 1, 0],
        [0, 0, 0, 0, 1, 0, 0, 0, 1],
    ]
    assert problem.row_lower.tolist() == problem.row_upper.tolist() == [4, 1, 6, 7, 4]
    assert (problem.c.tolist(), problem.offset) == ([1, 2, -2, -3, 4, 0, 0, 0, 0], 23)


@pytest.mark.parametrize("form", ["equational", "inequality"])
@pytest.mark.parametrize("mixed_units", [False, True])
def test_a_form_has_the_same_answer(form, mixed_units):
    for seed in range(200):
        problem = awkward(seed, mixed_units=mixed_units)
        standard = standard_form(problem, form)
        new = standard.problem
        assert (new.lower == 0).all()
        assert (new.upper == inf).all()
        assert (new.row_lower == (new.row_upper if form == "equational" else -inf)).all()
        expected, found = solve(problem), solve(new)
        assert found.status == expected.status, seed
        if found.status == Status.OPTIMAL:
            x = standard.recover(found.x)
            assert is_feasible(problem, x)
            assert [found.objective, problem.c @ x + problem.offset] == pytest.approx(
                [expected.objective] * 2, abs=1e-9
            )
        if found.status == Status.UNBOUNDED:
            ray = standard.recover(found.certificate, ray=True)
            assert is_feasible(problem, standard.recover(found.x) + 1e6 * ray)
            assert (problem.c @ ray > 0) == problem.maximize


@pytest.mark.parametrize(
    "limits", [{"lower": 2, "upper": 1}, {"lower": inf}, {"upper": -inf}, {"row_lower": inf}]
)
def test_impossible_limits_stay_impossible(limits):
    assert solve(standard_form(Problem([1], [[1]], **limits)).problem).status == Status.INFEASIBLE


def test_new_names_do_not_collide_with_old_ones():
    problem = Problem([1, 1], [[1, 1]], row_upper=1, row_names=["a"], column_names=["a.slack", "a.slack.2"])
    assert standard_form(problem).problem.column_names == ("a.slack", "a.slack.2", "a.slack.3")


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="form must be one of"):
        standard_form(EVERY_KIND, "slack")
    with pytest.raises(ValueError, match=r"x must have shape \(9,\)"):
        standard_form(EVERY_KIND).recover(np.zeros(5))
    with pytest.raises(ValueError, match=r"'r1'.*too large"):
        standard_form(Problem([1], [[1e10]], row_upper=0, lower=-1e15))
