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


cdef bint seems_unsettled(Presolve* p, int i) noexcept nogil:
    """Whether terms from a row's first quarter, each of which can be zero, pass its bounds on both sides. If
    the others can be zero too, it is neither redundant nor forcing. If not, a reduction is missed at
    worst."""
    cdef Variable* row = p.variables + i
    cdef double low = row.lower if row.lower > -INFINITY else row.upper
    cdef double high = row.upper if row.upper < INFINITY else row.lower
    cdef Interval term, total = Interval(0, 0)
    cdef Walk at = walk(p, i)
    at.end = row.first + (row.end - row.first) // 4
    while not (total.lower < low and total.upper > high) and step(p, &at):
        term = times(at.value, p.variables[at.other].lower, p.variables[at.other].upper)
        if term.lower > 0 or term.upper < 0:
            break
        total.lower, total.upper = total.lower + term.lower, total.upper + term.upper
    p.effort += at.entry - row.first
    return total.lower < low and total.upper > high and not has_no_bounds(row)


cdef inline Activity cached_activity_without(Presolve* p, int i, Interval term) noexcept nogil:
    """The same, from the row's whole activity range, less one term."""
    cdef ActivitySums* sums = p.activities + i
    if not p.variables[i].surveyed:
        cache_activity(p, i)
    return Activity(
        rest_of(sums.finite[0], sums.infinite[0], term.lower, -INFINITY),
        rest_of(sums.finite[1], sums.infinite[1], term.upper, INFINITY),
        sums.size,
    )


cdef inline double rest_of(double finite, int infinite, double term, double infinity) noexcept nogil:
    if term == infinity:
        return finite if infinite == 1 else infinity
    return finite - term if infinite == 0 else infinity


cdef void cache_activity(Presolve* p, int i) noexcept nogil:
    cdef ActivitySums sums = ActivitySums([0, 0], [0, 0], p.variables[i].size)
    cdef Walk at = walk(p, i)
    cdef Interval term
    while min(sums.infinite[0], sums.infinite[1]) < 2 and step(p, &at):
        term = times(at.value, p.variables[at.other].lower, p.variables[at.other].upper)
        sums.finite[0] += term.lower if term.lower > -INFINITY else 0
        sums.finite[1] += term.upper if term.upper < INFINITY else 0
        sums.infinite[0] += term.lower == -INFINITY
        sums.infinite[1] += term.upper == INFINITY
        sums.size += size_of_term(term)
    p.activities[i], p.variables[i].surveyed = sums, True
    p.effort += at.entry - p.variables[i].first
