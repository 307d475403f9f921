# Perturbation (Charnes): small random moves away from the bounds, so that no step has length zero.
# Computing the values or prices afresh takes it out again.

cdef void perturb_costs(Work* w) noexcept nogil:
    cdef Side* columns = &w.columns
    cdef double size
    cdef int j
    for j in range(columns.count):
        if (columns.lower[j] == 0) != (columns.upper[j] == 0):
            size = w.rules.perturbation * (1 + uniform(w, j)) * (w.scaled.cost_unit + fabs(columns.value[j]))
            columns.value[j] += size if columns.lower[j] == 0 else -size
    w.basis.costs_shifted = True


cdef void perturb_values(Work* w) noexcept nogil:
    cdef Side* rows = &w.rows
    cdef double size
    cdef int i
    for i in range(rows.count):
        size = min(w.rules.perturbation * w.scaled.value_unit, (rows.upper[i] - rows.lower[i]) / 4)
        size *= 1 + uniform(w, i)
        rows.value[i] = min(max(rows.value[i], rows.lower[i] + size), rows.upper[i] - size)
    w.basis.values_shifted = True
