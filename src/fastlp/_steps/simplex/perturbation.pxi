# Perturbation (Charnes): small random moves away from the bounds, so that no step has length zero.
# Computing the values or prices afresh takes it out again.

cdef inline double next_share(uint64_t* state) noexcept nogil:
    """A number in [1, 2), from Knuth's linear congruential generator."""
    state[0] = state[0] * 6364136223846793005ULL + 1
    cdef uint64_t bits = state[0] >> 12 | 0x3FF0000000000000ULL
    cdef double share = 0
    memcpy(&share, &bits, sizeof(double))
    return share


cdef void perturb_costs(Work* w) noexcept nogil:
    cdef const double* lower = w.columns.lower
    cdef const double* upper = w.columns.upper
    cdef double* value = w.columns.value
    cdef double inward, size = w.rules.perturbation, unit = w.scaled.cost_unit
    cdef uint64_t state = <uint64_t>(uniform(w, 0) * 2.0 ** 53)
    cdef int j
    for j in range(w.columns.count):
        inward = (lower[j] >= 0) - (upper[j] <= 0)
        value[j] += inward * size * next_share(&state) * (unit + fabs(value[j]))
    w.basis.costs_shifted, w.basis.perturbation_due = True, False


cdef inline void perturb_costs_if_needed(Work* w) noexcept nogil:
    """A small dense LP is seldom degenerate, and waits for a dual pivot that is."""
    w.basis.perturbation_due = True
    if w.user.listed or w.size > LARGEST_UNPERTURBED or w.outer != NULL:
        perturb_costs(w)


cdef void perturb_values(Work* w) noexcept nogil:
    cdef Side* rows = &w.rows
    cdef double size
    cdef int i
    for i in range(rows.count):
        size = min(w.rules.perturbation * w.scaled.value_unit, (rows.upper[i] - rows.lower[i]) / 4)
        size *= 1 + uniform(w, i)
        rows.value[i] = min(max(rows.value[i], rows.lower[i] + size), rows.upper[i] - size)
    w.basis.values_shifted = True
