# A dense matrix with some very small entries, such as probabilities or the values of a kernel. If they are
# spread over all its columns, they say nothing about its units, and it is used as a dense one.

cdef enum:
    EVEN_BITS = 8  # columns whose sizes differ by no more than this power of two need no scaling


cdef void find_tops(
    Work* w, In row_weight, In column_weight, double* of_rows, double* of_columns
) noexcept nogil:
    cdef int first = w.user.split
    clear(of_columns, padded(w.n))
    w.loops.largest_entries(user_row(w, 0), first, w.n, row_weight, column_weight, of_rows, of_columns)
    w.loops.largest_entries(
        user_row(w, first), w.m - first, w.n, row_weight + first, column_weight, of_rows + first, of_columns
    )


cdef inline void invert(double* inverses, const double* sizes, int count) noexcept nogil:
    cdef int k
    for k in range(count):
        inverses[k] = 1 / max(sizes[k], DBL_MIN)


cdef bint copy_without_negligible(Work* w) noexcept nogil:
    """By the rule of `drop_negligible_entries`. False if there is no memory, or the copy is mostly zeros."""
    cdef double* row_weight = w.spare.by_row[0]
    cdef double* column_weight = w.spare.by_column[0]
    cdef double* row_top = w.spare.by_row[1]
    cdef double* column_top = w.spare.column_top
    cdef double* in_row = w.spare.by_variable
    cdef double* in_column = w.spare.by_column[1]
    cdef double kept = 0, zero = w.rules.zero
    cdef int i
    if not reserve(&w.user.values, <size_t>w.m * w.n * sizeof(double)):
        return False
    cdef double* copy = <double*>w.user.values.memory
    fill_blocks(row_weight, w.m, 1)
    fill_blocks(column_weight, w.n, 1)
    find_tops(w, row_weight, column_weight, row_top, column_top)
    invert(row_weight, row_top, w.m)
    invert(column_weight, column_top, w.n)
    find_tops(w, row_weight, column_weight, in_row, in_column)
    for i in range(w.m):
        kept += w.loops.copy_above(
            copy + <Py_ssize_t>i * w.n, user_row(w, i), in_column, zero * row_top[i], column_top,
            zero * in_row[i], MOST_NEGLIGIBLE, w.n,
        )
    w.user.copy = copy
    w.user.cleaned |= MATRIX_CLEANED if kept < w.user.found.nonzeros else 0
    return 4 * kept > w.cells


cdef double spread_of_columns(Work* w) noexcept nogil:
    """How far apart, in binary digits, a first pass of the full scaling would find the columns."""
    cdef double* total = w.spare.by_column[0]
    cdef double* count = w.spare.by_column[1]
    cdef double least = INFINITY, largest = -INFINITY
    cdef int i, j
    clear(total, padded(w.n))
    clear(count, padded(w.n))
    for i in range(w.m):
        w.loops.centre_exponents(user_row(w, i), w.n, total, count)
    for j in range(w.n):
        least, largest = min(least, total[j] / count[j]), max(largest, total[j] / count[j])
    return largest - least
