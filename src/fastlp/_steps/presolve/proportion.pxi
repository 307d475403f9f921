# Whether one line is a multiple of another.

cdef double proportion(Presolve* p, int k, int base, int left_out) noexcept nogil:
    """The factor by which line k is a multiple of `base`, which has as many entries, or else zero."""
    cdef Walk at = walk(p, k), beside = walk(p, base)
    cdef bint shuffled = p.variables[k].shuffled or p.variables[base].shuffled
    cdef double factor = 0, value
    if not shuffled and has_no_gaps(p.variables + k) and has_no_gaps(p.variables + base):
        return proportion_in_step(p, p.variables + k, p.entries + p.variables[base].first, left_out)
    if shuffled:
        note_places(p, base)
        p.effort += 2 * p.variables[k].count
    while step(p, &at):
        if shuffled:
            value = p.entries[p.place[at.other]].value if p.place[at.other] >= 0 else NAN
        else:
            value = beside.value if step(p, &beside) and beside.other == at.other else NAN
        if at.other != left_out:
            factor = at.value / value if factor == 0 else factor
            if not fabs(at.value - factor * value) <= CANCELLED * fabs(at.value):
                factor = 0
                break
    if shuffled:
        forget_places(p, base)
    p.effort += at.entry - p.variables[k].first
    return factor


cdef inline bint has_no_gaps(Variable* v) noexcept nogil:
    return v.end - v.first == v.count


cdef inline double proportion_in_step(Presolve* p, Variable* v, Entry* base, int left_out) noexcept nogil:
    """For entries that lie side by side."""
    cdef const Entry* own = p.entries + v.first
    cdef int k = own[0].other == left_out
    cdef double factor = own[k].value / base[k].value if k < v.count else 0
    cdef bint agree
    for k in range(v.count):
        agree = fabs(own[k].value - factor * base[k].value) <= CANCELLED * fabs(own[k].value)
        if own[k].other != base[k].other or not (agree or own[k].other == left_out):
            factor = 0
            break
    p.effort += k + 1
    return factor
