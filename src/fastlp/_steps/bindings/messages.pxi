# What the kernel adds to the message of a solve.

cdef enum:
    MOST_NAMED = 3


cdef str full_message(Work* w, int status, str headline):
    """Every message of a single solve passes through here."""
    if status == INFEASIBLE and w.source.lower.at == &ZERO and not w.user.crossed:
        headline += default_bounds_remark(w)
    cdef int notes = notes_on(w, status)
    return headline + remarks(notes, w.storage.solved.rows, w.storage.solved.columns) if notes else headline


cpdef str remarks_on(const double[::1] record, Py_ssize_t variables):
    cdef int shape[2]
    if 8 * record.shape[0] <= 17 * variables + 9:
        raise ValueError("the record is too short")
    memcpy(shape, &record[record.shape[0] - 1], sizeof(shape))
    return remarks(read_notes(&record[0], variables), shape[0], shape[1])


cdef str remarks(int notes, int rows, int columns):
    """What was done to the data, in words."""
    cdef list parts = [
        name for bit, name in
        ((ROWS_SET_ASIDE, "some rows"), (COLUMNS_SET_ASIDE, "some columns"), (COSTS_SET_ASIDE, "the costs"))
        if notes & bit
    ]
    cdef str text = ""
    if parts:
        text = (
            f" The entries of {' and '.join(parts)} are no more than rounding error, and were set aside;"
            " zero_tolerance=0 takes them as given."
        )
    elif notes & FAILS_AS_GIVEN:
        text = (
            " Some tiny numbers were taken for rounding error, and with them this answer does not hold;"
            " zero_tolerance=0 takes them as given."
        )
    if notes & ROWS_WIDENED:
        text += " No point meets the rows exactly, but this one meets them within the feasibility tolerance."
    if notes & (PRESOLVED | SOME_ROWS | SOME_COLUMNS):
        text += f" It was solved as {rows:,} x {columns:,}{how_reduced(notes)}."
    return text


cdef str how_reduced(int notes):
    cdef str text = ", in dual form" if notes & DUALISED else ""
    if notes & PRESOLVED:
        text += " after presolve" if text else ", after presolve"
    if notes & (SOME_ROWS | SOME_COLUMNS):
        text += ", on a working set of rows" if notes & SOME_ROWS else ", on a working set of columns"
    return text


cdef str default_bounds_remark(Work* w):
    """A certificate y leans on the lower bound of each column in which Aᵀy is negative."""
    cdef list names = []
    cdef int j, count = 0
    for j in range(w.n):
        if -w.answer.ATy[j] > w.rules.proof_noise * w.answer.column_size[j]:
            count += 1
            if count <= MOST_NAMED:
                names.append(f"x[{j}]")
    if count == 0:
        return ""
    others = f" and {count - MOST_NAMED} more" if count > MOST_NAMED else ""
    return (
        f" The proof uses the default bounds x >= 0, on {', '.join(names)}{others}."
        " If variables may be negative, pass bounds=(None, None)."
    )
