# The interval over which a row's activity can range, given its columns' bounds.

cdef struct Activity:
    double lower
    double upper
    double size  # of the finite terms


cdef inline Activity activity_without(Presolve* p, int i, int left_out) noexcept nogil:
    cdef Activity total = Activity(0, 0, p.variables[i].size)
    cdef Walk at = walk(p, i)
    cdef Interval term
    while (total.lower > -INFINITY or total.upper < INFINITY) and step(p, &at):
        p.effort += 1
        if at.other != left_out:
            term = times(at.value, p.variables[at.other].lower, p.variables[at.other].upper)
            total.lower += term.lower
            total.upper += term.upper
            total.size += min(fabs(term.lower), fabs(term.upper)) if term.lower != -term.upper else 0
    return total
