"""fastlp.capi as Python can call it. An array is passed as its address, and 0 is NULL."""

from fastlp cimport capi

CODES = (capi.OPTIMAL, capi.LIMIT, capi.INFEASIBLE, capi.UNBOUNDED, capi.NUMERICAL)


cdef class Caller:
    cdef capi.Workspace* workspace

    def __cinit__(self):
        self.workspace = capi.new_workspace()

    def __dealloc__(self):
        capi.free_workspace(self.workspace)

    def solve(self, int m, int n, addresses):
        cdef double* at[9]
        cdef int status
        for k in range(9):
            at[k] = <double*><size_t>addresses[k]
        with nogil:
            status = capi.solve(
                self.workspace, m, n, at[0], at[1], at[2], at[3], at[4], at[5], at[6], at[7], at[8]
            )
        return status
