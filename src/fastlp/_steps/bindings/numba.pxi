# The function that `linprog` becomes inside Numba. Code that Numba has cached goes on calling it after an
# upgrade, so its arguments and the layout of its results never change.

cdef extern from "Python.h" nogil:
    """
    #if PY_VERSION_HEX < 0x030D0000
    #define PyThreadState_GetUnchecked _PyThreadState_UncheckedGet
    #endif
    """
    void* PyThreadState_GetUnchecked()
    void* PyGILState_GetThisThreadState()

cdef enum:
    STACK_BYTES = 24 << 10  # the workspace of an LP of up to about 32 x 32, for which malloc would show


cdef int holds_gil() noexcept nogil:
    """PyGILState_Check would always say yes, once the process has had a subinterpreter."""
    cdef void* running = PyThreadState_GetUnchecked()
    return running != NULL and running == PyGILState_GetThisThreadState()


cdef void deliver_to_numba(Work* w, int status, double** results) noexcept nogil:
    """The iterations, the objective, x, and then what `write_sides` writes."""
    cdef Outline lp = outline_of(w)
    cdef double* numbers = results[0]
    cdef Py_ssize_t k
    numbers[0] = w.run.iterations
    if status == OPTIMAL:
        numbers[1] = w.answer.objective
        memcpy(numbers + 2, w.answer.x, w.n * sizeof(double))
        write_sides(&lp, Optimum(w.answer.x, w.answer.activity, w.answer.ATy, w.answer.y), numbers + 2 + w.n)
    else:
        for k in range(1, 2 + w.n + sides_size(&lp)):
            numbers[k] = NAN


cdef int numba_linprog(
    Py_ssize_t n, const double* c, Py_ssize_t inequalities, const double* A_ub, const double* b_ub,
    Py_ssize_t equations, const double* A_eq, const double* b_eq, Py_ssize_t pairs, const double* bounds,
    double* numbers,
) except -1 nogil:
    """`bounds` holds no pair, one for all, or n. Returns the status, NOT_FINITE or NO_MEMORY."""
    cdef Workspace workspace
    cdef char memory[STACK_BYTES]
    cdef Source* source = &workspace.w.source
    cdef Block* blocks = source.blocks
    cdef int flags = fp_flags()
    if max(inequalities + equations, n) > MOST_VARIABLES:
        return NO_MEMORY
    blank(&workspace.w, sizeof(Work))
    start_source(source, c, <int>n)
    blocks[0].rows, blocks[0].matrix = <int>inequalities, Strided(A_ub, 1, 0)
    blocks[1].rows, blocks[1].matrix = <int>equations, Strided(A_eq, 1, 0)
    if not bind_sides(blocks, Strided(b_ub, 1, 0), False):
        return restoring_fp_flags(flags, NOT_FINITE)
    if not bind_sides(blocks + 1, Strided(b_eq, 1, 0), True):
        return restoring_fp_flags(flags, NOT_FINITE)
    if pairs:
        source.lower = source.upper = Strided(bounds, 2 * (pairs > 1), 0)
        source.upper.at += 1
    workspace.allocation = Allocation(&memory[0], STACK_BYTES, True)
    cdef int status = solve_source(&workspace, deliver_to_numba, &numbers)
    free_workspace(&workspace.w, &workspace.allocation)
    if status == NO_ENDING:
        status = drive_for_numba(source, numbers, holds_gil())
    return restoring_fp_flags(flags, status)


cdef int drive_for_numba(Source* source, double* numbers, bint may_raise) except -1 with gil:
    """An exception in a thread of prange would be lost."""
    try:
        return solve_driven(source, deliver_to_numba, &numbers)
    except MemoryError:
        if may_raise:
            raise
        return NO_MEMORY


def numba_addresses():
    """By the names that Numba's code calls."""
    return {
        "fastlp_numba_linprog": <size_t><void*>numba_linprog,
        "fastlp_holds_gil": <size_t><void*>holds_gil,
    }
