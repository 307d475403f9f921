# Along a direction, the numbers that a replay of the presolve leaves are piecewise linear in t, and often few
# of them move. Two replays show which, and extrapolating those then stands for further ones. Beyond a bend
# that may go wrong, which the check of the lifted answer tells.

cdef struct MovingNumber:
    double* place
    double start
    double rate


cdef struct Extrapolation:
    MovingNumber* numbers
    Py_ssize_t count
    double start  # the t of the first replay


cdef inline Py_ssize_t most_moving_numbers(Work* w) noexcept nogil:
    if not has_subproblem(w):
        return 0
    return 3 * (<Py_ssize_t>w.sub.presolve.lines + w.sub.presolve.record_count + w.sub.work.size)


cdef inline void note_number(Extrapolation* line, double* place) noexcept nogil:
    line.numbers[line.count] = MovingNumber(place, place[0], 0)
    line.count += fabs(place[0]) < INFINITY


cdef void note_replay(Work* w, Extrapolation* line, double t) noexcept nogil:
    """Every number that the reduced LP or the postsolve may read."""
    line.count, line.start = 0, t
    if not has_subproblem(w):
        return
    cdef Presolve* p = &w.sub.presolve
    cdef int k
    for k in range(p.lines):
        note_number(line, &p.variables[k].lower)
        note_number(line, &p.variables[k].upper)
        note_number(line, &p.variables[k].cost)
    for k in range(p.record_count):
        note_number(line, &p.records[k].lower)
        note_number(line, &p.records[k].upper)
        note_number(line, &p.records[k].factor)
    for k in range(w.sub.work.size):
        note_number(line, p.written.lower + k)
        note_number(line, p.written.upper + k)
    for k in range(w.sub.work.n):
        note_number(line, p.written.cost + k)


cdef inline double rate_between(double before, double after, double step) noexcept nogil:
    return (after - before) / step if CANCELLED * fabs(after) < fabs(after - before) < INFINITY else 0


cdef void keep_moving_numbers(Extrapolation* line, double t) noexcept nogil:
    """After the second replay."""
    cdef Py_ssize_t k, kept = 0
    cdef MovingNumber number
    for k in range(line.count):
        number = line.numbers[k]
        number.rate = rate_between(number.start, number.place[0], t - line.start)
        line.numbers[kept], kept = number, kept + (number.rate != 0)
    line.count = kept


cdef bint extrapolate(Work* w, Extrapolation* line, double t, int changes) noexcept nogil:
    """In place of `forward`, for an edit to the data at t. It makes these changes to the reduced LP."""
    cdef MovingNumber* number
    cdef double value
    cdef Py_ssize_t k
    if not has_subproblem(w):
        return True
    for k in range(line.count):
        number = line.numbers + k
        value = number.start + (t - line.start) * number.rate
        number.place[0] = 0 if fabs(value) <= CANCELLED_ENTRY * fabs(number.start) else value
    note_change(&w.sub.work, changes)
    if w.user.costs_changed:
        read_new_costs(w)
    return not w.user.bounds_changed or read_new_bounds(w)
