# A row with one entry is a bound on its column.

cdef inline bint bound_by_singleton_row(Presolve* p, int i) noexcept nogil:
    cdef Walk at = leading_entry(p, i)
    return transfer_bounds(p, i, at.other, at.value)
