# The order of the LPs of a bounding box (Gleixner, Berthold, Müller and Weltge). A feasible point that has a
# column on a bound settles that side. The next LP is for the side that the last point came nearest to.

cdef struct BoxSides:
    Py_ssize_t count
    const Py_ssize_t* columns
    const double* bounds  # by side: 2 k for the least value of column k, and 2 k + 1 for its greatest
    double* found
    double* seen          # the furthest that any point has been
    double* last          # by column: the last point
    Py_ssize_t* open      # the sides that are not settled
    Py_ssize_t open_count


cdef Py_ssize_t filter_sides(BoxSides* box, const double* x) noexcept nogil:
    """Take note of a feasible point. Returns the place in `open` of the side that is to be next."""
    cdef Py_ssize_t k, side, kept = 0, nearest = 0
    cdef double value, distance, least = INFINITY
    for k in range(box.count):
        value = x[box.columns[k]]
        box.seen[2 * k], box.seen[2 * k + 1] = min(box.seen[2 * k], value), max(box.seen[2 * k + 1], value)
    for side in box.open[:box.open_count]:
        value = x[box.columns[side // 2]]
        if value == box.bounds[side]:
            box.found[side] = value
            continue
        if (distance := distance_to_side(box, side, value)) < least:
            nearest, least = kept, distance
        box.open[kept], kept = side, kept + 1
    for k in range(box.count):
        box.last[k] = x[box.columns[k]]
    box.open_count = kept
    return nearest


cdef inline Py_ssize_t take_side(BoxSides* box, Py_ssize_t place) noexcept nogil:
    """The others keep their order, which breaks ties: neighbouring columns tend to be related."""
    cdef Py_ssize_t side = box.open[place]
    box.open_count -= 1
    memmove(box.open + place, box.open + place + 1, (box.open_count - place) * sizeof(Py_ssize_t))
    return side


cdef inline double distance_to_side(BoxSides* box, Py_ssize_t side, double value) noexcept nogil:
    """As a share of the range that has been seen. A move towards the side counts in its favour."""
    cdef double width = box.seen[side | 1] - box.seen[side & ~1]
    cdef double now = fabs(box.seen[side] - value), before = fabs(box.seen[side] - box.last[side // 2])
    return (now + MOVE_WEIGHT * (now - before)) / width if width > 0 else 1
