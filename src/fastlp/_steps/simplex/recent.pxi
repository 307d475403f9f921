# What two earlier LPs say of one that differs from them only in bounds. The last one's optimum may still be
# optimal. And the first one's basis may be the nearer start, as when one variable after another is switched
# off and on again: on a degenerate LP, the way back takes many more pivots than the way there.

cdef bint still_holds(Work* w, int k) noexcept nogil:
    """Whether variable k's value, state and price in the last optimum agree with its new bounds."""
    cdef double lower = bound_as_given(w, &w.source, k, False), upper = bound_as_given(w, &w.source, k, True)
    cdef double price = w.answer.ATy[k] if k < w.n else w.answer.y[k - w.n]
    cdef double value = w.answer.x[k] if k < w.n else w.answer.activity[k - w.n]
    if w.basis.state[k] == BASIC:
        return lower <= value <= upper and price == 0
    cdef bint at_upper = w.basis.state[k] == AT_UPPER
    if k >= w.n:
        value = w.user.upper[k] if at_upper else w.user.lower[k]
    if not lower < upper:
        return value == lower == upper
    return (value == upper and price <= 0) if at_upper else (value == lower and price >= 0)


cdef inline bint optimum_stands(Work* w) noexcept nogil:
    """For a workspace whose last solve ended at an optimum. The proof of that then holds as it is."""
    if w.user.costs_changed or w.basis.widenings or w.basis.installing:
        return False
    cdef NewBounds new
    cdef int k
    if not list_new_bounds(w, w.user.lower, w.user.upper, FEW_BOUNDS, &new):
        return False
    for k in new.variables[:new.count]:
        if not still_holds(w, k):
            return False
    return True


cdef void note_first_optimum(Work* w) noexcept nogil:
    """Its bounds, and then its states."""
    cdef size_t size = w.size * sizeof(double)
    w.history.has_first = reserve(&w.history.first, 2 * size + w.size + 1)
    w.history.pivots_away = 0
    if w.history.has_first:
        memcpy(w.history.first.memory, w.user.lower, size)
        memcpy(w.history.first.memory + size, w.user.upper, size)
        memcpy(w.history.first.memory + 2 * size, w.basis.state, w.size)


cdef inline void choose_nearer_start(Work* w) noexcept nogil:
    """Target the first basis if fewer bounds differ from its LP than from the last one."""
    cdef const double* first = <double*>w.history.first.memory
    w.history.has_first &= not w.user.costs_changed
    if not (w.history.has_first and w.history.pivots_away >= FAR_IN_PIVOTS) or w.basis.installing:
        return
    cdef NewBounds new
    if not list_new_bounds(w, first, first + w.size, FEW_BOUNDS, &new):
        return
    if not list_new_bounds(w, w.user.lower, w.user.upper, new.count, &new):
        memcpy(w.basis.target, first + 2 * w.size, w.size)
        begin_install(w)
        w.history.pivots_away = 0
