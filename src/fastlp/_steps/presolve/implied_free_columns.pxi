# A column whose bounds follow from the rows can be basic for good. It is substituted by an equation, and
# both are removed.

cdef enum:
    LONGEST_IMPLYING = 128  # longer rows are not asked what they imply
    MOST_FILL = 64          # entries that a substitution may add

cdef double LEAST_PIVOT_SHARE = 0.01  # of the largest entry in its row, or in its column


cdef bint is_implied_free(Presolve* p, int j) noexcept nogil:
    cdef Variable* column = p.variables + j
    cdef bint below = column.lower == -INFINITY, above = column.upper == INFINITY
    cdef Walk at = walk(p, j)
    cdef Activity rest
    cdef Interval implied
    cdef Variable* row
    while not (below and above) and step(p, &at):
        row = p.variables + at.other
        if row.count <= LONGEST_IMPLYING:
            rest = activity_without(p, at.other, j)
            implied = times(1 / at.value, row.lower - rest.upper, row.upper - rest.lower)
            below |= implied.lower + CANCELLED * rest.size / fabs(at.value) >= column.lower
            above |= implied.upper - CANCELLED * rest.size / fabs(at.value) <= column.upper
    return below and above


cdef inline void substitute_free_column(Presolve* p, int i, int j, int side) noexcept nogil:
    p.variables[j].lower, p.variables[j].upper = -INFINITY, INFINITY
    if substitute_column(p, i, j, side):
        drop_row(p, i)


cdef void substitute_if_implied_free(Presolve* p, int j) noexcept nogil:
    cdef int i = equation_for(p, j)
    if i >= 0 and is_implied_free(p, j):
        substitute_free_column(p, i, j, AT_LOWER)


cdef int equation_for(Presolve* p, int j) noexcept nogil:
    """The shortest one that adds few entries (Markowitz) and has a sound pivot, or -1."""
    cdef int best = -1, count = p.variables[j].count
    cdef Walk at = walk(p, j)
    cdef double top = -1
    cdef Variable* row
    while count <= LONGEST_IMPLYING and step(p, &at):
        row = p.variables + at.other
        if is_equation(row) and (row.count - 2.0) * (count - 2.0) <= MOST_FILL:
            if best < 0 or row.count < p.variables[best].count:
                top = largest_entry(p, j) if top < 0 else top
                if fabs(at.value) >= LEAST_PIVOT_SHARE * top and is_sound_in_row(p, at.other, at.value):
                    best = at.other
    return best


cdef inline bint is_sound_in_row(Presolve* p, int i, double pivot) noexcept nogil:
    return p.variables[i].count <= LONGEST_IMPLYING and fabs(pivot) >= LEAST_PIVOT_SHARE * largest_entry(p, i)


cdef double largest_entry(Presolve* p, int k) noexcept nogil:
    cdef Walk at = walk(p, k)
    cdef double top = 0
    while step(p, &at):
        top = max(top, fabs(at.value))
    p.effort += p.variables[k].count
    return top


cdef void free_between_opposite_rows(Presolve* p, int j) noexcept nogil:
    """For a column t with two entries, whose rows are parallel but for t. A combination of them holds t
    alone, as t >= r and t >= -r give t >= 0. If that implies t's only bound, the bound is dropped."""
    cdef Variable* column = p.variables + j
    cdef Walk first = leading_entry(p, j), second = first
    step(p, &second)
    cdef Variable* one = p.variables + first.other
    cdef Variable* other = p.variables + second.other
    if (column.lower == -INFINITY) == (column.upper == INFINITY) or one.count != other.count:
        return
    cdef double factor = proportion(p, first.other, second.other, j)
    cdef double rate = less(first.value, factor * second.value, 1e6 * fabs(first.value))
    if factor == 0 or rate == 0:
        return
    cdef Interval part = times(factor, other.lower, other.upper)
    cdef Interval implied = times(1 / rate, one.lower - part.upper, one.upper - part.lower)
    cdef double doubt = CLOSE * min(fabs(one.lower), fabs(one.upper)) / fabs(rate)
    if doubt < INFINITY and implied.lower + doubt >= column.lower and implied.upper - doubt <= column.upper:
        column.lower, column.upper = -INFINITY, INFINITY


cdef double proportion(Presolve* p, int k, int base, int left_out) noexcept nogil:
    """The factor by which line k is a multiple of `base`, which has as many entries, or else zero."""
    cdef Walk at = walk(p, base)
    cdef double factor = 0, value
    while step(p, &at):
        p.place[at.other] = at.entry
    at = walk(p, k)
    while step(p, &at):
        if at.other != left_out:
            value = p.entries[p.place[at.other]].value if p.place[at.other] >= 0 else NAN
            factor = at.value / value if factor == 0 else factor
            if not fabs(at.value - factor * value) <= CANCELLED * fabs(at.value):
                factor = 0
                break
    forget_places(p, base)
    p.effort += 3 * p.variables[k].count
    return factor
