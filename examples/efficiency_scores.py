"""Data envelopment analysis: how far could each unit shrink its inputs and keep its outputs?"""

import numpy as np

import fastlp

rng = np.random.default_rng(0)
units = 300
inputs = rng.uniform(1, 10, (units, 3))
outputs = np.sqrt(inputs.sum(axis=1, keepdims=True)) * rng.uniform(0.5, 1, (units, 2))

# Each unit picks the prices that flatter it most: its own inputs cost one, and no unit makes a profit.
# The inequalities are shared; the costs and the equation differ from unit to unit.
result = fastlp.linprog_batch(
    c=np.hstack([-outputs, np.zeros_like(inputs)]),
    A_ub=np.hstack([outputs, -inputs]),
    b_ub=np.zeros(units),
    A_eq=np.hstack([np.zeros_like(outputs), inputs])[:, None, :],
    b_eq=[1],
)
scores = -result.fun
print(f"{np.sum(scores > 1 - 1e-9)} of {units} units are efficient; the lowest score is {scores.min():.3f}")
