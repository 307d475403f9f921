# Elimination. A pivot on p = T[r, q] clears row r and column q and adds u x v, where u is the pivot
# column with u[r] = 1, and v is the pivot row times -1/p with v[q] = 1/p. The edge norms of the side
# being priced, 1 + the squares of each of its lines, are kept up in the same pass.

cdef enum:
    SPARSE_LENGTH = 48  # shorter lines are always updated whole
    SPARSE_SHARE = 6    # as are those of which more than one entry in so many changes


cdef void eliminate(Work* w, int r, int q) noexcept nogil:
    """T += u x v, with u in rows.line and v in columns.line."""
    cdef Side* major = w.major
    cdef Side* minor = w.minor
    cdef int a = r if major == &w.rows else q, b = q if major == &w.rows else r
    cdef bint sparse = minor.count >= SPARSE_LENGTH and SPARSE_SHARE * minor.nonzeros < minor.count
    cdef double touched = <double>major.nonzeros * (SPARSE_SHARE * minor.nonzeros if sparse else minor.count)
    if w.sketches != NULL:
        decide_on_holding(w, touched / major.count / minor.count)
    if w.holding:
        if w.weighted != NULL:
            update_sketches(w, r, q)
        hold_pivot(w, a, b)
        touched = 64.0 * (major.count + minor.count)
    elif sparse:
        eliminate_sparse(w, a, b)
    else:
        touched = eliminate_dense(w, a, b)
    w.effort += touched + 16.0 * (major.count + minor.count) + 400
    w.age += 1


cdef inline void clear_cross(Work* w, const int* lines, int count, int a, int b) noexcept nogil:
    """Clear major line a, and position b of the listed lines."""
    cdef double* cut = w.cells + b
    cdef Py_ssize_t stride = w.major.step
    cdef int k
    for k in range(count):
        cut[lines[k] * stride] = 0
    clear(w.cells + a * stride, w.minor.length)


cdef inline double eliminate_dense(Work* w, int a, int b) noexcept nogil:
    """Update whole lines, skipping those whose multiplier is zero where the norms allow it."""
    cdef Side* major = w.major
    cdef Side* minor = w.minor
    cdef int j, count = major.count
    cdef const int* lines = w.every
    if w.age & 1:  # backwards, so as to start with the lines that the last pivot left in the cache
        lines += 2 * (w.m if major == &w.rows else w.n) - count
    if major.nonzeros < count and w.weighted != minor:
        count = w.loops.list_nonzeros(major.line, major.length, major.listed)
        lines = major.listed
    clear_cross(w, lines, count, a, b)
    if w.weighted == minor:
        for j in range(minor.length):
            minor.weight[j] = 1
        w.loops.eliminate_across(
            w.cells, major.step, lines, count, major.line, minor.line, minor.length, minor.weight
        )
    else:
        w.loops.eliminate_along(
            w.cells, major.step, lines, count, major.line, minor.line, minor.length, major.weight
        )
    return <double>count * minor.length


cdef void eliminate_sparse(Work* w, int a, int b) noexcept nogil:
    """Update only the cells where both vectors are nonzero, and the norms by the change in their squares."""
    cdef Side* major = w.major
    cdef Side* minor = w.minor
    cdef int lines = w.loops.list_nonzeros(major.line, major.length, major.listed)
    cdef int places = w.loops.list_nonzeros(minor.line, minor.length, minor.listed)
    cdef double* gained = minor.spare
    cdef double* line
    cdef double old, new, factor, gain
    cdef int s, t, i, j
    for t in range(places):
        gained[minor.listed[t]] = 0
    for s in range(lines):
        i = major.listed[s]
        line, factor, gain = w.cells + i * major.step, major.line[i], 0
        for t in range(places):
            j = minor.listed[t]
            old = line[j]
            new = line[j] = (0 if i == a or j == b else old) + factor * minor.line[j]
            new = new * new - old * old
            gain += new
            gained[j] += new
        if w.weighted == major:
            add_to_norm(w, major, i, gain)
    if w.weighted == minor:
        for t in range(places):
            add_to_norm(w, minor, minor.listed[t], gained[minor.listed[t]])


cdef inline void add_to_norm(Work* w, Side* side, int index, double gain) noexcept nogil:
    """Where the sum cancels, add up the line's squares anew."""
    cdef Side* other = opposite(w, side)
    cdef const double* line = w.cells + index * side.step
    cdef double norm = side.weight[index] + gain
    cdef int k
    if not norm > 1e-6 * side.weight[index] + 0.5:
        norm = 1
        for k in range(other.count):
            norm += line[k * other.step] * line[k * other.step]
    side.weight[index] = norm
