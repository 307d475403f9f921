"""Maximise a linear function over a ball, by cutting off each optimum with a tangent plane."""

import numpy as np

import fastlp

direction = np.array([1.0, 2.0, 2.0])
solver = fastlp.Solver(fastlp.Problem(direction, lower=-1, upper=1, maximize=True))

solution, pivots = solver.solve(), 0
while (length := np.linalg.norm(solution.x)) > 1 + 1e-6:
    solver.add_rows(solution.x / length, row_upper=1)
    solution = solver.solve()
    pivots += solution.iterations

print(f"maximum {solution.objective:.5f}, after {len(solver.problem.A)} cuts and {pivots} pivots")
