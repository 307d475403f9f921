# The textbook ratio test: the least ratio, with ties going to the lowest number or broken
# lexicographically.
#
# The lexicographic rule (Dantzig, Orden and Wolfe) is a symbolic perturbation.
# At the start of a phase, the k-th variable of the
# tested side, its anchor, has its bounds widened (in the dual method, its cost moved) by eps^k. Every
# ratio then has a term in each power of eps, read from the tableau, and no two are equal in all of them.

cdef enum:
    OWN_BOUND = -2  # the entering variable reaches its other bound first


cdef void anchor(Work* w, Side* side) noexcept nogil:
    """List a side's variables by rising number, with the bound that each is at."""
    cdef double* by_number = w.scratch.first
    cdef int k, count = 0
    cdef bint basic = side == &w.rows
    for k in range(w.size):
        by_number[public_number(w, k)] = k
    for k in range(w.size):
        if (w.basis.state[<int>by_number[k]] == BASIC) == basic:
            w.pricing.anchors[count] = <int>by_number[k]
            w.pricing.anchor_states[count] = w.basis.state[w.pricing.anchors[count]]
            count += 1
    w.pricing.anchor_count = count


cdef int least_ratio(Work* w, Side* side, double sign, double tolerance, int mover) noexcept nogil:
    """The position that blocks the step along sign * line, OWN_BOUND, or -1. `mover` is the position on
    the other side whose line it is."""
    cdef double max_step
    harris(w, side, sign, tolerance / 64, &max_step)
    max_step *= 1 + TIE
    cdef double own = slack_ahead(w, mover, sign) if side == &w.rows else INFINITY
    cdef int count = drop_weak_pivots(side, list_blockers(w, side, min(max_step, own * (1 + TIE))))
    cdef int k, best
    if count == 0:
        return OWN_BOUND if own < INFINITY else -1
    if own <= max_step:
        if not w.rules.lexicographic:
            return OWN_BOUND
        side.listed[count] = OWN_BOUND
        count += 1
    if w.rules.lexicographic and count > 1:
        count = keep_lexicographic_least(w, side, count, sign, mover)
    best = side.listed[0]
    for k in range(1, count):
        if side.listed[k] == OWN_BOUND or numbered_lower(w, side, side.listed[k], best):
            best = side.listed[k]
    return best


cdef int drop_weak_pivots(Side* side, int count) noexcept nogil:
    """Among tied rows, an entry far below the largest is too likely to be rounding error."""
    cdef int k, kept = 0
    cdef double least = CAUTIOUS_PIVOT * fabs(side.line[largest_rate(side, count)]) if count else 0
    for k in range(count):
        side.listed[kept] = side.listed[k]
        kept += fabs(side.line[side.listed[k]]) >= least
    return kept


cdef int keep_lexicographic_least(Work* w, Side* side, int count, double sign, int mover) noexcept nogil:
    """Narrow the listed ties power by power of eps. Returns how many are left."""
    cdef Side* other = opposite(w, side)
    cdef double* position = w.scratch.first
    cdef double* term = w.scratch.second
    cdef double least
    cdef int power, k, kept
    complete_cells(w)
    for k in range(w.size):
        position[k] = -1
    for k in range(other.count):
        position[other.variable[k]] = k
    for power in range(w.pricing.anchor_count):
        least, kept = INFINITY, 0
        for k in range(count):
            term[k] = eps_term(
                w, side, side.listed[k], sign, mover, power, <int>position[w.pricing.anchors[power]]
            )
            least = min(least, term[k])
        for k in range(count):
            side.listed[kept] = side.listed[k]
            kept += compare(term[k], least, TIE) <= 0
        w.run.effort += 16.0 * count
        count = max(kept, 1)
        if count == 1:
            break
    return count


cdef double eps_term(
    Work* w, Side* side, int index, double sign, int mover, int power, int at
) noexcept nogil:
    """The coefficient of eps^power in one ratio. `at` is the anchor's position on the other side, or -1."""
    cdef int k = w.pricing.anchors[power]
    cdef double shift  # of the value at `index`
    if index == OWN_BOUND:
        return 2 if at == mover else 0
    if side == &w.columns:
        shift = cell(w, at, index)[0] if at >= 0 else <double>(side.variable[index] == k)
        shift *= -1 if w.pricing.anchor_states[power] == AT_UPPER else 1
    elif at >= 0:
        shift = cell(w, index, at)[0] * (1 if w.basis.state[k] == AT_UPPER else -1)
    else:
        return (side.variable[index] == k) / fabs(side.line[index])
    return -shift / (sign * side.line[index])
