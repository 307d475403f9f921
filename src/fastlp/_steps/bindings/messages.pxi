# What the kernel adds to the message of a solve.

cdef enum:
    MOST_NAMED = 3


cdef str full_message(Work* w, int status, str headline):
    """Every message of a single solve passes through here."""
    if status == INFEASIBLE and w.source.lower.at == &ZERO and not w.user.crossed:
        headline += default_bounds_remark(w)
    cdef int notes = notes_on(w, status)
    return headline + remarks(notes) if notes else headline


cpdef str remarks(int notes):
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
    if notes & ROWS_WIDENED:
        text += " No point meets the rows exactly, but this one meets them within the feasibility tolerance."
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
