from fractions import Fraction

import numpy as np
import pytest

from fastlp import Basis, Problem, solve, tableau
from fastlp._analysis.rational import as_written
from tests.analysis.problems import carriers, inf, optima


def test_the_numbers_of_a_dictionary():
    found = tableau(carriers(), [2, 1, 0, 5])
    assert (found.nonbasic, found.names) == ((3, 4), ("x1", "x2", "s1", "s2", "s3", "s4"))
    assert found.constants == (25, 300, 125, 225)
    assert found.coefficients == ((-0.25, 0.25), (-1, 0), (1.25, -0.25), (-1.25, 0.25))
    assert (found.reduced_costs, found.x, found.objective) == ((-6.25, -3.75), (125, 300), 9375)
    assert found.optimal


@pytest.mark.parametrize(("basis", "feasible"), [([2, 3, 4, 5], True), ([0, 1, 4, 5], False)])
def test_a_basis_need_not_be_optimal_or_feasible(basis, feasible):
    found = tableau(carriers(), basis)
    assert (found.feasible, found.optimal) == (feasible, False)


def test_slacks_of_each_kind_of_row():
    problem = Problem([1], [[0.1], [1 / 3], [1], [2]], [-inf, 1, 2, -inf], [5, inf, 9, inf], 1, 4, offset=7)
    assert str(tableau(problem, Basis([1, 2, 3, 4], at_upper=[0]))).splitlines() == [
        "                  | value",
        "s1 =  5 - 1/10 x1 |  23/5",
        "s2 = -1 +  1/3 x1 |   1/3",
        "s3 =  9 -      x1 |     5",
        "s4 =  0 +    2 x1 |     8",
        "------------------+------",
        " z =  7 +      x1 |    11",
        "Nonbasic away from zero: x1 = 4.",
    ]


def test_a_ranged_row_settings_at_either_limit():
    problem = Problem([1], [[2]], 2, 6)
    assert tableau(problem, [0]).x == (1,)
    assert tableau(problem, Basis([0], at_upper=[1])).x == (3,)


@pytest.mark.parametrize("mixed_units", [False, True])
def test_the_final_basis_gives_the_solution(mixed_units):
    for seed, solution in optima(100, mixed_units=mixed_units):
        found = tableau(solution.problem, solution.basis)
        assert found.optimal, seed
        assert np.array(found.x, float) == pytest.approx(solution.x, abs=1e-9)


@pytest.mark.parametrize(
    ("basis", "message"),
    [
        ([1, 2, 3, 4], r"singular: the column of variable \d"),
        ([0, 0, 1, 2], "holds variable 0 twice"),
        ([0, 1], "must hold 4 variables"),
        ([0, 1, 2, 6], "names variable 6"),
    ],
)
def test_a_bad_basis_is_named(basis, message):
    with pytest.raises(ValueError, match=message):
        tableau(carriers(), basis)


def test_rows_that_are_dependent_as_written_are_singular():
    with pytest.raises(ValueError, match="singular"):
        tableau(Problem([1, 1], [[0.1, 0.3], [1, 3]], row_upper=1), [0, 1])


@pytest.mark.parametrize(
    "fraction", ["1/10", "1/3", "-22/7", "3/1073741824", "1/6291456", "1/1000000000", "123456789123/1000"]
)
def test_a_float_is_read_as_written(fraction):
    assert as_written(float(Fraction(fraction))) == Fraction(fraction)


def test_an_unreadably_long_fraction_is_shown_rounded_and_says_so():
    problem = Problem([1], [[np.pi]], row_upper=np.e, maximize=True)
    assert "x1 = ~0.8652560" in str(tableau(problem, solve(problem).basis))
