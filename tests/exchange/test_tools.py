"""A model has the same optimum after it has gone through a file, to another tool or from one."""

import string
import warnings
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

import fastlp
from tests.exchange import tools
from tests.formats.test_peers import varied

BOTH = ("free.mps", "model.lp")
READS = {
    **dict.fromkeys(("gurobi", "cplex", "scip", "mip", "cbc", "glpk"), BOTH),
    **dict.fromkeys(("ortools", "lp_solve"), ("free.mps",)),
}
WRITES = {
    **dict.fromkeys(("gurobi", "cplex", "scip", "ortools", "mip"), BOTH),
    "glpk": (*BOTH, "fixed.mps"),
    "lp_solve": ("free.mps", "fixed.mps"),
}
NEEDS_ASCII = [("glpk", "model.lp"), ("ortools", "free.mps")]
PLAIN = [f"x{k}" for k in range(9)]
INDEXED = [
    *("x[-1]", "p[2024-01-01]", "p[08:00]", "flow[New-York,2]", "y[1][2]", "end[-1]", "z[1e+06]"),
    *("q(1,2)", "u[0.5]"),
]
WORDS = """
    e E e1 E12 eel Ex energy inflow nancy free End st s.t. bounds subject to int sos obj constant Constant min
    max gen bin semi integer all 1 RHS BND RNG ENDATA sets QSECTION name OBJSENSE MARKER 'MARKER' é 名
"""
AWKWARD = [
    *WORDS.split(),
    *INDEXED,
    "x" * 150,
    *(form.format(c) for c in string.punctuation for form in ("{}a", "a{}")),
]
LP_WRITERS = ("gurobi", "cplex", "scip", "ortools", "mip", "glpk", "highs", "pulp", "linopy")
ARITHMETIC = [
    *("t-shirt", "make_2031-03", "2030_build", "1st", "2030", "1e5", ".5x", "y-1", "-x", "a+b", "a*b", "a^2"),
    *("x<3", "a=b", "p/q", "(a)-b", "x[1]-y"),
]


@pytest.fixture(scope="module")
def call():
    """Runs a tool's ``write`` or ``solve`` in that tool's process."""
    processes = {tool: ProcessPoolExecutor(1, get_context("spawn")) for tool in (*READS, *LP_WRITERS)}
    yield lambda verb, tool, *given: processes[tool].submit(getattr(tools, f"{verb}_{tool}"), *given).result()
    for process in processes.values():
        process.shutdown()


def pairs(table):
    return pytest.mark.parametrize(("tool", "file"), [(tool, file) for tool in table for file in table[tool]])


def model(maximize, offset, names):
    """Every kind of row and bound, an empty row, and two columns that nothing uses.

    Its objective is bounded in both senses.
    """
    base = varied(int(maximize), maximize=maximize)
    return fastlp.Problem(
        [*base.c[:7], 0, 0],
        np.c_[np.r_[base.A, np.eye(7, 8)], np.zeros(14)],
        [*base.row_lower, *[-50] * 7],
        [*base.row_upper, *[50] * 7],
        [*base.lower, -np.inf],
        [*base.upper, np.inf],
        maximize=maximize,
        offset=offset,
        row_names=[f"{kind}{name}" for kind in "rb" for name in names[:7]],
        column_names=names,
    )


def optimum(problem):
    solution = fastlp.solve(problem)
    assert fastlp.verify(solution).ok
    return pytest.approx(solution.objective, rel=1e-7)


@pairs(READS)
@pytest.mark.parametrize("offset", [0, 7.5, -1 / 3])
@pytest.mark.parametrize("maximize", [False, True])
def test_it_reads_ours(tool, file, maximize, offset, call, tmp_path):
    problem = model(maximize, offset, PLAIN)
    fastlp.write(problem, tmp_path / file)
    if maximize and (tool, file) == ("glpk", "free.mps"):
        assert "invalid indicator record" in tools.run("glpsol", "--freemps", tmp_path / file)
    else:
        assert call("solve", tool, tmp_path / file) == optimum(problem)


@pairs(READS)
def test_it_reads_our_spelling_of_awkward_names(tool, file, call, tmp_path):
    for name in AWKWARD:  # one at a time, since some tools give up all names for one bad one
        problem = fastlp.Problem(
            [-2, 3],
            [[1, 0], [1, 1]],
            [1, 4],
            [3, 9],
            1,
            [2, 5],
            column_names=[name, "y"],
            row_names=[name, "r"],
        )
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "names that")
            fastlp.write(problem, tmp_path / file)
        if name.isascii() or (tool, file) not in NEEDS_ASCII:
            assert call("solve", tool, tmp_path / file) == pytest.approx(2), name


def as_written(problem, tool, file):
    """What is left of a model in the file. Some tools lose the sense or the constant, and leave no sign."""
    c, maximize, offset = problem.c, problem.maximize, 0 if tool == "mip" else problem.offset
    if maximize and (tool, file) in (("cplex", "free.mps"), ("mip", "model.lp")):
        c, maximize = -c, False
    elif tool in ("glpk", "mip") and file != "model.lp":
        maximize = False
    bounds = problem.row_lower, problem.row_upper, problem.lower, problem.upper
    return fastlp.Problem(c, problem.A, *bounds, maximize=maximize, offset=offset)


@pairs(WRITES)
@pytest.mark.parametrize("names", [PLAIN, INDEXED], ids=["plain", "indexed"])
@pytest.mark.parametrize("offset", [0, 7.5])
@pytest.mark.parametrize("maximize", [False, True])
def test_we_read_its(tool, file, maximize, offset, names, call, tmp_path):
    problem = model(maximize, offset, names)
    call("write", tool, problem, tmp_path / file)
    assert fastlp.solve(fastlp.read(tmp_path / file)).objective == optimum(as_written(problem, tool, file))


@pytest.mark.parametrize("tool", LP_WRITERS)
@pytest.mark.parametrize("name", ARITHMETIC)
def test_we_read_its_spelling_of_names_like_arithmetic(tool, name, call, tmp_path):
    names = [name, "y", f"{name}2"]
    problem = fastlp.Problem(
        [1, 3, -2],
        [[1, 2, 0], [-3, 1, 1]],
        [4, -np.inf],
        [np.inf, 1],
        [0, 0.5, -np.inf],
        [2.5, np.inf, np.inf],
        column_names=names,
        row_names=names[::2],
    )
    call("write", tool, problem, tmp_path / "model.lp")
    if (tool, name) == ("mip", ".5x"):  # CBC's files look like those that people type, where this is 0.5 x
        with pytest.raises(fastlp.FormatError, match=r"line 4: .* not '\.5x2'"):
            fastlp.read(tmp_path / "model.lp")
        return
    read = fastlp.read(tmp_path / "model.lp")
    assert fastlp.solve(read).objective == optimum(problem)
    if tool in ("gurobi", "scip"):
        assert (read.column_names, read.row_names) == (problem.column_names, problem.row_names)
