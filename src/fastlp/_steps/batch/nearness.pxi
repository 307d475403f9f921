# An order for the LPs of a batch in which each is like the one before, so that few pivots lie between them.

cdef void visit_nearest(In points, Py_ssize_t count, Py_ssize_t size, Py_ssize_t* order) noexcept nogil:
    """From the first point on, always to the nearest that is left."""
    cdef Py_ssize_t place
    for place in range(count):
        order[place] = place
    visit_nearest_from(points, size, order, count, points)


cdef inline void visit_nearest_from(
    In points, Py_ssize_t size, Py_ssize_t* path, Py_ssize_t count, In start
) noexcept nogil:
    """Put the points that `path` lists in that order."""
    cdef Py_ssize_t place, other, nearest
    cdef double distance, least
    for place in range(count - 1):
        nearest, least = place, INFINITY
        for other in range(place, count):
            distance = squared_distance(start, points + path[other] * size, size)
            if distance < least:
                nearest, least = other, distance
        path[place], path[nearest] = path[nearest], path[place]
        start = points + path[place] * size


cdef inline double squared_distance(In first, In second, Py_ssize_t size) noexcept nogil:
    """In several sums, which do not wait for each other."""
    cdef double[4] sums = [0, 0, 0, 0]
    cdef Py_ssize_t block, k
    for block in range(size // 4):
        for k in range(4):
            sums[k] += (first[4 * block + k] - second[4 * block + k]) ** 2
    for k in range(size - size % 4, size):
        sums[0] += (first[k] - second[k]) ** 2
    return sums[0] + sums[1] + sums[2] + sums[3]
