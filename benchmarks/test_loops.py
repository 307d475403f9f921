"""fastlp and a warm HiGHS in the same loops of edits. They must agree on every objective."""

import numpy as np
import pytest

from benchmarks.loops import LOOPS, Ours, Theirs
from benchmarks.peers import PEERS

MODELS = {"fastlp": Ours} | ({"HiGHS": Theirs} if "HiGHS" in PEERS else {})


@pytest.mark.parametrize("solver", MODELS)
@pytest.mark.parametrize(("algorithm", "m", "n"), LOOPS)
def test_loop(algorithm, m, n, solver, seed, measure):
    problem, loop = algorithm(np.random.default_rng(seed), m, n)
    ours, model = list(loop(Ours(problem))), MODELS[solver](problem)
    row = f"{algorithm.__name__} {m}x{n}"
    labels = {"table": "loops", "row": row, "solver": solver, "count": len(ours), "unsolved": 0}
    found = measure(lambda: list(loop(model)), **labels)
    assert len(ours) > 10
    np.testing.assert_allclose(found, ours, rtol=1e-6, atol=1e-6, equal_nan=False)
