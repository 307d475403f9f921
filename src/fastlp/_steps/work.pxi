# The state of one solve. Each member belongs to the folder that declares its struct, in state.pxi, and no
# earlier folder may touch it.

cdef struct Subproblem


cdef struct Work:
    const Loops* loops
    const LaneLoops* lane_loops
    Rules rules
    Run run
    int m
    int n
    int size      # m + n
    double cells  # m * n

    Source source
    UserLP user
    Spare spare
    Answer answer

    Scaled scaled
    Cells tableau
    Side rows
    Side columns
    Basis basis
    DroppedColumns dropped
    SparseCells sparse
    Delayed delayed
    BigM big_m
    Scratch scratch

    Pricing pricing
    Storage storage
    History history
    Subproblem* sub  # NULL until a smaller LP is first wanted
    Work* outer      # the LP that this one stands in for, or NULL


cdef inline const Loops* loops_for(Work* w, const Loops* widest) noexcept nogil:
    return widest.narrow if w.cells < NARROW_CELLS else widest


cdef inline int budget_stop(Work* w) noexcept nogil:
    return SPENT if unlikely(w.run.effort > w.rules.effort_limit) else DONE


cdef inline double uniform(Work* w, uint64_t key) noexcept nogil:
    """A number in [0, 1) that depends only on the seed, the iteration and `key` (SplitMix64's mixer)."""
    cdef uint64_t z = (w.rules.seed * 0xD1342543DE82EF95ULL + (<uint64_t>w.run.iterations << 32) + key + 1)
    z *= 0x9E3779B97F4A7C15ULL
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9ULL
    z = (z ^ (z >> 27)) * 0x94D049BB133111EBULL
    return <long long>((z ^ (z >> 31)) >> 11) * (1.0 / 9007199254740992.0)
