"""The code in the manual and the examples runs."""

import re
import runpy
from pathlib import Path

import numpy as np
import pytest

import fastlp
from fastlp._numba import register

ROOT = Path(__file__).parents[1]
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))
    if "```python" in page.read_text("utf-8")
]
OPTIONAL = ("cobra", "cvxpy", "matplotlib", "pulp", "scipy", "tqdm")
PRINTED = {
    "branch_and_bound.py": "the best profit is 603,",
    "chebyshev_centres.py": "5000 balls",
    "column_generation.py": "444.89 rolls",
    "cutting_planes.py": "maximum 3.00000",
    "efficiency_scores.py": "24 of 300 units are efficient",
    "efficient_frontier.py": "no portfolio returns more than 1.346%",
    "inside_a_library.py": "3 to fastlp, 0 to SciPy",
    "numba_loop.py": "16114 on average",
    "on_a_cluster.py": "40000 plans are stored",
    "plain_calls.py": "soy at 0.9: cost 0.3561",
    "scenario_sweep.py": "profit is between 4313 and 5767",
}


def prepare_numba(code):
    if "import numba" in code:
        pytest.importorskip("numba")
        register()  # a checkout that is not installed has no entry point


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_pages_code_runs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "Agg")
    code = "\n".join(re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE))
    for package in OPTIONAL:
        if package in code.replace("plot(", "matplotlib"):
            pytest.importorskip(package)
    prepare_numba(code)
    namespace = {"__name__": "manual"}
    exec(compile(code, page.name, "exec"), namespace)
    assert any(
        "fastlp" in getattr(value, "__module__", name)
        for name, value in namespace.items()
        if value is not None
    )


@pytest.mark.parametrize("script", sorted(ROOT.glob("examples/*.py")), ids=lambda script: script.name)
def test_an_example_prints_its_result(script, capsys):
    prepare_numba(script.read_text("utf-8"))
    if "dask" in script.read_text("utf-8"):
        pytest.importorskip("distributed")
        pytest.importorskip("zarr")
    if "sklearn" in script.read_text("utf-8"):
        pytest.importorskip("sklearn")
    runpy.run_path(str(script), run_name="__main__")
    assert PRINTED[script.name] in capsys.readouterr().out


@pytest.fixture(scope="module")
def branching():
    return runpy.run_path(str(ROOT / "examples/branch_and_bound.py"))


@pytest.mark.parametrize("rounds", [0, 3])
@pytest.mark.parametrize("seed", range(4))
def test_branch_and_bound_agrees_with_milp(seed, rounds, branching):
    optimize = pytest.importorskip("scipy.optimize")
    problem = branching["projects"](seed)
    x, _ = branching["maximize_over_integers"](problem, rounds)
    expected = optimize.milp(
        -problem.c,
        integrality=1,
        bounds=(problem.lower, problem.upper),
        constraints=(problem.A, problem.row_lower, problem.row_upper),
        options={"mip_rel_gap": 0},
    )
    assert problem.c @ x == pytest.approx(-expected.fun)
    assert np.all(problem.A @ x <= problem.row_upper)
    assert np.all((problem.lower <= x) & (x <= problem.upper))


@pytest.mark.parametrize("seed", range(4))
def test_gomory_cuts_lower_the_bound_and_keep_every_integer_point(seed, branching):
    problem = branching["projects"](seed, budgets=3, count=7)
    points = np.indices([3] * 7).reshape(7, -1).T
    points = points[np.all(points @ problem.A.T <= problem.row_upper, axis=1)]
    solver = fastlp.Solver(problem)
    branching["add_cuts"](solver, 3)
    assert solver.solve().objective < fastlp.solve(problem).objective - 1e-3
    assert np.all(points @ solver.problem.A.T >= solver.problem.row_lower)


@pytest.mark.parametrize("rounds", [0, 1, 3])
def test_branch_and_bound_finds_that_no_integer_point_exists(rounds, branching):
    problem = fastlp.Problem([1, 1], [[2, 2]], row_lower=3, row_upper=3, upper=2, maximize=True)
    assert branching["maximize_over_integers"](problem, rounds)[0] is None
