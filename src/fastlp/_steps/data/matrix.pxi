# Reading the user's matrix. One survey shows whether it is dense and evenly scaled, and is then used where it
# lies. Of any other, the nonzeros are listed. Each stage is a pass over the rows, in bands, so that a huge
# one can be interrupted.

cdef enum:
    BAND_CELLS = 1 << 20


cdef int read_lp(Work* w) noexcept nogil:
    """Returns DONE, NOT_FINITE, NO_MEMORY, or SPENT, after which it goes on from where it was."""
    if w.user.stage >= READ:
        return DONE
    cdef int stop = read_matrix(w)
    if stop != DONE:
        return stop
    if unlikely(not read_costs(w)):
        w.user.stage = UNBEGUN
        return NOT_FINITE
    read_bounds(w)
    clean_costs(w)
    clean_row_bounds(w)
    return DONE


cdef inline int read_matrix(Work* w) noexcept nogil:
    cdef int stop
    if likely(w.user.stage == UNBEGUN):
        begin_reading(w, LISTING if w.rules.rescale or w.m == 0 or has_sparse_source(w) else SURVEYING)
        w.user.stage = READ if w.source.is_scaled else w.user.stage
        if likely(w.user.stage == SURVEYING and w.cells < SPARSE_CELLS):
            survey_at_once(w)
    while unlikely(w.user.stage != READ):
        stop = read_band(w)
        if stop != DONE:
            w.user.stage = UNBEGUN
            return stop
        if w.user.stage != READ and w.cells > BAND_CELLS and budget_stop(w) == SPENT:
            return SPENT
    return DONE


cdef inline int read_band(Work* w) noexcept nogil:
    """Some rows of one block, or all of a sparse one."""
    cdef int done = w.user.row, first = w.source.blocks[0].rows
    cdef int count = (first if done < first else w.m) - done
    cdef const Nonzeros* given = &w.source.sparse[done >= first]
    if count == 0:
        end_reading(w)
        return DONE
    if given.layout != DENSE:
        w.user.row += count
        if not reserve_nonzeros(w, w.user.nonzeros.start[done] + given.count):
            return NO_MEMORY
        return sort_into_rows(w, given, done, count)
    if <double>count * w.n > BAND_CELLS:
        count = BAND_CELLS // w.n + 1
    if w.user.stage == LISTING:
        return list_rows(w, count)
    survey_rows(w, count)
    return DONE


cdef inline void forget_matrix(Work* w) noexcept nogil:
    """Go back to the Source's matrix, as it lies."""
    w.user.listed = w.user.sparse = w.user.has_column_scales = False
    w.user.notes, w.user.cleaned, w.user.copy, w.user.split = 0, 0, NULL, w.source.blocks[0].rows


cdef inline void begin_reading(Work* w, int stage) noexcept nogil:
    forget_matrix(w)
    w.user.stage, w.user.row, w.user.found = stage, 0, Survey(1, 1, 0, 0)
    w.user.nonzeros.start[0] = 0
    memset(w.user.entries, 0, w.size * sizeof(int))
    fill_blocks(w.spare.column_top, w.n, 0)


cdef inline void survey_band(Work* w, int count) noexcept nogil:
    cdef int done = w.user.row
    w.loops.survey(
        user_row(w, done), count, w.n, w.spare.row_scales + done, w.spare.column_top, &w.user.found
    )
    w.user.row += count


cdef inline void survey_rows(Work* w, int most) noexcept nogil:
    """The shares grow, so that a sparse matrix is given up early; but not for its first few rows alone."""
    cdef int count = min(most, max(w.user.row, 8))
    survey_band(w, count)
    w.run.effort += 2.0 * count * w.n
    if w.user.row < w.m // 32:
        return
    if (2 if w.user.row == w.m else 8) * w.user.found.nonzeros <= <double>w.user.row * w.n:
        begin_reading(w, LISTING)


cdef inline void join_blocks(Work* w) noexcept nogil:
    """Each pass over a tiny matrix costs more to start than it takes to copy it."""
    cdef Block* blocks = w.source.blocks
    cdef size_t first = blocks[0].rows * w.n
    memcpy(w.user.joined, blocks[0].matrix.at, first * sizeof(double))
    memcpy(w.user.joined + first, blocks[1].matrix.at, blocks[1].rows * w.n * sizeof(double))
    w.user.copy, w.user.split = w.user.joined, w.m


