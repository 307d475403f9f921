"""The check of the kernel's layers finds each way of reaching forward."""

import re
import runpy
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / "scripts/check_kernel_layers.py"
STATE = "cdef struct Pricing:\n    int count\n"
WORK = "cdef struct Nest\n\ncdef struct Work:\n    Pricing pricing\n    Nest* nest\n    Work* outer\n"
HOLDERS = (
    "cdef struct Nest:\n    Work inner\n\n\n"
    "cdef class Holder:\n    cdef Work w\n    cdef Work* assisted\n\n\n"
    "cdef inline Work* innermost(Work* w):\n    return w\n"
)
LATER = "cdef enum:\n    FAR = 1\n\n\ncdef int later(Work* w):\n    return FAR + w.pricing.count\n"


def faults_of(early, folder):
    """The line and the name of each fault, in a kernel that has this code in an early folder."""
    files = {
        "simplex/state.pxi": STATE,
        "work.pxi": WORK + HOLDERS,
        "data/early.pxi": early,
        "simplex/later.pxi": LATER,
    }
    for path, code in files.items():
        (folder / path).parent.mkdir(exist_ok=True)
        (folder / path).write_text(code)
    (folder / "kernel.pyx").write_text("".join(f'include "{path}"\n' for path in files))
    found = runpy.run_path(str(SCRIPT))["faults"](folder / "kernel.pyx")
    return [re.search(r":(\d+: uses \w+)", fault)[1] for fault in found]


@pytest.mark.parametrize(
    ("use", "name"),
    [("later(w)", "later"), ("FAR", "FAR"), ("w.pricing.count", "pricing"), ("0  # later(w)", None)],
)
def test_a_use_of_a_later_folder_is_named(use, name, tmp_path):
    found = faults_of(f"cdef int early(Work* w):\n    return {use}\n", tmp_path)
    assert found == ([f"2: uses {name}"] if name else [])


@pytest.mark.parametrize(
    ("parameters", "local", "work"),
    [
        ("Work* inner", "pass", "inner"),
        ("Work* w, const Work* old", "pass", "old"),
        ("Work *to, int count", "pass", "to"),
        ("\n    Work* outermost, int count\n", "pass", "outermost"),
        ("Work* w", "cdef Work* other = w", "other"),
        ("", "cdef Work old", "old"),
        ("", "cdef Work first, second", "second"),
        ("Holder self", "pass", "self.w"),
        ("Holder self", "pass", "self.assisted"),
        ("Work* w", "pass", "w.nest.inner"),
        ("Work* w", "pass", "w.outer.outer"),
        ("Work* w", "pass", "innermost(w)"),
        ("Work* w", "pass", "innermost(innermost(w))"),
        ("Work** works", "pass", "works[1]"),
        ("Work* w", "pass", "(&w.nest.inner)"),
        ("void* address", "pass", "(<Work*>address)"),
    ],
)
def test_a_member_is_seen_through_any_work(parameters, local, work, tmp_path):
    code = f"cdef int early({parameters}):\n    {local}\n    return {work}.pricing.count\n"
    assert faults_of(code, tmp_path) == [f"{len(code.splitlines())}: uses pricing"]


@pytest.mark.parametrize("other", ["old", "w.outer.nest", "thing.old", "renew"])
def test_a_member_of_another_struct_is_no_fault(other, tmp_path):
    code = (
        "cdef int first(Work* old):\n    return 0\n\n\n"
        f"cdef int second(Work* w, Other* old):\n    return {other}.pricing\n"
    )
    assert faults_of(code, tmp_path) == []
