# Carrying a tableau over to the same problem with more rows or more columns.

cdef inline int renumbered(Work* w, Work* old, int k) noexcept nogil:
    return k if k < old.n else k + w.n - old.n


cdef void inherit(Work* w, Work* old) noexcept nogil:
    """New rows have basic slacks, and new columns are nonbasic. Only one of the two may be added.
    The larger matrix must have been read."""
    cdef int i, j, k
    complete_cells(old)
    reset_tableau(w)
    clear_padding(w, &w.rows)
    set_slack_basis(w)
    for k in range(old.size):
        w.scaled.factor[renumbered(w, old, k)] = old.scaled.factor[k]
        w.basis.state[renumbered(w, old, k)] = old.basis.state[k]
    for j in range(old.n):
        w.columns.variable[j] = renumbered(w, old, old.columns.variable[j])
    for i in range(old.m):
        w.rows.variable[i] = renumbered(w, old, old.rows.variable[i])
    copy_cells(w, old)
    for i in range(old.m, w.m):
        append_row(w, old, i)
    for j in range(old.n, w.n):
        append_column(w, old, j)
    w.tableau.age, w.answer.residual = old.tableau.age, old.answer.residual
    w.user.costs_changed = w.user.bounds_changed = True


cdef void copy_cells(Work* w, Work* old) noexcept nogil:
    """By whole lines, unless the tableau has grown into the other layout."""
    cdef Side* major = old.tableau.major
    cdef int i, j, k
    if (major == &old.rows) == (w.tableau.major == &w.rows):
        for k in range(major.count):
            memcpy(
                w.tableau.cells + k * w.tableau.major.step, old.tableau.cells + k * major.step,
                old.tableau.minor.count * sizeof(double),
            )
    else:
        for i in range(old.m):
            for j in range(old.n):
                cell(w, i, j)[0] = cell(old, i, j)[0]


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
    cdef double* coefficients = old.scratch.first
    cdef double* new_row = w.scratch.line
    cdef int j
    clear(coefficients, old.size)
    w.scaled.factor[w.n + i] = 1
    scatter_row(w, i, coefficients, 1)
    w.scaled.factor[w.n + i] = normalise(coefficients, w.n)
    reduce_costs(old, coefficients, new_row)
    for j in range(w.n):
        cell(w, i, j)[0] = new_row[j]


cdef void append_column(Work* w, Work* old, int j) noexcept nogil:
    """The column a moves every activity by a; the nonbasic ones are then moved back."""
    cdef double* change = old.scratch.second
    cdef double* wanted = old.scratch.first
    cdef int i, k
    clear(wanted, old.size)
    for i in range(w.m):
        wanted[old.n + i] = -entry_at(row_of(w, i), j) * inverse_scale(old, old.n + i)
    w.scaled.factor[j] = 1 / normalise(wanted + old.n, w.m)
    follow_values(old, wanted, change)
    for i in range(w.m):
        k = old.rows.variable[i]
        cell(w, i, j)[0] = change[k] - wanted[k]
