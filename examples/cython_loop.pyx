# cython: boundscheck=False
"""Many LPs in a loop without the GIL. Build it with `cythonize -i cython_loop.pyx`."""

from fastlp.capi cimport Workspace, free_workspace, new_workspace, solve

import numpy as np


def minima(const double[:, ::1] costs, const double[:, ::1] A, const double[::1] b):
    """For each row c of `costs`, the least c @ x with A @ x <= b and x >= 0; NaN where there is none."""
    cdef int i, m = A.shape[0], n = A.shape[1]
    if costs.shape[1] != n or b.shape[0] != m:
        raise ValueError("the shapes do not agree")
    cdef double[::1] least = np.empty(len(costs))
    cdef Workspace* workspace = new_workspace()
    try:
        with nogil:
            for i in range(costs.shape[0]):
                solve(workspace, m, n, &costs[i, 0], &A[0, 0], NULL, &b[0], NULL, NULL, &least[i], NULL, NULL)
    finally:
        free_workspace(workspace)
    return np.asarray(least)
