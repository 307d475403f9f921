# Scaling: a power of two for each variable, so that T = A[i, j] * factor[j] / factor[n + i] is near one
# and nothing is rounded. A dense matrix with even columns needs only its rows scaled. For any other, find
# exponents e that make log|A[i, j]| + e[j] - e[n + i] small, in the least-squares sense (Curtis and Reid).
# Each stage is a pass over the rows, which can be interrupted.

cdef enum:
    SCALING_PASSES = 12
    SCALING_ENTRIES = 50_000_000  # no further pass is begun once so many entries have been visited


cdef int choose_scales(Work* w) noexcept nogil:
    """Returns DONE, or SPENT, after which it goes on from where it was."""
    cdef double* exponent = w.scratch.first
    if unlikely(w.source.is_scaled):
        w.user.stage = UNBEGUN
    elif likely(not w.user.listed):
        take_surveyed_scales(w)
    elif w.user.stage == READ:
        w.scaled.passes = 0
        clear(exponent, w.size)
        begin_pass(w, CENTRING)
    while unlikely(w.user.stage != UNBEGUN):
        if w.user.row == w.m:
            end_pass(w)
        else:
            pass_over_row(w)
            if w.user.nonzeros.start[w.m] > BAND_CELLS and budget_stop(w) == SPENT:
                return SPENT
    return DONE


cdef inline void take_surveyed_scales(Work* w) noexcept nogil:
    fill_blocks(w.scaled.factor, w.n, 1)
    if unlikely(w.user.has_column_scales):
        memcpy(w.scaled.factor, w.user.column_scales, w.n * sizeof(double))
    memcpy(w.scaled.factor + w.n, w.spare.row_scales, w.m * sizeof(double))
    w.user.stage, w.scaled.steady = UNBEGUN, ALL_STEADY


cdef inline void inherit_scales(Work* w, Work* old) noexcept nogil:
    """For a matrix of the same shape, some of whose entries have changed."""
    memcpy(w.scaled.factor, old.scaled.factor, w.size * sizeof(double))
    w.scaled.inherited = True


cdef bint keep_scales(Work* w) noexcept nogil:
    """Inherited ones, if they still bring the largest entry of every line near one. They are tried once."""
    cdef double* top = w.scratch.first
    cdef double size, inverse, row_top
    cdef Line row
    cdef int i, k
    cdef bint fit = w.user.listed and w.user.stage == READ and not w.rules.rescale
    w.scaled.inherited = False
    if not fit:
        return False
    clear(top, w.n)
    for i in range(w.m):
        row, inverse, row_top = line_of(&w.user.nonzeros, i), inverse_scale(w, w.n + i), 0
        for k in range(row.count):
            size = fabs(row.value[k]) * inverse * w.scaled.factor[row.index[k]]
            top[row.index[k]], row_top = max(top[row.index[k]], size), max(row_top, size)
        top[w.n + i] = row_top
    for k in range(w.size):
        fit &= top[k] == 0 or abs(exponent_of(top[k])) <= EVEN_BITS
    w.user.stage = UNBEGUN if fit else READ
    return fit


cdef inline void begin_pass(Work* w, int stage) noexcept nogil:
    cdef double* column_total = w.scratch.second
    w.user.stage, w.user.row = stage, 0
    if stage == CENTRING:
        clear(column_total, w.n)
    else:
        part_all(w)


cdef inline void pass_over_row(Work* w) noexcept nogil:
    cdef Line row = line_of(&w.user.nonzeros, w.user.row)
    if w.user.stage == CENTRING:
        centre_row(w, w.n + w.user.row, row)
    else:
        equilibrate_row(w, w.n + w.user.row, row)
        link_row(w, w.n + w.user.row, row)
    w.user.row += 1
    w.run.effort += 8.0 * row.count


cdef inline void end_pass(Work* w) noexcept nogil:
    cdef bint settled
    if w.user.stage == CENTRING:
        settled = centre_columns(w) < 0.5 or w.scaled.passes * w.user.nonzeros.start[w.m] > SCALING_ENTRIES
        w.scaled.passes += 1
        begin_pass(w, FINISHING if settled or w.scaled.passes == SCALING_PASSES else CENTRING)
    else:
        equilibrate_if_better(w, w.scratch.first)
        take_exponents(w)
        balance_parts(w)
        w.user.stage = UNBEGUN


cdef inline void centre_row(Work* w, int i, Line row) noexcept nogil:
    """Half of a Gauss-Seidel pass: the row's mean to zero."""
    cdef double* column_total = w.scratch.second
    cdef double* exponent = w.scratch.first
    cdef double mean = 0
    cdef int k
    for k in range(row.count):
        mean += exponent_of(row.value[k]) + exponent[row.index[k]]
    mean /= max(row.count, 1)
    exponent[i] = mean
    for k in range(row.count):
        column_total[row.index[k]] += mean - exponent_of(row.value[k])


cdef double centre_columns(Work* w) noexcept nogil:
    """The other half: each column's mean to zero. Returns the largest change."""
    cdef double* column_total = w.scratch.second
    cdef double* exponent = w.scratch.first
    cdef double mean, moved = 0
    cdef int j
    for j in range(w.n):
        mean = column_total[j] / max(w.user.entries[j], 1)
        moved = max(moved, fabs(mean - exponent[j]))
        exponent[j] = mean
    return moved


cdef inline void equilibrate_row(Work* w, int i, Line row) noexcept nogil:
    """Make the row's largest entry about one."""
    cdef double* exponent = w.scratch.first
    exponent[i] = largest_exponent(row, exponent, exponent[i])


cdef void take_exponents(Work* w) noexcept nogil:
    cdef double* exponent = w.scratch.first
    cdef int k
    for k in range(w.size):
        w.scaled.factor[k] = power_of_two(<int>floor(exponent[k] + 0.5))
