# A slice of a batch: where each LP's data lies, and where its result goes.

cdef enum:
    PENDING = -1  # in place of a status


cdef struct Slice:
    Py_ssize_t count
    Py_ssize_t position  # the LP that the Source points at
    signed char* status
    double* objective
    int64_t* iterations
    int64_t* degenerate_pivots
    double* records


cdef inline void advance(Strided* strided, Py_ssize_t by) noexcept nogil:
    strided.at += by * strided.next


cdef inline const double* vector_of(Slice* lps, const Strided* strided, Py_ssize_t index) noexcept nogil:
    return strided.at + (index - lps.position) * strided.next


cdef inline bint column_bounds_vary(Source* source) noexcept nogil:
    return source.lower.next != 0 or source.upper.next != 0


cdef inline bint row_bounds_vary(Source* source) noexcept nogil:
    cdef Block* blocks = source.blocks
    return (blocks[0].lower.next | blocks[0].upper.next | blocks[1].lower.next | blocks[1].upper.next) != 0


cdef void seek(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    """Point the Source at an LP, and note what that changes."""
    cdef Source* source = &w.source
    cdef Py_ssize_t by = index - lps.position
    cdef int k
    lps.position, w.user.stage, w.room.solved = index, UNBEGUN, Solved(0, 0, 0)
    leave_nest(w)
    advance(&source.cost, by)
    advance(&source.lower, by)
    advance(&source.upper, by)
    for k in range(2):
        advance(&source.blocks[k].matrix, by)
        advance(&source.blocks[k].lower, by)
        advance(&source.blocks[k].upper, by)
    w.user.costs_changed |= source.cost.next != 0
    w.user.bounds_changed |= column_bounds_vary(source) or row_bounds_vary(source)


cdef inline Py_ssize_t next_unsolved(Slice* lps, Py_ssize_t index) noexcept nogil:
    while index < lps.count and lps.status[index] != PENDING:
        index += 1
    return index


cdef inline double* record_of(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    return lps.records + index * record_size(w)


cdef inline void expect_result(Work* w, Slice* lps, Py_ssize_t index) noexcept nogil:
    """Results are written in no order that the processor could foresee."""
    cdef const double* record = record_of(w, lps, index)
    cdef Py_ssize_t k
    for k in range((record_size(w) + 7) // 8):
        prefetch(record + 8 * k)


cdef inline signed char* begin_states(Work* w, Slice* lps, Py_ssize_t index, int notes) noexcept nogil:
    """Write the end of a record, and return where its states go."""
    cdef double* record = record_of(w, lps, index)
    cdef signed char* states = <signed char*>(record + 2 * w.size)
    record[record_size(w) - 2] = record[record_size(w) - 1] = 0
    states[w.size] = notes
    return states


cdef inline void store_result(Work* w, Slice* lps, int status) noexcept nogil:
    cdef Py_ssize_t index = lps.position
    lps.status[index] = status
    lps.objective[index] = w.answer.objective if status == OPTIMAL else NAN
    lps.iterations[index] = w.run.iterations
    lps.degenerate_pivots[index] = w.run.degenerate_pivots
    write_record(w, status, record_of(w, lps, index))
