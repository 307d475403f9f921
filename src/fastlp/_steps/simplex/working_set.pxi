# What working sets of rows and of columns share. Most lines of a very tall or wide LP never matter, so the
# subproblem holds a few. When it is solved, one pass over the outer matrix finds the most violated of the
# others, and they take the slots of the members that are furthest from mattering.

cdef enum:
    GROUPS_PER_SWAP = 4
    LEAST_GROUP = 32


cdef inline int swaps_for(int rank) noexcept nogil:
    """How many lines may come in at a time."""
    return rank // 2 + 8


cdef inline int slots_for(int rank) noexcept nogil:
    """As many as a basis can hold fast, and two rounds of swaps."""
    return rank + 2 * swaps_for(rank)


cdef size_t carve_working_set(WorkingSet* chosen, char* base, int m, int n) noexcept nogil:
    cdef Arena arena = Arena(base, 0)
    cdef int most = GROUPS_PER_SWAP * chosen.slots, length = chosen.lines + PADDING
    carve_written(&arena, &chosen.lp, m, n, 0, True)
    chosen.member, chosen.slot = carve_ints(&arena, chosen.slots), carve_ints(&arena, chosen.lines)
    carve_candidates(&arena, &chosen.incoming, most)
    carve_candidates(&arena, &chosen.outgoing, most)
    chosen.weight, chosen.value = carve_doubles(&arena, length), carve_doubles(&arena, length)
    chosen.lower, chosen.upper = carve_doubles(&arena, length), carve_doubles(&arena, length)
    chosen.origin = carve_doubles(&arena, length)
    return arena.used


cdef inline Source working_source(WorkingSet* chosen, int m, int n) noexcept nogil:
    cdef Written lp = chosen.lp
    cdef Source source = plain_source(m, n, lp.cost, lp.lower, lp.upper, lp.values)
    source.is_scaled = True
    return source


cdef inline void carve_candidates(Arena* arena, Side* side, int count) noexcept nogil:
    side.variable, side.listed = carve_ints(arena, count), carve_ints(arena, count)
    side.value, side.spare = carve_doubles(arena, count), carve_doubles(arena, count)


cdef inline void begin_working_set(WorkingSet* chosen, int size) noexcept nogil:
    memset(chosen.slot, -1, chosen.lines * sizeof(int))
    allow_swaps(chosen, size)


cdef inline void allow_swaps(WorkingSet* chosen, int size) noexcept nogil:
    chosen.swaps_left = 100 + size


cdef inline void take_slot(WorkingSet* chosen, int slot, int line) noexcept nogil:
    chosen.member[slot], chosen.slot[line] = line, slot


cdef inline void add_candidate(Side* side, int number, double distance) noexcept nogil:
    side.variable[side.count], side.value[side.count] = number, distance
    side.listed[side.count], side.spare[side.count] = side.count, 1
    side.count += 1


cdef inline double slack_of(WorkingSet* chosen, int line) noexcept nogil:
    """How far it is inside its bounds, after scaling."""
    cdef double value = chosen.value[line]
    return min(value - chosen.lower[line], chosen.upper[line] - value) / sqrt(chosen.weight[line])


cdef int find_violated(Work* w, WorkingSet* chosen, int most, double tolerance) noexcept nogil:
    """The most violated line of each of a few groups. That is one vector pass, and spreads the choice."""
    cdef int stretch = PADDING * max(chosen.lines // (GROUPS_PER_SWAP * most) + 1, <int>LEAST_GROUP)
    cdef int found[PADDING]
    cdef int k, count, start = 0
    cdef double slack
    chosen.incoming.count = 0
    while start < chosen.lines:
        count = w.loops.list_most_violated(
            chosen.value + start, chosen.lower + start, chosen.upper + start, chosen.weight + start,
            min(stretch, chosen.lines - start), found,
        )
        for k in found[:count]:
            slack = slack_of(chosen, start + k)
            if chosen.slot[start + k] < 0 and slack < -tolerance:
                add_candidate(&chosen.incoming, start + k, slack)
        start += stretch
    w.run.effort += 8.0 * chosen.lines
    return chosen.incoming.count


cdef int pair_swaps(WorkingSet* chosen, int most) noexcept nogil:
    """From the candidates of both kinds. Returns how many lines have come in: the first of `outgoing.listed`
    are their slots."""
    cdef int k, slot, count = min(most, chosen.incoming.count, chosen.outgoing.count)
    keep_nearest(&chosen.incoming, count)
    keep_nearest(&chosen.outgoing, count)
    for k in range(count):
        slot = chosen.outgoing.listed[k] = chosen.outgoing.variable[chosen.outgoing.listed[k]]
        chosen.slot[chosen.member[slot]] = -1
        take_slot(chosen, slot, chosen.incoming.variable[chosen.incoming.listed[k]])
    chosen.swaps_left -= 1
    return count


cdef inline void keep_nearest(Side* side, int count) noexcept nogil:
    if 0 < count < side.count:
        select_nearest(side, side.value, side.count, count + 0.5)


cdef inline void adopt_bounds(Work* w, int k) noexcept nogil:
    """Of a variable whose slot has been given another line."""
    cdef WorkingSet* chosen = &w.outer.sub.working_set
    cdef double inverse = inverse_scale(w, k)
    w.user.lower[k], w.user.upper[k] = chosen.lp.lower[k], chosen.lp.upper[k]
    w.scaled.lower[k], w.scaled.upper[k] = w.user.lower[k] * inverse, w.user.upper[k] * inverse
    w.scaled.has_large |= near_lower(w, k) != w.scaled.lower[k] or near_upper(w, k) != w.scaled.upper[k]