cdef inline void survey_at_once(Work* w) noexcept nogil:
    """Of a small matrix."""
    if w.cells <= JOINED_CELLS and 0 < w.user.split < w.m:
        join_blocks(w)
    if likely(w.user.split):
        survey_band(w, w.user.split)
    if w.user.split < w.m:
        survey_band(w, w.m - w.user.split)
    w.run.effort += 2 * w.cells
    if 2 * w.user.found.nonzeros > w.cells and stays_dense(w):
        w.user.stage = READ
    else:
        begin_reading(w, LISTING)


cdef inline bint stays_dense(Work* w) noexcept nogil:
    """Whether it needs no full scaling. The least of so many evenly spread numbers is about one over their
    count; anything smaller needs a closer look."""
    cdef const double* column_top = w.spare.column_top
    cdef Survey* found = &w.user.found
    cdef double least_top = 1
    cdef int j
    for j in range(w.n):
        least_top = min(least_top, column_top[j])
    if unlikely(found.poison != 0 or found.least_scale <= min(w.rules.zero, 0.5)):
        return False
    if likely(found.smallest >= max(EVEN_SPREAD / found.nonzeros, 2 * w.rules.zero)):
        if likely(least_top >= 1.0 / (1 << EVEN_BITS)):
            return True
    if w.cells < SPARSE_CELLS or least_top <= CLEARLY_MEANT * max(w.rules.zero, ZERO_TOLERANCE):
        return False
    return is_even_when_scaled(w, least_top)


cdef int list_rows(Work* w, int count) noexcept nogil:
    cdef Sparse* rows = &w.user.nonzeros
    cdef const double* row
    cdef Py_ssize_t k, start
    cdef int i
    for i in range(w.user.row, w.user.row + count):
        row, start = user_row(w, i), rows.start[i]
        if not reserve_nonzeros(w, start + padded(w.n)):
            return NO_MEMORY
        rows.start[i + 1] = start + w.loops.list_nonzeros(row, w.n, rows.index + start)
        for k in range(start, rows.start[i + 1]):
            rows.value[k] = row[rows.index[k]]
            if not fabs(rows.value[k]) < INFINITY:
                return NOT_FINITE
        w.run.effort += 8.0 * (rows.start[i + 1] - start) + 2.0 * w.n
    w.user.row += count
    return DONE


cdef inline bint reserve_nonzeros(Work* w, Py_ssize_t count) noexcept nogil:
    count = max(count, 512)
    cdef bint found = reserve(&w.user.indices, count * sizeof(int))
    found &= reserve(&w.user.values, count * sizeof(double))
    w.user.nonzeros.index, w.user.nonzeros.value = <int*>w.user.indices.memory, <double*>w.user.values.memory
    return found


cdef inline void end_reading(Work* w) noexcept nogil:
    if w.user.stage == SURVEYING and not stays_dense(w):
        begin_reading(w, LISTING)
        return
    if w.user.stage == LISTING:
        w.user.listed = True
        w.user.sparse = clean_matrix(w) or is_mostly_zeros(w) or has_sparse_source(w)
        count_entries(w)
    w.user.stage = READ


cdef inline bint counts_as_sparse(double cells, double nonzeros) noexcept nogil:
    return cells >= SPARSE_CELLS and nonzeros <= cells / SPARSE_ONE_IN


cdef inline bint is_mostly_zeros(Work* w) noexcept nogil:
    return unlikely(w.user.listed) and counts_as_sparse(w.cells, w.user.nonzeros.start[w.m])


cdef void count_entries(Work* w) noexcept nogil:
    cdef Sparse* rows = &w.user.nonzeros
    cdef Py_ssize_t k
    cdef int i
    for i in range(w.m):
        w.user.entries[w.n + i] = <int>(rows.start[i + 1] - rows.start[i])
        w.user.runs[i] = leading_run(line_of(rows, i))
    for k in range(rows.start[w.m]):
        w.user.entries[rows.index[k]] += 1


cdef inline int leading_run(Line row) noexcept nogil:
    cdef int k = 0
    while k < row.count & -PADDING and row.index[k] == row.index[0] + k:
        k += 1
    return k & -PADDING
