from datetime import timedelta, timezone

import numpy as np
import pytest

import fastlp
from fastlp import Problem, Solver

pd = pytest.importorskip("pandas")

A = pd.DataFrame([[2.0, 1], [1, 1]], ["wood", "labour"], ["tables", "chairs"])
c = pd.Series([-30.0, -20], A.columns)
b = pd.Series([100.0, 80], A.index)
BOUNDS = pd.DataFrame({"least": 0, "most": [50, 70]}, A.columns)
PROBLEM = Problem(c, A, row_upper=b)


def names(problem):
    return problem.row_names, problem.column_names


def test_labels_become_names():
    expected = ("wood", "labour"), ("tables", "chairs")
    assert names(PROBLEM) == expected
    assert names(Problem(c, A.to_numpy(), row_upper=b)) == expected
    assert names(Problem([1, 1], A)) == expected
    assert names(Problem.from_linprog(c, A, b.to_frame(), bounds=BOUNDS)) == expected
    assert names(Problem(c, A, row_names=["u", "v"])) == (("u", "v"), expected[1])
    assert Problem.from_linprog(c, A, b, [[1, 0]], [3]).row_names == ("wood", "labour", "r3")


@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (None, None),
        (["same", "same"], None),
        ([2030, 2031], ("2030", "2031")),
        (pd.MultiIndex.from_product([["Oslo"], [1, 2]]), ("Oslo,1", "Oslo,2")),
    ],
)
def test_other_kinds_of_label(index, expected):
    assert Problem(pd.Series([1, 2], index)).column_names == expected


def test_added_rows_and_columns_take_their_labels():
    solver = Solver(PROBLEM)
    solver.add_rows(pd.DataFrame([[1, 0]], ["demand"], A.columns), row_upper=9)
    solver.add_columns(-1, pd.Series(1, ["wood", "labour", "demand"], name="stools"))
    assert names(solver.problem) == (("wood", "labour", "demand"), ("tables", "chairs", "stools"))


def cases(vector):
    return pd.DataFrame([vector, 2 * vector], ["low", "high"])


CALLS = {
    "Problem c": lambda order: Problem(order(c), A),
    "Problem row_upper": lambda order: Problem(c, A, row_upper=order(b)),
    "Problem upper": lambda order: Problem(c, upper=order(-c)),
    "Problem row_lower": lambda order: Problem(c, A.to_numpy(), order(b), row_names=A.index),
    "from_linprog b_eq": lambda order: Problem.from_linprog(c, A_eq=A, b_eq=order(b)),
    "linprog c": lambda order: fastlp.linprog(order(c), A, b),
    "linprog b_ub": lambda order: fastlp.linprog(c, A, order(b).to_frame()),
    "linprog A_eq": lambda order: fastlp.linprog([1, 1], A, b, order(A.T).T, b),
    "linprog bounds": lambda order: fastlp.linprog(c, bounds=order(BOUNDS)),
    "update c": lambda order: Solver(PROBLEM).update(c=order(c)),
    "update row_upper": lambda order: Solver(PROBLEM).update(row_upper=order(b)),
    "add_rows A": lambda order: Solver(PROBLEM).add_rows(order(c)),
    "add_columns A": lambda order: Solver(PROBLEM).add_columns(1, order(b)),
    "linprog_batch c": lambda order: fastlp.linprog_batch(cases(order(c)), A, b),
    "linprog_batch b_ub": lambda order: fastlp.linprog_batch(c, A, cases(order(b))),
    "linprog_batch b_eq by case": lambda order: fastlp.linprog_batch(cases(c), A_eq=A, b_eq=order(cases(b))),
    "linprog_batch bounds": lambda order: fastlp.linprog_batch(cases(c), bounds=order(BOUNDS)),
    "solve_batch c": lambda order: fastlp.solve_batch(PROBLEM, c=cases(order(c))),
    "solve_batch A": lambda order: fastlp.solve_batch(PROBLEM, A=order(A)),
    "solve_batch row_upper": lambda order: fastlp.solve_batch(PROBLEM, row_upper=cases(order(b))),
    "solve_batch upper by case": lambda order: fastlp.solve_batch(
        PROBLEM, c=cases(c), upper=order(cases(-c))
    ),
}


@pytest.mark.parametrize("call", CALLS)
def test_labels_in_another_order_warn_at_the_users_line(call):
    CALLS[call](lambda values: values)
    with pytest.warns(UserWarning, match=f"labels of {call.split()[1]} are in another order") as caught:
        CALLS[call](lambda values: values[::-1])
    assert [warning.filename for warning in caught] == [__file__]


def test_values_are_still_read_by_position():
    with pytest.warns(UserWarning, match="position 0 is 'labour' in one and 'wood' in the other"):
        assert Problem(c, A, row_upper=b[::-1]).row_upper.tolist() == [80, 100]


def test_line_numbers_warn_only_if_they_are_rearranged():
    table = pd.DataFrame(np.eye(3))
    Problem([1, 1, 1], table[1:], row_upper=pd.Series([5, 6]))
    with pytest.warns(UserWarning, match="another order"):
        Problem([1, 1, 1], table, row_upper=pd.Series([5, 7, 6]).sort_values())


def test_unrelated_labels_do_not_warn():
    assert Problem(c, A, row_upper=pd.Series([1, 2], ["first", "second"])).row_names == ("wood", "labour")


DAYS = pd.date_range("2031-03-01", periods=2)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ([1, 2], [1.0, 2.0]),
        ([0, 1], [0.0, 1.0]),
        ([2030, 2031], ["2030", "2031"]),
        ([10**16, 10**17], [1e16, 1e17]),
        (DAYS, DAYS.date),
        (DAYS.tz_localize("UTC"), DAYS.tz_localize("UTC").tz_convert(timezone(timedelta(hours=2)))),
        (pd.MultiIndex.from_product([["Oslo"], [1, 2]]), pd.MultiIndex.from_product([["Oslo"], [1.0, 2.0]])),
    ],
)
def test_labels_are_compared_by_value(first, second):
    costs, upper = pd.Series([1, 2], first), pd.Series([3, 4], second)
    Problem(costs, upper=upper)
    with pytest.warns(UserWarning, match="labels of upper are in another order"):
        Problem(costs, upper=upper.iloc[::-1])


def test_labels_that_both_kinds_of_row_have_become_distinct_names():
    equations = A.set_axis(["wood", "wood_eq"])
    assert Problem.from_linprog(c, A, b, A, b).row_names == ("wood", "labour", "wood_eq", "labour_eq")
    assert Problem.from_linprog(c, A, b, equations, [1, 2]).row_names[2:] == ("wood_eq_eq", "wood_eq")
    assert Problem.from_linprog(c, A.set_axis(["r3", "s"]), [1, 2], [[1, 0]], 3).row_names[2] == "r3_eq"
