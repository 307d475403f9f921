"""Algorithms that edit one LP and solve it again, written once for fastlp and for HiGHS.

Each takes a random generator and a size. It gives the first LP, and a function that runs the loop on a model
of that LP and yields each objective. The data are continuous, so that both solvers meet the same LPs.
"""

from functools import partial

import numpy as np

import fastlp
from benchmarks import families, peers
from fastlp import Problem


class Ours:
    def __init__(self, problem):
        self.problem = problem

    def begin(self):
        """Load the first LP, forgetting any earlier run, and solve it."""
        self.solver = fastlp.Solver(self.problem)
        return self.solve()

    def solve(self):
        """The objective, which is inf for an infeasible LP."""
        self.solution = solution = self.solver.solve()
        return np.inf if solution.status == fastlp.Status.INFEASIBLE else solution.objective

    def x(self):
        return self.solution.x

    def duals(self):
        return self.solution.duals

    def set_costs(self, c):
        self.solver.update(c=c)

    def set_bounds(self, j, lower, upper):
        self.solver.update(lower=lower, upper=upper, columns=j)

    def set_sides(self, lower, upper):
        self.solver.update(row_lower=lower, row_upper=upper)

    def add_row(self, row, lower, upper):
        self.solver.add_rows(row, lower, upper)

    def add_column(self, cost, column):
        self.solver.add_columns(cost, column)

    def remove_rows(self, rows):
        self.solver.remove_rows(rows)


class Theirs:
    """HiGHS, which keeps its basis through every edit. It presolves only the first LP, if that is sparse."""

    def __init__(self, problem):
        self.peer = peers.HiGHS(problem)
        self.highs = self.peer.highs

    def begin(self):
        return self.peer.solve()

    def solve(self):
        objective = self.peer.run()
        if objective is None:
            return np.inf if self.highs.getModelStatus().name == "kInfeasible" else np.nan
        return objective

    def x(self):
        return np.array(self.highs.getSolution().col_value)

    def duals(self):
        return np.array(self.highs.getSolution().row_dual)

    def set_costs(self, c):
        self.highs.changeColsCost(len(c), self.peer.columns, c)

    def set_bounds(self, j, lower, upper):
        self.highs.changeColBounds(j, lower, upper)

    def set_sides(self, lower, upper):
        self.highs.changeRowsBounds(len(lower), self.peer.rows, lower, upper)

    def add_row(self, row, lower, upper):
        self.highs.addRow(lower, upper, *nonzeros(row))

    def add_column(self, cost, column):
        self.highs.addCol(cost, 0, np.inf, *nonzeros(column))

    def remove_rows(self, rows):
        self.highs.deleteRows(len(rows), rows.astype(np.int32))


def nonzeros(vector):
    indices = np.flatnonzero(vector).astype(np.int32)
    return len(indices), indices, vector[indices]


def branching(rng, m, n):
    """The top levels of a depth-first search for a knapsack's best whole items."""

    def search(model, objective, depth):
        yield objective
        if depth and objective < np.inf:
            distances = np.abs(model.x() - 0.5)
            j = int(distances.argmin())
            if distances[j] < 0.499:
                for value in (1.0, 0.0):
                    model.set_bounds(j, value, value)
                    yield from search(model, model.solve(), depth - 1)
                model.set_bounds(j, 0.0, 1.0)

    return families.knapsack(rng, m, n), lambda model: search(model, model.begin(), 8)


def cuts(rng, m, n):
    """Add the most violated of 2,000 rows to the first m, and every 25 cuts remove those that are slack."""
    whole = families.packing(rng, 2000, n)
    A, sides = whole.A, whole.row_upper

    def loop(model):
        present = np.arange(m)
        yield model.begin()
        for count in range(1, 201):
            excess = A @ model.x() - sides
            worst = excess.argmax()
            if excess[worst] < 1e-5:
                return
            if count % 25 == 0:
                slack = excess[present] < -1e-5
                model.remove_rows(np.flatnonzero(slack))
                present = present[~slack]
            model.add_row(A[worst], -np.inf, sides[worst])
            present = np.append(present, worst)
            yield model.solve()

    return Problem(whole.c, A[:m], row_upper=sides[:m]), loop


def columns(rng, m, n):
    """Cover m demands, starting from n dear columns, with the best of 1,000 others at each step."""
    pool = rng.random((1000, m)) * (rng.random((1000, m)) < 0.15)
    costs = pool.sum(axis=1) * rng.uniform(0.8, 1.2, len(pool))

    def loop(model):
        yield model.begin()
        for _ in range(200):
            reduced = costs - pool @ model.duals()
            best = reduced.argmin()
            if reduced[best] > -1e-5:
                return
            model.add_column(costs[best], pool[best])
            yield model.solve()

    return Problem(rng.uniform(3, 4, n), np.eye(m, n), row_lower=rng.uniform(1, 2, m)), loop


def horizon(rng, m, n):
    """Plan a store for m periods, carry out the first, and move the prices and demands on by one."""
    problem, steps = families.storage(rng, m, n), 100
    prices = 2 + np.sin(np.arange(m + steps) / 4) + rng.random(m + steps)
    demands = rng.random(m + steps)

    def loop(model):
        yield model.begin()
        for step in range(steps):
            sides = demands[step : step + m].copy()
            sides[0] -= 0.99 * model.x()[4 * m]
            model.set_sides(sides, sides)
            model.set_costs(np.outer([1, 1.3, -0.8, -0.5, 0], prices[step : step + m]).ravel())
            yield model.solve()

    return problem, loop


def for_each_cost(costs, model):
    yield model.begin()
    for c in costs:
        model.set_costs(c)
        yield model.solve()


def bootstrap(rng, m, n):
    """Least absolute deviations under new random weights of the samples. The presolve reduces this LP."""
    problem = families.deviations(rng, m, n)
    costs = problem.c * rng.exponential(size=(50, n))
    return problem, partial(for_each_cost, costs)


def frontier(rng, m, n):
    """A quantile regression for each of 50 falling penalties. The presolve reduces this LP."""
    problem = families.quantile(rng, m, n)
    costs = np.tile(problem.c, (50, 1))
    costs[:, : n - 2 * m] = np.geomspace(m / 4, 0.01, len(costs))[:, None]
    return problem, partial(for_each_cost, costs)


LOOPS = [
    (branching, 10, 50),
    (branching, 50, 300),
    (cuts, 10, 30),
    (cuts, 20, 150),
    (columns, 30, 30),
    (columns, 120, 120),
    (horizon, 24, 120),
    (horizon, 168, 840),
    (bootstrap, 400, 210),
    (frontier, 200, 460),
]
