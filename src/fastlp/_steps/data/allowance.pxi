# How far a sum may be off. The tolerance is a share of its terms. But terms grow with the distance from the
# origin, so the error must also be small in the user's own units, or else no more than rounding explains.

cdef inline double allowance(double tolerance, double terms, double rounding) noexcept nogil:
    return min(tolerance * terms, max(ABSOLUTE_TIMES * tolerance, rounding * terms))
