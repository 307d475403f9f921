# The kernel computes with infinite bounds, which raises the processor's floating-point flags. NumPy reads
# them after a ufunc, such as np.vectorize around a solve, and would warn. So each entry point takes
# `fp_flags()` first, and passes them to `restore_fp_flags` last.

cdef extern from "bindings/fp_flags.h" nogil:
    int fp_flags()
    void clear_fp_flags(int flags)


cdef inline void restore_fp_flags(int before) noexcept nogil:
    """Clear those that were raised since. The caller's own stay."""
    cdef int raised = fp_flags() & ~before
    if raised:
        clear_fp_flags(raised)


cdef inline int restoring_fp_flags(int before, int outcome) noexcept nogil:
    """For ``return restoring_fp_flags(before, work())``."""
    restore_fp_flags(before)
    return outcome


cdef inline int run_plan_quietly(Work* w, Plan* plan) noexcept nogil:
    cdef int flags = fp_flags()
    return restoring_fp_flags(flags, run_plan(w, plan.steps, plan.count, &plan.position))
