# Ways to make a basis dual feasible, so that the dual method can start from it: temporary bounds
# (artificial bounding) and cost shifting.

# How far out a temporary bound lies, in typical bounds. A near one takes fewer pivots and rounds less, but
# the values of a sparse model spread further beyond its bounds.
cdef double DENSE_BOX = 2, SPARSE_BOX = 1024, WIDENING = 4096


cdef inline int list_move(Work* w, int count, int j, double move) noexcept nogil:
    cdef double* moves = w.scratch.line
    w.columns.listed[count], moves[count] = j, move
    return count + (move != 0)


cdef inline void follow_listed_moves(Work* w, int count) noexcept nogil:
    cdef const double* moves = w.scratch.line
    follow_moves(w, moves, count)


cdef void box(Work* w) noexcept nogil:
    """Put each column where its reduced cost wants it, at a temporary bound if it has no near one there.
    A basis that is primal feasible is left to the primal method, if it has all the rows."""
    cdef int* listed = w.columns.listed
    cdef int j, wrong = 0, count = 0
    cdef double tolerance = dual_tolerance(w)
    if is_primal_feasible(w) and not (is_inside(w, SOME_ROWS) or flips_suffice(w)):
        return
    for j in range(w.columns.count):
        listed[wrong] = j
        wrong += violation(&w.columns, j) > tolerance
    for j in listed[:wrong]:
        count = list_move(w, count, j, move_where_priced(w, j))
    follow_listed_moves(w, count)


cdef bint flips_suffice(Work* w) noexcept nogil:
    cdef int j
    for j in range(w.columns.count):
        if violation(&w.columns, j) > dual_tolerance(w) and is_large(w, span(w, j)):
            return False
    return True


cdef inline double move_where_priced(Work* w, int j) noexcept nogil:
    cdef int k = w.columns.variable[j]
    cdef int state = AT_UPPER if w.columns.value[j] < 0 else AT_LOWER
    cdef double before = w.basis.point[k], outward = 1 if state == AT_UPPER else -1
    cdef double size = SPARSE_BOX if is_mostly_zeros(w.outer if w.source.is_scaled else w) else DENSE_BOX
    cdef double bound = w.scaled.upper[k] if state == AT_UPPER else w.scaled.lower[k]
    if unlikely(outward * bound <= LARGE_SCALED * max(w.scaled.value_unit, outward * before)):
        return move_to(w, j, state)
    w.basis.state[k], w.basis.point[k] = state, outward * size * max(w.scaled.value_unit, outward * before)
    bound_price(w, j, state)
    w.basis.boxed = True
    return w.basis.point[k] - before


cdef inline bint is_at_temporary_bound(Work* w, int k) noexcept nogil:
    cdef double point = w.basis.point[k]
    return (point != w.scaled.lower[k]) & (point != w.scaled.upper[k]) & (point != 0)


cdef bint leave_box_if_optimal(Work* w) noexcept nogil:
    """Whether the basis is optimal for the true costs and bounds, so that only the check is left."""
    cdef bint binding = False
    cdef int k
    w.basis.perturbation_due = False
    if unlikely(w.basis.costs_shifted or w.outer != NULL):
        return False
    if w.basis.boxed:
        for k in w.columns.variable[:w.columns.count]:
            binding |= is_at_temporary_bound(w, k)
        if unlikely(binding):
            return False
        open_box_for_good(w)
    return not could_pivot(w)


cdef inline void open_box_for_good(Work* w) noexcept nogil:
    evaluate(w)  # free of the rounding that values so far out have left
    w.basis.boxed = False


cdef void open_box(Work* w, bint for_good) noexcept nogil:
    """Any column still at a temporary bound moves further out or, for good, back to its real one."""
    cdef int j, k, count = 0
    cdef double before
    if not w.basis.boxed:
        return
    for j in range(w.columns.count):
        k = w.columns.variable[j]
        before = w.basis.point[k]
        if is_at_temporary_bound(w, k):
            if for_good or not w.scaled.lower[k] < before * WIDENING < w.scaled.upper[k]:
                set_nonbasic_near(w, j, w.basis.state[k])
            else:
                w.basis.point[k] *= WIDENING
            count = list_move(w, count, j, w.basis.point[k] - before)
    if for_good:
        open_box_for_good(w)
    else:
        follow_listed_moves(w, count)
        w.basis.boxed = count > 0


cdef bint wants_many_flips(Work* w) noexcept nogil:
    """The primal method takes an iteration for each column that must cross to its other bound. Where those
    outnumber the rows, it is quicker to flip them all and repair the rows."""
    cdef int j, count = 0
    if w.columns.count <= FLIPS_PER_ROW * w.m or w.rules.rule != AUTO:
        return False
    for j in range(w.columns.count):
        if violation(&w.columns, j) > dual_tolerance(w):
            if is_large(w, span(w, j)):
                return False
            count += 1
    return count > FLIPS_PER_ROW * w.m


cdef void shift_costs(Work* w) noexcept nogil:
    """If the dual method is needed, flip each column of the wrong sign, or mirror its reduced cost."""
    cdef int j, count = 0
    cdef double wrong
    if not any_violated(w, &w.columns, dual_tolerance(w)):
        return
    if is_primal_feasible(w) and not wants_many_flips(w):
        return
    for j in range(w.columns.count):
        wrong = violation(&w.columns, j)
        if wrong > dual_tolerance(w):
            if not is_large(w, span(w, j)) and wrong > w.rules.perturbation * w.scaled.cost_unit:
                count = list_move(w, count, j, flip(w, j))
            else:
                w.columns.value[j] = 0 if has_no_side(w, j) else -w.columns.value[j]
                w.basis.costs_shifted = True
    follow_listed_moves(w, count)


cdef void replace_costs(Work* w) noexcept nogil:
    """The textbook's way: each reduced cost of the wrong sign becomes one, in the user's units."""
    cdef int j, k
    for j in range(w.columns.count):
        if violation(&w.columns, j) > dual_tolerance(w):
            k = w.columns.variable[j]
            w.columns.value[j] = 0 if has_no_side(w, j) else copysign(w.scaled.factor[k], -w.columns.value[j])
            w.basis.costs_shifted = True
