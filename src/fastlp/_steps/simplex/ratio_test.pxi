# Harris's ratio test, in two passes.

cdef inline int list_blockers(Work* w, Side* side, double reach) noexcept nogil:
    if unlikely(has_sparse_line(side)):
        return list_sparse_blockers(w, side, JUST_BEYOND * reach)
    return w.loops.list_within(w.pricing.ratio, side.line, JUST_BEYOND * reach, side.length, side.listed)


cdef inline int harris(Work* w, Side* side, double sign, double tolerance, double* reach) noexcept nogil:
    """The first pass finds the `reach`: the longest step along sign * line that passes no bound by over
    `tolerance`. Of those that block within it, the second takes the largest pivot."""
    if unlikely(has_sparse_line(side)):
        reach[0] = find_sparse_ratios(w, side, sign, tolerance)
        return largest_rate(side, list_blockers(w, side, reach[0]))
    cdef Ray ray = Ray(side.value, side.lower, side.upper, side.line, side.length)
    return w.loops.harris(&ray, sign, w.rules.least_pivot, tolerance, w.pricing.ratio, reach)
