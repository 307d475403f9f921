import io
import sys

import numpy as np
import pytest

from fastlp import Problem, parametric, plot, solve, trace
from tests.analysis.problems import CYCLING, INFEASIBLE, TWO_PHASE, UNBOUNDED, carriers, inf

Figure = pytest.importorskip("matplotlib.figure").Figure


def drawn(subject, *kind):
    """The axes, rendered once, and the points of each labelled line and patch."""
    ax = plot(subject, *kind, ax=Figure(dpi=30).subplots())
    ax.figure.savefig(io.BytesIO(), format="raw")
    points = {line.get_label(): line.get_xydata() for line in ax.lines}
    return ax, points | {patch.get_label(): patch.get_xy()[:-1] for patch in ax.patches}


def as_set(points):
    return set(map(tuple, points.tolist()))


def test_the_region_and_the_path():
    ax, points = drawn(trace(carriers(), rule="bland"))
    ring = [(0, 0), (350, 0), (350, 100), (250, 200), (125, 300), (0, 300)]
    assert as_set(points["vertices"]) == as_set(points["feasible region"]) == set(ring)
    assert points["simplex path"] == pytest.approx(np.array(ring[:5]))
    assert points["optimum"] == pytest.approx(np.array([[125, 300]]))
    assert points["r3"] @ [4, 5] == pytest.approx([2000, 2000])
    assert ax.get_title() == "Maximum 9375"


def test_a_warm_path_starts_at_its_basis():
    _, points = drawn(trace(carriers(), basis=[0, 1, 3, 4]))
    assert points["simplex path"][0] == pytest.approx([350, 100])


def test_an_unbounded_region_runs_off_the_picture():
    ax, points = drawn(UNBOUNDED)
    assert len(points["vertices"]) == 3
    assert (ax.get_xlim()[1], ax.get_ylim()[1]) in as_set(points["feasible region"])
    assert np.diff(points["improving ray"], axis=0).sum() > 0


def test_an_empty_region_shows_every_row():
    ax, points = drawn(INFEASIBLE)
    assert {"r1", "r2", "r3"} <= points.keys()
    assert not {"feasible region", "vertices", "optimum"} & points.keys()
    assert ax.get_title() == "Infeasible"


@pytest.mark.parametrize(
    ("problem", "vertices"),
    [
        (Problem([1, 2], [[1, 1]], 1, 1), {(0, 1), (1, 0)}),
        (Problem([0, 0], [[0, 0]], row_upper=1, lower=3, upper=3), {(3, 3)}),
        (Problem([1, 1], [[1, 1]], 1, 2, lower=-inf), set()),
        (Problem([0, 0], lower=-inf), set()),
        (Problem([-1e6, -1e-6], [[1e6, 1e-6]], row_upper=1), {(0, 0), (1e-6, 0), (0, 1e6)}),
    ],
)
def test_odd_regions(problem, vertices):
    _, points = drawn(solve(problem))
    assert as_set(points.get("vertices", np.empty((0, 2)))) == vertices


def test_the_objective_by_pivot():
    _, points = drawn(carriers(), "objective")
    assert points["phase 2"] == pytest.approx(np.array([[0, 0], [1, 7500], [2, 9375]]))
    assert {"phase 1", "phase 2"} <= drawn(trace(TWO_PHASE, start="artificial"))[1].keys()
    assert len(drawn(trace(CYCLING, anticycling="none"))[1]["degenerate"]) == 6


def test_names_stay_text():
    names = ["_first", r"$\bad{$", "c", "d"]
    ax, _ = drawn(carriers(name=r"$\bad$", row_names=names, column_names=[r"$\x$", r"$\y$"]))
    assert [text.get_text() for text in ax.get_legend().get_texts()][:4] == names


def test_a_new_figure_by_default():
    from matplotlib import pyplot

    pyplot.switch_backend("agg")
    ax = plot(carriers())
    assert ax.figure is pyplot.gcf()
    pyplot.close(ax.figure)


def test_bad_input_is_named(monkeypatch):
    with pytest.raises(ValueError, match="two variables, not 3"):
        plot(TWO_PHASE, "region")
    with pytest.raises(ValueError, match="keeps no pivots"):
        plot(solve(TWO_PHASE))
    with pytest.raises(ValueError, match="kind must be one of"):
        plot(TWO_PHASE, "path")
    with pytest.raises(TypeError, match="not list"):
        plot([1, 2])
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="plot needs matplotlib"):
        plot(TWO_PHASE)


def test_a_parametric_path():
    path = parametric(carriers(), b=[0, 0, 1000, 0], interval=(-3, 1))
    ax = plot(path, ax=Figure(dpi=30).subplots())
    ax.figure.savefig(io.BytesIO(), format="raw")
    assert ax.lines[0].get_xydata() == pytest.approx(
        np.array([[-2, 0], [-0.5, 7500], [0.1, 9750], [1, 9750]])
    )
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["infeasible"]
    with pytest.raises(ValueError, match="no one region"):
        plot(path, "region")
