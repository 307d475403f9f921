# The delayed (rank-k) update. One pivot at a time is bound by memory, so a large dense tableau collects
# several pivots and applies them at once. The exact edge norms are then out of reach. They are estimated
# from count sketches: each line summed into a few buckets with random signs, which keeps its expected
# norm, and which a pivot changes by a rank-1 update too.

cdef enum:
    SKETCH_LIFE = 768  # in pivots: sketches are float32, and are made anew before they drift


cdef inline bint can_sketch(Work* w, Side* side) noexcept nogil:
    """Whether its lines are longer than their sketches by enough."""
    return (w.n if side == &w.rows else w.m) >= SKETCHED_LENGTH


cdef inline void decide_on_delaying(Work* w, double share) noexcept nogil:
    """Delay the updates while pivots touch much of the tableau. `share` is how much this one does."""
    w.delayed.fill += (share - w.delayed.fill) * (0.125 if w.tableau.age else 0.6)
    cdef double least = LEAST_DELAYED_FILL if w.delayed.active else DELAYING_FILL
    if w.delayed.count == 0 and w.delayed.active != (w.delayed.fill > least):
        if w.tableau.weighted == NULL or can_sketch(w, w.tableau.weighted):
            w.delayed.active = not w.delayed.active
            w.tableau.weighted = NULL


cdef void take_line(Work* w, Side* side, int index) noexcept nogil:
    """`read_line`, for the line of a pivot that is sure to follow. A cut across a large tableau misses the
    cache at every cell, so it is cleared on the same visit."""
    if not (w.delayed.active and side == w.tableau.minor):
        read_line(w, side, index)
        return
    cdef double* line = w.tableau.major.line
    cdef double* cut = w.tableau.cells + index
    cdef Py_ssize_t k, step = w.tableau.major.step
    for k in range(w.tableau.major.count):
        line[k], cut[k * step] = cut[k * step], 0
    w.delayed.taken = True
    catch_up(w, side, index, line)


cdef void delay_update(Work* w, int a, int b) noexcept nogil:
    """Clear major line a and minor line b of T, and delay the update by the two `line` vectors."""
    cdef Side* major = w.tableau.major
    cdef Side* minor = w.tableau.minor
    cdef double* cut = w.tableau.cells + b
    cdef Py_ssize_t k, step = major.step
    for k in range(0 if w.delayed.taken else major.count):
        cut[k * step] = 0
    clear_line(w, a)
    for k in range(w.delayed.count):
        major.delayed[k * major.capacity + a] = minor.delayed[k * minor.capacity + b] = 0
    memcpy(major.delayed + w.delayed.count * major.capacity, major.line, major.length * sizeof(double))
    memcpy(minor.delayed + w.delayed.count * minor.capacity, minor.line, minor.length * sizeof(double))
    w.delayed.count += 1
    if w.delayed.count == w.delayed.rank:
        flush(w)
        if w.delayed.sketch_age >= SKETCH_LIFE:
            w.tableau.weighted = NULL


cdef void flush(Work* w) noexcept nogil:
    """Apply the delayed updates."""
    if w.delayed.count:
        share_update(w)
        w.run.effort += 0.25 * w.delayed.count * w.tableau.major.count * w.tableau.minor.length
        w.delayed.count = 0


cdef inline void complete_cells(Work* w) noexcept nogil:
    """For a step that reads or writes the cells itself."""
    flush(w)
    make_dense(w)


cdef inline float* bucket_of(Work* w, Py_ssize_t line, int bucket) noexcept nogil:
    cdef Py_ssize_t lane = line & (SKETCH_BLOCK - 1)
    return w.delayed.sketches + (line - lane) * w.delayed.width + bucket * SKETCH_BLOCK + lane


cdef void make_sketches(Work* w, Side* side) noexcept nogil:
    """Sketch every line of a side, and weigh it by that. There must be no delayed updates."""
    cdef Side* other = opposite(w, side)
    cdef float sketch[WIDEST_SKETCH]
    cdef int i, j, width
    for j in range(other.length):
        w.delayed.signs[j] = 1 if uniform(w, j) < 0.5 else -1
    width = w.delayed.width = sketch_width(other.count)
    memset(w.delayed.sketches, 0, (side.length + PADDING) * width * sizeof(float))
    if side == w.tableau.major:
        for i in range(side.count):
            w.loops.sketch_line(w.tableau.cells + i * side.step, w.delayed.signs, other.length, sketch, width)
            for j in range(width):
                bucket_of(w, i, j)[0] = sketch[j]
    else:
        sketch_across(w)
    memset(sketch, 0, sizeof(sketch))
    clear(side.weight, side.length)
    w.loops.update_sketches(
        w.delayed.sketches, width, side.weight, side.length, sketch, -1, side.weight, False
    )
    w.delayed.sketch_age = 0


cdef void sketch_across(Work* w) noexcept nogil:
    cdef double* sums = w.scratch.line
    cdef int bucket, i, j
    for bucket in range(min(w.delayed.width, w.tableau.major.count)):
        clear(sums, w.tableau.minor.length)
        i = bucket
        while i < w.tableau.major.count:
            w.loops.add_multiple(
                sums, w.tableau.cells + i * w.tableau.major.step, w.delayed.signs[i], w.tableau.minor.length
            )
            i += w.delayed.width
        for j in range(w.tableau.minor.count):
            bucket_of(w, j, bucket)[0] = <float>sums[j]


cdef void update_sketches(Work* w, int r, int q) noexcept nogil:
    """Follow a pivot. Each line loses its old entry at the pivot, which is a fixed multiple of its
    multiplier, and gains that multiple of the other side's line. The pivot's own line starts from zero."""
    cdef Side* side = w.tableau.weighted
    cdef Side* other = opposite(w, side)
    cdef bint by_rows = side == &w.rows
    cdef int own = r if by_rows else q, crossing = q if by_rows else r
    cdef float change[WIDEST_SKETCH]
    cdef float* bucket
    cdef double lost = w.delayed.signs[crossing] * (1 if by_rows else -1 / w.columns.line[q])
    w.loops.sketch_line(other.line, w.delayed.signs, other.length, change, w.delayed.width)
    change[crossing & (w.delayed.width - 1)] -= <float>lost
    w.delayed.sketch_age += 1
    w.loops.update_sketches(
        w.delayed.sketches, w.delayed.width, side.line, side.length, change, own, side.weight,
        w.delayed.sketch_age & 1,
    )
    bucket = bucket_of(w, own, crossing & (w.delayed.width - 1))
    side.weight[own] -= bucket[0] * bucket[0]
    bucket[0] += <float>(lost * side.line[own])
    side.weight[own] = max(side.weight[own], 1) + bucket[0] * bucket[0]
