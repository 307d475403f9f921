"""The tolerances have one home, from which C, Cython and Python all take them."""

import re
from pathlib import Path

import pytest

from fastlp import _kernel

STEPS = Path(__file__).parents[2] / "src/fastlp/_steps"
HEADER = STEPS / "vector/tolerances.h"
pytestmark = pytest.mark.skipif(not HEADER.exists(), reason="the kernel's sources are not here")


def definitions():
    found = re.findall(r"^#define (\w+) (\(.*?\)|\S+) *(.*)", HEADER.read_text(), re.MULTILINE)
    return {name: (value, reason) for name, value, reason in found}


def code_of(path):
    prose = r'""".*?"""|#[^\n]*' if path.suffix in (".pxi", ".py") else r"/\*.*?\*/"
    return re.sub(prose, "", path.read_text("utf-8"), flags=re.DOTALL)


def kernel_sources():
    return [path for path in STEPS.rglob("*.*") if path.stem != "tolerances"]


def test_python_has_the_values_of_the_header():
    assert {name: float(definitions()[name][0]) for name in _kernel.TOLERANCES} == _kernel.TOLERANCES


def test_each_has_a_reason_and_a_use():
    used = set(re.findall(r"\w+", "".join(map(code_of, kernel_sources()))))
    assert [name for name, (_, reason) in definitions().items() if not (reason and name in used)] == []


def test_no_other_file_spells_out_a_tolerance():
    """A large number may be a size, if it has a name."""
    python = [*STEPS.parent.glob("_engine/*.py"), *STEPS.parent.glob("_analysis/[rv]e[sr]i*.py")]
    stray = [
        f"{path.name}: {line.strip()}"
        for path in kernel_sources() + python
        for line in code_of(path).splitlines()
        if re.search(r"\b\d[\d.]*e-\d", line)
        or (re.search(r"\b\d[\d.]*e\d", line) and not re.search(r"\b_?[A-Z][A-Z_]+ = ", line))
    ]
    assert stray == []
