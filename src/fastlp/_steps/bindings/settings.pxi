# The tolerances that Python needs, the rules of a solve and the vector path, as Python objects.

TOLERANCES = dict(
    ABSOLUTE_TIMES=ABSOLUTE_TIMES, CAUTIOUS_PIVOT=CAUTIOUS_PIVOT, CHECK_ROUNDING=CHECK_ROUNDING,
    LARGE_BOUND=LARGE_BOUND, CRASH_PIVOT=CRASH_PIVOT,
    CHECK_TOLERANCE=CHECK_TOLERANCE, DOUBTFUL_PIVOT=DOUBTFUL_PIVOT, FINEST_PIVOT=FINEST_PIVOT,
    FLOOR_ROUNDING=FLOOR_ROUNDING, GAP_ROUNDING_CAP=GAP_ROUNDING_CAP, LEAST_PIVOT=LEAST_PIVOT,
    LEAST_ROUNDING=LEAST_ROUNDING, LOOSE_PROOF_NOISE=LOOSE_PROOF_NOISE, MOST_DRIFT=MOST_DRIFT,
    MOST_PERTURBATION=MOST_PERTURBATION, NO_BOUND=NO_BOUND, NOISE=NOISE, PERTURBATION=PERTURBATION,
    PIVOTING_SHARE=PIVOTING_SHARE, POLISH_NOISE=POLISH_NOISE, POLISH_PIVOT=POLISH_PIVOT,
    PROOF_NOISE=PROOF_NOISE, ROUNDING=ROUNDING, SHIFT_SHARE=SHIFT_SHARE, SINGLE_TIMES=SINGLE_TIMES,
    SLIGHT_UNIT=SLIGHT_UNIT, SOUND_RESIDUAL=SOUND_RESIDUAL, WIDENING_SHARE=WIDENING_SHARE,
    ZERO_TOLERANCE=ZERO_TOLERANCE, CANCELLED=CANCELLED, CANCELLED_RATE=CANCELLED_RATE,
    CLEAR_PRICE=CLEAR_PRICE,
)


def vector_paths():
    """The names of the vector paths that this processor can run, fastest first."""
    names = []
    while fastlp_loops(len(names)) != NULL:
        names.append(fastlp_loops(len(names)).name.decode())
    return names


@cython.final
cdef class Settings:
    """The fields of `Rules`, and a position in `vector_paths()`, converted once."""

    cdef Rules rules
    cdef const Loops* loops
    cdef tuple tolerances  # the `Tolerances` of fastlp._model.options

    def __init__(self, dict rules, int path):
        self.rules = rules
        self.tolerances = self.rules.feasibility, self.rules.optimality, self.rules.zero
        self.loops = fastlp_loops(path)
        if self.loops == NULL:
            raise ValueError(f"this processor has no vector path {path}")

    cdef Settings copy(self):
        cdef Settings copy = Settings.__new__(Settings)
        copy.rules, copy.loops, copy.tolerances = self.rules, self.loops, self.tolerances
        return copy


def surely_finite(array, Settings settings not None):
    """True only if every entry is finite. It reads four streams at once, which outruns a plain scan of memory
    that is not in the cache. Arrays of other kinds, and entries whose squares overflow, give False."""
    cdef double squares[4]
    if not (is_floats(array) and cnp.PyArray_IS_C_CONTIGUOUS(<cnp.ndarray>array)):
        return False
    cdef Py_ssize_t size = cnp.PyArray_SIZE(<cnp.ndarray>array), length = size // (4 * PADDING) * PADDING
    if length > MOST_VARIABLES:
        return False
    settings.loops.norms_along(data_of(array), length, 4, <int>length, squares)
    return all_finite(squares, 4) and all_finite(data_of(array) + 4 * length, size - 4 * length)
