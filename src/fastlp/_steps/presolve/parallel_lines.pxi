# Rows that are multiples of each other become one, as do columns whose costs are in the same proportion.
# They are found by hashing (Tomlin and Welch): |a . u| / (|a| . u²), for a fixed u, is the same for
# every multiple.

cdef inline double scrambled(uint64_t k) noexcept nogil:
    """A number in [-1, 1) that looks random."""
    k = (k + 1) * 0x9E3779B97F4A7C15ULL
    return <int64_t>((k ^ (k >> 29)) * 0xBF58476D1CE4E5B9ULL) * (1.0 / 9223372036854775808.0)


cdef inline uint64_t hash_of(double product, double size) noexcept nogil:
    """Of the first 34 bits of their ratio, so that rounding seldom tells two multiples apart."""
    cdef double ratio = fabs(product) / size
    cdef uint64_t bits = 0
    memcpy(&bits, &ratio, sizeof(double))
    return ((bits + 0x20000) >> 18) * 0x9E3779B97F4A7C15ULL


cdef inline int table_bits(int count) noexcept nogil:
    return exponent_of(count + 1) + 2


cdef void join_parallel_lines(Presolve* p) noexcept nogil:
    """A line's first few entries nearly always tell it from the others. If not, all are hashed."""
    cdef int k, bits = table_bits(p.remaining[0] + p.remaining[1])
    for k in range(p.lines):
        p.scratch[1][k] = scrambled(k)
    memset(p.table, -1, sizeof(int) << bits)
    for k in range(p.lines):
        if not p.removed[k] and p.variables[k].count:
            if p.variables[k].shuffled or not look_up_line(p, k, FEW_ENTRIES, bits):
                look_up_line(p, k, p.variables[k].count, bits)


cdef inline bint look_up_line(Presolve* p, int k, int entries, int bits) noexcept nogil:
    """Enter it in the table, or join it to the line that is there. False if that one is not parallel."""
    cdef uint64_t* hashes = <uint64_t*>p.scratch[0]
    hashes[k] = hash_line(p, k, entries, p.scratch[1])
    cdef int slot = <int>(hashes[k] >> (64 - bits))
    while p.table[slot] >= 0 and hashes[p.table[slot]] != hashes[k]:
        slot = (slot + 1) & ((1 << bits) - 1)
    cdef int met = p.table[slot]
    if met >= 0 and not p.removed[met] and not join_if_parallel(p, k, met):
        return entries >= p.variables[k].count
    if met < 0 or p.removed[met]:
        p.table[slot] = k
    return True


cdef inline uint64_t hash_line(Presolve* p, int k, int entries, const double* u) noexcept nogil:
    cdef Walk at = walk(p, k)
    cdef double product = 0, size = DBL_MIN, term
    p.effort += entries
    while entries and step(p, &at):
        term, entries = at.value * u[at.other], entries - 1
        product, size = product + term, size + fabs(term * u[at.other])
    return hash_of(product, size) + p.variables[k].count


cdef bint join_if_parallel(Presolve* p, int k, int kept) noexcept nogil:
    cdef Variable* one = p.variables + k
    cdef Variable* other = p.variables + kept
    if one.count != other.count or one.axis != other.axis:
        return False
    # Columns with two bounds cannot be outdone, so only costs in proportion are worth the walk.
    if has_two_bounds(one) and has_two_bounds(other) and not (is_row(p, k) or one.shuffled or other.shuffled):
        if extra_cost(p, k, kept, leading_entry(p, k).value / leading_entry(p, kept).value) != 0:
            return True
    cdef double factor = proportion(p, k, kept, -1)
    if factor == 0:
        return False
    if is_row(p, k):
        transfer_bounds(p, k, kept, factor)
        return True
    cdef double gain = extra_cost(p, k, kept, factor)
    if gain == 0 and allows(p, PARALLEL_COLUMNS):
        merge_columns(p, k, kept, factor)
    elif gain != 0 and allows(p, DOMINATED_COLUMNS) and not fix_if_outdone(p, k, kept, factor, gain):
        fix_if_outdone(p, kept, k, 1 / factor, -gain / factor)
    return True


cdef bint fix_if_outdone(Presolve* p, int j, int other, double factor, double extra) noexcept nogil:
    """Column j does what factor * `other` does, at an extra cost. If the other can make up for any move, j
    goes to the bound that this cost favours."""
    cdef int side = AT_LOWER if extra > 0 else AT_UPPER
    if fabs(value_at(p.variables + other, side_for(side, -factor))) < INFINITY:
        return False
    if fabs(value_at(p.variables + j, side)) < INFINITY:
        fix_column(p, j, side)
    return p.removed[j]
