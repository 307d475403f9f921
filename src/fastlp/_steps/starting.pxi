# Ways to make a basis dual feasible, so that the dual method can start from it.

# How far out a temporary bound lies, in typical limits. A near one takes fewer pivots and rounds less, but
# the values of a sparse model spread further beyond its limits.
cdef double DENSE_BOX = 8, SPARSE_BOX = 1024, WIDENING = 4096


cdef inline int list_move(Work* w, int count, int j, double move) noexcept nogil:
    w.columns.listed[count], w.ratio[count] = j, move
    return count + (move != 0)


cdef void box(Work* w) noexcept nogil:
    """Rest each column where its reduced cost wants it, at a temporary bound if it has no near one there.
    A basis that is primal feasible is left to the primal method."""
    cdef int j, count = 0
    cdef double tolerance = dual_tolerance(w)
    if is_primal_feasible(w) and not flips_suffice(w):
        return
    for j in range(w.columns.count):
        if violation(&w.columns, j) > tolerance:
            count = list_move(w, count, j, rest_where_priced(w, j))
    follow_moves(w, count)


cdef bint flips_suffice(Work* w) noexcept nogil:
    cdef int j
    for j in range(w.columns.count):
        if violation(&w.columns, j) > dual_tolerance(w) and span(w, j) == INFINITY:
            return False
    return True


cdef inline double rest_where_priced(Work* w, int j) noexcept nogil:
    cdef int k = w.columns.variable[j]
    cdef int state = AT_UPPER if w.columns.value[j] < 0 else AT_LOWER
    cdef double before = w.point[k], outward = 1 if state == AT_UPPER else -1
    cdef double size = SPARSE_BOX if w.indexed else DENSE_BOX
    cdef double bound = w.upper[k] if state == AT_UPPER else w.lower[k]
    if outward * bound < 0 or not is_remote(w, bound, outward * before):
        return flip(w, j)
    w.state[k], w.point[k] = state, outward * size * max(w.value_unit, outward * before)
    limit_price(w, j, state)
    w.boxed = True
    return w.point[k] - before


cdef void open_box(Work* w, bint for_good) noexcept nogil:
    """Any column still at a temporary bound moves further out or, for good, back to its real one."""
    cdef int j, k, count = 0
    cdef double before
    if not w.boxed:
        return
    for j in range(w.columns.count):
        k = w.columns.variable[j]
        before = w.point[k]
        if before != w.lower[k] and before != w.upper[k] and before != 0:
            if for_good or not w.lower[k] < before * WIDENING < w.upper[k]:
                rest(w, j, w.state[k])
            else:
                w.point[k] *= WIDENING
            count = list_move(w, count, j, w.point[k] - before)
    follow_moves(w, count)
    w.boxed = count > 0 and not for_good


cdef void shift_costs(Work* w) noexcept nogil:
    """If the dual method is needed, flip each column of the wrong sign, or mirror its reduced cost."""
    cdef int j, count = 0
    cdef double wrong
    if is_primal_feasible(w):
        return
    for j in range(w.columns.count):
        wrong = violation(&w.columns, j)
        if wrong > dual_tolerance(w):
            if span(w, j) < INFINITY and wrong > w.rules.perturbation * w.cost_unit:
                count = list_move(w, count, j, flip(w, j))
            else:
                w.columns.value[j] = 0 if is_free(w, w.columns.variable[j]) else -w.columns.value[j]
                w.costs_altered = True
    follow_moves(w, count)


cdef void replace_costs(Work* w) noexcept nogil:
    """The textbook's way: each reduced cost of the wrong sign becomes one, in the user's units."""
    cdef int j, k
    for j in range(w.columns.count):
        if violation(&w.columns, j) > dual_tolerance(w):
            k = w.columns.variable[j]
            w.columns.value[j] = 0 if is_free(w, k) else copysign(w.scale[k], -w.columns.value[j])
            w.costs_altered = True
