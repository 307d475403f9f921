# Harris's ratio test, in two passes.

cdef inline int list_blockers(Work* w, Side* side, double max_step) noexcept nogil:
    if unlikely(has_sparse_line(side)):
        return list_sparse_blockers(w, side, JUST_BEYOND * max_step)
    return w.loops.list_within(w.pricing.ratio, side.line, JUST_BEYOND * max_step, side.length, side.listed)


cdef inline int harris(Work* w, Side* side, double sign, double tolerance, double* max_step) noexcept nogil:
    """The first pass finds the `max_step`: the longest step along sign * line that passes no bound by over
    `tolerance`. Of those that block within it, the second takes the largest pivot."""
    if unlikely(has_sparse_line(side)):
        max_step[0] = find_sparse_ratios(w, side, sign, tolerance)
        return largest_rate(side, list_blockers(w, side, max_step[0]))
    cdef Direction direction = Direction(side.value, side.lower, side.upper, side.line, side.length)
    return w.loops.harris(&direction, sign, w.rules.least_pivot, tolerance, w.pricing.ratio, max_step)
