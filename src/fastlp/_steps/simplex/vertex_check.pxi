# The check of an optimal basis, in a long series of them. A reduced LP's answer is lifted as it is, and
# checked against the user's own data. Only if that fails is it checked and refined in the reduced LP first.

cdef inline bint is_whole_or_presolved(Work* w) noexcept nogil:
    """Whether no working set stands in for the LP, so that one tableau knows all of its vertex."""
    return not has_subproblem(w) or (w.sub.kind == PRESOLVED and not has_subproblem(&w.sub.work))


cdef bint check_vertex(Work* w) noexcept nogil:
    """Whether `answer` now holds a checked optimum. If not, a solve can go on from the tableau."""
    cdef Work* inner = innermost(w)
    if inner == w:
        return conclude_at_vertex(w) == OPTIMAL
    return passes_as_it_is(w) or (conclude_at_vertex(inner) == OPTIMAL and check_lifted_vertex(w))


cdef int conclude_lifted(Work* w) noexcept nogil:
    """The same as the last step of a plan, for the innermost LP."""
    if is_inside(w, PRESOLVED) and w.outer.outer == NULL and passes_as_it_is(w.outer):
        w.outer.sub.is_checked = True
        return OPTIMAL
    return conclude_at_vertex(w)


cdef inline bint passes_as_it_is(Work* w) noexcept nogil:
    cdef Work* inner = &w.sub.work
    if not is_plain_vertex(inner):
        return False
    take_vertex(inner)
    if not check_lifted_vertex(w):
        return False
    inner.basis.values_shifted = False  # by no more than rounding error, as has just been shown
    return True


cdef inline bint is_plain_vertex(Work* w) noexcept nogil:
    if w.basis.costs_shifted or w.basis.widenings:
        return False
    if w.scaled.has_large and lies_between_bounds(w):
        return False
    if leave_large_bounds(w, price_noise(w)):
        evaluate(w)
        return False
    return not has_real_violation(w)


cdef void take_vertex(Work* w) noexcept nogil:
    """The tableau's own values and prices, as the answer."""
    cdef double* factor = w.scaled.factor
    cdef int k, n = w.n
    gather_point(w)
    gather_prices(w)
    take_point(w)
    take_duals(w)
    for k in range(n):
        w.answer.ATy[k] = w.basis.price[k] / factor[k]
    for k in range(w.m):
        w.answer.activity[k] = w.basis.point[n + k] * factor[n + k]


cdef inline bint check_lifted_vertex(Work* w) noexcept nogil:
    w.run, w.basis.widenings = w.sub.work.run, 0
    w.sub.lifted = not w.sub.work.basis.widenings and restore_optimum(w) == OPTIMAL
    return w.sub.lifted
