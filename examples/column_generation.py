"""Cut rolls into ordered widths with the least waste, adding each cutting pattern that the duals ask for."""

import numpy as np

import fastlp

ROLL, WIDTHS, ORDERS = 100, np.array([14, 23, 31, 38, 47]), [210, 390, 160, 600, 95]


def best_pattern(prices):
    """How many of each width to cut from one roll, for the greatest value: a knapsack problem."""
    best = np.zeros((ROLL + 1, len(WIDTHS)))
    for room in range(WIDTHS.min(), ROLL + 1):
        fits = room >= WIDTHS
        patterns = best[room - WIDTHS[fits]] + np.eye(len(WIDTHS))[fits]
        best[room] = patterns[np.argmax(patterns @ prices)]
    return best[ROLL]


solver = fastlp.Solver(fastlp.Problem(np.ones(len(WIDTHS)), np.diag(ROLL // WIDTHS), row_lower=ORDERS))
solution = solver.solve()
while (pattern := best_pattern(solution.duals)) @ solution.duals > 1 + 1e-9:
    solver.add_columns(1, pattern)
    solution = solver.solve()

print(f"at least {solution.objective:.2f} rolls are needed, by {len(solution.x)} patterns")
