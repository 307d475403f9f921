"""fastlp and each peer on the same LPs. Their objectives must agree."""

from functools import cache

import numpy as np
import pytest

from benchmarks import peers, product
from benchmarks.workloads import WORKLOADS

MOST_FOR_A_PEER = 200  # of a long batch or sweep; times are compared per LP


def contests():
    for workload in WORKLOADS:
        for solver in ("fastlp", *peers.PEERS):
            if solver != "DAQP" or workload.mode not in ("sparse", "written"):  # it is not made for them
                yield pytest.param(workload, solver, id=f"{workload.name}-{solver}")


@cache
def our_objectives(workload, seed):
    return np.array(product.prepare(workload, seed)(), float)


@pytest.mark.parametrize(("workload", "solver"), list(contests()))
def test_speed(workload, solver, seed, measure, note):
    if solver == "fastlp":
        count, call = workload.count, product.prepare(workload, seed)
    else:
        count = min(workload.count, MOST_FOR_A_PEER)
        call = peers.prepare(peers.PEERS[solver], workload, seed, count)
    found = np.array(measure(call, table="peers", row=workload.row, solver=solver, count=count), float)
    ours, solved = our_objectives(workload, seed)[:count], ~np.isnan(found)
    note(unsolved=int((~solved).sum()))
    assert np.isfinite(ours).all()
    np.testing.assert_allclose(found[solved], ours[solved], rtol=1e-6, atol=1e-6)
