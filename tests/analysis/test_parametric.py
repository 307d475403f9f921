import itertools
import pickle

import numpy as np
import pytest

from fastlp import Problem, Status, parametric, solve
from fastlp._analysis.parametric import family
from fastlp._engine import run
from tests.analysis.problems import awkward, carriers, changed, diagonal, inf, is_feasible, network, shortfall


def moved(problem, t, c=0, b=0):
    sides = {"row_lower": problem.row_lower + t * b, "row_upper": problem.row_upper + t * b}
    return changed(problem, c=problem.c + t * c, **sides)


def assert_agrees_with_cold_solves(problem, path, ts, **direction):
    for t in ts:
        there = moved(problem, t, **direction)
        expected = solve(there)
        assert path.status(t) is expected.status, t
        if expected.objective is None:
            assert np.isnan(path.objective(t))
            assert np.isnan(path.x(t)).all()
        else:
            assert path.objective(t) == pytest.approx(expected.objective, rel=1e-9, abs=1e-9), t
            assert there.c @ path.x(t) + there.offset == pytest.approx(expected.objective, rel=1e-9, abs=1e-9)
            assert is_feasible(there, path.x(t)), t


@pytest.fixture
def solves(monkeypatch):
    """The answers that a path has asked for."""
    made, solving_until = [], family.solving_until
    monkeypatch.setattr(
        family, "solving_until", lambda *given: lambda: made.append(solving_until(*given)()) or made[-1]
    )
    return made


@pytest.mark.parametrize("options", [{}, {"rule": "bland"}], ids=["by pivots", "by tangents"])
@pytest.mark.parametrize("kind", ["c", "b"])
def test_degenerate_paths_agree_with_cold_solves(kind, options):
    rng, seen = np.random.default_rng(0), set()
    for seed in range(30 if options else 150):
        problem = awkward(seed, 8)
        direction = {kind: rng.integers(-2, 3, problem.A.shape[kind == "c"])}
        path = parametric(problem, interval=(-3, 3), **direction, **options)
        ts = rng.uniform(-3, 3, 6)
        assert_agrees_with_cold_solves(problem, path, ts, **direction)
        slopes = np.diff(path.objective(path.breakpoints)) / np.diff(path.breakpoints)
        assert (abs(np.diff(slopes)) > 1e-6).all(), seed
        seen |= set(path.status(ts).tolist())
    assert seen == {Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED}


def test_breakpoints_do_not_depend_on_units():
    for seed in range(60):
        plain, mixed = awkward(seed, 8), awkward(seed, 8, mixed_units=True)
        odd = np.arange(len(plain.c)) % 2
        expected, found = (parametric(p, c=p.c * odd, interval=(-3, 3)).breakpoints for p in (plain, mixed))
        assert found == pytest.approx(expected, abs=1e-9), seed


def test_a_frontier_takes_few_ordinary_solves(solves):
    problem, means = shortfall(0)
    assert "dual form" in solve(problem).message
    b = np.eye(len(problem.A))[-1]
    path = parametric(problem, b=b, interval=(0, 0.02))
    assert path.breakpoints[-1] == pytest.approx(means.max(), rel=1e-12)
    assert len(path.breakpoints) > 40
    assert len(solves) < 10
    assert_agrees_with_cold_solves(problem, path, np.linspace(0, 1.1 * means.max(), 15), b=b)


def test_every_quantile_of_a_regression(solves):
    rng = np.random.default_rng(0)
    X, y, eye = np.c_[np.ones(150), rng.normal(size=150)], rng.normal(size=150), np.eye(150)
    problem = Problem(
        np.repeat([0, 0, 1], [2, 150, 150]), np.c_[X, eye, -eye], y, y, np.repeat([-inf, 0], [2, 300])
    )
    c = np.repeat([0, 1, -1], [2, 150, 150])
    path = parametric(problem, c=c, interval=(-1, 2))
    assert path.breakpoints[[0, -1]] == pytest.approx([0, 1], abs=1e-12)
    assert len(path.breakpoints) > 150
    assert len(solves) < 25
    assert_agrees_with_cold_solves(problem, path, np.linspace(-0.11, 1.1, 12), c=c)


@pytest.mark.parametrize("kind", ["c", "b"])
def test_memory_follows_the_changes(kind):
    """Each breakpoint changes the course of one variable, while most of them move."""
    n = 400
    problem = diagonal(n, upper=n + 1, maximize=True)
    direction = np.ones(n) if kind == "b" else -1 / np.arange(1, n + 1)
    path = parametric(problem, **{kind: direction}, interval=(0, n + 1))
    assert path.breakpoints == pytest.approx(np.arange(n + 2))
    assert len(pickle.dumps(path)) < len(pickle.dumps(problem)) + 100 * n
    expected = (
        np.minimum(np.arange(n) + 8.5, n + 1) if kind == "b" else np.arange(1, n + 1) * (np.arange(n) > 6)
    )
    assert pickle.loads(pickle.dumps(path)).x(7.5) == pytest.approx(expected)


def test_the_table_and_the_shapes():
    path = parametric(
        carriers(row_names=["hours", "frames", "steel", "wheels"]), b={"steel": 1000}, interval=(-3, 1)
    )
    assert str(path).splitlines() == [
        "   t  objective  slope",
        "----------------------",
        "  -2          0   5000",
        "-0.5       7500   3750",
        " 0.1       9750      0",
        "   1       9750",
        "From -3 to -2: infeasible.",
    ]
    assert repr(path) == "<Path: t from -3 to 1, 4 breakpoints>"
    assert isinstance(path.objective(0), float)
    assert path.x(0).tolist() == pytest.approx([125, 300])
    grid = [[-4, -3, 0], [1, 2, np.nan]]
    assert path.status(grid).tolist() == [[1, 2, 0], [0, 1, 1]]
    assert (np.isnan(path.objective(grid)) == (path.status(grid) != 0)).all()
    assert path.x(grid).shape == (2, 3, 2)


