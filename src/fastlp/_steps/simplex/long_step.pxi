# The dual method's long step: the bound-flipping ratio test of Fourer and Maros. The dual objective climbs at
# the rate of the leaving row's violation. Each breakpoint that it passes flips a column and lowers that rate,
# and the step goes on to where it would turn.

cdef inline double slope_change(Work* w, int j) noexcept nogil:
    """By how much the dual objective's slope falls when column j is flipped."""
    return fabs(w.columns.line[j]) * span(w, j)


cdef inline void flip_listed(Work* w, int count) noexcept nogil:
    cdef double* moves = w.scratch.line
    cdef int k
    for k in range(count):
        moves[k] = flip(w, w.columns.listed[k])
    follow_moves(w, moves, count)


cdef int long_step(Work* w, int r, double max_step) noexcept nogil:
    """Where flipping the first column to block is not enough. Flip the columns that are passed, and return
    the one that enters; or -1, if flipping them all is not enough."""
    cdef double infeasibility = violation(&w.rows, r)
    cdef int* listed = w.columns.listed
    cdef double* ratio = w.pricing.ratio
    cdef int count = list_breakpoints(w, &max_step, infeasibility, w.rows.weight[r])
    cdef int passed, q, j, k, flips = 0
    if count == 0:
        return -1
    for j in listed[:count]:
        ratio[j] = max(ratio[j], 0) / fabs(w.columns.line[j])
    passed = select_nearest(&w.columns, ratio, count, infeasibility)
    q = stable_breakpoint(w, passed, count, max_step)
    for k in range(passed):
        j = listed[flips] = listed[k]
        flips += (j != q) & (ratio[j] <= ratio[q])
    flip_listed(w, flips)
    return q


cdef int list_breakpoints(Work* w, double* max_step, double infeasibility, double norm) noexcept nogil:
    """Widen `max_step` until the slope changes within it, which go in `spare`, cover the infeasibility. They
    grow with the step length and with the row's squared `norm`, at about the rate that the last long step
    met."""
    cdef Side* columns = &w.columns
    cdef double total, growth = 2, guess = 1.5 * infeasibility * w.pricing.sparseness / norm
    cdef int j, count, before = 0
    max_step[0] = max(2 * max_step[0], min(guess, 4096 * max_step[0]))
    while True:
        count, total = list_blockers(w, columns, max_step[0]), 0
        for j in columns.listed[:count]:
            columns.spare[j] = slope_change(w, j)
            total += columns.spare[j]
        if total >= infeasibility - primal_tolerance(w):
            w.pricing.sparseness = max_step[0] * norm / total if max_step[0] < INFINITY and total > 0 else 0
            return count
        if not max_step[0] < INFINITY:
            return 0
        growth = 8 * growth if count == before else min(1.5 * infeasibility / total, 16)
        max_step[0] = max(max_step[0], LEAST_STEP) * max(growth, 2)
        before = count


cdef int stable_breakpoint(Work* w, int passed, int count, double max_step) noexcept nogil:
    """Harris's choice among the breakpoints not passed. If that pivot is poor beside those passed,
    step back to the last good one."""
    cdef const int* listed = w.columns.listed
    cdef const double* line = w.columns.line
    cdef const double* ratio = w.pricing.ratio
    cdef double enough = 0, tolerance = dual_tolerance(w)
    cdef int k, q = listed[passed], last = -1
    for k in range(passed, count):
        max_step = min(max_step, ratio[listed[k]] + tolerance / fabs(line[listed[k]]))
    for k in range(passed + 1, count):
        if ratio[listed[k]] <= max_step and fabs(line[listed[k]]) > fabs(line[q]):
            q = listed[k]
    for k in range(passed):
        enough = max(enough, fabs(line[listed[k]]))
    enough = LONG_STEP_PIVOT * min(enough, 1)
    if fabs(line[q]) >= enough:
        return q
    for k in range(passed):
        if fabs(line[listed[k]]) >= enough and (last < 0 or ratio[listed[k]] > ratio[last]):
            last = listed[k]
    return last if last >= 0 else q
