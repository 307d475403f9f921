# What a sweep gains over a Solver by knowing the bounds of all its LPs beforehand.

cdef enum:
    MOST_MISSES = 8  # for each LP that an optimum solves as it stands; each costs a pass over the bounds


cdef void foresee_bounds(Work* w, Slice* lps) noexcept nogil:
    """Let the first presolve take the widest bounds of the slice, so that it holds for every LP. But if each
    fixes most of the columns, and not the same ones, it is better reduced by itself."""
    cdef Py_ssize_t index
    for index in reversed(range(lps.count if w.cells <= w.rules.most_cells else 0)):
        seek(w, lps, index)
        copy_bounds(w, 0, w.n, &w.source.lower, &w.source.upper)
        widen_bounds(w, w.user.lower, w.user.upper)
    cdef const double* widest = widest_bounds(w)
    if widest != NULL:
        if count_unfixed(widest, widest + w.n, w.n) > 2 * count_unfixed(w.user.lower, w.user.upper, w.n):
            release_buffer(&w.history.widest)


cdef inline int count_unfixed(In lower, In upper, int n) noexcept nogil:
    cdef int j, count = 0
    for j in range(n):
        count += lower[j] < upper[j]
    return count


cdef bint offer_optimum(Work* w, Slice* lps) noexcept nogil:
    """To the LPs that are left, for as long as it stands for many, as when each switches off one variable.
    True if it stood for most. It is then the best start for the rest, and is kept as the widest LP's."""
    cdef Py_ssize_t index, solved = 0, missed = 0, own = lps.position
    for index in range(0 if w.source.cost.next else lps.count):
        if missed > MOST_MISSES * (solved + 1):
            break
        if is_unsolved(lps, index):
            seek(w, lps, index)
            if optimum_stands(w):
                store_result(w, lps, OPTIMAL)
                lps.iterations[index] = lps.degenerate_pivots[index] = 0
                solved += 1
            else:
                missed += 1
    seek(w, lps, own)
    if solved > missed:
        keep_as_first_optimum(w)
    return solved > missed


cdef inline void keep_as_first_optimum(Work* w) noexcept nogil:
    note_first_optimum(w)
    cdef double* first = <double*>w.history.first.memory
    if w.history.has_first and widest_bounds(w) != NULL:
        memcpy(first, widest_bounds(w), w.n * sizeof(double))
        memcpy(first + w.size, widest_bounds(w) + w.n, w.n * sizeof(double))
