"""Whatever goes wrong, the user gets one line and an exit code."""

import gzip
import os
import subprocess
import sys
from pathlib import Path

import pytest

import fastlp
from fastlp._cli import commands
from tests.formats.support import EXAMPLES

WORKSHOP = EXAMPLES / "workshop.mps"


def process(*arguments, environment=None, **streams):
    """The command as users run it: in its own process, with buffered output."""
    variables = {**os.environ, "PYTHONPATH": str(Path(fastlp.__file__).parents[1]), "PYTHONUNBUFFERED": ""}
    return subprocess.run(
        [sys.executable, "-m", "fastlp", *map(str, arguments)],
        env={**variables, **(environment or {})},
        check=False,
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )


@pytest.mark.parametrize(
    "flags",
    [
        *("--rule fastest", "--time-limit -1", "--time-limit nan", "--time-limit soon", "--max-memory lots"),
        *("--output answer.txt", "--plot plot", "--dual", "--\x1b[2J"),
    ],
)
def test_wrong_usage(run, flags):
    code, out, err = run("solve", WORKSHOP, *flags.split())
    assert (code, out) == (2, "")
    assert ascii(flags.split()[0])[1:-1] in err.splitlines()[-1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "missing\x1b.mps"], "missing\\x1b.mps: "),
        (["solve", "model"], "model, line 1: '1,5' has a decimal comma"),
        (["solve", WORKSHOP, "--max-memory", "10"], "raise --max-memory"),
        (["convert", WORKSHOP, "copy.txt"], "cannot tell the format of copy.txt"),
    ],
)
def test_bad_input(run, arguments, message):
    code, out, err = run(*arguments, model="min 1,5 x\nend")
    assert (code, out, err.count("\n")) == (1, "", 1)
    assert err.startswith("fastlp: error: ")
    assert message in err


def test_an_unwritable_output_does_not_lose_the_answer(run):
    code, out, err = run("solve", WORKSHOP, "--output", Path("missing", "answer.csv"))
    assert code == 1
    assert "2120" in out
    assert "answer.csv" in err


@pytest.mark.parametrize(
    ("failure", "code", "message"),
    [
        (KeyboardInterrupt(), 130, "fastlp: interrupted\n"),
        (MemoryError(), 1, "fastlp: error: out of memory\n"),
        (KeyError("x"), 1, "fastlp: error: unexpected KeyError: 'x'\n"),
    ],
)
def test_a_solve_that_is_cut_short(run, monkeypatch, failure, code, message):
    def fail(*arguments, **options):
        raise failure

    monkeypatch.setattr(commands, "solve_watched", fail)
    assert run("solve", WORKSHOP) == (code, "", message)


def test_standard_input_and_a_terminal_that_cannot_show_a_name():
    model = gzip.compress("max été\nst\n été <= 3\nend".encode("utf-16"))
    done = process("solve", "-", input=model, environment={"PYTHONIOENCODING": "ascii"})
    assert (done.returncode, done.stderr, done.stdout.split()[-2:]) == (0, b"", [rb"\xe9t\xe9", b"3"])


@pytest.mark.skipif(os.name != "posix", reason="Windows reports a closed pipe in other ways")
def test_a_closed_pipe_is_quiet_and_the_output_is_still_saved(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    with open(writer, "wb") as pipe:
        done = process("solve", WORKSHOP, "--output", tmp_path / "answer.json", stdout=pipe)
    assert (done.returncode, done.stderr) == (141, b"")
    assert '"optimal"' in (tmp_path / "answer.json").read_text()


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk():
    with open("/dev/full", "wb") as full:
        done = process("convert", WORKSHOP, "-", stdout=full)
    assert (done.returncode, done.stderr) == (1, b"fastlp: error: No space left on device\n")
