# An LP that is infeasible, but only within the tolerance, as when weights sum to one in float32 alone. The
# certificate's margin is shared among its rows in proportion to their sizes, and each bound is widened by its
# share. Bounds only ever widen, and never by more than the tolerance.

cdef bint widen_rows(Work* w) noexcept nogil:
    """After a certificate was found NEARLY_FEASIBLE. False if the rows are that wide already."""
    cdef double* shares = w.answer.row_size
    cdef double share, lower, upper
    cdef bint widened = False
    cdef int i, k
    if w.basis.widenings > 4 * w.m + 64:
        return False
    share_margin(w, shares)
    for i in range(w.m):
        k, share = w.n + i, shares[i]
        lower = (w.user.lower[k] - share) * inverse_scale(w, k) if w.answer.y[i] > 0 else INFINITY
        upper = (w.user.upper[k] + share) * inverse_scale(w, k) if w.answer.y[i] < 0 else -INFINITY
        widened |= lower < w.scaled.lower[k] or upper > w.scaled.upper[k]
        w.scaled.lower[k], w.scaled.upper[k] = min(w.scaled.lower[k], lower), max(w.scaled.upper[k], upper)
    if widened:
        w.basis.widenings += 1
        follow_widened_rows(w)
    return widened


cdef void follow_widened_rows(Work* w) noexcept nogil:
    """An equation has become a range, and goes to the side that its reduced cost wants."""
    cdef int i, j, k
    for i in range(w.rows.count):
        make_basic(w, i)
    for j in range(w.columns.count):
        k = w.columns.variable[j]
        if k >= w.n and w.answer.y[k - w.n] != 0:
            if w.user.lower[k] == w.user.upper[k]:
                set_nonbasic(w, j, AT_UPPER if w.columns.value[j] < 0 else AT_LOWER)
            else:
                set_nonbasic(w, j, w.basis.state[k])
    evaluate(w)
