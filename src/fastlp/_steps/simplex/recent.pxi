# What two earlier LPs say of one that differs from them only in bounds. The last one's optimum may still be
# optimal. And the first one's basis may be the nearer start, as when one variable after another is switched
# off and on again: on a degenerate LP, the way back takes many more pivots than the way there.

cdef struct Differences:
    int count
    bint matter  # whether one of them is a bound that the answer passes, or that it lay at


cdef inline void compare_side(
    Work* w, const Strided* given, In known, int first, int count, int most, Differences* found
) noexcept nogil:
    """With the Source's bounds of `count` variables. It stops counting beyond `most`."""
    cdef int k, start = 0
    while start < count and found.count <= most:
        k, start = start, min(start + 4 * PADDING, count)
        if given.step != 1 or differ(given.at + k, known + first + k, start - k):
            for k in range(k, start):
                if given.at[k * given.step] != known[first + k]:
                    found.count += 1
                    found.matter = found.matter or not still_holds(w, first + k)


cdef Differences compare_bounds(Work* w, In lower, In upper, int most) noexcept nogil:
    cdef Differences found = Differences(0, False)
    cdef Block* blocks = w.source.blocks
    cdef int part, first = w.n
    compare_side(w, &w.source.lower, lower, 0, w.n, most, &found)
    compare_side(w, &w.source.upper, upper, 0, w.n, most, &found)
    for part in range(2):
        compare_side(w, &blocks[part].lower, lower, first, blocks[part].rows, most, &found)
        compare_side(w, &blocks[part].upper, upper, first, blocks[part].rows, most, &found)
        first += blocks[part].rows
    return found


cdef bint still_holds(Work* w, int k) noexcept nogil:
    """Whether variable k's value, state and price in the last optimum agree with its new bounds."""
    cdef double lower = bound_as_given(w, &w.source, k, False), upper = bound_as_given(w, &w.source, k, True)
    cdef double price = w.answer.ATy[k] if k < w.n else w.answer.y[k - w.n]
    cdef double value = w.answer.x[k] if k < w.n else w.answer.activity[k - w.n]
    if w.basis.state[k] == BASIC:
        return lower <= value <= upper and price == 0
    cdef bint at_upper = w.basis.state[k] == AT_UPPER
    if k >= w.n:
        value = w.user.upper[k] if at_upper else w.user.lower[k]
    if lower == upper:
        return value == lower
    return (value == upper and price <= 0) if at_upper else (value == lower and price >= 0)


cdef inline bint optimum_stands(Work* w) noexcept nogil:
    """For a workspace whose last solve ended at an optimum. The proof of that then holds as it is."""
    if w.user.costs_changed or w.basis.widenings or w.basis.installing:
        return False
    cdef Differences found = compare_bounds(w, w.user.lower, w.user.upper, FEW_BOUNDS)
    return found.count <= FEW_BOUNDS and not found.matter


cdef void note_first_optimum(Work* w) noexcept nogil:
    """Its bounds, and then its states."""
    cdef size_t size = w.size * sizeof(double)
    w.history.has_first = reserve(&w.history.first, 2 * size + w.size + 1)
    w.history.pivots_away = 0
    if w.history.has_first:
        memcpy(w.history.first.memory, w.user.lower, size)
        memcpy(w.history.first.memory + size, w.user.upper, size)
        memcpy(w.history.first.memory + 2 * size, w.basis.state, w.size)


cdef inline void choose_nearer_start(Work* w) noexcept nogil:
    """Target the first basis if fewer bounds differ from its LP than from the last one."""
    cdef const double* first = <double*>w.history.first.memory
    w.history.has_first &= not w.user.costs_changed
    if not (w.history.has_first and w.history.pivots_away >= FAR_IN_PIVOTS) or w.basis.installing:
        return
    cdef int count = compare_bounds(w, first, first + w.size, FEW_BOUNDS).count
    if count <= FEW_BOUNDS and count < compare_bounds(w, w.user.lower, w.user.upper, count).count:
        memcpy(w.basis.target, first + 2 * w.size, w.size)
        begin_install(w)
        w.history.pivots_away = 0
