# Ranging: a ratio test in each direction on every row and every column of the tableau, of which only a few
# columns exist at a time.

# How far something can fall, and rise.
cdef struct Leeway:
    double down
    double up


cdef struct Ranging:
    const Leeway* values  # of the basic variables, by row
    const Leeway* prices  # of the reduced costs, by column
    Leeway* costs         # found: of each row's cost,
    Leeway* moves         # and of each column's value


cdef void range_columns(LUFactors* f, Unknown* unknowns, Ranging* r, int first, int count) noexcept nogil:
    """The unknowns hold so many columns of the tableau."""
    cdef int i, lane, step = -1
    while (step := next_marked(f.marks, step + 1, f.m)) < f.m:
        i = f.columns.order[step]
        for lane in range(count):
            if unknowns[step].value[lane] != 0:
                narrow_leeway(r.costs + i, r.prices[first + lane], unknowns[step].value[lane])
                narrow_leeway(r.moves + first + lane, r.values[i], unknowns[step].value[lane])


cdef inline void narrow_leeway(Leeway* leeway, Leeway follower, double rate) noexcept nogil:
    """So that what follows it at this rate stays within its own."""
    cdef double[2] ratios = [follower.down / fabs(rate), follower.up / fabs(rate)]
    leeway.down, leeway.up = min(leeway.down, ratios[rate < 0]), min(leeway.up, ratios[rate > 0])
