# Products with the user's own matrix: A x and Aᵀy, each beside the sum of the magnitudes of its terms.

cdef void measure(Work* w) noexcept nogil:
    """From x and y: activity = A x, ATy = y A, and the sums of magnitudes that are their scales."""
    cdef int first = w.source.blocks[0].rows
    clear(w.answer.x + w.n, padded(w.n) - w.n)
    clear(w.answer.ATy, padded(w.n))
    clear(w.answer.column_size, padded(w.n))
    if w.user.indexed:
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
    w.run.effort += 2.0 * w.m * w.n


cdef void measure_nonzeros(Work* w) noexcept nogil:
    cdef const int* pattern = w.user.pattern
    cdef const double* row
    cdef double activity, size, y
    cdef int i, j
    for i in range(w.m):
        row, y, activity, size = user_row(w, i), w.answer.y[i], 0, 0
        for j in pattern[:w.user.entries[w.n + i]]:
            activity += row[j] * w.answer.x[j]
            size += fabs(row[j] * w.answer.x[j])
            w.answer.ATy[j] += row[j] * y
            w.answer.column_size[j] += fabs(row[j] * y)
        w.answer.activity[i], w.answer.row_size[i] = activity, size
        pattern += w.user.entries[w.n + i]


cdef void measure_activity(Work* w) noexcept nogil:
    cdef int first = w.source.blocks[0].rows
    clear(w.answer.x + w.n, padded(w.n) - w.n)
    w.loops.activities(user_row(w, 0), first, w.n, w.answer.x, w.answer.activity)
    w.loops.activities(user_row(w, first), w.m - first, w.n, w.answer.x, w.answer.activity + first)
    w.run.effort += <double>w.m * w.n
