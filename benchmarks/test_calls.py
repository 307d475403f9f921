"""What ordinary ways of calling cost beside the cheapest, and what a Solver gains on an LP that grows."""

import numpy as np
import pytest
from scipy.sparse import csr_array

from benchmarks.families import mixed
from benchmarks.product import ARRAYS, linprog_arguments
from fastlp import Problem, Solver, linprog, solve

REPEATS = 100


def ways(problem):
    """Calls that each give the objective. The first is the cheapest."""
    lp, arrays = linprog_arguments(problem), [getattr(problem, name) for name in ARRAYS]
    lists = {name: array.tolist() for name, array in lp.items()} | {"bounds": [(0, None)] * len(problem.c)}
    column = lp | {"b_ub": lp["b_ub"][:, None]}
    sparse = lp | {"A_ub": csr_array(lp["A_ub"]), "A_eq": csr_array(lp["A_eq"])}
    basis = solve(problem).basis
    return {
        "float64 arrays": lambda: linprog(**lp).fun,
        "nested lists": lambda: linprog(**lists).fun,
        "a right side as a column": lambda: linprog(**column).fun,
        "sparse matrices": lambda: linprog(**sparse).fun,
        "options": lambda: linprog(**lp, options={"maxiter": 1000}).fun,
        "solve(Problem(...))": lambda: solve(Problem(*arrays)).objective,
        "solve(Problem(...), basis=...)": lambda: solve(Problem(*arrays), basis=basis).objective,
    }


@pytest.mark.parametrize("way", ways(mixed(np.random.default_rng(0), 10, 10)))
def test_way_of_calling(way, seed, measure):
    problem = mixed(np.random.default_rng(seed), 10, 10)
    call = ways(problem)[way]
    objectives = measure(lambda: [call() for _ in range(REPEATS)], table="calls", row=way, count=REPEATS)
    np.testing.assert_allclose(objectives, solve(problem).objective, rtol=1e-9)


def cut_off_optima(direction, count, warm):
    """Approach the greatest direction @ x over the unit ball by tangent planes."""
    solver, cuts = (
        Solver(Problem(direction, lower=-1, upper=1, maximize=True)),
        np.empty((count, len(direction))),
    )
    solution = solver.solve()
    for k in range(count):
        x = solution.x
        cuts[k] = x / np.sqrt(x @ x)
        if warm:
            solver.add_rows(cuts[k], row_upper=1)
            solution = solver.solve()
        else:
            solution = solve(Problem(direction, cuts[: k + 1], row_upper=1, lower=-1, upper=1, maximize=True))
    return solution.objective


@pytest.mark.parametrize("way", ["before", "after"])
@pytest.mark.parametrize(("n", "count"), [(5, 60), (20, 400)])
def test_cutting_planes(n, count, way, seed, measure):
    direction = np.random.default_rng(seed).standard_normal(n)
    row = f"{count} cuts in {n} variables: cold solves, then add_rows"
    found = measure(
        lambda: cut_off_optima(direction, count, way == "after"),
        table="gains",
        row=row,
        column=way,
        count=count,
    )
    assert 1 <= found / np.linalg.norm(direction) < 1.1
