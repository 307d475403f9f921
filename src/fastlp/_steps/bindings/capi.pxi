# The functions that fastlp/capi.pxd declares.

cdef Workspace* capi_new_workspace() except NULL nogil:
    cdef Workspace* workspace = <Workspace*>PyMem_RawMalloc(sizeof(Workspace))
    if workspace == NULL:
        with gil:
            raise MemoryError("there is no memory for a workspace")
    return <Workspace*>memset(workspace, 0, sizeof(Workspace))


cdef void capi_free_workspace(Workspace* workspace) noexcept nogil:
    if workspace != NULL:
        free_workspace(&workspace.w, &workspace.allocation)
        PyMem_RawFree(workspace)


cdef inline int bind_bounds(
    Strided* side, const char* name, const double* bounds, int count, const double* default
) except -1 nogil:
    cdef int k
    side[0] = constant(default) if bounds == NULL else Strided(bounds, 1, 0)
    for k in range(0 if bounds == NULL else count):
        if bounds[k] != bounds[k]:
            with gil:
                raise ValueError(f"{name.decode()}[{k}] is nan; write -inf or inf for no bound")
    return 0


cdef inline void deliver_vector(double* place, const double* values, int count, int status) noexcept nogil:
    cdef int k
    for k in range(0 if place == NULL else count):
        place[k] = values[k] + 0.0 if status == OPTIMAL else NAN  # adding zero turns -0.0 into 0.0


cdef void deliver_to_capi(Work* w, int status, double** results) noexcept nogil:
    deliver_vector(results[0], &w.answer.objective, 1, status)
    deliver_vector(results[1], w.answer.x, w.n, status)
    deliver_vector(results[2], w.answer.y, w.m, status)


cdef int capi_solve(
    Workspace* workspace, int m, int n, const double* c, const double* A, const double* row_lower,
    const double* row_upper, const double* lower, const double* upper, double* objective, double* x,
    double* duals,
) except -1 nogil:
    cdef double* results[3]
    if not (0 <= m <= MOST_VARIABLES and 0 <= n <= MOST_VARIABLES):
        with gil:
            raise ValueError(f"an LP cannot have {m:,} rows and {n:,} columns")
    if workspace == NULL or (c == NULL and n) or (A == NULL and m and n):
        with gil:
            raise ValueError("the workspace, c and A must not be NULL")
    cdef Source* source = &workspace.w.source
    cdef Block* rows = &source.blocks[0]
    blank_work(&workspace.w)
    start_source(source, c, n)
    if m:
        rows.rows, rows.matrix = m, Strided(A, 1, 0)
    bind_bounds(&rows.lower, "row_lower", row_lower, m, &MINUS_INFINITY)
    bind_bounds(&rows.upper, "row_upper", row_upper, m, &PLUS_INFINITY)
    bind_bounds(&source.lower, "lower", lower, n, &ZERO)
    bind_bounds(&source.upper, "upper", upper, n, &PLUS_INFINITY)
    results[:] = [objective, x, duals]
    cdef int flags = fp_flags()
    cdef int status = solve_source(workspace, deliver_to_capi, results)
    if status == NO_ENDING:
        with gil:
            status = solve_driven(source, deliver_to_capi, results)
    restore_fp_flags(flags)
    if status == NOT_FINITE:
        with gil:
            raise ValueError("c or A has an entry that is nan or infinite")
    return status


def capi_capsules():
    """What Cython looks up to cimport the functions. It checks each signature, so these never change."""
    return {
        "new_workspace": PyCapsule_New(<void*>capi_new_workspace, "fastlp_workspace *(void)", NULL),
        "free_workspace": PyCapsule_New(<void*>capi_free_workspace, "void (fastlp_workspace *)", NULL),
        "solve": PyCapsule_New(
            <void*>capi_solve,
            "int (fastlp_workspace *, int, int, double const *, double const *, double const *, "
            "double const *, double const *, double const *, double *, double *, double *)",
            NULL,
        ),
    }
