# A slice of a batch: where each LP's data lies, and where its result goes.
#
# Threads may share one slice of unrelated LPs. Each then claims a few at a time, so that they finish together
# however their speeds differ, and marks them with a number of its own.

cdef enum:
    CLAIMED_CELLS = 4000
    MOST_CLAIMS = 8     # at once, while many are left: threads then seldom write to the same cache lines
    CLAIMS_LEFT = 32    # for each of those
    RECORDS_AHEAD = 12  # are fetched while one is copied


cdef struct Claims:
    long* counter       # of the claims so far; NULL where one thread has the whole slice
    Py_ssize_t length   # of each
    Py_ssize_t end      # of this thread's last
    signed char mark    # negative: in place of the status of an LP that this thread has yet to solve


cdef struct Slice:
    Py_ssize_t count
    Py_ssize_t position  # the LP that the Source points at
    signed char* status
    double* objective
    int64_t* iterations
    int64_t* degenerate_pivots
    double* records
    Claims claims
    const Py_ssize_t* order  # of a sweep's LPs, or NULL for the given one


cdef inline void advance(Strided* strided, Py_ssize_t by) noexcept nogil:
    strided.at += by * strided.next


cdef inline const double* vector_of(Slice* lps, const Strided* strided, Py_ssize_t index) noexcept nogil:
    return strided.at + (index - lps.position) * strided.next


cdef inline bint column_bounds_vary(Source* source) noexcept nogil:
    return source.lower.next != 0 or source.upper.next != 0


cdef inline bint row_bounds_vary(Source* source) noexcept nogil:
    cdef Block* blocks = source.blocks
    return (blocks[0].lower.next | blocks[0].upper.next | blocks[1].lower.next | blocks[1].upper.next) != 0


cdef inline void advance_source(Source* source, Py_ssize_t by) noexcept nogil:
    cdef int k
    advance(&source.cost, by)
    advance(&source.lower, by)
    advance(&source.upper, by)
    for k in range(2):
        advance(&source.blocks[k].matrix, by)
        advance(&source.blocks[k].lower, by)
        advance(&source.blocks[k].upper, by)


cdef void seek(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    """Point the Source at an LP, and note what that changes."""
    cdef Source* source = &w.source
    advance_source(source, index - lps.position)
    lps.position = index
    cdef bint bounds = column_bounds_vary(source) or row_bounds_vary(source)
    note_change(w, NEW_COSTS * (source.cost.next != 0) | NEW_BOUNDS * bounds)


cdef inline bint is_unsolved(Slice* lps, Py_ssize_t index) noexcept nogil:
    return lps.status[index] == lps.claims.mark


cdef inline Py_ssize_t lp_at(Slice* lps, Py_ssize_t place) noexcept nogil:
    return place if lps.order == NULL else lps.order[place]


cdef inline Py_ssize_t next_unsolved(Slice* lps, Py_ssize_t place) noexcept nogil:
    """Its place in the order, or `count` if there is none."""
    while place < lps.claims.end and not is_unsolved(lps, lp_at(lps, place)):
        place += 1
    return place if place < lps.claims.end else claim(lps)


cdef Py_ssize_t claim(Slice* lps) noexcept nogil:
    """Returns the first of the new LPs, or `count`."""
    cdef Claims* claims = &lps.claims
    cdef Py_ssize_t first = claims.end, left = (lps.count - first) // claims.length
    cdef long taken = <long>min(left // CLAIMS_LEFT + 1, <Py_ssize_t>MOST_CLAIMS)
    if claims.counter != NULL and first < lps.count:
        first = min(shared_add(claims.counter, taken) * claims.length, lps.count)
    claims.end = min(first + taken * claims.length, lps.count)
    memset(lps.status + first, claims.mark, claims.end - first)
    return first


cdef void begin_claims(Work* w, Slice* lps) noexcept nogil:
    cdef Py_ssize_t few = <Py_ssize_t>(CLAIMED_CELLS / (w.cells + 100)) + (lps.count >> 30) + 1
    lps.claims.length = lps.count if lps.claims.counter == NULL else few
    claim(lps)


cdef inline double* record_of(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    return lps.records + index * record_size(w)


cdef inline void expect_numbers(const double* numbers, Py_ssize_t count) noexcept nogil:
    cdef Py_ssize_t k
    for k in range((count + 7) // 8):
        prefetch(numbers + 8 * k)
    prefetch(numbers + count - 1)


cdef inline void expect_result(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    """Results are written in no order that the processor could foresee."""
    expect_numbers(record_of(w, lps, index), record_size(w))


cdef inline signed char* begin_states(Work* w, Slice* lps, Py_ssize_t index, int notes) noexcept nogil:
    """Write the end of a record, and return where its states go."""
    cdef double* record = record_of(w, lps, index)
    cdef signed char* states = <signed char*>(record + 2 * w.size)
    record[record_size(w) - 2] = record[record_size(w) - 1] = 0
    write_notes(w, record, notes)
    return states


cdef void note_if_failing_as_given(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    """For an LP whose result has been stored."""
    cdef double* record = record_of(w, lps, index)
    cdef Source source = w.source
    advance_source(&source, index - lps.position)
    cdef double sign = source.sense if lps.status[index] == OPTIMAL else 1
    cdef Claim ending = Claim(lps.status[index], record, record + w.size, record + w.size + w.n, sign)
    if not holds_as_given(w, &source, ending):
        write_notes(w, record, read_notes(record, w.size) | FAILS_AS_GIVEN)


cdef inline void store_result(Work* w, Slice* lps, int status) noexcept nogil:
    cdef Py_ssize_t index = lps.position
    lps.status[index] = status
    lps.objective[index] = w.answer.objective if status == OPTIMAL or status == CUTOFF else NAN
    lps.iterations[index] = w.run.iterations
    lps.degenerate_pivots[index] = w.run.degenerate_pivots
    write_record(w, status, record_of(w, lps, index))
