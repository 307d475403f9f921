# Held-back pivots. One pivot at a time is bound by memory, so a large dense tableau collects MOST_HELD
# of them and applies them as one rank-k update. The exact edge norms are then out of reach. They are
# estimated from sketches: each line summed into SKETCH_WIDTH buckets with random signs, which keeps its
# expected norm, and which a pivot changes by a rank-1 update too.

cdef enum:
    FLUSHES_PER_SKETCH = 8  # sketches are float32, and are made anew before they drift


cdef inline void decide_on_holding(Work* w, double share) noexcept nogil:
    """Hold back while pivots touch much of the tableau. `share` is how much this one does."""
    w.fill += (share - w.fill) * (0.125 if w.age else 0.6)
    if w.held_count == 0 and w.holding != (w.fill > (0.25 if w.holding else 0.55)):
        w.holding = not w.holding
        w.weighted = NULL


cdef void hold_pivot(Work* w, int a, int b) noexcept nogil:
    """Clear major line a and minor line b of T, and hold back the update by the two `line` vectors."""
    cdef Side* major = w.major
    cdef Side* minor = w.minor
    cdef int k
    clear_cross(w, w.every, major.count, a, b)
    for k in range(w.held_count):
        major.held[k * major.room + a] = minor.held[k * minor.room + b] = 0
    memcpy(major.held + w.held_count * major.room, major.line, major.length * sizeof(double))
    memcpy(minor.held + w.held_count * minor.room, minor.line, minor.length * sizeof(double))
    w.held_count += 1
    if w.held_count == MOST_HELD:
        flush(w)
        w.flushes += 1
        if w.flushes == FLUSHES_PER_SKETCH:
            w.weighted = NULL


cdef void flush(Work* w) noexcept nogil:
    """Apply the held-back pivots to every line that any of them touches."""
    cdef Side* major = w.major
    cdef int i, t, count = 0
    if w.held_count == 0:
        return
    for i in range(major.count):
        for t in range(w.held_count):
            if major.held[t * major.room + i] != 0:
                w.touched[count] = i
                count += 1
                break
    w.loops.pack_held(w.minor.held, w.minor.room, w.held_count, w.minor.length, w.packed)
    share_update(w, count)
    w.effort += 0.25 * w.held_count * count * w.minor.length
    w.held_count = 0


cdef void make_sketches(Work* w, Side* side) noexcept nogil:
    """Sketch every line of a side. There must be no pivots held back."""
    cdef Side* other = opposite(w, side)
    cdef int i, j
    for j in range(other.length):
        w.signs[j] = 1 if uniform(w, j) < 0.5 else -1
    if side == w.major:
        for i in range(side.count):
            w.loops.sketch_line(w.cells + i * side.step, w.signs, other.length, w.sketches + i * SKETCH_WIDTH)
    else:
        sketch_across(w)
    w.flushes = 0


cdef void sketch_across(Work* w) noexcept nogil:
    cdef double* sums = w.ratio
    cdef int bucket, i, j
    for bucket in range(SKETCH_WIDTH):
        clear(sums, w.minor.length)
        i = bucket
        while i < w.major.count:
            w.loops.add_multiple(sums, w.cells + i * w.major.step, w.signs[i], w.minor.length)
            i += SKETCH_WIDTH
        for j in range(w.minor.count):
            w.sketches[j * SKETCH_WIDTH + bucket] = <float>sums[j]


cdef void update_sketches(Work* w, int r, int q) noexcept nogil:
    """Follow a pivot. Each line loses its old entry at the pivot, which is a fixed multiple of its
    multiplier, and gains that multiple of the other side's line. The pivot's own line starts from zero."""
    cdef Side* side = w.weighted
    cdef Side* other = opposite(w, side)
    cdef bint by_rows = side == &w.rows
    cdef int own = r if by_rows else q, crossing = q if by_rows else r
    cdef float* own_sketch = w.sketches + own * SKETCH_WIDTH
    cdef float change[SKETCH_WIDTH]
    cdef double lost = w.signs[crossing] * (1 if by_rows else -1 / w.columns.line[q])
    w.loops.sketch_line(other.line, w.signs, other.length, change)
    change[crossing % SKETCH_WIDTH] -= <float>lost
    memset(own_sketch, 0, sizeof(change))
    own_sketch[crossing % SKETCH_WIDTH] = <float>(lost * side.line[own])
    w.loops.update_sketches(w.sketches, side.line, side.count, change, side.weight)
