"""Choose whole numbers of projects within several budgets, by Gomory cuts and then branch and bound."""

import numpy as np

import fastlp

TOLERANCE = 1e-6


def fractionality(x):
    return np.abs(x - np.round(x))


def gomory_cut(solver, solution, k):
    """A row and its lower bound that every integer point satisfies, and that the fractional x[k] does not."""
    lp, n = solver.problem, len(solution.x)
    values = np.append(solution.x, lp.A @ solution.x)
    # Each nonbasic variable is at a bound. With s its distance from there, x[k] + a @ s is constant.
    signs = np.ones(len(values))
    signs[list(solution.basis.at_upper)] = -1
    a = signs * solver.tableau_row(k)
    a[k] = 0
    # Gomory's mixed-integer cut is weights @ s >= 1. The columns are integers, and the rows need not be.
    f = values[k] % 1
    weights = np.maximum(a / f, -a / (1 - f))
    weights[:n] = np.minimum(a[:n] % 1 / f, -a[:n] % 1 / (1 - f))
    weights *= signs
    return weights[:n] + weights[n:] @ lp.A, 1 + weights @ values


def add_cuts(solver, rounds):
    """Cut off each fractional optimum, and then drop the cuts that no longer bind."""
    m, n = solver.problem.A.shape
    solution = solver.solve()
    for _ in range(rounds):
        if solution.status != fastlp.Status.OPTIMAL:
            return
        # A value that is nearly whole would give a cut with huge coefficients.
        cuts = [gomory_cut(solver, solution, k) for k in np.flatnonzero(fractionality(solution.x) > 0.01)]
        for row, least in cuts:
            solver.add_rows(row, row_lower=least - TOLERANCE)
        solution = solver.solve()
    solver.remove_rows([k - n for k in solution.basis if k >= n + m])


def maximize_over_integers(problem, rounds=3):
    """The best integer point or None, and the number of nodes. The bounds must be finite whole numbers."""
    solver = fastlp.Solver(problem)
    add_cuts(solver, rounds)
    best, cutoff, nodes = None, None, 0
    stack = [(problem.lower, problem.upper, None)]
    while stack:
        lower, upper, basis = stack.pop()
        solver.update(lower=lower, upper=upper)
        solution = solver.solve(basis=basis, cutoff=cutoff)
        nodes += 1
        if solution.status in (fastlp.Status.INFEASIBLE, fastlp.Status.CUTOFF):
            continue
        j = np.argmax(fractionality(solution.x))
        if fractionality(solution.x[j]) <= TOLERANCE:
            if cutoff is None or solution.objective >= cutoff:
                best, cutoff = np.round(solution.x), solution.objective + TOLERANCE
            continue
        above, below = lower.copy(), upper.copy()
        above[j], below[j] = np.ceil(solution.x[j]), np.floor(solution.x[j])
        # The child that is taken next goes on from this tableau. The other comes back to this basis.
        stack += [(lower, below, solution.basis), (above, upper, None)]
    return best, nodes


def projects(seed, budgets=5, count=25):
    rng = np.random.default_rng(seed)
    costs = rng.integers(5, 60, (budgets, count))
    profits = costs.sum(axis=0) // budgets + rng.integers(0, 20, count)
    return fastlp.Problem(profits, costs, row_upper=costs.sum(axis=1) // 2, upper=2, maximize=True)


if __name__ == "__main__":
    problem = projects(seed=0)
    x, nodes = maximize_over_integers(problem)
    relaxed = fastlp.solve(problem).objective
    print(f"the best profit is {problem.c @ x:.0f}, after {nodes} nodes; fractions would give {relaxed:.2f}")