def test_a_long_table_is_cut():
    text = str(parametric(diagonal(50, upper=60, maximize=True), b=np.ones(50), interval=(0, 70)))
    assert len(text.splitlines()) == 16
    assert "52 breakpoints" in text


def test_a_range_of_one_point_and_of_none():
    pinned = Problem([1], [[1]], 1, 1, 3, 3)
    path = parametric(pinned, b=[1], interval=(-5, 5))
    assert path.breakpoints.tolist() == [2]
    assert path.x(2).tolist() == [3]
    assert np.isnan(path.objective(2.1))
    assert parametric(pinned, b=[1], interval=(2, 2)).objective(2) == 3
    assert str(parametric(pinned, c=[1])) == "From 0 to 1: infeasible."


def test_a_time_limit_leaves_what_was_traced(monkeypatch):
    problem, means = shortfall(0)
    arguments = {"b": {-1: 1}, "interval": (0, means.max())}
    whole, clock = parametric(problem, **arguments), itertools.count()
    monkeypatch.setattr(run, "monotonic", lambda: next(clock))
    part = parametric(problem, **arguments, time_limit=50)
    assert 2 < len(part.breakpoints) < len(whole.breakpoints)
    assert part.breakpoints == pytest.approx(whole.breakpoints[: len(part.breakpoints)])
    assert part.status(means.max()) is Status.LIMIT
    assert "not traced" in str(part)
    assert parametric(problem, **arguments, max_iterations=1).status(0.001) is Status.LIMIT


def test_labels_in_another_order_warn():
    pandas = pytest.importorskip("pandas")
    with pytest.warns(UserWarning, match="labels of c are in another order"):
        parametric(carriers(column_names=["small", "large"]), c=pandas.Series({"large": 1.0, "small": 0.0}))


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({}, TypeError, "one direction"),
        ({"c": [1, 1], "b": [1] * 4}, TypeError, "one direction"),
        ({"b": [1, 1]}, ValueError, r"b must have shape \(4,\)"),
        ({"c": [1, np.nan]}, ValueError, r"c\[1\] is nan"),
        ({"c": {"x3": 1}}, ValueError, "no column has that name"),
        ({"c": [1, 1], "interval": (1, 0)}, ValueError, "the lesser first"),
        ({"c": [1, 1], "interval": (0, inf)}, ValueError, "two finite numbers"),
        ({"c": [1, 1], "interval": (0, 1e30)}, ValueError, "too long"),
        ({"c": [1, 1], "callback": print}, TypeError, "no callback"),
        ({"c": [1, 1], "cutoff": 1}, TypeError, "unknown option 'cutoff'"),
    ],
)
def test_bad_input_is_named(arguments, error, words):
    with pytest.raises(error, match=words):
        parametric(carriers(), **arguments)


@pytest.mark.parametrize("kind", ["c", "b"])
@pytest.mark.parametrize("seed", range(4))
def test_a_path_passes_the_bends_of_its_reductions(kind, seed):
    problem, rng = network(seed), np.random.default_rng(seed)
    sizes = problem.c if kind == "c" else problem.row_upper
    direction = {kind: sizes * rng.normal(size=len(sizes))}
    path = parametric(problem, **direction, interval=(-2, 2))
    assert len(path.breakpoints) > 3
    ts = np.r_[rng.uniform(-2, 2, 5), rng.uniform(*path.breakpoints[[0, -1]], 15)]
    assert_agrees_with_cold_solves(problem, path, ts, **direction)


@pytest.fixture
def failing(monkeypatch):
    """Make the ordinary solves end as NUMERICAL where the steel's bound lies in a range."""

    def make_fail(least, most):
        def solve_or_fail(solver):
            found = solver.solve()
            if least <= solver.problem.row_upper[2] <= most:
                found._report = (int(Status.NUMERICAL), *found._report[1:])
            return found

        monkeypatch.setattr(family, "solving_until", lambda solver, _: lambda: solve_or_fail(solver))

    return make_fail


@pytest.mark.parametrize("sign", [1, -1])
def test_a_solve_that_fails_at_the_edge_costs_only_a_sliver(sign, failing):
    failing(-1e-6, 1e-6)
    path = parametric(carriers(), b={2: sign * 1000}, interval=(-3, 3))
    assert path.status(sign * np.array([-2.001, -1.999, 3])).tolist() == [2, 0, 0]
    assert path.status(sign * -2) in (Status.NUMERICAL, Status.OPTIMAL)
    assert path.objective(sign * np.array([-1, 1])) == pytest.approx([5000, 9750])


def test_a_solve_that_fails_ahead_proves_nothing_beyond(failing):
    failing(1000, inf)
    path = parametric(carriers(), b={2: 1000}, interval=(-3, 3), rule="bland")
    assert path.status([-2.5, -1.5, 0, 3]).tolist() == [2, 0, 4, 4]


def test_no_floating_point_flag_is_left_raised():
    problem, _ = shortfall(0, scenarios=30)
    with np.errstate(all="raise"):
        ends = np.vectorize(lambda t: parametric(problem, b={-1: t}).breakpoints[-1])([1.0, 2.0])
    assert ends[0] == pytest.approx(2 * ends[1])
