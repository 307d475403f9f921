import numpy as np
import pytest

from fastlp import Problem, solve
from fastlp._model.arrays import Triplets

NAMES = {"row_names": ["wood", "<b>"], "column_names": ["tables", "chairs"]}
SHOP = Problem(
    [30, 20], [[2, 1], [-1, 1]], [-np.inf, 1], [100, 40], maximize=True, offset=5, name="Shop", **NAMES
)


def test_a_problem():
    assert str(SHOP).splitlines() == [
        "Shop: maximise over 2 columns and 2 rows, with the constant 5",
        "",
        "column  cost  lower  upper",
        "--------------------------",
        "tables    30      0    inf",
        "chairs    20      0    inf",
        "",
        "wood:  2 tables + chairs <= 100",
        "<b>:   1 <= -tables + chairs <= 40",
    ]


def test_a_solution():
    assert str(solve(SHOP)).splitlines() == [
        "The solution is optimal. Objective: 1805.",
        "",
        "column  value  reduced cost",
        "---------------------------",
        "tables     20             0",
        "chairs     60             0",
        "",
        "row   activity         dual",
        "---------------------------",
        "wood       100  16.66666667",
        "<b>         40  3.333333333",
    ]


def test_the_other_endings():
    assert "fastlp.conflict(solution)" in str(solve(Problem([1], [[1]], row_upper=-1)))
    assert str(solve(Problem([-1]))).splitlines()[2::2] == ["column  value  ray", "x1          0    1"]
    stopped = solve(SHOP, rule="bland", max_iterations=0)
    assert str(stopped) == stopped.message
    assert str(Problem([])) == "minimise over 0 columns and 0 rows"


@pytest.mark.parametrize("subject", [SHOP, solve(SHOP)], ids=["problem", "solution"])
def test_a_notebook_gets_a_table_in_which_names_stay_text(subject):
    html = subject._repr_html_()
    assert "<table" in html
    assert "&lt;b&gt;" in html
    assert "<b>" not in html


def test_a_large_solution_shows_its_nonzeros():
    lines = str(solve(Problem(np.r_[np.ones(999), -1], upper=7))).splitlines()
    assert [line.split()[:2] for line in lines[4:]] == [["x1000", "7"], ["...", "and"]]
    assert lines[-1] == "... and 999 more columns"


def test_a_huge_sparse_problem_prints_short_and_stays_sparse():
    n = 100_000
    rows, columns = np.r_[np.zeros(n, int), 1, 1], np.r_[np.arange(n), 4, 4]
    problem = Problem(np.ones(n), Triplets((n, n), rows, columns, np.ones(n + 2)), row_lower=1)
    lines = str(problem).splitlines()
    assert len(lines) < 50
    assert lines[-21].endswith("x7 + x8 + ... >= 1")
    assert lines[-20].split(None, 1) == ["r2:", "2 x5 >= 1"]
    assert lines[-1] == "... and 99,980 more rows"
