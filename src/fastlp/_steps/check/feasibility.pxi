# The check of a point against the user's own rows, in the user's own units.
#
# Each row is judged on its own scale (Oettli and Prager): the sum of the magnitudes of its terms and its
# bound, plus a floor for when they all vanish, and by the rule of data/allowance.pxi. Every test here and in
# optimality.pxi is written so that NaN fails it, and none is looser than that of fastlp.verify.

cdef inline double floor_share(Work* w, int k, double constant) noexcept nogil:
    """Scales that were chosen for other data say little of a typical size. Under them, a floor barely covers
    rounding, and a line with a bound or a cost of its own has none."""
    if not w.scaled.stale:
        return 1
    if constant != 0:
        return 0
    if w.scaled.steady == ALL_STEADY or (w.scaled.steady == MAIN_STEADY and w.scaled.in_main[k]):
        return 1
    return FLOOR_ROUNDING


cdef double row_floor(Work* w, int i, double bound, In x, double largest_value, bint widened) noexcept nogil:
    """The row's typical size after scaling, but no more than one, or than its entries make of one and of the
    rounding error in the largest value. A widened bound may also be slight in the user's units."""
    cdef Line row = row_of(w, i)
    cdef double top = largest_magnitude(row.value, row.count)
    cdef double typical = w.scaled.value_unit * w.scaled.factor[w.n + i]
    top = 1 if top == 0 else top if bound == 0 else carrying_entry(row, x, top)
    if not widened:
        typical *= floor_share(w, w.n + i, bound)
    elif bound != 0:
        typical = max(typical, w.rules.absolute_unit * min(top, 1))
    return min(typical, top * (1 + FLOOR_ROUNDING * largest_value), 1)


cdef double carrying_entry(Line row, const double* x, double top) noexcept nogil:
    """The largest entry; or, where tiny ones carry the activity at x, their mean. A bound that they can
    meet or miss is then in their units."""
    cdef double terms = 0, values = 0
    cdef int k
    for k in range(row.count):
        terms += fabs(row.value[k] * x[position_at(row, k)])
        values += fabs(x[position_at(row, k)]) if row.value[k] != 0 else 0
    return terms / values if 0 < terms < THIN_TAIL * top * values else top


cdef inline void find_residual(Work* w) noexcept nogil:
    """After `measure`: how far the activities are from the tableau's."""
    w.answer.residual = w.loops.largest_residual(
        w.answer.activity, w.answer.row_size, w.basis.point + w.n, w.scaled.factor + w.n, w.scaled.value_unit,
        w.m,
    )


cdef bint check_rows(Work* w) noexcept nogil:
    """After `measure`. A violation that is more than a sound residual adds to `residual`."""
    cdef double share = min(w.rules.feasibility, SOUND_RESIDUAL), small = ABSOLUTE_TIMES * w.rules.feasibility
    cdef Answer* a = &w.answer
    a.slight_bound = a.absorption = False
    cdef int count = w.loops.list_doubtful_rows(
        a.activity, a.row_size, w.user.lower + w.n, w.user.upper + w.n, share, small, w.m, a.listed
    )
    return count == 0 or rows_hold_with_floors(w, count)


cdef bint rows_hold_with_floors(Work* w, int count) noexcept nogil:
    """The listed ones."""
    cdef double activity, size, excess, largest_value = largest_magnitude(w.answer.x, w.n)
    cdef bint passed = True, refusing = w.rules.refuse_absorption or largest_value >= NO_BOUND
    cdef int i, k
    for i in w.answer.listed[:count]:
        k, activity, size = w.n + i, w.answer.activity[i], w.answer.row_size[i]
        excess = max(w.user.lower[k] - activity, activity - w.user.upper[k])
        if not excess <= min(CHECK_ROUNDING, w.rules.feasibility) * size:
            passed &= check_violated_row(w, i, excess, largest_value)
        passed &= size < INFINITY
        w.answer.absorption |= refusing and not w.basis.widenings and absorbs_bound(w, i)
    return passed


cdef inline bint absorbs_bound(Work* w, int i) noexcept nogil:
    """Whether the row may be off by much of its bound, so that an infeasible LP could seem to hold."""
    cdef double activity = w.answer.activity[i], error = GAP_ROUNDING * w.answer.row_size[i]
    cdef double lower = w.user.lower[w.n + i], upper = w.user.upper[w.n + i]
    cdef double small = ABSOLUTE_TIMES * w.rules.feasibility
    if lower != 0 and lower - activity + error > max(small, ABSORBED_SHARE * fabs(lower)):
        return True
    return upper != 0 and activity - upper + error > max(small, ABSORBED_SHARE * fabs(upper))


cdef inline bint check_violated_row(Work* w, int i, double excess, double largest_value) noexcept nogil:
    """The certificate that widened a row has shown its mismatch to be slight."""
    cdef int k = w.n + i
    cdef bint widened = w.basis.widenings > 0
    cdef double bound = w.user.lower[k] if w.answer.activity[i] < w.user.lower[k] else w.user.upper[k]
    cdef double own = w.answer.row_size[i] + fabs(bound)
    cdef double size = own + row_floor(w, i, bound, w.answer.x, largest_value, widened)
    cdef double small = ABSOLUTE_TIMES * w.rules.feasibility * (SINGLE_TIMES if widened else 1)
    if not widened:
        w.answer.residual = max(w.answer.residual, excess / size)
    w.answer.slight_bound |= bound != 0 and excess > w.rules.feasibility * own
    if not excess <= w.rules.feasibility * size < INFINITY:
        w.answer.failed_row = min(w.answer.failed_row, size * inverse_scale(w, k))
        return False
    return excess <= max(small, CHECK_ROUNDING * size)
