# With FASTLP_AUDIT=1, what the kernel believes is found afresh after each step, and compared.

cdef enum:  # what was wrong, in the order of fastlp._engine.run.BELIEFS
    WRONG_STATES = 1
    WRONG_VALUES
    WRONG_PRICES
    WRONG_WEIGHTS
    WRONG_PATTERN
    WRONG_CELLS


cdef int audit(Work* w) noexcept nogil:
    """Returns DONE, NO_MEMORY, or INCONSISTENT with the fault in the run's cursor."""
    if not is_built(w) or w.basis.installing or w.user.bounds_changed or w.user.costs_changed:
        return DONE
    cdef double* sums = <double*>PyMem_RawCalloc(4 * <size_t>w.size + 1, sizeof(double))
    cdef double effort = w.run.effort
    if sums == NULL:
        return NO_MEMORY
    w.run.cursor = WRONG_STATES if not states_agree(w, sums) else audit_lines(w, sums + w.size)
    if not (w.run.cursor or agrees(drift(w), 0, sqrt(1 + largest_magnitude(sums + w.size, w.m)))):
        w.run.cursor = WRONG_CELLS
    w.run.effort = effort
    PyMem_RawFree(sums)
    return INCONSISTENT if w.run.cursor else DONE


cdef bint states_agree(Work* w, double* seen) noexcept nogil:
    """Each variable has one place, the state of that place, and if it is basic its own bounds."""
    cdef bint sound = True
    cdef int i, j, k
    for i in range(w.m):
        k = w.rows.variable[i]
        seen[k] += 1
        sound &= w.basis.state[k] == BASIC
        sound &= w.rows.lower[i] == w.scaled.lower[k] and w.rows.upper[i] == w.scaled.upper[k]
    for j in range(w.n):
        k = w.columns.variable[j]
        seen[k] += 1
        sound &= w.basis.state[k] != BASIC and (w.basis.boxed or not is_at_temporary_bound(w, k))
    for k in range(w.size):
        sound &= seen[k] == 1
    return sound


cdef inline bint agrees(double believed, double found, double size) noexcept nogil:
    return fabs(believed - found) <= AUDIT_TOLERANCE * (size + fabs(found))


cdef int audit_lines(Work* w, double* sums) noexcept nogil:
    """From every column, and then every row. Leaves the rows' squared norms in `sums`."""
    cdef double* values = w.scratch.second
    cdef double price, norm, entry
    cdef bint exact = not w.delayed.active
    cdef int i, j
    for j in range(w.columns.count):
        read_column(w, j)
        price, norm = w.scaled.cost[w.columns.variable[j]], 1
        for i in range(w.m):
            entry = w.rows.line[i]
            price, norm = price + entry * w.scaled.cost[w.rows.variable[i]], norm + entry * entry
            sums[i] += entry * entry
        if not (w.basis.costs_shifted or agrees(w.columns.value[j], price, price_scale(w) * sqrt(norm))):
            return WRONG_PRICES
        if exact and w.tableau.weighted == &w.columns and not agrees(w.columns.weight[j], norm, 0):
            return WRONG_WEIGHTS
    follow_values(w, w.basis.point, values)
    for i in range(w.m):
        norm, entry = 1 + sums[i], values[w.rows.variable[i]]
        if not (w.basis.values_shifted or agrees(w.rows.value[i], entry, value_scale(w) * sqrt(norm))):
            return WRONG_VALUES
        if exact and w.tableau.weighted == &w.rows and not agrees(w.rows.weight[i], norm, 0):
            return WRONG_WEIGHTS
        if not agrees(squared_norm_of_row(w, i), norm, 0):
            return WRONG_PATTERN
    return 0


cdef inline double price_scale(Work* w) noexcept nogil:
    return w.scaled.cost_unit + w.basis.largest_cost


cdef inline double value_scale(Work* w) noexcept nogil:
    return w.scaled.value_unit + w.basis.largest_value


cdef double squared_norm_of_row(Work* w, int i) noexcept nogil:
    """A sparse tableau finds a row's entries by its pattern."""
    cdef double norm = 1
    cdef int j
    read_row(w, i)
    for j in range(w.columns.count):
        norm += w.columns.line[j] * w.columns.line[j]
    return norm
