"""Checks that each file of the kernel uses only what is included before it.

The kernel compiles as one unit, so the compiler would accept a call in any direction. Usage:
check_kernel_layers.py [KERNEL.pyx]
"""

import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

KERNEL = Path(__file__).parents[1] / "src/fastlp/_kernel.pyx"
FOLDERS = ("vector", "data", "presolve", "tableau", "check", "simplex", "analysis", "batch", "bindings")

_INCLUDE = re.compile(r'^include "(.+)"', re.MULTILINE)
_PROSE = re.compile(r'""".*?"""|"[^"\n]*"|#[^\n]*', re.DOTALL)
_FUNCTION = re.compile(r"^(?:cp?def|def) (?!extern|class)(?:[^(=\n]*[ *])?(\w+)\(", re.MULTILINE)
_TYPE = re.compile(r"^cdef (?:struct|class) (\w+)", re.MULTILINE)
_FORWARD = re.compile(r"^cdef struct (\w+)$", re.MULTILINE)
_CONSTANTS = re.compile(r"^cp?def (?:enum:\n(?:    .*\n)+|\w+ [A-Z_]+ = .*)", re.MULTILINE)
_MEMBERS = re.compile(r"^cdef struct Work:\n((?:    .*\n|\n)+)", re.MULTILINE)
_USE = re.compile(r"(?<![\w.])(?:([a-z_]\w*)\(|([A-Z]\w*))")
_BLOCK = re.compile(r"^(?=[^\s)])", re.MULTILINE)
_RECORD = re.compile(r"cdef (?:struct|class) ")
_WORK = re.compile(r"\bWork\b[ *]+(\w+\b(?:, *\**\w+(?= *(?:[,=]|$)))*)", re.MULTILINE)
_SUFFIXES = r"(?:\[[^\]\n]*\]|\((?:[^()\n]|\([^()\n]*\))*\))*"  # subscripts and calls
_ACCESS = re.compile(rf"(?=(\.|(?<![\w.]))(\w+){_SUFFIXES}\)*(\.\w+))")
_CAST = re.compile(rf"\(<(?:const )?Work *\*> *&?(?:[\w.]+{_SUFFIXES})+\)(\.\w+)")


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


def declared_works(code: str) -> set[str]:
    """The names that are declared as a Work or a pointer to one, or as a function that returns one."""
    return {name for names in _WORK.findall(code) for name in re.findall(r"\w+", names)}


def shared_works(codes: Iterable[str]) -> tuple[set[str], set[str]]:
    """The names of a Work that any function can use: global ones, and members of structs and classes."""
    names: set[str] = set()
    members: set[str] = set()
    for block in _BLOCK.split("\n".join(codes)):
        names |= declared_works(re.split(r"[(\n]", block)[0])
        if _RECORD.match(block):
            members |= declared_works("\n".join(re.findall(r"^    \w[^(\n]*", block, re.MULTILINE)))
    return names, members


def uses(code: str, names: set[str], members: set[str]) -> Iterator[tuple[int, str]]:
    """Each function, type, constant and member of a Work that the code uses, after the number of its line."""
    number = 0
    for block in _BLOCK.split(code):
        variables = names | declared_works(block)
        for line in block.splitlines():
            number += 1
            found = [*map("".join, _USE.findall(line)), *_CAST.findall(line)]
            for dot, owner, member in _ACCESS.findall(line):
                if owner in (members if dot else variables):
                    found.append(member)
            yield from ((number, name) for name in dict.fromkeys(found))


def faults(kernel: Path) -> Iterator[str]:
    codes = {path: code_of(path) for path in included(kernel)}
    order, homes = list(codes), definitions(codes)
    names, members = shared_works(codes.values())

    def rank(path: Path) -> int:
        return FOLDERS.index(path.parent.name) if path.parent.name in FOLDERS else -1

    for path, code in codes.items():
        homes_here = homes | dict.fromkeys(_FORWARD.findall(code), path)  # enough for a pointer
        for number, name in uses(code, names, members):
            home = homes_here.get(name, path)
            if order.index(home) > order.index(path) or 0 <= rank(path) < rank(home):
                yield f"{path}:{number}: uses {name.lstrip('.')}, from the later {home}"


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]) if sys.argv[1:] else KERNEL)) or 0)
