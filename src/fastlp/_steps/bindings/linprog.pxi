# SciPy's calling convention: a Tableau from its arguments, and its result from a Tableau.
# On a tiny LP every Python object made here shows in the time of the call.

cdef dict SOLVED = {"status": 0, "success": True, "fun": None, "x": None, "nit": 0, "_pending": None}


cdef object bind_linprog_rows(Block* block, object matrix, object sides, int n, bint equal):
    """Returns the arrays to keep alive, or None to decline. The matrix is checked as it is loaded."""
    if matrix is None and sides is None:
        block[0] = Block(0, constant(&ZERO), constant(&ZERO), constant(&ZERO))
        return ()
    matrix, sides = plain_floats(matrix, 2), plain_floats(sides, 1)
    if matrix is None or sides is None or extent(matrix, 1) != n or extent(matrix, 0) != extent(sides, 0):
        return None
    if extent(sides, 0) > MOST_VARIABLES or not all_finite(data_of(sides), extent(sides, 0)):
        return None
    block.rows = <int>extent(sides, 0)
    block.matrix, block.upper = Strided(data_of(matrix), 1, 0), Strided(data_of(sides), 1, 0)
    block.lower = block.upper if equal else constant(&MINUS_INFINITY)
    return matrix, sides


cdef object bind_linprog_bounds(Source* source, object bounds):
    """One pair for all, or one for each column. Returns the array to keep alive, or None to decline."""
    if bounds is None or (
        type(bounds) is tuple and len(<tuple>bounds) == 2 and (<tuple>bounds)[1] is None
        and type((<tuple>bounds)[0]) is int and not (<tuple>bounds)[0]
    ):
        source.lower, source.upper = constant(&ZERO), constant(&PLUS_INFINITY)
        return ()
    pairs = plain_floats(bounds, 2)
    if pairs is not None and extent(pairs, 0) == source.n and extent(pairs, 1) == 2:
        source.lower, source.upper = Strided(data_of(pairs), 2, 0), Strided(data_of(pairs) + 1, 2, 0)
        return pairs
    pairs = plain_floats(bounds, 1)
    if pairs is not None and extent(pairs, 0) == 2:
        source.lower, source.upper = constant(data_of(pairs)), constant(data_of(pairs) + 1)
        return pairs
    return None


cdef Tableau linprog_tableau(c, A_ub, b_ub, A_eq, b_eq, bounds, double max_memory):
    """A Tableau on arguments that are plainly valid in SciPy's convention, or else None."""
    cdef Tableau tableau = Tableau.__new__(Tableau)
    cdef Source* source = &tableau.w.source
    c = plain_floats(c, 1)
    if c is None or not 0 < extent(c, 0) <= MOST_VARIABLES:
        return None
    source.n, source.cost, source.sense = <int>extent(c, 0), Strided(data_of(c), 1, 0), 1
    inequalities = bind_linprog_rows(&source.blocks[0], A_ub, b_ub, source.n, False)
    equations = bind_linprog_rows(&source.blocks[1], A_eq, b_eq, source.n, True)
    bounds = bind_linprog_bounds(source, bounds)
    if inequalities is None or equations is None or bounds is None:
        return None
    if 8.0 * source.n * (source.blocks[0].rows + source.blocks[1].rows) > max_memory:
        return None
    tableau.arrays = (c, inequalities, equations, bounds)
    tableau.allocate(False)
    return tableau


cdef bytes linprog_record(Work* w, int status):
    """A Report's record, followed by every variable's lower and then upper bound."""
    cdef bytes record = new_bytes((record_size(w) + 2 * <Py_ssize_t>w.size) * sizeof(double))
    cdef double* numbers = <double*><char*>record
    write_record(w, status, numbers)
    memcpy(numbers + record_size(w), w.user.lower, w.size * sizeof(double))
    memcpy(numbers + record_size(w) + w.size, w.user.upper, w.size * sizeof(double))
    return record


cdef object linprog_result(type kind, Work* w, int status, message):
    """A dict of this kind with the commonly used fields, and under "_pending" what the rest are made from."""
    result = kind.__new__(kind)
    PyDict_Update(result, SOLVED)  # copies the table of keys whole, so that it never has to grow
    if status == OPTIMAL:
        x = new_floats(w.n)
        memcpy(data_of(x), w.answer.x, w.n * sizeof(double))
        PyDict_SetItem(result, "x", x)
        PyDict_SetItem(result, "fun", w.answer.objective)
    else:
        PyDict_Update(result, {"status": status, "success": False})
    PyDict_SetItem(result, "nit", w.run.iterations)
    pending = status, message, linprog_record(w, status), w.n, w.source.blocks[0].rows, w.m
    PyDict_SetItem(result, "_pending", pending)
    return result


def solve_linprog(
    type kind not None, double max_memory, bytes steps not None, Settings settings not None, finish,
    c, A_ub, b_ub, A_eq, b_eq, bounds,
):
    """Run the steps. Short of an optimum, `finish(tableau, stop)` gives the status and message.
    Returns None unless the arguments are plainly valid."""
    cdef Tableau tableau = linprog_tableau(c, A_ub, b_ub, A_eq, b_eq, bounds, max_memory)
    if tableau is None:
        return None
    begin_solve(&tableau.w)
    cdef int status = tableau.run(steps, settings)
    message = ""
    if status != OPTIMAL:
        status, message = finish(tableau, status)
    return None if status == NOT_FINITE else linprog_result(kind, &tableau.w, status, message)
