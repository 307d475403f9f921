"""Hostile files are refused within a cap on memory and on processor time."""

import gzip
import os
import subprocess
import sys

import pytest

import fastlp
from fastlp._formats import packing, source
from tests.formats.support import parse, refusal

MODEL = "min x\nend\n"
MEBI = 2**20
CAPPED_READ = """
import resource, sys
from fastlp import FormatError, read
with open("/proc/self/statm") as statm:
    room = int(statm.read().split()[0]) * resource.getpagesize() + 400 * 2**20
resource.setrlimit(resource.RLIMIT_AS, (room, room))
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
for path in sys.argv[1:]:
    try:
        print(read(path))
    except FormatError as error:
        print(error)
"""
HOSTILE = {
    "bomb": (lambda: gzip.compress(b"\n" * 16 * MEBI) * 256, "more than the limit of 1,073,741,824 bytes"),
    "long line": (
        lambda: b"min\n" + b"x" * 17 * MEBI,
        "line 2: the line is longer than the limit of 16,777,216",
    ),
    "blank mps": (lambda: b"NAME" + b"\n" * 16 * MEBI, "without ENDATA"),
    "blank lp": (lambda: b"min x\nst\nsubject" + b"\n" * MEBI + b"x", "expected +"),
    "spaces": (lambda: b"min\nst\n x" + b" " * MEBI + b"y", "expected +"),
    "signs": (lambda: b"min\nst\n" + b"- " * MEBI + b"<= 1", "expected a number or a column"),
    "digits": (lambda: b"min\nst\nx <= " + b"1" * MEBI + b" x", "expected the line's end"),
    "letters": (lambda: b"min\nst\n" + b"x" * MEBI, "cut off"),
    "brackets": (lambda: b"min\nst\n" + b"x[y]" * MEBI, "expected +, -"),
    "words": (lambda: b"ROWS\n" + b" N" * MEBI, "expected a row's type and name"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="caps memory as Linux does")
@pytest.mark.skipif(
    "asan" in os.environ.get("LD_PRELOAD", ""), reason="AddressSanitizer holds on to freed memory"
)
def test_hostile_files_under_caps(tmp_path):
    for name, (make, _) in HOSTILE.items():
        (tmp_path / name).write_bytes(make())
    paths = [str(tmp_path / name) for name in HOSTILE]
    run = subprocess.run(
        [sys.executable, "-c", CAPPED_READ, *paths], capture_output=True, text=True, check=False
    )
    assert (run.returncode, run.stderr) == (0, "")
    for line, (_, message) in zip(run.stdout.splitlines(), HOSTILE.values(), strict=True):
        assert message in line
        assert len(line) < 400


@pytest.mark.parametrize("saved", [str, str.encode, lambda text: gzip.compress(text.encode())])
def test_the_size_limit_is_exact(saved, monkeypatch):
    monkeypatch.setattr(packing, "MAX_SIZE", 100)
    assert parse(saved(MODEL.ljust(100))).column_names == ("x",)
    assert "limit of 100 bytes" in refusal(saved(MODEL.ljust(101)))


def test_a_file_that_was_measured_first_is_read_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(packing, "_UNMEASURED_SIZE", 4)
    (tmp_path / "model").write_bytes(gzip.compress(MODEL.encode()))
    assert fastlp.read(tmp_path / "model").column_names == ("x",)


def test_the_line_limit_is_exact(monkeypatch):
    monkeypatch.setattr(source, "MAX_LINE", 20)
    assert parse(MODEL + " " * 20 + "\n").column_names == ("x",)
    assert "line 3: the line is longer" in refusal(MODEL + " " * 21)
