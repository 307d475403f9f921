# The interval over which a row's activity can range, given its columns' bounds.

cdef struct Activity:
    double lower
    double upper
    double size  # of the finite terms


cdef inline double size_of_term(Interval term) noexcept nogil:
    cdef double size = min(fabs(term.lower), fabs(term.upper))
    return size if size < INFINITY else 0


cdef inline Activity activity_without(Presolve* p, int i, int left_out) noexcept nogil:
    cdef Activity total = Activity(0, 0, p.variables[i].size)
    cdef Walk at = walk(p, i)
    cdef Interval term
    while (total.lower > -INFINITY or total.upper < INFINITY) and step(p, &at):
        if at.other != left_out:
            term = times(at.value, p.variables[at.other].lower, p.variables[at.other].upper)
            total.lower += term.lower
            total.upper += term.upper
            total.size += size_of_term(term)
    p.effort += at.entry - p.variables[i].first
    return total


cdef inline Activity reach_without(Presolve* p, int i, Interval term) noexcept nogil:
    """The same, from the row's whole reach, less one term."""
    cdef Reach* reach = p.reaches + i
    if not p.variables[i].surveyed:
        survey_reach(p, i)
    return Activity(
        rest_of(reach.finite[0], reach.infinite[0], term.lower, -INFINITY),
        rest_of(reach.finite[1], reach.infinite[1], term.upper, INFINITY),
        reach.size,
    )


cdef inline double rest_of(double finite, int infinite, double term, double infinity) noexcept nogil:
    if term == infinity:
        return finite if infinite == 1 else infinity
    return finite - term if infinite == 0 else infinity


cdef void survey_reach(Presolve* p, int i) noexcept nogil:
    cdef Reach reach = Reach([0, 0], [0, 0], p.variables[i].size)
    cdef Walk at = walk(p, i)
    cdef Interval term
    while min(reach.infinite[0], reach.infinite[1]) < 2 and step(p, &at):
        term = times(at.value, p.variables[at.other].lower, p.variables[at.other].upper)
        reach.finite[0] += term.lower if term.lower > -INFINITY else 0
        reach.finite[1] += term.upper if term.upper < INFINITY else 0
        reach.infinite[0] += term.lower == -INFINITY
        reach.infinite[1] += term.upper == INFINITY
        reach.size += size_of_term(term)
    p.reaches[i], p.variables[i].surveyed = reach, True
    p.effort += at.entry - p.variables[i].first
