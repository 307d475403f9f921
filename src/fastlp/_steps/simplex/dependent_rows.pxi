# Of equations that depend on each other, as the nodes of a network do, one has a basic slack, and is left
# with the rounding error of them all. If its own terms are small and theirs are huge, it fails the check, and
# no pivot helps. The equation with the largest terms then takes its place, which moves no other variable.

cdef double CLEARLY_LARGER = 4  # so that the next point does not undo the exchange


cdef bint exchange_dependent_rows(Work* w) noexcept nogil:
    """Only their states, so the tableau must then be rebuilt. Returns whether there were any."""
    cdef double* sizes = w.rows.weight
    cdef bint exchanged = False
    cdef int i, k, largest
    gather_point(w)
    measure_unscaled(w, w.basis.point, NULL)
    w.tableau.weighted = NULL
    for i in range(w.m):
        sizes[i] = w.answer.row_size[i] * inverse_scale(w, w.n + i) + w.scaled.value_unit
    for i in range(w.m):
        k = w.rows.variable[i]
        if k >= w.n and is_fixed(w, k) and violation(&w.rows, i) > CHECK_ROUNDING * sizes[k - w.n]:
            largest = largest_in_dependence(w, i, sizes)
            if largest >= 0:
                w.basis.state[k], w.basis.state[largest], exchanged = AT_LOWER, BASIC, True
    return exchanged


cdef int largest_in_dependence(Work* w, int r, const double* sizes) noexcept nogil:
    """The slack to take row r's place; or -1, if a variable that can move takes part, or none is larger."""
    cdef double size, top = CLEARLY_LARGER * sizes[w.rows.variable[r] - w.n]
    cdef int k, largest = -1
    find_row(w, r, 1)
    for k in range(w.size):
        if w.basis.state[k] != BASIC and fabs(w.basis.price[k]) > w.rules.least_pivot:
            if not is_fixed(w, k):
                return -1
            size = fabs(w.basis.price[k]) * sizes[k - w.n] if k >= w.n else 0
            if size > top and fabs(w.basis.price[k]) > SOUND_PIVOT:
                largest, top = k, size
    return largest
