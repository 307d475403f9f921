"""Checks that each file of the kernel uses only what is included before it.

The kernel compiles as one unit, so the compiler would accept a call in any direction. Usage:
check_kernel_layers.py [KERNEL.pyx]
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

KERNEL = Path(__file__).parents[1] / "src/fastlp/_kernel.pyx"
FOLDERS = ("vector", "data", "presolve", "tableau", "check", "simplex", "batch", "bindings")

_INCLUDE = re.compile(r'^include "(.+)"', re.MULTILINE)
_PROSE = re.compile(r'""".*?"""|"[^"\n]*"|#[^\n]*', re.DOTALL)
_FUNCTION = re.compile(r"^(?:cp?def|def) (?!extern|class)(?:[^(=\n]*[ *])?(\w+)\(", re.MULTILINE)
_TYPE = re.compile(r"^cdef (?:struct|class) (\w+)", re.MULTILINE)
_FORWARD = re.compile(r"^cdef struct (\w+)$", re.MULTILINE)
_CONSTANTS = re.compile(r"^cp?def (?:enum:\n(?:    .*\n)+|\w+ [A-Z_]+ = .*)", re.MULTILINE)
_MEMBERS = re.compile(r"^cdef struct Work:\n((?:    .*\n|\n)+)", re.MULTILINE)
_USE = re.compile(r"(?<![\w.])(?:([a-z_]\w*)\(|([A-Z]\w*))|\bw(\.\w+)")


def included(path: Path) -> Iterator[Path]:
    """The files that hold code, in the order in which the compiler reads them."""
    for name in _INCLUDE.findall(path.read_text("utf-8")):
        child = path.parent / name
        yield from included(child) if child.name == "index.pxi" else [child]


def code_of(path: Path) -> str:
    return _PROSE.sub(lambda found: "\n" * found.group().count("\n"), path.read_text("utf-8"))


def definitions(codes: dict[Path, str]) -> dict[str, Path]:
    """Where each name is defined. A member of Work, written ``.name``, belongs where its struct does."""
    homes: dict[str, Path] = {}
    for path, code in codes.items():
        constants = re.findall(r"(?:^ +|^cdef \w+ |, )([A-Z]\w*)", "\n".join(_CONSTANTS.findall(code)), re.M)
        homes |= dict.fromkeys([*_FUNCTION.findall(code), *_TYPE.findall(code), *constants], path)
    for members in _MEMBERS.findall("\n".join(codes.values())):
        homes |= {
            f".{name}": homes[kind] for kind, name in re.findall(r"(\w+)\*? (\w+)", members) if kind in homes
        }
    return homes


def faults(kernel: Path) -> Iterator[str]:
    codes = {path: code_of(path) for path in included(kernel)}
    order, homes = list(codes), definitions(codes)

    def rank(path: Path) -> int:
        return FOLDERS.index(path.parent.name) if path.parent.name in FOLDERS else -1

    for path, code in codes.items():
        homes_here = homes | dict.fromkeys(_FORWARD.findall(code), path)  # enough for a pointer
        for number, line in enumerate(code.splitlines(), 1):
            for name in map("".join, _USE.findall(line)):
                home = homes_here.get(name, path)
                if order.index(home) > order.index(path) or 0 <= rank(path) < rank(home):
                    yield f"{path}:{number}: uses {name.lstrip('.')}, from the later {home}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else KERNEL)) or 0)
