# Scaling: a power of two for each variable, so that T = A[i, j] * scale[j] / scale[n + i] is near one
# and nothing is rounded. A dense matrix with even columns needs only its rows scaled, which one survey
# shows. For any other, find exponents e that make log|A[i, j]| + e[j] - e[n + i] small, in the
# least-squares sense. Each stage is a sweep over the rows, in bands, so that a huge one can be interrupted.

cdef enum:
    BAND_CELLS = 1 << 20
    SCALING_PASSES = 12

cdef enum:
    UNBEGUN = 0
    SURVEYING
    LISTING
    CENTRING
    FINISHING


cdef int choose_scales(Work* w) noexcept nogil:
    """Returns DONE, NOT_FINITE, or SPENT, after which it goes on from where it was."""
    cdef Sweep* sweep = &w.sweep
    if sweep.stage == UNBEGUN:
        begin_sweep(w, LISTING if w.rules.rescale or w.m == 0 else SURVEYING)
    while sweep.stage != UNBEGUN:
        if sweep.row == w.m:
            end_sweep(w)
        elif not sweep_band(w):
            sweep.stage = UNBEGUN
            return NOT_FINITE
        elif <double>w.m * w.n > BAND_CELLS and budget_stop(w) == SPENT:
            return SPENT
    return DONE


cdef inline void begin_sweep(Work* w, int stage) noexcept nogil:
    w.sweep.stage, w.sweep.row, w.sweep.entry = stage, 0, <Entry*>w.cells
    if stage == SURVEYING or stage == LISTING:
        w.sweep.passes, w.sweep.found, w.indexed = 0, Survey(1, 0, 0), False
        memset(w.entries, 0, w.size * sizeof(int))
    if stage == SURVEYING:
        clear(w.columns.spare, w.columns.room)  # each column's largest entry
    elif stage == LISTING:
        clear(w.wanted, w.size)                 # the exponents
    elif stage == CENTRING:
        clear(w.change, w.n)                    # each column's total
    else:
        part_all(w)


cdef inline bint sweep_band(Work* w) noexcept nogil:
    """Take the next few rows. False if one of their entries is not finite."""
    cdef Sweep* sweep = &w.sweep
    cdef int i, count = w.m - sweep.row
    if <double>count * w.n > BAND_CELLS:
        count = BAND_CELLS // w.n + 1
    if sweep.stage == SURVEYING:
        survey_rows(w, count)
        return True
    for i in range(w.n + sweep.row, w.n + sweep.row + count):
        if sweep.stage == LISTING and not list_row(w, i, sweep.entry):
            return False
        if sweep.stage == CENTRING:
            centre_row(w, i, sweep.entry)
        elif sweep.stage == FINISHING:
            equilibrate_row(w, i, sweep.entry)
            link_row(w, i, sweep.entry)
        sweep.entry += w.entries[i]
        w.effort += 8.0 * w.entries[i] + (2.0 * w.n if sweep.stage == LISTING else 0)
    sweep.row += count
    return True


cdef inline void end_sweep(Work* w) noexcept nogil:
    cdef Sweep* sweep = &w.sweep
    cdef Py_ssize_t count = sweep.entry - <Entry*>w.cells
    cdef bint settled
    if sweep.stage == SURVEYING:
        end_survey(w)
    elif sweep.stage == LISTING:
        begin_sweep(w, CENTRING)
    elif sweep.stage == CENTRING:
        settled = centre_columns(w) < 0.5 or sweep.passes * count > 5e7
        sweep.passes += 1
        begin_sweep(w, FINISHING if settled or sweep.passes == SCALING_PASSES else CENTRING)
    else:
        take_exponents(w)
        balance_parts(w)
        keep_pattern_if_sparse(w, count)
        sweep.stage = UNBEGUN


cdef inline void survey_rows(Work* w, int most) noexcept nogil:
    """Scale the next rows. The shares grow, so that a sparse matrix is given up early."""
    cdef Sweep* sweep = &w.sweep
    cdef int done = sweep.row, first = w.data.blocks[0].rows
    cdef int count = min(most, max(done, 32), (first if done < first else w.m) - done)
    w.loops.survey(user_row(w, done), count, w.n, w.scale + w.n + done, w.columns.spare, &sweep.found)
    sweep.row += count
    w.effort += 2.0 * count * w.n
    if (2 if sweep.row == w.m else 8) * sweep.found.nonzeros <= <double>sweep.row * w.n:
        begin_sweep(w, LISTING)


cdef inline void end_survey(Work* w) noexcept nogil:
    cdef Survey* found = &w.sweep.found
    cdef double weakest = 1
    cdef int j
    for j in range(w.n):
        weakest, w.scale[j] = min(weakest, w.columns.spare[j]), 1
    # The least of so many evenly spread numbers is about one over their count.
    if found.poison == 0 and weakest >= 1.0 / 256 and found.smallest * found.nonzeros >= 1e-4:
        w.sweep.stage = UNBEGUN
    else:
        begin_sweep(w, LISTING)


cdef inline bint list_row(Work* w, int i, Entry* entry) noexcept nogil:
    """List the nonzeros in the row of variable i. False if one of them is not finite."""
    cdef const double* row = user_row(w, i - w.n)
    cdef int j, k
    w.entries[i] = w.loops.list_nonzeros(row, w.n, w.columns.listed)
    for k in range(w.entries[i]):
        j = w.columns.listed[k]
        if not fabs(row[j]) < INFINITY:
            return False
        entry[k] = Entry(j, exponent_of(row[j]))
        w.entries[j] += 1
    return True


cdef inline void centre_row(Work* w, int i, const Entry* entry) noexcept nogil:
    """Half of a Gauss-Seidel pass: the row's mean to zero."""
    cdef double* exponent = w.wanted
    cdef double mean = 0
    cdef int k, count = w.entries[i]
    for k in range(count):
        mean += entry[k].exponent + exponent[entry[k].column]
    mean /= max(count, 1)
    exponent[i] = mean
    for k in range(count):
        w.change[entry[k].column] += mean - entry[k].exponent


cdef double centre_columns(Work* w) noexcept nogil:
    """The other half: each column's mean to zero. Returns the largest change."""
    cdef double* exponent = w.wanted
    cdef double mean, moved = 0
    cdef int j
    for j in range(w.n):
        mean = w.change[j] / max(w.entries[j], 1)
        moved = max(moved, fabs(mean - exponent[j]))
        exponent[j] = mean
    return moved


cdef inline void equilibrate_row(Work* w, int i, const Entry* entry) noexcept nogil:
    """Make the row's largest entry about one."""
    cdef double* exponent = w.wanted
    cdef int k
    for k in range(w.entries[i]):
        exponent[i] = max(exponent[i], entry[k].exponent + exponent[entry[k].column])


cdef void take_exponents(Work* w) noexcept nogil:
    cdef int k
    for k in range(w.size):
        w.scale[k] = power_of_two(<int>floor(w.wanted[k] + 0.5))


cdef void keep_pattern_if_sparse(Work* w, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    w.indexed = w.pattern != NULL and count <= <double>w.m * w.n / INDEXED_SHARE
    if w.indexed:
        for k in range(count):
            w.pattern[k] = (<Entry*>w.cells)[k].column
