"""Files that PuLP, HiGHS and GLPK write, and ours as HiGHS and GLPK read them."""

import json
import string
import warnings

import numpy as np
import pytest

import fastlp
from tests.formats.support import DATA, VECTORS, bounds, inf, needs_data, numbers, row_limits

both_formats = pytest.mark.parametrize("format", ["mps", "lp"])


def varied(seed, **keywords):
    """A bounded, feasible LP with every kind of row and bound, an empty row and an empty column."""
    rng = np.random.default_rng(seed)
    A = rng.normal(size=(7, 8)).round(3)
    A[6], A[:, 7] = 0, 0
    row_lower, row_upper = [-inf, -1, 0, -2, -0.3, -inf, -inf], [3, inf, 0, 1.5, 5, inf, 1]
    lower, upper = [0, -inf, -inf, -2, 0, 0.01, -3, 0], [inf, inf, 1, inf, 4, 0.01, -0.01, 1]
    costs = np.array([-1, 1, 1, 1, -1, 0, 0]) @ A + [1, 0, -1, 1, 1, 1, 1, 0]
    sign = -1 if keywords.get("maximize") else 1
    return fastlp.Problem(sign * costs.round(9), A, row_lower, row_upper, lower, upper, **keywords)


def highs_with(path=None):
    highs = pytest.importorskip("highspy").Highs()
    highs.setOptionValue("output_flag", False)
    if path:
        assert highs.readModel(str(path)).name != "kError"
    return highs


def highs_of(problem):
    """The model handed to HiGHS through no file."""
    highs = highs_with()
    highs.addVars(len(problem.c), problem.lower, problem.upper)
    highs.changeColsCost(len(problem.c), np.arange(len(problem.c)), problem.c)
    for row, (lower, upper) in zip(problem.A, row_limits(problem), strict=True):
        highs.addRow(lower, upper, np.count_nonzero(row), np.flatnonzero(row), row[row != 0])
    highs.changeObjectiveOffset(problem.offset)
    if problem.maximize:
        highs.changeObjectiveSense(pytest.importorskip("highspy").ObjSense.kMaximize)
    return highs


def optimum(highs):
    highs.run()
    assert highs.getModelStatus().name == "kOptimal"
    return pytest.approx(highs.getObjectiveValue(), rel=1e-9)


@pytest.fixture
def glpk():
    library = pytest.importorskip("swiglpk")
    library.glp_term_out(library.GLP_OFF)
    lp = library.glp_create_prob()
    yield library, lp
    library.glp_delete_prob(lp)


def glpk_optimum(glpk, path):
    library, lp = glpk
    if path.suffix == ".lp":
        assert library.glp_read_lp(lp, None, str(path)) == 0
    else:
        assert library.glp_read_mps(lp, library.GLP_MPS_FILE, None, str(path)) == 0
    library.glp_simplex(lp, None)
    assert library.glp_get_status(lp) == library.GLP_OPT
    return library.glp_get_obj_val(lp)


@both_formats
@pytest.mark.parametrize("seed", range(4))
def test_highs_reads_ours_and_we_read_its(format, seed, tmp_path):
    problem = varied(seed, maximize=seed % 2 == 1, offset=seed - 1.0)
    ours, theirs = tmp_path / f"ours.{format}", tmp_path / f"theirs.{format}"
    expected = optimum(highs_of(problem)).expected
    fastlp.write(problem, ours)
    assert optimum(highs_with(ours)) == expected
    highs_of(problem).writeModel(str(theirs))
    assert optimum(highs_of(fastlp.read(theirs))) == expected


@both_formats
@pytest.mark.parametrize("seed", range(4))
def test_glpk_reads_ours_and_we_read_its(format, seed, glpk, tmp_path):
    problem = varied(seed)
    ours, theirs = tmp_path / f"ours.{format}", str(tmp_path / "theirs")
    fastlp.write(problem, ours)
    found = glpk_optimum(glpk, ours)
    assert found == optimum(highs_of(problem))
    library, lp = glpk
    for write in (
        lambda: library.glp_write_lp(lp, None, theirs),
        lambda: library.glp_write_mps(lp, library.GLP_MPS_FILE, None, theirs),
        lambda: library.glp_write_mps(lp, library.GLP_MPS_DECK, None, theirs),
    ):
        assert write() == 0
        assert found == optimum(highs_of(fastlp.read(theirs)))


