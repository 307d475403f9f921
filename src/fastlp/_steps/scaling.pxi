# Scaling: a power of two for each variable, so that T = A[i, j] * scale[j] / scale[n + i] is near one
# and nothing is rounded.

cdef enum:
    SCALING_PASSES = 12


# A nonzero of the matrix. The list of them borrows the tableau's memory before it is loaded.
cdef struct Entry:
    int column
    float exponent


cdef int choose_scales(Work* w) noexcept nogil:
    """A dense matrix with even columns needs only its rows scaled; any other gets the full treatment."""
    cdef int j
    w.indexed = False
    memset(w.entries, 0, w.size * sizeof(int))
    if w.rules.rescale or not scale_rows_if_even(w):
        return scale_geometrically(w)
    for j in range(w.n):
        w.scale[j] = 1
    return DONE


cdef bint scale_rows_if_even(Work* w) noexcept nogil:
    cdef Survey found = Survey(1, 0, 0)
    cdef double* column_top = w.columns.spare
    cdef double weakest = 1
    cdef int j, count, done = 0, first = w.data.blocks[0].rows
    clear(column_top, w.columns.room)
    while done < w.m:  # in growing shares, so that a sparse matrix is given up early
        count = min(max(done, 32), (first if done < first else w.m) - done)
        w.loops.survey(user_row(w, done), count, w.n, w.scale + w.n + done, column_top, &found)
        done += count
        if (2 if done == w.m else 8) * found.nonzeros <= <double>done * w.n:
            return False
    for j in range(w.n):
        weakest = min(weakest, column_top[j])
    # The least of so many evenly spread numbers is about one over their count.
    return w.m > 0 and found.poison == 0 and weakest >= 1.0 / 256 and found.smallest * found.nonzeros >= 1e-4


cdef int scale_geometrically(Work* w) noexcept nogil:
    """Find exponents e that make log|A[i, j]| + e[j] - e[n + i] small, in the least-squares sense."""
    cdef Entry* entries = <Entry*>w.cells
    cdef double* exponent = w.wanted
    cdef int k
    cdef Py_ssize_t count = list_entries(w, entries)
    if count < 0:
        return NOT_FINITE
    clear(exponent, w.size)
    for k in range(SCALING_PASSES):
        if centre_rows_and_columns(w, entries, exponent) < 0.5 or k * count > 5e7:
            break
    equilibrate_rows(w, entries, exponent)
    for k in range(w.size):
        w.scale[k] = power_of_two(<int>floor(exponent[k] + 0.5))
    balance_components(w, entries)
    if w.pattern != NULL and count <= <double>w.m * w.n / INDEXED_SHARE:
        keep_pattern(w, entries, count)
    return DONE


cdef void keep_pattern(Work* w, const Entry* entries, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(count):
        w.pattern[k] = entries[k].column
    w.indexed = True


cdef Py_ssize_t list_entries(Work* w, Entry* entries) noexcept nogil:
    """Returns how many nonzeros there are, or -1 if one of them is not finite."""
    cdef Py_ssize_t total = 0
    cdef const double* row
    cdef int i, j
    for i in range(w.m):
        row = user_row(w, i)
        w.entries[w.n + i] = w.loops.list_nonzeros(row, w.n, w.columns.listed)
        for j in w.columns.listed[:w.entries[w.n + i]]:
            if not fabs(row[j]) < INFINITY:
                return -1
            entries[total] = Entry(j, exponent_of(row[j]))
            w.entries[j] += 1
            total += 1
    return total


cdef double centre_rows_and_columns(Work* w, const Entry* entry, double* exponent) noexcept nogil:
    """One Gauss-Seidel pass: each row's mean to zero, then each column's. Returns the largest change."""
    cdef double* column_total = w.change
    cdef double total, moved = 0
    cdef int i, j, k, count
    clear(column_total, w.n)
    for i in range(w.n, w.size):
        count, total = w.entries[i], 0
        for k in range(count):
            total += entry[k].exponent + exponent[entry[k].column]
        exponent[i] = total / max(count, 1)
        for k in range(count):
            column_total[entry[k].column] += exponent[i] - entry[k].exponent
        entry += count
    for j in range(w.n):
        total = column_total[j] / max(w.entries[j], 1)
        moved = max(moved, fabs(total - exponent[j]))
        exponent[j] = total
    return moved


cdef void equilibrate_rows(Work* w, const Entry* entry, double* exponent) noexcept nogil:
    """Make each row's largest entry about one."""
    cdef int i, k
    for i in range(w.n, w.size):
        for k in range(w.entries[i]):
            exponent[i] = max(exponent[i], entry[k].exponent + exponent[entry[k].column])
        entry += w.entries[i]


cdef inline int root_of(int* parent, int k) noexcept nogil:
    while parent[k] != k:
        parent[k] = parent[parent[k]]
        k = parent[k]
    return k


cdef void link_components(Work* w, const Entry* entry, int* parent, int* following) noexcept nogil:
    """Chain the variables that the matrix connects: `following` leads from each root through its part."""
    cdef int i, k, root, other
    for k in range(w.size):
        parent[k], following[k] = k, -1
    for i in range(w.n, w.size):
        root = i
        for k in range(w.entries[i]):
            other = root_of(parent, entry[k].column)
            parent[max(root, other)] = min(root, other)
            root = min(root, other)
        entry += w.entries[i]
    for k in range(w.size):
        root = root_of(parent, k)
        if root != k:
            following[k], following[root] = following[root], k


cdef void balance_components(Work* w, const Entry* entries) noexcept nogil:
    """The matrix leaves one factor open in each connected part. Choose it so that the part's limits are
    near one or, where it has none, so that its costs are like those of the other parts."""
    cdef int* parent = <int*>w.change
    cdef int* following = parent + w.size
    cdef Typical part, costs = Typical([0, 0], [0, 0])
    cdef int root
    link_components(w, entries, parent, following)
    for root in range(w.size):
        if parent[root] == root:
            part = limit_sizes(w, root, following)
            if part.count[0] or part.count[1]:
                rescale_part(w, root, following, typical_exponent(&part))
                note_cost_sizes(w, root, following, &costs)
                parent[root] = -1
    for root in range(w.size):
        if parent[root] == root:
            part = Typical([0, 0], [0, 0])
            note_cost_sizes(w, root, following, &part)
            rescale_part(w, root, following, typical_exponent(&costs) - typical_exponent(&part))


cdef Typical limit_sizes(Work* w, int k, const int* following) noexcept nogil:
    cdef Typical sizes = Typical([0, 0], [0, 0])
    while k >= 0:
        note_size(&sizes, w.user_lower[k], w.user_lower[k] * inverse_scale(w, k))
        note_size(&sizes, w.user_upper[k], w.user_upper[k] * inverse_scale(w, k))
        k = following[k]
    return sizes


cdef void note_cost_sizes(Work* w, int k, const int* following, Typical* sizes) noexcept nogil:
    while k >= 0:
        if k < w.n:
            note_size(sizes, w.user_cost[k], w.user_cost[k] * w.scale[k])
        k = following[k]


cdef void rescale_part(Work* w, int k, const int* following, int exponent) noexcept nogil:
    while k >= 0:
        w.scale[k] = power_of_two(exponent_of(w.scale[k]) + exponent)
        k = following[k]
