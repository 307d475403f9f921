import pickle

import numpy as np
import pytest

from fastlp import Problem, sensitivity, solve, tableau
from fastlp._model.arrays import Triplets
from fastlp._model.problem import replaced
from tests.analysis.problems import INFEASIBLE, awkward, carriers, changed, diagonal, inf, optima, shortfall

PARTNERS = {"lower": "upper", "upper": "lower", "row_lower": "row_upper", "row_upper": "row_lower"}


def generic(seed):
    """An LP with one optimum that is not degenerate, so that every solver finds the same basis."""
    rng = np.random.default_rng(seed)
    A, x = rng.normal(size=(6, 8)), rng.random(8)
    row_lower = np.where(np.arange(6) < 2, A @ x - rng.random(6), -inf)
    row_upper = np.where(np.arange(6) > 0, A @ x + rng.random(6), inf)
    return Problem(rng.normal(size=8), A, row_lower, row_upper, 0, 3, maximize=bool(seed % 2))


def probes(low, high, start):
    """Values just inside and just outside each end of a range, and whether each is inside."""
    for end, outwards in ((low, -1), (high, 1)):
        if np.isinf(end):
            yield start + outwards * 1024, True
        else:
            yield end + outwards / 1024, False
            if high - low > 1 / 512:
                yield end - outwards / 1024, True


def with_entry(problem, name, k, value):
    """One number changed, or both limits of an equation."""
    names = [name]
    if name != "c" and getattr(problem, name)[k] == getattr(problem, PARTNERS[name])[k]:
        names.append(PARTNERS[name])
    at_k = np.arange(len(getattr(problem, name))) == k
    return changed(problem, **{each: np.where(at_k, value, getattr(problem, each)) for each in names})


def test_the_table():
    problem = carriers(row_names=["hours", "frames", "steel", "wheels"], column_names=["small", "large"])
    assert str(sensitivity(solve(problem))).splitlines() == [
        "column  value  reduced cost  cost   from   to",
        "---------------------------------------------",
        "small     125             0    15      0   20",
        "large     300             0    25  18.75  inf",
        "",
        "row     activity  dual    bound  from    to",
        "-------------------------------------------",
        "hours        425     0   <= 450   425   inf",
        "frames       300  6.25   <= 300   200   400",
        "steel       2000  3.75  <= 2000  1500  2100",
        "wheels       125     0   <= 350   125   inf",
    ]


def test_the_table_lists_every_finite_limit():
    text = str(
        sensitivity(
            solve(Problem([1, 1, 0], [[1, 1, 0], [1, 0, 0]], [3, -inf], [5, inf], [1, 2, -inf], [4, 2, inf]))
        )
    )
    assert [text.count(limit) for limit in (">= 3", "<= 5", "free", ">= 1", "<= 4", " = 2")] == [1] * 6


@pytest.mark.parametrize("seed", range(10))
def test_ranges_agree_with_highs(seed):
    highspy = pytest.importorskip("highspy")
    problem, highs = generic(seed), highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.addVars(8, problem.lower, problem.upper)
    highs.changeColsCost(8, np.arange(8), problem.c)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize if problem.maximize else highspy.ObjSense.kMinimize)
    for row, lower, upper in zip(problem.A, problem.row_lower, problem.row_upper, strict=True):
        highs.addRow(lower, upper, 8, np.arange(8), row)
    highs.run()
    theirs, solution = highs.getRanging()[1], solve(problem)
    ours = sensitivity(solution)
    assert ours.c == pytest.approx(np.c_[theirs.col_cost_dn.value_, theirs.col_cost_up.value_][:8])
    # HiGHS ranges only the active limit, and lets it pass the other one.
    rows = np.c_[theirs.row_bound_dn.value_, theirs.row_bound_up.value_]
    for i in np.flatnonzero(solution.duals):
        if solution.activity[i] == pytest.approx(problem.row_upper[i]):
            assert ours.row_upper[i] == pytest.approx(np.maximum(rows[i], problem.row_lower[i]))
        else:
            assert ours.row_lower[i] == pytest.approx(np.minimum(rows[i], problem.row_upper[i]))


