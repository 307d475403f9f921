"""Loops in CVXPY and cobrapy from end to end, with the tool's own solvers and then with fastlp."""

from pathlib import Path
from timeit import repeat

import numpy as np
import pytest

CALLS, BATCH = 50, 2000  # LPs that are solved one at a time, and at once


def battery(cp, rng):
    """Parameters in the costs and the bounds."""
    price, level, flow = cp.Parameter(24), cp.Parameter(nonneg=True), cp.Variable(24)
    stored = level + cp.cumsum(flow)
    cost = price @ flow + 0.02 * cp.norm1(flow)
    problem = cp.Problem(cp.Minimize(cost), [stored >= 0, stored <= 10, cp.abs(flow) <= 3])
    return problem, flow, {price: rng.uniform(0.1, 0.4, (BATCH, 24)), level: rng.uniform(0, 10, BATCH)}


def blend(cp, rng):
    """A parameter that is the matrix."""
    content, x = cp.Parameter((10, 15)), cp.Variable(15, nonneg=True)
    problem = cp.Problem(cp.Minimize(rng.uniform(1, 2, 15) @ x), [content @ x >= 1])
    return problem, x, {content: rng.uniform(0.1, 1, (BATCH, 10, 15))}


def fit(cp, rng):
    """A parameter inside a norm."""
    seen, w = cp.Parameter(60), cp.Variable(5)
    problem = cp.Problem(cp.Minimize(cp.norm1(rng.normal(size=(60, 5)) @ w - seen)))
    return problem, w, {seen: rng.normal(size=(BATCH, 60))}


PROBLEMS = {"24-hour battery": battery, "10 x 15 blend": blend, "60 x 5 absolute fit": fit}


def solve_loop(problem, draws, solver):
    objectives = []
    for k in range(CALLS):
        for parameter, values in draws.items():
            parameter.value = values[k]
        objectives.append(problem.solve(solver=solver))
    return objectives


def fastlp_loop(route, problem, variable, draws):
    from fastlp.cvxpy import FastLP, compile

    if route == "FastLP()":
        return lambda: solve_loop(problem, draws, FastLP())
    compiled = compile(problem, list(draws))

    def answer(*values):
        result = compiled(*values)
        return result.value, result[variable]

    if route == "compile":
        return lambda: [answer(*(values[k] for values in draws.values()))[0] for k in range(CALLS)]
    return lambda: answer(*draws.values())[0][:CALLS]


@pytest.mark.filterwarnings("ignore:invalid value:RuntimeWarning:cvxpy")  # its own inference of bounds
@pytest.mark.parametrize("way", ["before", "after"])
@pytest.mark.parametrize("route", ["FastLP()", "compile", "a compiled batch"])
@pytest.mark.parametrize("name", PROBLEMS, ids=[each.__name__ for each in PROBLEMS.values()])
def test_cvxpy(name, route, way, seed, measure):
    """Before is whichever of HiGHS and Clarabel is quicker in a trial."""
    problem, variable, draws = PROBLEMS[name](pytest.importorskip("cvxpy"), np.random.default_rng(seed))
    peers = [lambda solver=solver: solve_loop(problem, draws, solver) for solver in ("HIGHS", "CLARABEL")]
    if way == "before":
        task, count = min(peers, key=lambda peer: min(repeat(peer, number=1, repeat=2))), CALLS
    else:
        task, count = fastlp_loop(route, problem, variable, draws), BATCH if "batch" in route else CALLS
    row = f"CVXPY, {name}: HiGHS or Clarabel, then {route}"
    found = measure(task, table="gains", row=row, column=way, count=count)
    np.testing.assert_allclose(found, peers[0](), rtol=1e-6, atol=1e-6)


def deletions(analysis, model, every):
    genes = model.genes[::every]

    def task():
        frame = analysis.single_gene_deletion(model, genes, processes=1)
        return frame.growth.to_numpy()[np.argsort([min(ids) for ids in frame.ids])]

    return task, len(genes)


def variability(analysis, model, every):
    reactions, options = model.reactions[::every], {"fraction_of_optimum": 0.9, "processes": 1}
    return lambda: analysis.flux_variability_analysis(model, reactions, **options), 2 * len(reactions) + 1


def parsimonious(analysis, model, every):
    return lambda: analysis.pfba(model).objective_value, 2


ANALYSES = {"gene deletions": deletions, "flux variability": variability, "pFBA": parsimonious}
ORGANISMS = {"textbook": 1, "iJO1366": 10}  # every so many genes and reactions are taken


@pytest.mark.parametrize(("solver", "way"), [("glpk", "before"), ("fastlp", "after")])
@pytest.mark.parametrize("job", ANALYSES, ids=[each.__name__ for each in ANALYSES.values()])
@pytest.mark.parametrize("name", ORGANISMS)
def test_cobra(name, job, solver, way, measure):
    cobra = pytest.importorskip("cobra")
    pytest.importorskip("fastlp.optlang")
    model = cobra.io.read_sbml_model(Path(cobra.__file__).with_name("data") / f"{name}.xml.gz")
    task, count = ANALYSES[job](cobra.flux_analysis, model, ORGANISMS[name])
    model.solver = solver
    found = measure(
        task, table="gains", row=f"cobrapy, {name}, {job}: GLPK, then fastlp", column=way, count=count
    )
    if solver != "glpk":
        model.solver = "glpk"
        np.testing.assert_allclose(found, task(), rtol=1e-5, atol=1e-5)
