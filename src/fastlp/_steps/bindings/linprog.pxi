# SciPy's calling convention: a Tableau from its arguments, and a solve from there to its result.

cdef enum:
    SPARE_BYTES = 1 << 16  # a workspace up to this size is kept for the next solve


cdef inline void start_source(Source* source, const double* c, int n) noexcept nogil:
    """Make a blank Source minimise over x >= 0, with no rows yet."""
    source.n, source.cost, source.sense = n, Strided(c, 1, 0), 1
    source.lower, source.upper = constant(&ZERO), constant(&PLUS_INFINITY)  # messages know them by ZERO
    source.blocks[0].matrix = source.blocks[1].matrix = constant(&ZERO)


cdef bint bind_sides(Block* block, Strided sides, bint equal) noexcept nogil:
    """Returns whether the right sides are valid: finite, or infinite where that leaves an inequality free."""
    cdef int i
    cdef bint valid = True
    block.upper, block.lower = sides, sides if equal else constant(&MINUS_INFINITY)
    if sides.step == 1 and all_finite(sides.at, block.rows):
        return True
    for i in range(block.rows):
        valid &= (fabs(sides.at[i * sides.step]) if equal else -sides.at[i * sides.step]) < INFINITY
    return valid


cdef object bind_linprog_rows(Source* source, object matrix, object sides, bint equal):
    """Returns the arrays to keep alive, or None to decline. The matrix is checked as it is loaded."""
    if matrix is None and sides is None:
        return ()
    cdef Block* block = &source.blocks[equal]
    matrix, sides = bind_any_matrix(source, equal, matrix, source.n), plain_vector(sides)
    if matrix is None or sides is None or block.rows != size_of(sides):
        return None
    return (matrix, sides) if bind_sides(block, Strided(data_of(sides), 1, 0), equal) else None


cdef object bind_linprog_bounds(Source* source, object bounds):
    """One pair for all, or one for each column. Returns the array to keep alive, or None to decline."""
    if bounds is None or (
        type(bounds) is tuple and len(<tuple>bounds) == 2 and (<tuple>bounds)[1] is None
        and type((<tuple>bounds)[0]) is int and not (<tuple>bounds)[0]
    ):
        return ()
    pairs = plain_floats(bounds)
    if pairs is None or axes(pairs) > 2:
        return None
    if axes(pairs) == 2 and extent(pairs, 0) == source.n and extent(pairs, 1) == 2:
        source.lower, source.upper = Strided(data_of(pairs), 2, 0), Strided(data_of(pairs) + 1, 2, 0)
    elif size_of(pairs) == 2:
        if data_of(pairs)[0] != 0 or data_of(pairs)[1] < INFINITY:
            source.lower, source.upper = constant(data_of(pairs)), constant(data_of(pairs) + 1)
    elif size_of(pairs) or extent(pairs, axes(pairs) - 1) or extent(pairs, 0) > 1:
        return None  # and not [] or [[]]
    return pairs


cdef bint bind_linprog(Tableau tableau, c, A_ub, b_ub, A_eq, b_eq, bounds) except -1:
    """Give a blank Tableau arguments in SciPy's convention. Returns whether they are plainly valid."""
    cdef Source* source = &tableau.w.source
    c = plain_vector(c)
    if c is None or not 0 < size_of(c) <= MOST_VARIABLES:
        return False
    start_source(source, data_of(c), <int>size_of(c))
    inequalities = bind_linprog_rows(source, A_ub, b_ub, False)
    equations = bind_linprog_rows(source, A_eq, b_eq, True)
    bounds = bind_linprog_bounds(source, bounds)
    if inequalities is None or equations is None or bounds is None:
        return False
    tableau.arrays = (c, inequalities, equations, bounds)
    tableau.allocate(False)
    return True


cdef object result_of(type kind, Work* w, int status, str headline):
    cdef Outline lp = outline_of(w)
    cdef Answer* a = &w.answer
    message = full_message(w, status, headline)
    if status == OPTIMAL:
        return build_result(
            kind, &lp, status, a.objective, w.run.iterations, Optimum(a.x, a.activity, a.ATy, a.y),
            <char*>present_states(w), message,
        )
    record = new_floats(record_size(w))
    write_record(w, status, data_of(record))
    return result_from_record(kind, &lp, status, a.objective, w.run.iterations, data_of(record), message)


@cython.final
cdef class LinprogSolver:
    """Runs the steps on arguments in SciPy's convention. Short of an optimum, `finish(tableau, stop)` gives
    the status and the message's headline, which is empty for success. Threads may share it."""

    cdef type kind
    cdef bytes steps
    cdef Settings settings
    cdef object finish
    cdef Tableau spare  # blank, with a small allocation. A solve takes it for itself, under the GIL.

    def __cinit__(self, type kind not None, bytes steps not None, Settings settings not None, finish):
        self.kind, self.steps, self.settings, self.finish = kind, steps, settings, finish

    def solve(self, c, A_ub, b_ub, A_eq, b_eq, bounds, /):
        """Returns None unless the arguments are plainly valid."""
        cdef int flags = fp_flags()
        result = self.result_for(c, A_ub, b_ub, A_eq, b_eq, bounds)
        restore_fp_flags(flags)
        return result

    cdef inline result_for(self, c, A_ub, b_ub, A_eq, b_eq, bounds):
        cdef Tableau tableau = self.spare
        self.spare = None
        if tableau is None:
            tableau = Tableau.__new__(Tableau)
        if not bind_linprog(tableau, c, A_ub, b_ub, A_eq, b_eq, bounds):
            return None
        begin_solve(&tableau.w)
        cdef int status = tableau.run(self.steps, self.settings)
        if status != OPTIMAL:
            status, headline = self.finish(tableau, status)
            if status == NOT_FINITE:
                return None
            return result_of(self.kind, &tableau.w, status, headline or SUCCESS)
        result = result_of(self.kind, &tableau.w, OPTIMAL, SUCCESS)
        if tableau.allocation.size <= SPARE_BYTES:
            blank_work(&tableau.w)
            tableau.arrays = None
            self.spare = tableau
        return result
