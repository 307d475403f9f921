# The rules of a solve and the vector path, as Python objects.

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

    def __cinit__(self, dict rules, int path):
        self.rules = rules
        self.tolerances = self.rules.feasibility, self.rules.optimality, self.rules.zero
        self.loops = fastlp_loops(path)
        if self.loops == NULL:
            raise ValueError(f"this processor has no vector path {path}")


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
