# The values of x along a path, stored for each variable only at the breakpoints where it changes course.

cdef struct Knot:
    int variable
    int breakpoint
    double value


cdef struct KnotList:
    Buffer memory
    Py_ssize_t count
    int n
    int breakpoints   # so far
    double* stored    # by variable: its last knot's value, and its t
    double* stored_at
    double* last      # x at the last breakpoint,
    double last_t     # which is here


cdef inline void add_knot(KnotList* knots, int j, int breakpoint, double t, double value) noexcept nogil:
    (<Knot*>knots.memory.memory)[knots.count] = Knot(j, breakpoint, value)
    knots.count, knots.stored[j], knots.stored_at[j] = knots.count + 1, value, t


cdef void add_jumps(KnotList* knots, double t, const double* x) noexcept nogil:
    """Where x is constant on each piece: its value from t on."""
    cdef int j
    for j in range(knots.n):
        if knots.breakpoints == 0 or fabs(x[j] - knots.stored[j]) > NOISE * fabs(x[j]):
            add_knot(knots, j, knots.breakpoints, t, x[j])


cdef void add_bends(KnotList* knots, double t, const double* x) noexcept nogil:
    """Where x is linear on each piece. A variable needs no knot at the last breakpoint if it lies there on
    the line from its last knot to x."""
    cdef double length, miss
    cdef int j
    for j in range(knots.n if knots.breakpoints else 0):
        length = t - knots.stored_at[j]
        miss = (x[j] - knots.last[j]) * length - (x[j] - knots.stored[j]) * (t - knots.last_t)
        if knots.breakpoints == 1 or fabs(miss) > NOISE * fabs(knots.last[j]) * length:
            add_knot(knots, j, knots.breakpoints - 1, knots.last_t, knots.last[j])
    memcpy(knots.last, x, knots.n * sizeof(double))
    knots.last_t = t


cdef void sort_knots(KnotList* knots, Py_ssize_t* place, int64_t* keys, double* values) noexcept nogil:
    """By variable, and then by breakpoint, as the keys are. `place` is n + 1 zeros, for a counting sort."""
    cdef Knot* given = <Knot*>knots.memory.memory
    cdef Py_ssize_t k, to
    for k in range(knots.count):
        place[given[k].variable + 1] += 1
    for k in range(knots.n):
        place[k + 1] += place[k]
    for k in range(knots.count):
        to = place[given[k].variable]
        keys[to] = <int64_t>given[k].variable * knots.breakpoints + given[k].breakpoint
        values[to], place[given[k].variable] = given[k].value, to + 1
