# Elimination. A pivot on p = T[r, q] clears row r and column q and adds u x v, where u is the pivot
# column with u[r] = 1, and v is the pivot row times -1/p with v[q] = 1/p. The edge norms of the side
# being priced, 1 + the squares of each of its lines, are kept up in the same pass.

cdef void eliminate(Work* w, int r, int q) noexcept nogil:
    """T += u x v, with u in rows.line and v in columns.line."""
    cdef Side* major = w.tableau.major
    cdef Side* minor = w.tableau.minor
    cdef int a = r if major == &w.rows else q, b = q if major == &w.rows else r
    cdef int blocks = list_sparse_blocks(w)
    cdef int lines = major.count if w.tableau.weighted == minor and not blocks else major.nonzeros
    cdef double touched = <double>lines * (PADDING * blocks if blocks else minor.count)
    if w.delayed.sketches != NULL:
        decide_on_delaying(w, touched / major.count / minor.count)
    if w.delayed.active:
        delay_update(w, a, b)
        if w.tableau.weighted != NULL:
            update_sketches(w, r, q)
        touched = 64.0 * (major.count + minor.count)
    elif blocks:
        eliminate_sparse(w, a, b, blocks)
    else:
        touched = eliminate_dense(w, a, b)
    w.run.effort += touched + 16.0 * (major.count + minor.count) + 400
    w.tableau.age, w.delayed.taken = w.tableau.age + 1, False


cdef inline int list_sparse_blocks(Work* w) noexcept nogil:
    """If the minor line is sparse, list the blocks of it that are not zero. Returns how many, or else 0.
    Norms across the lines would make the dense form visit them all, so a sparse major line counts too."""
    cdef Side* minor = w.tableau.minor
    cdef int blocks
    if minor.count < SPARSE_LENGTH:
        return 0
    if w.tableau.weighted == minor and w.tableau.major.nonzeros < FEW_LINES * w.tableau.major.count:
        return w.loops.list_blocks(minor.line, minor.length, minor.listed)
    if minor.nonzeros > SPARSE_SHARE * minor.count:
        return 0
    blocks = w.loops.list_blocks(minor.line, minor.length, minor.listed)
    return blocks if PADDING * blocks < SPARSE_SHARE * minor.length else 0


cdef inline double eliminate_dense(Work* w, int a, int b) noexcept nogil:
    """Update whole lines, skipping those whose multiplier is zero where the norms allow it."""
    cdef Side* major = w.tableau.major
    cdef Side* minor = w.tableau.minor
    cdef int count = major.count
    cdef const int* lines = NULL
    cdef bint backwards = w.tableau.age & 1  # to start with the lines that are still in the cache
    clear_line(w, a)
    if w.tableau.weighted == minor:
        w.loops.eliminate_across(
            w.tableau.cells, major.step, count, major.line, minor.line, b, minor.length, minor.weight,
            backwards,
        )
    else:
        if 8 * major.nonzeros < 7 * count:
            count, lines = w.loops.list_nonzeros(major.line, major.length, major.listed), major.listed
        w.loops.eliminate_along(
            w.tableau.cells, major.step, lines, count, major.line, minor.line, b, minor.length, major.weight,
            backwards,
        )
    return <double>count * minor.length


cdef void eliminate_sparse(Work* w, int a, int b, int blocks) noexcept nogil:
    """Update only the listed blocks of the lines that change, and each norm by the change in it."""
    cdef Side* major = w.tableau.major
    cdef Side* minor = w.tableau.minor
    cdef bint across = w.tableau.weighted == minor
    cdef Side* side = minor if across else major
    cdef int own = b if across else a
    cdef const double* crossing = w.tableau.cells + (a * major.step if across else b)
    cdef double* gain = w.scratch.line
    cdef int k
    list_support(w, major)
    if across:
        list_support(w, minor)
        clear(gain, minor.length)
    for k in side.support[:side.nonzeros]:
        gain[k] = -crossing[k * side.step] * crossing[k * side.step]
    side.weight[own], gain[own] = 1, 0
    clear_line(w, a)
    for k in major.support[:major.nonzeros]:
        w.tableau.cells[k * major.step + b] = 0
    w.loops.eliminate_blocks(
        w.tableau.cells, major.step, major.support, major.nonzeros, major.line, minor.line,
        minor.listed, blocks, gain, across,
    )
    if w.tableau.weighted != NULL:
        for k in side.support[:side.nonzeros]:
            add_to_norm(w, side, k, gain[k])


cdef inline void add_to_norm(Work* w, Side* side, int index, double gain) noexcept nogil:
    """Where the sum cancels, add up the line's squares anew."""
    cdef double norm = side.weight[index] + gain
    cdef bint sound = norm > NORM_CANCELLATION * side.weight[index] + 0.5
    side.weight[index] = norm if sound else norm_of_line(w, side, index)


cdef double norm_of_line(Work* w, Side* side, int index) noexcept nogil:
    cdef Side* other = opposite(w, side)
    cdef const double* line = w.tableau.cells + index * side.step
    cdef double norm = 1
    cdef int k
    if w.sparse.active:
        return sparse_norm(w, side, index)
    for k in range(other.count):
        norm += line[k * other.step] * line[k * other.step]
    return norm
