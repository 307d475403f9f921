"""The check of the kernel's layers finds each way of reaching forward."""

import runpy
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts/check_kernel_layers.py"
STATE = "cdef struct Pricing:\n    int count\n"
WORK = "cdef struct Work:\n    Pricing pricing\n"
LATER = "cdef enum:\n    FAR = 1\n\n\ncdef int later(Work* w):\n    return FAR + w.pricing.count\n"


@pytest.mark.parametrize(
    ("use", "name"),
    [("later(w)", "later"), ("FAR", "FAR"), ("w.pricing.count", "pricing"), ("0  # later(w)", None)],
)
def test_a_use_of_a_later_folder_is_named(use, name, tmp_path):
    files = {
        "simplex/state.pxi": STATE,
        "work.pxi": WORK,
        "data/early.pxi": f"cdef int early(Work* w):\n    return {use}\n",
        "simplex/later.pxi": LATER,
    }
    for path, code in files.items():
        (tmp_path / path).parent.mkdir(exist_ok=True)
        (tmp_path / path).write_text(code)
    (tmp_path / "kernel.pyx").write_text("".join(f'include "{path}"\n' for path in files))
    found = list(runpy.run_path(str(SCRIPT))["faults"](tmp_path / "kernel.pyx"))
    assert [fault.split("uses ")[1].split(",")[0] for fault in found] == ([name] if name else [])
