# The check of a point against the user's own rows, in the user's own units.
#
# Each row is judged on its own scale (Oettli and Prager): the sum of the magnitudes of its terms and its
# bound, plus a floor for when they all vanish. Every test here and in optimality.pxi is written so that NaN
# fails it, and none is looser than that of fastlp.verify.

cdef inline double floor_share(Work* w, double constant) noexcept nogil:
    """Scales that were chosen for other data say little of a typical size. Under them, a floor barely covers
    rounding, and a line with a bound or a cost of its own has none."""
    return 1 if not w.scaled.stale else 1e-7 if constant == 0 else 0


cdef double row_floor(Work* w, int i, double bound, double largest_value, bint widened) noexcept nogil:
    """The row's typical size after scaling, but no more than one, or than its largest entry makes of one and
    of the rounding error in the largest value. A widened bound may also be slight in the user's units."""
    cdef Line row = row_of(w, i)
    cdef double top = largest_magnitude(row.value, row.count)
    cdef double typical = w.scaled.value_unit * w.scaled.factor[w.n + i]
    top = top if top > 0 else 1
    if not widened:
        typical *= floor_share(w, bound)
    elif bound != 0:
        typical = max(typical, w.rules.absolute_unit * min(top, 1))
    return min(typical, top * (1 + 1e-7 * largest_value), 1)


cdef inline void find_residual(Work* w) noexcept nogil:
    """After `measure`: how far the activities are from the tableau's."""
    w.answer.residual = w.loops.largest_residual(
        w.answer.activity, w.answer.row_size, w.basis.point + w.n, w.scaled.factor + w.n, w.scaled.value_unit,
        w.m,
    )


cdef bint check_rows(Work* w) noexcept nogil:
    """After `measure`."""
    cdef const double* activity = w.answer.activity
    cdef const double* size = w.answer.row_size
    if w.loops.rows_hold(activity, size, w.user.lower + w.n, w.user.upper + w.n, w.rules.feasibility, w.m):
        return True
    return rows_hold_with_floors(w)


cdef bint rows_hold_with_floors(Work* w) noexcept nogil:
    cdef double activity, size, bound, excess, largest_value = largest_magnitude(w.answer.x, w.n)
    cdef bint passed = True
    cdef int i, k
    for i in range(w.m):
        k, activity, size = w.n + i, w.answer.activity[i], w.answer.row_size[i]
        excess = max(w.user.lower[k] - activity, activity - w.user.upper[k])
        if not excess <= w.rules.feasibility * size:
            bound = w.user.lower[k] if activity < w.user.lower[k] else w.user.upper[k]
            bound = fabs(bound) + row_floor(w, i, bound, largest_value, w.basis.widenings > 0)
            if not excess <= w.rules.feasibility * (size + bound) < INFINITY:
                w.answer.failed_row = min(w.answer.failed_row, (size + bound) * inverse_scale(w, k))
                passed = False
        passed &= size < INFINITY
    return passed
