# Steepest-edge pricing in a sparse tableau, where a pivot changes few merits. They are kept, with the best of
# each group of positions. A change that was not noted can only spoil a choice: the choice is tested, and all
# the merits are found anew before there is said to be none.

cdef int steepest_kept(Work* w, Side* side, double tolerance) noexcept nogil:
    cdef int k = -1
    if side.changes <= side.count:
        for k in side.changed[:side.changes]:
            update_merit(w, side, k, tolerance)
        k = best_of_groups(w, side)
    side.changes = 0
    if k >= 0 and violation(side, k) > tolerance:
        return k
    if not any_violated(w, side, tolerance):
        note_all_changed(side)
        return -1
    for k in range(side.count):
        w.pricing.merit[k] = edge_merit(w, side, k, tolerance)
    for k in range(group_count(side)):
        find_best_of_group(w, side, k)
    return best_of_groups(w, side)


cdef inline int group_count(Side* side) noexcept nogil:
    return (side.count + PRICING_GROUP - 1) // PRICING_GROUP


cdef inline double edge_merit(Work* w, Side* side, int k, double tolerance) noexcept nogil:
    """Positive for any violation, even if its weight has overflowed. A dense row would fill in others. In a
    network, an equation's pivot joins two trees, and every later row of theirs is the longer for it."""
    cdef double excess = violation(side, k), merit = excess * excess / side.weight[k]
    if side == &w.rows and w.sparse.slot[k] >= 0:
        merit /= DENSE_ROW_WEIGHT
    if w.sparse.is_network and side.lower[k] == side.upper[k]:
        merit /= JOINING_WEIGHT
    return (merit if merit > DBL_MIN else DBL_MIN) if excess > tolerance else 0


cdef inline void update_merit(Work* w, Side* side, int k, double tolerance) noexcept nogil:
    cdef int group = k // PRICING_GROUP
    cdef double merit = edge_merit(w, side, k, tolerance), before = w.pricing.merit[k]
    w.pricing.merit[k] = merit
    if merit > w.pricing.group_merit[group]:
        w.pricing.group_merit[group] = merit
    elif merit < before == w.pricing.group_merit[group]:
        find_best_of_group(w, side, group)


cdef inline void find_best_of_group(Work* w, Side* side, int group) noexcept nogil:
    cdef int first = group * PRICING_GROUP
    w.pricing.group_merit[group] = greatest(w.pricing.merit + first, min(side.count - first, PRICING_GROUP))


cdef inline int best_of_groups(Work* w, Side* side) noexcept nogil:
    """The first position with the greatest merit, or -1."""
    cdef double top = greatest(w.pricing.group_merit, group_count(side))
    cdef int k = 0
    if top == 0:
        return -1
    while w.pricing.group_merit[k] != top:
        k += 1
    k *= PRICING_GROUP
    while w.pricing.merit[k] != top:
        k += 1
    return k


cdef inline double greatest(const double* merits, int count) noexcept nogil:
    """Two running maxima, so that one comparison need not wait for the last."""
    cdef double even = merits[count - 1], odd = 0
    cdef int k
    for k in range(count // 2):
        even, odd = max(even, merits[2 * k]), max(odd, merits[2 * k + 1])
    return max(even, odd)
