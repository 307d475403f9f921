# The sides of a bounding box that need no LP. A side is settled once a checked point attains a bound that is
# proved for it: the column's own, or one that a row of the user's implies from the settled sides of its other
# columns (bound propagation). So each bound of a row is used at most twice: when it waits for one side, and
# when for none.
#
# Side 2 k is the least value of variable k, and 2 k + 1 its greatest. A side's numbers count outwards, so
# they are those of -x for a least value.

cdef struct Sides:
    double* bound      # by side of a column: the tightest that is proved,
    double* enough     # the value that attains it but for rounding, or NaN once the side is settled,
    double* seen       # and the furthest that any point has been
    Py_ssize_t* start  # in `users`, which lists the rows' sides that wait for it
    int* users
    int* waiting       # by side of a row: for how many
    int* due           # a stack of the columns' sides that are settled, and yet to be passed on
    int due_count


cdef inline double side_sign(int side) noexcept nogil:
    return 1 if side & 1 else -1


cdef inline double own_bound(Work* w, int side) noexcept nogil:
    return w.user.upper[side >> 1] if side & 1 else -w.user.lower[side >> 1]


cdef inline bint is_settled(Sides* sides, int side) noexcept nogil:
    return sides.enough[side] != sides.enough[side]


cdef inline int loosening_side(Line row, int k, int row_side) noexcept nogil:
    """The side of the k-th entry's column that takes the row furthest from this side."""
    return 2 * position_at(row, k) + ((row.value[k] < 0) == (row_side & 1))


cdef Py_ssize_t count_users(Work* w, Sides* sides) noexcept nogil:
    """Returns how many there are, and leaves each list's end in `start`."""
    cdef int side
    visit_users(w, sides, False)
    for side in range(2 * w.n):
        sides.start[side + 1] += sides.start[side]
    return sides.start[2 * w.n]


cdef void visit_users(Work* w, Sides* sides, bint listing) noexcept nogil:
    """The two passes of a counting sort."""
    cdef Line row
    cdef int k, side, row_side
    for row_side in range(2 * w.m):
        row = row_of(w, row_side >> 1)
        for k in range(row.count if own_bound(w, 2 * w.n + row_side) < INFINITY else 0):
            side = loosening_side(row, k, row_side)
            if row.value[k] != 0 and listing:
                sides.start[side] -= 1
                sides.users[sides.start[side]] = row_side
                sides.waiting[row_side] += 1
            elif row.value[k] != 0:
                sides.start[side] += 1


cdef void begin_sides(Work* w, Sides* sides) noexcept nogil:
    """After `count_users`."""
    cdef int side
    visit_users(w, sides, True)
    for side in range(2 * w.n):
        sides.bound[side] = sides.enough[side] = own_bound(w, side)
        sides.seen[side] = -INFINITY
    for side in range(2 * w.m):
        if sides.waiting[side] == 1:
            propagate_row(w, sides, side)


cdef inline void settle_at(Sides* sides, int side, double value) noexcept nogil:
    sides.bound[side], sides.enough[side], sides.due[sides.due_count] = value, NAN, side
    sides.due_count += value < INFINITY


cdef inline void settle_if_attained(Work* w, Sides* sides, int side) noexcept nogil:
    """A point that is beyond the bound by more than the tolerance leaves the side to an LP."""
    cdef double bound = sides.bound[side]
    if unlikely(sides.seen[side] >= sides.enough[side]):
        if sides.seen[side] - bound <= allowance(w.rules.feasibility, 1 + fabs(bound), CHECK_ROUNDING):
            settle_at(sides, side, bound)


cdef void see_point(Work* w, Sides* sides, In x) noexcept nogil:
    """One that has passed the check. Settles all that follows."""
    cdef int j, side, row_side
    for j in range(w.n):
        if unlikely(not -sides.seen[2 * j] <= x[j] <= sides.seen[2 * j + 1]):
            for side in range(2 * j, 2 * j + 2):
                sides.seen[side] = max(sides.seen[side], side_sign(side) * x[j])
                settle_if_attained(w, sides, side)
    while sides.due_count:
        sides.due_count -= 1
        side = sides.due[sides.due_count]
        for row_side in sides.users[sides.start[side]:sides.start[side + 1]]:
            sides.waiting[row_side] -= 1
            if sides.waiting[row_side] <= 1:
                propagate_row(w, sides, row_side)


cdef void propagate_row(Work* w, Sides* sides, int row_side) noexcept nogil:
    """Each term is at most the row's bound, less the least that the others can be."""
    cdef Line row = row_of(w, row_side >> 1)
    cdef double term, total = own_bound(w, 2 * w.n + row_side), terms = fabs(total)
    cdef int k, side, unknown = -1
    for k in range(row.count):
        side = loosening_side(row, k, row_side)
        if row.value[k] == 0:
            continue
        if is_settled(sides, side) and sides.bound[side] < INFINITY:
            term = fabs(row.value[k]) * sides.bound[side]
            total, terms = total + term, terms + fabs(term)
        elif unknown >= 0:
            return
        else:
            unknown = k
    for k in range(row.count):
        if row.value[k] != 0 and (unknown < 0 or unknown == k):
            side = loosening_side(row, k, row_side)
            term = fabs(row.value[k]) * sides.bound[side] if unknown < 0 else 0
            offer_bound(w, sides, side ^ 1, (total - term) / fabs(row.value[k]), terms / fabs(row.value[k]))


cdef inline void offer_bound(Work* w, Sides* sides, int side, double bound, double terms) noexcept nogil:
    """It is refused if its terms cancel so far that their error would show."""
    cdef double error = SOUND_RESIDUAL * terms
    if is_settled(sides, side) or not bound < sides.bound[side] - error:
        return
    if error <= allowance(w.rules.optimality, 1 + fabs(bound), 2 * SOUND_RESIDUAL):
        sides.bound[side] = 0 if fabs(bound) <= ROUNDING * terms else bound
        sides.enough[side] = sides.bound[side] - error
        settle_if_attained(w, sides, side)
