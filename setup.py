"""Builds the kernel.

FASTLP_SANITIZE=1 adds bounds checks, AddressSanitizer and UBSan. FASTLP_PROFILE=1 keeps each step a
function of its own, with line numbers, for a profiler. FASTLP_QUICK=1 turns the optimiser off, for a
build that only has to show that it works.
"""

import copy
import os
from pathlib import Path

import numpy
from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

STEPS = Path("src/fastlp/_steps")
SANITIZE = os.environ.get("FASTLP_SANITIZE") == "1"
PROFILE = os.environ.get("FASTLP_PROFILE") == "1"
QUICK = os.environ.get("FASTLP_QUICK") == "1"

# No fast-math and no implicit fused operations: the checks rely on IEEE arithmetic.
flags = ["-O3", "-ffp-contract=off", "-fno-math-errno", "-fvisibility=hidden", "-g0"]
sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if SANITIZE else []
if SANITIZE:
    flags += ["-O1", "-g", "-fno-omit-frame-pointer", "-fno-wrapv", *sanitizers]
if PROFILE:
    flags += ["-g", "-fno-inline", "-fno-omit-frame-pointer"]
if QUICK:
    flags += ["-O0"]

MSVC_FLAGS = ["/O2", "/fp:precise"]
# gcc and clang take the instruction set from a pragma in the file. MSVC takes it only as a flag, which no
# other file may get, since those must run on any processor.
MSVC_ARCH = {"avx2.c": "/arch:AVX2", "avx512.c": "/arch:AVX512"}


class BuildKernel(build_ext):
    """Chooses the flags by the compiler, since Windows has MinGW as well as MSVC."""

    def build_extension(self, extension: Extension) -> None:
        extension = copy.copy(extension)
        if self.compiler.compiler_type == "msvc":
            extension.extra_compile_args = MSVC_FLAGS
            if self.plat_name == "win-amd64":
                self.compile_vector_files(extension)
        super().build_extension(extension)

    def compile_vector_files(self, extension: Extension) -> None:
        apart = [source for source in extension.sources if Path(source).name in MSVC_ARCH]
        extension.sources = [source for source in extension.sources if source not in apart]
        for source in apart:
            extension.extra_objects = extension.extra_objects + self.compiler.compile(
                [source],
                output_dir=self.build_temp,
                include_dirs=extension.include_dirs,
                extra_postargs=[*MSVC_FLAGS, MSVC_ARCH[Path(source).name]],
            )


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
setup(
    ext_modules=cythonize([kernel], compiler_directives=directives, build_dir=generated),
    cmdclass={"build_ext": BuildKernel},
)
