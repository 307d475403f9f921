# Arrays carved from one allocation, and buffers that grow.

cdef extern from "data/redzone.h" nogil:
    enum:
        REDZONE
    void mark_redzone(char* start)
    void copy_across_redzones(char* to, char* start, size_t size)

cdef enum:
    ALIGNMENT = 64  # the widest vector
    CACHE_LINE = 64


cdef struct Arena:
    char* base  # NULL while only counting
    size_t used


cdef inline int padded(int count) noexcept nogil:
    return (count + PADDING - 1) & -PADDING


cdef inline void* carve(Arena* arena, size_t size) noexcept nogil:
    cdef size_t start = arena.used
    arena.used += (size + ALIGNMENT - 1) & ~(<size_t>ALIGNMENT - 1)
    if REDZONE and arena.base != NULL:
        mark_redzone(arena.base + arena.used)
    arena.used += REDZONE
    return <void*>(<size_t>arena.base + start)


cdef inline double* carve_doubles(Arena* arena, size_t count) noexcept nogil:
    return <double*>carve(arena, count * sizeof(double))


cdef inline int* carve_ints(Arena* arena, size_t count) noexcept nogil:
    return <int*>carve(arena, count * sizeof(int))


cdef inline bint reserve(Buffer* buffer, size_t size) noexcept nogil:
    """Make room for so many bytes, keeping what is there. False if there is no memory."""
    cdef char* larger
    if size <= buffer.size:
        return True
    size = max(size, 2 * buffer.size)
    larger = <char*>realloc(buffer.memory, size)
    if larger != NULL:
        buffer[0] = Buffer(larger, size)
    return larger != NULL


cdef inline void release_buffer(Buffer* buffer) noexcept nogil:
    if unlikely(buffer.memory != NULL):
        free(buffer.memory)
        buffer[0] = Buffer(NULL, 0)


cdef inline bint renew_buffer(Buffer* buffer, size_t size) noexcept nogil:
    """As `reserve`, for memory to be carved anew."""
    if size > buffer.size or REDZONE:
        release_buffer(buffer)
    return reserve(buffer, size)


cdef inline char* aligned(void* start, size_t boundary) noexcept nogil:
    """The first address from `start` on that is a multiple of `boundary`, a power of two."""
    return <char*>((<size_t>start + boundary - 1) & ~(boundary - 1))


cdef inline void clear(double* values, Py_ssize_t count) noexcept nogil:
    memset(values, 0, count * sizeof(double))


cdef inline void blank(void* start, size_t size) noexcept nogil:
    """For a size that it knows, gcc would use a string instruction, which is slow to start."""
    cdef volatile size_t hidden = size
    memset(start, 0, hidden)


cdef inline void fill_block(double* values, double value) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(PADDING):
        values[k] = value


cdef inline void fill_blocks(double* values, Py_ssize_t count, double value) noexcept nogil:
    """Up to the end of a carved array's padding. A short one is not worth a call to memset."""
    if unlikely(count > 4 * PADDING) and value == 0:
        clear(values, padded(<int>count))
        return
    if likely(count > 0):
        fill_block(values, value)
    while unlikely(count > PADDING):
        values, count = values + PADDING, count - PADDING
        fill_block(values, value)


cdef inline bint differ(const double* a, const double* b, Py_ssize_t count) noexcept nogil:
    return memcmp(a, b, count * sizeof(double)) != 0


cdef inline double largest_magnitude(const double* values, int count) noexcept nogil:
    """In four running maxima, so that one comparison need not wait for the last."""
    cdef double[4] top = [0, 0, 0, 0]
    cdef Py_ssize_t k, turn, whole = count & -4
    for k in range(0, whole, 4):
        for turn in range(4):
            top[turn] = max(top[turn], fabs(values[k + turn]))
    for k in range(whole, count):
        top[0] = max(top[0], fabs(values[k]))
    return max(max(top[0], top[1]), max(top[2], top[3]))


cdef inline void carve_user_lp(Arena* arena, Work* w) noexcept nogil:
    """The memory of this folder's structs."""
    cdef int k
    w.user.cost = carve_doubles(arena, w.n)
    w.user.lower = carve_doubles(arena, w.size)
    w.user.upper = carve_doubles(arena, w.size)
    w.user.entries = carve_ints(arena, w.size)
    w.user.runs = carve_ints(arena, w.m)
    w.user.nonzeros.start = <Py_ssize_t*>carve(arena, (w.m + 1) * sizeof(Py_ssize_t))
    w.user.joined = carve_doubles(arena, <size_t>w.cells if w.cells <= JOINED_CELLS else 0)
    w.user.column_scales = carve_doubles(arena, w.n)
    w.spare.row_scales = carve_doubles(arena, w.m)
    w.spare.column_top = carve_doubles(arena, padded(w.n))
    w.spare.by_variable = carve_doubles(arena, w.size)
    for k in range(2):
        w.spare.by_column[k], w.spare.by_row[k] = carve_doubles(arena, padded(w.n)), carve_doubles(arena, w.m)
    w.answer.low_parts = carve_doubles(arena, w.size)
    w.answer.x = carve_doubles(arena, padded(w.n))
    w.answer.ATy = carve_doubles(arena, padded(w.n))
    w.answer.column_size = carve_doubles(arena, padded(w.n))
    w.answer.listed = carve_ints(arena, w.m + PADDING)
    w.answer.y = carve_doubles(arena, w.m)
    w.answer.activity = carve_doubles(arena, w.m)
    w.answer.row_size = carve_doubles(arena, w.m)
