# The words that Python and the kernel share.

# The steps of a plan. Each is one function, named in plan.pxi.
cpdef enum:
    PRESOLVE = 1
    PRESOLVE_AT_BASIS
    FORWARD
    SIFT
    LOAD
    SET_TARGET
    RELOAD
    RENEW
    FILL
    INSTALL
    SYNC
    CRASH
    DRIVE_OUT
    BOX
    WIDEN
    UNBOX
    SHIFT_COSTS
    REPLACE_COSTS
    PERTURB_COSTS
    PERTURB_IF_NEEDED
    PERTURB_VALUES
    ANCHOR
    PRICE
    EVALUATE
    REFINE
    DUAL
    PRIMAL
    SKIP_IF_OPTIMAL  # to the last step
    POLISH
    CONCLUDE
    CONCLUDE_LIFTED

# Why the kernel stopped. The first five are the codes of fastlp.Status.
cpdef enum:
    OPTIMAL = 0
    LIMIT = 1
    INFEASIBLE = 2
    UNBOUNDED = 3
    CUTOFF = 6
    DONE = 10        # the step, or the whole plan, has ended
    CROSSED          # two bounds cross
    NO_MEMORY        # an allocation failed
    TOO_LARGE        # the tableau would pass the most cells allowed
    NOT_FINITE       # a cost or coefficient is NaN or infinite
    SPENT            # the budget of effort is used up
    PAUSED           # after one pivot, as asked
    STALLED          # too many degenerate pivots in a row
    MOVED            # a pivot was not degenerate, which was to be reported
    UNSTABLE         # the only pivot is so small that it may be rounding error
    NO_OPTIMUM       # the point or its prices failed the check
    IMPRECISE        # a violation is left that is within the tolerance, but is no rounding error
    NO_CERTIFICATE   # a row allows no pivot, yet does not prove infeasibility
    NEARLY_FEASIBLE  # a certificate holds, but by no more than the tolerance
    NO_RAY           # a column allows no pivot, yet does not prove unboundedness
    NOT_RESTORED     # a smaller LP's answer failed its check, and its basis is yet to be installed
    REDUCTION_FAILS  # an edit has taken away the grounds of a reduction
    PAST_CUTOFF      # the objective has passed the cutoff, which is yet to be proved
    INCONSISTENT     # the audit has found something that the kernel believes to be false
    HUGE_POINT       # a presolve has led so far out that rounding could hide any violation
    ABSORBED_BOUND   # the point passes, but lies so far out that rounding swallows a row's bound
    POINT_WANTED     # the dual form has given a ray, and the plan must be run again for a point

# The pricing rules, in the order of their public names.
cpdef enum:
    AUTO = 0
    DANTZIG
    LARGEST_INCREASE
    STEEPEST_EDGE
    RANDOM
    BLAND

# How a pivot was chosen.
cpdef enum:
    BY_PRIMAL = 0
    BY_DUAL
    BY_EXCHANGE

# What was done to the data, as the bits of a record's notes.
cpdef enum:
    ROWS_SET_ASIDE = 1
    COLUMNS_SET_ASIDE = 2
    COSTS_SET_ASIDE = 4
    ROWS_WIDENED = 8
    PRESOLVED = 16
    DUALISED = 32
    SOME_ROWS = 64
    SOME_COLUMNS = 128
    FAILS_AS_GIVEN = 256

# What a presolve may do, as bits.
cpdef enum:
    FIXED_COLUMNS = 1
    REDUNDANT_ROWS = 2
    FORCING_ROWS = 4
    SINGLETON_ROWS = 8
    SINGLETON_COLUMNS = 16
    DOUBLETON_EQUATIONS = 32
    IMPLIED_FREE_COLUMNS = 64
    DOMINATED_COLUMNS = 128
    PARALLEL_LINES = 256
    DUAL_FORMS = 512
    PIECEWISE_COSTS = 1024    # where the dual form is weighed
    SEGMENTS = 2048
    COSTLESS_SLACKS = 4096    # singleton columns that go because they cost nothing
    PARALLEL_COLUMNS = 8192   # with PARALLEL_LINES
    EVERY_REDUCTION = 16383
    WHATEVER_THE_SIZE = 16384  # also where it does not pay
    ALWAYS_DUAL = 32768

# What has changed since a solve, as bits.
cdef enum:
    NEW_COSTS = 1
    NEW_BOUNDS = 2
    NEW_LINES = 4    # some rows or columns of the tableau have been written
    NEW_CELLS = 8    # all of them have, for another basis
    NEW_LP = 16      # the next solve starts from nothing

# A variable's state, as in fastlp._model.basis.
cdef enum:
    AT_LOWER = 0
    AT_UPPER = 1
    BASIC = 2


# What Python has decided about how to pivot. The fields are explained in fastlp._engine.plans.
cdef struct Rules:
    int rule
    bint lexicographic
    int presolve
    int sifting
    bint trim
    bint rescale
    bint strict_check
    bint polish
    bint refuse_absorption
    bint precise
    bint audit
    bint pause
    bint report_move
    int stall_limit
    long long iteration_limit
    double effort_limit
    double most_cells
    double cutoff
    double cutoff_sign
    uint64_t seed
    double feasibility
    double optimality
    double zero
    double primal_slack
    double dual_slack
    double infeasibility_margin
    double absolute_unit
    double least_pivot
    double singular_pivot
    double doubtful_pivot
    double noise
    double rounding
    double proof_noise
    double perturbation


cdef struct Move:
    int entering
    int leaving
    int kind
    int entered_from
    bint degenerate


# How far a solve has come. Any step may add to its effort, and stops once that passes the rules' budget.
cdef struct Run:
    long long iterations
    long long degenerate_pivots
    long long next_look  # the iteration from which the objective is set against the cutoff again
    int streak     # degenerate pivots in a row
    int cursor     # how far an interrupted step has come; zero between steps
    double effort  # since the call from Python, in cell updates
    double earlier_effort
    Move last
