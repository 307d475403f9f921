# The ratio tests of the automatic rule: Harris's, and the dual method's bound-flipping long step.

cdef inline double find_ratios(Work* w, Side* side, double sign, double tolerance) noexcept nogil:
    """Harris's first pass: the longest step along sign * line that passes no limit by over `tolerance`."""
    cdef double least = w.rules.least_pivot
    return w.loops.ratios(
        side.value, side.lower, side.upper, side.line, sign, least, tolerance, side.length, w.ratio
    )


cdef inline int list_blockers(Work* w, Side* side, double reach) noexcept nogil:
    return w.loops.list_within(w.ratio, min(reach, DBL_MAX), side.length, side.listed)


cdef inline int largest_rate(Side* side, int count) noexcept nogil:
    """The listed position with the largest entry in the line, or -1."""
    cdef int k, best = -1
    cdef double top = 0
    for k in range(count):
        if fabs(side.line[side.listed[k]]) > top:
            best = side.listed[k]
            top = fabs(side.line[best])
    return best


cdef inline int harris(Work* w, Side* side, double reach) noexcept nogil:
    """Harris's second pass: of those that block within `reach`, the largest pivot."""
    return largest_rate(side, list_blockers(w, side, reach))


cdef inline double relief(Work* w, int j) noexcept nogil:
    """How much of the leaving row's violation is mended by flipping column j."""
    return fabs(w.columns.line[j]) * span(w, j)


cdef int long_step(Work* w, double reach, double shortfall) noexcept nogil:
    """The dual objective climbs at the rate of the leaving row's violation, `shortfall`. Each breakpoint
    that it passes flips a column and lowers that rate. Go on to where it would turn, flip the columns
    passed, and return the one that enters there; or -1, if flipping them all is not enough."""
    cdef int* listed = w.columns.listed
    cdef int count = list_breakpoints(w, &reach, shortfall)
    cdef int passed, q, k, flips = 0
    if count == 0:
        return -1
    passed = select_nearest(&w.columns, w.ratio, count, shortfall)
    q = stable_breakpoint(w, passed, count, reach)
    for k in range(passed):
        if listed[k] != q and w.ratio[listed[k]] <= w.ratio[q]:
            listed[flips] = listed[k]
            flips += 1
    for k in range(flips):
        w.ratio[k] = flip(w, listed[k])
    follow_moves(w, flips)
    return q


cdef int list_breakpoints(Work* w, double* reach, double shortfall) noexcept nogil:
    """Widen `reach` until the breakpoints within it cover the shortfall. Their reliefs go in `spare`."""
    cdef Side* columns = &w.columns
    cdef double total, growth = 2
    cdef int k, count, before = 0
    while True:
        count, total = list_blockers(w, columns, reach[0]), 0
        for k in range(count):
            columns.spare[columns.listed[k]] = relief(w, columns.listed[k])
            total += columns.spare[columns.listed[k]]
        if total >= shortfall - primal_tolerance(w):
            return count
        if not reach[0] < INFINITY:
            return 0
        growth = 8 * growth if count == before else min(1.5 * shortfall / total, 16)
        reach[0] = max(reach[0], 1e-300) * max(growth, 2)
        before = count


cdef int stable_breakpoint(Work* w, int passed, int count, double reach) noexcept nogil:
    """Harris's choice among the breakpoints not passed. If that pivot is poor beside those passed,
    step back to the last good one."""
    cdef const int* listed = w.columns.listed
    cdef const double* line = w.columns.line
    cdef double enough = 0, tolerance = dual_tolerance(w)
    cdef int k, q = listed[passed], last = -1
    for k in range(passed, count):
        reach = min(reach, w.ratio[listed[k]] + tolerance / fabs(line[listed[k]]))
    for k in range(passed + 1, count):
        if w.ratio[listed[k]] <= reach and fabs(line[listed[k]]) > fabs(line[q]):
            q = listed[k]
    for k in range(passed):
        enough = max(enough, fabs(line[listed[k]]))
    enough = 0.03 * min(enough, 1)
    if fabs(line[q]) >= enough:
        return q
    for k in range(passed):
        if fabs(line[listed[k]]) >= enough and (last < 0 or w.ratio[listed[k]] > w.ratio[last]):
            last = listed[k]
    return last if last >= 0 else q
