# Whether one line is a multiple of another.

cdef double proportion(Presolve* p, int k, int base, int left_out) noexcept nogil:
    """The factor by which line k is a multiple of `base`, which has as many entries, or else zero."""
    cdef Walk at = walk(p, k), beside = walk(p, base)
    cdef bint shuffled = p.variables[k].shuffled or p.variables[base].shuffled
    cdef double factor = 0, value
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
