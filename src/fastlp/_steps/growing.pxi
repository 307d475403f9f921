# Carrying a tableau over to the same problem with more rows or more columns.

cdef inline int renumbered(Work* w, Work* old, int k) noexcept nogil:
    return k if k < old.n else k + w.n - old.n


cdef void inherit(Work* w, Work* old) noexcept nogil:
    """New rows have basic slacks, and new columns are nonbasic. Only one of the two may be added."""
    cdef int i, j, k
    flush(old)
    reset_tableau(w)
    clear_padding(w, &w.rows)
    memset(w.entries, 0, w.size * sizeof(int))
    memset(w.state, AT_LOWER, w.n)
    memset(w.state + w.n, BASIC, w.m)
    for k in range(old.size):
        w.scale[renumbered(w, old, k)], w.state[renumbered(w, old, k)] = old.scale[k], old.state[k]
    for j in range(old.n):
        w.columns.variable[j] = renumbered(w, old, old.columns.variable[j])
    for i in range(old.m):
        w.rows.variable[i] = renumbered(w, old, old.rows.variable[i])
        for j in range(old.n):
            cell(w, i, j)[0] = cell(old, i, j)[0]
    for i in range(old.m, w.m):
        append_row(w, old, i)
    for j in range(old.n, w.n):
        append_column(w, old, j)
    w.age, w.residual = old.age, old.residual
    w.costs_changed = w.limits_changed = True


cdef double normalise(double* values, int count) noexcept nogil:
    """Divide by the power of two that brings the largest magnitude near one, and return it."""
    cdef int k
    cdef double top = largest_magnitude(values, count)
    top = power_of_two(exponent_of(top)) if top > 0 else 1
    for k in range(count):
        values[k] /= top
    return top


cdef void append_row(Work* w, Work* old, int i) noexcept nogil:
    """The row a, in terms of the nonbasic variables: a_N + a_B T."""
    cdef int j
    clear(old.wanted, old.size)
    for j in range(w.n):
        old.wanted[j] = user_row(w, i)[j] * w.scale[j]
    w.scale[w.n + i] = normalise(old.wanted, w.n)
    reduce_costs(old, old.wanted, w.ratio)
    for j in range(w.n):
        cell(w, i, j)[0] = w.ratio[j]


cdef void append_column(Work* w, Work* old, int j) noexcept nogil:
    """The column a moves every activity by a; the nonbasic ones are then moved back."""
    cdef int i, k
    clear(old.wanted, old.size)
    for i in range(w.m):
        old.wanted[old.n + i] = -user_row(w, i)[j] * inverse_scale(old, old.n + i)
    w.scale[j] = 1 / normalise(old.wanted + old.n, w.m)
    follow_values(old, old.wanted, old.change)
    for i in range(w.m):
        k = old.rows.variable[i]
        cell(w, i, j)[0] = old.change[k] - old.wanted[k]
