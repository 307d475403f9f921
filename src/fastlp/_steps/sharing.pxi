# Sharing the rank-k update with a second thread. The lines are cut into chunks, and each thread claims
# the next one. A cell's arithmetic does not depend on who does it, so neither does the result.

cdef extern from "sharing.h" nogil:
    long shared_add(long* counter, long amount)
    long shared_get(long* counter)
    void shared_set(long* counter, long value)
    void give_way()

cdef enum:
    CHUNK_LINES = 16
    MOST_IDLE_TURNS = 20000  # some milliseconds, after which the second thread goes home


cdef void share_update(Work* w, int lines) noexcept nogil:
    """Update the first `lines` of w.touched, with whatever help there is."""
    cdef long chunks = (lines + CHUNK_LINES - 1) // CHUNK_LINES
    w.crew.lines, w.crew.rank, w.crew.length = lines, w.held_count, w.minor.length
    shared_set(&w.crew.finished, 0)
    shared_set(&w.crew.unclaimed, chunks)
    claim_chunks(w)
    while shared_get(&w.crew.finished) < chunks:
        give_way()


cdef void claim_chunks(Work* w) noexcept nogil:
    cdef Side* major = w.major
    cdef long ticket = shared_add(&w.crew.unclaimed, -1)
    cdef int first
    while ticket > 0:
        first = <int>(ticket - 1) * CHUNK_LINES
        w.loops.eliminate_held(
            w.cells, major.step, w.touched + first, min(<int>CHUNK_LINES, w.crew.lines - first),
            major.held, major.room, w.packed, w.crew.rank, w.crew.length,
        )
        shared_add(&w.crew.finished, 1)
        ticket = shared_add(&w.crew.unclaimed, -1)


cdef void assist(Work* w) noexcept nogil:
    """The second thread's whole job."""
    cdef int idle = 0
    while idle < MOST_IDLE_TURNS and not shared_get(&w.crew.dismissed):
        if shared_get(&w.crew.unclaimed) > 0:
            claim_chunks(w)
            idle = 0
        else:
            give_way()
            idle += 1
