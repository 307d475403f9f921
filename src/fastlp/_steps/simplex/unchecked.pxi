# The end of a solve that has made no pivot, on a tableau that has passed a check lately. A reduced LP's
# answer is then checked only once it has been lifted, against the user's own data.

cdef int conclude_if_outermost(Work* w) noexcept nogil:
    cdef bint is_plain = not (w.basis.values_shifted or w.basis.costs_shifted or w.scaled.has_large)
    cdef int k
    if not (is_plain and is_inside(w, PRESOLVED)) or w.run.iterations or w.basis.widenings:
        return conclude_at_vertex(w)
    gather_point(w)
    gather_prices(w)
    take_point(w)
    take_duals(w)
    for k in range(w.n):
        w.answer.ATy[k] = w.basis.price[k] * inverse_scale(w, k)
    for k in range(w.n, w.size):
        w.answer.activity[k - w.n] = w.basis.point[k] * w.scaled.factor[k]
    return OPTIMAL