@pytest.mark.parametrize("seed", range(6))
def test_solving_again_keeps_the_basis_inside_a_range_and_not_outside(seed):
    problem = generic(seed)
    solution = solve(problem)
    ranges = sensitivity(solution)
    for name in ("c", *PARTNERS):
        for k in np.flatnonzero(np.isfinite(getattr(problem, name))):
            for value, inside in probes(*getattr(ranges, name)[k], getattr(problem, name)[k]):
                again = solve(with_entry(problem, name, k, value))
                same = (again.basis, again.basis.at_upper) == (solution.basis, solution.basis.at_upper)
                assert (same and again.status == solution.status) == inside, (name, k, value)


def test_degenerate_ranges_agree_with_exact_dictionaries():
    for seed, solution in optima(40, size=4):
        problem, ranges = solution.problem, sensitivity(solution)
        for name in ("c", *PARTNERS):
            for k in np.flatnonzero(np.isfinite(getattr(problem, name))):
                for value, inside in probes(*getattr(ranges, name)[k], getattr(problem, name)[k]):
                    assert tableau(with_entry(problem, name, k, value), solution.basis).optimal == inside, (
                        seed
                    )


def test_a_direction_agrees_with_exact_dictionaries():
    rng = np.random.default_rng(0)
    for seed, solution in optima(60):
        problem = solution.problem
        for use_c, use_b in ((1, 0), (0, 1), (1, 1)):
            c, b = use_c * rng.integers(-1, 2, len(problem.c)), use_b * rng.integers(-1, 2, len(problem.A))
            for t, inside in probes(*sensitivity(solution).along(c=c, b=b), 0):
                t = round(t * 2**20) / 2**20  # so that the moved data are exact
                limits = {"row_lower": problem.row_lower + t * b, "row_upper": problem.row_upper + t * b}
                moved = changed(problem, c=problem.c + t * c, **limits)
                assert tableau(moved, solution.basis).optimal == inside, seed


def test_ranges_do_not_depend_on_units():
    for seed, plain in optima(150, size=10):
        scaled = solve(awkward(seed, 10, mixed_units=True), basis=plain.basis)
        assert scaled.basis == plain.basis
        costly = plain.problem.c != 0
        expected, found = (
            sensitivity(each).c[costly] / each.problem.c[costly, None] for each in (plain, scaled)
        )
        assert found == pytest.approx(expected, abs=1e-9), seed


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="its status is INFEASIBLE"):
        sensitivity(solve(INFEASIBLE))
    ranges = sensitivity(solve(carriers()))
    with pytest.raises(TypeError, match="needs a direction"):
        ranges.along()
    with pytest.raises(ValueError, match=r"b must have shape \(4,\)"):
        ranges.along(b=[1, 2])
    with pytest.raises(ValueError, match=r"c\[1\] is nan"):
        ranges.along(c=[1, np.nan])


def test_an_lp_that_is_too_large_for_a_tableau():
    n = 40_000
    ranges = sensitivity(solve(diagonal(n, upper=n + 5, maximize=True)))
    assert (ranges.c == [0, inf]).all()
    assert (ranges.row_upper == [0, n + 5]).all()
    assert ranges.along(b=np.ones(n)) == (-1, 5)


@pytest.mark.parametrize(
    "problem",
    [shortfall(0)[0], changed(generic(0), A=np.tile(generic(0).A[0], (6, 1)), row_lower=-1, row_upper=1)],
)
def test_each_range_is_that_along_its_own_direction(problem):
    """The first comes from the tableau's columns, and the second from the factors of the transposed basis."""
    ranges = pickle.loads(pickle.dumps(sensitivity(solve(problem))))
    for j, unit in enumerate(np.eye(len(problem.c))[:40]):
        assert ranges.c[j] == pytest.approx(problem.c[j] + np.array(ranges.along(c=unit)))


def test_entries_at_one_place_add_up():
    rows, columns = np.nonzero(carriers().A)
    values = np.r_[carriers().A[rows, columns] - 0.5, np.full(len(rows), 0.5)]
    problem = replaced(carriers(), _matrix=Triplets((4, 2), np.tile(rows, 2), np.tile(columns, 2), values))
    assert str(sensitivity(solve(problem))) == str(sensitivity(solve(carriers())))
