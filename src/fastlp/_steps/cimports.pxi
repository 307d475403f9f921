# What the steps use of C, Python and NumPy.

cimport cython
cimport numpy as cnp
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.dict cimport PyDict_SetItem, PyDict_Update
from cpython.exc cimport PyErr_CheckSignals
from cpython.float cimport PyFloat_AS_DOUBLE
from cpython.long cimport PyLong_AsDouble, PyLong_AsLongAndOverflow
from cpython.mem cimport PyMem_RawCalloc, PyMem_RawFree, PyMem_RawMalloc
from cpython.object cimport PyObject, PyObject_GenericSetAttr, PyTypeObject
from cpython.pycapsule cimport PyCapsule_New
from cpython.pyport cimport PY_SSIZE_T_MAX
from cpython.ref cimport Py_INCREF
from cpython.sequence cimport PySequence_Fast_GET_SIZE, PySequence_Fast_ITEMS
from libc.float cimport DBL_MAX, DBL_MIN
from libc.limits cimport INT_MAX
from libc.math cimport INFINITY, NAN, copysign, fabs, floor, fma, sqrt
from libc.stddef cimport ptrdiff_t
from libc.stdint cimport int32_t, int64_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memchr, memcmp, memcpy, memmove, memset

# Cython's own hints for the compiler. A tiny LP is held up by jumps more than by arithmetic, so its path is
# the one that is laid out straight.
cdef extern from * nogil:
    bint likely(bint condition)
    bint unlikely(bint condition)

cnp.import_array()
