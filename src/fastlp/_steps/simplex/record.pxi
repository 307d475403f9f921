# Writing down how a solve ended.

cdef inline Py_ssize_t record_size(Work* w) noexcept nogil:
    return 2 * <Py_ssize_t>w.size + (w.size + 9) // 8 + 1


cdef inline int notes_on(Work* w, int status) noexcept nogil:
    cdef bint has_point = status == OPTIMAL or status == UNBOUNDED
    cdef int notes = w.user.notes | w.storage.solved.notes
    cdef bint rounded = w.user.cleaned or (has_point and w.answer.slight_bound and w.rules.zero > 0)
    if unlikely(rounded) and (has_point or (status == INFEASIBLE and not w.user.crossed)):
        if not holds_as_given(w, &w.source, Claim(status, w.answer.x, w.basis.price, w.answer.y, 1)):
            notes |= FAILS_AS_GIVEN
    return notes | (ROWS_WIDENED if has_point and w.basis.widenings else 0)


cdef inline void write_notes(Work* w, double* record, int notes) noexcept nogil:
    cdef unsigned char* to = <unsigned char*>(record + 2 * w.size) + w.size
    to[0], to[1] = notes & 255, notes >> 8


cdef inline int read_notes(const double* record, Py_ssize_t variables) noexcept nogil:
    cdef const unsigned char* notes = <const unsigned char*>(record + 2 * variables) + variables
    return notes[0] | notes[1] << 8


cdef inline void write_states(Work* w, signed char* states) noexcept nogil:
    memcpy(states, present_states(w), w.size)
    if unlikely(w.basis.installing):
        complete_basis(states, w.m, w.size)


cdef void complete_basis(signed char* states, int m, int size) noexcept nogil:
    """An edit may have left too few or too many basic variables. The last variables make up for that."""
    cdef int k, excess = -m
    for k in range(size):
        excess += states[k] == BASIC
    for k in range(size - 1, -1, -1):
        if excess > 0 and states[k] == BASIC:
            states[k], excess = AT_LOWER, excess - 1
        elif excess < 0 and states[k] != BASIC:
            states[k], excess = BASIC, excess + 1


cdef void write_record(Work* w, int status, double* record) noexcept nogil:
    """The values, prices, states, notes and size, laid out as fastlp._model.solution describes."""
    cdef double* prices = record + w.size
    cdef bint has_bound = (status == CUTOFF or status == LIMIT) and fabs(w.answer.objective) < INFINITY
    cdef int i, j
    cdef Py_ssize_t filled = 2 * <Py_ssize_t>w.size if status == OPTIMAL else 0
    clear(record + filled, record_size(w) - filled)
    write_notes(w, record, notes_on(w, status))
    memcpy(record + record_size(w) - 1, &w.storage.solved.rows, 2 * sizeof(int))
    if status == OPTIMAL or status == UNBOUNDED:
        memcpy(record, w.answer.x, w.n * sizeof(double))
        memcpy(record + w.n, w.answer.activity, w.m * sizeof(double))
    if status == OPTIMAL:
        for j in range(w.n):
            prices[j] = w.source.sense * w.answer.ATy[j] + 0.0  # adding zero turns -0.0 into 0.0
        for i in range(w.m):
            prices[w.n + i] = w.source.sense * w.answer.y[i] + 0.0
    elif status == UNBOUNDED:
        memcpy(prices, w.basis.price, w.n * sizeof(double))
    elif (status == INFEASIBLE and not w.user.crossed) or has_bound:
        memcpy(prices + w.n, w.answer.y, w.m * sizeof(double))
    lift_basis(w)  # last, since that overwrites the answer of a solve that has not ended
    write_states(w, <signed char*>(prices + w.size))
