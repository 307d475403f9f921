# The last part of scaling. The matrix leaves one factor open in each of its connected parts, and that is
# chosen from the bounds and the costs. The parts are found by union-find.

cdef inline int root_of(int* parent, int k) noexcept nogil:
    while parent[k] != k:
        parent[k] = parent[parent[k]]
        k = parent[k]
    return k


cdef void part_all(Work* w) noexcept nogil:
    """Make every variable a part of its own."""
    cdef int* parent = <int*>w.scratch.second
    cdef int k
    for k in range(w.size):
        parent[k] = k


cdef inline void link_row(Work* w, int i, Line row) noexcept nogil:
    """Join the parts of a row's activity, variable i, and of the columns of its entries."""
    cdef int* parent = <int*>w.scratch.second
    cdef int k, other, root = i
    for k in range(row.count):
        other = root_of(parent, row.index[k])
        parent[max(root, other)] = min(root, other)
        root = min(root, other)


cdef void chain_parts(Work* w, int* parent, int* following) noexcept nogil:
    """Make `following` lead from each root through its part."""
    cdef int k, root
    for k in range(w.size):
        following[k] = -1
        root = root_of(parent, k)  # never later than k
        if root != k:
            following[k], following[root] = following[root], k


cdef void mark_main_part(Work* w, const int* parent, const int* following) noexcept nogil:
    """The one that holds most of the variables, and so sets the typical bound and cost, if any does."""
    cdef int k, root, count = 0
    w.scaled.steady = NONE_STEADY
    for root in range(w.size):
        k, count = root if parent[root] == root else -1, 0
        while k >= 0:
            k, count = following[k], count + 1
        if 2 * count > w.size:
            memset(w.scaled.in_main, False, w.size)
            k, w.scaled.steady = root, MAIN_STEADY
            while k >= 0:
                w.scaled.in_main[k], k = True, following[k]


cdef void balance_parts(Work* w) noexcept nogil:
    """Bring each part's bounds near one or, where it has none, make its costs like those of the others."""
    cdef int* parent = <int*>w.scratch.second
    cdef int* following = parent + w.size
    cdef Typical part, costs = Typical([0, 0], [0, 0])
    cdef int root
    chain_parts(w, parent, following)
    if w.tableau.is_kept:
        mark_main_part(w, parent, following)
    for root in range(w.size):
        if parent[root] == root:
            part = bound_sizes(w, root, following)
            if part.count[0] or part.count[1]:
                rescale_part(w, root, following, typical_exponent(&part))
                note_cost_sizes(w, root, following, &costs)
                parent[root] = -1
    for root in range(w.size):
        if parent[root] == root:
            part = Typical([0, 0], [0, 0])
            note_cost_sizes(w, root, following, &part)
            rescale_part(w, root, following, typical_exponent(&costs) - typical_exponent(&part))


cdef Typical bound_sizes(Work* w, int k, const int* following) noexcept nogil:
    cdef Typical sizes = Typical([0, 0], [0, 0])
    while k >= 0:
        note_bounds(&sizes, w.user.lower[k], w.user.upper[k], inverse_scale(w, k))
        k = following[k]
    return sizes


cdef void note_cost_sizes(Work* w, int k, const int* following, Typical* sizes) noexcept nogil:
    while k >= 0:
        if k < w.n:
            note_size(sizes, w.user.cost[k], w.user.cost[k] * w.scaled.factor[k])
        k = following[k]


cdef void rescale_part(Work* w, int k, const int* following, int exponent) noexcept nogil:
    while k >= 0:
        w.scaled.factor[k] = power_of_two(exponent_of(w.scaled.factor[k]) + exponent)
        k = following[k]
