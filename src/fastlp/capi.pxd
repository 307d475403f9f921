# fastlp for Cython: one solve, which needs no GIL. No header or library is needed to build against it.

cdef extern from *:
    """
    typedef struct fastlp_workspace fastlp_workspace;
    """
    # Memory for LPs of any shape, solved one at a time. Each thread needs its own.
    ctypedef struct Workspace "fastlp_workspace"

# What `solve` returns: the codes of fastlp.Status.
cdef enum:
    OPTIMAL = 0
    LIMIT = 1
    INFEASIBLE = 2
    UNBOUNDED = 3
    NUMERICAL = 4

cdef Workspace* new_workspace() except NULL nogil

# NULL is allowed.
cdef void free_workspace(Workspace* workspace) noexcept nogil

# Minimise c @ x subject to row_lower <= A @ x <= row_upper and lower <= x <= upper, as fastlp.solve does.
#
# A has m contiguous rows of n entries. NULL for a bound is its default: 0 for `lower`, and else no bound.
# `objective`, `x` (n entries) and `duals` (m entries) are written unless they are NULL, with NaN where there
# is no optimum. Raises ValueError for a NaN, and for an infinite cost or coefficient.
cdef int solve(
    Workspace* workspace, int m, int n, const double* c, const double* A, const double* row_lower,
    const double* row_upper, const double* lower, const double* upper, double* objective, double* x,
    double* duals,
) except -1 nogil
