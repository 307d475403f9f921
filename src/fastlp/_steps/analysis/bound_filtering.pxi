# The order of the LPs of a bounding box (Gleixner, Berthold, Müller and Weltge). Settled sides are filtered
# out, and the next LP is for the one that the last point came nearest to.

cdef struct BoxOrder:
    const Py_ssize_t* columns
    double* found     # by request: 2 k for the least value of the k-th column, 2 k + 1 for its greatest
    double* mean      # by request: of the points so far,
    double* squares   # and the sum of their squared deviations from it (Welford)
    double points
    Py_ssize_t* open  # the requests that are not answered
    Py_ssize_t open_count


cdef inline int requested_side(BoxOrder* box, Py_ssize_t request) noexcept nogil:
    return <int>(2 * box.columns[request >> 1] + (request & 1))


cdef Py_ssize_t filter_sides(BoxOrder* box, Sides* sides, In x, int n) noexcept nogil:
    """After `see_point`. Returns the place in `open` of the request that is to be next."""
    cdef Py_ssize_t request, kept = 0, nearest = 0
    cdef double value, deviation, distance, least = INFINITY
    cdef double noise = CANCELLED_RATE * largest_magnitude(x, n)
    cdef int side
    box.points += 1
    for request in box.open[:box.open_count]:
        side = requested_side(box, request)
        if is_settled(sides, side):
            box.found[request] = side_sign(side) * sides.bound[side] + 0.0
            continue
        value = side_sign(side) * x[side >> 1]
        deviation = value - box.mean[request]
        box.mean[request] += deviation / box.points
        box.squares[request] += deviation * (value - box.mean[request])
        if (distance := distance_to_side(box, sides, request, value, noise)) < least:
            nearest, least = kept, distance
        box.open[kept], kept = request, kept + 1
    box.open_count = kept
    return nearest


cdef inline void give_up_request(BoxOrder* box, Py_ssize_t place) noexcept nogil:
    """The others keep their order, which breaks ties: neighbouring columns tend to be related."""
    box.open_count -= 1
    memmove(box.open + place, box.open + place + 1, (box.open_count - place) * sizeof(Py_ssize_t))


cdef inline double distance_to_side(
    BoxOrder* box, Sides* sides, Py_ssize_t request, double value, double noise
) noexcept nogil:
    """As a share of the range that has been seen. A value that is unusually far out counts in its favour."""
    cdef int side = requested_side(box, request)
    cdef double width = sides.seen[side] + sides.seen[side ^ 1]
    if not (width > noise and box.squares[request] > 0):
        return 1
    cdef double standard_score = (value - box.mean[request]) * sqrt(box.points / box.squares[request])
    return (sides.seen[side] - value) / width - SCORE_WEIGHT * standard_score
