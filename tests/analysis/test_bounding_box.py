import itertools

import numpy as np
import pytest

from fastlp import Problem, Solver, bounding_box, solve
from fastlp._analysis import bounding_box as module
from fastlp._engine import run
from tests.analysis.problems import INFEASIBLE, awkward, carriers, changed, diagonal, inf, network, shortfall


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
    assert bounding_box(problem, slice(None, None, -1)).tolist() == [[0, 300], [0, 350]]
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


@pytest.fixture
def searches(monkeypatch):
    made, search = [], module.BoxSearch
    monkeypatch.setattr(module, "BoxSearch", lambda *given: made.append(search(*given)) or made[-1])
    return made


def test_a_point_on_a_bound_saves_a_solve(searches):
    assert bounding_box(Problem(np.ones(30), np.ones((1, 30)), 1, 1)).tolist() == [[0, 1]] * 30
    assert searches[0].solved <= 31


def test_a_side_is_passed_along_a_chain_of_equations(searches):
    """x[j + 1] == 3 - 2 x[j], and the last two rows hold x[0] + x[-1] and x[0] - x[-1] within 1 of zero."""
    A = np.vstack(
        [(2 * np.eye(13) + np.eye(13, k=1))[:11], np.eye(13)[0] + np.outer([1, -1], np.eye(13)[-1])]
    )
    problem = Problem(np.zeros(13), A, np.repeat([3, -1], [11, 2]), np.repeat([3, 1], [11, 2]), -inf)
    assert bounding_box(problem) == pytest.approx(by_cold_solves(problem, slice(None)), rel=1e-12)
    assert searches[0].solved == 4


def test_a_dead_end_needs_no_solve(searches):
    problem = Problem(np.zeros(9), (np.eye(9) - np.eye(9, k=1)), 0, 0)
    assert not bounding_box(problem).any()
    assert searches[0].solved == 0


@pytest.mark.parametrize(("origin", "solves"), [(2, 0), (1e9, 1)])
def test_a_bound_whose_terms_cancel_is_left_to_a_solve(origin, solves, searches):
    problem = Problem([0, 0], [[1, 1]], origin + 1, origin + 1, [origin, -5], [origin, inf])
    assert bounding_box(problem, [1]).tolist() == [[1, 1]]
    assert searches[0].solved == 2 * solves


@pytest.mark.parametrize("seed", range(3))
def test_a_presolved_network_agrees_with_cold_solves(seed, searches):
    problem, columns = network(seed), slice(seed, None, 7)
    assert "presolve" in solve(problem).message.lower()
    cutoff = 0.9 * solve(problem).objective
    expected = by_cold_solves(problem, columns, cutoff)
    assert bounding_box(problem, columns, cutoff=cutoff) == pytest.approx(expected, rel=1e-9, abs=1e-9)
    assert 0 < searches[0].solved < expected.size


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
    greatest = bounding_box(problem, time_limit=20)[:, 1]
    known = ~np.isnan(greatest)
    assert 0 < known.sum() < 40
    assert (greatest == problem.row_upper)[known].all()
