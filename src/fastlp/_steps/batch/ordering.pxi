# The order in which a sweep takes its LPs. Each has a point, a short sketch of its parameters, and a path
# through the points comes from halving them again and again, as in a k-d tree.

cdef enum:
    SKETCH = 8        # the coordinates of a point: so many parameters are kept exactly
    MOST_SKETCHED = 64  # parameters; an even sample of them shows any few factors that drive them all
    LEAF = 24         # points, among which the nearest is sought
    MOST_HALVINGS = 60  # beyond, the points differ by rounding alone


cdef struct Ordering:
    Parameters parameters
    double* points  # by LP
    Py_ssize_t* order


cdef size_t carve_ordering(Work* w, Py_ssize_t count, Ordering* ordering, char* base) noexcept nogil:
    cdef Arena arena = Arena(base, 0)
    carve_parameters(&arena, w, &ordering.parameters)
    ordering.points = carve_doubles(&arena, count * SKETCH)
    ordering.order = <Py_ssize_t*>carve(&arena, count * sizeof(Py_ssize_t))
    return arena.used


cdef void order_lps(Work* w, Slice* lps, Py_ssize_t first, Buffer* memory) noexcept nogil:
    """The unsolved ones from `first` on. They stay as they are if they are few, if that is nearly as good, or
    if there is no memory."""
    cdef Py_ssize_t index, count = 0
    cdef Ordering ordering
    for index in range(first, lps.count):
        count += is_unsolved(lps, index)
    if count < max(<Py_ssize_t>FEWEST_ORDERED, lps.count // ORDERED_ONE_IN):
        return
    if not renew_buffer(memory, carve_ordering(w, lps.count, &ordering, NULL)):
        return
    carve_ordering(w, lps.count, &ordering, memory.memory)
    ordering.parameters.kept = False
    find_parameters(w, lps, &ordering.parameters)
    sketch_lps(&ordering.parameters, lps.count, ordering.points)
    put_unsolved_last(lps, first, count, ordering.order)
    cdef Py_ssize_t* path = ordering.order + lps.count - count
    cdef double given = path_length(ordering.points, path, count)
    visit_by_halves(ordering.points, path, count, furthest_point(ordering.points, path, count), MOST_HALVINGS)
    if path_length(ordering.points, path, count) < SHORTER_PATH * given:
        lps.order = ordering.order


cdef void put_unsolved_last(Slice* lps, Py_ssize_t first, Py_ssize_t count, Py_ssize_t* order) noexcept nogil:
    """The `count` that there are from `first` on."""
    cdef Py_ssize_t index, front = 0, back = lps.count - count
    for index in range(lps.count):
        if index >= first and is_unsolved(lps, index):
            order[back], back = index, back + 1
        else:
            order[front], front = index, front + 1


cdef void sketch_lps(Parameters* parameters, Py_ssize_t count, double* points) noexcept nogil:
    """Each parameter, measured by its range, is added to one coordinate with a random sign."""
    cdef int k, chosen, sampled = min(parameters.count, <int>MOST_SKETCHED)
    cdef double value, weight
    cdef Parameter* one
    cdef Py_ssize_t index
    clear(points, count * SKETCH)
    for k in range(sampled):
        chosen = <int>(<int64_t>k * parameters.count // sampled)
        one = parameters.each + chosen
        weight = copysign(1 / max(one.spread, DBL_MIN), scrambled(k))
        for index in range(count):
            value = one.values.at[index * one.values.next]
            value = min(max(value, -NO_BOUND), NO_BOUND) if value == value else absent(one.kind)
            points[index * SKETCH + k % SKETCH] += weight * (value - parameters.origins[chosen])


cdef double path_length(In points, const Py_ssize_t* path, Py_ssize_t count) noexcept nogil:
    cdef double total = 0
    cdef Py_ssize_t k
    for k in range(1, count):
        total += sqrt(squared_distance(points + path[k - 1] * SKETCH, points + path[k] * SKETCH, SKETCH))
    return total


cdef In furthest_point(In points, const Py_ssize_t* path, Py_ssize_t count) noexcept nogil:
    """From the first. A path that starts at an edge need not double back."""
    cdef Py_ssize_t index, furthest = path[0]
    cdef double distance, most = 0
    for index in path[:count]:
        distance = squared_distance(points + path[0] * SKETCH, points + index * SKETCH, SKETCH)
        if distance > most:
            furthest, most = index, distance
    return points + furthest * SKETCH


cdef void visit_by_halves(
    In points, Py_ssize_t* path, Py_ssize_t count, In start, int halvings
) noexcept nogil:
    """Cut their widest coordinate in the middle, and visit first the half on the side of `start`."""
    cdef Py_ssize_t k, near = 0
    cdef double middle = 0
    if count <= LEAF:
        visit_nearest_from(points, SKETCH, path, count, start)
        return
    cdef int axis = widest_axis(points, path, count, &middle)
    for k in range(count):
        path[near], path[k] = path[k], path[near]
        near += (points[path[near] * SKETCH + axis] < middle) == (start[axis] < middle)
    if 0 < near < count and halvings:
        visit_by_halves(points, path, near, start, halvings - 1)
        visit_by_halves(points, path + near, count - near, points + path[near - 1] * SKETCH, halvings - 1)


cdef int widest_axis(In points, const Py_ssize_t* path, Py_ssize_t count, double* middle) noexcept nogil:
    cdef double least[SKETCH]
    cdef double greatest[SKETCH]
    cdef Py_ssize_t index
    cdef int axis, widest = 0
    for axis in range(SKETCH):
        least[axis], greatest[axis] = INFINITY, -INFINITY
    for index in path[:count]:
        for axis in range(SKETCH):
            least[axis] = min(points[index * SKETCH + axis], least[axis])
            greatest[axis] = max(points[index * SKETCH + axis], greatest[axis])
    for axis in range(SKETCH):
        widest = axis if greatest[axis] - least[axis] > greatest[widest] - least[widest] else widest
    middle[0] = (least[widest] + greatest[widest]) / 2
    return widest
