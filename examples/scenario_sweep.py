"""One production plan under many scenarios of capacity. The matrix is shared, so few need any pivots."""

import numpy as np

import fastlp

plan = fastlp.Problem(
    c=[30, 45, 20],
    A=[[2, 4, 1], [3, 2, 2], [1, 3, 1]],
    row_upper=[400, 360, 280],
    upper=[90, 70, 120],
    maximize=True,
    row_names=["cutting", "assembly", "finishing"],
)
capacities = plan.row_upper * np.random.default_rng(0).lognormal(0, 0.15, (20_000, 3))

result = fastlp.solve_batch(plan, row_upper=capacities)
print(f"{np.count_nonzero(result.iterations)} of {len(result)} scenarios needed pivots")
low, high = np.percentile(result.objective, [5, 95])
print(f"profit is between {low:.0f} and {high:.0f} in nine scenarios out of ten")
for name, worth in zip(plan.row_names, result.duals.mean(axis=0), strict=True):
    print(f"one more hour of {name} is worth {worth:.2f} on average")
