# Scaling: a power of two for each variable, so that T = A[i, j] * scale[j] / scale[n + i] is near one
# and nothing is rounded. A dense matrix with even columns needs only its rows scaled, which one survey
# shows. For any other, find exponents e that make log|A[i, j]| + e[j] - e[n + i] small, in the
# least-squares sense (Curtis and Reid). Each stage is a pass over the rows, in bands, so that a huge one
# can be interrupted.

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
    cdef Scaling* scaling = &w.scaling
    if scaling.stage == UNBEGUN:
        begin_pass(w, LISTING if w.rules.rescale or w.m == 0 else SURVEYING)
    while scaling.stage != UNBEGUN:
        if scaling.row == w.m:
            end_pass(w)
        elif not pass_over_band(w):
            scaling.stage = UNBEGUN
            return NOT_FINITE
        elif <double>w.m * w.n > BAND_CELLS and budget_stop(w) == SPENT:
            return SPENT
    return DONE


cdef inline void begin_pass(Work* w, int stage) noexcept nogil:
    cdef double* column_total = w.scratch.second
    cdef double* exponent = w.scratch.first
    w.scaling.stage, w.scaling.row, w.scaling.entry = stage, 0, <Entry*>w.tableau.cells
    if stage == SURVEYING or stage == LISTING:
        w.scaling.passes, w.scaling.found, w.user.indexed = 0, Survey(1, 0, 0), False
        memset(w.user.entries, 0, w.size * sizeof(int))
    if stage == SURVEYING:
        clear(w.columns.spare, w.columns.room)  # each column's largest entry
    elif stage == LISTING:
        clear(exponent, w.size)
    elif stage == CENTRING:
        clear(column_total, w.n)
    else:
        part_all(w)


cdef inline bint pass_over_band(Work* w) noexcept nogil:
    """Take the next few rows. False if one of their entries is not finite."""
    cdef Scaling* scaling = &w.scaling
    cdef int i, count = w.m - scaling.row
    if <double>count * w.n > BAND_CELLS:
        count = BAND_CELLS // w.n + 1
    if scaling.stage == SURVEYING:
        survey_rows(w, count)
        return True
    for i in range(w.n + scaling.row, w.n + scaling.row + count):
        if scaling.stage == LISTING and not list_row(w, i, scaling.entry):
            return False
        if scaling.stage == CENTRING:
            centre_row(w, i, scaling.entry)
        elif scaling.stage == FINISHING:
            equilibrate_row(w, i, scaling.entry)
            link_row(w, i, scaling.entry)
        scaling.entry += w.user.entries[i]
        w.run.effort += 8.0 * w.user.entries[i] + (2.0 * w.n if scaling.stage == LISTING else 0)
    scaling.row += count
    return True


cdef inline void end_pass(Work* w) noexcept nogil:
    cdef Scaling* scaling = &w.scaling
    cdef Py_ssize_t count = scaling.entry - <Entry*>w.tableau.cells
    cdef bint settled
    if scaling.stage == SURVEYING:
        end_survey(w)
    elif scaling.stage == LISTING:
        begin_pass(w, CENTRING)
    elif scaling.stage == CENTRING:
        settled = centre_columns(w) < 0.5 or scaling.passes * count > 5e7
        scaling.passes += 1
        begin_pass(w, FINISHING if settled or scaling.passes == SCALING_PASSES else CENTRING)
    else:
        take_exponents(w)
        balance_parts(w)
        keep_pattern_if_sparse(w, count)
        scaling.stage = UNBEGUN


cdef inline void survey_rows(Work* w, int most) noexcept nogil:
    """Scale the next rows. The shares grow, so that a sparse matrix is given up early."""
    cdef Scaling* scaling = &w.scaling
    cdef int done = scaling.row, first = w.source.blocks[0].rows
    cdef int count = min(most, max(done, 32), (first if done < first else w.m) - done)
    w.loops.survey(
        user_row(w, done), count, w.n, w.scaled.factor + w.n + done, w.columns.spare, &scaling.found
    )
    scaling.row += count
    w.run.effort += 2.0 * count * w.n
    if (2 if scaling.row == w.m else 8) * scaling.found.nonzeros <= <double>scaling.row * w.n:
        begin_pass(w, LISTING)


cdef inline void end_survey(Work* w) noexcept nogil:
    cdef Survey* found = &w.scaling.found
    cdef double weakest = 1
    cdef int j
    for j in range(w.n):
        weakest, w.scaled.factor[j] = min(weakest, w.columns.spare[j]), 1
    # The least of so many evenly spread numbers is about one over their count.
    if found.poison == 0 and weakest >= 1.0 / 256 and found.smallest * found.nonzeros >= 1e-4:
        w.scaling.stage = UNBEGUN
    else:
        begin_pass(w, LISTING)


cdef inline bint list_row(Work* w, int i, Entry* entry) noexcept nogil:
    """List the nonzeros in the row of variable i. False if one of them is not finite."""
    cdef const double* row = user_row(w, i - w.n)
    cdef int j, k
    w.user.entries[i] = w.loops.list_nonzeros(row, w.n, w.columns.listed)
    for k in range(w.user.entries[i]):
        j = w.columns.listed[k]
        if not fabs(row[j]) < INFINITY:
            return False
        entry[k] = Entry(j, exponent_of(row[j]))
        w.user.entries[j] += 1
    return True


cdef inline void centre_row(Work* w, int i, const Entry* entry) noexcept nogil:
    """Half of a Gauss-Seidel pass: the row's mean to zero."""
    cdef double* column_total = w.scratch.second
    cdef double* exponent = w.scratch.first
    cdef double mean = 0
    cdef int k, count = w.user.entries[i]
    for k in range(count):
        mean += entry[k].exponent + exponent[entry[k].column]
    mean /= max(count, 1)
    exponent[i] = mean
    for k in range(count):
        column_total[entry[k].column] += mean - entry[k].exponent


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


cdef inline void equilibrate_row(Work* w, int i, const Entry* entry) noexcept nogil:
    """Make the row's largest entry about one."""
    cdef double* exponent = w.scratch.first
    cdef int k
    for k in range(w.user.entries[i]):
        exponent[i] = max(exponent[i], entry[k].exponent + exponent[entry[k].column])


cdef void take_exponents(Work* w) noexcept nogil:
    cdef double* exponent = w.scratch.first
    cdef int k
    for k in range(w.size):
        w.scaled.factor[k] = power_of_two(<int>floor(exponent[k] + 0.5))


cdef void keep_pattern_if_sparse(Work* w, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    w.user.indexed = w.user.pattern != NULL and count <= <double>w.m * w.n / INDEXED_SHARE
    if w.user.indexed:
        for k in range(count):
            w.user.pattern[k] = (<Entry*>w.tableau.cells)[k].column
