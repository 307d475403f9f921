"""Store what the installed fastlp writes, for later releases to open: python -m tests.released.store

Run it once for each release. The folder is named for the version, or by the one argument. It never
replaces a stored folder.
"""

import gzip
import pickle
import sys
from pathlib import Path

import numpy as np
import scipy.sparse

import fastlp
from fastlp._cli import main

inf = np.inf
FEASIBLE = {"c": [-1, 4], "A_ub": [[-3, 1], [1, 2]], "b_ub": [6, 4], "bounds": [(None, None), (-3, None)]}
INFEASIBLE = {"c": [1], "A_eq": [[1]], "b_eq": [-1]}
FIELDS = {
    "Problem": "c A row_lower row_upper lower upper maximize offset name row_names column_names",
    "Solution": "status message objective x activity duals reduced_costs certificate iterations "
    "degenerate_pivots basis problem",
}


def model():
    """Every kind of row and bound, with names that later writers treat differently."""
    return fastlp.Problem(
        [3, 2, -1, 0.5, 0],
        [[1, 1, 1, 0, 0], [1, 3, 0, 0, 0], [0, 1, 0, -1, 0], [0.1, 0, 0, 0, 1]],
        [-inf, 1, 3, -inf],
        [4, 6, 3, inf],
        [0, -inf, -3, -inf, 1],
        [3, inf, 2, -1, 1],
        maximize=True,
        offset=7.5,
        name="plan",
        row_names=["wood", "time", "e1", "spare"],
        column_names=["x", "é", "e", "a|b", "constant"],
    )


def objects():
    sparse = scipy.sparse.coo_array(([2.0, 3.0], ([0, 1099], [1, 999])), shape=(1100, 1000))
    solution = fastlp.solve(model())
    return {
        "problem": model(),
        "sparse problem": fastlp.Problem(np.ones(1000), sparse, row_upper=1),
        "optimal": solution,
        "infeasible": fastlp.solve(fastlp.Problem([1], [[1]], row_upper=-1)),
        "unbounded": fastlp.solve(fastlp.Problem([-1, 0], [[1, -1]], row_upper=1)),
        "stopped": fastlp.solve(model(), max_iterations=0),
        "basis": solution.basis,
        "result": fastlp.linprog(**FEASIBLE),
        "infeasible result": fastlp.linprog(**INFEASIBLE),
    }


def plain(value):
    """All that a value shows, in built-in types, which any release can compare."""
    kind = type(value).__name__
    if kind in FIELDS:
        return {name: plain(getattr(value, name)) for name in FIELDS[kind].split()}
    if kind == "Basis":
        return {"basic": list(value), "at_upper": list(value.at_upper)}
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, np.ndarray):
        return {
            "shape": value.shape,
            "at": np.flatnonzero(value).tolist(),
            "values": value[value != 0].tolist(),
        }
    return value.name if kind == "Status" else value


def report(folder, target):
    """Solve the stored model with the command, into a JSON or CSV file."""
    return main(["solve", str(folder / "model.mps"), "--steps", "--sensitivity", "--output", str(target)])


if __name__ == "__main__":
    folder = Path(__file__).parent / (sys.argv[1] if len(sys.argv) > 1 else fastlp.__version__)
    folder.mkdir()
    (folder / "objects.pickle.gz").write_bytes(gzip.compress(pickle.dumps(objects()), mtime=0))
    (folder / "contents.pickle.gz").write_bytes(gzip.compress(pickle.dumps(plain(objects())), mtime=0))
    for name in ("model.mps", "model.lp"):
        fastlp.write(model(), folder / name)
    for name in ("answer.json", "answer.csv"):
        report(folder, folder / name)
