# A matrix after edits. Until they are merged, each line has a number that it keeps for good: first those of
# the stored matrix, and then the new ones. An edit so costs only its own size, and merging them one pass.

cdef struct NewEntry:
    int row
    int column
    double value
    bint adds  # to the earlier ones in its place, or else replaces them


# The rows or the columns.
cdef struct EditedLines:
    int count
    int stored     # how many the stored matrix has
    int numbers    # that have been given out
    int* number    # by position
    int* position  # by number, or -1; found when merging


cdef struct MatrixEdits:
    EditedLines rows
    EditedLines columns
    NewEntry* entries
    Py_ssize_t count
    signed char* changed  # by stored variable: whether merging has changed an entry of its line


cdef void find_positions(EditedLines* lines) noexcept nogil:
    cdef int k
    memset(lines.position, -1, lines.numbers * sizeof(int))
    for k in range(lines.count):
        lines.position[lines.number[k]] = k


cdef inline int count_kept(EditedLines* lines) noexcept nogil:
    """They come first."""
    cdef int kept = min(lines.count, lines.stored)
    while kept and lines.number[kept - 1] >= lines.stored:
        kept -= 1
    return kept


cdef inline double apply_entry(MatrixEdits* edits, NewEntry* entry, double before) noexcept nogil:
    cdef double value = before + entry.value if entry.adds else entry.value
    if value != before and entry.row < edits.rows.stored and entry.column < edits.columns.stored:
        edits.changed[entry.column] = edits.changed[edits.columns.stored + entry.row] = True
    return value


cdef Py_ssize_t merge_dense(MatrixEdits* edits, const double* stored, double* to) noexcept nogil:
    """Returns how many nonzeros the new entries add."""
    cdef Py_ssize_t k, added = 0, n = edits.columns.count, stride = edits.columns.stored
    cdef int i, j, rows = count_kept(&edits.rows), columns = count_kept(&edits.columns)
    cdef const double* row
    cdef double before
    for i in range(rows):
        row = stored + edits.rows.number[i] * stride
        memcpy(to + i * n, row, columns * sizeof(double))
        for j in range(columns if columns < stride else 0):
            to[i * n + j] = row[edits.columns.number[j]]
        for j in range(columns, n):
            to[i * n + j] = 0
    clear(to + rows * n, (edits.rows.count - rows) * n)
    for k in range(edits.count):
        i, j = edits.rows.position[edits.entries[k].row], edits.columns.position[edits.entries[k].column]
        if i >= 0 and j >= 0:
            before = to[i * n + j]
            to[i * n + j] = apply_entry(edits, edits.entries + k, before)
            added += (to[i * n + j] != 0) - (before != 0)
    return added


cdef void sort_entries(MatrixEdits* edits, NewEntry* spare, Py_ssize_t* starts) noexcept nogil:
    """By row and then by column, and otherwise in the order given: two counting sorts."""
    deal_entries(edits.entries, spare, edits.count, starts, edits.columns.numbers, False)
    deal_entries(spare, edits.entries, edits.count, starts, edits.rows.numbers, True)


cdef inline void deal_entries(
    NewEntry* entries, NewEntry* to, Py_ssize_t count, Py_ssize_t* starts, int keys, bint by_row
) noexcept nogil:
    """Leaves in `starts` where each key's entries end."""
    cdef Py_ssize_t k, total = 0
    cdef int key
    memset(starts, 0, keys * sizeof(Py_ssize_t))
    for k in range(count):
        starts[entries[k].row if by_row else entries[k].column] += 1
    for key in range(keys):
        starts[key], total = total, total + starts[key]
    for k in range(count):
        key = entries[k].row if by_row else entries[k].column
        to[starts[key]] = entries[k]
        starts[key] += 1


cdef void merge_sparse(MatrixEdits* edits, Sparse* stored, const Py_ssize_t* ends, Sparse* to) noexcept nogil:
    """The new entries must be sorted, and `ends` say where each row's end."""
    cdef NewEntry* entries = edits.entries
    cdef Line row
    cdef int i, number
    for i in range(edits.rows.count):
        number = edits.rows.number[i]
        row = line_of(stored, number) if number < edits.rows.stored else Line(NULL, NULL, 0)
        to.start[i + 1] = merge_row(
            edits, row, entries + (ends[number - 1] if number else 0), entries + ends[number], to, to.start[i]
        )


cdef inline Py_ssize_t merge_row(
    MatrixEdits* edits, Line row, NewEntry* entry, NewEntry* end, Sparse* to, Py_ssize_t at
) noexcept nogil:
    """Returns where it ends."""
    cdef const int* position = edits.columns.position
    cdef double value
    cdef int k = 0, column
    while True:
        column = entry.column if entry < end else INT_MAX
        while k < row.count and row.index[k] < column:
            to.index[at], to.value[at] = position[row.index[k]], row.value[k]
            at, k = at + (position[row.index[k]] >= 0), k + 1
        if entry == end:
            return at
        value = 0
        if k < row.count and row.index[k] == column:
            value, k = row.value[k], k + 1
        while entry < end and entry.column == column:
            value, entry = apply_entry(edits, entry, value), entry + 1
        to.index[at], to.value[at] = position[column], value
        at += value != 0 and position[column] >= 0
