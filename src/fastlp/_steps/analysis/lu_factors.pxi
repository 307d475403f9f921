# Sparse LU factors of a basis, a column at a time (Gilbert and Peierls), with threshold pivoting. They serve
# to question an optimum whose whole tableau was never built. No solve uses them.

# L or U without its diagonal, by step.
cdef struct Triangle:
    Sparse columns
    Buffer indices
    Buffer values


cdef struct LUFactors:
    int m
    Peeled rows
    Peeled columns
    int singletons
    int* step_of          # by row, or -1
    const double* weight  # by row: the factor that makes its entries comparable with those of the others
    Triangle lower        # indexed by row until every row has its step
    Triangle upper
    double* diagonal
    double* value         # by row: the column in hand, and the sums of the magnitudes of its terms
    double* size
    int* unpivoted        # its rows that have no step yet
    int unpivoted_count
    uint64_t* marks       # a bit for each step that it has an entry for


cdef inline void mark_step(uint64_t* marks, int step) noexcept nogil:
    marks[step >> 6] |= 1ULL << (step & 63)


cdef inline bint is_marked(const uint64_t* marks, int step) noexcept nogil:
    return marks[step >> 6] >> (step & 63) & 1


cdef inline int next_marked(const uint64_t* marks, int step, int end) noexcept nogil:
    """From this one on. At least `end` if there is none."""
    while step < end and not is_marked(marks, step):
        step = step + 1 if marks[step >> 6] >> (step & 63) else (step | 63) + 1
    return step


cdef inline int previous_marked(const uint64_t* marks, int step) noexcept nogil:
    """From this one back, or -1."""
    while step >= 0 and not is_marked(marks, step):
        step = step - 1 if marks[step >> 6] << (63 - (step & 63)) else (step & ~63) - 1
    return step


cdef int factor_column(LUFactors* f, int step) noexcept nogil:
    """Returns DONE, NO_MEMORY, or UNSTABLE if the column depends on those before it."""
    cdef Line column = line_of(&f.columns.lines, f.columns.order[step])
    cdef int k, first = step
    if not (open_column(&f.lower, step, f.m) and open_column(&f.upper, step, f.m)):
        return NO_MEMORY
    f.unpivoted_count = 0
    add_to_column(f, column, 1)
    for k in column.index[:column.count]:
        first = min(first, f.step_of[k]) if f.step_of[k] >= 0 else first
    apply_earlier_steps(f, first, step)
    cdef int row = f.rows.order[step] if step < f.singletons else choose_pivot_row(f)
    if row < 0:
        return UNSTABLE
    f.rows.order[step], f.step_of[row], f.diagonal[step] = row, step, f.value[row]
    for k in f.unpivoted[:f.unpivoted_count]:
        if k != row and not has_cancelled(f, k):
            add_to_triangle(&f.lower, step, k, f.value[k] / f.diagonal[step])
        f.value[k] = f.size[k] = 0
    return DONE


cdef inline bint has_cancelled(LUFactors* f, int row) noexcept nogil:
    return fabs(f.value[row]) <= CANCELLED_ENTRY * f.size[row]


cdef inline void add_to_column(LUFactors* f, Line line, double factor) noexcept nogil:
    cdef int i, k
    for k in range(line.count):
        i = line.index[k]
        if f.size[i] == 0:
            if f.step_of[i] >= 0:
                mark_step(f.marks, f.step_of[i])
            else:
                f.unpivoted[f.unpivoted_count] = i
                f.unpivoted_count += 1
            f.size[i] = DBL_MIN
        f.value[i] += factor * line.value[k]
        f.size[i] += fabs(factor * line.value[k])


cdef inline void apply_earlier_steps(LUFactors* f, int first, int step) noexcept nogil:
    """The column's entries in their rows go to U."""
    cdef int row, earlier = next_marked(f.marks, first, step)
    while earlier < step:
        row = f.rows.order[earlier]
        if not has_cancelled(f, row):
            add_to_triangle(&f.upper, step, earlier, f.value[row])
            add_to_column(f, line_of(&f.lower.columns, earlier), -f.value[row])
        f.value[row] = f.size[row] = 0
        f.marks[earlier >> 6] ^= 1ULL << (earlier & 63)
        earlier = next_marked(f.marks, earlier, step)


cdef int choose_pivot_row(LUFactors* f) noexcept nogil:
    """Of the rows with a large entry, the sparsest. An entry that has cancelled is the last resort."""
    cdef double merit, top = 0
    cdef int i, best = -1
    for i in f.unpivoted[:f.unpivoted_count]:
        if (merit := merit_as_pivot(f, i)) > top:
            best, top = i, merit
    for i in f.unpivoted[:f.unpivoted_count if best >= 0 else 0]:
        if f.rows.count[i] < f.rows.count[best] and merit_as_pivot(f, i) > LU_PIVOT_SHARE * top:
            best = i
    return best


cdef inline double merit_as_pivot(LUFactors* f, int row) noexcept nogil:
    return fabs(f.value[row]) * f.weight[row] * (FINEST_PIVOT if has_cancelled(f, row) else 1)


cdef inline bint open_column(Triangle* t, int step, int most) noexcept nogil:
    """For so many entries. False if there is no memory."""
    cdef size_t capacity = t.columns.start[step] + most
    if not (reserve(&t.indices, capacity * sizeof(int)) and reserve(&t.values, capacity * sizeof(double))):
        return False
    t.columns.index, t.columns.value = <int*>t.indices.memory, <double*>t.values.memory
    t.columns.start[step + 1] = t.columns.start[step]
    return True


cdef inline void add_to_triangle(Triangle* t, int step, int index, double value) noexcept nogil:
    cdef Py_ssize_t place = t.columns.start[step + 1]
    t.columns.index[place], t.columns.value[place], t.columns.start[step + 1] = index, value, place + 1


cdef void index_by_step(LUFactors* f) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(f.lower.columns.start[f.m]):
        f.lower.columns.index[k] = f.step_of[f.lower.columns.index[k]]
