# An equation in two variables gives one from the other. What is left of it is a singleton row.

cdef void substitute_doubleton(Presolve* p, int i) noexcept nogil:
    """The shorter column goes, unless its entry is far the smaller."""
    cdef Walk first = leading_entry(p, i), second = first
    step(p, &second)
    cdef bint take_first = p.variables[first.other].count <= p.variables[second.other].count
    if max(fabs(first.value / second.value), fabs(second.value / first.value)) > UNEVEN:
        take_first = fabs(first.value) > fabs(second.value)
    substitute_column(p, i, first.other if take_first else second.other, AT_LOWER)
