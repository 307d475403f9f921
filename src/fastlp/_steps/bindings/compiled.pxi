# The entries for compiled callers: fastlp.capi and Numba. They run Python's plan without the GIL. An LP that
# needs Python's driver is given to it from the start, so every answer is the one that Python would get.

cdef enum:
    DRIVEN_CELLS = 1 << 17  # a larger LP would soon need the driver, to look for drift and for Ctrl-C
    STOPS = 64
    NO_ENDING = -1


cdef struct Workspace:
    Work w
    Allocation allocation


# What Python has decided, once, for all compiled callers.
cdef struct Orders:
    Plan plan
    Rules rules
    const Loops* loops
    int endings[STOPS]  # the status that each stop stands for


cdef Orders orders
cdef object ordered_steps, drive_tableau

# Writes the caller's results from a solve that has ended.
ctypedef void (*Delivery)(Work* w, int status, double** results) noexcept nogil


cdef inline int solve_source(Workspace* workspace, Delivery deliver, double** results) noexcept nogil:
    """The Work must be blank but for its Source. Returns the status, NOT_FINITE, or NO_ENDING if
    `solve_driven` is needed."""
    cdef Work* w = &workspace.w
    cdef Source* source = &w.source
    cdef Plan plan = orders.plan
    if <double>source.n * (source.blocks[0].rows + source.blocks[1].rows) >= DRIVEN_CELLS:
        return NO_ENDING
    memcpy(&w.rules, &orders.rules, sizeof(Rules))
    if not allocate_workspace(w, &workspace.allocation, False):
        return NO_ENDING
    w.loops = loops_for(w, orders.loops)
    begin_solve(w)
    cdef int status = orders.endings[run_plan(w, plan.steps, plan.count, &plan.position)]
    if status != NO_ENDING:
        deliver(w, status, results)
    return status


cdef int solve_driven(Source* source, Delivery deliver, double** results) except -1:
    cdef Tableau tableau = Tableau.__new__(Tableau)
    tableau.w.source = source[0]
    tableau.allocate(False)
    cdef int status = drive_tableau(tableau)
    deliver(&tableau.w, status, results)
    return status


def give_orders(bytes steps not None, Settings settings not None, dict endings not None, drive):
    """`drive(tableau)` solves, and gives the status."""
    global ordered_steps, drive_tableau
    cdef int stop
    ordered_steps, drive_tableau = steps, drive
    orders.plan = Plan(<const unsigned char*>steps, <int>len(steps), 0)
    orders.rules, orders.loops = settings.rules, settings.loops
    for stop in range(STOPS):
        orders.endings[stop] = endings.get(stop, NO_ENDING)
