# Sharing the rank-k update with a second thread. The lines are cut into chunks, and each thread claims
# the next one. A cell's arithmetic does not depend on who does it, so neither does the result.

cdef extern from "tableau/atomics.h" nogil:
    long shared_add(long* counter, long amount)
    long shared_get(long* counter)
    void shared_set(long* counter, long value)
    void give_way()

cdef enum:
    CHUNK_LINES = 24
    MOST_IDLE_TURNS = 20000  # some milliseconds, after which the second thread stops


cdef void share_update(Work* w) noexcept nogil:
    """Apply the delayed updates, with whatever help there is."""
    cdef long chunks = (w.tableau.major.count + CHUNK_LINES - 1) // CHUNK_LINES
    shared_set(&w.delayed.shared.finished, 0)
    shared_set(&w.delayed.shared.unclaimed, chunks)
    claim_chunks(w)
    while shared_get(&w.delayed.shared.finished) < chunks:
        give_way()


cdef void claim_chunks(Work* w) noexcept nogil:
    cdef Side* major = w.tableau.major
    cdef Side* minor = w.tableau.minor
    cdef long ticket = shared_add(&w.delayed.shared.unclaimed, -1)
    cdef int first
    while ticket > 0:
        first = <int>(ticket - 1) * CHUNK_LINES
        w.loops.eliminate_delayed(
            w.tableau.cells + first * major.step, major.step, min(<int>CHUNK_LINES, major.count - first),
            major.delayed + first, major.capacity, minor.delayed, minor.capacity, w.delayed.count,
            minor.length,
        )
        shared_add(&w.delayed.shared.finished, 1)
        ticket = shared_add(&w.delayed.shared.unclaimed, -1)


cdef void assist(Work* w) noexcept nogil:
    """The second thread's whole job."""
    cdef int idle = 0
    while idle < MOST_IDLE_TURNS and not shared_get(&w.delayed.shared.dismissed):
        if shared_get(&w.delayed.shared.unclaimed) > 0:
            claim_chunks(w)
            idle = 0
        else:
            give_way()
            idle += 1
