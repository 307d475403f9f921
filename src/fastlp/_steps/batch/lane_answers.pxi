# Checking the answers in lanes against the user's data, and storing those that pass. The caller writes their
# states and their counts of pivots.

cdef struct Endings:
    LaneSet optimal
    LaneSet infeasible
    LaneSet unbounded


cdef LaneSet store_proved(Work* w, Slice* lps, Lanes* lanes, Endings claimed) noexcept nogil:
    """From the point and the prices, and the rays. Returns the lanes that were proved."""
    cdef const LaneLoops* loops = lanes.loops
    cdef double* records[MOST_LANES]
    cdef LaneSet feasible = 0
    cdef int lane
    for lane in range(lanes.width):
        records[lane] = record_of(w, lps, lanes.index[lane])
    loops.take(&lanes.lps, &lanes.rules, &lanes.answers)
    loops.measure(&lanes.lps, &lanes.answers)
    if claimed.infeasible:
        claimed.infeasible &= loops.check_farkas(&lanes.lps, &lanes.rules, &lanes.answers)
        store_certificates(w, lanes, claimed.infeasible, records)
    if claimed.optimal | claimed.unbounded:
        feasible = loops.check_rows(&lanes.lps, &lanes.rules, &lanes.answers)
    claimed.optimal &= feasible
    claimed.unbounded &= feasible
    if claimed.optimal:
        claimed.optimal &= loops.check_prices(&lanes.lps, &lanes.rules, w.source.sense, &lanes.answers)
        loops.write(records, lanes.answers.values, 2 * w.size, claimed.optimal)
    if claimed.unbounded:
        claimed.unbounded = store_rays(w, lanes, claimed.unbounded, records)
    store_statuses(w, lps, lanes, claimed)
    return claimed.optimal | claimed.infeasible | claimed.unbounded


cdef void store_certificates(Work* w, Lanes* lanes, LaneSet proved, double** records) noexcept nogil:
    cdef double* duals[MOST_LANES]
    cdef int lane
    for lane in range(lanes.width):
        duals[lane] = records[lane] + w.size + w.n
        if has_lane(proved, lane):
            clear(records[lane], w.size + w.n)
    lanes.loops.write(duals, lanes.answers.prices + w.n * lanes.width, w.m, proved)


cdef LaneSet store_rays(Work* w, Lanes* lanes, LaneSet claimed, double** records) noexcept nogil:
    """With the points that they start from. Returns the lanes whose rays pass."""
    cdef double* prices[MOST_LANES]
    cdef int lane
    lanes.loops.write(records, lanes.answers.values, w.size, claimed)
    for lane in range(lanes.width):
        prices[lane] = records[lane] + w.size
        if has_lane(claimed, lane):
            clear(prices[lane] + w.n, w.m)
    lanes.loops.write(prices, lanes.rays, w.n, claimed)
    memcpy(lanes.answers.values, lanes.rays, w.n * lanes.width * sizeof(double))
    lanes.loops.measure(&lanes.lps, &lanes.answers)
    return claimed & lanes.loops.check_ray(&lanes.lps, &lanes.rules, &lanes.answers)


cdef inline void store_statuses(Work* w, Slice* lps, Lanes* lanes, Endings proved) noexcept nogil:
    cdef Py_ssize_t index
    cdef int lane
    for lane in range(lanes.width):
        index = lanes.index[lane]
        if has_lane(proved.optimal, lane):
            lps.status[index] = OPTIMAL
            lps.objective[index] = w.source.sense * lanes.answers.objective[lane] + w.source.offset
        elif has_lane(proved.infeasible | proved.unbounded, lane):
            lps.status[index] = INFEASIBLE if has_lane(proved.infeasible, lane) else UNBOUNDED
            lps.objective[index] = NAN
