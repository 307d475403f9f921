# A slice of a batch, for Python.

def run_slice(
    Tableau tableau not None, bytes first not None, bytes following not None, Settings settings not None,
    Py_ssize_t index, signed char[::1] status, double[::1] objective, int64_t[::1] iterations,
    int64_t[::1] degenerate_pivots, double[:, ::1] records,
):
    """Solve the LPs of a batch from `index`. Returns the stop, and the first LP that is not stored."""
    cdef Py_ssize_t count = status.shape[0]
    cdef Plan rest = Plan(<const unsigned char*>following, <int>len(following), 0)
    cdef Lanes* lanes = NULL
    cdef int stop
    if not 0 <= index < count <= tableau.lp_count or records.shape[1] != record_size(&tableau.w):
        raise ValueError("the results do not fit the batch")
    if min(objective.shape[0], iterations.shape[0], degenerate_pivots.shape[0], records.shape[0]) < count:
        raise ValueError("the results do not fit the batch")
    cdef Results results = Results(
        &status[0], &objective[0], &iterations[0], &degenerate_pivots[0], &records[0, 0]
    )
    tableau.take_plan(first, settings)
    if settings.rules.lanes and fits_lanes(&tableau.w):
        room = new_floats((sizeof(Lanes) + CACHE_LINE) // sizeof(double))
        lanes = <Lanes*>aligned(data_of(room), CACHE_LINE)
    with nogil:
        seek(&tableau.w, index - tableau.lp_index)
        stop = solve_lps(&tableau.w, lanes, &tableau.plan, rest, &results, &index, count)
    tableau.lp_index = index - (stop == DONE)
    tableau.steps = first if tableau.plan.steps == <const unsigned char*>first else following
    return stop, index
