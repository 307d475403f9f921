"""The least risk of a portfolio for every target return, as one path. Name a .png file to draw it there.

The risk is the conditional value at risk (CVaR): the mean loss in the worst twentieth of the scenarios.
"""

import sys

import numpy as np

import fastlp

assets, scenarios = 20, 500
rng = np.random.default_rng(0)
returns = rng.normal(
    np.linspace(0.1, 1, assets), np.linspace(2, 6, assets), (scenarios, assets)
)  # in per cent
means = returns.mean(axis=0)

# The columns are the weights, the value at risk, and each scenario's loss beyond that.
solver = fastlp.Solver(fastlp.Problem(np.zeros(assets), [np.ones(assets)], 1, 1))
solver.add_rows(means, row_lower=0, names=["target"])
solver.add_columns([1], lower=-np.inf)
solver.add_columns(np.full(scenarios, 20 / scenarios))
solver.add_rows(np.c_[returns, np.ones(scenarios), np.eye(scenarios)], row_lower=0)

frontier = fastlp.parametric(solver.problem, b={"target": 1}, interval=(0, 1.5))
print(frontier)
print(f"no portfolio returns more than {frontier.breakpoints[-1]:.3f}%")
print(f"a return of 1% takes {np.count_nonzero(frontier.x(1)[:assets])} assets")

if sys.argv[1:] and sys.argv[-1].endswith(".png"):
    ax = fastlp.plot(frontier)
    ax.set(xlabel="target return, %", ylabel="least CVaR, %")
    ax.figure.savefig(sys.argv[-1], dpi=90)
