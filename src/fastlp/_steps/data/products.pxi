# Products with the user's own matrix: A x and Aᵀy, each beside the sum of the magnitudes of its terms.

cdef inline bint is_measured_by_nonzeros(Work* w) noexcept nogil:
    return w.user.sparse or (w.user.listed and CELLS_PER_TERM * w.user.nonzeros.start[w.m] < w.cells)


cdef void measure(Work* w) noexcept nogil:
    """From x and y: activity = A x, ATy = y A, and the sums of magnitudes that are their scales."""
    cdef int first = w.user.split
    fill_blocks(w.answer.ATy, w.n, 0)
    fill_blocks(w.answer.column_size, w.n, 0)
    if unlikely(is_measured_by_nonzeros(w)):
        measure_nonzeros(w)
        return
    w.loops.measure(
        user_row(w, 0), first, w.n, w.answer.x, w.answer.y, w.answer.activity, w.answer.row_size,
        w.answer.ATy, w.answer.column_size,
    )
    if w.m > first:
        w.loops.measure(
            user_row(w, first), w.m - first, w.n, w.answer.x, w.answer.y + first,
            w.answer.activity + first, w.answer.row_size + first, w.answer.ATy, w.answer.column_size,
        )
    w.run.effort += 2 * w.cells


cdef inline SparseRows sparse_rows(Work* w) noexcept nogil:
    cdef Sparse* rows = &w.user.nonzeros
    return SparseRows(<const ptrdiff_t*>rows.start, w.user.runs, rows.index, rows.value, w.m)


cdef inline int list_priced_rows(Work* w) noexcept nogil:
    return w.loops.list_nonzeros(w.answer.y, w.m, w.answer.listed)


cdef void measure_nonzeros(Work* w) noexcept nogil:
    cdef SparseRows A = sparse_rows(w)
    cdef Answer* a = &w.answer
    w.loops.sparse_activities(&A, a.x, a.activity, a.row_size)
    w.loops.add_sparse_rows(&A, a.listed, list_priced_rows(w), a.y, a.ATy, a.column_size)
    w.run.effort += 8.0 * w.user.nonzeros.start[w.m]


cdef inline double dot_line(Line line, const double* x) noexcept nogil:
    """For a sparse line."""
    cdef double total = 0
    cdef int k
    for k in range(line.count):
        total += line.value[k] * x[line.index[k]]
    return total


cdef void measure_activity(Work* w) noexcept nogil:
    cdef int i, first = w.user.split
    if unlikely(w.user.sparse):
        for i in range(w.m):
            w.answer.activity[i] = dot_line(row_of(w, i), w.answer.x)
        w.run.effort += 4.0 * w.user.nonzeros.start[w.m]
        return
    w.loops.activities(user_row(w, 0), first, w.n, w.answer.x, w.answer.activity)
    w.loops.activities(user_row(w, first), w.m - first, w.n, w.answer.x, w.answer.activity + first)
    w.run.effort += w.cells


cdef inline void add_product(double* high, double* low, double a, double b) noexcept nogil:
    """high + low += a b, to twice the precision (Ogita, Rump and Oishi)."""
    cdef double product = a * b, total = high[0] + product, part = total - high[0]
    low[0] += (high[0] - (total - part)) + (product - part) + fma(a, b, -product)
    high[0] = total


cdef void measure_exactly(Work* w) noexcept nogil:
    """After `measure`: ATy and the activities to twice the precision, each rounded, with the rest in
    `low_parts`."""
    cdef double* low = w.answer.low_parts
    cdef Line row
    cdef int i, k
    clear(low, w.n)
    clear(w.answer.ATy, w.n)
    for i in range(w.m):
        row = row_of(w, i)
        measure_row_exactly(w, i)
        for k in range(row.count if w.answer.y[i] != 0 else 0):
            add_product(
                w.answer.ATy + position_at(row, k), low + position_at(row, k), row.value[k], w.answer.y[i]
            )
        w.run.effort += (32.0 if w.answer.y[i] != 0 else 4.0) * row.count
    for k in range(w.n):
        round_sum(w.answer.ATy + k, low + k)


cdef inline void round_sum(double* high, double* low) noexcept nogil:
    cdef double total = high[0] + low[0]
    high[0], low[0] = total, low[0] - (total - high[0])


cdef inline void measure_row_exactly(Work* w, int i) noexcept nogil:
    cdef double* high = w.answer.activity + i
    cdef double* low = w.answer.low_parts + w.n + i
    cdef SparseRows A = sparse_rows(w)
    if w.user.sparse:
        w.loops.exact_activities(&A, &i, 1, w.answer.x, w.answer.row_size, high, low)
    else:
        high[0] = w.loops.exact_dot(user_row(w, i), w.answer.x, w.n, w.answer.row_size[i], low)
    round_sum(high, low)


cdef inline double priced_excess(Work* w) noexcept nogil:
    """After `measure`: y . (A x - b), where b holds the bounds that the prices belong to. Each difference is
    made to twice the precision."""
    cdef int first = w.user.split
    if unlikely(is_measured_by_nonzeros(w)):
        return excess_of_nonzeros(w)
    return excess_of_band(w, 0, first) + excess_of_band(w, first, w.m - first)


cdef inline double excess_of_band(Work* w, int first, int count) noexcept nogil:
    if count == 0:
        return 0
    return w.loops.priced_excess(
        user_row(w, first), count, w.n, w.answer.x, w.answer.y + first, w.answer.row_size + first,
        w.user.lower + w.n + first, w.user.upper + w.n + first,
    )


cdef double excess_of_nonzeros(Work* w) noexcept nogil:
    cdef double high[8 * PADDING]
    cdef double low[8 * PADDING]
    cdef const double* bounds[2]
    cdef const int* listed = w.answer.listed
    cdef SparseRows A = sparse_rows(w)
    cdef double y, total = 0
    cdef int k, count, left = list_priced_rows(w)
    bounds[0], bounds[1] = w.user.upper + w.n, w.user.lower + w.n
    while left:
        count = min(left, 8 * PADDING)
        w.loops.exact_activities(&A, listed, count, w.answer.x, w.answer.row_size, high, low)
        for k in range(count):
            y = w.answer.y[listed[k]]
            total += y * (high[k] - bounds[y > 0][listed[k]] + low[k])
        listed, left = listed + count, left - count
    return total


cdef inline void add_row(Work* w, int i, double factor, double* total) noexcept nogil:
    cdef Line row = row_of(w, i)
    cdef int k, whole = w.n - w.n % PADDING
    if row.index == NULL:
        w.loops.add_multiple(total, row.value, factor, whole)
    for k in range(whole if row.index == NULL else 0, row.count):
        total[position_at(row, k)] += factor * row.value[k]


cdef void add_transposed_product(Work* w, const double* y, double* total) noexcept nogil:
    """total += Aᵀy"""
    cdef int i, first = w.user.split
    if not w.user.sparse:
        add_band(w, 0, first, y, total)
        add_band(w, first, w.m - first, y + first, total)
    for i in range(w.m if w.user.sparse else 0):
        if y[i] != 0:
            add_row(w, i, y[i], total)


cdef inline void add_band(Work* w, int first, int count, const double* y, double* total) noexcept nogil:
    cdef const double* rows = user_row(w, first)
    cdef Py_ssize_t i, j, whole = w.n - w.n % PADDING
    w.loops.add_lines(rows, w.n, count, y, <int>whole, total)
    for i in range(count):
        for j in range(whole, w.n):
            total[j] += y[i] * rows[i * w.n + j]
