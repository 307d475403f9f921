# Whether an answer also holds on the numbers that were taken for rounding error. Honest small data cannot
# always be told from that, so the message says where it made a difference. Each line is judged by its own
# terms alone.

cdef struct Claim:
    int status
    const double* x
    const double* ray
    const double* y  # the duals, or a certificate
    double sign      # that makes y the prices of a minimum


cdef struct Sums:
    double* ATy
    double* column_size
    double* activity
    double* row_size


cdef bint holds_as_given(Work* w, Source* source, Claim claim) noexcept nogil:
    cdef double* second = w.scratch.second
    cdef Sums sums = Sums(w.scratch.first, second, w.spare.by_row[0], second + padded(w.n))
    measure_as_given(w, source, claim.x, claim.y, &sums)
    if claim.status == INFEASIBLE:
        return certificate_holds_as_given(w, source, claim.y, &sums)
    if not rows_hold_as_given(w, source, &sums, 1):
        return False
    if claim.status == OPTIMAL:
        return prices_hold_as_given(w, source, claim, &sums)
    measure_as_given(w, source, claim.ray, claim.y, &sums)
    return rows_hold_as_given(w, source, &sums, 0)


cdef void measure_as_given(Work* w, Source* source, In x, In y, Sums* sums) noexcept nogil:
    """As `measure`, with the Source's own matrix."""
    cdef Block* block
    cdef Nonzeros* given
    cdef Place at
    cdef Py_ssize_t k
    cdef int part, i, j, first = 0
    clear(sums.ATy, padded(w.n))
    clear(sums.column_size, padded(w.n))
    clear(sums.activity, w.m)
    clear(sums.row_size, w.m)
    for part in range(2):
        block, given, at = &source.blocks[part], &source.sparse[part], Place(-1, 0, 0, 0)
        for k in range(given.count if given.layout != DENSE else 0):
            if find_place(given, k, &at, block.rows, w.n):
                add_entry(sums, first + <int>at.row, <int>at.column, given.values[k], x, y)
        if given.layout == DENSE and x == w.answer.x:  # which is padded, as the vector loop needs
            w.loops.measure(
                block.matrix.at, block.rows, w.n, x, y + first, sums.activity + first, sums.row_size + first,
                sums.ATy, sums.column_size,
            )
        elif given.layout == DENSE:
            for i in range(block.rows):
                for j in range(w.n):
                    add_entry(sums, first + i, j, block.matrix.at[<Py_ssize_t>i * w.n + j], x, y)
        first += block.rows


cdef inline void add_entry(Sums* sums, int i, int j, double value, In x, In y) noexcept nogil:
    if value != 0:
        sums.activity[i] += value * x[j]
        sums.row_size[i] += fabs(value * x[j])
        sums.ATy[j] += value * y[i]
        sums.column_size[j] += fabs(value * y[i])


cdef bint rows_hold_as_given(Work* w, Source* source, Sums* sums, double bound_share) noexcept nogil:
    """Along a ray, the finite bounds count as zero."""
    cdef double bound, excess
    cdef int i, upper
    for i in range(w.m):
        for upper in range(2):
            bound = bound_share * bound_as_given(w, source, w.n + i, upper)
            excess = sums.activity[i] - bound if upper else bound - sums.activity[i]
            if excess > allowance(w.rules.feasibility, sums.row_size[i] + fabs(bound), CHECK_ROUNDING):
                return False
    return True


cdef bint prices_hold_as_given(Work* w, Source* source, Claim claim, Sums* sums) noexcept nogil:
    cdef double cost, price
    cdef int j
    for j in range(w.n):
        cost = source.sense * source.cost.at[j * source.cost.step]
        price = cost - claim.sign * sums.ATy[j]
        if fabs(price) > w.rules.optimality * (fabs(cost) + sums.column_size[j]):
            if claim.x[j] != bound_as_given(w, source, j, price < 0):
                return False
    return True


cdef bint certificate_holds_as_given(Work* w, Source* source, In y, Sums* sums) noexcept nogil:
    cdef double margin = 0
    cdef int k
    for k in range(w.m):
        if y[k] != 0:
            margin += y[k] * bound_as_given(w, source, w.n + k, y[k] < 0)
    for k in range(w.n):
        if fabs(sums.ATy[k]) > LOOSE_PROOF_NOISE * sums.column_size[k]:
            margin -= sums.ATy[k] * bound_as_given(w, source, k, sums.ATy[k] > 0)
    return margin > 0
