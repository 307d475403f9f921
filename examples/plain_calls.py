"""Blend three feeds at each of several prices, from plain lists, and write every result as JSON."""

import json

from fastlp import linprog

PROTEIN, FIBRE = [0.09, 0.44, 0.16], [0.02, 0.07, 0.11]

for soy in (0.3, 0.5, 0.9):
    result = linprog(
        [0.25, soy, 0.2],
        A_ub=[[-share for share in PROTEIN], FIBRE],
        b_ub=[-0.18, 0.06],
        A_eq=[[1, 1, 1]],
        b_eq=1,
        bounds=[(0, None), (0, 0.4), (0.05, None)],
    )
    record = json.loads(json.dumps(result, default=list))  # the result is a complete dict
    print(
        f"soy at {soy}: cost {record['fun']:.4f}, price of protein {-record['ineqlin']['marginals'][0]:.3f}"
    )
