import itertools

import numpy as np
import pytest

from fastlp import Problem, Solver, Status, bounding_box, solve
from fastlp._analysis import bounding_box as module
from fastlp._engine import run
from tests.analysis.problems import INFEASIBLE, awkward, carriers, changed, diagonal, inf, shortfall


def by_cold_solves(problem, columns, cutoff=None):
    if cutoff is not None:
        sides = (cutoff - problem.offset, inf) if problem.maximize else (-inf, cutoff - problem.offset)
        solver = Solver(problem)
        solver.add_rows(problem.c, *sides)
        problem = solver.problem
    costs = np.eye(len(problem.c))[columns]
    return np.array(
        [[solve(changed(problem, c=c, offset=0, maximize=up)).bound for up in (False, True)] for c in costs]
    )


@pytest.mark.parametrize("mixed_units", [False, True])
def test_boxes_agree_with_cold_solves(mixed_units):
    for seed in range(80):
        problem = awkward(seed, 8, mixed_units)
        best = solve(problem).objective
        for cutoff in {None, best, best and best + 1.5, best and best - 1.5}:
            expected = by_cold_solves(problem, slice(None), cutoff)
            assert bounding_box(problem, cutoff=cutoff) == pytest.approx(expected, rel=1e-8, abs=1e-8), seed


def test_a_reducible_lp():
    problem, _ = shortfall(1)
    cutoff, columns = 1.2 * solve(problem).objective, [0, 3, 6, 7, 100]
    assert bounding_box(problem, columns, cutoff=cutoff) == pytest.approx(
        by_cold_solves(problem, columns, cutoff)
    )


def test_columns_are_chosen_as_in_an_edit():
    problem = carriers(column_names=["small", "large"])
    assert bounding_box(problem, ["large", 0, -1]).tolist() == [[0, 300], [0, 350], [0, 300]]
    assert bounding_box(problem, "small").tolist() == bounding_box(problem, [True, False]).tolist()
    assert bounding_box(problem, []).shape == (0, 2)
    with pytest.raises(ValueError, match="no column has that name"):
        bounding_box(problem, "medium")
    with pytest.raises(ValueError, match="cutoff"):
        bounding_box(problem, cutoff=np.nan)


def test_no_point_gives_an_empty_box():
    assert (
        bounding_box(INFEASIBLE).tolist()
        == bounding_box(carriers(), cutoff=inf).tolist()
        == [[inf, -inf]] * 2
    )
    assert bounding_box(carriers(), cutoff=-inf).tolist() == bounding_box(carriers()).tolist()


def test_a_point_on_a_bound_saves_a_solve(monkeypatch):
    solved, solving_until = [], module.solving_until

    def counting(*arguments):
        return lambda: solved.append(solving_until(*arguments)()) or solved[-1]

    monkeypatch.setattr(module, "solving_until", counting)
    assert bounding_box(Problem(np.ones(30), np.ones((1, 30)), 1, 1)).tolist() == [[0, 1]] * 30
    assert len(solved) <= 32
    assert {each.status for each in solved} == {Status.OPTIMAL}


def test_the_result_is_the_same_for_any_number_of_threads(monkeypatch, capsys):
    pytest.importorskip("tqdm")
    monkeypatch.setattr(module, "_LEAST_GROUP", 10)
    monkeypatch.setattr(module, "_GROUP_CELLS", 1)
    rng = np.random.default_rng(0)
    problem = Problem(np.zeros(45), rng.normal(size=(80, 45)), -1, 1, -inf)
    one, three = bounding_box(problem, threads=1), bounding_box(problem, threads=3, progress=True)
    assert one.tobytes() == three.tobytes()
    assert "90/90" in capsys.readouterr().err
    assert one == pytest.approx(by_cold_solves(problem, slice(None)))


def test_limits_leave_nan(monkeypatch):
    problem, clock = diagonal(40), itertools.count()
    assert np.isnan(bounding_box(carriers(), max_iterations=0)).tolist() == [[False, True]] * 2
    monkeypatch.setattr(run, "monotonic", lambda: next(clock))
    greatest = bounding_box(problem, time_limit=40)[:, 1]
    known = ~np.isnan(greatest)
    assert 0 < known.sum() < 40
    assert (greatest == problem.row_upper)[known].all()
