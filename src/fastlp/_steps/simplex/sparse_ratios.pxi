# Harris's passes over the nonzeros alone, for a line that has few.

cdef inline bint has_sparse_line(Side* side) noexcept nogil:
    return SPARSE_RATIOS_SHARE * (side.nonzeros + 4) < side.count


cdef double find_sparse_ratios(Work* w, Side* side, double sign, double tolerance) noexcept nogil:
    cdef double speed, slack, max_step = INFINITY
    cdef int k
    list_support(w, side)
    for k in side.support[:side.nonzeros]:
        speed = fabs(side.line[k])
        slack = side.upper[k] - side.value[k] if sign * side.line[k] > 0 else side.value[k] - side.lower[k]
        slack = max(slack, -HARRIS_OVERSHOOT * tolerance) if speed > w.rules.least_pivot else INFINITY
        w.pricing.ratio[k] = slack
        max_step = min((slack + tolerance) / speed, max_step)
    return max_step


cdef int list_sparse_blockers(Work* w, Side* side, double max_step) noexcept nogil:
    cdef int k, count = 0
    for k in side.support[:side.nonzeros]:
        side.listed[count] = k
        count += max_step * fabs(side.line[k]) > w.pricing.ratio[k]
    return count
