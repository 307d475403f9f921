"""Builds the kernel.

FASTLP_SANITIZE=1 adds bounds checks, AddressSanitizer and UBSan. FASTLP_PROFILE=1 keeps each step a
function of its own, with line numbers, for a profiler.
"""

import os
import sys
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup

STEPS = Path("src/fastlp/_steps")
SANITIZE = os.environ.get("FASTLP_SANITIZE") == "1"
PROFILE = os.environ.get("FASTLP_PROFILE") == "1"

# No fast-math and no implicit fused operations: the checks rely on IEEE arithmetic.
flags = (
    ["/O2"]
    if sys.platform == "win32"
    else ["-O3", "-ffp-contract=off", "-fno-math-errno", "-fvisibility=hidden", "-g0"]
)
sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if SANITIZE else []
if SANITIZE:
    flags += ["-O1", "-g", "-fno-omit-frame-pointer", "-fno-wrapv", *sanitizers]
if PROFILE:
    flags += ["-g", "-fno-inline", "-fno-omit-frame-pointer"]

kernel = Extension(
    "fastlp._kernel",
    sources=["src/fastlp/_kernel.pyx", *sorted(path.as_posix() for path in STEPS.rglob("*.c"))],
    depends=sorted(path.as_posix() for path in STEPS.rglob("*.h")),
    include_dirs=[str(STEPS), numpy.get_include()],
    define_macros=[("NPY_NO_DEPRECATED_API", "NPY_1_7_API_VERSION")],
    extra_compile_args=flags,
    extra_link_args=sanitizers,
)
directives = {
    "language_level": 3,
    "boundscheck": SANITIZE,
    "wraparound": False,
    "cdivision": True,
    "auto_pickle": False,
}
generated = "build/cython-checked" if SANITIZE else "build/cython"
setup(ext_modules=cythonize([kernel], compiler_directives=directives, build_dir=generated))
