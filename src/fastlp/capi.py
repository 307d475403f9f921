"""For ``from fastlp.capi cimport ...`` in Cython. capi.pxd declares the functions."""

from fastlp._engine.compiled import serve_compiled_callers as _serve
from fastlp._kernel import capi_capsules as _capsules

_serve()
__pyx_capi__ = _capsules()