@both_formats
def test_highs_and_glpk_read_our_stand_in_names(format, glpk, tmp_path):
    words = "inflow nancy e1 free End st bounds subject to int sos obj 1"
    words += " RHS BND RNG ENDATA sets QSECTION name OBJSENSE 'MARKER'"
    names = [
        *words.split(),
        "x" * 300,
        *(form.format(c) for c in string.punctuation for form in ("{}a", "a{}")),
    ]
    n = len(names)
    costs = np.arange(1, n + 1) * (-1) ** np.arange(n)
    problem = fastlp.Problem(costs, np.eye(n), 1, 3, 0, 2, row_names=names, column_names=names)
    path = tmp_path / f"model.{format}"
    with pytest.warns(UserWarning, match="replaced"):
        fastlp.write(problem, path)
    expected = costs @ np.where(costs > 0, 1, 2)
    assert optimum(highs_with(path)) == expected
    assert glpk_optimum(glpk, path) == pytest.approx(expected)


@both_formats
def test_we_read_what_pulp_writes(format, tmp_path):
    pulp = pytest.importorskip("pulp")
    path = str(tmp_path / f"model.{format}")
    lp = pulp.LpProblem("plan", pulp.LpMaximize)
    a, b, c = (
        lp.add_variable("a", 0, 4),
        lp.add_variable("b", None, 2.5),
        lp.add_variable("c", -1, 7, "Integer"),
    )
    d, e = lp.add_variable("d_(1,_2)"), lp.add_variable("e", cat="Binary")
    lp += 3 * a + 0.125 * b - c + d + 2 * e
    lp += a + 2 * b <= 10, "first"
    lp += c - d + e == -1e-5, "second"
    (lp.writeLP if format == "lp" else lp.writeMPS)(path)
    problem = fastlp.read(path, relax=True)
    assert (problem.maximize, problem.column_names) == (True, ("a", "b", "c", "d_(1,_2)", "e"))
    assert (problem.c.tolist(), problem.A.tolist()) == (
        [3, 0.125, -1, 1, 2],
        [[1, 2, 0, 0, 0], [0, 0, 1, -1, 1]],
    )
    assert row_limits(problem) == [(-inf, 10), (-1e-5, -1e-5)]
    assert bounds(problem) == [(0, 4), (-inf, 2.5), (-1, 7), (-inf, inf), (0, 1)]


@needs_data
@pytest.mark.filterwarnings("ignore:.*has a second set")
def test_the_public_models_have_their_shapes():
    answers = json.loads((DATA / "answers.json").read_text())
    problems = {name: fastlp.read(DATA / name, relax=True) for name in answers}
    shapes = {name: (len(problem.row_lower), len(problem.c)) for name, problem in problems.items()}
    assert shapes == {name: (answer["rows"], answer["columns"]) for name, answer in answers.items()}


@needs_data
@both_formats
@pytest.mark.parametrize("name", ["netlib/forplan.mps.gz", "netlib/e226.mps.gz", "formats/exmip1.lp"])
def test_a_public_model_is_read_as_highs_reads_it_and_comes_back(name, format, tmp_path):
    problem, lp = fastlp.read(DATA / name, relax=True), highs_with(DATA / name).getLp()
    theirs = lp.col_cost_, lp.row_lower_, lp.row_upper_, lp.col_lower_, lp.col_upper_
    assert [getattr(problem, vector).tolist() for vector in VECTORS] == [list(vector) for vector in theirs]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "names that")
        fastlp.write(problem, tmp_path / f"model.{format}")
    assert numbers(fastlp.read(tmp_path / f"model.{format}")) == numbers(problem)
